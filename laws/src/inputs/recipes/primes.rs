//! Primes, each built with its proof.

use std::sync::{LazyLock, OnceLock};

use crate::Int;
use crate::inputs::dice::Dice;
use crate::int::primes::{self, DECIDED_BITS, SMALL};

/// Larger primes take long to build, so they come in these sizes only, and are kept.
const LARGE_SIZES: [u64; 12] = [82, 96, 112, 127, 128, 129, 160, 192, 255, 256, 384, 512];
const OF_EACH_SIZE: usize = 4;

/// Sets of Miller-Rabin bases in common use, beside the first primes: from the records at miller-rabin.appspot.com and
/// from Jaeschke (1993). A test that forgets that a base may be 0 modulo n fails on their divisors.
#[rustfmt::skip]
pub(super) const BASE_SETS: [&[u64]; 14] = [
    &[31, 73], &[2, 7, 61], &[2, 13, 23, 1662803], &[2, 3, 7, 61, 24251], &[2, 299417], &[2, 379215, 457083754],
    &[2, 1215, 34862, 574237825], &[2, 325, 9375, 28178, 450775, 9780504, 1795265022],
    &[9345883071009581737], &[336781006125, 9639812373923155],
    &[4230279247111683200, 14694767155120705706, 16641139526367750375],
    &[2, 141889084524735, 1199124725622454117, 11096072698276303650],
    &[2, 4130806001517, 149795463772692060, 186635894390467037, 3967304179347715805],
    &[2, 123635709730000, 9233062284813009, 43835965440333360, 761179012939631437, 1263739024124850375],
];

/// The primes of each base in common use.
pub(super) fn factors_of_bases() -> impl Iterator<Item = Vec<Int>> {
    BASE_SETS.into_iter().flatten().filter_map(|&base| primes::factors(&base.into()))
}

/// A prime of at most `bits` bits, or 2 or 3.
pub(crate) fn proven(dice: &mut Dice, bits: u64) -> Int {
    if bits > DECIDED_BITS {
        static KEPT: [[OnceLock<Int>; OF_EACH_SIZE]; LARGE_SIZES.len()] =
            [const { [const { OnceLock::new() }; OF_EACH_SIZE] }; LARGE_SIZES.len()];
        let size = LARGE_SIZES.partition_point(|&size| size <= bits) - 1;
        let which = dice.below(OF_EACH_SIZE as u64) as usize;
        return KEPT[size][which].get_or_init(|| pocklington(LARGE_SIZES[size], which)).clone();
    }
    // Many twos in p − 1 make the long loops of Miller-Rabin and Tonelli-Shanks run; in p + 1, those of Lucas.
    if bits > 8 && dice.one_in(4) {
        let (twos, side) = (dice.within(2, bits - 6), dice.pick(&[1, 1, -1]));
        let top = dice.positive(bits - twos).to::<u128>().unwrap_or(1);
        let mut candidates = (1..=top).rev().map(|k| (Int::from(k) << twos) + side);
        if let Some(p) = candidates.find(|n| primes::is_prime(n) == Some(true)) {
            return p;
        }
    }
    primes::at_most(&dice.number(bits.max(2))).unwrap_or(2.into())
}

/// A prime of this size. Even turns give k·2ᵐ + 1 with k < 2ᵐ, and odd turns 2kq + 1 with k < q for a prime q.
/// Either way a known factor of n − 1 exceeds √n, and Pocklington's theorem proves n prime.
fn pocklington(bits: u64, turn: usize) -> Int {
    let mut dice = Dice::new(bits << 8 | turn as u64);
    let (q, step) = if turn.is_multiple_of(2) {
        (Int::from(2), Int::power_of_two(bits / 2 + 1))
    } else {
        let q = if bits / 2 + 2 > DECIDED_BITS {
            pocklington(bits / 2 + 2, turn)
        } else {
            full_size(&mut dice, bits / 2 + 2)
        };
        (q.clone(), q * 2)
    };
    // The first two turns start from the top, so that the prime nearly fills its limbs.
    let mut n = (Int::power_of_two(bits) - 2 - if turn < 2 { Int::ZERO } else { dice.uniform(bits - 2) })
        / &step
        * &step
        + 1;
    let is_proven = |n: &Int| {
        [2, 3, 5]
            .map(Int::from)
            .iter()
            .map(|base| base.pow_mod(&((n - 1) / &q), n))
            .map_while(|x| (x.pow_mod(&q, n) == 1).then(|| (x - 1).gcd(n) == 1))
            .any(|is_witness| is_witness)
    };
    while SMALL[..100].iter().any(|&p| Int::from(p).divides(&n)) || !is_proven(&n) {
        n -= &step;
    }
    n
}

fn full_size(dice: &mut Dice, bits: u64) -> Int {
    let start = Int::power_of_two(bits) - 1 - dice.uniform(bits - 2);
    primes::at_most(&start).expect("there is a prime below")
}

/// 2ᵖ − 1, if the Lucas-Lehmer test proves it prime, for an odd p.
pub(crate) fn mersenne(p: u64) -> Option<Int> {
    let n = Int::power_of_two(p) - 1;
    (2..p).fold(Int::from(4), |s, _| (&s * &s - 2).modulo(&n)).is_zero().then_some(n)
}

/// Primes that a test is apt to mistake: those that divide a common base, and Mersenne's.
pub(crate) fn traps() -> &'static [Vec<Int>] {
    static TRAPS: LazyLock<Vec<Vec<Int>>> = LazyLock::new(|| {
        let mut traps: Vec<_> = factors_of_bases().flatten().collect();
        traps.extend([13, 17, 19, 31, 61, 89, 107, 127, 521, 607].into_iter().filter_map(mersenne));
        traps.sort();
        traps.dedup();
        traps.into_iter().map(|p| vec![p]).collect()
    });
    &TRAPS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_primes_have_their_size_and_pass_an_independent_test() {
        for (bits, turn) in [82, 128, 256].into_iter().flat_map(|bits| (0..4).map(move |turn| (bits, turn))) {
            let p = pocklington(bits, turn);
            assert_eq!(p.bits(), bits);
            assert!(!primes::is_proven_not_prime(&p), "{p}");
        }
    }
}
