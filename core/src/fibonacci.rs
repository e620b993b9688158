//! Fibonacci numbers: F(0) = 0, F(1) = 1 and F(n+2) = F(n+1) + F(n).
//!
//! The three methods work in any semiring, given its one. None forms a number above F(n), so none overflows
//! on the way to an answer that fits.

use alloc::vec::Vec;

use crate::algebra::{Product, Semiring};
use crate::checked::Checked;
use crate::integer::{Integer, Natural};
use crate::matrix::Matrix;
use crate::power::power;

/// F(n) as an integer, or `None` if it does not fit. It costs what [`by_doubling`] does.
///
/// ```
/// use porism_core::fibonacci::fibonacci;
/// assert_eq!(fibonacci::<u8>(13), Some(233));
/// assert_eq!(fibonacci::<u8>(14), None);
/// ```
pub fn fibonacci<T: Integer>(n: u64) -> Option<T> {
    by_doubling(&Checked::one(), n).0
}

/// F(n) by the recurrence, in n additions.
///
/// ```
/// assert_eq!(porism_core::fibonacci::by_addition(&1, 10), 55);
/// ```
pub fn by_addition<T: Semiring>(one: &T, n: u64) -> T {
    (0..n).fold(start(one), |pair, _| advance(pair)).1
}

/// F(n) as the corner of a power of the matrix with rows (1, 1) and (1, 0), in at most 2·log₂n products of
/// matrices.
///
/// ```
/// assert_eq!(porism_core::fibonacci::by_matrix(&1, 10), 55);
/// ```
pub fn by_matrix<T: Semiring>(one: &T, n: u64) -> T {
    let Some(exponent) = n.checked_sub(1) else { return one.zero_like() };
    let step = Matrix([[one.clone(), one.clone()], [one.clone(), one.zero_like()]]);
    let Matrix([[corner, _], _]) = power(&Product(step.one_like()), &step, &exponent);
    corner
}

/// F(n) from F(2k−1) = F(k−1)² + F(k)² and F(2k) = F(k)·(2F(k−1) + F(k)), in three multiplications for
/// each bit of n.
///
/// ```
/// assert_eq!(porism_core::fibonacci::by_doubling(&1, 10), 55);
/// ```
pub fn by_doubling<T: Semiring>(one: &T, n: u64) -> T {
    let step = |(a, b): (T, T), i| {
        let odd = a.clone() * a.clone() + b.clone() * b.clone();
        let doubled = (odd, b.clone() * (a.clone() + a + b));
        if n.bit(i) { advance(doubled) } else { doubled }
    };
    (0..n.bits()).rev().fold(start(one), step).1
}

/// Zeckendorf's representation: the indices, falling, of the Fibonacci numbers from F(2) on that sum to n, no two
/// of them neighbours. It takes O(log n) additions, and none overflows.
///
/// ```
/// // 100 = 89 + 8 + 3
/// assert_eq!(porism_core::fibonacci::zeckendorf(&100_u8), [11, 6, 4]);
/// ```
pub fn zeckendorf<T: Natural>(n: &T) -> Vec<u64> {
    let (mut before, mut term, mut index) = (T::one(), T::one(), 2);
    while let Some(next) = term.checked_add(&before).filter(|next| next <= n) {
        (before, term, index) = (term, next, index + 1);
    }
    let (mut rest, mut indices) = (n.clone(), Vec::new());
    for index in (2..=index).rev() {
        if let Some(less) = rest.checked_sub(&term) {
            rest = less;
            indices.push(index);
        }
        (before, term) = (term - before.clone(), before);
    }
    indices
}

/// (F(−1), F(0)). Looking back rather than ahead keeps F(n+1), which may not fit, out of the computation.
fn start<T: Semiring>(one: &T) -> (T, T) {
    (one.clone(), one.zero_like())
}

fn advance<T: Semiring>((a, b): (T, T)) -> (T, T) {
    (b.clone(), a + b)
}
