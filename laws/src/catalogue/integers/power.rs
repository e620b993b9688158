//! Powers.

mod methods;

use crate::inputs::recipes::powers;
use crate::prelude::*;

/// A base, and an exponent up to `most` that keeps the power within `bits` bits.
fn base_and_exponent(bits: u64, most: usize) -> Inputs<(Int, u32)> {
    (integer().bits(bits / 2), count(0..=most))
        .described("a base and an exponent, often with the greatest power that fits")
        .shaped(powers::POWERS)
        .map(move |(a, n)| (a.clone(), n.min((bits / a.bits().max(1)) as usize) as u32))
}

/// aⁿ is the product of n factors a.
///
/// Source: the definition.
/// Catches: a last squaring that is not needed, and overflows.
#[law(over = base_and_exponent(20_000, 5000))]
fn definition(subject: &Calculator, a: &Int, n: u32) -> Check {
    claim!(subject.pow(a, n)? == a.pow(n), "the power is {}", a.pow(n));
    Ok(())
}

/// a⁰ = 1 and aⁿ⁺¹ = aⁿ·a.
///
/// Source: the definition; Bendersky, “Efficient integer exponentiation algorithms”.
/// Catches: a wrong start, or a wrong step for an odd exponent.
#[law(over = base_and_exponent(640, 300))]
fn recurrence(subject: &Calculator, a: &Int, n: u32) -> Check {
    let power = subject.pow(a, n)?;
    match n.checked_sub(1) {
        None => claim!(power == 1, "an empty product is 1"),
        Some(fewer) => {
            claim!(subject.pow(a, fewer)? * a == power, "one more factor should multiply it by {a}")
        }
    }
    Ok(())
}

/// aᵐ⁺ⁿ = aᵐ·aⁿ.
///
/// Source: a standard result.
/// Catches: a bit of the exponent that is dropped, or a window that is misread.
#[law(corollary, over = (base_and_exponent(640, 300), count(0..=300)).map(|((a, sum), m)| (a, m as u32 % (sum + 1), sum - m as u32 % (sum + 1))))]
fn sum_of_exponents(subject: &Calculator, a: &Int, m: u32, n: u32) -> Check {
    let (whole, first, second) = (subject.pow(a, m + n)?, subject.pow(a, m)?, subject.pow(a, n)?);
    claim_eq!(&first * &second, whole, "{first}·{second}");
    Ok(())
}

/// (aᵐ)ⁿ = aᵐⁿ.
///
/// Source: a standard result.
/// Catches: a short cut for some bases, such as powers of 2, that disagrees with the general case.
#[law(corollary, over = (base_and_exponent(640, 300), count(1..=12)).map(|((a, product), m)| (a, m as u32, product / m as u32)))]
fn product_of_exponents(subject: &Calculator, a: &Int, m: u32, n: u32) -> Check {
    claim!(subject.pow(&subject.pow(a, m)?, n)? == subject.pow(a, m * n)?, "the last two should be equal");
    Ok(())
}
