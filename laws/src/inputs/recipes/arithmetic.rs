//! Operands whose carries and borrows travel far.

use crate::Int;
use crate::inputs::dice::{Dice, Recipe};
use crate::inputs::limb::Limb;

pub(crate) const SUMS: &[Recipe] = &[with_shaped_sum, with_shaped_difference, related];
pub(crate) const PRODUCTS: &[Recipe] = &[
    split,
    split,
    lopsided,
    lopsided,
    full,
    full,
    just_past_a_power,
    with_shaped_product,
    related,
    in_pieces,
    in_pieces,
];
pub(crate) const SQUARES: &[Recipe] = &[root_of_shaped, half_size, equal_halves, in_pieces];
/// A number and a count of places.
pub(crate) const SHIFTS: &[Recipe] = &[room_to_shift, zeros_below, rounding_carries];

fn with_shaped_sum(dice: &mut Dice) -> Vec<Int> {
    let (sum, part) = (dice.number(dice.size), dice.up_to(dice.size));
    vec![(sum - &part).abs(), part]
}

fn with_shaped_difference(dice: &mut Dice) -> Vec<Int> {
    let (difference, part) = (dice.up_to(dice.size), dice.up_to(dice.size));
    vec![difference + &part, part]
}

fn related(dice: &mut Dice) -> Vec<Int> {
    let a = dice.number(dice.size);
    vec![dice.related(&a), a]
}

/// The product has the size of the case, so it fits a bounded type.
fn split(dice: &mut Dice) -> Vec<Int> {
    let first = dice.part_of(dice.size);
    vec![dice.number(first), dice.number(dice.size - first + 1)]
}

/// Lengths in the ratios at which Karatsuba and Toom split differently.
fn lengths(dice: &mut Dice) -> [u64; 2] {
    let (numerator, denominator) = dice.pick(&[(1, 1), (1, 2), (1, 2), (2, 3), (1, 3), (3, 4), (1, 4)]);
    let limbs =
        (dice.size / dice.limb.bits() * numerator / denominator).saturating_add_signed(dice.nudge().into());
    let shorter = if dice.one_in(3) { dice.part_of(dice.size) } else { limbs * dice.limb.bits() };
    let shorter = shorter.clamp(1, dice.size);
    if dice.one_in(2) { [shorter, dice.size] } else { [dice.size, shorter] }
}

fn lopsided(dice: &mut Dice) -> Vec<Int> {
    lengths(dice).map(|bits| dice.number(bits)).into()
}

/// Nearly every limb at its greatest, so that each partial sum is too.
fn full(dice: &mut Dice) -> Vec<Int> {
    let nearly_full = |dice: &mut Dice, bits: u64| {
        let hole = if dice.one_in(2) { Int::ONE } else { dice.up_to(bits * 3 / 4) };
        (dice.limb.power_within(bits) - hole).abs()
    };
    lengths(dice).map(|bits| nearly_full(dice, bits)).into()
}

/// The partial products sum to a long run of ones, until the last carry runs through it all.
fn just_past_a_power(dice: &mut Dice) -> Vec<Int> {
    let [first, second] = lengths(dice);
    let a = dice.uniform(first - 1) + Int::power_of_two(first - 1);
    vec![Int::power_of_two(first + second - 1) / &a + 1, a]
}

/// The product lands just beside a shaped number, such as the end of the range.
fn with_shaped_product(dice: &mut Dice) -> Vec<Int> {
    let (product, a) = (dice.number(dice.size), dice.up_to(dice.size));
    vec![(product / &a + dice.nudge()).abs(), a]
}

fn root_of_shaped(dice: &mut Dice) -> Vec<Int> {
    vec![(dice.number(dice.size).isqrt() + dice.nudge()).abs()]
}

fn half_size(dice: &mut Dice) -> Vec<Int> {
    vec![dice.number(dice.size / 2)]
}

/// Karatsuba's difference of the halves is 0 or tiny.
fn equal_halves(dice: &mut Dice) -> Vec<Int> {
    let base = dice.limb.power_within(dice.size / 2);
    let half = dice.number(base.bits() - 1);
    vec![(&half * base + &half + dice.nudge()).abs()]
}

/// Two numbers cut as Karatsuba and Toom cut them, into pieces that are 0, full or alike, or that cancel at −1.
fn in_pieces(dice: &mut Dice) -> Vec<Int> {
    let limb = dice.pick(&[dice.limb, Limb::Binary(64)]);
    let count = dice.pick(&[2, 3, 3, 3, 4]);
    let base = limb.power_within(dice.size / count);
    let mut number = || {
        let alike = dice.positive(base.bits().saturating_sub(2));
        let cancels = dice.one_in(2);
        let choices = [Int::ZERO, alike.clone(), if cancels { alike.clone() } else { &base - 1 }];
        let n = (1 + u64::from(cancels)..count).fold(alike, |high, _| high * &base + dice.pick(&choices));
        if cancels { n * (&base + 1) } else { n }
    };
    vec![number(), number()]
}

fn room_to_shift(dice: &mut Dice) -> Vec<Int> {
    let places = dice.part_of(dice.size);
    vec![dice.number(dice.size - places), places.into()]
}

/// What a right shift drops is 0 or nearly, which decides how a negative number rounds.
fn zeros_below(dice: &mut Dice) -> Vec<Int> {
    let places = dice.part_of(dice.size);
    let dropped = if dice.one_in(2) { Int::ZERO } else { Int::power_of_two(dice.below(places)) };
    vec![(dice.positive(dice.size - places) << places) + dropped, (Int::from(places) + dice.nudge()).abs()]
}

/// A right shift keeps only ones, so a negative number's rounding carries through them all, often into a new limb.
fn rounding_carries(dice: &mut Dice) -> Vec<Int> {
    let unit = dice.pick(&[dice.limb.bits(), dice.limb.bits(), 1]);
    let places = dice.part_of(dice.size) / unit * unit;
    let kept = (dice.size - places) / unit * unit;
    let n = ((Int::power_of_two(kept) - 1) << places) + dice.up_to(places);
    vec![-n, places.into()]
}
