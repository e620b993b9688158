//! The `gcd` laws in any domain that has a gcd, where they hold up to a unit.

use crate::prelude::*;
use crate::structure::Domain;

/// A gcd of polynomials or quadratic integers costs as much as many of machine integers.
pub(super) fn costly_draw() -> Inputs<Draw> {
    draw().costly(8)
}

/// In a domain with a gcd, gcd(a, b) divides a and b.
///
/// Source: a standard result; Stepanov, “Euclidean Domain gcd” (the algorithm).
/// Catches: a loop that stops a step early, or a prime put back once too often.
#[law(over = costly_draw())]
fn common_divisor(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| {
        let g = subject.gcd(a * c, b * c)?;
        subject.must_divide(g, a * c)?;
        subject.must_divide(g, b * c).map(drop)
    })
}

/// In a domain with a gcd, every common divisor divides the gcd: c | gcd(ac, bc).
///
/// Source: a standard result; Stepanov, “Euclidean Domain gcd” (the algorithm).
/// Catches: shared powers of the smallest prime that are never put back.
#[law(over = costly_draw())]
fn greatest(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| subject.must_divide(c, subject.gcd(a * c, b * c)?).map(drop))
}

/// In a domain with a gcd, gcd(a, 0) and gcd(0, a) are a, up to a unit.
///
/// Source: a standard result; Backhouse and Ferreira, §2.1.1, equation 4 (for integers).
/// Catches: stripping primes from zero for ever.
#[law(over = costly_draw())]
fn zero(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a]| {
        subject.associates(subject.gcd(a, a.zero())?, a)?;
        subject.associates(subject.gcd(a.zero(), a)?, a)
    })
}

/// In a domain with a gcd, gcd(a, a) is a, up to a unit.
///
/// Source: a standard result; Backhouse and Ferreira, §2.1.1, equation 4 (for integers).
/// Catches: a step that does not shrink operands of equal norm.
#[law(over = costly_draw())]
fn idempotent(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a]| subject.associates(subject.gcd(a, a)?, a))
}

/// In a domain with a gcd, gcd(a, b) is gcd(b, a), up to a unit.
///
/// Source: a standard result; Backhouse and Ferreira, §2.1.1, equation 5 (for integers).
/// Catches: taking the first operand to be the larger.
#[law(over = costly_draw())]
fn commutative(subject: &Domain, draw: &Draw) -> Check {
    subject
        .for_all(draw, |[a, b, c]| subject.associates(subject.gcd(a * c, b * c)?, subject.gcd(b * c, a * c)?))
}

/// In a domain with a gcd, gcd(gcd(a, b), c) is gcd(a, gcd(b, c)), up to a unit.
///
/// Source: a standard result; Backhouse and Ferreira, §2.1.1, equation 6 (for integers).
/// Catches: a factor that is found or lost according to the operands' sizes.
#[law(over = costly_draw())]
fn associative(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| {
        let (a, b, c) = (a * b, b * c, c * a);
        subject.associates(subject.gcd(subject.gcd(a, b)?, c)?, subject.gcd(a, subject.gcd(b, c)?)?)
    })
}

/// In a domain with a gcd, gcd(−a, b) is gcd(a, b): up to a unit, and exactly where a gcd is made normal.
///
/// Source: a standard result.
/// Catches: a result that is not made monic, or not turned into the first quadrant.
#[law(over = costly_draw())]
fn sign(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b]| subject.same_gcd(subject.gcd(-a, b)?, subject.gcd(a, b)?))
}

/// In a domain with a gcd, gcd(a + cb, b) is gcd(a, b), up to a unit.
///
/// Source: a standard result; the lecture notes, Corollary 3.4 (for integers).
/// Catches: a remainder that is not congruent to its dividend.
#[law(over = costly_draw())]
fn shift(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| subject.associates(subject.gcd(a + c * b, b)?, subject.gcd(a, b)?))
}

/// In a domain with a gcd, gcd(ca, cb) is c·gcd(a, b), up to a unit.
///
/// Source: a standard result; Backhouse and Ferreira, §3.1, equation 14 (for integers).
/// Catches: a common factor that is divided out as if it were a unit.
#[law(over = costly_draw())]
fn scaling(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| subject.associates(subject.gcd(c * a, c * b)?, c * subject.gcd(a, b)?))
}

/// In a domain with a gcd, k | ap and k | bp exactly when k | gcd(a, b)·p.
///
/// Source: a standard result; Backhouse and Ferreira, §3.1, equation 11 (for integers).
/// Catches: a gcd with a factor too few or too many.
#[law(over = costly_draw())]
fn scaled_divisors(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c, d]| {
        let (a, b) = (a * c, b * c);
        let scaled = subject.gcd(a, b)? * d;
        for k in [c * d, a * d, scaled] {
            let divides_both = subject.divides(k, a * d) && subject.divides(k, b * d);
            let side = if divides_both { "both products and not" } else { "not both products, and yet" };
            claim!(divides_both == subject.divides(k, scaled), "{k} divides {side} {scaled}");
        }
        Ok(())
    })
}

/// In a domain with a gcd, gcd(ap, b) is gcd(a, b), up to a unit, when p is prime to b.
///
/// Source: a standard result; Backhouse and Ferreira, §3.1, equation 15 (for integers).
/// Catches: a multiplier of the step that leaks into the result.
#[law(over = costly_draw())]
fn coprime_factor(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| {
        // These are prime to each other whatever c is. Only the first way round is p 1 modulo b.
        let other = b * c + b.one();
        for (p, b) in [(other, b), (b, other)] {
            subject.associates(subject.gcd(a * p, b)?, subject.gcd(a, b)?)?;
        }
        Ok(())
    })
}

/// Euclid's lemma in a domain with a gcd: if k | ab then k | gcd(k, a)·b, so k | b when k and a are coprime.
///
/// Source: a standard result; Backhouse and Ferreira, §3.1, equation 12 (for integers).
/// Catches: calling two elements coprime that are not, or the reverse.
#[law(over = costly_draw())]
fn euclids_lemma(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| {
        // Here k is cb, which divides the product of ca and b.
        subject.must_divide(c * b, subject.gcd(c * b, c * a)? * b)?;
        subject.associates(subject.gcd(c, c * a + c.one())?, c.one())
    })
}

/// For a prime p of any domain, gcd(pa, pb) is p·gcd(a, b), and gcd(pa, b) is gcd(a, b) if p ∤ b, up to a unit.
///
/// Source: a standard result; Stepanov, “Generalized Stein’s algorithm” (which rests on it).
/// Catches: a miscount of the powers of the smallest prime.
#[law(over = costly_draw())]
fn stein_steps(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b]| {
        let (p, g) = (subject.prime(a)?, subject.gcd(a, b)?);
        subject.associates(subject.gcd(p * a, p * b)?, p * g)?;
        if subject.divides(p, b) { Ok(()) } else { subject.associates(subject.gcd(p * a, b)?, g) }
    })
}
