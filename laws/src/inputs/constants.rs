//! Cases around the constants of a subject's own source, which are often its table ends and its switches of method.

use super::dice::Dice;
use super::space::{Case, Slot, Value};
use crate::Int;
use crate::int::primes;

pub(super) const CASES_EACH: u64 = 64;

/// The constant as a value, as the root of a value, or as a length in bits, digits or limbs.
pub(super) fn near(constant: &Int, dice: &mut Dice) -> Int {
    let length = constant.to::<u64>().filter(|length| (2..=4096).contains(length));
    let beside = |dice: &mut Dice, n: Int| n + dice.pick(&[-1, 0, 0, 1, 2]);
    match (dice.below(8), length) {
        (0 | 1, _) if constant.bits() <= 40 => {
            let first = primes::at_least(&(constant + Int::from(dice.below(2))));
            &first * if dice.one_in(2) { first.clone() } else { primes::at_least(&(&first + 1)) }
        }
        (2, _) => beside(dice, constant * constant),
        (3, Some(length)) => beside(dice, Int::power_of_two(length)),
        (4, Some(length @ ..=400)) => beside(dice, Int::from(10).pow(length as u32)),
        (5, Some(length @ ..=400)) => {
            let limbs = length.saturating_add_signed(dice.nudge().into()).max(1);
            let bits = limbs * dice.limb.bits();
            dice.positive(bits)
        }
        _ => beside(dice, constant.clone()),
    }
}

/// Puts the number in one of the slots, and in some of the others, where they hold it.
pub(super) fn plant(slots: &[Slot], mut case: Case, n: &Int, dice: &mut Dice) -> Case {
    let chosen = dice.below(slots.len() as u64) as usize;
    for (index, (slot, value)) in slots.iter().zip(&mut case).enumerate() {
        let Some(n) = (index == chosen || dice.one_in(3)).then(|| slot.fit(n.clone())).flatten() else {
            continue;
        };
        match value {
            Value::Int(old) => *old = n,
            Value::List(items) => items.iter_mut().take(2).for_each(|item| item.clone_from(&n)),
        }
    }
    case
}
