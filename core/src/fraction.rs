//! Exact fractions that never overflow on the way to an answer that fits.

mod operators;
mod sum;

use core::cmp::Ordering;
use core::fmt;

use self::sum::{cancel, sum};
use crate::integer::Integer;

/// A fraction in lowest terms, with a positive denominator. Over a signed type it is a
/// [`Field`](crate::algebra::Field).
///
/// An operation fails only if its reduced result does not fit `T`: the `checked_` methods then return `None`,
/// and the operators panic. A sum or a product costs two gcds, and a comparison none.
///
/// ```
/// use porism_core::fraction::Fraction;
///
/// let (a, b) = (Fraction::new(127i8, 120), Fraction::new(-101, 100));
/// assert!(a > -b);
/// assert_eq!(a.checked_add(&b), None); // 29/600
/// assert_eq!(a + Fraction::new(113, 120), Fraction::from(2));
/// assert_eq!(Fraction::new(6, -4).to_string(), "-3/2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<T> {
    numerator: T,
    denominator: T,
}

impl<T: Integer> Fraction<T> {
    /// `numerator`/`denominator`, reduced.
    ///
    /// # Panics
    ///
    /// Where [`checked_new`](Self::checked_new) returns `None`.
    pub fn new(numerator: T, denominator: T) -> Self {
        assert!(denominator != T::zero(), "the denominator is zero");
        Self::checked_new(numerator, denominator).expect("the fraction does not fit the type")
    }

    /// `numerator`/`denominator`, reduced, unless the denominator is zero or the result does not fit.
    ///
    /// ```
    /// use porism_core::fraction::Fraction;
    ///
    /// assert_eq!(Fraction::checked_new(2, i8::MIN), Some(Fraction::new(-1, 64)));
    /// assert_eq!(Fraction::checked_new(1, i8::MIN), None);
    /// ```
    pub fn checked_new(numerator: T, denominator: T) -> Option<Self> {
        if denominator == T::zero() {
            return None;
        }
        let (p, q) = cancel(numerator.magnitude(), denominator.magnitude());
        Self::from_magnitudes(numerator.is_negative() != denominator.is_negative(), p, q)
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &T {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &T {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (T, T) {
        (self.numerator, self.denominator)
    }

    /// `self` + `other`, if it fits.
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        self.offset(other, other.numerator.is_negative())
    }

    /// `self` − `other`, if it fits.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        self.offset(other, !other.numerator.is_negative())
    }

    /// `self`·`other`, if it fits.
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        self.scale(other.numerator.is_negative(), other.magnitudes())
    }

    /// `self`/`other`, if `other` is not zero and the quotient fits.
    pub fn checked_div(&self, other: &Self) -> Option<Self> {
        if other.numerator == T::zero() {
            return None;
        }
        let (r, s) = other.magnitudes();
        self.scale(other.numerator.is_negative(), (s, r))
    }

    /// The greatest integer that is not above the fraction.
    ///
    /// ```
    /// assert_eq!(porism_core::fraction::Fraction::new(-7, 2).floor(), -4);
    /// ```
    pub fn floor(&self) -> T {
        self.split().0
    }

    /// The least integer that is not below the fraction.
    ///
    /// ```
    /// assert_eq!(porism_core::fraction::Fraction::new(-7, 2).ceil(), -3);
    /// ```
    pub fn ceil(&self) -> T {
        if self.denominator == T::one() { self.floor() } else { self.floor() + T::one() }
    }

    /// For callers that know the terms to be coprime and the denominator positive.
    pub(crate) fn from_coprime(numerator: T, denominator: T) -> Self {
        Self { numerator, denominator }
    }

    /// ±p/q for coprime p and q > 0, if it fits.
    pub(crate) fn from_magnitudes(negative: bool, p: T::Unsigned, q: T::Unsigned) -> Option<Self> {
        Some(Self::from_coprime(T::from_magnitude(negative, p)?, T::from_magnitude(false, q)?))
    }

    pub(crate) fn magnitudes(&self) -> (T::Unsigned, T::Unsigned) {
        (self.numerator.magnitude(), self.denominator.magnitude())
    }

    /// The floor, and the numerator of what is left over.
    pub(crate) fn split(&self) -> (T, T) {
        let (whole, rest) = self.numerator.div_rem(&self.denominator);
        if rest.is_negative() { (whole - T::one(), rest + &self.denominator) } else { (whole, rest) }
    }

    /// `self` + |`other`|, or `self` − |`other`| if `minus`.
    fn offset(&self, other: &Self, minus: bool) -> Option<Self> {
        let (negative, (p, q)) =
            sum((self.numerator.is_negative(), self.magnitudes()), (minus, other.magnitudes()))?;
        Self::from_magnitudes(negative, p, q)
    }

    /// Multiplies by ±r/s. Cancelling across first leaves a product that is already in lowest terms.
    fn scale(&self, negative: bool, (r, s): (T::Unsigned, T::Unsigned)) -> Option<Self> {
        let (p, q) = self.magnitudes();
        let ((p, s), (r, q)) = (cancel(p, s), cancel(r, q));
        let negative = self.numerator.is_negative() != negative;
        Self::from_magnitudes(negative, p.checked_mul(&r)?, q.checked_mul(&s)?)
    }
}

impl<T: Integer> From<T> for Fraction<T> {
    fn from(integer: T) -> Self {
        Self::from_coprime(integer, T::one())
    }
}

impl<T: Integer> Ord for Fraction<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        let ((whole, rest), (other_whole, other_rest)) = (self.split(), other.split());
        whole.cmp(&other_whole).then_with(|| {
            // Put over the other's denominator, a proper fraction's numerator stays below it, and so fits.
            rest.mul_div_rem(&other.denominator, &self.denominator).cmp(&(other_rest, T::zero()))
        })
    }
}

impl<T: Integer> PartialOrd for Fraction<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Prints `p/q`, or `p` alone for an integer. The alternate form `{:#}` always shows the denominator.
impl<T: Integer> fmt::Display for Fraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        if f.alternate() || self.denominator != T::one() {
            write!(f, "/{}", self.denominator)?;
        }
        Ok(())
    }
}
