//! Checked, wrapping, saturating and overflowing arithmetic.

use crate::inputs::recipes::{binary, powers};
use crate::operation::{Op, Request, Width};
use crate::prelude::*;
use crate::protocol::fixed_width::{DIFFERENCES, EXACT_SHIFTS, NEGATIONS, POWERS, PRODUCTS, SHIFTS, SUMS};

/// Asks in the subject's own type. A subject with no bound is asked in the narrowest that holds the operands.
fn in_its_width(subject: &Calculator, ops: &[Op], operands: &[&Int], count: Option<usize>) -> Check {
    let narrowest = || {
        let is_signed = operands.iter().any(|n| n.is_negative()) || !operands[0].is_odd();
        let bits =
            operands.iter().map(|n| if is_signed { n.signed_bits() } else { n.bits() }).fold(8, u64::max);
        Width { bits: bits.next_multiple_of(8) as u32, is_signed }
    };
    let arguments: Vec<_> = operands.iter().copied().cloned().chain(count.map(Int::from)).collect();
    subject.each(ops, |op| {
        let width =
            subject.offer(op).and_then(|offer| offer.width().or(offer.range.max.is_none().then(narrowest)));
        let width = width.ok_or_else(|| Stop::lacks("the range of a whole type"))?;
        assume!(operands.iter().all(|n| width.holds(n)));
        subject.answers(&Request::in_width(op, width, arguments.clone()))
    })
}

fn two_numbers() -> Inputs<(Int, Int)> {
    (integer(), integer())
        .described("two integers whose sum or product barely fits, or barely does not")
        .shaped(binary::OVERFLOWS)
        .costly(2)
}

fn number_and_shift() -> Inputs<(Int, usize)> {
    (integer(), count(0..=8200))
        .described("an integer, and a shift that barely loses a bit or is about the width")
        .shaped(binary::SHIFTS)
        .costly(2)
}

/// A sum overflows exactly when it does not fit. It then wraps modulo 2ʷ, or saturates at the nearer end.
///
/// Source: the definition.
/// Catches: a carry out of the top limb that is not reported, or saturation at the wrong end.
#[law(over = two_numbers())]
fn sum(subject: &Calculator, a: &Int, b: &Int) -> Check {
    in_its_width(subject, SUMS, &[a, b], None)
}

/// A difference overflows exactly when it does not fit. It then wraps modulo 2ʷ, or saturates at the nearer end.
///
/// Source: the definition.
/// Catches: a − b taken as a + (−b), where −b does not fit.
#[law(over = two_numbers())]
fn difference(subject: &Calculator, a: &Int, b: &Int) -> Check {
    in_its_width(subject, DIFFERENCES, &[a, b], None)
}

/// A product overflows exactly when it does not fit. It then wraps modulo 2ʷ, or saturates at the nearer end.
///
/// Source: the definition.
/// Catches: an excess in partial products that are never formed, or the least value taken for an overflow.
#[law(over = two_numbers())]
fn product(subject: &Calculator, a: &Int, b: &Int) -> Check {
    in_its_width(subject, PRODUCTS, &[a, b], None)
}

/// Negation overflows only at the least value of a signed type, and at all but 0 in an unsigned one.
///
/// Source: the definition.
/// Catches: a flag that is set for 0, or taken from the carry of adding 1.
#[law(over = integer().costly(4))]
fn negation(subject: &Calculator, a: &Int) -> Check {
    in_its_width(subject, NEGATIONS, &[a], None)
}

/// A power overflows exactly when it does not fit. It then wraps modulo 2ʷ, or saturates at the nearer end.
///
/// Source: the definition.
/// Catches: the overflow of a last squaring that is not needed, or the sign of a saturated power.
#[law(over = (integer(), count(0..=4200)).described("a base, and often the last exponent that fits").shaped(powers::POWERS).costly(4))]
fn power(subject: &Calculator, a: &Int, n: usize) -> Check {
    in_its_width(subject, POWERS, &[a], Some(n))?;
    in_its_width(subject, POWERS, &[a], Some(n + 1))
}

/// As in Rust's own types, a shift overflows exactly when its count is the width or more.
///
/// Source: the definition.
/// Catches: a shift by whole limbs, or by exactly the width.
#[law(over = number_and_shift())]
fn shift(subject: &Calculator, a: &Int, k: usize) -> Check {
    in_its_width(subject, SHIFTS, &[a], Some(k))
}

/// An exact shift overflows exactly when it loses a bit.
///
/// Source: the definition.
/// Catches: a lost limb that is not reported, or dropped zeros that are.
#[law(over = number_and_shift())]
fn exact_shift(subject: &Calculator, a: &Int, k: usize) -> Check {
    in_its_width(subject, EXACT_SHIFTS, &[a], Some(k))
}
