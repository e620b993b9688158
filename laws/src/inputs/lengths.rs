//! Operands of every length in turn, for faults that live only where a library changes its algorithm.

use super::dice::Dice;
use super::random::Chooser;
use super::space::{Case, Kind};
use crate::Int;

/// Shorter than any limb that long numbers are kept in, so that no count of limbs is passed over.
const STEP: u64 = 23;

/// Random cases are dense enough below this.
pub(super) const SHORTEST: u64 = 128;

/// The sweep starts again here: 512 limbs of 64 bits.
const LONGEST: u64 = 1 << 15;

/// In turn the first operand is as long as the others, and twice as long.
pub(super) fn case(chooser: Chooser<'_>, dice: &mut Dice, width: u64, index: u64) -> Case {
    let steps = (width.min(LONGEST) - SHORTEST) / STEP + 1;
    let (round, step) = (index / steps, index % steps);
    let bits = SHORTEST + step * STEP;
    let operands = chooser.space.slots.iter().take_while(|slot| {
        matches!(slot.kind, Kind::Integer | Kind::Nonzero) && slot.lengths.is_none() && slot.width() >= bits
    });
    let is_lopsided = (round + step) % 2 == 1 && operands.clone().count() > 1;
    let lengths = operands.enumerate().map(|(place, slot)| match place == 0 && is_lopsided {
        true => slot.width().min(2 * bits),
        false => bits,
    });
    let row: Vec<_> =
        lengths.map(|bits| dice.number(bits).low_bits(bits - 1) + Int::power_of_two(bits - 1)).collect();
    chooser.starting_with(dice, &row)
}
