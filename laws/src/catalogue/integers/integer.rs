//! `core`'s one interface to all integer types, and what its functions do where there is no answer to give.

mod exact;
mod refusals;

use num_bigint::{BigInt, BigUint};

use self::exact::{Exact, narrow};
use crate::catalogue::seam::tested;
use crate::prelude::*;

fn observers_of<T: Exact>(a: &Int, b: &Int) -> Check {
    let name = std::any::type_name::<T>();
    if let Some(magnitude) = narrow(&a.abs()) {
        claim_eq!(
            T::from_magnitude(b < 0, magnitude),
            narrow(&if b < 0 { -a.abs() } else { a.abs() }),
            "in {name}, ±a"
        );
    }
    claim_eq!(a.to().and_then(T::from_u64), a.to::<u64>().and(narrow(a)), "in {name}, a from a word");
    let Some(x) = narrow::<T>(a) else { return Ok(()) };
    claim_eq!(
        (x.to_u64(), x.magnitude().into()),
        (a.to(), a.abs()),
        "in {name}, a as a word and a magnitude"
    );
    claim_eq!(
        (x.is_zero(), x.is_negative(), x.is_odd()),
        (a == 0, a < 0, a.is_odd()),
        "in {name}, a's signs"
    );
    claim_eq!(tested(x.bits()), a.bits(), "in {name}, the length of a");
    claim!(a == 0 || x.twos() == a.twos(), "in {name}, a has {} factors of 2", x.twos());
    let wrong = (0..a.bits() + 70).find(|&i| x.bit(i) != a.bit(i));
    claim_eq!(wrong, None, "in {name}, the first wrong bit");
    Ok(())
}

fn arithmetic_of<T: Exact>(a: &Int, b: &Int, m: &Int) -> Check {
    let name = std::any::type_name::<T>();
    let (Some(x), Some(y), Some(modulus)) = (narrow::<T>(a), narrow(b), narrow(m)) else { return Ok(()) };
    claim_eq!(tested(x.checked_add(&y)), narrow(&(a + b)), "in {name}, a + b");
    claim_eq!(x.checked_sub(&y), narrow(&(a - b)), "in {name}, a − b");
    claim_eq!(x.checked_mul(&y), narrow(&(a * b)), "in {name}, a·b");
    claim_eq!(x.cmp_norm(&y), a.abs().cmp(&b.abs()), "in {name}, |a| against |b|");
    if let Some(division) = narrow(&(a * b / m)).zip(narrow(&(a * b % m))) {
        claim_eq!(x.mul_div_rem(&y, &modulus), division, "in {name}, ab ÷ m");
    }
    let difference: Int = x.remainder(&modulus).sub_modulo(y.remainder(&modulus), &modulus).into();
    claim!(m.divides(&(a - b - &difference)), "in {name}, a − b is not {difference} modulo m");
    claim!(difference.abs() < m.abs(), "in {name}, the difference {difference} is not reduced");
    Ok(())
}

/// On every type, the conversions, signs and bits of `core`'s `Integer` are those of the exact number.
///
/// Source: a standard result.
/// Catches: the magnitude of a signed type's least value, or bits read from its two's complement.
#[law(over = (integer().bits(130), between(-1..=1)))]
fn observers(a: &Int, sign: i64) -> Check {
    let types = [
        observers_of::<u8>,
        observers_of::<i8>,
        observers_of::<i64>,
        observers_of::<u128>,
        observers_of::<i128>,
        observers_of::<BigInt>,
        observers_of::<BigUint>,
    ];
    types.iter().try_for_each(|check| check(a, &sign.into()))
}

/// On every type, checked arithmetic gives the exact answer just when it fits, and a product can be divided whenever
/// the quotient fits.
///
/// Source: a standard result.
/// Catches: a product of 128-bit numbers that overflows on the way to its quotient.
#[law(over = (integer(), integer(), nonzero()).bits(128))]
fn checked_arithmetic(a: &Int, b: &Int, m: &Int) -> Check {
    arithmetic_of::<i8>(a, b, m)?;
    arithmetic_of::<i128>(a, b, m)?;
    arithmetic_of::<BigInt>(a, b, m)?;
    let [a, b, m] = [a, b, m].map(Int::abs);
    arithmetic_of::<u8>(&a, &b, &m)?;
    arithmetic_of::<u128>(&a, &b, &m)?;
    arithmetic_of::<BigUint>(&a, &b, &m)
}
