//! Bits: those of two's complement, without end to the left.

use crate::inputs::recipes::binary;
use crate::prelude::*;
use crate::protocol::bits::{AND, BIT, BIT_LENGTH, COUNT_ONES, LOW_BITS, NOT, OR, TRAILING_ZEROS, XOR};

fn two_numbers() -> Inputs<(Int, Int)> {
    (integer(), integer())
        .bits(2048)
        .described("two integers, often negative at the end of a limb, or filling whole limbs between them")
        .shaped(binary::PAIRS)
}

/// Each bit of `a and b`, `a or b` and `a xor b` follows from the same bit of a and of b.
///
/// Source: the definition.
/// Catches: a carry of two's complement that needs one more limb, or a sign that is not extended.
#[law(over = two_numbers().costly(2))]
fn truth_table(subject: &Calculator, a: &Int, b: &Int) -> Check {
    subject.answers_each(&[&AND, &OR, &XOR], &[a, b])
}

/// Flipping every bit gives −a − 1.
///
/// Source: the definition.
/// Catches: the bits of the magnitude flipped, or a borrow that is lost.
#[law(over = integer().shaped(binary::BYTES))]
fn complement(subject: &Calculator, a: &Int) -> Check {
    if subject.offer(&NOT).is_some_and(|offer| !offer.range.contains(&-Int::ONE)) {
        return Err(Stop::lacks("negative numbers"));
    }
    claim_eq!(subject.not(a)? + a, -1, "the sum of a and its complement");
    Ok(())
}

/// De Morgan's law: the complement of `a and b` is the `or` of their complements.
///
/// Source: a standard result.
/// Catches: an `and` and an `or` that disagree about the bits of a negative number.
#[law(corollary, over = two_numbers().costly(2))]
fn de_morgan(subject: &Calculator, a: &Int, b: &Int) -> Check {
    // Natural numbers are complemented within their length, so that an unsigned type can take part.
    let ones = if a < 0 || b < 0 { -Int::ONE } else { Int::power_of_two(a.bits().max(b.bits())) - 1 };
    let (both, either) = (subject.and(a, b)?, subject.or(&(&ones - a), &(&ones - b))?);
    claim_eq!(&ones - &both, either, "the complement of {both}");
    Ok(())
}

/// a + b = (a xor b) + 2·(a and b): a sum is its digits and its carries.
///
/// Source: a standard result.
/// Catches: operands that are cut to a word, or taken by their magnitudes.
#[law(corollary, over = two_numbers().costly(2))]
fn digits_and_carries(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let (digits, carries) = (subject.xor(a, b)?, subject.and(a, b)?);
    claim_eq!(&digits + &carries * 2, a + b, "{digits} + 2·{carries}");
    Ok(())
}

/// Bit k of a is ⌊a/2ᵏ⌋ mod 2, and the bits below it make a mod 2ᵏ.
///
/// Source: the definition.
/// Catches: a mask that is longer than the number, or a negative number's bits below its lowest 1.
#[law(over = (integer().bits(2048), count(0..=2200)).described("an integer, and a place that is often just past its length").shaped(binary::PLACES))]
fn selection(subject: &Calculator, a: &Int, k: usize) -> Check {
    subject.answers_each(&[&BIT, &LOW_BITS], &[a, &k.into()])
}

/// The length of a ≥ 0, its ones and its trailing zeros are those of its binary numeral.
///
/// Source: the definition.
/// Catches: a length through a float's logarithm, or a count that stops after one word.
#[law(over = natural().shaped(binary::BYTES))]
fn counts(subject: &Calculator, a: &Int) -> Check {
    let ops = [&BIT_LENGTH, &COUNT_ONES, &TRAILING_ZEROS];
    subject.each(&ops, |op| {
        assume!(a > 0 || op != &TRAILING_ZEROS);
        subject.answers_each(&[op], &[a])
    })
}
