//! The classic families of finite groups. Each takes time and space at least linear in its size.

use alloc::vec::Vec;

use super::finite::FiniteGroup;
use crate::algebra::{Monoid, Product, monoid};
use crate::gcd;
use crate::permutation::Permutation;

/// Z/n: the numbers `0..n` under addition modulo `n`.
///
/// ```
/// assert_eq!(porism_core::group::cyclic(12).subgroup(&[8]), [0, 4, 8]);
/// ```
///
/// # Panics
/// If `n` is zero.
pub fn cyclic(n: u32) -> FiniteGroup<impl Monoid<Element = u64>> {
    assert!(n != 0, "the modulus is zero");
    let n = u64::from(n);
    FiniteGroup { monoid: monoid(0, move |a, b| (a + b) % n), elements: (0..n).collect() }
}

/// The φ(m) numbers in `0..m` that are prime to `m`, under multiplication modulo `m`.
///
/// ```
/// assert_eq!(porism_core::group::units(12).elements(), [1, 5, 7, 11]);
/// ```
///
/// # Panics
/// If `m` is zero.
pub fn units(m: u32) -> FiniteGroup<impl Monoid<Element = u64>> {
    assert!(m != 0, "the modulus is zero");
    let m = u64::from(m);
    let elements = (0..m).filter(|&a| gcd::gcd(&a, &m) == 1).collect();
    FiniteGroup { monoid: monoid(1 % m, move |a, b| a * b % m), elements }
}

/// Sₙ: all n! permutations of `n` things.
///
/// ```
/// assert_eq!(porism_core::group::symmetric(4).size(), 24);
/// ```
pub fn symmetric(n: usize) -> FiniteGroup<Product<Permutation>> {
    permutations(n, Permutation::all(n))
}

/// Aₙ: the permutations of `n` things that are products of an even number of transpositions.
///
/// ```
/// assert_eq!(porism_core::group::alternating(4).size(), 12);
/// ```
pub fn alternating(n: usize) -> FiniteGroup<Product<Permutation>> {
    permutations(n, Permutation::all(n).filter(|p| p.transpositions().len().is_multiple_of(2)))
}

/// The 2n symmetries of a regular polygon, as permutations of its `n` corners.
///
/// ```
/// assert_eq!(porism_core::group::dihedral(5).size(), 10);
/// ```
///
/// # Panics
/// If `n` < 3.
pub fn dihedral(n: usize) -> FiniteGroup<Product<Permutation>> {
    assert!(n >= 3, "a polygon has at least 3 corners, not {n}");
    let symmetries = (0..n).flat_map(|turn| {
        let rotation: Vec<usize> = (turn..n).chain(0..turn).collect();
        let reflection = rotation.iter().rev().copied().collect();
        [rotation, reflection]
            .map(|images| Permutation::from_images(images).expect("each corner occurs once"))
    });
    permutations(n, symmetries)
}

fn permutations(n: usize, elements: impl Iterator<Item = Permutation>) -> FiniteGroup<Product<Permutation>> {
    let mut elements: Vec<_> = elements.collect();
    elements.sort();
    FiniteGroup { monoid: Product(Permutation::identity(n)), elements }
}
