//! One kind of number that a package has: how a value is made, and how it is read back.

use porism_laws::__private::Range;
use porism_laws::Int;

use super::calls::{Argument, Calls, Handle};
use super::plain::Plain;
use crate::hosts::Value;

/// What the values of a kind stand for. Each has its parts: n; p and q; a residue and its modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Realm {
    Integers,
    Fractions,
    Residues,
}

/// An expression in the parts of a value.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    /// The parts from this one on.
    Part(usize, Plain),
    Fixed(Value),
    Call(usize, Vec<Term>),
    /// A call that a chain makes only once, such as that of a modular context.
    Shared(usize, Vec<Term>),
}

impl Term {
    pub(super) fn build(&self, parts: &[Int], calls: &mut Calls) -> Argument {
        let mut all = |terms: &[Term]| terms.iter().map(|term| term.build(parts, calls)).collect::<Vec<_>>();
        match self {
            Self::Part(first, plain) => Argument::Plain(plain.write(&parts[*first..], 10, None)),
            Self::Fixed(value) => Argument::Plain(value.clone()),
            Self::Call(door, terms) => {
                let arguments = all(terms);
                Argument::Earlier(calls.push(*door, arguments))
            }
            Self::Shared(door, terms) => {
                let arguments = all(terms);
                Argument::Earlier(calls.share(*door, arguments))
            }
        }
    }

    /// What its plain values can hold.
    pub(super) fn range(&self) -> Range {
        match self {
            Self::Part(_, plain) => plain.range(),
            Self::Fixed(_) => Range::ALL,
            Self::Call(_, terms) | Self::Shared(_, terms) => {
                terms.iter().fold(Range::ALL, |range, term| range.intersection(&term.range()))
            }
        }
    }

    /// The same expression in the second part, made only once.
    pub(super) fn of_modulus(&self) -> Self {
        match self {
            Self::Part(_, plain) => Self::Part(1, plain.clone()),
            Self::Fixed(_) => self.clone(),
            Self::Call(door, terms) | Self::Shared(door, terms) => {
                Self::Shared(*door, terms.iter().map(Self::of_modulus).collect())
            }
        }
    }

    pub(super) fn door(&self) -> Option<usize> {
        match self {
            Self::Call(door, _) | Self::Shared(door, _) => Some(*door),
            _ => None,
        }
    }
}

/// Doors that lead, each with its further arguments, from an object to a plain value.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Reader {
    pub(super) doors: Vec<(usize, Vec<Value>)>,
    pub(super) plain: Plain,
}

impl Reader {
    pub(super) fn build(&self, object: Handle, calls: &mut Calls) -> Handle {
        self.doors.iter().fold(object, |object, (door, more)| {
            let more = more.iter().cloned().map(Argument::Plain);
            calls.push(*door, [Argument::Earlier(object)].into_iter().chain(more).collect())
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Kind {
    /// The type, as the doors name it.
    pub(super) owner: String,
    pub(super) realm: Realm,
    pub(super) maker: Term,
    pub(super) reader: Reader,
    /// What each part can be.
    pub(super) range: Range,
    /// The last argument that a constructor needs to make this kind, where a type has several: `true` for unsigned.
    pub(super) flag: Option<Value>,
    /// Whether it holds numbers such as 1.5 too.
    pub(super) is_decimal: bool,
    /// Whether it is modelled on floats, whose zero has a sign.
    pub(super) has_signed_zero: bool,
    /// What the host calls its objects.
    pub(super) seen_as: Vec<String>,
    pub(super) hash: Option<usize>,
}

/// No kind holds a float. This lets `Arc` compare addresses first.
impl Eq for Kind {}
