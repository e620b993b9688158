//! Division of magnitudes.
//!
//! Each algorithm asks whether a − b < b, never whether a < b + b, so that it forms nothing above a.

use core::ops::{Add, Div, Mul, Sub};

use crate::algebra::{Monoid, Product, Semiring, Sum};
use crate::integer::{Integer, Natural};
use crate::root::isqrt;

/// An ordered commutative monoid of magnitudes, written with +, in which the smaller can be taken from the
/// larger, and enough copies of any magnitude above the identity exceed any other.
///
/// [`Sum`] is one. So is [`Product`] on the numbers from 1 up, exactly for fractions, and for integers with
/// each difference rounded down, which leaves every quotient right.
///
/// ```
/// use porism_core::algebra::{Product, Sum};
/// use porism_core::division::Archimedean;
///
/// assert_eq!(Sum(0).difference(&12, &3), 9);
/// assert_eq!(Product(1).difference(&12, &3), 4);
/// ```
pub trait Archimedean: Monoid<Element: PartialOrd> {
    /// a − b, for a ≥ b.
    fn difference(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
}

/// Magnitudes whose doubling can be undone.
///
/// ```
/// use porism_core::{algebra::Product, division::Halvable};
/// assert_eq!(Product(1).half(&81), 9);
/// ```
pub trait Halvable: Archimedean {
    /// The b with b + b = a, given that there is one.
    fn half(&self, a: &Self::Element) -> Self::Element;
}

impl<T: Clone + PartialOrd + Add<Output = T> + Sub<Output = T>> Archimedean for Sum<T> {
    fn difference(&self, a: &T, b: &T) -> T {
        a.clone() - b.clone()
    }
}

impl<T: Semiring + PartialOrd + Sub<Output = T> + Div<Output = T>> Halvable for Sum<T> {
    fn half(&self, a: &T) -> T {
        a.clone() / (a.one_like() + a.one_like())
    }
}

impl<T: Clone + PartialOrd + Mul<Output = T> + Div<Output = T>> Archimedean for Product<T> {
    fn difference(&self, a: &T, b: &T) -> T {
        a.clone() / b.clone()
    }
}

impl<T: Integer> Halvable for Product<T> {
    fn half(&self, a: &T) -> T {
        isqrt(a).expect("a square is not negative")
    }
}

/// The quotient q and remainder of `a` by `b`, in q subtractions.
///
/// # Panics
/// Unless a ≥ 0 and b > 0, where 0 is the identity; or if the quotient does not fit `Q`.
///
/// ```
/// use porism_core::{algebra::Sum, division::by_subtraction};
/// assert_eq!(by_subtraction(&Sum(0.0), &7.5, &2.0), (3u8, 1.5));
/// ```
pub fn by_subtraction<Q: Natural, M: Archimedean>(m: &M, a: &M::Element, b: &M::Element) -> (Q, M::Element) {
    check_operands(m, a, b);
    let (mut q, mut r) = (Q::zero(), a.clone());
    while r >= *b {
        r = m.difference(&r, b);
        q = sum(&q, &Q::one());
    }
    (q, r)
}

/// The quotient q and remainder of `a` by `b`, from those by 2b. For q ≥ 1 it takes 2⌊log₂q⌋ + popcount(q)
/// additions and subtractions, and the recursion is ⌊log₂q⌋ calls deep.
///
/// # Panics
/// Unless a ≥ 0 and b > 0, where 0 is the identity; or if the quotient does not fit `Q`.
///
/// ```
/// use porism_core::{algebra::Sum, division::by_doubling};
/// assert_eq!(by_doubling(&Sum(0u8), &255, &7), (36u8, 3));
/// ```
pub fn by_doubling<Q: Natural, M: Archimedean>(m: &M, a: &M::Element, b: &M::Element) -> (Q, M::Element) {
    check_operands(m, a, b);
    if a < b {
        return (Q::zero(), a.clone());
    }
    let rest = m.difference(a, b);
    if rest < *b {
        return (Q::one(), rest);
    }
    next_digit(m, by_doubling(m, a, &m.op(b, b)), b)
}

/// The quotient q and remainder of `a` by `b`: doubles b as far as a allows, then halves it back. For q ≥ 1
/// it takes 3⌊log₂q⌋ + popcount(q) additions, subtractions and halvings, in constant space.
///
/// # Panics
/// Unless a ≥ 0 and b > 0, where 0 is the identity; or if the quotient does not fit `Q`.
///
/// ```
/// use porism_core::{algebra::Sum, division::by_halving};
/// assert_eq!(by_halving(&Sum(0u8), &255, &7), (36u8, 3));
/// ```
pub fn by_halving<Q: Natural, M: Halvable>(m: &M, a: &M::Element, b: &M::Element) -> (Q, M::Element) {
    check_operands(m, a, b);
    if a < b {
        return (Q::zero(), a.clone());
    }
    let (_, mut multiple, rest) = largest_doubling::<Q, M>(m, a, b);
    let mut division = (Q::one(), rest);
    while multiple > *b {
        multiple = m.half(&multiple);
        division = next_digit(m, division, &multiple);
    }
    division
}

/// The quotient q and remainder of `a` by `b`, after Jon Brandt: takes away the largest doubling of b that a
/// allows, and starts again. It needs no halving, and constant space. Each binary digit 1 of q, at the place
/// worth 2ⁱ, takes 2i + 1 additions and subtractions.
///
/// # Panics
/// Unless a ≥ 0 and b > 0, where 0 is the identity; or if the quotient does not fit `Q`.
///
/// ```
/// use porism_core::{algebra::Sum, division::by_largest_doubling};
/// assert_eq!(by_largest_doubling(&Sum(0u8), &255, &7), (36u8, 3));
/// ```
pub fn by_largest_doubling<Q: Natural, M: Archimedean>(
    m: &M,
    a: &M::Element,
    b: &M::Element,
) -> (Q, M::Element) {
    check_operands(m, a, b);
    let (mut q, mut r) = (Q::zero(), a.clone());
    while r >= *b {
        let (count, _, rest) = largest_doubling(m, &r, b);
        (q, r) = (sum(&q, &count), rest);
    }
    (q, r)
}

/// For a ≥ b, the greatest 2ⁱ with 2ⁱb ≤ a; then 2ⁱb, and a − 2ⁱb.
fn largest_doubling<Q: Natural, M: Archimedean>(
    m: &M,
    a: &M::Element,
    b: &M::Element,
) -> (Q, M::Element, M::Element) {
    let (mut count, mut multiple, mut rest) = (Q::one(), b.clone(), m.difference(a, b));
    while rest >= multiple {
        (count, multiple) = (sum(&count, &count), m.op(&multiple, &multiple));
        rest = m.difference(a, &multiple);
    }
    (count, multiple, rest)
}

/// The quotient q and remainder of `a` by `b`, after Floyd and Knuth: climbs the multiples F(k)·b, which
/// subtraction alone can descend again. If F(k) ≤ q < F(k+1) with k ≥ 2, it takes 3k − 2 + z additions and
/// subtractions, where z is the fewest Fibonacci numbers that add up to q. The space is constant.
///
/// # Panics
/// Unless a ≥ 0 and b > 0, where 0 is the identity; or if the quotient does not fit `Q`.
///
/// ```
/// use porism_core::{algebra::Sum, division::by_fibonacci};
/// assert_eq!(by_fibonacci(&Sum(0u8), &255, &7), (36u8, 3));
/// ```
pub fn by_fibonacci<Q: Natural, M: Archimedean>(m: &M, a: &M::Element, b: &M::Element) -> (Q, M::Element) {
    check_operands(m, a, b);
    let (mut q, mut r) = (Q::zero(), a.clone());
    if a < b {
        return (q, r);
    }
    // Two consecutive multiples of b, each with its Fibonacci number.
    let (mut low, mut high) = ((Q::zero(), m.identity()), (Q::one(), b.clone()));
    while m.difference(a, &high.1) >= low.1 {
        let next = (sum(&low.0, &high.0), m.op(&low.1, &high.1));
        (low, high) = (high, next);
    }
    while !low.0.is_zero() {
        if r >= high.1 {
            (q, r) = (sum(&q, &high.0), m.difference(&r, &high.1));
        }
        let previous = (high.0 - &low.0, m.difference(&high.1, &low.1));
        (low, high) = (previous, low);
    }
    (q, r)
}

/// Turns a division by 2b into one by b.
fn next_digit<Q: Natural, M: Archimedean>(m: &M, (q, r): (Q, M::Element), b: &M::Element) -> (Q, M::Element) {
    let q = sum(&q, &q);
    if r < *b { (q, r) } else { (q + Q::one(), m.difference(&r, b)) }
}

pub(crate) fn sum<Q: Natural>(p: &Q, q: &Q) -> Q {
    p.checked_add(q).expect("the quotient does not fit the type")
}

pub(crate) fn check_operands<M: Archimedean>(m: &M, a: &M::Element, b: &M::Element) {
    let identity = m.identity();
    assert!(*a >= identity, "the dividend is below the identity");
    assert!(*b > identity, "the divisor is not above the identity");
}
