//! The Baillie-PSW test: a strong test to base 2, then an extra strong Lucas test.

use core::hint::select_unpredictable;

use crate::integer::Integer;
use crate::jacobi::jacobi;
use crate::multiplication::Multiplication;
use crate::reduction::{difference, product, sum};
use crate::root::is_square;

/// Whether `n`, which has no prime factor below 128, passes both tests. `m` multiplies modulo `n`.
pub(super) fn passes<T: Integer>(m: &impl Multiplication<Element = T>, n: &T) -> bool {
    strong_to_base_two(m, n) && extra_strong_lucas(m, n)
}

/// With n − 1 = d·2ˢ and d odd, a prime has 2ᵈ ≡ 1, or −1 among that and its next s − 1 squares.
fn strong_to_base_two<T: Integer>(m: &impl Multiplication<Element = T>, n: &T) -> bool {
    let one = m.identity();
    let minus_one = n.clone() - &one;
    let s = (n.clone() - T::one()).twos();
    let mut x = m.power(&sum(&one, &one, n), &(n.clone() >> s));
    x == one
        || (0..s).any(|_| {
            let found = x == minus_one;
            x = m.op(&x, &x);
            found
        })
}

/// Take V(0) = 2, V(1) = P and V(k+1) = P·V(k) − V(k−1), for the least P ≥ 3 with (P² − 4 / n) = −1. With
/// n + 1 = d·2ˢ and d odd, a prime has V(d) ≡ ±2 and U(d) ≡ 0, or V(d·2ʳ) ≡ 0 for some r < s − 1.
fn extra_strong_lucas<T: Integer>(m: &impl Multiplication<Element = T>, n: &T) -> bool {
    let Some(p) = parameter(n) else { return false };
    let one = m.identity();
    let (two, p) = (sum(&one, &one, n), product(&p, &one, n));
    let double = |v: &T| difference(&m.op(v, v), &two, n);

    let half = (n.clone() >> 1) + T::one();
    let d = half.clone() >> half.twos();
    let (mut v, next) = (0..d.bits()).rev().fold((two.clone(), p.clone()), |(v, next), i| {
        let between = difference(&m.op(&v, &next), &p, n);
        let doubled = double(&select_unpredictable(d.bit(i), next, v));
        let choose = |a: &T, b: &T| select_unpredictable(d.bit(i), a.clone(), b.clone());
        (choose(&between, &doubled), choose(&doubled, &between))
    });
    // (P² − 4)·U(d) = 2V(d+1) − P·V(d).
    if (v == two || v == n.clone() - &two) && sum(&next, &next, n) == m.op(&p, &v) {
        return true;
    }
    (0..half.twos()).any(|_| {
        let found = v.is_zero();
        v = double(&v);
        found
    })
}

/// The least P ≥ 3 with (P² − 4 / n) = −1. Only a square has none.
fn parameter<T: Integer>(n: &T) -> Option<T> {
    let mut p = T::small(3);
    while jacobi(&difference(&product(&p, &p, n), &T::small(4), n), n) != -1 {
        // The root is taken late, because nearly every other number is done by then.
        if p == T::small(16) && is_square(n) {
            return None;
        }
        p = p + T::one();
    }
    Some(p)
}
