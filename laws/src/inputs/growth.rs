//! How the sizes of random cases rise.

use super::dice::Dice;

/// How far a stream has come towards its full size.
#[derive(Clone, Copy)]
pub(super) struct Growth {
    pub(super) done: u64,
    pub(super) of: u64,
}

impl Growth {
    pub(super) const FULL: Self = Self { done: 1, of: 1 };

    /// A limit that rises from `least` to `most`, doubling at a steady rate.
    pub(super) fn limit(self, least: u64, most: u64) -> u64 {
        if self.done >= self.of || least >= most {
            return most;
        }
        let doublings = u64::from((most / least.max(1)).ilog2()) + 1;
        let whole = doublings * self.done / self.of;
        let start = u128::from(least.max(1)) << whole;
        let limit = start + start * u128::from(doublings * self.done % self.of) / u128::from(self.of);
        limit.min(most.into()) as u64
    }
}

/// Sizes gather at the limit, at whole limbs and at powers of two of them, where libraries change algorithm.
pub(super) fn size(dice: &mut Dice, least: u64, most: u64) -> u64 {
    let any = if dice.one_in(3) {
        dice.within(least, most)
    } else {
        dice.scaled(least.max(most.min(32) / 2), most)
    };
    let limb = dice.limb.bits();
    let size = match dice.below(8) {
        0 if most <= 1024 => most,
        1 if most < 320 => most,
        2 | 3 => any.next_multiple_of(limb),
        4 => (any.div_ceil(limb).next_power_of_two() * limb).saturating_add_signed(dice.nudge().into()),
        _ => any,
    };
    size.min(most)
}
