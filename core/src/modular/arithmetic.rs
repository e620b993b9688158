//! Sums, products, powers and inverses.

use crate::gcd::coefficients;
use crate::integer::{Integer, fit};
use crate::multiplication::{Montgomery, Multiplication, Plain};
use crate::reduction::{difference, product, reduce, sum};

/// (a + b) mod m.
///
/// # Panics
/// If `m` < 1.
///
/// ```
/// assert_eq!(porism_core::modular::add_mod(&250u8, &250, &251), 249);
/// ```
pub fn add_mod<T: Integer>(a: &T, b: &T, m: &T) -> T {
    sum(&reduce(a, m), &reduce(b, m), m)
}

/// (a − b) mod m.
///
/// # Panics
/// If `m` < 1.
///
/// ```
/// assert_eq!(porism_core::modular::sub_mod(&2u8, &5, &7), 4);
/// ```
pub fn sub_mod<T: Integer>(a: &T, b: &T, m: &T) -> T {
    difference(&reduce(a, m), &reduce(b, m), m)
}

/// −a mod m.
///
/// # Panics
/// If `m` < 1.
///
/// ```
/// assert_eq!(porism_core::modular::neg_mod(&2u8, &7), 5);
/// ```
pub fn neg_mod<T: Integer>(a: &T, m: &T) -> T {
    sub_mod(&T::zero(), a, m)
}

/// ab mod m.
///
/// # Panics
/// If `m` < 1.
///
/// ```
/// assert_eq!(porism_core::modular::mul_mod(&250u8, &250, &251), 1);
/// ```
pub fn mul_mod<T: Integer>(a: &T, b: &T, m: &T) -> T {
    product(&reduce(a, m), &reduce(b, m), m)
}

/// aⁿ mod m, in O(log n) modular multiplications. Modulo 1 even a⁰ is 0.
///
/// # Panics
/// If `m` < 1 or `n` < 0.
///
/// ```
/// assert_eq!(porism_core::modular::pow_mod(&-2, &5, &7), 3);
/// ```
pub fn pow_mod<T: Integer>(a: &T, n: &impl Integer, m: &T) -> T {
    assert!(!n.is_negative(), "the exponent is negative");
    let a = reduce(a, m);
    match (a.to_u64(), Montgomery::new(m)) {
        (Some(a), Some(form)) => T::from_double_word(form.leave(form.power(&form.enter(a), n)).into()),
        _ => Plain(m).power(&a, n),
    }
}

/// The x with ax ≡ 1 (mod m), or `None` unless gcd(a, m) = 1. It costs an extended gcd.
///
/// # Panics
/// If `m` < 1.
///
/// ```
/// use porism_core::modular::inv_mod;
/// assert_eq!(inv_mod(&3u8, &7), Some(5));
/// assert_eq!(inv_mod(&2u8, &4), None);
/// ```
pub fn inv_mod<T: Integer>(a: &T, m: &T) -> Option<T> {
    let (gcd, [x]) = coefficients(&reduce(a, m), m);
    let size: T = fit(x.magnitude());
    (gcd == T::one()).then(|| if x.is_negative() { m.clone() - size } else { size })
}
