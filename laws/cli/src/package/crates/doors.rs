//! Each function, method and operator of a crate, as one expression.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use super::items::{Items, id, list, text};
use super::types::{Number, Rust, Scope, arguments};
use crate::hosts::{Parameter, Type};
use crate::package::registry::Door;

/// A door, with the types that a shim needs. It has none if it cannot be called.
pub(super) struct Entrance {
    pub(super) door: Door,
    pub(super) parameters: Option<Vec<Rust>>,
}

/// What a type parameter is given, in turn.
const WORDS: [&str; 2] = ["i64", "u64"];

const OPERATORS: &str = "add + sub - mul * div / rem % bitand & bitor | bitxor ^ shl << shr >>";

/// The methods of the standard traits that are not operators: the trait, its method, a word, and the expression.
#[rustfmt::skip]
const STANDARD: &[(&str, &str, &str, &str)] = &[
    ("Clone", "clone", "clone", "$0.clone()"),
    ("Display", "fmt", "to_string", "$0.to_string()"),
    ("LowerHex", "fmt", "to_hex", "format!(\"{:x}\", $0)"),
    ("Octal", "fmt", "to_octal", "format!(\"{:o}\", $0)"),
    ("Binary", "fmt", "to_binary", "format!(\"{:b}\", $0)"),
    ("Hash", "hash", "hash", "BuildHasherDefault::<DefaultHasher>::default().hash_one(&$0)"),
    ("PartialEq", "eq", "eq", "($0 == $1)"),
    ("PartialOrd", "partial_cmp", "lt", "($0 < $1)"),
    ("PartialOrd", "partial_cmp", "ge", "($0 >= $1)"),
    ("Ord", "cmp", "cmp", "Ord::cmp(&$0, &$1)"),
];

pub(super) fn all(items: &Items, numbers: &[Number]) -> Vec<Entrance> {
    let outer = Scope { items, numbers, generics: BTreeMap::new(), instance: None, block: &Json::Null };
    let mut found = Vec::new();
    for (path, item) in items.public("function") {
        let name = path.split_once("::").map_or(path, |(_, rest)| rest);
        let callee = Callee::Function { path, name };
        found.extend(
            instances(&outer, &item["inner"]["function"]["generics"])
                .iter()
                .flat_map(|scope| entrances(scope, item, &callee)),
        );
    }
    for block in items.impls() {
        let origin = items.origin(&block["trait"]);
        let import = match origin[..] {
            _ if block["trait"].is_null() => None,
            _ if items.paths.contains_key(&id(&block["trait"]["id"])) => {
                items.paths.get(&id(&block["trait"]["id"])).cloned()
            }
            ["core", ..] => None,
            ["num_traits", ..] => Some(origin.join("::")),
            ["num_integer", .., name] => Some(format!("num_integer::{name}")),
            _ => continue,
        };
        for scope in scopes_of(&Scope { block, ..outer.clone() }) {
            let Some(Some(own)) = scope.generics.get("Self") else { continue };
            let callee = match (&import, origin.last()) {
                (Some(path), _) => Callee::Method { own, of_trait: Some(path) },
                (None, Some(name)) => Callee::Standard { own, name },
                (None, None) => Callee::Method { own, of_trait: None },
            };
            for member in list(&block["items"])
                .map(|member| items.get(&id(member)))
                .filter(|member| member["inner"]["function"].is_object())
            {
                let generics = if matches!(callee, Callee::Standard { .. }) {
                    &Json::Null
                } else {
                    &member["inner"]["function"]["generics"]
                };
                found.extend(
                    instances(&scope, generics).iter().flat_map(|scope| entrances(scope, member, &callee)),
                );
            }
        }
    }
    // A constant, such as `zero()`, is no operation.
    let mut found: Vec<_> =
        found.into_iter().filter(|found| !found.door.parameters.is_empty()).flat_map(without_flag).collect();
    let order = |Entrance { door, .. }: &Entrance| {
        (door.name.clone(), door.spelling.len(), door.spelling.clone(), format!("{:?}", door.parameters))
    };
    found.sort_by_cached_key(order);
    found.dedup_by(|a, b| order(a) == order(b));
    found
}

/// `set_bit(k, value)` is two operations.
fn without_flag(mut entrance: Entrance) -> Vec<Entrance> {
    let is_flag = |last: &Parameter| last.declared == Some(Type::Bool);
    if entrance.door.word != "set_bit" || !entrance.door.parameters.last().is_some_and(is_flag) {
        return vec![entrance];
    }
    entrance.door.parameters.pop();
    entrance.parameters.iter_mut().for_each(|types| _ = types.pop());
    let Entrance { door, parameters } = entrance;
    let with = |(word, flag): (&str, &str)| {
        let spelling = door.spelling.replace(&format!("${}", door.parameters.len()), flag);
        Entrance {
            door: Door { word: word.into(), spelling, ..door.clone() },
            parameters: parameters.clone(),
        }
    };
    [("set_bit", "true"), ("clear_bit", "false")].map(with).into()
}

/// The scope with its free type parameters given each of the words.
fn instances<'s>(scope: &Scope<'s>, generics: &Json) -> Vec<Scope<'s>> {
    let is_free = |parameter: &&Json| {
        parameter["kind"]["type"].is_object() && !scope.generics.contains_key(text(&parameter["name"]))
    };
    let free: Vec<_> =
        list(&generics["params"]).filter(is_free).map(|parameter| text(&parameter["name"])).collect();
    let with = |word: &&str| {
        let mut scope = scope.clone();
        scope.generics.extend(free.iter().map(|&name| (name.into(), Some(Rust::Primitive((*word).into())))));
        scope
    };
    WORDS[..if free.is_empty() { 1 } else { WORDS.len() }].iter().map(with).collect()
}

/// One for each instance of the generic type that an `impl` block is about, with `Self` known.
fn scopes_of<'s>(scope: &Scope<'s>) -> Vec<Scope<'s>> {
    let block = scope.block;
    let types = [&block["for"]]
        .into_iter()
        .chain(arguments(&block["trait"]).into_iter().map(|argument| &argument["type"]));
    let paths = types
        .map(|json| &json.get("borrowed_ref").map_or(json, |reference| &reference["type"])["resolved_path"]);
    let generic = paths.into_iter().find(|path| {
        !arguments(path).is_empty()
            && scope.numbers.iter().any(|number| number.base == scope.items.base(path))
    });
    let mut scopes = generic.map_or_else(
        || vec![scope.clone()],
        |path| {
            let of_instance = |number: &'s Number| {
                let named = arguments(path)
                    .into_iter()
                    .zip(&number.arguments)
                    .filter(|(written, _)| written["type"]["generic"].is_string());
                let generics = named.map(|(written, given)| {
                    (text(&written["type"]["generic"]).into(), scope.read(&given["type"]))
                });
                Scope { generics: generics.collect(), instance: Some(number), ..scope.clone() }
            };
            scope
                .numbers
                .iter()
                .filter(|number| number.base == scope.items.base(path))
                .map(of_instance)
                .collect()
        },
    );
    scopes = scopes.iter().flat_map(|scope| instances(scope, &block["generics"])).collect();
    for scope in &mut scopes {
        scope.generics.insert("Self".into(), scope.read(&block["for"]));
    }
    scopes
}

enum Callee<'c> {
    Function { path: &'c str, name: &'c str },
    Method { own: &'c Rust, of_trait: Option<&'c String> },
    Standard { own: &'c Rust, name: &'c str },
}

/// An argument, from the variable or literal that holds it.
fn passed(place: usize, parameter: &Rust) -> String {
    let place = format!("{place}{}", parameter.suffix());
    match parameter {
        Rust::Reference { to, .. } if **to == Rust::Text => format!("${place}"),
        Rust::Reference { is_mutable, .. } => format!("&{}${place}", if *is_mutable { "mut " } else { "" }),
        Rust::Own(_) => format!("${place}.clone()"),
        Rust::Text => format!("String::from(${place})"),
        _ => format!("${place}"),
    }
}

fn entrances(scope: &Scope, item: &Json, callee: &Callee) -> Vec<Entrance> {
    let (function, word) = (&item["inner"]["function"], text(&item["name"]));
    let signature = function.get("sig").unwrap_or(&function["decl"]);
    let mut inputs: Vec<_> =
        list(&signature["inputs"]).map(|input| (text(&input[0]), scope.read(&input[1]))).collect();
    let mut result = if signature["output"].is_null() {
        Some(Rust::Tuple(Vec::new()))
    } else {
        scope.read(&signature["output"])
    };
    if matches!(callee, Callee::Standard { .. }) && matches!(word, "fmt" | "hash") {
        inputs.truncate(1);
    }
    let types = inputs
        .iter()
        .map(|(_, found)| found.clone().filter(|found| found.kept().is_some()))
        .collect::<Option<Vec<_>>>();
    let all: Vec<_> =
        types.iter().flatten().enumerate().map(|(place, parameter)| passed(place, parameter)).collect();
    let name_of = |own: &Rust| own.kept().unwrap_or_default();
    let last = |path: &str| path.rsplit("::").next().unwrap_or(path).to_owned();
    let (owner, mut imports, ways) = match *callee {
        Callee::Function { path, name } => {
            let module = name.rsplit_once("::").map(|(module, _)| module.to_owned());
            (
                module,
                vec![format!("use {path};")],
                vec![(word.to_owned(), format!("{}({})", last(path), all.join(", ")))],
            )
        }
        Callee::Method { own, of_trait } => {
            let is_method = inputs.first().is_some_and(|(name, _)| *name == "self");
            let spelling = match of_trait {
                Some(path) if is_method => format!("{}::{word}({})", last(path), all.join(", ")),
                Some(path) => format!("<{} as {}>::{word}({})", name_of(own), last(path), all.join(", ")),
                None if is_method && all.first().is_some_and(|first| !first.contains("mut ")) => {
                    format!("{}.{word}({})", all[0].trim_start_matches('&'), all[1..].join(", "))
                }
                None => format!("{}::{word}({})", name_of(own).replace('<', "::<"), all.join(", ")),
            };
            (
                Some(name_of(own)),
                of_trait.map(|path| format!("use {path};")).into_iter().collect(),
                vec![(word.to_owned(), spelling)],
            )
        }
        Callee::Standard { own, name } => {
            // A reference to a machine integer only forwards.
            let forwards = |parameter: &Rust| {
                matches!(parameter, Rust::Reference { is_mutable: false, .. })
                    && matches!(parameter.referent(), Rust::Primitive(_))
            };
            let Some(types) = types
                .as_ref()
                .filter(|types| word.contains("cmp") || word == "eq" || !types.iter().any(forwards))
            else {
                return Vec::new();
            };
            result = match word {
                "fmt" => Some(Rust::Text),
                "hash" => Some(Rust::Primitive("u64".into())),
                "partial_cmp" => Some(Rust::Primitive("bool".into())),
                _ => result,
            };
            let imports = (word == "hash")
                .then(|| "use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};".to_owned());
            let owner = [own].into_iter().chain(types).find(|found| found.is_own()).unwrap_or(own);
            (Some(name_of(owner)), imports.into_iter().collect(), standard(name, word, own, &all))
        }
    };
    let is_callable = function["header"]["is_unsafe"] != true && result.is_some() && types.is_some();
    let own = if let Callee::Method { own, .. } | Callee::Standard { own, .. } = callee {
        Some(*own)
    } else {
        None
    };
    for found in types.iter().flatten().chain(own) {
        if let Rust::Own(number) = found.referent() {
            imports.push(number.import.clone());
        }
    }
    imports.sort();
    imports.dedup();
    let parameter = |(name, found): &(&str, Option<Rust>)| Parameter {
        name: (*name).into(),
        declared: Some(found.as_ref().map_or(Type::Either(Vec::new()), Rust::declared)),
        ..Parameter::default()
    };
    let entrance = |(word, spelling): (String, String)| Entrance {
        door: Door {
            key: String::new(),
            name: owner.iter().chain([&word]).cloned().collect::<Vec<_>>().join("::"),
            spelling: match &result {
                Some(Rust::Result(_)) => format!("{spelling}.ok()"),
                Some(Rust::Ordering) => format!("({spelling} as i8)"),
                Some(Rust::Reference { to, .. }) if **to != Rust::Text => format!("{spelling}.to_owned()"),
                _ => spelling,
            },
            word,
            imports: imports.clone(),
            parameters: inputs.iter().map(parameter).collect(),
            result: result.as_ref().map(Rust::declared),
            doc: text(&item["docs"]).into(),
        },
        parameters: types.clone().filter(|_| is_callable),
    };
    ways.into_iter().map(entrance).collect()
}

/// The words and expressions for a method of a standard trait.
fn standard(of_trait: &str, method: &str, own: &Rust, all: &[String]) -> Vec<(String, String)> {
    let signs: Vec<_> = OPERATORS.split(' ').collect();
    let sign = |name: &str| signs.chunks(2).find(|pair| pair[0] == name).map(|pair| pair[1]);
    let (name, one) = (own.kept().unwrap_or_default(), |word: &str, spelling| vec![(word.into(), spelling)]);
    match (method, all) {
        ("neg", [a]) => one("neg", format!("(-{a})")),
        ("not", [a]) => one("not", format!("(!{a})")),
        ("from_str", [a]) => one("from_str", format!("{a}.parse::<{name}>()")),
        ("from" | "try_from", [a]) => {
            let word = if own.is_own() { method.into() } else { method.replace("from", "into") };
            one(&word, format!("{}::{method}({a})", name.replace('<', "::<")))
        }
        (_, [a, b]) if sign(method).is_some() => {
            one(method, format!("({a} {} {b})", sign(method).unwrap_or_default()))
        }
        (_, [_, b]) if method.ends_with("_assign") => {
            let sign = sign(method.trim_end_matches("_assign")).filter(|_| own.is_own());
            sign.map_or(Vec::new(), |sign| one(method, format!("$0 {sign}= {b}")))
        }
        _ => {
            let rows = STANDARD.iter().filter(|row| (row.0, row.1) == (of_trait, method));
            let plain = |place: usize| all.get(place).map_or("", |one| one.trim_start_matches('&'));
            rows.map(|row| (row.2.into(), row.3.replace("$0", plain(0)).replace("$1", plain(1)))).collect()
        }
    }
}
