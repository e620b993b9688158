//! Integers to and from binary floats.

use crate::inputs::recipes::binary;
use crate::prelude::*;
use crate::protocol::floats::{TO_F32, TO_F64};

/// An integer becomes the nearest float, and of two that are as near, the one whose last bit is 0. There is none
/// where that would be infinite.
///
/// Source: the definition.
/// Catches: a far low bit that should break a tie and is lost, or a sum of limbs that rounds twice.
#[law(over = integer().bits(1100).described("an integer, often one bit off a tie between two floats").shaped(binary::FLOATS))]
fn nearest(subject: &Calculator, a: &Int) -> Check {
    subject.answers_each(&[&TO_F64, &TO_F32], &[a])
}

/// A double that is an integer becomes exactly that integer.
///
/// Source: the definition.
/// Catches: a way through the shortest decimal form, or through a machine integer.
#[law(over = integer().bits(1024).described("an integer, cut to the 53 bits of a double").map(leading_bits))]
fn exact(subject: &Calculator, a: &Int) -> Check {
    let x = a.to_double().ok_or_else(Stop::unmet)?;
    claim!(subject.from_f64(x)? == a, "that double is exactly {a}");
    Ok(())
}

fn leading_bits(a: Int) -> Int {
    let unit = Int::power_of_two(a.bits().saturating_sub(f64::MANTISSA_DIGITS.into()));
    a / &unit * unit
}
