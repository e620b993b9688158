//! Sums, products, comparisons and shifts. [`Int`] confirms each long product modulo word-sized primes.

use crate::inputs::recipes::{LONG, arithmetic};
use crate::prelude::*;

fn terms() -> Inputs<(Int, Int)> {
    (integer(), integer()).bits(8192).described("two integers, with long carries").shaped(arithmetic::SUMS)
}

/// Addition is exact.
///
/// Source: a standard result.
/// Catches: a carry that is lost after a run of full limbs.
#[law(over = terms())]
fn sum(subject: &Calculator, a: &Int, b: &Int) -> Check {
    claim!(subject.add(a, b)? - b == a, "the sum is {}", a + b);
    Ok(())
}

/// Subtraction is exact.
///
/// Source: a standard result.
/// Catches: a borrow that is lost after a run of zero limbs, or a wrong sign.
#[law(over = terms())]
fn difference(subject: &Calculator, a: &Int, b: &Int) -> Check {
    claim!(subject.sub(a, b)? + b == a, "the difference is {}", a - b);
    Ok(())
}

/// Multiplication is exact.
///
/// Source: a standard result.
/// Catches: a carry or a buffer's length in Karatsuba's or Toom's method, on lopsided operands.
#[law(over = (integer(), integer()).bits(LONG).described("two integers, balanced and lopsided").shaped(arithmetic::PRODUCTS))]
fn product(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let excess = subject.mul(a, b)? - a * b;
    claim!(excess == 0, "the product is {}, so that is off by {excess}", a * b);
    Ok(())
}

/// Squaring is exact.
///
/// Source: a standard result.
/// Catches: an overflow where the cross terms are doubled.
#[law(over = integer().bits(LONG).shaped(arithmetic::SQUARES))]
fn square(subject: &Calculator, a: &Int) -> Check {
    let excess = subject.square(a)? - a * a;
    claim!(excess == 0, "the square is {}, so that is off by {excess}", a * a);
    Ok(())
}

/// Comparison gives the sign of the difference.
///
/// Source: the definition.
/// Catches: magnitudes compared without their signs, or only by their top limbs.
#[law(over = terms())]
fn comparison(subject: &Calculator, a: &Int, b: &Int) -> Check {
    claim!(subject.compare(a, b)? == (a - b).cmp(&Int::ZERO), "the difference is {}", a - b);
    Ok(())
}

/// a ≪ k = a·2ᵏ and a ≫ k = ⌊a/2ᵏ⌋.
///
/// Source: the definition.
/// Catches: a shift by a whole number of limbs, or a negative number rounded towards 0.
#[law(over = (integer(), count(0..=4200)).into_inputs().shaped(arithmetic::SHIFTS))]
fn shift(subject: &Calculator, a: &Int, k: usize) -> Check {
    use crate::protocol::arithmetic::{SHL, SHR};
    let power = Int::from(2).pow(k as u32);
    subject.each(&[&SHL, &SHR], |op| {
        match op {
            _ if op == &SHL => {
                claim!(subject.shl(a, k as u32)? == a * &power, "{a}·{power} is {}", a * &power)
            }
            _ => claim!(
                subject.shr(a, k as u32)? == a.div_floor(&power),
                "⌊{a}/{power}⌋ is {}",
                a.div_floor(&power)
            ),
        }
        Ok(())
    })
}
