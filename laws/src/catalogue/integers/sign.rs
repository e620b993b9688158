//! Signs, and the rounding that depends on them.

use crate::inputs::recipes::{binary, division};
use crate::prelude::*;
use crate::protocol::arithmetic::{ABS, NEG};

/// a + (−a) = 0, and |a| is the greater of the two.
///
/// Source: the definition.
/// Catches: a zero that gets a sign, or a small form that cannot hold the negation of its least value.
#[law(area = "arithmetic", over = integer().shaped(binary::BYTES))]
fn negation(subject: &Calculator, a: &Int) -> Check {
    subject.answers_each(&[&NEG, &ABS], &[a])
}

/// ⌈a/b⌉ is the least integer that is not below a/b, for b ≠ 0.
///
/// Source: the definition.
/// Catches: (a + b − 1)/b, which overflows and is wrong for negatives, or a quotient through a float.
#[law(area = "division", over = (integer(), nonzero()).costly(2).shaped(division::PAIRS))]
fn ceiling(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let q = subject.div_ceil(a, b)?;
    let excess = (&q * b - a) * if b.is_negative() { -1 } else { 1 };
    claim!(excess >= 0, "{q} is below {a}/{b}");
    claim!(excess < b.abs(), "{} is not below {a}/{b} either", q - 1);
    Ok(())
}
