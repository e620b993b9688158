//! Every small case, smallest first: all that use the first value of each slot, then the first two, and so on.

use num_integer::Roots;

use super::seed::Seed;
use super::space::{Case, Kind, Slot, Value};
use crate::Int;
use crate::int::primes;

/// More values than any run can reach.
const ENDLESS: u64 = 1 << 48;

/// The values of one slot, by distance from the one nearest 0.
struct Axis {
    origin: Int,
    /// How many values lie on each side of the origin.
    above: u64,
    below: u64,
    /// Values to pass over: 0 for a nonzero slot, and the primes below the range.
    offset: u64,
    length: u64,
}

impl Axis {
    fn new(slot: &Slot) -> Option<Self> {
        let cap = Int::power_of_two(slot.width()) - 1;
        let max = slot.range.max.clone().map_or(cap.clone(), |max| max.min(cap.clone()));
        let min = slot.range.min.clone().filter(|min| min.bits() <= slot.width() || min > 0).unwrap_or(-cap);
        if min > max {
            return None;
        }
        let origin = Int::ZERO.clamp(min.clone(), max.clone());
        let distance = |n: Int| n.to().unwrap_or(ENDLESS).min(ENDLESS);
        let (above, below) = (distance(&max - &origin), distance(&origin - &min));
        let (offset, end) = if slot.kind == Kind::Prime {
            let primes_below = |n: &Int| primes::SMALL.partition_point(|&p| Int::from(p) < *n) as u64;
            (primes_below(&min), if max.bits() > 16 { prime_count(&max) } else { primes_below(&(max + 1)) })
        } else {
            (u64::from(slot.kind == Kind::Nonzero && origin.is_zero()), above + below + 1)
        };
        let axis = Self { origin, above, below, offset, length: end.checked_sub(offset).filter(|&n| n > 0)? };
        slot.holds(&axis.value(slot, 0)).then_some(axis)
    }

    fn value(&self, slot: &Slot, place: u64) -> Int {
        let place = place + self.offset;
        let both_sides = self.above.min(self.below);
        let step = match slot.kind {
            Kind::Prime => return primes::nth(place).into(),
            Kind::Seed => return Seed::packed(place, (1 + place / 16).min(100)),
            _ if place > 2 * both_sides && self.above > self.below => i128::from(place - both_sides),
            _ if place > 2 * both_sides => -i128::from(place - both_sides),
            _ if place % 2 == 1 => i128::from(place.div_ceil(2)),
            _ => -i128::from(place / 2),
        };
        &self.origin + Int::from(step)
    }

    /// Lists alternate between one growing element and longer lists of the first few values.
    fn list(&self, slot: &Slot, shortest: usize, longest: usize, place: u64) -> Vec<Int> {
        let mut places = Vec::new();
        if place % 2 == 1 {
            places.push(place / 2 % self.length);
        } else {
            let (mut rest, base) = (place / 2, self.length.min(4));
            while rest > 0 && places.len() < longest {
                places.push((rest - 1) % base);
                rest = (rest - 1) / base;
            }
        }
        places.resize(places.len().clamp(shortest, longest), 0);
        places.into_iter().map(|place| self.value(slot, place)).collect()
    }
}

/// How many of the tabulated primes are surely at most n ≥ 2¹⁶.
fn prime_count(n: &Int) -> u64 {
    if n.bits() > 24 { primes::TABULATED } else { primes::SMALL.len() as u64 }
}

pub(super) struct Enumeration {
    axes: Vec<Axis>,
    /// How many values the enumeration takes from each slot.
    sides: Vec<u64>,
    pub(super) length: u64,
    /// Whether these are all the cases that there are.
    pub(super) is_complete: bool,
}

impl Enumeration {
    pub(super) fn new(slots: &[Slot]) -> Option<Self> {
        let axes = slots.iter().map(Axis::new).collect::<Option<Vec<_>>>()?;
        let side = |(slot, axis): (&Slot, &Axis)| if slot.lengths.is_some() { ENDLESS } else { axis.length };
        let sides: Vec<_> = slots.iter().zip(&axes).map(side).collect();
        let length = volume(&sides, u64::MAX).min(ENDLESS);
        let has_more_primes = slots.iter().any(|slot| slot.kind == Kind::Prime && slot.width() > 16);
        Some(Self { axes, sides, length, is_complete: length < ENDLESS && !has_more_primes })
    }

    pub(super) fn least(&self, slots: &[Slot]) -> Vec<Int> {
        self.axes.iter().zip(slots).map(|(axis, slot)| axis.value(slot, 0)).collect()
    }

    pub(super) fn case(&self, slots: &[Slot], index: u64) -> Case {
        let shell = self.shell(index);
        let mut rest = index - if slots.is_empty() { 0 } else { volume(&self.sides, shell) };
        // Within a shell, cases are grouped by the last slot that stands at the shell's edge.
        let group = |edge: usize| match self.sides[edge] > shell {
            true => {
                volume(&self.sides[..edge], shell + 1).saturating_mul(volume(&self.sides[edge + 1..], shell))
            }
            false => 0,
        };
        let mut edge = 0;
        while edge < slots.len() && rest >= group(edge) {
            rest -= group(edge);
            edge += 1;
        }
        let value = |(i, slot): (usize, &Slot)| {
            let side = self.sides[i].min(shell + u64::from(i < edge));
            let place = if i == edge { shell } else { (rest % side, rest /= side).0 };
            match &slot.lengths {
                Some(lengths) => {
                    Value::List(self.axes[i].list(slot, *lengths.start(), *lengths.end(), place))
                }
                None => Value::Int(self.axes[i].value(slot, place)),
            }
        };
        slots.iter().enumerate().map(value).collect()
    }

    /// The greatest side whose cube of cases ends at or before this index.
    fn shell(&self, index: u64) -> u64 {
        // It is no less than the whole root, which is the answer unless some slot has run out of values.
        let root = if self.sides.is_empty() { 0 } else { index.nth_root(self.sides.len() as u32) };
        let (mut shell, mut step) = (root, 1);
        while step <= index && volume(&self.sides, shell + step) <= index {
            (shell, step) = (shell + step, step * 2);
        }
        while step > 1 {
            step /= 2;
            shell += if volume(&self.sides, shell + step) <= index { step } else { 0 };
        }
        shell
    }
}

/// How many cases use only the first `side` values of each slot.
fn volume(sides: &[u64], side: u64) -> u64 {
    sides.iter().fold(1, |volume, &length| volume.saturating_mul(length.min(side)))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn a_finite_space_is_covered_once_with_the_smallest_first() {
        let nonzero = Slot::new(Kind::Nonzero, Some((-9).into()), Some(3.into()));
        let primes = Slot::new(Kind::Prime, Some(3.into()), Some(13.into()));
        let slots = [Slot::count(-2..=5), nonzero, primes];
        let all = Enumeration::new(&slots).unwrap();
        let cases: Vec<_> = (0..all.length).map(|index| all.case(&slots, index)).collect();
        assert_eq!(cases.iter().collect::<HashSet<_>>().len(), 8 * 12 * 5);
        assert_eq!(cases.len(), 8 * 12 * 5);
        assert!(cases.iter().all(|case| slots.iter().zip(case).all(|(slot, value)| slot.admits(value))));
        assert_eq!(cases[0], [0, 1, 3].map(|n| Value::Int(n.into())));
    }
}
