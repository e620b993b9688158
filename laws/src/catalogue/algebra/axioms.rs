//! The axioms of each algebraic structure. A law asks only what its structure adds to those beneath it.

use std::cmp::Ordering;

use crate::prelude::*;
use crate::structure::{Algebra, Claim, Term, equal};

/// A semigroup's operation is associative: (ab)c = a(bc).
///
/// Source: a standard result.
/// Catches: rounding or saturation, which make a sum depend on its brackets.
#[law(over = draw())]
fn semigroup(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::Semigroup)?;
    subject.for_all(draw, |[a, b, c]| equal("associativity", (a + b) + c, a + (b + c)))
}

/// A monoid has an identity: ea = ae = a.
///
/// Source: a standard result.
/// Catches: an empty value that is neutral on one side only.
#[law(over = draw())]
fn monoid(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::Monoid)?;
    subject.for_all(draw, |[a]| {
        equal("left identity", a.zero() + a, a)?;
        equal("right identity", a + a.zero(), a)
    })
}

/// In a group every element has an inverse, aa⁻¹ = a⁻¹a = e, which cancels it. So e⁻¹ = e and (a⁻¹)⁻¹ = a.
/// Subtraction adds the inverse.
///
/// Source: Stepanov, “Group”.
/// Catches: a negation that leaves −0 unreduced, or a subtraction with its operands swapped.
#[law(over = draw())]
#[expect(clippy::eq_op, reason = "a − a is the point")]
fn group(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::Group)?;
    subject.for_all(draw, |[a, b]| {
        equal("right inverse", a + -a, a.zero())?;
        equal("left inverse", -a + a, a.zero())?;
        equal("left cancellation", -a + (a + b), b)?;
        equal("right cancellation", (b + a) + -a, b)?;
        equal("the inverse of the identity", -a.zero(), a.zero())?;
        equal("the inverse of an inverse", -(-a), a)?;
        equal("subtraction of itself", a - a, a.zero())?;
        equal("subtraction", a - b, a + -b)
    })
}

/// An abelian operation commutes: ab = ba.
///
/// Source: Stepanov, “Kinds of group”.
/// Catches: a sum that drops the tail of its longer right operand.
#[law(over = draw())]
fn abelian(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::Abelian)?;
    subject.for_all(draw, |[a, b]| equal("commutativity", a + b, b + a))
}

/// A ring is a monoid under multiplication, which distributes over addition on both sides, and 0·a = a·0 = 0.
///
/// Source: Stepanov, “Rings”.
/// Catches: a product that loses a carry or a cross term.
#[law(over = draw())]
fn ring(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::Ring)?;
    subject.for_all(draw, |[a, b, c]| {
        let (zero, one) = (a.zero(), a.one());
        equal("left identity of multiplication", one * a, a)?;
        equal("right identity of multiplication", a * one, a)?;
        equal("associativity of multiplication", (a * b) * c, a * (b * c))?;
        equal("left distributivity", a * (b + c), a * b + a * c)?;
        equal("right distributivity", (a + b) * c, a * c + b * c)?;
        equal("annihilation", zero * a, zero)?;
        equal("annihilation", a * zero, zero)
    })
}

/// In a commutative ring, ab = ba.
///
/// Source: Stepanov, “Commutative Rings”.
/// Catches: a product that is wrong only when the left operand is the shorter.
#[law(over = draw())]
fn commutative_ring(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::CommutativeRing)?;
    subject.for_all(draw, |[a, b]| equal("commutativity of multiplication", a * b, b * a))
}

/// An integral domain has 1 ≠ 0 and no zero divisors: ab = 0 only if a = 0 or b = 0.
///
/// Source: Stepanov, “Integral Domain”.
/// Catches: a modulus that is not prime.
#[law(over = draw())]
fn integral_domain(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::IntegralDomain)?;
    subject.for_all(draw, |[a, b]| {
        claim!(!a.one().is_zero(), "1 = 0");
        assume!(!a.is_zero() && !b.is_zero());
        claim!(!(a * b).is_zero(), "they are zero divisors: {}", a * b);
        Ok(())
    })
}

/// In a field every element but 0 has a reciprocal, and division multiplies by it.
///
/// Source: Stepanov, “Fields”.
/// Catches: a division that truncates, or a reciprocal that loses its sign.
#[law(over = draw())]
fn field(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::Field)?;
    subject.for_all(draw, |[a, b]| {
        assume!(!b.is_zero());
        equal("the reciprocal", b * b.reciprocal(), b.one())?;
        equal("division", a / b, a * b.reciprocal())
    })
}

/// In a Euclidean domain a = qb + r with r = 0 or N(r) < N(b), and N(ab) ≥ N(a), for a, b ≠ 0.
///
/// Source: Stepanov, “Euclidean domain”.
/// Catches: a Gaussian quotient that is truncated rather than rounded, so that Euclid may never end.
#[law(over = draw())]
fn euclidean_domain(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::EuclideanDomain)?;
    subject.for_all(draw, |[a, b]| {
        assume!(!b.is_zero());
        let (q, r) = a.div_rem(b);
        equal(&format!("division into {q} and {r}"), q * b + r, a)?;
        claim!(r.is_zero() || r.cmp_norm(b).is_lt(), "{r} is too large: {}, while {}", r.norm(), b.norm());
        let ab = a * b;
        claim!(
            ab.is_zero() || ab.cmp_norm(a).is_ge(),
            "a product shrinks: {}, while {}",
            ab.norm(),
            a.norm()
        );
        Ok(())
    })
}

/// Comparison is total, antisymmetric and transitive, and agrees with equality and with subtraction.
///
/// Source: a standard result.
/// Catches: a NaN, a comparison within a tolerance, or one by a cross product that overflows.
#[law(over = draw())]
fn total_order(subject: &Algebra, draw: &Draw) -> Check {
    subject.claims(Claim::TotalOrder)?;
    subject.for_all(draw, |[a, b, c]| {
        let (order, reverse) = (compare(a, b)?, compare(b, a)?);
        claim!(
            order == reverse.reverse(),
            "antisymmetry fails: a to b is {order:?}, while b to a is {reverse:?}"
        );
        claim!(
            order.is_eq() == (a == b),
            "equality disagrees: a to b is {order:?}, while a == b is {}",
            a == b
        );
        if let Some(dissent) = a.dissent(b, order) {
            return Err(Stop::broken(format!("an operator disagrees: a to b is {order:?}, while {dissent}")));
        }
        for [x, y, z] in [[a, b, c], [b, c, a], [c, a, b], [c, b, a], [b, a, c], [a, c, b]] {
            let is_cycle = compare(x, y)?.is_le() && compare(y, z)?.is_le() && compare(x, z)?.is_gt();
            claim!(
                !is_cycle,
                "transitivity fails: {0} ≤ {1} ≤ {2}, while {0} > {2}",
                x.text(),
                y.text(),
                z.text()
            );
        }
        if subject.is(Claim::Group) {
            let sign = compare(a - b, a.zero())?;
            claim!(
                sign == order,
                "subtraction disagrees: a to b is {order:?}, while {} to zero is {sign:?}",
                a - b
            );
        }
        Ok(())
    })
}

fn compare<'a>(a: Term<'a>, b: Term<'a>) -> Result<Ordering, Stop> {
    a.compare(b).ok_or_else(|| Stop::broken(format!("totality fails: {a} and {b} do not compare")))
}
