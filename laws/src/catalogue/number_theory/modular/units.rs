//! The group of units: the theorems of Fermat and Euler, and orders.

use crate::check::Cause;
use crate::int::primes;
use crate::operation::Op;
use crate::prelude::*;
use crate::protocol::modular::{ORDER, POW_MOD};
use crate::protocol::primes::{IS_PRIME, TOTIENT};

/// A totient or an order takes a factorisation, and an honest test of primality may take a search.
const SEARCHED_BITS: u64 = 32;

fn totient(m: &Int) -> Result<Int, Stop> {
    primes::factors(m).map(|factors| primes::totient(&factors)).ok_or_else(Stop::unmet)
}

/// Lagrange's argument for the unit a in the group of `size` units modulo m. The link that is `op` is the subject's.
fn derivation(subject: &Calculator, op: Op, a: &Int, m: &Int, size: &Int) -> Check {
    let power = |base: &Int, n: &Int| match op == &POW_MOD {
        true => subject.pow_mod(base, n, m).map(|power| power.modulo(m)),
        false => Ok(base.pow_mod(n, m)),
    };
    let (one, is_short) = (Int::ONE % m, m.bits() <= SEARCHED_BITS);
    if op != &POW_MOD && !is_short {
        return Err(Stop(Cause::Unfit));
    }
    let phi = if op == &TOTIENT { subject.totient(m)? } else { size.clone() };
    claim!(
        phi >= 1 && power(a, &phi)? == one,
        "{a} is one of {size} units modulo {m}, and its power {phi} should be 1"
    );
    claim!(phi == size, "there are {size} units modulo {m}");
    if !is_short || m == 1 {
        return Ok(());
    }
    let least = least_exponent(a, m, size)?;
    let order = match op == &ORDER {
        true => subject.order(a, m)?.ok_or_else(|| Stop::broken(format!("{a} is a unit modulo {m}")))?,
        false => least.clone(),
    };
    claim!(order >= 1 && order.divides(&phi), "the order {order} does not divide the group's size {phi}");
    claim!(order == least, "{a} has {least} different powers modulo {m}");
    let (identity, index) = (power(a, &order)?, &phi / &order);
    claim!(identity == one, "{order} is the order of {a} modulo {m}, so that power should be 1");
    claim!(power(&identity, &index)? == one, "({a}^{order})^{index} should be 1");
    Ok(())
}

/// The order of a, from an exponent that gives 1.
fn least_exponent(a: &Int, m: &Int, multiple: &Int) -> Result<Int, Stop> {
    let lower = |k: Int, p: Int| if a.pow_mod(&(&k / &p), m) == 1 { k / p } else { k };
    Ok(primes::factors(multiple).ok_or_else(Stop::unmet)?.into_iter().fold(multiple.clone(), lower))
}

/// Fermat's little theorem: a prime p has p − 1 units, so aᵖ⁻¹ = (a^order)^index ≡ 1 (mod p) unless p divides a. The
/// power, the primality, the totient and the order are each the subject's, where it has them; above 2³² only the power.
///
/// Source: Stepanov, “New Proof of Little Fermat Theorem”.
/// Names: Lagrange.
/// Catches: any slip in a long modular power, with no second power to compare it with.
#[law(corollary, area = "modular", over = (prime(), integer().bits(640)).costly(4))]
fn fermat(subject: &Calculator, p: &Int, a: &Int) -> Check {
    assume!(!p.divides(a));
    subject.each(&[&POW_MOD, &IS_PRIME, &TOTIENT, &ORDER], |op| {
        if op == &IS_PRIME && p.bits() <= SEARCHED_BITS {
            claim!(subject.is_prime(p)?, "{p} is prime");
        }
        derivation(subject, op, a, p, &(p - 1))
    })
}

/// Euler's theorem: there are φ(m) units modulo m, so a^φ(m) = (a^order)^index ≡ 1 when gcd(a, m) = 1. The power, the
/// totient, the order and whether φ(m) is m − 1 are each the subject's, where it has them; above 2³² only the power.
///
/// Source: Stepanov, “New Proof of Euler Theorem”; Bendersky, “A group-theoretic proof of Euler’s theorem”.
/// Names: Lagrange.
/// Catches: a modular power that is right only for prime or odd moduli.
#[law(corollary, area = "modular", over = (positive(), integer()).bits(48).costly(4))]
fn euler(subject: &Calculator, m: &Int, a: &Int) -> Check {
    assume!(a.gcd(m) == 1);
    let phi = totient(m)?;
    subject.each(&[&POW_MOD, &TOTIENT, &ORDER, &IS_PRIME], |op| {
        if op == &IS_PRIME && m.bits() <= SEARCHED_BITS {
            claim!(
                subject.is_prime(m)? == (phi == m - 1),
                "φ({m}) = {phi}, and it is m − 1 just for the primes"
            );
        }
        derivation(subject, op, a, m, &phi)
    })
}

/// The order of a unit modulo m is the least k ≥ 1 with aᵏ ≡ 1, and divides φ(m). Only units have one.
///
/// Source: Stepanov, “Order of an element”; Stepanov, “Corollary of Lagrange’s theorem”.
/// Names: Lagrange.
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
