//! Boundary cases: the ends of the range, and the powers of 2 and 10 with their neighbours.

use std::sync::LazyLock;

use super::dice::Dice;
use super::growth::Growth;
use super::random::Chooser;
use super::space::{Case, Kind, Slot, Value};
use crate::Int;

/// Each power is tried with its two neighbours, in two places or with two signs.
const CASES_PER_POWER: u64 = 6;

/// Every power of 2 and 10 up to 130 bits, then those at the ends of words; ascending.
static POWERS: LazyLock<Vec<Int>> = LazyLock::new(|| {
    let words = (160..=1024).step_by(32).flat_map(|bits| [bits - 1, bits]);
    let twos = (3..=130).chain(words).map(Int::power_of_two);
    let mut powers: Vec<_> = twos.chain((1..40).map(|k| Int::from(10).pow(k))).collect();
    powers.sort();
    powers
});

/// The least values and the ends of a slot. Without ends, those of the machine types stand in, since big
/// integers often keep small values in a word.
pub(super) fn ends(slot: &Slot) -> Vec<Int> {
    let mut ends: Vec<Int> = [0, 1, -1, 2].map(Int::from).into();
    ends.extend(slot.range.min.iter().flat_map(|min| [min.clone(), min + 1]));
    ends.extend(slot.range.max.iter().flat_map(|max| [max.clone(), max - 1, max / 2 + 1]));
    if slot.range.bits().is_none_or(|bits| bits > 128) {
        let powers = [31, 32, 53, 63, 64, 127, 128].map(Int::power_of_two);
        ends.extend(powers.into_iter().flat_map(|power| [&power - 1, -&power, power]));
    }
    let mut ends: Vec<_> = ends.into_iter().filter_map(|n| slot.fit(n)).collect();
    ends.sort();
    ends.dedup();
    ends
}

pub(super) fn end_cases(ends: &[Vec<Int>]) -> u64 {
    ends.iter().fold(1, |cases, ends| cases.saturating_mul(ends.len() as u64))
}

pub(super) fn end_case(slots: &[Slot], ends: &[Vec<Int>], dice: &mut Dice, index: u64) -> Case {
    // A prime stride visits every combination, and spreads out any first few.
    let mut rest = u128::from(index) * 1_000_003 % u128::from(end_cases(ends));
    let value = |(slot, ends): (&Slot, &Vec<Int>)| {
        let end = ends[(rest % ends.len() as u128) as usize].clone();
        rest /= ends.len() as u128;
        repeated(slot, dice, end)
    };
    slots.iter().zip(ends).map(value).collect()
}

pub(super) fn power_cases(slots: &[Slot]) -> u64 {
    let width = slots.iter().map(Slot::width).max().unwrap_or(0);
    POWERS.partition_point(|power| power.bits() <= width + 1) as u64 * CASES_PER_POWER
}

pub(super) fn power_case(chooser: Chooser<'_>, dice: &mut Dice, index: u64) -> Case {
    let slots = &chooser.space.slots;
    let rung = (index / CASES_PER_POWER) as usize;
    let power = &POWERS[rung] + ((index % 3) as i32 - 1);
    let is_second_turn = index % CASES_PER_POWER >= 3;
    let focus =
        if is_second_turn { dice.below(slots.len() as u64 - 1) as usize + 1 } else { 0 } % slots.len();
    dice.size = power.bits();
    let value = |(i, slot): (usize, &Slot)| {
        let n = match dice.below(4) {
            _ if i == focus => power.clone(),
            0 => dice.below(4).into(),
            1 => &POWERS[rung] + dice.nudge(),
            _ => dice.pick(&POWERS[..=rung]) + dice.nudge(),
        };
        let is_negative = is_second_turn && (slots.len() == 1 || dice.one_in(2)) && slot.holds(&-&n);
        let is_too_far = slot.kind == Kind::Count && i != focus;
        let fitted = slot.fit(if is_negative { -n } else { n }).filter(|n| !is_too_far || n.bits() <= 8);
        let n = fitted.unwrap_or_else(|| chooser.number(i, dice, Growth::FULL, &[]));
        repeated(slot, dice, n)
    };
    slots.iter().enumerate().map(value).collect()
}

/// n itself, or for a list, a few copies of it.
fn repeated(slot: &Slot, dice: &mut Dice, n: Int) -> Value {
    match &slot.lengths {
        Some(lengths) => {
            Value::List(vec![n; (dice.scaled(1, 3) as usize).clamp(*lengths.start(), *lengths.end())])
        }
        None => Value::Int(n),
    }
}
