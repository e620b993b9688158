//! The `bezout` laws in any Euclidean domain.

use super::domain_gcd::costly_draw;
use crate::prelude::*;
use crate::structure::{Domain, equal};

/// Bézout's identity in a Euclidean domain: the extended gcd gives g = xa + yb, with g = gcd(a, b).
///
/// Source: Stepanov, “Bachet theorem”; Stepanov, “Extended gcd”.
/// Names: Bézout, Bachet.
/// Catches: a gcd that is made monic while its coefficients are not scaled with it.
#[law(over = costly_draw())]
fn identity(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c]| {
        let (a, b) = (a * c, b * c);
        let [g, x, y] = subject.extended_gcd(a, b)?;
        equal(&format!("the identity with {x} and {y}"), x * a + y * b, g)?;
        subject.must_divide(g, a)?;
        subject.must_divide(g, b)?;
        subject.same_gcd(g, subject.gcd(a, b)?)
    })
}

/// In a Euclidean domain the ideal (a, b) is principal: its members are exactly the multiples of gcd(a, b).
///
/// Source: Stepanov, “Linear combination ideal”; Stepanov, Problem 230; Stepanov, “Bachet theorem”.
/// Names: Bézout, Bachet.
/// Catches: a combination that is a multiple of the gcd, and not the gcd itself.
#[law(over = costly_draw())]
fn ideal(subject: &Domain, draw: &Draw) -> Check {
    subject.for_all(draw, |[a, b, c, d]| {
        let [g, x, y] = subject.extended_gcd(a, b)?;
        for member in [a, b, c * a + d * b] {
            subject.must_divide(g, member)?;
        }
        equal("solving for a multiple of g", (c * x) * a + (c * y) * b, c * g)
    })
}
