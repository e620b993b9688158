//! Products, powers and inverses modulo m.

mod residues;
mod squares;
mod units;

use crate::inputs::recipes::modular;
use crate::int::primes;
use crate::prelude::*;
use crate::protocol::modular::{INV_MOD, MUL_MOD, POW_MOD};

fn power_operands(bits: u64) -> Inputs<(Int, Int, Int)> {
    (positive().bits(bits), integer().bits(2 * bits), natural().bits(bits.min(1100)))
        .described(
            "a base, an exponent, and a modulus that is often even, a prime power or just under a limb",
        )
        .shaped(modular::POWERS)
        // The cost is the exponent's length times the square of the modulus's, so only one is long at a time.
        .map(|(m, a, n)| (a, &n >> n.bits().saturating_sub((1 << 17) / m.bits()), m))
}

/// pow_mod(a, n, m) ≡ aⁿ (mod m), for n ≥ 0 and m ≥ 1.
///
/// Source: the definition; Bendersky, “Efficient modular exponentiation algorithms”.
/// Catches: a lost carry in Montgomery's reduction, or an even modulus sent down that path.
#[law(over = power_operands(4096))]
fn power(subject: &Calculator, a: &Int, n: &Int, m: &Int) -> Check {
    let (answer, power) = (subject.pow_mod(a, n, m)?, a.pow_mod(n, m));
    claim!(answer.modulo(m) == power, "the power is {power} modulo {m}");
    Ok(())
}

/// Results modulo m lie in 0..m, so everything is 0 modulo 1.
///
/// Source: the definition.
/// Catches: a power that starts from 1 unreduced, a negative residue, or a missing last subtraction.
#[law(over = power_operands(640))]
fn least_residue(subject: &Calculator, a: &Int, n: &Int, m: &Int) -> Check {
    subject.each(&[&POW_MOD, &MUL_MOD, &INV_MOD], |op| {
        assume!(op != &INV_MOD || m >= 2 && a.gcd(m) == 1);
        let result = match op {
            _ if op == &POW_MOD => subject.pow_mod(a, n, m)?,
            _ if op == &MUL_MOD => subject.mul_mod(a, n, m)?,
            _ => subject.inv_mod(a, m)?.ok_or_else(Stop::unmet)?,
        };
        claim!(result >= 0 && result < *m, "{result} is not in 0..{m}");
        Ok(())
    })
}

/// mul_mod(a, b, m) ≡ ab (mod m), with no overflow for any m that the type holds.
///
/// Source: Bendersky, “Efficient modular exponentiation algorithms”, Modular multiplication (the congruence).
/// Catches: a product or a sum that overflows before it is reduced.
#[law(over = (positive(), integer(), integer()).into_inputs().shaped(modular::OPERANDS).map(|(m, a, b)| (a, b, m)))]
fn product(subject: &Calculator, a: &Int, b: &Int, m: &Int) -> Check {
    let (answer, product) = (subject.mul_mod(a, b, m)?, (a * b).modulo(m));
    claim!(answer.modulo(m) == product, "the product is {product} modulo {m}");
    Ok(())
}

/// aʲ⁺ᵏ ≡ aʲ·aᵏ (mod m).
///
/// Source: a standard result.
/// Catches: an exponent that is cut to a word, or a window that is misread.
#[law(corollary, over = (power_operands(320), natural().bits(320)).costly(4).map(|((a, sum, m), j)| (a, &j % (&sum + 1), &sum - j % (&sum + 1), m)))]
fn sum_of_exponents(subject: &Calculator, a: &Int, j: &Int, k: &Int, m: &Int) -> Check {
    let (whole, first, second) =
        (subject.pow_mod(a, &(j + k), m)?, subject.pow_mod(a, j, m)?, subject.pow_mod(a, k, m)?);
    claim!(m.divides(&(&first * &second - &whole)), "{first}·{second} is not {whole} modulo {m}");
    Ok(())
}

/// a has an inverse modulo m ≥ 2 exactly when gcd(a, m) = 1, and then a·x ≡ 1.
///
/// Source: Bendersky, “A group-theoretic proof of Euler’s theorem”, III; Stepanov, Problem 240 (for a prime).
/// Catches: an answer where there is no inverse, or a coefficient whose sign is lost.
#[law(over = (at_least(2), integer()).bits(8192).shaped(modular::INVERSES).map(|(m, a)| (a, m)))]
fn inverse(subject: &Calculator, a: &Int, m: &Int) -> Check {
    let inverse = subject.inv_mod(a, m)?;
    cover!(inverse.is_some(), "a unit");
    match inverse {
        Some(x) if (a * &x).modulo(m) == 1 => {}
        Some(x) if a.gcd(m) == 1 => claim!(false, "{a}·{x} is {} modulo {m}", (a * &x).modulo(m)),
        Some(_) => claim!(false, "there is no inverse: {a} and {m} share the factor {}", a.gcd(m)),
        None => claim!(a.gcd(m) != 1, "{a} and {m} are coprime, so there is an inverse"),
    }
    Ok(())
}

/// Modulo m ≥ 2 there are no zero divisors exactly when m is prime.
///
/// Source: a standard result.
/// Catches: a product that is a multiple of the modulus, and is not reduced to 0.
#[law(corollary, over = (at_least(2).bits(40), positive().bits(40), positive().bits(40)).costly(4))]
fn field(subject: &Calculator, m: &Int, x: &Int, y: &Int) -> Check {
    let least = primes::factors(m).ok_or_else(Stop::unmet)?.remove(0);
    let is_prime = least == m;
    let (a, b) = if is_prime { (x % (m - 1) + 1, y % (m - 1) + 1) } else { (m / &least, least) };
    claim!(
        (subject.mul_mod(&a, &b, m)? != 0) == is_prime,
        "{m} is {}",
        if is_prime { "prime" } else { "their product" }
    );
    Ok(())
}

/// Two congruences have a solution exactly when the residues agree modulo the moduli's gcd, and it meets both.
///
/// Source: a standard result.
/// Catches: moduli taken to be coprime, or an overflow on the way.
#[law(over = (positive(), positive(), integer(), integer()).bits(2048).shaped(modular::CONGRUENCES))]
fn chinese_remainder(subject: &Calculator, m1: &Int, m2: &Int, r1: &Int, r2: &Int) -> Check {
    let (solution, common) = (subject.crt(r1, m1, r2, m2)?, m1.gcd(m2));
    cover!(common > 1 && solution.is_some(), "a solution with moduli that share a factor");
    let Some(x) = solution else {
        claim!(
            !common.divides(&(r1 - r2)),
            "the residues agree modulo the gcd {common}, so there is a solution"
        );
        return Ok(());
    };
    for (r, m) in [(r1, m1), (r2, m2)] {
        claim!(m.divides(&(&x - r)), "{x} is not {r} modulo {m}");
    }
    Ok(())
}
