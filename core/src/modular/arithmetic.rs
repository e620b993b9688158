//! Sums, products, powers and inverses.

use core::hint::select_unpredictable;

use super::limbs;
use crate::gcd::coefficients;
use crate::integer::{Integer, fit};
use crate::multiplication::{Montgomery, Multiplication, word_inverse};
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
    match (a.to_u64(), m.to_u64()) {
        (Some(a), Some(m)) => T::from_double_word(modulo_word(a, n, m).into()),
        _ if n.is_zero() => T::one(),
        _ if m.is_odd() => {
            let count = m.bits().div_ceil(64);
            let form = match m.double_word() {
                // A machine type has no room for the whole shift.
                Some(_) => (0..2).fold(a, |form, _| product(&form, &(T::one() << 64), m)),
                None => (a << (64 * count)) % m,
            };
            T::from_limbs(&limbs::modulo_odd(&form.limbs(), &n.limbs(), &m.limbs(), count as usize))
        }
        _ => {
            let (odd, twos) = (m.clone() >> m.twos(), T::one() << m.twos());
            let by_odd = pow_mod(&a, n, &odd);
            let by_twos =
                T::from_limbs(&limbs::modulo_power_of_two(&a.limbs(), &n.limbs(), m.twos() as usize));
            let inverse = inv_mod(&odd, &twos).expect("an odd number is a unit");
            mul_mod(&sub_mod(&by_twos, &by_odd, &twos), &inverse, &twos) * odd + by_odd
        }
    }
}

/// Montgomery's form needs an odd modulus. Any twos get a power of their own, and the two are joined.
#[inline]
fn modulo_word(a: u64, n: &impl Integer, m: u64) -> u64 {
    let (odd, mask) = (m >> m.twos(), (1 << m.twos()) - 1);
    let form = Montgomery::new(&odd).expect("the twos are gone");
    let by_odd = form.leave(form.power(&form.enter(a), n));
    if mask == 0 {
        return by_odd;
    }
    // The order of an odd number divides the power of 2, and an even number's powers soon vanish.
    let exponent = n.to_u64().unwrap_or_else(|| n.limbs()[0] | 1 << 63);
    let period = (mask + 1).max(64);
    let (mut by_twos, mut square, mut rest) = (1_u64, a, exponent.min((exponent & (period - 1)) + period));
    while rest != 0 {
        by_twos = by_twos.wrapping_mul(select_unpredictable(rest.is_odd(), square, 1));
        (square, rest) = (square.wrapping_mul(square), rest / 2);
    }
    (by_twos.wrapping_sub(by_odd).wrapping_mul(word_inverse(odd)) & mask) * odd + by_odd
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
