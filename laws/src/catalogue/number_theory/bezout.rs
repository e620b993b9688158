//! The extended gcd.

mod coefficients;

use crate::inputs::recipes::euclid;
use crate::prelude::*;

/// The gcd is an integer combination of its arguments: g = xa + yb.
///
/// Source: Stepanov, “Bézout’s identity”; Backhouse and Ferreira, §3.2, equation 17; Bendersky, “The GCD and linear
/// combinations”.
/// Names: Bachet.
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
/// Source: Bendersky, “The GCD and linear combinations”; the lecture notes, Theorem 3.10.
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
/// Source: Backhouse and Ferreira, §3.2, equation 16; Bendersky, “The GCD and linear combinations”, Corollary;
/// Stepanov, “Bachet theorem”.
/// Names: Bachet.
/// Catches: a gcd and coefficients that do not belong together.
#[law(corollary, over = (related_pair().bits(320), integer().bits(64)).costly(2).map(|((a, b), k)| (a, b, k)))]
fn ideal(subject: &Calculator, a: &Int, b: &Int, k: &Int) -> Check {
    let ((g, x, y), divisor) = (subject.egcd(a, b)?, a.gcd(b));
    claim!(g >= 0, "{g} is negative");
    for c in [k, &(k * &divisor), &(a * k + b), &divisor] {
        if !g.divides(c) {
            // Only a common divisor of a and b that does not divide c shows that there is no solution.
            claim!(!divisor.divides(c), "{c} is a combination of {a} and {b}, and {g} does not divide it");
        } else if !g.is_zero() {
            let (u, v) = (c / &g * &x, c / &g * &y);
            claim!(&u * a + &v * b == c, "{g} divides {c}, and yet {u}·{a} + {v}·{b} is not {c}");
        }
    }
    Ok(())
}

/// a + kb and b have the same combinations as a and b: the least positive one of either pair is one of the other.
///
/// Source: the lecture notes, Lemma 3.9.
/// Catches: coefficients that go wrong in the first step, when one operand is much the longer.
#[law(corollary, over = (integer(), integer(), integer()).bits(320).costly(2).shaped(euclid::FACTORS))]
fn same_combinations(subject: &Calculator, a: &Int, b: &Int, k: &Int) -> Check {
    let shifted = a + k * b;
    let ((g, x, y), (h, u, v)) = (subject.egcd(a, b)?, subject.egcd(&shifted, b)?);
    claim_eq!(&x * &shifted + (&y - k * &x) * b, h, "{x}·{shifted} + ({y} − {k}·{x})·{b}");
    claim_eq!(&u * a + (&v + k * &u) * b, g, "{u}·{a} + ({v} + {k}·{u})·{b}");
    claim!(g >= 0 && g.divides(a) && g.divides(b), "{g} is not the least positive combination");
    Ok(())
}
