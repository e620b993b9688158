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
