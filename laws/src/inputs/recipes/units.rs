//! Moduli whose units form no simple circle, and numbers that share their primes.

use std::sync::LazyLock;

use super::primes::proven;
use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

pub(crate) const MODULI: &[Recipe] = &[|dice| vec![modulus(dice).0]];
/// A modulus, a base and an exponent.
pub(crate) const POWERS: &[Recipe] = &[power];

/// The least odd prime whose least primitive root, 5, is none modulo its square.
const NOT_GENEROUS: u64 = 40_487;

/// A prime, a power of one, twice that, or a product of such; and one of its primes.
fn modulus(dice: &mut Dice) -> (Int, Int) {
    let prime_power = |dice: &mut Dice, bits: u64| {
        let size = if dice.one_in(3) { bits } else { dice.scaled(1, bits / 2) };
        let p = if size == 1 { 2.into() } else { proven(dice, size) };
        (p.pow(dice.within(1, bits / p.bits()) as u32), p)
    };
    let bits = if dice.one_in(2) { dice.size } else { dice.part_of(dice.size) };
    let (q, p) = prime_power(dice, bits);
    let cofactor = match dice.below(4) {
        0 | 1 => Int::ONE,
        2 => dice.pick(&[2, 2, 4]).into(),
        _ => prime_power(dice, dice.size.saturating_sub(q.bits()).max(1)).0,
    };
    (q * cofactor, p)
}

/// The base often shares a prime with the modulus, and the exponent one with the number of units.
fn power(dice: &mut Dice) -> Vec<Int> {
    let (m, p) = modulus(dice);
    let base = dice.up_to(m.bits()) * p.pow(dice.pick(&[0, 0, 0, 1, 1, 2])) % &m;
    let exponent = match dice.below(6) {
        0 => &p * dice.up_to(3),
        1 => (&p - 1).gcd(&Int::from(720_720)).max(2.into()),
        2 => Int::power_of_two(dice.within(1, 5)),
        3 => dice.within(1, 9).into(),
        4 => (&m - dice.up_to(m.bits() / 2)).abs(),
        _ => dice.up_to(m.bits()),
    };
    vec![m, base, exponent]
}

/// Moduli to which a primitive root does not lift as it stands.
pub(crate) fn traps() -> &'static [Vec<Int>] {
    static TRAPS: LazyLock<Vec<Vec<Int>>> = LazyLock::new(|| {
        let square = Int::from(NOT_GENEROUS).pow(2);
        vec![vec![&square * 2], vec![square]]
    });
    &TRAPS
}
