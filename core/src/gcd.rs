//! The greatest common divisor, and Bézout's coefficients for it.
//!
//! [`gcd`], [`lcm`] and [`extended_gcd`] are the ones to call on integers. The rest are the classic
//! algorithms, each over the weakest structure that it needs:
//!
//! | structure | gcd | with coefficients |
//! |---|---|---|
//! | integers | [`by_search`], [`gcd_by_factoring`](crate::divisor::gcd_by_factoring) | |
//! | [magnitudes](crate::division::Archimedean) | [`by_subtraction`], [`by_doubling`] | |
//! | [Euclidean domain](crate::algebra::EuclideanDomain) | [`euclid`] | [`extended_euclid`], [`extended_by_recovery`], [`extended_by_matrices`] |
//! | [domain with a smallest prime](crate::algebra::SteinDomain) | [`stein`] | [`extended_stein`] |
//!
//! A gcd is [normal](crate::algebra::IntegralDomain), so on integers it is never negative, and gcd(0, 0) = 0.
//! Nothing overflows on the way to an answer that fits a machine integer. The one gcd that does not fit is
//! |`MIN`|, of `MIN` with itself or with 0, and there every function panics.
//!
//! A `_traced` function is the algorithm itself, with a closure that sees each step.

mod bezout;
mod euclid;
mod lehmer;
mod measure;
mod stein;
mod word;

use core::array::from_fn;

pub use self::bezout::Bezout;
pub use self::euclid::{
    euclid, euclid_traced, extended_by_matrices, extended_by_matrices_traced, extended_by_recovery,
    extended_euclid,
};
pub use self::measure::{by_doubling, by_search, by_subtraction, by_subtraction_traced};
pub use self::stein::{extended_stein, stein, stein_traced};
use crate::integer::Integer;

/// The greatest common divisor of two integers, in time quadratic in their length: by Stein's algorithm up to
/// 128 bits, and by Lehmer's above.
///
/// # Panics
/// If it does not fit: on `MIN` with itself or with 0.
///
/// ```
/// assert_eq!(porism_core::gcd::gcd(&-196, &42), 14);
/// ```
#[inline]
pub fn gcd<T: Integer>(a: &T, b: &T) -> T {
    match (a.double_word(), b.double_word()) {
        (Some(a), Some(b)) => T::from_double_word(word::gcd(a, b)),
        _ => lehmer::gcd(a, b),
    }
}

/// The least common multiple, which is never negative, or `None` if it does not fit. lcm(a, 0) = 0.
///
/// ```
/// use porism_core::gcd::lcm;
/// assert_eq!(lcm(&-4i8, &6), Some(12));
/// assert_eq!(lcm(&64i8, &3), None);
/// ```
pub fn lcm<T: Integer>(a: &T, b: &T) -> Option<T> {
    if a.is_zero() {
        return Some(T::zero());
    }
    let (a, b) = (a.magnitude(), b.magnitude());
    T::from_magnitude(false, (a.clone() / gcd(&a, &b)).checked_mul(&b)?)
}

/// The gcd g of two integers with the coefficients that Euclid's algorithm gives, in time quadratic in their
/// length. The coefficients are signed, and always fit: |x| ≤ max(1, |b|/2g) and |y| ≤ max(1, |a|/2g).
///
/// # Panics
/// If the gcd does not fit: on `MIN` with itself or with 0.
///
/// ```
/// use porism_core::gcd::{Bezout, extended_gcd};
/// assert_eq!(extended_gcd(&196u8, &42), Bezout { gcd: 14, x: -1i8, y: 5 });
/// ```
pub fn extended_gcd<T: Integer>(a: &T, b: &T) -> Bezout<T, T::Signed> {
    let (gcd, [x, y]) = coefficients(a, b);
    Bezout { gcd, x, y }
}

/// The gcd, and the first `K` of the two coefficients of [`extended_gcd`].
#[inline]
pub(crate) fn coefficients<T: Integer, const K: usize>(a: &T, b: &T) -> (T, [T::Signed; K]) {
    let word = |n: &T| u64::try_from(n.double_word()?).ok();
    let (gcd, magnitudes, x_negative) = match (word(a), word(b)) {
        (Some(a), Some(b)) => {
            let (gcd, magnitudes, x_negative) = word::extended(a, b);
            let narrow = |i: usize| T::Signed::from_u64(magnitudes[i]).expect("the coefficients are small");
            (T::from_double_word(gcd.into()), from_fn(narrow), x_negative)
        }
        _ => lehmer::extended(a, b),
    };
    let mut negative = [x_negative != a.is_negative(), x_negative == b.is_negative()].into_iter();
    (gcd, magnitudes.map(|c: T::Signed| if negative.next() == Some(true) { -c } else { c }))
}
