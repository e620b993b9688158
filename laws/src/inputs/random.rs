//! Structured random cases: recipes fill the slots that they can, and the rest are drawn one by one.

use super::dice::Dice;
use super::growth::Growth;
use super::recipes;
use super::seed::Seed;
use super::space::{Case, Kind, Slot, Space, Value};
use crate::Int;

#[derive(Clone, Copy)]
pub(super) struct Chooser<'a> {
    pub(super) space: &'a Space,
    /// The least value of each slot, for when a draw fails.
    pub(super) least: &'a [Int],
}

impl Chooser<'_> {
    pub(super) fn case(self, dice: &mut Dice, growth: Growth) -> Case {
        let slots = &self.space.slots;
        let size = dice.size;
        // In most cases every operand is positive: many subjects take no others.
        let has_signs = dice.one_in(3);
        let mut case = Vec::with_capacity(slots.len());
        while case.len() < slots.len() {
            let next = case.len();
            let recipes = self.space.recipes.iter().rfind(|(first, _)| *first == next);
            if let Some((_, recipes)) = recipes.filter(|_| !dice.one_in(4)) {
                let widest = slots[next..].iter().filter(|slot| slot.is_operand()).map(Slot::width).next();
                dice.size = size.min(widest.unwrap_or(size)).max(1);
                let row = dice.pick(recipes)(dice);
                dice.size = size;
                place(slots, row, &mut case);
            }
            if case.len() == next {
                case.push(self.value(dice, growth, &case));
            }
        }
        for (slot, value) in slots.iter().zip(&mut case).filter(|_| has_signs) {
            let numbers = match value {
                Value::Int(n) => std::slice::from_mut(n),
                Value::List(items) => items,
            };
            for n in numbers.iter_mut().filter(|n| slot.is_operand() && dice.one_in(2) && slot.holds(&-&**n))
            {
                *n = -&*n;
            }
        }
        case
    }

    /// A case that starts with a row of a table, as far as the row fits.
    pub(super) fn starting_with(self, dice: &mut Dice, row: &[Int]) -> Case {
        let mut case = Vec::new();
        place(&self.space.slots, row.to_vec(), &mut case);
        dice.size = dice.scaled(2, row.iter().map(Int::bits).max().unwrap_or(2));
        while case.len() < self.space.slots.len() {
            case.push(self.value(dice, Growth::FULL, &case));
        }
        case
    }

    /// A value for the slot after those already filled.
    fn value(self, dice: &mut Dice, growth: Growth, filled: &[Value]) -> Value {
        let index = filled.len();
        let Some(lengths) = &self.space.slots[index].lengths else {
            return Value::Int(self.number(index, dice, growth, filled));
        };
        let (shortest, longest) = (*lengths.start() as u64, *lengths.end() as u64);
        let length = spread(dice, shortest, growth.limit(shortest, longest));
        Value::List((0..length).map(|_| self.number(index, dice, growth, filled)).collect())
    }

    pub(super) fn number(self, index: usize, dice: &mut Dice, growth: Growth, filled: &[Value]) -> Int {
        let slots = &self.space.slots;
        let slot = &slots[index];
        let size = dice.size.min(slot.width());
        for attempt in 0..4 {
            let bits = if dice.one_in(2) && attempt == 0 { size } else { dice.part_of(size) };
            let n = match slot.kind {
                Kind::Seed => {
                    let size = dice.within(1, growth.limit(1, 100));
                    Seed::packed(dice.word(), size)
                }
                Kind::Count => count(slot, self.least[index].clone(), dice, growth),
                Kind::Prime => recipes::primes::proven(dice, bits),
                Kind::Integer | Kind::Nonzero => {
                    let other = dice.below(3 * filled.len() as u64) as usize;
                    match filled.get(other) {
                        Some(Value::Int(other_value)) if slots[other].is_operand() => {
                            dice.related(other_value)
                        }
                        _ => dice.number(bits),
                    }
                }
            };
            if slot.holds(&n) {
                return n;
            }
            // A range may lie wholly below zero, or start far above it.
            let least = self.least[index].clone();
            let mut moved =
                [&least + &n, &least - &n].into_iter().filter(|_| least.abs() > n || slot.holds(&-&n));
            if let Some(n) = moved.find_map(|n| slot.fit(n)) {
                return n;
            }
        }
        self.least[index].clone()
    }

    /// Random bits: as many as a bounded slot holds, or else a random number of them.
    pub(super) fn uniform(self, dice: &mut Dice) -> Case {
        let mut number = |index: usize, slot: &Slot| {
            let bits = if slot.range.bits().is_some() { slot.width() } else { dice.scaled(32, slot.width()) };
            let draws = (0..8).map(|_| if dice.one_in(2) { -dice.uniform(bits) } else { dice.uniform(bits) });
            draws.filter_map(|n| slot.fit(n)).next().unwrap_or_else(|| self.least[index].clone())
        };
        let value = |(index, slot): (usize, &Slot)| match &slot.lengths {
            Some(lengths) => {
                Value::List((0..*lengths.start().max(&1)).map(|_| number(index, slot)).collect())
            }
            None => Value::Int(number(index, slot)),
        };
        self.space.slots.iter().enumerate().map(value).collect()
    }
}

/// Appends numbers to a case until one does not fit its slot. A list takes all that are left.
fn place(slots: &[Slot], row: Vec<Int>, case: &mut Case) {
    let mut row = row.into_iter();
    for slot in &slots[case.len()..] {
        let value = match &slot.lengths {
            Some(lengths) if lengths.contains(&row.len()) => Value::List(row.by_ref().collect()),
            Some(_) => return,
            None => match row.next() {
                Some(n) => Value::Int(n),
                None => return,
            },
        };
        if !value.ints().iter().all(|n| slot.holds(n)) {
            return;
        }
        case.push(value);
    }
}

fn count(slot: &Slot, least: Int, dice: &mut Dice, growth: Growth) -> Int {
    let ends =
        [&slot.range.min, &slot.range.max].map(|end| end.as_ref().map_or(Int::ZERO, |end| end - &least));
    let end = if ends[0].is_zero() || !ends[1].is_zero() && dice.one_in(2) { &ends[1] } else { &ends[0] };
    let distance = Int::from(spread(dice, 0, growth.limit(1, end.abs().to().unwrap_or(u64::MAX))));
    if end.is_negative() { least - distance } else { least + distance }
}

/// In `low..=high`: evenly, by order of magnitude, or beside a multiple of a limb.
fn spread(dice: &mut Dice, low: u64, high: u64) -> u64 {
    match dice.below(8) {
        0..=2 => dice.within(low, high),
        3 => {
            let whole = dice.scaled(low, high) / dice.limb.bits() * dice.limb.bits();
            whole.saturating_add_signed(dice.nudge().into()).clamp(low, high.max(low))
        }
        _ => dice.scaled(low, high),
    }
}
