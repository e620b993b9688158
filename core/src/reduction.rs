//! Least residues, and the three operations on them. None overflows.

use crate::integer::Integer;

/// The least residue of `a`. Every public function meets its modulus here first.
#[inline]
pub(crate) fn reduce<T: Integer>(a: &T, m: &T) -> T {
    assert!(*m > T::zero(), "the modulus is not positive");
    let r = a.remainder(m);
    if r.is_negative() { r + m } else { r }
}

#[inline]
pub(crate) fn sum<T: Integer>(a: &T, b: &T, m: &T) -> T {
    difference(a, &(m.clone() - b), m)
}

#[inline]
pub(crate) fn difference<T: Integer>(a: &T, b: &T, m: &T) -> T {
    if a < b { m.clone() - b + a } else { a.clone() - b }
}

#[inline]
pub(crate) fn product<T: Integer>(a: &T, b: &T, m: &T) -> T {
    a.mul_div_rem(b, m).1
}
