//! One interface to the machine integers and, with the `num-bigint` feature, to `BigInt` and `BigUint`.
//!
//! ```
//! use porism_core::integer::Integer;
//!
//! fn distance<T: Integer>(a: &T, b: &T) -> Option<T::Unsigned> {
//!     Some(a.checked_sub(b)?.magnitude())
//! }
//! assert_eq!(distance(&-100i8, &28), Some(128));
//! assert_eq!(distance(&-100i8, &29), None);
//! ```

#[cfg(feature = "num-bigint")]
mod big;
mod machine;

use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};

pub(crate) use self::sealed::Words;
use crate::algebra::{EuclideanDomain, SteinDomain};

mod sealed {
    use alloc::vec::Vec;

    /// The magnitude as machine words, for the tuned kernels.
    pub trait Words: Sized {
        /// The magnitude, if it fits.
        fn double_word(&self) -> Option<u128>;

        /// The integer `n`, which must fit.
        fn from_double_word(n: u128) -> Self;

        /// The magnitude in base 2⁶⁴, lowest digit first, perhaps with zeros above.
        fn limbs(&self) -> Vec<u64>;

        /// The integer with these [`limbs`](Self::limbs), which must fit.
        fn from_limbs(limbs: &[u64]) -> Self;
    }
}

/// A built-in or num-bigint integer, signed or unsigned. Sealed.
///
/// The operators are the type's own, and overflow as they always do. Each takes its right operand by value
/// or by reference.
pub trait Integer:
    Words
    + EuclideanDomain
    + SteinDomain
    + Ord
    + Hash
    + Debug
    + Display
    + Send
    + Sync
    + 'static
    + Div<Output = Self>
    + Rem<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> Div<&'a Self, Output = Self>
    + for<'a> Rem<&'a Self, Output = Self>
    + Shl<u64, Output = Self>
    + Shr<u64, Output = Self>
{
    /// The unsigned type of the same width, which holds every magnitude.
    type Unsigned: Natural<Signed = Self::Signed>;

    /// The signed type of the same width.
    type Signed: Integer<Unsigned = Self::Unsigned, Signed = Self::Signed> + Neg<Output = Self::Signed>;

    /// `n`, if it fits.
    fn from_u64(n: u64) -> Option<Self>;

    /// `self`, if it lies in the range of `u64`.
    fn to_u64(&self) -> Option<u64>;

    /// The integer with the given sign and magnitude, if it fits. A negative zero is zero.
    fn from_magnitude(negative: bool, magnitude: Self::Unsigned) -> Option<Self>;

    /// |`self`|.
    fn magnitude(&self) -> Self::Unsigned;

    /// `self` + `other`, if it fits.
    fn checked_add(&self, other: &Self) -> Option<Self>;

    /// `self` − `other`, if it fits.
    fn checked_sub(&self, other: &Self) -> Option<Self>;

    /// `self`·`other`, if it fits.
    fn checked_mul(&self, other: &Self) -> Option<Self>;

    /// The number of binary digits of the magnitude; none for zero.
    fn bits(&self) -> u64;

    /// The binary digit of the magnitude that is worth 2^`index`.
    fn bit(&self, index: u64) -> bool;

    /// The exponent of 2 in `self`, which must not be zero.
    fn twos(&self) -> u64;

    /// A constant that every integer type holds.
    ///
    /// # Panics
    /// If `n` does not fit, which takes an `i8` and `n` > 127.
    #[inline]
    fn small(n: u8) -> Self {
        Self::from_u64(n.into()).expect("the constant does not fit the type")
    }

    /// 0.
    #[inline]
    fn zero() -> Self {
        Self::small(0)
    }

    /// 1.
    #[inline]
    fn one() -> Self {
        Self::small(1)
    }

    /// Whether `self` < 0.
    #[inline]
    fn is_negative(&self) -> bool {
        *self < Self::zero()
    }

    /// Whether `self` is odd.
    #[inline]
    fn is_odd(&self) -> bool {
        self.bit(0)
    }
}

/// An unsigned [`Integer`]. Sealed.
pub trait Natural: Integer<Unsigned = Self> {}

/// Implements the algebraic traits that read the same for every integer type.
macro_rules! domain {
    ($($t:ty)*) => {$(
        impl $crate::algebra::Semiring for $t {
            #[inline]
            fn zero_like(&self) -> Self {
                Self::zero()
            }

            #[inline]
            fn one_like(&self) -> Self {
                Self::one()
            }
        }

        impl $crate::algebra::IntegralDomain for $t {
            #[inline]
            fn normalizing_unit(&self) -> Self {
                $crate::integer::unit(Integer::is_negative(self))
            }

            #[inline]
            fn normalize(self) -> Self {
                $crate::integer::fit(Integer::magnitude(&self))
            }
        }

        impl $crate::algebra::SteinDomain for $t {
            #[inline]
            fn smallest_prime(&self) -> Self {
                Self::small(2)
            }

            #[inline]
            fn divide_by_smallest_prime(&self) -> Option<Self> {
                (!self.is_odd()).then(|| self >> 1u8)
            }

            #[inline]
            fn cancelling_factor(&self, other: &Self) -> Self {
                $crate::integer::unit(Integer::is_negative(self) != Integer::is_negative(other))
            }

            #[inline]
            fn cmp_norm(&self, other: &Self) -> core::cmp::Ordering {
                Integer::magnitude(self).cmp(&Integer::magnitude(other))
            }

            fn sub_modulo(self, other: Self, modulus: &Self) -> Self {
                $crate::integer::sub_modulo(self, other, modulus)
            }
        }
    )*};
}
use domain;

/// The magnitude as a `T`, for callers whose documentation owns the panic.
#[inline]
pub(crate) fn fit<T: Integer>(magnitude: T::Unsigned) -> T {
    T::from_magnitude(false, magnitude).expect("the result does not fit the type")
}

#[inline]
fn unit<T: Integer>(negative: bool) -> T {
    if negative { T::zero() - T::one() } else { T::one() }
}

fn sub_modulo<T: Integer>(a: T, b: T, modulus: &T) -> T {
    // Reducing both to least residues first leaves a difference that even an unsigned type holds.
    let m = modulus.magnitude();
    let least = |x: T| if x.is_negative() { m.clone() - x.magnitude() } else { x.magnitude() };
    let (a, b) = (least(a), least(b));
    fit(if a < b { m - b + a } else { a - b })
}
