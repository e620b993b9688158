//! The group of units: the theorems of Fermat and Euler, and orders.

use crate::int::primes;
use crate::prelude::*;

fn totient(m: &Int) -> Result<Int, Stop> {
    primes::factors(m).map(|factors| primes::totient(&factors)).ok_or_else(Stop::unmet)
}

/// Fermat's little theorem: aᵖ⁻¹ ≡ 1 (mod p), for a prime p that does not divide a.
///
/// Source: Stepanov.
/// Catches: any slip in a long modular power, with no second power to compare it with.
#[law(corollary, area = "modular", over = (prime(), integer().bits(640)).costly(4))]
fn fermat(subject: &Calculator, p: &Int, a: &Int) -> Check {
    assume!(!p.divides(a));
    claim!(subject.pow_mod(a, &(p - 1), p)?.modulo(p) == 1, "{p} is prime, so it should be 1");
    Ok(())
}

/// Euler's theorem: a^φ(m) ≡ 1 (mod m), when gcd(a, m) = 1.
///
/// Source: Stepanov.
/// Catches: a modular power that is right only for prime or odd moduli.
#[law(corollary, area = "modular", over = (positive(), integer()).bits(48).costly(4))]
fn euler(subject: &Calculator, m: &Int, a: &Int) -> Check {
    assume!(a.gcd(m) == 1);
    let phi = totient(m)?;
    claim!(m.divides(&(subject.pow_mod(a, &phi, m)? - 1)), "φ({m}) = {phi}, so it should be 1");
    Ok(())
}

/// The order of a unit modulo m is the least k ≥ 1 with aᵏ ≡ 1, and divides φ(m). Only units have one.
///
/// Source: Stepanov.
/// Catches: a multiple of the order, as when a repeated prime is divided out only once.
#[law(area = "modular", over = (at_least(2), integer()).bits(40).costly(2))]
fn order(subject: &Calculator, m: &Int, a: &Int) -> Check {
    let Some(k) = subject.order(a, m)? else {
        claim!(a.gcd(m) != 1, "{a} is a unit modulo {m}");
        return Ok(());
    };
    claim!(k >= 1 && a.pow_mod(&k, m) == 1, "{a} to the power {k} is not 1 modulo {m}");
    claim!(k.divides(&totient(m)?), "{k} does not divide φ({m})");
    for p in primes::factors(&k).ok_or_else(Stop::unmet)? {
        claim!(a.pow_mod(&(&k / &p), m) != 1, "the exponent {} gives 1 already", &k / &p);
    }
    Ok(())
}
