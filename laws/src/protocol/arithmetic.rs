//! Sums, products, comparison and shifts.

use std::cmp::Ordering;

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::operation::Range;

/// a + b.
#[operation(words = "add", guesses = "plus addition")]
fn add(a: &Int, b: &Int) -> Int {
    a + b
}

/// a − b.
#[operation(words = "sub", guesses = "subtract minus")]
fn sub(a: &Int, b: &Int) -> Int {
    a - b
}

/// −a.
#[operation(words = "neg negate", guesses = "negative negated negation unary_minus")]
fn neg(a: &Int) -> Int {
    -a
}

/// |a|.
#[operation(words = "abs absolute_value", guesses = "absolute magnitude")]
fn abs(a: &Int) -> Int {
    a.abs()
}

/// a·b.
#[operation(words = "mul karatsuba", guesses = "multiply mult times multiplication")]
fn mul(a: &Int, b: &Int) -> Int {
    a * b
}

/// a².
#[operation(words = "square", guesses = "sqr")]
fn square(a: &Int) -> Int {
    a * a
}

/// How a compares with b.
#[operation(name = "cmp", words = "cmp", guesses = "compare")]
fn compare(a: &Int, b: &Int) -> Ordering {
    a.cmp(b)
}

/// a·2ᵏ. A bounded type is not asked to shift by its width or more.
#[operation(
    size = a.bits() + u64::from(k),
    fits = |range| is_within_width(range, k),
    guesses = "lshift shift_left left_shift"
)]
fn shl(a: &Int, k: u32) -> Int {
    a << k.into()
}

/// ⌊a/2ᵏ⌋. A bounded type is not asked to shift by its width or more.
#[operation(bounded, fits = |range| is_within_width(range, k), guesses = "rshift shift_right right_shift")]
fn shr(a: &Int, k: u32) -> Int {
    a >> k.into()
}

pub(super) fn is_within_width(range: &Range, places: u32) -> bool {
    range.bits().is_none_or(|width| u64::from(places) < width)
}
