//! Euler's totient.

use super::prime::{easy_parts, easy_primes};
use crate::int::primes;
use crate::prelude::*;

/// φ(m) is the number of units modulo m ≥ 1.
///
/// Source: the definition.
/// Catches: φ(1) = 0, or a last prime factor that is forgotten.
#[law(over = positive().bits(9))]
fn counts_units(subject: &Calculator, m: &Int) -> Check {
    let answer = subject.totient(m)?;
    let units = (1..).map(Int::from).take_while(|k: &Int| k <= m).filter(|k| k.gcd(m) == 1).count();
    claim!(answer == Int::from(units), "there are {units} units");
    Ok(())
}

/// φ(∏pᵉ) = ∏pᵉ⁻¹(p − 1).
///
/// Source: a standard result.
/// Catches: a product through floats, or one that overflows before it divides.
#[law(over = easy_parts().costly(2))]
fn product_formula(subject: &Calculator, parts: &[Int]) -> Check {
    let factors = easy_primes(parts)?;
    let phi = primes::totient(&factors);
    claim!(subject.totient(&factors.iter().product())? == phi, "the primes {factors:?} give {phi}");
    Ok(())
}
