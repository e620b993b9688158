//! Roots of any degree, modulo any number.

use super::arithmetic::{inv_mod, pow_mod};
use super::chinese_remainder::crt;
use super::logarithm::among_units;
use super::units::least_generator;
use crate::gcd::gcd;
use crate::integer::Integer;
use crate::power::pow;
use crate::prime::factor;
use crate::reduction::{product, reduce};

/// Some x in 0..m with xᵏ ≡ a (mod m), or `None` if there is none.
///
/// It [factors](factor) m, and takes a [logarithm](super::discrete_log) in a group whose order has only primes
/// of k. So beyond the factors it is quick for any small k.
///
/// # Panics
/// If `m` < 1 or `k` < 1.
///
/// ```
/// use porism_core::modular::root_mod;
/// assert_eq!(root_mod(&3, &3, &10), Some(7));
/// assert_eq!(root_mod(&2, &3, &7), None);
/// ```
pub fn root_mod<T: Integer>(a: &T, k: &T, m: &T) -> Option<T> {
    assert!(*k > T::zero(), "the degree is not positive");
    let (mut x, mut solved) = (T::zero(), T::one());
    for (p, exponent) in factor(m) {
        let q = pow(&p, &exponent)?;
        x = crt(&x, &solved, &modulo_prime_power(reduce(a, &q), k, &p, q.clone())?, &q).ok()?;
        solved = solved * q;
    }
    Some(x)
}

/// A root of the least residue `a`, modulo a power q of the prime p.
fn modulo_prime_power<T: Integer>(mut a: T, k: &T, p: &T, mut q: T) -> Option<T> {
    if a.is_zero() {
        return Some(a);
    }
    // Each factor p of the root gives k of them to a.
    let mut multiple = T::one();
    while a.remainder(p).is_zero() {
        let taken = pow_mod(p, k, &q);
        if gcd(&a, &taken) != taken {
            return None;
        }
        (a, q, multiple) = (a / &taken, q / &taken, multiple * p);
    }
    Some(multiple * of_unit(&a, k, p, &q)?)
}

/// A root of the unit `a`, modulo a power q of the prime p.
fn of_unit<T: Integer>(a: &T, k: &T, p: &T, q: &T) -> Option<T> {
    // The group of units is the product of a part whose order is prime to k, and of the rest.
    let units = q.clone() - q.clone() / p;
    let mut coprime = units.clone();
    while gcd(&coprime, k) != T::one() {
        coprime = coprime.clone() / gcd(&coprime, k);
    }
    let rest = units.clone() / &coprime;

    // In the first part a root is a power, which leaves an error in the second.
    let guess = pow_mod(a, &inv_mod(k, &coprime)?, q);
    let error = product(a, &inv_mod(&pow_mod(&guess, k, q), q)?, q);
    // Modulo a power of 2 the units are ±5ʲ, and an even power hides the sign.
    let generator = if p.is_odd() { least_generator(&rest, &units, q) } else { T::small(5) };
    let generator = pow_mod(&generator, &coprime, q);
    let exponent = among_units(&pow_mod(&generator, k, q), &error, rest, q)?;
    Some(product(&guess, &pow_mod(&generator, &exponent, q), q))
}
