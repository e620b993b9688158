//! Moduli that reductions treat specially, and operands that land on their edges.

use super::{euclid, primes};
use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

/// A modulus and two operands.
pub(crate) const OPERANDS: &[Recipe] = &[at_edges, at_edges, zero_divisors, chosen_product, chosen_product];
/// A modulus, a base and an exponent.
pub(crate) const POWERS: &[Recipe] = &[with_exponent, with_exponent, nilpotent];
/// A modulus, and a number that may have an inverse.
pub(crate) const INVERSES: &[Recipe] = &[at_edges, at_edges, euclid::chain, zero_divisors, chosen_inverse];
/// Two moduli, then a residue for each.
pub(crate) const CONGRUENCES: &[Recipe] = &[congruences];

fn modulus(dice: &mut Dice) -> Int {
    let bits = dice.size;
    let m = match dice.below(10) {
        0 | 1 => dice.limb.power_within(bits) - (dice.scaled(0, 200) | 1) as i32,
        2 => Int::power_of_two(bits - 1) + dice.nudge(),
        3 => {
            let twos = dice.part_of(bits) - 1;
            dice.positive(bits - twos) << twos
        }
        4 => {
            let size = dice.part_of(bits.min(64));
            let p = primes::proven(dice, size);
            p.pow((bits / p.bits()) as u32)
        }
        5 => dice.up_to(bits),
        6 => dice.number(bits),
        _ => (dice.number(bits) >> 1 << 1) + 1,
    };
    m.max(Int::ONE)
}

fn operand(dice: &mut Dice, m: &Int) -> Int {
    let n = match dice.below(10) {
        0 | 1 => m - 1,
        2 => m + dice.nudge(),
        3 => m / 2 + dice.nudge(),
        4 => m - dice.up_to(m.bits()),
        5 => m * dice.up_to(dice.size) + dice.nudge(),
        6 => dice.up_to(dice.size),
        7 => dice.within(0, 5).into(),
        _ => dice.number(m.bits()),
    };
    n.abs()
}

fn at_edges(dice: &mut Dice) -> Vec<Int> {
    let m = modulus(dice);
    let (a, b) = (operand(dice, &m), operand(dice, &m));
    vec![m, a, b]
}

/// The product is a multiple of the modulus, so a lazy reduction leaves the modulus itself.
fn zero_divisors(dice: &mut Dice) -> Vec<Int> {
    let a = dice.up_to(dice.size);
    let b = dice.positive(dice.size - a.bits());
    let m = &a * &b;
    if dice.one_in(2) { vec![m, a, b] } else { vec![m.clone(), &m - a, m - b] }
}

/// Inverses take long to find above this size.
const INVERTED_BITS: u64 = 640;

/// The inverse, or 1 where there is none.
fn inverse(a: &Int, m: &Int) -> Int {
    a.to_bigint().modinv(&m.to_bigint()).map_or(Int::ONE, Int::from)
}

/// The product lands on an edge, either plainly or in Montgomery's form, where residues are scaled by whole limbs.
fn chosen_product(dice: &mut Dice) -> Vec<Int> {
    dice.size = dice.size.min(INVERTED_BITS);
    let m = modulus(dice);
    let limb = dice.pick(&[dice.limb.bits(), 64]);
    let scale = if dice.one_in(2) {
        Int::ONE
    } else {
        inverse(&Int::power_of_two(m.bits().next_multiple_of(limb)), &m)
    };
    let a = if dice.one_in(2) { dice.uniform(m.bits()) } else { operand(dice, &m) * &scale } % &m;
    let product = if dice.one_in(2) { dice.nudge().into() } else { operand(dice, &m) } * scale;
    let b = (product * inverse(&a, &m)).modulo(&m);
    vec![m, a, b]
}

/// It is the inverse that is tiny, near the modulus or full of extreme limbs.
fn chosen_inverse(dice: &mut Dice) -> Vec<Int> {
    dice.size = dice.size.min(INVERTED_BITS);
    let m = modulus(dice);
    let a = inverse(&operand(dice, &m), &m);
    vec![m, a]
}

/// Mostly short, which is cheap and tests the reduction as well.
fn exponent(dice: &mut Dice) -> Int {
    match dice.below(9) {
        0 | 1 => dice.below(5).into(),
        // Cut to a word, or to a signed one, it would be tiny.
        8 => (Int::from(dice.within(1, 3)) << 63) + Int::from(dice.below(3)),
        2 => dice.number(dice.size.min(1100)),
        3 | 4 => dice.up_to(dice.size.min(200)),
        _ => dice.up_to(dice.size.min(16)),
    }
}

fn with_exponent(dice: &mut Dice) -> Vec<Int> {
    let m = modulus(dice);
    let a = operand(dice, &m);
    vec![m, a, exponent(dice)]
}

/// Some power of the base is 0.
fn nilpotent(dice: &mut Dice) -> Vec<Int> {
    let degree = dice.within(2, 5);
    let root = dice.positive(dice.size / degree);
    let n = if dice.one_in(2) { Int::from(degree) + dice.nudge() } else { exponent(dice) };
    vec![root.pow(degree as u32), root * dice.up_to(dice.size / 2), n]
}

/// The residues of one number, so there is a solution, unless one is then nudged.
fn congruences(dice: &mut Dice) -> Vec<Int> {
    let common = if dice.one_in(2) { Int::ONE } else { dice.up_to(dice.size / 2) };
    let room = dice.size - common.bits();
    let first = dice.up_to(room);
    let second = dice.positive(room.saturating_sub(first.bits()));
    let x = operand(dice, &(&common * &first * &second));
    let (m1, m2) = (&common * first, common * second);
    let (r1, r2) = (&x % &m1, (x + i32::from(dice.one_in(4))) % &m2);
    vec![m1, m2, r1, r2]
}
