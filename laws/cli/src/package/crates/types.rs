//! The types of a crate's signatures, as far as a shim can pass them.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use super::items::{Items, id, list, text};
use crate::hosts::Type;

/// One of the crate's types of number, with nothing left generic.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Number {
    /// As a script writes it: `BigUint`, `U256`, `Ratio<i64>`.
    pub(super) name: String,
    pub(super) import: String,
    /// The id of the `struct`, and what it is given.
    pub(super) base: String,
    pub(super) arguments: Vec<Json>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Rust {
    Primitive(String),
    Own(Number),
    Text,
    Ordering,
    List(Box<Rust>),
    Map,
    Tuple(Vec<Rust>),
    Option(Box<Rust>),
    Result(Box<Rust>),
    Reference { is_mutable: bool, to: Box<Rust> },
}

impl Rust {
    pub(super) fn referent(&self) -> &Self {
        if let Self::Reference { to, .. } = self { to.referent() } else { self }
    }

    pub(super) fn is_own(&self) -> bool {
        matches!(self.referent(), Self::Own(_))
    }

    pub(super) fn declared(&self) -> Type {
        match self.referent() {
            Self::Primitive(name) => match (name.as_str(), name[1..].parse()) {
                ("bool", _) => Type::Bool,
                ("f32" | "f64", _) => Type::Float,
                (_, bits) => {
                    Type::Machine { bits: bits.unwrap_or(usize::BITS), signed: name.starts_with('i') }
                }
            },
            Self::Own(number) => Type::Other(number.name.clone()),
            Self::Text => Type::Text,
            Self::Ordering => Type::Machine { bits: 8, signed: true },
            Self::List(item) if **item == Self::Primitive("u8".into()) => Type::Bytes,
            Self::List(item) => Type::List(item.declared().into()),
            Self::Tuple(items) if items.is_empty() => Type::Nothing,
            Self::Tuple(items) => Type::Tuple(items.iter().map(Self::declared).collect()),
            Self::Option(inner) | Self::Result(inner) => Type::Optional(inner.declared().into()),
            Self::Map | Self::Reference { .. } => Type::List(Type::Integer.into()),
        }
    }

    /// What follows a literal of it. Only that tells one of an operator's many forms from another.
    pub(super) fn suffix(&self) -> String {
        match self.referent() {
            Self::Primitive(name) if name != "bool" => format!("_{name}"),
            _ => String::new(),
        }
    }

    /// The type in which a shim keeps an argument.
    pub(super) fn kept(&self) -> Option<String> {
        match self.referent() {
            Self::Primitive(name) => Some(name.clone()),
            Self::Own(number) => Some(number.name.clone()),
            Self::Text => Some("String".into()),
            Self::List(item) if matches!(**item, Self::Primitive(_)) => {
                Some(format!("Vec<{}>", item.kept()?))
            }
            _ => None,
        }
    }
}

pub(super) fn arguments(path: &Json) -> Vec<&Json> {
    list(&path["args"]["angle_bracketed"]["args"]).filter(|argument| argument["lifetime"].is_null()).collect()
}

/// The aliases of one generic type that are audited, at most.
const MOST_ALIASES: usize = 3;

/// A type of number is one that can be added. A generic one is taken by its aliases, or else over `i64`.
pub(super) fn numbers(items: &Items) -> Vec<Number> {
    let computes = |base: &String| {
        let is_arithmetic = |block: &Json| matches!(items.origin(&block["trait"])[..], ["core", .., "Add"]);
        items.impls().any(|block| items.base(&block["for"]["resolved_path"]) == *base && is_arithmetic(block))
    };
    let number = |path: &str, base: &str, arguments, generics: &str| Number {
        name: format!("{}{generics}", path.rsplit("::").next().unwrap_or(path)),
        import: format!("use {path};"),
        base: base.into(),
        arguments,
    };
    let mut numbers = Vec::new();
    for (path, item) in ["struct", "enum"].into_iter().flat_map(|kind| items.public(kind)) {
        let (base, inner) = (id(&item["id"]), item["inner"].get("struct").unwrap_or(&item["inner"]["enum"]));
        let parameters: Vec<_> = list(&inner["generics"]["params"]).collect();
        if !computes(&base) {
            continue;
        }
        let aliases =
            items.public("type_alias").into_iter().map(|(path, alias)| (path, &alias["inner"]["type_alias"]));
        let mut aliases: Vec<_> = aliases
            .filter(|(_, alias)| {
                items.base(&alias["type"]["resolved_path"]) == base
                    && list(&alias["generics"]["params"]).count() == 0
            })
            .map(|(path, alias)| {
                number(
                    path,
                    &base,
                    arguments(&alias["type"]["resolved_path"]).into_iter().cloned().collect(),
                    "",
                )
            })
            .collect();
        // Several limbs come first, then a last limb that is not full, then one limb.
        let rank = |alias: &Number| match alias
            .name
            .trim_start_matches(|c: char| !c.is_ascii_digit())
            .parse::<u32>()
        {
            Ok(256) | Err(_) => 0,
            Ok(65..256) if alias.name.ends_with("128") || alias.name.ends_with("192") => 3,
            Ok(65..256) => 1,
            Ok(64) => 2,
            Ok(_) => 4,
        };
        aliases.sort_by_key(rank);
        if parameters.is_empty() {
            numbers.push(number(path, &base, Vec::new(), ""));
        } else if !aliases.is_empty() {
            numbers.extend(aliases.into_iter().take(MOST_ALIASES));
        } else if parameters.len() == 1 && parameters[0]["kind"]["type"].is_object() {
            let over = |word: &str| {
                number(
                    path,
                    &base,
                    vec![serde_json::json!({"type": {"primitive": word}})],
                    &format!("<{word}>"),
                )
            };
            numbers.extend(["i64", "u64"].map(over));
        }
    }
    numbers
}

/// What the names in a signature stand for.
#[derive(Clone)]
pub(super) struct Scope<'s> {
    pub(super) items: &'s Items<'s>,
    pub(super) numbers: &'s [Number],
    /// `Self` among them. `None` for a type that cannot be passed.
    pub(super) generics: BTreeMap<String, Option<Rust>>,
    /// The instance that a generic type of the crate means here.
    pub(super) instance: Option<&'s Number>,
    /// The `impl` block, for its associated types.
    pub(super) block: &'s Json,
}

impl Scope<'_> {
    pub(super) fn read(&self, json: &Json) -> Option<Rust> {
        let (kind, inner) = json.as_object()?.iter().next()?;
        let boxed = |json: &Json| self.read(json).map(Box::new);
        Some(match (kind.as_str(), text(inner)) {
            ("primitive", "str") => Rust::Text,
            ("primitive", "char" | "never" | "f16" | "f128") => return None,
            ("primitive", name) => Rust::Primitive(name.into()),
            ("generic", name) => self.generics.get(name)?.clone()?,
            ("borrowed_ref", _) => Rust::Reference {
                is_mutable: inner["is_mutable"] == true || inner["mutable"] == true,
                to: boxed(&inner["type"])?,
            },
            ("tuple", _) => Rust::Tuple(list(inner).map(|item| self.read(item)).collect::<Option<_>>()?),
            ("slice", _) => Rust::List(boxed(inner)?),
            ("array", _) => Rust::List(boxed(&inner["type"])?),
            ("qualified_path", _) => {
                let members = list(&self.block["items"]).map(|member| self.items.get(&id(member)));
                let member = members.into_iter().find(|member| member["name"] == inner["name"])?;
                let meant = &member["inner"]["assoc_type"]["type"];
                // One that is defined by another is nearly always the type itself.
                if meant["qualified_path"].is_null() {
                    self.read(meant)?
                } else {
                    self.generics.get("Self")?.as_ref()?.referent().clone()
                }
            }
            ("resolved_path", _) => return self.read_path(inner),
            _ => return None,
        })
    }

    fn read_path(&self, path: &Json) -> Option<Rust> {
        let (base, given) = (self.items.base(path), arguments(path));
        let first = || self.read(&given.first()?["type"]).map(Box::new);
        let alias = &self.items.get(&id(&path["id"]))["inner"]["type_alias"];
        Some(match self.items.origin(path)[..] {
            ["core", .., "Option"] => Rust::Option(first()?),
            [.., "Result"] => Rust::Result(first()?),
            ["core", "cmp", "Ordering"] => Rust::Ordering,
            ["alloc", .., "String"] => Rust::Text,
            ["alloc", .., "Vec" | "Box"] if given.first()?["type"]["slice"].is_object() => *first()?,
            ["alloc", .., "Vec"] => Rust::List(first()?),
            ["alloc" | "std", .., "BTreeMap" | "HashMap"] => Rust::Map,
            _ if alias.is_object() && given.is_empty() => return self.read(&alias["type"]),
            _ => {
                // Rustdoc writes every computed constant alike, so the names tell the sizes apart.
                let size = |number: &Number| number.name.replace(|c: char| !c.is_ascii_digit(), "");
                let kin = self.instance.into_iter().chain(self.numbers).filter(|number| number.base == base);
                let same = kin.clone().find(|number| number.arguments.iter().eq(given.iter().copied()));
                // A sibling such as the signed type is taken at the same size.
                let sibling = self.instance.and_then(|own| {
                    kin.clone().find(|number| number.arguments == own.arguments && size(number) == size(own))
                });
                Rust::Own(same.or(sibling)?.clone())
            }
        })
    }
}
