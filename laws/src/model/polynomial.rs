//! Polynomials over the rationals and over Z/p.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use porism_core::algebra::Field;
use porism_core::fraction::Fraction;
use porism_core::modular::Residue;
use porism_core::polynomial::Polynomial;

use crate::Int;

/// Integer coefficients over one denominator, in lowest terms and with no leading zero.
#[derive(Clone, PartialEq)]
pub(crate) struct Poly {
    /// The characteristic: 0 for the rationals.
    p: u64,
    /// The constant term first.
    terms: Vec<Int>,
    under: Int,
}

/// A field of `core`.
pub(crate) trait Coefficient: Field + fmt::Display + 'static {
    fn new(over: &Int, under: &Int, p: u64) -> Self;

    fn to_constant(&self) -> Poly;
}

impl Coefficient for Fraction<BigInt> {
    fn new(over: &Int, under: &Int, _: u64) -> Self {
        Self::new(over.to_bigint(), under.to_bigint())
    }

    fn to_constant(&self) -> Poly {
        Poly::over(0, vec![self.numerator().clone().into()], self.denominator().clone().into())
    }
}

impl Coefficient for Residue<u64> {
    fn new(over: &Int, _: &Int, p: u64) -> Self {
        Self::new(over.to().expect("it is reduced"), p)
    }

    fn to_constant(&self) -> Poly {
        Poly::new(*self.modulus(), vec![(*self.value()).into()])
    }
}

impl Poly {
    /// With these coefficients, the constant term first: modulo the prime p, or for p = 0 over the rationals.
    pub(crate) fn new(p: u64, terms: Vec<Int>) -> Self {
        Self::over(p, terms, Int::ONE)
    }

    pub(crate) fn over(p: u64, mut terms: Vec<Int>, mut under: Int) -> Self {
        if p > 0 {
            let p = Int::from(p);
            let inverse = if under == 1 { Int::ONE } else { under.pow_mod(&(&p - 2), &p) };
            terms.iter_mut().for_each(|c| *c = (&*c * &inverse).modulo(&p));
            under = Int::ONE;
        } else if under != 1 {
            let common = terms.iter().fold(under.abs(), |g, c| g.gcd(c)) * if under < 0 { -1 } else { 1 };
            terms.iter_mut().for_each(|c| *c = &*c / &common);
            under /= common;
        }
        terms.truncate(terms.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1));
        Self { p, terms, under }
    }

    pub(crate) fn of<T: Coefficient>(f: &Polynomial<T>) -> Self {
        let constants = f.coefficients().iter().rev().map(T::to_constant);
        constants.reduce(|high, c| high.shifted(1) + c).expect("even zero has a coefficient")
    }

    pub(crate) fn to_core<T: Coefficient>(&self) -> Polynomial<T> {
        Polynomial::new(self.terms.iter().chain([&Int::ZERO]).map(|c| T::new(c, &self.under, self.p)))
    }

    /// `None` for zero.
    pub(crate) fn degree(&self) -> Option<usize> {
        self.terms.len().checked_sub(1)
    }

    pub(crate) fn is_monic(&self) -> bool {
        self.terms.last() == Some(&self.under)
    }

    pub(crate) fn div_rem(self, divisor: Self) -> (Self, Self) {
        let (mut q, mut r) = (Self::new(self.p, Vec::new()), self);
        let top = divisor.terms.last().expect("the divisor is not zero");
        while let Some(places) = r.terms.len().checked_sub(divisor.terms.len()) {
            let over = &r.terms[r.terms.len() - 1] * &divisor.under;
            let term = Self::over(r.p, vec![over], &r.under * top).shifted(places);
            (q, r) = (q + term.clone(), r - term * divisor.clone());
        }
        (q, r)
    }

    pub(crate) fn divides(&self, multiple: &Self) -> bool {
        multiple.terms.is_empty()
            || !self.terms.is_empty() && multiple.clone().div_rem(self.clone()).1.terms.is_empty()
    }

    /// Times xⁿ.
    fn shifted(self, n: usize) -> Self {
        Self::over(self.p, [vec![Int::ZERO; n], self.terms].concat(), self.under)
    }
}

impl Add for Poly {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "fractions are brought to one denominator")]
    fn add(self, other: Self) -> Self {
        let term = |f: &Self, i: usize, g: &Self| f.terms.get(i).map_or(Int::ZERO, |c| c * &g.under);
        let places = 0..self.terms.len().max(other.terms.len());
        let terms = places.map(|i| term(&self, i, &other) + term(&other, i, &self)).collect();
        Self::over(self.p, terms, self.under * other.under)
    }
}

impl Neg for Poly {
    type Output = Self;

    fn neg(self) -> Self {
        Self::over(self.p, self.terms.iter().map(|c| -c).collect(), self.under)
    }
}

impl Sub for Poly {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Poly {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mut terms = vec![Int::ZERO; self.terms.len() + other.terms.len()];
        for (i, a) in self.terms.iter().enumerate() {
            terms[i..].iter_mut().zip(&other.terms).for_each(|(sum, b)| *sum = &*sum + a * b);
        }
        Self::over(self.p, terms, self.under * other.under)
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Self { p: 0, ..self.clone() }.to_core::<Fraction<BigInt>>())
    }
}
