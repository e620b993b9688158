//! Integer arithmetic in which overflow is a value.

use core::ops::{Add, Mul};

use crate::algebra::Semiring;
use crate::integer::Integer;

/// An integer, or `None` once any step towards it has overflowed. It lets an algorithm written for any
/// semiring report overflow.
#[derive(Clone, PartialEq)]
pub(crate) struct Checked<T>(pub(crate) Option<T>);

impl<T: Integer> Checked<T> {
    pub(crate) fn one() -> Self {
        Self(Some(T::one()))
    }
}

impl<T: Integer> Add for Checked<T> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.zip(other.0).and_then(|(a, b)| a.checked_add(&b)))
    }
}

impl<T: Integer> Mul for Checked<T> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0.zip(other.0).and_then(|(a, b)| a.checked_mul(&b)))
    }
}

impl<T: Integer> Semiring for Checked<T> {
    fn zero_like(&self) -> Self {
        Self(Some(T::zero()))
    }

    fn one_like(&self) -> Self {
        Self::one()
    }
}
