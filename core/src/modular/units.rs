//! The group of units.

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
    if gcd(&reduce(a, m), m) != T::one() {
        return None;
    }
    let mut k = totient(m);
    for (p, exponent) in factor(&k) {
        for _ in 0..exponent {
            let smaller = k.clone() / &p;
            if pow_mod(a, &smaller, m) != T::one() {
                break;
            }
            k = smaller;
        }
    }
    Some(k)
}
