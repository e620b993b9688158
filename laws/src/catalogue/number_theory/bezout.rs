//! The extended gcd.

mod coefficients;

use crate::inputs::recipes::euclid;
use crate::prelude::*;

/// The gcd is an integer combination of its arguments: g = xa + yb.
///
/// Source: Stepanov; Backhouse and Ferreira.
/// Catches: coefficients that are swapped, or have the wrong sign.
#[law(over = (integer(), integer()).bits(16_384).shaped(euclid::PAIRS))]
fn identity(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let (g, x, y) = subject.egcd(a, b)?;
    claim_eq!(&x * a + &y * b, g, "{x}·{a} + {y}·{b}");
    // A combination that divides both is the gcd, so the reply is its own certificate.
    claim!(g.divides(a) && g.divides(b), "{g} is no common divisor of {a} and {b}");
    claim!(g >= 0, "{g} is negative");
    Ok(())
}

/// Unless a and b are both 0, their gcd is the least positive xa + yb, and no common divisor exceeds it.
///
/// Source: Stepanov.
/// Catches: an algorithm that stops one step early.
#[law(corollary, over = (related_pair().bits(320), between(-20..=20), between(-20..=20)).costly(2).map(|((a, b), u, v)| (a, b, u, v)))]
fn least_positive(subject: &Calculator, a: &Int, b: &Int, u: i64, v: i64) -> Check {
    assume!(a != 0 || b != 0);
    let (_, x, y) = subject.egcd(a, b)?;
    let (least, divisor) = (x * a + y * b, a.gcd(b));
    let other = (a * u as i32 + b * v as i32).abs();
    claim!(least >= divisor, "the common divisor {divisor} exceeds the combination {least}");
    for rival in [other, a.modulo(&least), b.modulo(&least)] {
        claim!(rival == 0 || rival >= least, "{rival} is a smaller positive combination than {least}");
    }
    Ok(())
}

/// c = xa + yb is solvable exactly when gcd(a, b) divides c: the ideal (a, b) is principal.
///
/// Source: Stepanov.
/// Catches: a gcd and coefficients that do not belong together.
#[law(corollary, over = (related_pair().bits(320), integer().bits(64)).costly(2).map(|((a, b), k)| (a, b, k)))]
fn ideal(subject: &Calculator, a: &Int, b: &Int, k: &Int) -> Check {
    let (g, x, y) = subject.egcd(a, b)?;
    claim!(k * &x * a + k * &y * b == k * &g, "the coefficients times {k} do not give {k}·{g}");
    for c in [a, b, &(a * k + b)] {
        claim!(g.divides(c), "{c} is a combination of {a} and {b}, and {g} does not divide it");
    }
    Ok(())
}
