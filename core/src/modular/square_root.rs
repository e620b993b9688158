//! Square roots modulo a prime.

use crate::algebra::semigroup;
use crate::integer::Integer;
use crate::jacobi::jacobi;
use crate::power::Method;
use crate::prime::is_prime;
use crate::reduction::{difference, product, reduce, sum};

/// The least x with x² ≡ a (mod p), or `None` if there is none. Cipolla's method takes O(log p)
/// multiplications, however many times 2 divides p − 1.
///
/// # Panics
/// Unless `p` is prime.
///
/// ```
/// use porism_core::modular::sqrt_mod;
/// assert_eq!(sqrt_mod(&10, &13), Some(6));
/// assert_eq!(sqrt_mod(&5, &13), None);
/// ```
pub fn sqrt_mod<T: Integer>(a: &T, p: &T) -> Option<T> {
    assert!(is_prime(p), "the modulus is not prime");
    let a = reduce(a, p);
    if a <= T::one() {
        return Some(a);
    }
    if jacobi(&a, p) != 1 {
        return None;
    }
    // About half of all t make d = t² − a a non-square. Then (t + √d)ᵖ⁺¹ = t² − d = a.
    let mut t = T::zero();
    let d = loop {
        let d = difference(&product(&t, &t, p), &a, p);
        if jacobi(&d, p) == -1 {
            break d;
        }
        t = t + T::one();
    };
    let dot = |a: &T, b: &T, c: &T, d: &T| sum(&product(a, b, p), &product(c, d, p), p);
    let field = semigroup(|(u, v): &(T, T), (x, y)| (dot(u, x, &product(v, y, p), &d), dot(u, y, v, x)));
    let (root, _) = Method::LeftToRight.in_semigroup(&field, &(t, T::one()), &((p.clone() >> 1) + T::one()));
    Some((p.clone() - &root).min(root))
}
