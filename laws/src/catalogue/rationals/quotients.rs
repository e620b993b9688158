//! Differences and quotients of fractions, and the integers beside one.

use crate::inputs::recipes::{division, fractions};
use crate::prelude::*;
use crate::protocol::fractions::{FRAC_CEIL, FRAC_DIV, FRAC_FLOOR, FRAC_SUB};

/// Differences and quotients of fractions are exact and reduced.
///
/// Source: a standard result.
/// Catches: a divisor's sign that stays below the line, or a negation that overflows.
#[law(area = "fraction", over = (integer(), nonzero(), integer(), nonzero()).bits(1024).costly(2).shaped(fractions::PAIRS))]
fn inverse_arithmetic(subject: &Calculator, p: &Int, q: &Int, r: &Int, s: &Int) -> Check {
    subject.each(&[&FRAC_SUB, &FRAC_DIV], |op| {
        assume!(op == &FRAC_SUB || r != 0);
        // The divisor is turned over in some cases, since the shapes are those that cancel in a product.
        let (r, s) = if op == &FRAC_DIV && s.is_odd() { (s, r) } else { (r, s) };
        subject.answers_each(&[op], &[p, q, r, s])
    })
}

/// The floor of a fraction is the greatest integer that is not above it, and its ceiling the least that is not below.
///
/// Source: the definition.
/// Catches: a negative fraction rounded towards 0, p − q + 1 that overflows, or a quotient through a float.
#[law(area = "fraction", over = (integer(), nonzero()).bits(2048).costly(2).shaped(division::PAIRS))]
fn rounding(subject: &Calculator, p: &Int, q: &Int) -> Check {
    subject.answers_each(&[&FRAC_FLOOR, &FRAC_CEIL], &[p, q])
}
