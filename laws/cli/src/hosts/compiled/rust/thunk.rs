//! The text of a thunk. It stands just after its function, so it may call a private one, and names mean the same there.

use std::collections::HashSet;

use super::outline::Item;
use crate::hosts::compiled::tokens::{Token, closing, find, has, parts, spell, text_at};
use crate::hosts::listing::{self, Need, Type};

/// What a generic function is instantiated with: the first of these that compiles.
pub(super) const WORDS: [&str; 4] = ["i64", "u64", "i32", "u32"];

/// The usual names of integers of any size. They cross the wire by `FromStr` and `Display`.
const BIG: &[&str] = &["BigInt", "BigUint", "IBig", "UBig", "Integer", "Natural", "Mpz"];

pub(super) struct Parameter<'a> {
    name: String,
    /// Without its `&` or `&mut`.
    declared: &'a [Token<'a>],
    passing: &'static str,
    /// As `Call::offer` has it, in `runtime.rs`.
    role: char,
    /// Whether it is a constructor's.
    is_making: bool,
}

impl Parameter<'_> {
    pub(super) fn listed(&self) -> listing::Parameter {
        let need = match self.role {
            _ if self.is_making => Need::Making,
            'o' => Need::Out,
            _ => Need::Required,
        };
        listing::Parameter {
            name: self.name.clone(),
            need,
            declared: Some(Type::Other(spell(self.declared))),
        }
    }
}

fn is_receiver(parameter: &[Token]) -> bool {
    has(&parameter[..find(parameter, ":").unwrap_or(parameter.len())], &["self"])
}

/// A method of a trait for integers has its receiver as its first parameter. Any other needs an object.
fn needs_object(item: &Item, items: &[Item]) -> bool {
    let is_struct =
        |name: &str| items.iter().any(|other| other.keyword() == "struct" && other.name() == name);
    item.parameters().first().is_some_and(|first| is_receiver(first))
        && item.owner.is_some_and(|owner| owner.of_trait.is_none() || is_struct(text_at(owner.own_type, 0)))
}

pub(super) fn parameters<'a>(item: &Item<'a>, items: &[Item<'a>]) -> Vec<Parameter<'a>> {
    let read = |tokens: &'a [Token<'a>]| {
        let colon = find(tokens, ":").unwrap_or(tokens.len());
        let name = spell(tokens[..colon].iter().filter(|token| !matches!(token.text, "mut" | "&")));
        let full = tokens.get(colon + 1..).unwrap_or(tokens);
        let is_mark = |token: &&Token| matches!(token.text, "&" | "mut") || token.text.starts_with('\'');
        let (marks, declared) = full.split_at(full.iter().take_while(is_mark).count());
        let passing = match (has(marks, &["&"]), has(marks, &["mut"])) {
            (false, _) => "",
            (true, false) => "&",
            (true, true) => "&mut ",
        };
        let body = item.body();
        let is_written = body.iter().position(|token| token.text == name).is_some_and(|at| {
            let (next, method) = (text_at(body, at + 1), text_at(body, at + 2));
            matches!(next, "=" | "," | ")") || (next == "." && matches!(method, "push" | "clear"))
        });
        let is_out = is_written && text_at(declared, 0) != "[" && item.parameters().len() > 1;
        let role = if passing != "&mut " || has(declared, &["HashMap", "BTreeMap"]) {
            'v'
        } else if is_out {
            'o'
        } else {
            'l'
        };
        Parameter { name, declared, passing, role, is_making: false }
    };
    let own_type = item.owner.filter(|_| needs_object(item, items)).map(|owner| text_at(owner.own_type, 0));
    let making = own_type.and_then(|name| constructor(name, items)).map(Item::parameters).unwrap_or_default();
    let making = making.into_iter().map(|tokens| Parameter { is_making: true, ..read(tokens) });
    making.chain(item.parameters().into_iter().skip(usize::from(own_type.is_some())).map(read)).collect()
}

/// Of a type's `new` and `default`, the one that takes less.
fn constructor<'i, 'a>(name: &str, items: &'i [Item<'a>]) -> Option<&'i Item<'a>> {
    let is_of_type = |item: &&Item| item.owner.is_some_and(|owner| text_at(owner.own_type, 0) == name);
    let makers = items.iter().filter(is_of_type).filter(|item| ["new", "default"].contains(&item.name()));
    makers.min_by_key(|maker| maker.parameters().len())
}

pub(super) fn is_generic(item: &Item) -> bool {
    !type_parameters(item.generics()).is_empty()
        || item.owner.is_some_and(|owner| !type_parameters(owner.generics).is_empty())
        || item.parameters().iter().any(|parameter| has(parameter, &["impl"]))
}

fn type_parameters<'a>(generics: &[Token<'a>]) -> Vec<&'a str> {
    parts(generics).into_iter().map(|part| part[0].text).filter(|name| !name.starts_with('\'')).collect()
}

fn wrapped(key: usize, body: &str) -> String {
    format!(
        "pub(crate) fn porism_{key}(porism_call: &mut crate::porism_shim::Call) -> crate::porism_shim::Text {{ \
         use crate::porism_shim as shim; {body} }}"
    )
}

pub(super) fn of_constant(key: usize, item: &Item) -> String {
    let owner = item.owner.map_or(String::new(), |owner| format!("<{}>::", spell(owner.own_type)));
    wrapped(key, &format!("shim::outcome(|line| shim::Plain::put(&{owner}{}, line))", item.name()))
}

/// `described` holds the types that an earlier thunk has taught to the wire.
pub(super) fn of_function<'a>(
    key: usize,
    item: &Item<'a>,
    items: &[Item<'a>],
    word: &str,
    described: &mut HashSet<String>,
) -> Result<String, String> {
    let generics: Vec<_> = item
        .owner
        .iter()
        .map(|owner| owner.generics)
        .chain([item.generics()])
        .flat_map(type_parameters)
        .collect();
    if generics.contains(&"const") {
        return Err("is generic over a constant".into());
    } else if has(item.qualifiers(), &["async", "unsafe"]) {
        return Err("is async or unsafe".into());
    }
    let mut body: String = generics.iter().map(|name| format!("type {name} = {word}; ")).collect();
    let own_type = item.owner.map(|owner| spell(owner.own_type)).unwrap_or_default();
    if item.owner.is_some() {
        body += &format!("type PorismSelf = {own_type}; ");
    }
    let parameters = parameters(item, items);
    for declared in parameters.iter().map(|parameter| parameter.declared).chain([item.result()]) {
        body += &descriptions(declared, items, described);
    }

    let types: String = parameters.iter().map(|parameter| owned(parameter.declared, word) + ", ").collect();
    let roles: String = parameters.iter().map(|parameter| parameter.role).collect();
    let argument = |(index, parameter): (usize, &Parameter)| match parameter.passing {
        "" => format!("shim::copy(&porism_all.{index})"),
        passing => format!("{passing}porism_all.{index}"),
    };
    let all: Vec<_> = parameters.iter().enumerate().map(argument).collect();
    let (making, arguments) = all.split_at(parameters.iter().filter(|one| one.is_making).count());
    let (making, arguments) = (making.join(", "), arguments.join(", "));
    let own = type_parameters(item.generics());
    let name = item.name().to_owned()
        + &if own.is_empty() { String::new() } else { format!("::<{}>", own.join(", ")) };
    let callee = match item.owner {
        _ if needs_object(item, items) => format!("{}.{name}", object(&own_type, &making, items)?),
        Some(owner) => owner.of_trait.map_or(format!("PorismSelf::{name}"), |of| {
            format!("<PorismSelf as {}>::{name}", owned(of, word))
        }),
        None => format!("self::{name}"),
    };
    let wrap = if has(item.result(), &["Iterator", "IntoIterator"]) { "shim::yielded" } else { "" };
    body += &format!(
        "porism_call.offer(\"{roles}\", |porism_all: &mut ({types})| {wrap}({callee}({arguments})))"
    );
    Ok(wrapped(key, &body))
}

/// The type that an argument is kept in.
fn owned(declared: &[Token], word: &str) -> String {
    match text_at(declared, 0) {
        "impl" => word.into(),
        "str" => "shim::Text".into(),
        "[" if !has(declared, &[";"]) => {
            format!("shim::List<{}>", owned(&declared[1..closing(declared, 0).max(1)], word))
        }
        _ => {
            let renamed = |token: &Token| {
                if matches!(token.text, "Self" | "self") {
                    "PorismSelf".into()
                } else {
                    token.text.to_owned()
                }
            };
            declared.iter().map(renamed).collect::<Vec<_>>().join(" ")
        }
    }
}

fn object(own_type: &str, making: &str, items: &[Item]) -> Result<String, String> {
    let name = own_type.split('<').next().unwrap_or_default();
    let definition = items.iter().find(|item| item.keyword() == "struct" && item.name() == name);
    match (constructor(name, items), definition) {
        (Some(maker), _) => Ok(format!("PorismSelf::{}({making})", maker.name())),
        (None, Some(item)) if has(item.qualifiers(), &["Default"]) => Ok("PorismSelf::default()".into()),
        (None, Some(item)) if item.fields().is_empty() && !has(item.rest, &["("]) => {
            Ok("(PorismSelf {})".into())
        }
        _ => Err("needs an object that could not be made".into()),
    }
}

/// Teaches the wire the big integers and the file's own structures that a type mentions.
fn descriptions(declared: &[Token], items: &[Item], described: &mut HashSet<String>) -> String {
    let mut text = String::new();
    for (at, token) in declared.iter().enumerate() {
        let record = items.iter().find(|item| item.keyword() == "struct" && item.name() == token.text);
        let fields = record.map(Item::fields).unwrap_or_default();
        let is_big = BIG.contains(&token.text);
        if (!is_big && fields.len() < 2) || !described.insert(token.text.into()) {
            continue;
        }
        let start = (0..at)
            .rev()
            .step_by(2)
            .take_while(|&colons| declared[colons].text == "::")
            .last()
            .map_or(at, |colons| colons.saturating_sub(1));
        let name = spell(
            &declared[start..=if text_at(declared, at + 1) == "<" { closing(declared, at + 1) } else { at }],
        );
        let (shape, put) = if is_big {
            text += &format!(
                "impl shim::Given for {name} {{ fn take(words: &mut shim::Words) -> Option<Self> \
                 {{ shim::decimal(words.next()?)?.parse().ok() }} }} "
            );
            ("integer", "line.push_str(&::std::format!(\" {}\", self));".into())
        } else {
            let each = fields.iter().map(|name| {
                format!("shim::put_text(\"{name}\", line); shim::Plain::put(&self.{name}, line); ")
            });
            ("record", format!("line.push_str(\" {{{}\"); {}", fields.len(), each.collect::<String>()))
        };
        text += &format!(
            "impl shim::Plain for {name} {{ fn shape() -> shim::Text {{ \"{shape}\".into() }} \
             fn put(&self, line: &mut shim::Text) {{ {put} }} }} "
        );
    }
    text
}
