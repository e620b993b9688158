//! Numbers and their digits.

use crate::inputs::recipes::powers;
use crate::prelude::*;
use crate::protocol::radix::{FROM_RADIX, TO_RADIX};

/// Digits in a base from 2 to 36, evaluated by Horner's rule, give the number back; and parsing inverts printing.
///
/// Source: a standard result.
/// Catches: a chunk of zeros that is not padded, or a chunk that overflows its limb.
#[law(over = (integer().bits(40_000), count(2..=36)).into_inputs().shaped(powers::NUMERALS))]
fn horner(subject: &Calculator, a: &Int, base: usize) -> Check {
    let base = base as u32;
    subject.each(&[&TO_RADIX, &FROM_RADIX], |op| {
        if op == &FROM_RADIX {
            claim!(subject.from_radix(&a.to_radix(base), base)? == a, "those digits stand for {a}");
            return Ok(());
        }
        match Int::from_radix(&subject.to_radix(a, base)?, base) {
            Some(value) => claim!(value == a, "those digits stand for {value}"),
            None => claim!(false, "those are not digits in base {base}"),
        }
        Ok(())
    })
}
