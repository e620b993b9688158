//! Seeded choices.

use super::limb::LIMBS;
use super::limb::Limb::{self, Binary};
use crate::Int;

/// Builds the magnitudes of related operands, of about [`Dice::size`] bits. Signs are chosen afterwards.
pub(crate) type Recipe = fn(&mut Dice) -> Vec<Int>;

/// A SplitMix64 generator. It is written out here, and uses no floats, so that a seed means the same
/// cases on every machine and with every version of our dependencies.
#[derive(Clone)]
pub(crate) struct Dice {
    state: u64,
    /// The size, in bits, that the largest number of this case should have.
    pub(crate) size: u64,
    /// The limbs of every number in this case.
    pub(crate) limb: Limb,
}

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        let mut dice = Self { state: seed, size: 64, limb: Binary(64) };
        dice.state = dice.word();
        dice.limb = dice.pick(&LIMBS);
        dice
    }

    pub(crate) fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// Uniform in `0..bound`; 0 if that is empty.
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// Uniform in `low..=high`; `low` if that is empty.
    pub(crate) fn within(&mut self, low: u64, high: u64) -> u64 {
        low + self.below(high.saturating_sub(low).saturating_add(1))
    }

    /// In `low..=high`, with each doubling about as likely as the next.
    pub(crate) fn scaled(&mut self, low: u64, high: u64) -> u64 {
        let length = |n: u64| u64::from(u64::BITS - n.leading_zeros());
        let bits = self.within(length(low), length(high));
        let top = ((1_u128 << bits) - 1) as u64;
        self.within(low.max(top.div_ceil(2)), high.min(top))
    }

    pub(crate) fn one_in(&mut self, odds: u64) -> bool {
        self.below(odds) == 0
    }

    pub(crate) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize].clone()
    }

    /// What one of these makes.
    pub(crate) fn one_of<T>(&mut self, makers: &[fn(&mut Self) -> T]) -> T {
        self.pick(makers)(self)
    }

    /// −1, 0 or 1, and now and then a little more.
    pub(crate) fn nudge(&mut self) -> i32 {
        self.pick(&[0, 0, 0, -1, -1, -1, 1, 1, -2, 2])
    }

    /// A size up to `bits` for a second operand: the same, half, a few limbs, or anything.
    pub(crate) fn part_of(&mut self, bits: u64) -> u64 {
        let limb = self.limb.bits();
        let part = match self.below(8) {
            0 => bits,
            1 => bits / 2 + self.below(2),
            2 => bits.saturating_sub(self.below(2 * limb).min(bits / 2)),
            3 => self.scaled(1, bits / limb) * limb,
            4 | 5 => self.scaled(1, bits),
            _ => self.within(1, bits),
        };
        part.clamp(1, bits.max(1))
    }

    /// Uniform in `0..2^bits`.
    pub(crate) fn uniform(&mut self, bits: u64) -> Int {
        if bits <= 64 {
            return (u128::from(self.word()) >> (64 - bits)).into();
        }
        let limbs: Vec<_> = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        Binary(64).join(&limbs) >> (limbs.len() as u64 * 64 - bits)
    }
}
