//! Powers in any semigroup, monoid or group. With `+` as the operation, this is Egyptian multiplication.
//!
//! ```
//! use porism_core::algebra::{Sum, semigroup};
//! use porism_core::power::{Method, pow, power};
//!
//! assert_eq!(pow(&3u8, &5), Some(243));
//! assert_eq!(power(&Sum(0), &59, &41), 59 * 41);
//! let join = semigroup(|a: &String, b| format!("{a}{b}"));
//! assert_eq!(Method::RightToLeft.in_semigroup(&join, &"ab".into(), &3), "ababab");
//! ```

use alloc::vec::Vec;
use core::iter::successors;

use crate::algebra::{Group, Monoid, Product, Semigroup};
use crate::checked::Checked;
use crate::integer::Integer;

/// aⁿ for integers, or `None` if it does not fit. 0⁰ is 1.
///
/// # Panics
/// If `n` is negative.
///
/// ```
/// use porism_core::power::pow;
/// assert_eq!(pow(&-2i8, &7), Some(-128));
/// assert_eq!(pow(&2i8, &7), None);
/// ```
pub fn pow<T: Integer>(a: &T, n: &impl Integer) -> Option<T> {
    power(&Product(Checked::one()), &Checked(Some(a.clone())), n).0
}

/// aⁿ in a monoid, by [`Method::LeftToRight`].
///
/// # Panics
/// If `n` is negative.
///
/// ```
/// use porism_core::{algebra::Product, power::power};
/// assert_eq!(power(&Product(1.0), &0.5, &3), 0.125);
/// ```
pub fn power<M: Monoid>(monoid: &M, a: &M::Element, n: &impl Integer) -> M::Element {
    Method::LeftToRight.in_monoid(monoid, a, n)
}

/// A way to compute aⁿ. None forms a power of a beyond the nth, so none overflows on the way to an answer
/// that fits.
///
/// The three binary methods take exactly ⌊log₂n⌋ + popcount(n) − 1 operations.
///
/// ```
/// use porism_core::{algebra::Sum, power::Method};
/// assert_eq!(Method::Window(4).in_group(&Sum(0), &7, &-100), -700);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The definition: n − 1 operations.
    Repeated,
    /// aⁿ = (a²)^⌊n/2⌋, times a if n is odd. The recursion is ⌊log₂n⌋ calls deep.
    Recursive,
    /// Squares a, and multiplies together the squares that the bits of n select.
    RightToLeft,
    /// Squares the result for each bit of n from the top, and multiplies by a where the bit is set.
    LeftToRight,
    /// Left to right in base 2ᵏ, for a width k from 1 to 16. If n has d digits, of which z are not zero and
    /// the largest is m, it takes (m − 1) + k(d − 1) + (z − 1) operations.
    Window(u8),
}

impl Method {
    /// aⁿ for n ≥ 1.
    ///
    /// # Panics
    /// If `n` < 1, or the width of a window is out of range.
    #[inline]
    pub fn in_semigroup<S: Semigroup, N: Integer>(self, s: &S, a: &S::Element, n: &N) -> S::Element {
        assert!(*n > N::zero(), "a power in a semigroup needs a positive exponent");
        match self {
            Self::Repeated => repeated(s, a, n),
            Self::Recursive => recursive(s, a, n.clone()),
            Self::RightToLeft => right_to_left(s, a, n),
            Self::LeftToRight => left_to_right(s, a, n),
            Self::Window(width) => window(s, a, n, width.into()),
        }
    }

    /// aⁿ for n ≥ 0.
    ///
    /// # Panics
    /// If `n` < 0, or the width of a window is out of range.
    #[inline]
    pub fn in_monoid<M: Monoid>(self, monoid: &M, a: &M::Element, n: &impl Integer) -> M::Element {
        assert!(!n.is_negative(), "a power in a monoid needs an exponent that is not negative");
        if n.is_zero() { monoid.identity() } else { self.in_semigroup(monoid, a, n) }
    }

    /// aⁿ for any n, with one inversion if n < 0.
    ///
    /// # Panics
    /// If the width of a window is out of range.
    pub fn in_group<G: Group>(self, group: &G, a: &G::Element, n: &impl Integer) -> G::Element {
        if n.is_negative() {
            self.in_monoid(group, &group.inverse(a), &n.magnitude())
        } else {
            self.in_monoid(group, a, n)
        }
    }
}

fn repeated<S: Semigroup, N: Integer>(s: &S, a: &S::Element, n: &N) -> S::Element {
    let (mut result, mut done) = (a.clone(), N::one());
    while done < *n {
        result = s.op(&result, a);
        done = done + N::one();
    }
    result
}

fn recursive<S: Semigroup, N: Integer>(s: &S, a: &S::Element, n: N) -> S::Element {
    if n == N::one() {
        return a.clone();
    }
    let odd = n.is_odd();
    let even_part = recursive(s, &s.op(a, a), n >> 1);
    if odd { s.op(&even_part, a) } else { even_part }
}

fn right_to_left<S: Semigroup>(s: &S, a: &S::Element, n: &impl Integer) -> S::Element {
    // Starting at the lowest set bit spares an identity, which a semigroup may lack.
    let mut square = (0..n.twos()).fold(a.clone(), |x, _| s.op(&x, &x));
    let mut result = square.clone();
    for i in n.twos() + 1..n.bits() {
        square = s.op(&square, &square);
        if n.bit(i) {
            result = s.op(&result, &square);
        }
    }
    result
}

fn left_to_right<S: Semigroup>(s: &S, a: &S::Element, n: &impl Integer) -> S::Element {
    (0..n.bits() - 1).rev().fold(a.clone(), |result, i| {
        let square = s.op(&result, &result);
        if n.bit(i) { s.op(&square, a) } else { square }
    })
}

fn window<S: Semigroup>(s: &S, a: &S::Element, n: &impl Integer, width: u64) -> S::Element {
    assert!((1..=16).contains(&width), "a window is from 1 to 16 bits wide");
    let digit = |place| (0..width).rev().fold(0, |d, i| 2 * d + usize::from(n.bit(place * width + i)));
    let top = (n.bits() - 1) / width;
    let largest = (0..=top).map(digit).fold(1, usize::max);
    let next = |(d, x): &(usize, S::Element)| (*d < largest).then(|| (d + 1, s.op(x, a)));
    let table: Vec<_> = successors(Some((1, a.clone())), next).map(|(_, x)| x).collect();

    (0..top).rev().fold(table[digit(top) - 1].clone(), |result, place| {
        let shifted = (0..width).fold(result, |x, _| s.op(&x, &x));
        match digit(place) {
            0 => shifted,
            d => s.op(&shifted, &table[d - 1]),
        }
    })
}
