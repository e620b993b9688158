//! Divisibility, as a subject's remainders tell it.

use crate::inputs::recipes::euclid;
use crate::operation::Op;
use crate::prelude::*;
use crate::protocol::division::CONVENTIONS;

fn divides(subject: &Calculator, op: Op, k: &Int, n: &Int) -> Result<bool, Stop> {
    Ok(if k.is_zero() { n.is_zero() } else { subject.divide(op, n, k)?.1 == 0 })
}

/// Divisibility is reflexive and transitive, and antisymmetric on the naturals; 1 is least, and 0 greatest.
///
/// Source: Backhouse and Ferreira, §2.1.
/// Catches: an exact division that leaves the divisor as its remainder.
#[law(corollary, over = (natural(), natural(), natural()).bits(320).costly(4).shaped(euclid::FACTORS))]
fn partial_order(subject: &Calculator, a: &Int, x: &Int, y: &Int) -> Check {
    let (b, c) = (a * x, a * x * y);
    assume!(a != 0);
    subject.each(CONVENTIONS, |op| {
        for (k, n) in [(a, &c), (a, &b), (&b, &c), (a, a), (&Int::ONE, a), (a, &Int::ZERO)] {
            claim!(divides(subject, op, k, n)?, "{k} divides {n}");
        }
        claim!(
            divides(subject, op, &b, a)? == (b == a),
            "{a} and {b} divide each other only if they are equal"
        );
        Ok(())
    })
}

/// If k divides a and b, it divides xa + yb. If k divides b, it divides c exactly when it divides c + xb.
///
/// Source: Backhouse and Ferreira, §2.1, equation 1.
/// Catches: a remainder that depends on the size or sign of the quotient.
#[law(corollary, over = (nonzero(), integer(), integer(), integer(), between(-9..=9), between(-9..=9))
    .bits(320).costly(2).shaped(euclid::FACTORS).map(|(k, m, n, c, x, y)| (&k * m, &k * n, c, k, x as i32, y as i32)))]
fn combinations(subject: &Calculator, a: &Int, b: &Int, c: &Int, k: &Int, x: i32, y: i32) -> Check {
    subject.each(CONVENTIONS, |op| {
        claim!(
            divides(subject, op, k, &(a * x + b * y))?,
            "{k} divides {a} and {b}, and so {x}·{a} + {y}·{b}"
        );
        claim!(
            divides(subject, op, k, c)? == divides(subject, op, k, &(c + b * x))?,
            "they differ by a multiple of {k}"
        );
        Ok(())
    })
}
