//! The least common multiple.

use crate::prelude::*;

/// gcd(a, b)·lcm(a, b) = |ab|, and lcm(a, 0) = 0.
///
/// Source: a standard result.
/// Catches: a division by gcd(0, 0), or a product that overflows on the way to an answer that fits.
#[law(over = related_pair())]
fn product(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let (multiple, g) = (subject.lcm(a, b)?, a.gcd(b));
    claim!(&g * &multiple == (a * b).abs(), "the gcd is {g}, and {g}·{multiple} is not |{a}·{b}|");
    claim!(g != 0 || multiple == 0, "the only multiple of 0 is 0");
    Ok(())
}
