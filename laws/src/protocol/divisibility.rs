//! Common divisors and multiples.

use porism_macros::protocol_operation as operation;

use crate::operation::{Range, Reply};
use crate::{Int, Number, Operations};

/// The greatest common divisor, never negative.
#[operation(
    bounded,
    fits = |range| gcd_fits(range, a, b),
    names = "hcf gcf igcd greatest_common_divisor greatest_common_factor highest_common_factor",
    words = "euclid euclidean euclidean_algorithm euclids_algorithm",
    guesses = "stein pgcd ggt mcd"
)]
fn gcd(a: &Int, b: &Int) -> Int {
    a.gcd(b)
}

/// The least common multiple, never negative.
#[operation(
    bounded,
    fits = |range| lcm_fits(range, a, b),
    names = "ilcm least_common_multiple lowest_common_multiple",
    guesses = "ppcm kgv"
)]
fn lcm(a: &Int, b: &Int) -> Int {
    if a.is_zero() { Int::ZERO } else { (a / a.gcd(b) * b).abs() }
}

/// (g, x, y) with g = gcd(a, b) = xa + yb.
#[operation(
    bounded,
    fits = |range| gcd_fits(range, a, b),
    accepts = |(g, x, y)| g == a.gcd(b) && g == x * a + y * b,
    names = "xgcd exgcd ext_gcd gcd_ext gcdex igcdex extended_gcd gcd_extended extended_euclid extended_euclidean \
        extended_euclidean_algorithm ext_euclid euclid_extended euclid_ext",
    words = "bezout bezout_coefficients",
    guesses = "eea gcd euclid"
)]
pub(super) fn egcd(a: &Int, b: &Int) -> (Int, Int, Int) {
    let (mut upper, mut lower) = ((a.clone(), Int::ONE), (b.clone(), Int::ZERO));
    while !lower.0.is_zero() {
        let (q, r) = upper.0.div_rem(&lower.0);
        let next = (r, &upper.1 - q * &lower.1);
        upper = std::mem::replace(&mut lower, next);
    }
    let (g, x) = if upper.0.is_negative() { (-upper.0, -upper.1) } else { upper };
    let y = if b.is_zero() { Int::ZERO } else { (&g - &x * a) / b };
    (g, x, y)
}

impl<T: 'static> Operations<T> {
    /// As [`egcd`](Self::egcd), for an unsigned type: the coefficients are in a signed type of their own.
    pub fn egcd_signed<S: Number>(
        self,
        function: impl Fn(T, T) -> (T, S, S) + Send + Sync + 'static,
    ) -> Self {
        self.offer(&EGCD, move |request, import, export| {
            let (g, x, y) = function(import(&request.arguments[0]), import(&request.arguments[1]));
            Reply::Values(vec![export(g), x.into(), y.into()])
        })
    }
}

fn gcd_fits(range: &Range, a: &Int, b: &Int) -> bool {
    let bounds = |n: &Int| !n.is_zero() && range.holds_answer(&n.abs());
    bounds(a) || bounds(b) || range.holds_answer(&a.gcd(b))
}

pub(super) fn lcm_fits(range: &Range, a: &Int, b: &Int) -> bool {
    range.max.is_none() || range.holds_answer(&lcm(a, b))
}
