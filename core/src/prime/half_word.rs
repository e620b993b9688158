//! Primality below 2³², by strong tests to three bases at once.

use core::array::from_fn;
use core::hint::select_unpredictable;

use crate::multiplication::word_inverse;

/// No composite below 4,759,123,141 passes the strong test to all of these (Jaeschke).
const BASES: [u64; 3] = [2, 7, 61];

/// Whether `n`, which has no prime factor below 128, is prime.
///
/// The three powers do not wait for each other, so together they take little longer than one.
#[inline]
pub(super) fn is_prime(n: u32) -> bool {
    // Montgomery's form with R = −2⁶⁴. A product has no high word here, so the reduction needs no correction.
    let n = u64::from(n);
    let inverse = word_inverse(n);
    let times = |a: u64, b: u64| ((u128::from((a * b).wrapping_mul(inverse)) * u128::from(n)) >> 64) as u64;
    let minus_one = n.wrapping_neg() % n;
    let one = n - minus_one;

    let s = (n - 1).trailing_zeros();
    let (mut powers, mut squares) = ([one; 3], BASES.map(|base| base * one % n));
    let mut d = n >> s;
    while d != 0 {
        powers = from_fn(|i| times(powers[i], select_unpredictable(d % 2 == 1, squares[i], one)));
        squares = squares.map(|x| times(x, x));
        d /= 2;
    }
    let mut passed = powers.map(|x| x == one);
    for _ in 0..s {
        passed = from_fn(|i| passed[i] | (powers[i] == minus_one));
        powers = powers.map(|x| times(x, x));
    }
    passed == [true; 3]
}
