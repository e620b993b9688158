//! Euclid's algorithm, and three ways to extend it.
//!
//! The extensions stop at the last remainder that is not zero. The coefficients of the zero after it are
//! b/g and a/g up to sign, which a machine integer may not hold.

use super::bezout::Bezout;
use crate::algebra::{EuclideanDomain, Ring};
use crate::matrix::Matrix;

/// The gcd in a Euclidean domain. On integers with 0 < b ≤ a and b < F(k+2), it takes at most k divisions.
///
/// # Panics
/// If the gcd does not fit: on `MIN` with itself or with 0.
///
/// ```
/// assert_eq!(porism_core::gcd::euclid(&196, &-42), 14);
/// ```
pub fn euclid<T: EuclideanDomain>(a: &T, b: &T) -> T {
    euclid_traced(a, b, |_, _| {})
}

/// [`euclid`], showing `visit` the pair after each division.
///
/// ```
/// let mut pairs = vec![];
/// porism_core::gcd::euclid_traced(&196, &42, |&a, &b| pairs.push((a, b)));
/// assert_eq!(pairs, [(42, 28), (28, 14), (14, 0)]);
/// ```
pub fn euclid_traced<T: EuclideanDomain>(a: &T, b: &T, mut visit: impl FnMut(&T, &T)) -> T {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        let r = a.remainder(&b);
        (a, b) = (b, r);
        visit(&a, &b);
    }
    a.normalize()
}

/// The gcd and both coefficients, carried through Euclid's algorithm at two multiplications a step.
///
/// # Panics
/// If the gcd does not fit: on `MIN` with itself or with 0.
///
/// ```
/// use porism_core::gcd::{Bezout, extended_euclid};
/// assert_eq!(extended_euclid(&196, &42), Bezout { gcd: 14, x: -1, y: 5 });
/// ```
pub fn extended_euclid<T: EuclideanDomain + Ring>(a: &T, b: &T) -> Bezout<T> {
    let (zero, one) = (a.zero_like(), a.one_like());
    let (mut x, mut y) = ((one.clone(), zero.clone()), (zero, one));
    if b.is_zero() {
        return normalized(a.clone(), x.0, y.0);
    }
    let g = divide_through(a, b, |q, _, _| {
        advance(&mut x, q);
        advance(&mut y, q);
    });
    normalized(g, x.1, y.1)
}

/// [`extended_euclid`] at one multiplication a step: carries only x, and recovers y = (g − xa)/b at the end.
///
/// # Panics
/// If the gcd does not fit: on `MIN` with itself or with 0.
///
/// ```
/// use porism_core::gcd::{Bezout, extended_by_recovery};
/// assert_eq!(extended_by_recovery(&196, &42), Bezout { gcd: 14, x: -1, y: 5 });
/// ```
pub fn extended_by_recovery<T: EuclideanDomain + Ring>(a: &T, b: &T) -> Bezout<T> {
    let mut x = (a.one_like(), a.zero_like());
    if b.is_zero() {
        return normalized(a.clone(), x.0, x.1);
    }
    let g = divide_through(a, b, |q, _, _| advance(&mut x, q));
    recover(g, x.1, a, b)
}

/// [`extended_euclid`] as a product of matrices: a step with quotient q has the rows (0, 1) and (1, −q).
///
/// # Panics
/// If the gcd does not fit: on `MIN` with itself or with 0.
///
/// ```
/// use porism_core::gcd::{Bezout, extended_by_matrices};
/// assert_eq!(extended_by_matrices(&196, &42), Bezout { gcd: 14, x: -1, y: 5 });
/// ```
pub fn extended_by_matrices<T: EuclideanDomain + Ring>(a: &T, b: &T) -> Bezout<T> {
    extended_by_matrices_traced(a, b, |_, _, _| {})
}

/// [`extended_by_matrices`], showing `visit` the product so far and the pair to which it maps (a, b), after
/// each division that leaves a remainder.
///
/// ```
/// porism_core::gcd::extended_by_matrices_traced(&196, &42, |product, &c, &d| {
///     assert_eq!(product.apply(&[196, 42]), [c, d]);
/// });
/// ```
pub fn extended_by_matrices_traced<T: EuclideanDomain + Ring>(
    a: &T,
    b: &T,
    mut visit: impl FnMut(&Matrix<T, 2>, &T, &T),
) -> Bezout<T> {
    if b.is_zero() {
        return normalized(a.clone(), a.one_like(), a.zero_like());
    }
    let mut product = Matrix::scalar(a.one_like());
    let g = divide_through(a, b, |q, c, d| {
        product = Matrix([[q.zero_like(), q.one_like()], [q.one_like(), -q.clone()]]) * product.clone();
        visit(&product, c, d);
    });
    let Matrix([_, [x, y]]) = product;
    normalized(g, x, y)
}

/// Runs Euclid's algorithm for b ≠ 0, giving `step` the quotient and the new pair of each inexact division.
fn divide_through<T: EuclideanDomain>(a: &T, b: &T, mut step: impl FnMut(&T, &T, &T)) -> T {
    let (mut a, mut b) = (a.clone(), b.clone());
    loop {
        let (q, r) = a.div_rem(&b);
        if r.is_zero() {
            return b;
        }
        (a, b) = (b, r);
        step(&q, &a, &b);
    }
}

/// Does to a pair of coefficients what a division with quotient `q` does to the pair of remainders.
fn advance<T: Ring>(pair: &mut (T, T), q: &T) {
    *pair = (pair.1.clone(), pair.0.clone() - q.clone() * pair.1.clone());
}

pub(super) fn normalized<T: EuclideanDomain>(g: T, x: T, y: T) -> Bezout<T> {
    let unit = g.normalizing_unit();
    Bezout { gcd: g.normalize(), x: unit.clone() * x, y: unit * y }
}

/// Completes g ≡ xa (mod b) to Bézout's identity, for b ≠ 0.
pub(super) fn recover<T: EuclideanDomain + Ring>(g: T, x: T, a: &T, b: &T) -> Bezout<T> {
    let (x, gcd) = (g.normalizing_unit() * x, g.normalize());
    // xa may not fit a machine integer, but q and r do, and r − g is 0 or −|b|.
    let (q, r) = x.mul_div_rem(a, b);
    let y = -(q + (r - gcd.clone()).div_rem(b).0);
    Bezout { gcd, x, y }
}
