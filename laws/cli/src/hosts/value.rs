//! Plain values, which any language can be given and can describe.

use std::fmt;

use porism_laws::Int;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    /// `None`, `null`, `undefined`, `void`, an empty option. A full option is its content.
    None,
    Bool(bool),
    Int(Int, Held),
    /// A Python `float`, a C `double`, or a `Number` that is no integer. JavaScript's `-0` is one.
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    /// Also an array, a set in order, or what a generator yields.
    List(Vec<Value>),
    Tuple(Vec<Value>),
    /// The first items of a generator that went on.
    Endless(Vec<Value>),
    /// A dictionary, or a record, whose keys are the names of its fields as text, in their order.
    Map(Vec<(Value, Value)>),
    /// Python's `Fraction`.
    Fraction(Int, Int),
    /// Anything else, as its language prints it.
    Other(String),
}

/// How a language holds an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Held {
    /// Python's `int` or JavaScript's `BigInt`. As an argument to compiled code, the parameter's own type.
    Exactly,
    /// JavaScript's `Number`. Beyond 2⁵³ it is the exact value of the double.
    Number,
    /// A NumPy or C integer.
    Machine { bits: u32, signed: bool },
}

/// How a call ended.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outcome {
    Returned {
        value: Value,
        /// The out-parameters, and the arguments that were changed in place, by position.
        changed: Vec<(usize, Value)>,
        /// The start of what it printed, if it returned nothing.
        printed: String,
    },
    Threw(Thrown),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Thrown {
    /// `ValueError`, `RangeError`, `panic`, `Err`.
    pub(crate) kind: String,
    pub(crate) message: String,
    /// Whether it came from a `raise`, `throw`, `assert` or `panic!`, as against an accident such as a division by zero.
    pub(crate) is_deliberate: bool,
    /// `file:line`, or empty.
    pub(crate) place: String,
}

impl From<Int> for Value {
    fn from(value: Int) -> Self {
        Self::Int(value, Held::Exactly)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |items: &[Value]| items.iter().map(Value::to_string).collect::<Vec<_>>().join(", ");
        match self {
            Self::None => f.write_str("none"),
            Self::Bool(value) => write!(f, "{value}"),
            Self::Int(value, _) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:?}"),
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) => write!(f, "{bytes:?}"),
            Self::List(items) => write!(f, "[{}]", joined(items)),
            Self::Tuple(items) => write!(f, "({})", joined(items)),
            Self::Endless(items) => write!(f, "[{}, …]", joined(&items[..items.len().min(8)])),
            Self::Map(entries) => {
                let entries: Vec<_> = entries.iter().map(|(key, value)| format!("{key}: {value}")).collect();
                write!(f, "{{{}}}", entries.join(", "))
            }
            Self::Fraction(p, q) => write!(f, "{p}/{q}"),
            Self::Other(text) => f.write_str(text),
        }
    }
}

impl fmt::Display for Thrown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.kind)?;
        if !self.message.is_empty() {
            write!(f, ": {}", self.message)?;
        }
        if !self.place.is_empty() {
            write!(f, " (at {})", self.place)?;
        }
        Ok(())
    }
}
