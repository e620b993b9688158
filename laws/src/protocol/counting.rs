//! Factorials and binomial coefficients.

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::operation::Range;

/// n!.
#[operation(
    searches,
    size = u64::from(n) * u64::from(n.max(4).ilog2() - 1),
    words = "fact",
    guesses = "fac"
)]
fn factorial(n: u32) -> Int {
    Int::factorial(n)
}

/// The number of ways to choose k of n things, which is 0 for k > n.
#[operation(
    needs = n >= 0 && k >= 0,
    bounded,
    searches,
    size = work(n, k),
    fits = |range| binomial_fits(range, n, k),
    names = "binomial_coefficient binomial_coeff binomial_coef binom bin_coeff ncr nck n_choose_k n_choose_r bincoef",
    words = "binomial choose comb combination combinations",
    guesses = "c cnk pascal combinatorial combi"
)]
fn binomial(n: &Int, k: &Int) -> Int {
    Int::binomial(n, k)
}

/// Many methods take n steps however short the answer is. A long row must not make them seem slow on a short one.
fn work(n: &Int, k: &Int) -> u64 {
    (Int::binomial_bits(n, k) / 2).max(n.to().unwrap_or(u64::MAX).min(16 * n.bits()))
}

fn binomial_fits(range: &Range, n: &Int, k: &Int) -> bool {
    let bits = Int::binomial_bits(n, k);
    bits <= 1 << 20 && range.max.as_ref().is_none_or(|max| bits <= 4 * max.bits() && binomial(n, k) <= *max)
}
