//! Quadratic integers by another representation than `core`'s, to judge it.

use super::Number;
use crate::Int;

/// The number (x + y√d)/2.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Surd {
    x: Int,
    y: Int,
    d: i32,
}

impl Surd {
    /// a + bω.
    pub(super) fn new(d: i32, a: &Int, b: &Int) -> Self {
        if is_halved(d) { Self { x: a * 2 - b, y: b.clone(), d } } else { Self { x: a * 2, y: b * 2, d } }
    }

    pub(super) fn of<const D: i32>(z: &Number<D>) -> Self {
        let (a, b) = z.coordinates();
        Self::new(D, &a.clone().into(), &b.clone().into())
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self { x: &self.x + &other.x, y: &self.y + &other.y, d: self.d }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let x = (&self.x * &other.x + &self.y * &other.y * self.d) / 2;
        Self { x, y: (&self.x * &other.y + &self.y * &other.x) / 2, d: self.d }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { y: -&self.y, ..self.clone() }
    }

    pub(super) fn norm(&self) -> Int {
        (self.x.pow(2) - self.y.pow(2) * self.d) / 4
    }

    /// The quotient, if it is an integer of the ring.
    pub(super) fn over(&self, divisor: &Self) -> Option<Self> {
        let norm = Some(divisor.norm()).filter(|norm| !norm.is_zero())?;
        let Self { x, y, d } = self.times(&divisor.conjugate());
        let is_exact = norm.divides(&x) && norm.divides(&y);
        let (x, y) = (x / &norm, y / &norm);
        (is_exact && x.is_odd() == y.is_odd() && (is_halved(d) || !x.is_odd())).then_some(Self { x, y, d })
    }

    /// The index, in the ring, of the ideal that `self` and `other` generate; 0 if both are zero.
    ///
    /// The ideal is the lattice spanned by z, zω, w and wω, and the index of a lattice is the gcd of the areas
    /// that pairs of its spanning vectors enclose.
    pub(super) fn index(&self, other: &Self) -> Int {
        let [one, omega] = [(1, 0), (0, 1)].map(|(a, b)| Self::new(self.d, &a.into(), &b.into()));
        let area = |u: &Self, v: &Self| &u.x * &v.y - &u.y * &v.x;
        let span = [self.clone(), self.times(&omega), other.clone(), other.times(&omega)];
        let areas = (0..4).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| area(&span[i], &span[j]));
        areas.fold(Int::ZERO, |g, area| g.gcd(&area)) / area(&one, &omega)
    }
}

fn is_halved(d: i32) -> bool {
    (d - 1) % 4 == 0
}
