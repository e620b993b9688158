//! The ring Z/m.

use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};

use super::arithmetic::inv_mod;
use crate::algebra::{Field, Semiring};
use crate::integer::Integer;
use crate::reduction::{difference, product, reduce, sum};

/// An integer modulo m. The residues are a ring, and a [`Field`] when m is prime; otherwise only the units
/// have a reciprocal. A residue is displayed as its least value.
///
/// # Panics
/// The operators panic on residues with different moduli.
///
/// ```
/// use porism_core::{algebra::Field, modular::Residue};
///
/// let three = Residue::new(-4, 7);
/// assert_eq!((three * three).value(), &2);
/// assert_eq!(three.reciprocal(), Some(Residue::new(5, 7)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Residue<T> {
    value: T,
    modulus: T,
}

impl<T: Integer> Residue<T> {
    /// The class of `value`.
    ///
    /// # Panics
    /// If `modulus` < 1.
    pub fn new(value: T, modulus: T) -> Self {
        Self { value: reduce(&value, &modulus), modulus }
    }

    /// The member of the class that lies in 0..m.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// m.
    pub fn modulus(&self) -> &T {
        &self.modulus
    }

    fn combine(self, other: Self, op: impl Fn(&T, &T, &T) -> T) -> Self {
        assert!(self.modulus == other.modulus, "the residues have different moduli");
        Self { value: op(&self.value, &other.value, &self.modulus), ..self }
    }
}

impl<T: Integer> Add for Residue<T> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, sum)
    }
}

impl<T: Integer> Sub for Residue<T> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, difference)
    }
}

impl<T: Integer> Mul for Residue<T> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.combine(other, product)
    }
}

impl<T: Integer> Neg for Residue<T> {
    type Output = Self;

    fn neg(self) -> Self {
        self.zero_like() - self
    }
}

impl<T: Integer> Semiring for Residue<T> {
    fn zero_like(&self) -> Self {
        Self { value: T::zero(), modulus: self.modulus.clone() }
    }

    fn one_like(&self) -> Self {
        Self::new(T::one(), self.modulus.clone())
    }
}

impl<T: Integer> Field for Residue<T> {
    fn reciprocal(&self) -> Option<Self> {
        Some(Self { value: inv_mod(&self.value, &self.modulus)?, modulus: self.modulus.clone() })
    }
}

impl<T: fmt::Display> fmt::Display for Residue<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}
