//! Two ways to multiply many times by one modulus.

use core::hint::select_unpredictable;

use crate::algebra::{Monoid, Semigroup};
use crate::integer::Integer;
use crate::power::Method;
use crate::reduction::{product, reduce};

/// Multiplication modulo m, on a form that holds each x as the least residue of x·R, for a fixed unit R. So
/// forms add and subtract as residues do, and the identity is R.
pub(crate) trait Multiplication: Monoid {
    /// aⁿ, for n ≥ 0.
    fn power(&self, a: &Self::Element, n: &impl Integer) -> Self::Element;
}

/// Multiplies and then divides, for any positive modulus. R = 1.
pub(crate) struct Plain<'a, T>(pub(crate) &'a T);

impl<T: Integer> Semigroup for Plain<'_, T> {
    type Element = T;

    fn op(&self, a: &T, b: &T) -> T {
        product(a, b, self.0)
    }
}

impl<T: Integer> Monoid for Plain<'_, T> {
    fn identity(&self) -> T {
        reduce(&T::one(), self.0)
    }
}

impl<T: Integer> Multiplication for Plain<'_, T> {
    fn power(&self, a: &T, n: &impl Integer) -> T {
        Method::Window(4).in_monoid(self, a, n)
    }
}

/// Montgomery's form for an odd word, in which a product takes three multiplications and no division. R = 2⁶⁴.
pub(crate) struct Montgomery {
    modulus: u64,
    /// 1/modulus, modulo R.
    inverse: u64,
    one: u64,
}

impl Montgomery {
    /// `None` unless the modulus is odd and fits a word.
    #[inline]
    pub(crate) fn new(modulus: &impl Integer) -> Option<Self> {
        let modulus = modulus.to_u64().filter(u64::is_odd)?;
        Some(Self { modulus, inverse: word_inverse(modulus), one: modulus.wrapping_neg() % modulus })
    }

    #[inline]
    pub(crate) fn enter(&self, x: u64) -> u64 {
        ((u128::from(x) << 64) % u128::from(self.modulus)) as u64
    }

    #[inline]
    pub(crate) fn leave(&self, form: u64) -> u64 {
        self.op(&form, &1)
    }
}

impl Semigroup for Montgomery {
    type Element = u64;

    #[inline]
    fn op(&self, a: &u64, b: &u64) -> u64 {
        // Taking away the multiple of the modulus that has the same low word leaves a multiple of R.
        let product = u128::from(*a) * u128::from(*b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        let (high, borrowed) = ((product >> 64) as u64).overflowing_sub((multiple >> 64) as u64);
        select_unpredictable(borrowed, high.wrapping_add(self.modulus), high)
    }
}

impl Monoid for Montgomery {
    #[inline]
    fn identity(&self) -> u64 {
        self.one
    }
}

impl Multiplication for Montgomery {
    /// Right to left, with a product for every bit: those run beside the squarings and so cost no time, while a
    /// branch on the bit would be mispredicted half the time.
    #[inline]
    fn power(&self, a: &u64, n: &impl Integer) -> u64 {
        let (mut result, mut square) = (self.one, *a);
        for i in 0..n.bits() {
            let factor = select_unpredictable(n.bit(i), square, self.one);
            square = self.op(&square, &square);
            result = self.op(&result, &factor);
        }
        result
    }
}

/// The inverse of an odd word modulo 2⁶⁴.
#[inline]
pub(crate) const fn word_inverse(odd: u64) -> u64 {
    // An odd number is its own inverse modulo 8, and each step of Newton's method doubles the bits that are right.
    let mut inverse = odd;
    let mut error = 1u64.wrapping_sub(odd.wrapping_mul(odd));
    let mut steps = 5;
    while steps != 0 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
        steps -= 1;
    }
    inverse
}
