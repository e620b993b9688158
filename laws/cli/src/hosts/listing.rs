//! What a file has to call.

use std::path::PathBuf;

use porism_laws::Int;

#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    pub(crate) functions: Vec<Function>,
    /// The file's own named integers, such as a modulus or the size of a table.
    pub(crate) constants: Vec<(String, Int)>,
    /// What was skipped in order to load it: `line 12 raised EOFError`.
    pub(crate) notes: Vec<String>,
}

/// One name for one function. A function with two names is listed twice, with the same place.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Function {
    /// What a call on the wire names it by: one word.
    pub(crate) key: String,
    /// As its source names it: `gcd`, `Solution.gcd`, `nt::gcd`.
    pub(crate) name: String,
    /// Where it is defined. A built-in function has no file, and line 0.
    pub(crate) file: Option<PathBuf>,
    pub(crate) line: u32,
    /// Whether the loaded file defines it, as against importing it.
    pub(crate) is_own: bool,
    /// Without `self`. Where the language does not tell, one variadic parameter.
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) result: Option<Type>,
    /// Its docstring, or the comment above it.
    pub(crate) doc: String,
    pub(crate) source: String,
    /// Whether it, and all that it calls, shows nothing but computation. Printing and chance count as such.
    pub(crate) is_pure: bool,
    /// The unqualified names that it calls.
    pub(crate) calls: Vec<String>,
    /// Why it cannot be called, if so: `needs an object that could not be made`.
    pub(crate) obstacle: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(crate) need: Need,
    pub(crate) declared: Option<Type>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Need {
    #[default]
    Required,
    /// With its default as the source spells it, which may be empty.
    Optional(String),
    Variadic,
    /// A pointer or reference that is written to. A call passes its first value, such as 0,
    /// and its last comes back in [`Outcome::Returned`](super::value::Outcome), changed or not.
    Out,
    /// Of the constructor of the object that a method needs. These come first, and are given the same in every call.
    Making,
}

/// A declared type.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    /// An integer of any size: `int` in Python, `bigint` in TypeScript.
    Integer,
    Machine {
        bits: u32,
        signed: bool,
    },
    /// JavaScript's `number`, which serves for integers too.
    Number,
    Float,
    Bool,
    Text,
    Bytes,
    /// `void`, `()`, `None`.
    Nothing,
    List(Box<Type>),
    Tuple(Vec<Type>),
    Optional(Box<Type>),
    Either(Vec<Type>),
    /// As the source spells it.
    Other(String),
}

impl Type {
    /// Reads an annotation of Python or TypeScript. One that says nothing gives `None`.
    pub(super) fn spelt(text: &str) -> Option<Self> {
        let text = text
            .trim()
            .trim_matches(['\'', '"'])
            .trim_start_matches("typing.")
            .trim_start_matches("readonly ");
        let all = |parts: Vec<&str>| parts.into_iter().map(Self::spelt).collect::<Option<Vec<_>>>();
        let either = |mut kinds: Vec<Self>| {
            let is_optional = kinds.contains(&Self::Nothing);
            kinds.retain(|kind| *kind != Self::Nothing);
            let one = if kinds.len() == 1 { kinds.remove(0) } else { Self::Either(kinds) };
            if is_optional { Self::Optional(one.into()) } else { one }
        };
        if split(text, '|').len() > 1 {
            return all(split(text, '|')).map(either);
        }
        if let Some(item) = text.strip_suffix("[]") {
            return Some(Self::List(Self::spelt(item)?.into()));
        }
        let (head, inner) = text.split_once(['[', '<']).unwrap_or((text, ""));
        let inner = split(inner.strip_suffix([']', '>']).unwrap_or(inner), ',');
        Some(match &*head.trim_end_matches('.').to_lowercase() {
            "any" | "unknown" | "*" => return None,
            "int" | "bigint" => Self::Integer,
            "number" => Self::Number,
            "float" => Self::Float,
            "bool" | "boolean" => Self::Bool,
            "str" | "string" => Self::Text,
            "bytes" | "uint8array" => Self::Bytes,
            "none" | "void" | "null" | "undefined" => Self::Nothing,
            "list" | "sequence" | "iterable" | "array" => Self::List(Self::spelt(inner[0])?.into()),
            "optional" => Self::Optional(Self::spelt(inner[0])?.into()),
            "union" => either(all(inner)?),
            "tuple" | "" if inner[0].is_empty() => return None,
            "tuple" | "" => Self::Tuple(all(inner)?),
            _ => Self::Other(text.into()),
        })
    }
}

/// Splits outside brackets.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let divides = |c| {
        depth += i32::from("[<({".contains(c)) - i32::from("]>)}".contains(c));
        depth == 0 && c == separator
    };
    text.split(divides).collect()
}
