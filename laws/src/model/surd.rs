//! Quadratic integers.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use porism_core::algebra::Ring;
use porism_core::integer::Integer;
use porism_core::quadratic::Quadratic;

use crate::Int;

/// The number (x + y√d)/2.
#[derive(Clone, PartialEq)]
pub(crate) struct Surd {
    x: Int,
    y: Int,
    d: i32,
}

impl Surd {
    /// a + bω.
    pub(crate) fn new(d: i32, a: &Int, b: &Int) -> Self {
        if is_halved(d) { Self { x: a * 2 - b, y: b.clone(), d } } else { Self { x: a * 2, y: b * 2, d } }
    }

    pub(crate) fn of<T: Integer + Ring + Into<Int>, const D: i32>(z: &Quadratic<T, D>) -> Self {
        let (a, b) = z.coordinates();
        Self::new(D, &a.clone().into(), &b.clone().into())
    }

    pub(crate) fn to_core<const D: i32>(&self) -> Quadratic<i128, D> {
        let (a, b) =
            if is_halved(D) { ((&self.x + &self.y) / 2, self.y.clone()) } else { (&self.x / 2, &self.y / 2) };
        let [a, b] = [a, b].map(|n| n.to().expect("the coordinates are short"));
        Quadratic::new(a, b)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self { x: &self.x + &other.x, y: &self.y + &other.y, d: self.d }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let x = (&self.x * &other.x + &self.y * &other.y * self.d) / 2;
        Self { x, y: (&self.x * &other.y + &self.y * &other.x) / 2, d: self.d }
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self { y: -&self.y, ..self.clone() }
    }

    pub(crate) fn norm(&self) -> Int {
        (self.x.pow(2) - self.y.pow(2) * self.d) / 4
    }

    /// The quotient, if it is an integer of the ring.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let norm = Some(divisor.norm()).filter(|norm| !norm.is_zero())?;
        let Self { x, y, d } = self.times(&divisor.conjugate());
        let is_exact = norm.divides(&x) && norm.divides(&y);
        let (x, y) = (x / &norm, y / &norm);
        (is_exact && x.is_odd() == y.is_odd() && (is_halved(d) || !x.is_odd())).then_some(Self { x, y, d })
    }

    /// The quotient that leaves the remainder of least norm, and that remainder, for d < 0.
    pub(crate) fn div_rem(self, divisor: Self) -> (Self, Self) {
        let (norm, Self { x, y, d }) = (divisor.norm(), self.times(&divisor.conjugate()));
        let nearest_even =
            |n: &Int, offset: i32| (n + &norm * (1 - offset)).div_floor(&(&norm * 2)) * 2 + offset;
        let parities = 0..=i32::from(is_halved(d));
        let quotients =
            parities.map(|parity| Self { x: nearest_even(&x, parity), y: nearest_even(&y, parity), d });
        let divisions = quotients.map(|q| (q.clone(), self.clone() - q.times(&divisor)));
        divisions.min_by_key(|(_, r)| r.norm()).expect("there is a parity")
    }

    /// The index, in the ring, of the ideal that `self` and `other` generate; 0 if both are zero.
    ///
    /// The ideal is the lattice spanned by z, zω, w and wω, and the index of a lattice is the gcd of the areas
    /// that pairs of its spanning vectors enclose.
    pub(crate) fn index(&self, other: &Self) -> Int {
        let [one, omega] = [(1, 0), (0, 1)].map(|(a, b)| Self::new(self.d, &a.into(), &b.into()));
        let area = |u: &Self, v: &Self| &u.x * &v.y - &u.y * &v.x;
        let span = [self.clone(), self.times(&omega), other.clone(), other.times(&omega)];
        let areas = (0..4).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| area(&span[i], &span[j]));
        areas.fold(Int::ZERO, |g, area| g.gcd(&area)) / area(&one, &omega)
    }
}

impl Add for Surd {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.plus(&other)
    }
}

impl Neg for Surd {
    type Output = Self;

    fn neg(self) -> Self {
        Self { x: -self.x, y: -self.y, d: self.d }
    }
}

impl Sub for Surd {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.plus(&-other)
    }
}

impl Mul for Surd {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.times(&other)
    }
}

impl fmt::Debug for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { x, y, d } = self;
        if x.is_odd() { write!(f, "({x} + {y}√{d})/2") } else { write!(f, "{} + {}√{d}", x / 2, y / 2) }
    }
}

fn is_halved(d: i32) -> bool {
    (d - 1) % 4 == 0
}
