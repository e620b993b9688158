//! Single numbers, with the shapes that arithmetic code gets wrong.

use super::dice::Dice;
use super::limb::Limb::{Binary, Decimal};
use crate::Int;

impl Dice {
    /// A natural number of about `bits` bits and no more, in one of the shapes that make carries travel.
    pub(crate) fn number(&mut self, bits: u64) -> Int {
        if bits <= 2 {
            return self.uniform(bits);
        }
        let n = match self.below(16) {
            0..=2 => self.uniform(bits - 1) + Int::power_of_two(bits - 1),
            3..=5 => self.runs(bits),
            6 | 7 => self.near_power(bits),
            8 => self.sparse(bits),
            9 => self.periodic(bits),
            _ => self.limbs(bits),
        };
        let excess = n.bits().saturating_sub(bits);
        if excess == 0 && !n.is_negative() { n } else { n.abs() >> excess }
    }

    /// [`number`](Self::number), but not 0.
    pub(crate) fn positive(&mut self, bits: u64) -> Int {
        let n = self.number(bits);
        if n.is_zero() { Int::ONE } else { n }
    }

    /// A positive number of any size up to `bits`.
    pub(crate) fn up_to(&mut self, bits: u64) -> Int {
        let bits = self.part_of(bits);
        self.positive(bits)
    }

    /// A limb below `base`: 0, 1, a half, the greatest, a neighbour of those, or any.
    pub(crate) fn extreme(&mut self, base: u128) -> u64 {
        let (max, half) = ((base - 1) as u64, (base / 2) as u64);
        let any = self.within(0, max);
        self.pick(&[0, 0, 0, 1, half, half, half - 1, half + 1, max - 1, max, max, max, any, any, any, any])
            .min(max)
    }

    /// Extreme limbs, each drawn afresh or in long stretches.
    fn limbs(&mut self, bits: u64) -> Int {
        let limb = if self.limb.bits() > bits { Binary(bits.div_ceil(2)) } else { self.limb };
        let length = bits.div_ceil(limb.bits());
        let stretch = if self.one_in(2) { 1 } else { self.scaled(1, length) };
        let mut current = self.extreme(limb.base());
        let mut next = |_| {
            if self.one_in(stretch) {
                current = self.extreme(limb.base());
            }
            current
        };
        let mut limbs: Vec<_> = (0..length).map(&mut next).collect();
        let top_bits = bits - (length - 1) * limb.bits();
        let top_base = if top_bits == limb.bits() { limb.base() } else { 1 << top_bits };
        limbs[length as usize - 1] = self.extreme(top_base).max(1);
        let n = limb.join(&limbs);
        // A decimal limb is a little longer than its size says; dropping whole limbs keeps the shape.
        let excess = n.bits().saturating_sub(bits).div_ceil(limb.bits());
        if excess > 0 && excess < length { limb.join(&limbs[excess as usize..]) } else { n }
    }

    /// A few long runs of ones and zeros.
    fn runs(&mut self, bits: u64) -> Int {
        let (mut n, mut place) = (Int::ones(bits), bits);
        for turn in 0..self.scaled(1, 12) {
            place = place.saturating_sub(self.scaled(1, place));
            if self.one_in(3) {
                place -= place % self.limb.bits();
            }
            let ones = Int::ones(place);
            n = if turn % 2 == 0 { n - ones } else { n + ones };
        }
        n
    }

    /// A power of 2, of 10 or of the limb base, or a small multiple of one, give or take a little.
    fn near_power(&mut self, bits: u64) -> Int {
        let power = match (self.below(4), self.limb) {
            (0, limb) => limb.power_within(bits - 1),
            (_, Decimal(_)) => Int::from(10).pow((bits * 301 / 1000) as u32),
            (1, _) => Int::power_of_two(bits - 1),
            (2, _) => Int::from(self.within(4, 7)) << (bits - 3),
            _ => return Int::power_of_two(bits) - 1 - self.little(bits).abs(),
        };
        power + self.little(bits)
    }

    /// A signed number much smaller than 2^bits.
    fn little(&mut self, bits: u64) -> Int {
        let size = self.scaled(1, bits / 2);
        match self.below(6) {
            0 => self.uniform(size),
            1 => -self.uniform(size),
            _ => self.nudge().into(),
        }
    }

    /// One byte, limb or group of digits, over and over.
    fn periodic(&mut self, bits: u64) -> Int {
        let any = self.scaled(2, bits / 2);
        let period = self.pick(&[8, self.limb.bits(), any]).min(bits);
        let unit = if let Decimal(_) = self.limb { Decimal(1) } else { Binary(1) }.power_within(period);
        let ones = (unit.pow((bits / period) as u32) - 1) / (&unit - 1);
        (self.uniform(period) % unit).max(Int::ONE) * ones + self.nudge()
    }

    /// A few bits set.
    fn sparse(&mut self, bits: u64) -> Int {
        let lower: Int = (0..self.within(1, 3)).map(|_| Int::power_of_two(self.below(bits - 2))).sum();
        lower + Int::power_of_two(bits - 1)
    }

    /// A number tied to n: equal, off by one, with the same top or bottom limbs, a shifted copy, or its complement.
    pub(crate) fn related(&mut self, n: &Int) -> Int {
        let (n, bits) = (n.abs(), n.bits().max(1));
        let part = self.part_of(bits);
        let limbs = self.limb.power_within(part);
        let related = match self.below(9) {
            0 | 1 => n,
            2 => &n / &limbs * &limbs + self.number(limbs.bits() - 1),
            3 => n / limbs,
            4 => n >> (part - 1),
            5 => n << self.below(self.size.saturating_sub(bits) + 2),
            6 => n.low_bits(part) + (self.number(bits - part) << part),
            7 => Int::power_of_two(self.size.max(bits)) - n,
            _ => n * self.up_to(self.size.saturating_sub(bits).max(2)),
        };
        (related + self.nudge()).abs()
    }
}
