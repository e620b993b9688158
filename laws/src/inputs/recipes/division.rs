//! Dividends and divisors on which a guess at the quotient goes wrong.

use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

/// A dividend and a divisor.
pub(crate) const PAIRS: &[Recipe] = &[
    backwards,
    backwards,
    backwards,
    guess_too_high,
    same_top,
    bad_step_inside,
    exact_start,
    under_the_cap,
    under_the_cap,
    backwards,
    worst_reciprocal,
    worst_reciprocal,
    zeros_past_the_divisor,
];
/// A divisor, a quotient and a remainder.
pub(crate) const TRIPLES: &[Recipe] = &[triple];

/// Any shape, or one whose top limb is barely or fully normalised, where a guess is worst.
fn divisor(dice: &mut Dice) -> Int {
    let bits = dice.part_of(dice.size);
    let base = dice.limb.power_within(bits);
    let tail = dice.up_to(base.bits().saturating_sub(dice.limb.bits() + 1));
    let b = match dice.below(8) {
        0 => base / 2 + tail,
        1 => base - tail,
        _ => dice.number(bits),
    };
    b.max(Int::ONE)
}

fn remainder(dice: &mut Dice, b: &Int) -> Int {
    let r = match dice.below(8) {
        0 | 1 => Int::ZERO,
        2 | 3 => b - 1,
        4 => b / 2 + dice.nudge(),
        5 => b - dice.up_to(b.bits()),
        6 => Int::ONE,
        _ => dice.up_to(b.bits()),
    };
    r.modulo(b)
}

fn triple(dice: &mut Dice) -> Vec<Int> {
    let b = divisor(dice);
    let (q, r) = (dice.number(dice.size.saturating_sub(b.bits()).max(1)), remainder(dice, &b));
    vec![b, q, r]
}

fn backwards(dice: &mut Dice) -> Vec<Int> {
    let parts = triple(dice);
    vec![&parts[0] * &parts[1] + &parts[2], parts[0].clone()]
}

/// A multiple of the divisor's top limbs alone: they promise a quotient that the lower limbs deny.
fn guess_too_high(dice: &mut Dice) -> Vec<Int> {
    let b = divisor(dice);
    let kept = dice.within(1, 3) * dice.limb.bits();
    let ignored = if dice.one_in(3) { dice.part_of(b.bits()) - 1 } else { b.bits().saturating_sub(kept) };
    let base = dice.limb.power_within(ignored);
    let q = dice.positive(dice.size.saturating_sub(b.bits()));
    vec![&b / &base * base * q, b]
}

/// Just under a shifted divisor: the guess is a whole base, and must be capped.
fn same_top(dice: &mut Dice) -> Vec<Int> {
    let b = divisor(dice);
    let shifted = &b * dice.limb.power_within(dice.size.saturating_sub(b.bits()));
    vec![(&shifted - dice.up_to(shifted.bits().saturating_sub(2))).abs(), b]
}

/// A hard division with more limbs after it, so that the rare step is not the last.
fn bad_step_inside(dice: &mut Dice) -> Vec<Int> {
    let extra = dice.part_of(dice.size / 2);
    let base = dice.limb.power_within(extra);
    dice.size = dice.size.saturating_sub(extra).max(1);
    let mut pair = dice.one_of(&[backwards, guess_too_high, same_top]);
    pair[0] = &pair[0] * &base + remainder(dice, &base);
    pair
}

/// The top of the dividend is an exact multiple, and zero limbs follow, so the running remainder vanishes.
fn exact_start(dice: &mut Dice) -> Vec<Int> {
    let b = divisor(dice);
    let room = dice.size.saturating_sub(b.bits()).max(1);
    let low = dice.part_of(room);
    // A power of ten ends in zero limbs in every base in use.
    let zeros =
        if dice.one_in(2) { Int::from(10).pow(low as u32 * 3 / 10) } else { dice.limb.power_within(low) };
    let tail =
        if dice.one_in(2) { dice.below(8) } else { low.saturating_sub(dice.scaled(0, 4) * dice.limb.bits()) };
    vec![dice.positive(room - low) * &b * zeros + dice.number(tail), b]
}

/// The running remainder vanishes, and stays 0 for longer than the divisor is.
fn zeros_past_the_divisor(dice: &mut Dice) -> Vec<Int> {
    let b = dice.up_to(dice.size / 6);
    let zeros = Int::from(10).pow((dice.size.saturating_sub(2 * b.bits()) * 3 / 10) as u32);
    let tail = if dice.one_in(2) { dice.up_to(b.bits()) } else { &b * dice.up_to(b.bits()) };
    vec![dice.up_to(b.bits()) * &b * zeros + tail, b]
}

/// A long quotient that falls just short of all ones, by a divisor whose low half outweighs its high one. The guess is
/// capped and then corrected, for a limb or for a block of any length.
fn under_the_cap(dice: &mut Dice) -> Vec<Int> {
    let bits = dice.size * dice.within(3, 4) / 6;
    let ones = dice.within(bits / 2, bits * 7 / 8);
    let b = dice.limb.power_within(bits) / 2 + dice.limb.power_within(ones) - 1;
    let b = b.max(Int::ONE);
    let q = (dice.limb.power_within(dice.size - bits) - dice.pick(&[2, 2, 3])).abs();
    let r = if dice.one_in(2) { &b - 1 } else { remainder(dice, &b) };
    vec![q * &b + r, b]
}

/// A reciprocal is least exact for an irregular divisor just over a power of the base, or half of one. Its error shows
/// on a multiple that nearly fills its limbs.
fn worst_reciprocal(dice: &mut Dice) -> Vec<Int> {
    let few_limbs = (dice.within(1, 2) * dice.limb.bits()).min(dice.size);
    let bits = if dice.one_in(2) { few_limbs } else { dice.part_of(dice.size) };
    let least = dice.limb.power_within(bits) / if bits == few_limbs { 2 } else { dice.pick(&[1, 1, 2]) };
    let excess = least.bits().saturating_sub(dice.within(2, 6));
    let b = least + dice.uniform(excess);
    let top = dice.limb.power_within(dice.size);
    let a = &top - 1 - dice.uniform(top.bits().saturating_sub(6));
    vec![&a - &a % &b + dice.pick(&[0, 0, 1]), b]
}
