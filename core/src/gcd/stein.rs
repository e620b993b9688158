//! Stein's algorithm, which divides only by the domain's smallest prime p.

use core::mem::swap;

use super::bezout::Bezout;
use super::euclid::{normalized, recover};
use crate::algebra::{EuclideanDomain, Ring, SteinDomain};

/// The gcd in a domain with a smallest prime p: the binary gcd, for integers. Each subtraction is followed by
/// a division by p, so integers need at most log₂|ab| + 1 of them.
///
/// # Panics
/// If the gcd does not fit: on `MIN` with itself or with 0.
///
/// ```
/// assert_eq!(porism_core::gcd::stein(&196, &-42), 14);
/// ```
pub fn stein<T: SteinDomain>(a: &T, b: &T) -> T {
    stein_traced(a, b, |_, _| {})
}

/// [`stein`], showing `visit` the pair before each subtraction: both prime to p, the larger first.
///
/// ```
/// let mut pairs = vec![];
/// porism_core::gcd::stein_traced(&196, &42, |&a, &b| pairs.push((a, b)));
/// assert_eq!(pairs, [(49, 21), (21, 7), (7, 7)]);
/// ```
pub fn stein_traced<T: SteinDomain>(a: &T, b: &T, mut visit: impl FnMut(&T, &T)) -> T {
    if a.is_zero() || b.is_zero() {
        return (a.clone() + b.clone()).normalize();
    }
    let (mut a, b, shared) = without_shared_primes(a, b);
    let mut b = without_prime(b);
    while !a.is_zero() {
        a = without_prime(a);
        if a.cmp_norm(&b).is_lt() {
            swap(&mut a, &mut b);
        }
        visit(&a, &b);
        a = a.cancel(&b);
    }
    with_primes(b, shared).normalize()
}

/// The gcd and Bézout's coefficients, by Stein's algorithm. It carries one coefficient modulo an operand that
/// is prime to p, and recovers the other by division at the end.
///
/// The coefficients need not be the least. For integers other than zero, |x| ≤ |b| and |y| ≤ |a|.
///
/// # Panics
/// If the gcd does not fit: on `MIN` with itself or with 0.
///
/// ```
/// let bezout = porism_core::gcd::extended_stein(&196, &42);
/// assert_eq!((bezout.gcd, bezout.x * 196 + bezout.y * 42), (14, 14));
/// ```
pub fn extended_stein<T: SteinDomain + EuclideanDomain + Ring>(a: &T, b: &T) -> Bezout<T> {
    if a.is_zero() && b.is_zero() {
        return normalized(a.clone(), a.one_like(), a.one_like());
    }
    let (a, b, shared) = without_shared_primes(a, b);
    let Bezout { gcd, x, y } = if b.divide_by_smallest_prime().is_none() {
        extended_modulo(&a, &b)
    } else {
        let Bezout { gcd, x, y } = extended_modulo(&b, &a);
        Bezout { gcd, x: y, y: x }
    };
    // Negated, even |MIN| fits, so that it is `normalized` that reports it.
    normalized(with_primes(-gcd, shared), -x, -y)
}

/// Extended Stein for a ≠ 0 and a modulus prime to p.
fn extended_modulo<T: SteinDomain + EuclideanDomain + Ring>(a: &T, modulus: &T) -> Bezout<T> {
    // Throughout, c ≡ xa and d ≡ za.
    let (mut c, mut x) = (a.clone(), a.one_like().remainder(modulus));
    let (mut d, mut z) = (modulus.clone(), a.zero_like());
    while !c.is_zero() {
        while let Some(quotient) = c.divide_by_smallest_prime() {
            c = quotient;
            let exact = x.divide_by_smallest_prime();
            x = exact.or_else(|| x.cancel(modulus).divide_by_smallest_prime()).expect("p was cancelled");
        }
        if c.cmp_norm(&d).is_lt() {
            swap(&mut c, &mut d);
            swap(&mut x, &mut z);
        }
        let factor = c.cancelling_factor(&d);
        c = c - factor.clone() * d.clone();
        x = x.sub_modulo(factor * z.clone(), modulus);
    }
    recover(d, z, a, modulus)
}

fn without_prime<T: SteinDomain>(mut a: T) -> T {
    while let Some(quotient) = a.divide_by_smallest_prime() {
        a = quotient;
    }
    a
}

/// Divides both by the largest power of p that they share, and gives its exponent.
fn without_shared_primes<T: SteinDomain>(a: &T, b: &T) -> (T, T, u64) {
    let (mut a, mut b, mut shared) = (a.clone(), b.clone(), 0);
    while let Some(quotients) = a.divide_by_smallest_prime().zip(b.divide_by_smallest_prime()) {
        (a, b) = quotients;
        shared += 1;
    }
    (a, b, shared)
}

fn with_primes<T: SteinDomain>(g: T, exponent: u64) -> T {
    (0..exponent).fold(g, |g, _| g.smallest_prime() * g)
}
