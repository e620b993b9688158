//! Bounds at which a sieve, a table of primes or a search for the next one goes wrong.

use std::sync::LazyLock;

use super::primes::proven;
use super::pseudoprimes;
use crate::Int;
use crate::inputs::dice::{Dice, Recipe};
use crate::int::primes::{self, SMALL, TABULATED};

/// Where a list or a count of primes ends.
pub(crate) const ENDS: &[Recipe] =
    &[at_a_prime, at_a_prime_power, at_a_prime_power, at_a_table_end, at_a_block_end];
/// Where a search for a prime starts.
pub(crate) const STARTS: &[Recipe] =
    &[at_a_prime, at_a_prime_power, at_a_table_end, at_a_table_end, before_a_pseudoprime, before_a_gap];

/// Primes after which the gap is longer than any before it, and first passes a round length (OEIS A002386).
#[rustfmt::skip]
const BEFORE_RECORD_GAPS: [u64; 14] = [
    1327, 31397, 370261, 1357201, 20831323, 436273009, 2300942549, 4302407359, 304599508537, 2614941710599,
    218209405436543, 1693182318746371, 1425172824437699411, 18361375334787046697,
];

fn beside(dice: &mut Dice, n: Int) -> Vec<Int> {
    vec![(n + dice.nudge()).abs()]
}

fn at_a_prime(dice: &mut Dice) -> Vec<Int> {
    let p = proven(dice, dice.size);
    beside(dice, p)
}

/// The last number that a prime strikes first, or at which the methods of Meissel and Lehmer take in another prime.
fn at_a_prime_power(dice: &mut Dice) -> Vec<Int> {
    let degree = dice.pick(&[2, 2, 2, 2, 3, 4]);
    let p = proven(dice, (dice.size / degree).min(64));
    let n = if dice.one_in(6) { primes::at_least(&(&p + 1)) * p } else { p.pow(degree as u32) };
    beside(dice, n)
}

/// A power of 2, or one digit and then zeros.
fn round(dice: &mut Dice, bits: u64) -> u64 {
    let bits = dice.within(bits / 2, bits.min(63));
    if dice.one_in(2) { 1 << bits } else { dice.pick(&[1, 1, 1, 2, 3, 5]) * 10_u64.pow(bits as u32 * 3 / 10) }
}

/// A table holds the primes below a round number, or a round number of primes.
fn at_a_table_end(dice: &mut Dice) -> Vec<Int> {
    let bits = dice.size.min(if dice.one_in(2) { 20 } else { 60 });
    let last = match dice.one_in(2) {
        true => primes::at_most(&round(dice, bits).into()).unwrap_or(2.into()),
        false => primes::nth(round(dice, bits.min(20).saturating_sub(4)).min(TABULATED) - 1).into(),
    };
    let p = match dice.below(4) {
        0 => primes::at_least(&(last + 1)),
        1 => primes::at_most(&(last - 1)).unwrap_or(2.into()),
        _ => last,
    };
    let n = if dice.one_in(4) { &p * &p } else { p };
    beside(dice, n)
}

/// A segment of a sieve, a word of its bits or a turn of its wheel ends here, or the next prime lies just past that.
fn at_a_block_end(dice: &mut Dice) -> Vec<Int> {
    let block = Int::from(round(dice, dice.size.saturating_sub(3))) * dice.pick(&[1, 1, 1, 6, 30, 210]);
    let end = block * Int::from(dice.scaled(1, 8));
    let n = if dice.one_in(2) { primes::at_least(&end) } else { end };
    beside(dice, n)
}

fn before_a_pseudoprime(dice: &mut Dice) -> Vec<Int> {
    vec![dice.pick(pseudoprimes::COMPOSITES)(dice).remove(0) - dice.pick(&[1, 2])]
}

/// Around a multiple of the first primes, every number has a small factor but for the two neighbours.
fn before_a_gap(dice: &mut Dice) -> Vec<Int> {
    let (mut primorial, mut last) = (Int::ONE, 1);
    for &p in SMALL.iter() {
        if primorial.bits() + 12 > dice.size {
            break;
        }
        (primorial, last) = (primorial * Int::from(p), p);
    }
    let middle = dice.positive(dice.size - primorial.bits()) * primorial;
    vec![(middle - Int::from(last)).abs()]
}

/// The starts of record gaps, and the numbers just before the known pseudoprimes.
pub(crate) fn traps() -> &'static [Vec<Int>] {
    static TRAPS: LazyLock<Vec<Vec<Int>>> = LazyLock::new(|| {
        let before_pseudoprimes =
            pseudoprimes::traps().iter().map(|row| &row[0] - 1).filter(|n| n.bits() <= 128);
        let mut traps: Vec<_> =
            BEFORE_RECORD_GAPS.map(Int::from).into_iter().chain(before_pseudoprimes).collect();
        traps.sort();
        traps.into_iter().map(|n| vec![n]).collect()
    });
    &TRAPS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_record_gaps_are_long() {
        let gaps = BEFORE_RECORD_GAPS.map(Int::from).map(|p| primes::at_least(&(&p + 1)) - p);
        assert_eq!(gaps, [34, 72, 112, 132, 210, 282, 320, 354, 514, 652, 906, 1132, 1476, 1550]);
    }
}
