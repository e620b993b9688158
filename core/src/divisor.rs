//! What the factorisation of a number tells of its divisors. Each function here costs a [`factor`].

use alloc::vec;
use alloc::vec::Vec;

use crate::integer::Integer;
use crate::prime::factor;

/// The positive divisors of `n`, in increasing order.
///
/// # Panics
/// If `n` < 1.
///
/// ```
/// assert_eq!(porism_core::divisor::divisors(&12), [1, 2, 3, 4, 6, 12]);
/// ```
pub fn divisors<T: Integer>(n: &T) -> Vec<T> {
    let mut all = vec![T::one()];
    for (p, exponent) in factor(n) {
        // Each round multiplies the divisors of the round before by p once more.
        for earlier in 0..all.len() * exponent as usize {
            all.push(all[earlier].clone() * &p);
        }
    }
    all.sort();
    all
}

/// Möbius's μ(n): 0 if a square above 1 divides `n`, and otherwise −1 to the number of its primes.
///
/// # Panics
/// If `n` < 1.
///
/// ```
/// use porism_core::divisor::moebius;
/// assert_eq!([1, 2, 4, 6].map(|n| moebius(&n)), [1, -1, 0, 1]);
/// ```
pub fn moebius<T: Integer>(n: &T) -> i8 {
    factor(n).into_iter().map(|(_, exponent)| if exponent == 1 { -1 } else { 0 }).product()
}

/// The gcd as Gauss describes it: resolve both numbers into primes, and take those that they have in common.
/// [`gcd`](crate::gcd::gcd) needs no factors, and is far quicker.
///
/// # Panics
/// If `a` < 1 or `b` < 1.
///
/// ```
/// assert_eq!(porism_core::divisor::gcd_by_factoring(&196, &42), 14);
/// ```
pub fn gcd_by_factoring<T: Integer>(a: &T, b: &T) -> T {
    let of_b = factor(b);
    factor(a).into_iter().fold(T::one(), |common, (p, in_a)| {
        let in_b = of_b.iter().find(|(q, _)| *q == p).map_or(0, |&(_, exponent)| exponent);
        (0..in_a.min(in_b)).fold(common, |common, _| common * &p)
    })
}
