//! An integral domain with a gcd: its own, or else Euclid's algorithm on its division.

use std::sync::Arc;

use super::algebra::{Algebra, Operations};
use super::term::{Term, equal};
use crate::inputs::Draw;
use crate::{Check, Stop, claim};

/// The subject of the `domain_gcd` and `domain_bezout` laws.
pub(crate) struct Domain(Arc<Algebra>);

impl Domain {
    pub(super) fn new(ring: Arc<Algebra>) -> Self {
        Self(ring)
    }

    /// The laws form longer products than the axioms do, so an overflow counts only within the subject's own gcd.
    pub(crate) fn for_all<const N: usize>(&self, draw: &Draw, law: impl Fn([Term; N]) -> Check) -> Check {
        self.0.search(draw, |expression| !is_gcd(expression), law)
    }

    /// A prime, as a term of the same case as `a`.
    pub(crate) fn prime<'a>(&self, a: Term<'a>) -> Result<Term<'a>, Stop> {
        Ok(a.with("p", self.operations().prime.clone().ok_or_else(|| Stop::lacks("a prime"))?))
    }

    pub(crate) fn gcd<'a>(&self, a: Term<'a>, b: Term<'a>) -> Result<Term<'a>, Stop> {
        let value = match self.operations() {
            Operations { gcd: Some(gcd), .. } => a.call("gcd", b, gcd),
            Operations { extended_gcd: Some(_), .. } => self.extended_gcd(a, b)?[0].value(),
            _ => euclid([a], [b])?[0].value(),
        };
        Ok(a.with(format!("gcd({}, {})", a.text(), b.text()), value))
    }

    /// The g, x and y of g = xa + yb.
    pub(crate) fn extended_gcd<'a>(&self, a: Term<'a>, b: Term<'a>) -> Result<[Term<'a>; 3], Stop> {
        let [g, x, y] = match self.operations() {
            Operations { extended_gcd: Some(extended), .. } => a.call("egcd", b, extended),
            Operations { div_rem: None, .. } => return Err(Stop::lacks("an extended gcd")),
            _ => euclid([a, a.one(), a.zero()], [b, a.zero(), a.one()])?.map(Term::value),
        };
        Ok([a.with("g", g), a.with("x", x), a.with("y", y)])
    }

    /// `a`/`divisor`, if there is such an element. A product confirms it.
    pub(crate) fn quotient<'a>(&self, a: Term<'a>, divisor: Term<'a>) -> Option<Term<'a>> {
        let value = match &self.operations().quotient {
            _ if divisor.is_zero() => a.zero().value(),
            Some(quotient) => a.call("div", divisor, quotient)?,
            None => a.div_rem(divisor).0.value(),
        };
        Some(a.with(format!("{}/{}", a.operand(), divisor.operand()), value)).filter(|&q| q * divisor == a)
    }

    /// `a`/`divisor`, or the law is broken.
    pub(crate) fn must_divide<'a>(&self, divisor: Term<'a>, a: Term<'a>) -> Result<Term<'a>, Stop> {
        self.quotient(a, divisor).ok_or_else(|| Stop::broken(format!("{divisor} does not divide {a}")))
    }

    pub(crate) fn divides<'a>(&self, divisor: Term<'a>, a: Term<'a>) -> bool {
        self.quotient(a, divisor).is_some()
    }

    /// Breaks the law unless both sides are equal up to a unit.
    pub(crate) fn associates<'a>(&self, left: Term<'a>, right: Term<'a>) -> Check {
        claim!(
            self.divides(left, right) && self.divides(right, left),
            "{left} is no unit multiple of {right}"
        );
        Ok(())
    }

    /// Breaks the law unless two gcds are equal: exactly if the subject's are normal, and else up to a unit.
    pub(crate) fn same_gcd<'a>(&self, left: Term<'a>, right: Term<'a>) -> Check {
        if self.0.has_normal_gcd { equal("normalisation", left, right) } else { self.associates(left, right) }
    }

    fn operations(&self) -> &Operations {
        &self.0.operations
    }
}

/// Whether the expression is one call of a gcd, and nothing after it.
fn is_gcd(expression: &str) -> bool {
    let call = expression.strip_prefix('e').unwrap_or(expression).strip_prefix("gcd(");
    let mut depth = 1;
    let is_closing = |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    call.and_then(|call| Some(call.find(is_closing)? + 1 == call.len())).unwrap_or(false)
}

/// Euclid's algorithm on the first entries of two rows. Each step is done to the other entries too.
fn euclid<'a, const N: usize>(
    mut upper: [Term<'a>; N],
    mut lower: [Term<'a>; N],
) -> Result<[Term<'a>; N], Stop> {
    while !lower[0].is_zero() {
        let (q, r) = upper[0].div_rem(lower[0]);
        claim!(
            r.is_zero() || r.cmp_norm(lower[0]).is_lt(),
            "Euclid's algorithm need not end: a division by {} leaves {r}",
            lower[0]
        );
        let next =
            std::array::from_fn(|i| if i == 0 { r } else { r.with("x", (upper[i] - q * lower[i]).value()) });
        (upper, lower) = (lower, next);
    }
    Ok(upper)
}
