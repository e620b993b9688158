//! Short requests with very long answers, which pass through every method of multiplication that a library has.

use crate::inputs::recipes::powers;
use crate::prelude::*;
use crate::protocol::arithmetic::{SHL, SHR};

/// Only the length of the first number counts, so an answer grows as other laws' operands do.
fn length_and_number() -> Inputs<(u32, Int)> {
    (natural().bits(powers::LONGEST_POWER), integer().bits(128))
        .described("a length of up to 260,000 bits, and a short integer")
        .shaped(powers::LONG_POWERS)
        .costly(10)
        .map(|(yardstick, a)| (yardstick.bits() as u32, a))
}

fn base_and_exponent() -> Inputs<(Int, u32)> {
    length_and_number().map(|(length, a)| {
        let sixteenths = a.pow(16).bits().max(17) - 1;
        (a, (u64::from(length) * 16 / sixteenths) as u32)
    })
}

/// A power of up to 260,000 bits is exact.
///
/// Source: the definition.
/// Catches: a product that prints well and is wrong inside, as with leading zero limbs, and spoils the next.
#[law(area = "power", over = base_and_exponent())]
fn long(subject: &Calculator, a: &Int, n: u32) -> Check {
    let excess = subject.pow(a, n)? - a.pow(n);
    claim!(excess == 0, "that is off by {excess}");
    Ok(())
}

/// A shift by up to 260,000 places is exact, there and back.
///
/// Source: the definition.
/// Catches: a count that is cut to 16 bits, or a power of 2 that is built by a faulty product.
#[law(area = "arithmetic", over = length_and_number())]
fn long_shift(subject: &Calculator, k: u32, a: &Int) -> Check {
    subject.each(&[&SHL, &SHR], |op| {
        let from = if op == &SHL { a.clone() } else { (a << k.into()) + a };
        subject.answers_each(&[op], &[&from, &k.into()])
    })
}
