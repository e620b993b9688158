//! Division with remainder: the three conventions for signed integers, and five algorithms for magnitudes
//! that only add, subtract and compare.
//!
//! | convention | −7 ÷ 2 | 7 ÷ −2 | the remainder is zero or |
//! |---|---|---|---|
//! | [`truncating`] | −3, −1 | −3, 1 | has the dividend's sign |
//! | [`flooring`] | −4, 1 | −4, −1 | has the divisor's sign |
//! | [`euclidean`] | −4, 1 | −3, 1 | is positive |
//!
//! The algorithms for magnitudes take their operation as an [`Archimedean`] monoid. Given `×` in place of
//! `+`, they compute the [logarithm](crate::logarithm).

mod archimedean;

pub use self::archimedean::{
    Archimedean, Halvable, by_doubling, by_fibonacci, by_halving, by_largest_doubling, by_subtraction,
};
pub(crate) use self::archimedean::{check_operands, sum};
use crate::integer::Integer;

/// The quotient rounded towards zero, and its remainder. `None` if `b` is zero, and for `MIN / -1`.
///
/// ```
/// assert_eq!(porism_core::division::truncating(&-7, &2), Some((-3, -1)));
/// ```
pub fn truncating<T: Integer>(a: &T, b: &T) -> Option<(T, T)> {
    if b.is_zero() {
        return None;
    }
    let (q, r) = a.div_rem(b);
    let wrapped = a.is_negative() && b.is_negative() && q.is_negative();
    (!wrapped).then_some((q, r))
}

/// The quotient rounded down, and its remainder. `None` if `b` is zero, and for `MIN / -1`.
///
/// ```
/// assert_eq!(porism_core::division::flooring(&7, &-2), Some((-4, -1)));
/// ```
pub fn flooring<T: Integer>(a: &T, b: &T) -> Option<(T, T)> {
    let (q, r) = truncating(a, b)?;
    let rounded_up = !r.is_zero() && r.is_negative() != b.is_negative();
    Some(if rounded_up { (q - T::one(), r + b) } else { (q, r) })
}

/// The quotient and remainder with 0 ≤ r < |b|. `None` if `b` is zero, and for `MIN / -1`.
///
/// ```
/// assert_eq!(porism_core::division::euclidean(&-7, &-2), Some((4, 1)));
/// ```
pub fn euclidean<T: Integer>(a: &T, b: &T) -> Option<(T, T)> {
    let (q, r) = truncating(a, b)?;
    Some(match (r.is_negative(), b.is_negative()) {
        (false, _) => (q, r),
        (true, false) => (q - T::one(), r + b),
        (true, true) => (q + T::one(), r - b),
    })
}

/// The quotient rounded up. `None` if `b` is zero, and for `MIN / -1`.
///
/// ```
/// assert_eq!(porism_core::division::ceiling(&255u8, &2), Some(128));
/// ```
pub fn ceiling<T: Integer>(a: &T, b: &T) -> Option<T> {
    let (q, r) = flooring(a, b)?;
    Some(if r.is_zero() { q } else { q + T::one() })
}
