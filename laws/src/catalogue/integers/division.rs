//! Division with remainder, in its three conventions.

mod magnitudes;

use crate::inputs::recipes::{LONG, division};
use crate::prelude::*;
use crate::protocol::division::{CONVENTIONS, DIV_FLOOR, DIV_TRUNC};

fn dividend_and_divisor(bits: u64) -> Inputs<(Int, Int)> {
    (integer(), nonzero())
        .bits(bits)
        .described("a dividend and a nonzero divisor, often built from an extreme quotient and remainder")
        .shaped(division::PAIRS)
}

/// The quotient q and remainder r of a by b ≠ 0 have a = q·b + r and |r| < |b|.
///
/// Source: a standard result; Bendersky, “The well-ordering principle” (for b > 0).
/// Catches: a guessed quotient limb that is not corrected, or not added back.
#[law(over = dividend_and_divisor(LONG))]
fn identity(subject: &Calculator, a: &Int, b: &Int) -> Check {
    subject.each(CONVENTIONS, |op| {
        let (q, r) = subject.divide(op, a, b)?;
        claim_eq!(&q * b + &r, a, "{q}·{b} + {r}");
        claim!(r.abs() < b.abs(), "the remainder {r} is not smaller than the divisor");
        Ok(())
    })
}

/// A remainder is 0, or has the dividend's sign (truncating), the divisor's (flooring), or is positive (Euclidean).
///
/// Source: a standard result.
/// Catches: one convention offered as another.
#[law(over = dividend_and_divisor(320))]
fn remainder_sign(subject: &Calculator, a: &Int, b: &Int) -> Check {
    subject.each(CONVENTIONS, |op| {
        let (_, r) = subject.divide(op, a, b)?;
        let (model, sign) = match op {
            _ if op == &DIV_TRUNC => (a, "have the dividend's sign"),
            _ if op == &DIV_FLOOR => (b, "have the divisor's sign"),
            _ => (&Int::ONE, "be positive"),
        };
        claim!(r == 0 || r.is_negative() == model.is_negative(), "the remainder {r} should {sign}");
        Ok(())
    })
}

/// Dividing q·b + r by b gives back q and r, for q ≥ 0 and 0 ≤ r < b.
///
/// Source: a standard result.
/// Catches: a quotient with full or empty limbs, or a remainder just under the divisor.
#[law(corollary, over = (positive(), natural(), natural()).bits(16_384).shaped(division::TRIPLES).map(|(b, q, r)| (q, r % &b, b)))]
fn unique(subject: &Calculator, q: &Int, r: &Int, b: &Int) -> Check {
    subject.each(CONVENTIONS, |op| {
        claim!(
            subject.divide(op, &(q * b + r), b)? == (q.clone(), r.clone()),
            "the dividend is {q}·{b} + {r}"
        );
        Ok(())
    })
}
