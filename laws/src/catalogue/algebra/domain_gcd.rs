//! The `gcd` laws in any domain that has a gcd, where they hold up to a unit.

use crate::prelude::*;
use crate::structure::{Domain, Term, equal};

/// A gcd of polynomials or quadratic integers costs as much as many of machine integers.
pub(super) fn costly_draw() -> Inputs<Draw> {
    draw().costly(8)
}

/// In any domain, gcd(a, b) divides a and b.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: a loop that stops a step early, or a prime put back once too often.
#[law(over = costly_draw())]
fn common_divisor(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| {
        let g = subject.gcd(a * c, b * c);
        subject.must_divide(g, a * c)?;
        subject.must_divide(g, b * c).map(drop)
    })
}

/// In any domain, every common divisor divides the gcd: c | gcd(ac, bc).
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: shared powers of the smallest prime that are never put back.
#[law(over = costly_draw())]
fn greatest(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| subject.must_divide(c, subject.gcd(a * c, b * c)).map(drop))
}

/// In any domain, gcd(a, 0) and gcd(0, a) are a, up to a unit.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: stripping primes from zero for ever.
#[law(over = costly_draw())]
fn zero(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a]| {
        subject.associates(subject.gcd(a, a.zero()), a)?;
        subject.associates(subject.gcd(a.zero(), a), a)
    })
}

/// In any domain, gcd(a, a) is a, up to a unit.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a step that does not shrink operands of equal norm.
#[law(over = costly_draw())]
fn idempotent(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a]| subject.associates(subject.gcd(a, a), a))
}

/// In any domain, gcd(a, b) is gcd(b, a), up to a unit.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: taking the first operand to be the larger.
#[law(over = costly_draw())]
fn commutative(subject: &Domain, draw: &Draw) -> Check {
    subject
        .for_all(draw, |[a, b, c]| subject.associates(subject.gcd(a * c, b * c), subject.gcd(b * c, a * c)))
}

/// In any domain, gcd(gcd(a, b), c) is gcd(a, gcd(b, c)), up to a unit.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a factor that is found or lost according to the operands' sizes.
#[law(over = costly_draw())]
fn associative(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| {
        let (a, b, c) = (a * b, b * c, c * a);
        subject.associates(subject.gcd(subject.gcd(a, b), c), subject.gcd(a, subject.gcd(b, c)))
    })
}

/// In any domain, gcd(−a, b) = gcd(a, b) exactly, since a gcd is the normal one of its associates.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a result that is not made monic, or not turned into the first quadrant.
#[law(over = costly_draw())]
fn sign(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b]| equal("normalisation", subject.gcd(-a, b), subject.gcd(a, b)))
}

/// In any domain, gcd(a + cb, b) is gcd(a, b), up to a unit.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a remainder that is not congruent to its dividend.
#[law(over = costly_draw())]
fn shift(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| subject.associates(subject.gcd(a + c * b, b), subject.gcd(a, b)))
}

/// In any domain, gcd(ca, cb) is c·gcd(a, b), up to a unit.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a common factor that is divided out as if it were a unit.
#[law(over = costly_draw())]
fn scaling(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| subject.associates(subject.gcd(c * a, c * b), c * subject.gcd(a, b)))
}

/// In any domain, k | ap and k | bp exactly when k | gcd(a, b)·p.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a gcd with a factor too few or too many.
#[law(over = costly_draw())]
fn scaled_divisors(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c, d]| {
        let (a, b) = (a * c, b * c);
        let scaled = subject.gcd(a, b) * d;
        for k in [c * d, a * d, scaled] {
            let divides_both = subject.divides(k, a * d) && subject.divides(k, b * d);
            let side = if divides_both { "both products and not" } else { "not both products, and yet" };
            claim!(divides_both == subject.divides(k, scaled), "{k} divides {side} {scaled}");
        }
        Ok(())
    })
}

/// In any domain, gcd(ap, b) is gcd(a, b), up to a unit, when p is prime to b.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a multiplier of the step that leaks into the result.
#[law(over = costly_draw())]
fn coprime_factor(subject: &Domain, draw: &Draw) -> Check {
    subject
        .for_all(draw, |[a, b, c]| subject.associates(subject.gcd(a * prime_to(b, c), b), subject.gcd(a, b)))
}

/// Euclid's lemma in any domain: k | ab and gcd(k, a) = 1 give k | b.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: calling two elements coprime that are not.
#[law(over = costly_draw())]
fn euclids_lemma(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b]| {
        // With their gcd divided out, ab and a² are coprime, and the first divides b times the second.
        let g = subject.gcd(a * b, a * a);
        assume!(!g.is_zero());
        let (k, coprime) = (subject.must_divide(g, a * b)?, subject.must_divide(g, a * a)?);
        subject.associates(subject.gcd(k, coprime), a.one())?;
        subject.must_divide(k, b).map(drop)
    })
}

/// For a prime p of any domain, gcd(pa, pb) is p·gcd(a, b), and gcd(pa, b) is gcd(a, b) if p ∤ b, up to a unit.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: a miscount of the powers of the smallest prime.
#[law(over = costly_draw())]
fn stein_steps(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b]| {
        let (p, g) = (subject.prime(a), subject.gcd(a, b));
        subject.associates(subject.gcd(p * a, p * b), p * g)?;
        if subject.divides(p, b) { Ok(()) } else { subject.associates(subject.gcd(p * a, b), g) }
    })
}

/// bc + 1, which has no factor in common with b.
fn prime_to<'a>(b: Term<'a>, c: Term<'a>) -> Term<'a> {
    b * c + b.one()
}
