//! Discrete logarithms.

use alloc::collections::BTreeMap;

use super::arithmetic::{inv_mod, pow_mod};
use super::units::order_dividing;
use crate::gcd::gcd;
use crate::integer::Integer;
use crate::prime::{factor, totient};
use crate::reduction::{product, reduce};
use crate::root::isqrt;

/// The least x ≥ 0 with aˣ ≡ b (mod m), or `None` if there is none. `a` may share a factor with `m`.
///
/// It [factors](factor) m and φ(m). Then Pohlig and Hellman's method takes about √p steps, and as much memory,
/// for the largest prime p of the order of a.
///
/// # Panics
/// If `m` < 1.
///
/// ```
/// use porism_core::modular::discrete_log;
/// assert_eq!(discrete_log(&3, &6, &7), Some(3));
/// assert_eq!(discrete_log(&2, &4, &6), Some(2));
/// assert_eq!(discrete_log(&2, &3, &7), None);
/// ```
pub fn discrete_log<T: Integer>(a: &T, b: &T, m: &T) -> Option<T> {
    let (a, b) = (reduce(a, m), reduce(b, m));
    // The powers gather the primes that a shares with m, and from then on go round in a circle.
    let (mut x, mut power) = (T::zero(), reduce(&T::one(), m));
    let shared = loop {
        if power == b {
            return Some(x);
        }
        let (shared, next) = (gcd(&power, m), product(&power, &a, m));
        if gcd(&next, m) == shared {
            break shared;
        }
        (x, power) = (x + T::one(), next);
    };
    if !b.remainder(&shared).is_zero() {
        return None;
    }
    let rest = m.clone() / shared;
    let target = product(&b, &inv_mod(&power, &rest)?, &rest);
    Some(x + among_units(&a, &target, totient(&rest), &rest)?)
}

/// The least x with aˣ ≡ b, for a least residue b and a unit a whose order divides `period`.
pub(super) fn among_units<T: Integer>(a: &T, b: &T, period: T, m: &T) -> Option<T> {
    // x is found digit by digit, in the mixed radix of the order's primes. Throughout, `rest` is b/aˣ.
    let order = order_dividing(a, period, m);
    let (mut x, mut place, mut rest) = (T::zero(), T::one(), b.clone());
    let inverse = inv_mod(a, m)?;
    for (p, exponent) in factor(&order) {
        let base = pow_mod(a, &(order.clone() / &p), m);
        for _ in 0..exponent {
            let target = pow_mod(&rest, &(order.clone() / &place / &p), m);
            let term = by_baby_and_giant_steps(&base, target, &p, m)? * &place;
            rest = product(&rest, &pow_mod(&inverse, &term, m), m);
            (x, place) = (x + term, place * &p);
        }
    }
    (rest == reduce(&T::one(), m)).then_some(x)
}

/// Shanks's search for the least x with aˣ ≡ b, where a has this order.
fn by_baby_and_giant_steps<T: Integer>(a: &T, mut b: T, order: &T, m: &T) -> Option<T> {
    let stride = isqrt(order)?;
    let (mut exponents, mut power, mut x) = (BTreeMap::new(), T::one(), T::zero());
    while x < stride {
        let next = product(&power, a, m);
        exponents.insert(power, x.clone());
        (power, x) = (next, x + T::one());
    }
    let (giant_step, mut passed) = (inv_mod(&power, m)?, T::zero());
    loop {
        if let Some(x) = exponents.get(&b) {
            return Some(passed + x);
        }
        passed = passed.checked_add(&stride).filter(|passed| passed < order)?;
        b = product(&b, &giant_step, m);
    }
}
