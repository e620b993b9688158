//! Large cases that a slow method still answers at once: smooth numbers, and pairs with a short chain of quotients.

use super::dice::Dice;
use super::space::{Case, Kind, Slot, Value};
use crate::Int;
use crate::int::primes::SMALL;

/// The ways to choose which operands are large: all of them, or all but one.
pub(crate) fn variants(slots: &[Slot]) -> usize {
    match slots.iter().filter(|slot| slot.is_operand()).count() {
        _ if slots.iter().any(|slot| matches!(slot.kind, Kind::Seed | Kind::Prime)) => 0,
        operands @ 0..=1 => operands,
        operands => operands + 1,
    }
}

/// A case whose large operands have about `bits` bits, if the slots hold one.
pub(crate) fn case(slots: &[Slot], bits: u64, variant: usize, seed: u64) -> Option<Case> {
    let mut dice = Dice::new(seed ^ bits << 32);
    let mut factors = Vec::new();
    while factors.iter().product::<Int>().bits() < bits {
        let among = dice.pick(&[4, 24]);
        factors.push(Int::from(dice.pick(&SMALL[1..among])));
    }
    let (smooth, mut operands) = (factors.iter().product::<Int>(), 0);
    let value = |slot: &Slot| {
        operands += usize::from(slot.is_operand());
        let small = Int::from(dice.within(1, 7));
        let value = match &slot.lengths {
            _ if slot.range.min.is_some() && slot.range.min == slot.range.max => {
                Value::Int(slot.range.min.clone()?)
            }
            Some(lengths) => {
                let length = factors.len().min(*lengths.end()).max(1);
                let mut prime = || {
                    Int::from(
                        SMALL[(dice.within(2, 3) << (bits / length as u64).saturating_sub(4).min(10))
                            as usize],
                    )
                };
                Value::List(if length == factors.len() {
                    factors.clone()
                } else {
                    (0..length).map(|_| prime()).collect()
                })
            }
            None if !slot.is_operand() || operands == variant => {
                Value::Int(small + slot.range.min.clone().unwrap_or(Int::ONE).max(Int::ONE))
            }
            None => Value::Int(&smooth * small),
        };
        slot.admits(&value).then_some(value)
    };
    slots.iter().map(value).collect()
}
