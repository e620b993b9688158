//! The group of units: orders and generators.

use super::arithmetic::pow_mod;
use crate::gcd::gcd;
use crate::integer::Integer;
use crate::prime::{factor, totient};
use crate::reduction::reduce;

/// The least k ≥ 1 with aᵏ ≡ 1 (mod m), or `None` unless gcd(a, m) = 1. It [factors](factor) m and φ(m).
///
/// # Panics
/// If `m` < 1.
///
/// ```
/// assert_eq!(porism_core::modular::order(&2, &7), Some(3));
/// ```
pub fn order<T: Integer>(a: &T, m: &T) -> Option<T> {
    (gcd(&reduce(a, m), m) == T::one()).then(|| order_dividing(a, totient(m), m))
}

/// The order of `a`, given that it divides `k`.
pub(super) fn order_dividing<T: Integer>(a: &T, mut k: T, m: &T) -> T {
    for (p, exponent) in factor(&k) {
        for _ in 0..exponent {
            let smaller = k.clone() / &p;
            if pow_mod(a, &smaller, m) != T::one() {
                break;
            }
            k = smaller;
        }
    }
    k
}

/// The least number whose powers are all the units modulo m. There is one only for m = 2, 4, pᵏ and 2pᵏ, with an
/// odd prime p. It [factors](factor) m and φ(m).
///
/// # Panics
/// If `m` < 2.
///
/// ```
/// use porism_core::modular::primitive_root;
/// assert_eq!(primitive_root(&7), Some(3));
/// assert_eq!(primitive_root(&8), None);
/// ```
pub fn primitive_root<T: Integer>(m: &T) -> Option<T> {
    assert!(*m > T::one(), "the modulus is less than 2");
    let is_cyclic = *m == T::small(4) || m.twos() < 2 && factor(&(m.clone() >> m.twos())).len() < 2;
    is_cyclic.then(|| {
        let units = totient(m);
        least_generator(&units, &units, m)
    })
}

/// In a cyclic group of `units` units, the least one that is not a p-th power for any prime p of `part`.
pub(super) fn least_generator<T: Integer>(part: &T, units: &T, m: &T) -> T {
    let primes = factor(part);
    let is_power = |g: &T, p: &T| pow_mod(g, &(units.clone() / p), m) == T::one();
    let mut g = T::one();
    while gcd(&g, m) != T::one() || primes.iter().any(|(p, _)| is_power(&g, p)) {
        g = g + T::one();
    }
    g
}
