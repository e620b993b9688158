//! The domains, narrower than an operation's own, for which functions are written.

use std::fmt;

use porism_laws::__private::{Reply, Request};
use porism_laws::Int;

use super::probes;

/// Python allows a recursion of this depth.
const MOST_SUBTRACTIONS: i32 = 900;

/// An index is that of one of a request's numbers.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Condition {
    PrimeModuli,
    Odd(usize),
    Coprime(usize, usize),
    /// The first is at least the second.
    Ordered(usize, usize),
    Reduced,
    Solvable,
    /// Euclid's algorithm takes few steps on the first two, even by subtraction.
    FewSubtractions,
    /// A prime, or a number that no test for probable primes lets through. A composite is at least this.
    BeyondDoubt(Option<Int>),
}

impl Condition {
    pub(super) fn admits(&self, request: &Request) -> bool {
        let n = |place: &usize| &request.arguments[*place];
        match self {
            Self::PrimeModuli => probes::moduli(request).all(|m| m.bits() <= 1024 && m.is_prime()),
            Self::Odd(i) => n(i).is_odd(),
            Self::Coprime(i, j) => n(i).gcd(n(j)) == 1,
            Self::Ordered(i, j) => n(i) >= n(j),
            Self::Reduced => probes::is_reduced(request),
            Self::Solvable => request.op.exact(request).is_some_and(|reply| reply != Reply::None),
            Self::FewSubtractions => {
                let (mut a, mut b, mut steps) = (n(&0).abs(), n(&1).abs(), Int::ZERO);
                while !b.is_zero() && steps <= MOST_SUBTRACTIONS {
                    (steps, a, b) = (steps + &a / &b, b.clone(), a % b);
                }
                steps <= MOST_SUBTRACTIONS
            }
            Self::BeyondDoubt(least) => {
                let n = n(&0);
                let exposes = |base: u32| Int::from(base).pow_mod(&(n - 1), n) != 1;
                let is_plain = |least: &Int| n >= least && n.bits() <= 128 && (2..40).all(exposes);
                n < 2 || n.is_prime() || least.as_ref().is_some_and(is_plain)
            }
        }
    }

    pub(super) fn describe(&self, name: &dyn Fn(usize) -> &'static str) -> impl fmt::Display {
        match self {
            Self::PrimeModuli => "prime moduli".into(),
            Self::Odd(i) => format!("an odd {}", name(*i)),
            Self::Coprime(i, j) => format!("coprime {} and {}", name(*i), name(*j)),
            Self::Ordered(i, j) => format!("{} ≥ {}", name(*i), name(*j)),
            Self::Reduced => "operands below the modulus".into(),
            Self::Solvable => "cases that have an answer".into(),
            Self::FewSubtractions => format!("pairs that take up to {MOST_SUBTRACTIONS} subtractions"),
            Self::BeyondDoubt(_) => "numbers on which a test for probable primes cannot err".into(),
        }
    }
}
