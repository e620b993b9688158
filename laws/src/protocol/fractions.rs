//! Fractions, each as a numerator and a denominator.

use std::cmp::Ordering;

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::operation::Range;

/// p/q in lowest terms, with a positive denominator.
#[operation(needs = q != 0, names = "reduce_fraction simplify_fraction lowest_terms", guesses = "simplify reduce")]
pub(super) fn frac_reduce(p: &Int, q: &Int) -> (Int, Int) {
    let g = if q.is_negative() { -p.gcd(q) } else { p.gcd(q) };
    (p / &g, q / g)
}

/// p/q + r/s, in lowest terms.
#[operation(
    needs = q != 0 && s != 0,
    fits = |range| fractions_fit(range, [p, q, r, s]),
    names = "add_frac add_fraction add_fractions fraction_add"
)]
fn frac_add(p: &Int, q: &Int, r: &Int, s: &Int) -> (Int, Int) {
    frac_reduce(&(p * s + r * q), &(q * s))
}

/// p/q · r/s, in lowest terms.
#[operation(
    needs = q != 0 && s != 0,
    fits = |range| fractions_fit(range, [p, q, r, s]),
    names = "mul_frac mul_fractions multiply_fractions fraction_mul"
)]
fn frac_mul(p: &Int, q: &Int, r: &Int, s: &Int) -> (Int, Int) {
    frac_reduce(&(p * r), &(q * s))
}

/// p/q − r/s, in lowest terms.
#[operation(
    needs = q != 0 && s != 0,
    fits = |range| fractions_fit(range, [p, q, r, s]),
    names = "sub_frac sub_fractions subtract_fractions fraction_sub"
)]
fn frac_sub(p: &Int, q: &Int, r: &Int, s: &Int) -> (Int, Int) {
    frac_add(p, q, &-r, s)
}

/// p/q over r/s, in lowest terms.
#[operation(
    needs = q != 0 && r != 0 && s != 0,
    fits = |range| fractions_fit(range, [p, q, r, s]),
    names = "div_frac div_fractions divide_fractions fraction_div"
)]
fn frac_div(p: &Int, q: &Int, r: &Int, s: &Int) -> (Int, Int) {
    frac_mul(p, q, s, r)
}

/// ⌊p/q⌋.
#[operation(needs = q != 0, fits = |range| fractions_fit(range, [p, q, p, q]), names = "floor_fraction", guesses = "floor")]
fn frac_floor(p: &Int, q: &Int) -> Int {
    p.div_floor(q)
}

/// ⌈p/q⌉.
#[operation(needs = q != 0, fits = |range| fractions_fit(range, [p, q, p, q]), names = "ceil_fraction", guesses = "ceil ceiling")]
fn frac_ceil(p: &Int, q: &Int) -> Int {
    -frac_floor(&-p, q)
}

/// How p/q compares with r/s.
#[operation(
    needs = q != 0 && s != 0,
    fits = |range| fractions_fit(range, [p, q, r, s]),
    names = "cmp_frac compare_fractions fraction_cmp"
)]
fn frac_cmp(p: &Int, q: &Int, r: &Int, s: &Int) -> Ordering {
    ((p * s - r * q) * q * s).cmp(&Int::ZERO)
}

/// A fraction nearest to p/q with a denominator up to the bound.
#[operation(
    needs = q >= 1 && bound >= 1,
    bounded,
    searches,
    accepts = |(r, s)| s >= 1 && s <= *bound && !is_nearer(p, q, &frac_closest(p, q, bound), &(r, s)),
    names = "closest_fraction limit_denominator"
)]
fn frac_closest(p: &Int, q: &Int, bound: &Int) -> (Int, Int) {
    // It is the last convergent within the bound, or the last mediant on the way to the next.
    let (mut before, mut last) = ((Int::ZERO, Int::ONE), (Int::ONE, Int::ZERO));
    let (mut a, mut b) = (p.clone(), q.clone());
    while !b.is_zero() {
        let term = a.div_floor(&b);
        let step = |times: &Int| (&before.0 + times * &last.0, &before.1 + times * &last.1);
        let next = step(&term);
        if next.1 > *bound {
            let mediant = step(&((bound - &before.1) / &last.1));
            return if is_nearer(p, q, &mediant, &last) { mediant } else { last };
        }
        (a, b) = (b.clone(), a - term * b);
        before = std::mem::replace(&mut last, next);
    }
    last
}

fn is_nearer(p: &Int, q: &Int, (a, b): &(Int, Int), (c, d): &(Int, Int)) -> bool {
    (p * b - a * q).abs() * d < (p * d - c * q).abs() * b
}

/// A type that keeps its fractions reduced cannot even hold 1/MIN.
pub(super) fn fractions_fit(range: &Range, [p, q, r, s]: [&Int; 4]) -> bool {
    let fits = |p, q| <[Int; 2]>::from(frac_reduce(p, q)).iter().all(|n| range.holds_answer(n));
    *range == Range::ALL || fits(p, q) && fits(r, s)
}
