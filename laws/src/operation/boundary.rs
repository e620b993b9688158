//! The simple boundaries past which a function may refuse everything on purpose.

use super::call::{Op, Request};
use crate::Int;
use crate::int::primes;

/// What lies past the boundary. An index is that of one of a request's numbers.
#[derive(Clone, Debug, PartialEq)]
pub enum Boundary {
    AtMost(usize, Int),
    AtLeast(usize, Int),
    Zero(usize),
    /// All of these.
    Zeros(Vec<usize>),
    Even(usize),
    NotPrime(usize),
    Exceeds(usize, usize),
    Reaches(usize, usize),
    SharesFactor(usize, usize),
}

impl Boundary {
    pub fn excludes(&self, request: &Request) -> bool {
        let n = |index: &usize| &request.arguments[*index];
        match self {
            Self::AtMost(i, end) => n(i) <= end,
            Self::AtLeast(i, end) => n(i) >= end,
            Self::Zero(i) => n(i).is_zero(),
            Self::Zeros(all) => all.iter().all(|i| n(i).is_zero()),
            Self::Even(i) => !n(i).is_odd(),
            Self::NotPrime(i) => primes::is_proven_not_prime(n(i)),
            Self::Exceeds(i, j) => n(i) > n(j),
            Self::Reaches(i, j) => n(i) >= n(j),
            Self::SharesFactor(i, j) => n(i).gcd(n(j)) != 1,
        }
    }

    /// Whether it plainly excludes all that the other does.
    pub fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::AtMost(i, end), Self::AtMost(j, other)) => i == j && end >= other,
            (Self::AtLeast(i, end), Self::AtLeast(j, other)) => i == j && end <= other,
            (Self::AtMost(i, end), Self::Zero(j)) => i == j && end >= 0,
            _ => self == other,
        }
    }

    /// In the words of the operation's parameters: `b ≤ 0`.
    pub fn describe(&self, op: Op) -> String {
        let name = |index: &usize| op.numeric_parameters().nth(*index).map_or("", |parameter| parameter.name);
        match self {
            Self::AtMost(i, end) if end == -1 => format!("{} < 0", name(i)),
            Self::AtMost(i, end) => format!("{} ≤ {end}", name(i)),
            Self::AtLeast(i, end) => format!("{} ≥ {end}", name(i)),
            Self::Zero(i) => format!("{} = 0", name(i)),
            Self::Zeros(all) => format!("{} = 0", all.iter().map(name).collect::<Vec<_>>().join(" = ")),
            Self::Even(i) => format!("an even {}", name(i)),
            Self::NotPrime(i) => format!("any {} that is not prime", name(i)),
            Self::Exceeds(i, j) => format!("{} > {}", name(i), name(j)),
            Self::Reaches(i, j) => format!("{} ≥ {}", name(i), name(j)),
            Self::SharesFactor(i, j) => format!("{} and {} with a common factor", name(i), name(j)),
        }
    }
}
