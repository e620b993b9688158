//! Binomial coefficients that fit where the way to them does not.

use crate::Int;
use crate::inputs::dice::{Dice, Recipe};

/// n and k.
pub(crate) const CHOICES: &[Recipe] = &[last_of_a_column, last_of_a_column, last_of_a_row, in_a_long_row];

fn on_either_side(dice: &mut Dice, n: Int, k: Int) -> Vec<Int> {
    let k = if dice.one_in(2) { (&n - k).abs() } else { k };
    vec![n, k]
}

/// The last n whose coefficient has the size of the case, or one a little before it.
fn last_of_a_column(dice: &mut Dice) -> Vec<Int> {
    let k = Int::from(dice.scaled(1, dice.size / 2));
    let more = |n: Int, place: u64| {
        Some(&n + Int::power_of_two(place)).filter(|n| Int::binomial(n, &k).bits() <= dice.size).unwrap_or(n)
    };
    let n = (0..=dice.size / k.to().unwrap_or(1_u64) + k.bits()).rev().fold(k.clone(), more);
    let n = (&n - dice.number(n.bits() / 2)).max(k.clone());
    on_either_side(dice, n, k)
}

/// Near the middle of the rows whose middle about fills the size.
fn last_of_a_row(dice: &mut Dice) -> Vec<Int> {
    let n = dice.within(dice.size * 3 / 4, dice.size + 6);
    let k = n / 2 - dice.scaled(0, n / 2);
    on_either_side(dice, n.into(), k.into())
}

/// Past the tables of factorials, and past the rows that a double can hold.
fn in_a_long_row(dice: &mut Dice) -> Vec<Int> {
    let n = dice.scaled(2, dice.size * dice.size / 8);
    let k = if dice.one_in(2) { dice.scaled(0, n) } else { dice.within(0, n + 1) };
    on_either_side(dice, n.into(), k.into())
}
