//! What each method of evaluation costs.

use std::cell::Cell;
use std::ops::{Add, Mul};

use porism_core::algebra::Semiring;
use porism_core::polynomial::Polynomial;

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// The semiring of one element, which counts its multiplications and additions.
#[derive(Clone, Copy, PartialEq)]
struct Counter<'a>(&'a Cell<(usize, usize)>);

impl Counter<'_> {
    fn count(self, multiplications: usize, additions: usize) -> Self {
        self.0.update(|(m, a)| (m + multiplications, a + additions));
        self
    }
}

impl Mul for Counter<'_> {
    type Output = Self;

    fn mul(self, _: Self) -> Self {
        self.count(1, 0)
    }
}

impl Add for Counter<'_> {
    type Output = Self;

    fn add(self, _: Self) -> Self {
        self.count(0, 1)
    }
}

impl Semiring for Counter<'_> {
    fn zero_like(&self) -> Self {
        *self
    }

    fn one_like(&self) -> Self {
        *self
    }
}

/// At degree n, Horner's rule takes n multiplications and n additions. A running power takes 2n − 1
/// multiplications, and term by term n(n + 1)/2.
///
/// Source: Bendersky, “Horner’s rule: efficient evaluation of polynomials” (whose running power takes one product
/// more).
/// Catches: a sum that starts from zero, or a power that is made and never used.
#[law(area = "polynomial", over = count(0..=64))]
fn horner_count(n: usize) -> Check {
    let (f, counts) = (Polynomial::new(1..=n + 1), Cell::default());
    let x = Counter(&counts);
    f.horner(&x, |_| x);
    claim_eq!(tested(counts.take()), (n, n), "Horner's count of × and +");
    f.running_power(&x, |_| x);
    claim_eq!(counts.take(), ((2 * n).saturating_sub(1), n), "the running power's count of × and +");
    f.term_by_term(&x, |_| x);
    claim_eq!(counts.take(), (n * (n + 1) / 2, n), "the term-by-term count of × and +");
    Ok(())
}
