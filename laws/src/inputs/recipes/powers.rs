//! Exact powers and their neighbours, where an estimate of a root or a logarithm rounds the wrong way.

use std::sync::LazyLock;

use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

/// A number and the degree of a root.
pub(crate) const ROOTS: &[Recipe] =
    &[near_square, near_square, near_power, near_power, filling_a_mantissa, round_in_decimal];
/// A number and a base.
pub(crate) const LOGARITHMS: &[Recipe] = &[near_power_of_base];
/// A base and an exponent, whose power has the size of the case.
pub(crate) const POWERS: &[Recipe] = &[fitting_power];
/// The size of the longest power, in bits.
pub(crate) const LONGEST_POWER: u64 = 260_000;
/// A number of the size of a power, and a short base.
pub(crate) const LONG_POWERS: &[Recipe] = &[short_base];
pub(crate) const SQUARES: &[Recipe] = &[near_square, near_square, filling_a_mantissa, square_in_residues];
/// A number and a radix.
pub(crate) const NUMERALS: &[Recipe] = &[runs_of_digits];

/// n, a neighbour, or a number that a float cannot tell from it.
fn beside(dice: &mut Dice, n: Int) -> Int {
    let blur = n.bits().saturating_sub(dice.pick(&[24, 50, 53, 64]));
    let offset = if dice.one_in(6) { -dice.up_to(blur) } else { dice.nudge().into() };
    (n + offset).abs()
}

fn near_square(dice: &mut Dice) -> Vec<Int> {
    let root = dice.positive(dice.size.div_ceil(2));
    let square = if dice.one_in(8) { &root * (&root + 1) } else { &root * &root };
    vec![beside(dice, square), 2.into()]
}

/// Beside a square that just fills a float, or a pair of them: the number is exact, and its root still rounds up.
fn filling_a_mantissa(dice: &mut Dice) -> Vec<Int> {
    let bits = dice.pick(&[24, 53, 53, 53, 64, 106, 113]).min(dice.size);
    let root = (Int::power_of_two(bits - 1) + dice.uniform(bits - 1)).isqrt();
    vec![(&root * &root + dice.nudge()).abs(), 2.into()]
}

/// A few digits and then zeros. A decimal library's iterates are then short, and can look alike before they converge.
fn round_in_decimal(dice: &mut Dice) -> Vec<Int> {
    let nines = Int::from(dice.scaled(2, 10)) * Int::from(10).pow(dice.within(1, 3) as u32) - 1;
    let digits = if dice.one_in(2) { nines } else { dice.within(1, 99).into() };
    let round = greatest_power(&10.into(), dice.size.saturating_sub(digits.bits())).0 * digits;
    vec![(round + dice.nudge()).abs(), dice.within(2, 3).into()]
}

/// Every two leading digits, at an odd and an even length just past the range of a double, and off by one. A root's
/// first estimate must be made another way there.
pub(crate) fn past_a_double() -> &'static [Vec<Int>] {
    static ROWS: LazyLock<Vec<Vec<Int>>> = LazyLock::new(|| {
        let powers = [0, 1].map(|more| Int::from(10).pow(f64::MAX_10_EXP as u32 + more));
        let round = (10..100).flat_map(|digits| powers.each_ref().map(|power| power * digits));
        round.flat_map(|n| [1, -1].map(|offset| vec![&n + offset, 2.into()])).collect()
    });
    &ROWS
}

fn near_power(dice: &mut Dice) -> Vec<Int> {
    let degree = if dice.one_in(2) { dice.within(2, 5) } else { dice.scaled(1, dice.size.min(300)) };
    let root = dice.positive(dice.size.div_ceil(degree));
    vec![beside(dice, root.pow(degree as u32)), degree.into()]
}

fn near_power_of_base(dice: &mut Dice) -> Vec<Int> {
    let base = match dice.below(4) {
        0 => dice.pick(&[2, 10]).into(),
        1 => dice.within(2, 40).into(),
        _ => dice.up_to(dice.size).max(2.into()),
    };
    let power = greatest_power(&base, dice.size).0;
    vec![beside(dice, power), base]
}

fn fitting_power(dice: &mut Dice) -> Vec<Int> {
    let bits = dice.scaled(2, dice.size / 2);
    let base = dice.number(bits).max(2.into());
    let exponent = greatest_power(&base, dice.size).1;
    vec![base, exponent.saturating_sub(dice.below(2) as u32).into()]
}

/// Powers of 2, of 10 and of a limb's base are mostly zero limbs in one library or another.
fn short_base(dice: &mut Dice) -> Vec<Int> {
    let (small, any, limb) = (dice.within(2, 12).into(), dice.up_to(128), dice.limb.pow(1) + dice.nudge());
    // Other laws see to powers of a few thousand bits, so a long case here is very long.
    let top = dice.within(LONGEST_POWER * 3 / 4, LONGEST_POWER);
    let size = if dice.size > 4096 { top.min(24 * dice.size) } else { dice.size };
    vec![Int::power_of_two(size - 1), dice.pick(&[2.into(), 2.into(), 10.into(), small, any, limb])]
}

/// No square, and yet one modulo each number by which a quick test sifts.
fn square_in_residues(dice: &mut Dice) -> Vec<Int> {
    let sifting = [64_u64, 63, 65, 11, 4, 17, 19, 23, 97, (1 << 48) - 1].map(Int::from);
    let within =
        |step: Int, m: &Int| Some(&step * m).filter(|step| step.bits() + 2 < dice.size).unwrap_or(step);
    let step = sifting.iter().fold(Int::ONE, within);
    vec![dice.positive(dice.size / 2).pow(2) + step * dice.up_to(2)]
}

/// The greatest power of a base ≥ 2 with at most `bits` bits, and its exponent.
fn greatest_power(base: &Int, bits: u64) -> (Int, u32) {
    if base.bits() > bits {
        return (Int::ONE, 0);
    }
    let (even, half) = greatest_power(&(base * base), bits);
    let odd = &even * base;
    if odd.bits() <= bits { (odd, 2 * half + 1) } else { (even, 2 * half) }
}

/// Long runs of zeros or of the greatest digit, which a conversion in chunks must pad.
fn runs_of_digits(dice: &mut Dice) -> Vec<Int> {
    let any = dice.within(2, 36);
    let base = Int::from(dice.pick(&[10, 10, 16, 2, 8, 36, any, any]));
    let low = dice.part_of(dice.size);
    let power = greatest_power(&base, low).0;
    let high = if dice.one_in(2) { Int::ONE } else { dice.positive(dice.size - low) };
    let tail = if dice.one_in(2) { dice.nudge().into() } else { dice.up_to(low / 2) * dice.nudge() };
    vec![(high * power + tail).abs(), base]
}
