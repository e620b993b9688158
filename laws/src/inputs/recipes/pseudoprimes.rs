//! Composites that pass for primes.

use std::sync::{LazyLock, OnceLock};

use super::primes::{factors_of_bases, proven};
use crate::Int;
use crate::inputs::dice::{Dice, Recipe};
use crate::int::primes::{self, SMALL};

pub(crate) const COMPOSITES: &[Recipe] =
    &[fermat_pair, fermat_pair, lucas_pair, chernick, for_many_bases, semiprime, prime_power];

/// The least strong pseudoprimes to the first n prime bases, and upper bounds for those not yet known: OEIS A014233,
/// after Jaeschke (1993), Zhang (2007) and Sorenson and Webster (2017).
#[rustfmt::skip]
const FOR_THE_FIRST_PRIMES: [u128; 14] = [
    2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321, 3825123056546413051,
    318665857834031151167461, 3317044064679887385961981, 6003094289670105800312596501,
    59276361075595573263446330101, 564132928021909221014087501701, 1543267864443420616877677640751301,
];

/// The least strong pseudoprimes to other sets of bases in use, where a `<=` for a `<` lets them through:
/// Jaeschke (1993), and the records at miller-rabin.appspot.com.
#[rustfmt::skip]
const FOR_OTHER_BASES: [u128; 19] = [
    291831, 341531, 9080191, 19471033, 360018361, 716169301, 1050535501, 4759123141, 75792980677, 154639673381,
    273919523041, 350269456337, 1122004669633, 21652684502221, 46856248255981, 47636622961201, 55245642489451,
    7999252175582851, 585226005592931977,
];

/// For each of these p, found by a search, p(2p − 1) passes the seven bases that decide all below 2⁶⁴. The first
/// product lies just above that bound.
const PAST_A_WORD: [u128; 2] = [3161454661, 550293826861];

/// Their squares are strong pseudoprimes to base 2, on which a Lucas test can search for ever.
const WIEFERICH_PRIMES: [u128; 2] = [1093, 3511];

fn is_prime(n: &Int) -> bool {
    primes::is_prime(n) == Some(true)
}

/// The product of `factors(m)` for the first m from `start` on that makes them all prime, within reason.
fn first_all_prime<const N: usize>(start: u64, factors: impl Fn(u64) -> [u64; N]) -> Vec<Int> {
    let is_plausible = |n: &u64| *n < 30 || SMALL[..9].iter().all(|&p| !n.is_multiple_of(p.into()));
    let mut candidates = (start..start + 5000).map(&factors).filter(|all| all.iter().all(is_plausible));
    let found = candidates.find(|all| all.iter().all(|&n| is_prime(&n.into())));
    vec![found.unwrap_or_else(|| factors(start)).into_iter().product()]
}

fn start(dice: &mut Dice, factors: u64) -> u64 {
    let bits = (dice.size / factors).saturating_sub(2).clamp(2, 48);
    dice.within(1 << (bits - 1), 1 << bits)
}

/// (am + 1)(bm + 1), above all p(k(p − 1) + 1): up to a quarter of all bases are strong liars.
fn fermat_pair(dice: &mut Dice) -> Vec<Int> {
    let (a, b) = (dice.pick(&[1, 1, 1, 1, 2, 3]), dice.scaled(2, 12));
    first_all_prime(start(dice, 2), |m| [2 * a * m + 1, 2 * b * m + 1])
}

/// p(k(p + 1) ± 1), twin primes included, of which Lucas pseudoprimes are mostly made.
fn lucas_pair(dice: &mut Dice) -> Vec<Int> {
    let (k, above) = (dice.scaled(1, 6), dice.below(2));
    first_all_prime(start(dice, 2), |m| [2 * m - 1, 2 * k * m + 2 * above - 1])
}

/// Chernick's (6m + 1)(12m + 1)(18m + 1), a Carmichael number.
fn chernick(dice: &mut Dice) -> Vec<Int> {
    first_all_prime((start(dice, 3) / 4).max(1), |m| [6 * m + 1, 12 * m + 1, 18 * m + 1])
}

fn semiprime(dice: &mut Dice) -> Vec<Int> {
    let bits = if dice.one_in(2) { dice.size / 2 } else { dice.part_of(dice.size) };
    vec![proven(dice, bits) * proven(dice, dice.size - bits)]
}

fn prime_power(dice: &mut Dice) -> Vec<Int> {
    let degree = dice.pick(&[2, 2, 2, 3, 5]);
    vec![proven(dice, dice.size / degree).pow(degree as u32)]
}

/// The number of Arnault's that fools the most bases within the size. They take long to find, so they are kept.
fn for_many_bases(dice: &mut Dice) -> Vec<Int> {
    /// The place of the last base fooled, and about how many bits the number then has.
    const SIZES: [(usize, u64); 6] = [(4, 0), (8, 170), (12, 230), (16, 300), (20, 400), (25, 500)];
    static KEPT: [OnceLock<Int>; SIZES.len()] = [const { OnceLock::new() }; SIZES.len()];
    let which = SIZES.partition_point(|&(_, bits)| bits <= dice.size) - 1;
    if dice.size < 100 {
        chernick(dice)
    } else {
        vec![KEPT[which].get_or_init(|| arnault(SIZES[which].0)).clone()]
    }
}

/// A strong pseudoprime to every prime base up to the one at `place`, by Arnault's method (1995).
///
/// It is a Carmichael number p(j(p − 1) + 1)(k(p − 1) + 1) whose factors agree modulo 8, at 3 or 7, and are all 1
/// modulo each odd base. By reciprocity each base is then a square modulo all three factors, or modulo none.
fn arnault(place: usize) -> Int {
    let mut multipliers = SMALL[place + 1..].iter().filter(|&&k| k % 4 == 1).map(|&k| Int::from(k));
    let [j, k] = [(); 2].map(|()| multipliers.next().expect("there are primes enough"));
    let mut step: Int = SMALL[..=place].iter().copied().product();
    let mut p = &step + 1;
    step *= 2;
    for (divisor, other) in [(&j, &k), (&k, &j)] {
        // Korselt's criterion, for the factor with this multiplier.
        while !divisor.divides(&(other * &p + 1)) {
            p += &step;
        }
        step *= divisor;
    }
    loop {
        let factors = [&Int::ONE, &j, &k].map(|multiplier| multiplier * (&p - 1) + 1);
        let is_sieved = |n: &Int| SMALL[place..place + 40].iter().any(|&q| Int::from(q).divides(n));
        // A probable prime will do: the product is composite in any case.
        let is_probable =
            |n: &Int| num_bigint::BigInt::from(2).modpow(&(n - 1).to_bigint(), &n.to_bigint()) == 1.into();
        if !factors.iter().any(is_sieved) && factors.iter().all(is_probable) {
            return factors.into_iter().product();
        }
        p += &step;
    }
}

/// Known traps, ascending.
pub(crate) fn traps() -> &'static [Vec<Int>] {
    static TRAPS: LazyLock<Vec<Vec<Int>>> = LazyLock::new(|| {
        let known =
            FOR_THE_FIRST_PRIMES.into_iter().chain(FOR_OTHER_BASES).chain(WIEFERICH_PRIMES.map(|p| p * p));
        let mut traps: Vec<_> = known.map(Int::from).collect();
        traps.extend(PAST_A_WORD.map(|p| Int::from(p * (2 * p - 1))));
        // Composite Mersenne and Fermat numbers are strong pseudoprimes to base 2.
        traps.extend(SMALL[..31].iter().map(|&p| Int::power_of_two(p.into()) - 1));
        traps.extend((5..9).map(|k| Int::power_of_two(1 << k) + 1));
        for factors in factors_of_bases() {
            traps.extend((0..factors.len()).map(|first| factors[first..].iter().product()));
        }
        traps.retain(primes::is_proven_not_prime);
        traps.sort();
        traps.into_iter().map(|n| vec![n]).collect()
    });
    &TRAPS
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fooled_bases(n: &Int) -> usize {
        SMALL.iter().take_while(|&&base| primes::passes_strong_test(n, &base.into())).count()
    }

    #[test]
    fn arnaults_numbers_fool_the_chosen_bases_and_not_us() {
        for place in [4, 12, 25] {
            let n = arnault(place);
            assert!(fooled_bases(&n) > place && primes::is_proven_not_prime(&n), "{n}");
        }
    }

    #[test]
    fn each_set_of_bases_in_use_is_fooled_by_a_trap() {
        for bases in super::super::primes::BASE_SETS {
            let fools = |n: &Int| {
                n > 1 && n.is_odd() && bases.iter().all(|&base| primes::passes_strong_test(n, &base.into()))
            };
            assert!(traps().iter().any(|row| fools(&row[0])), "{bases:?}");
        }
    }

    #[test]
    fn the_tables_hold_what_they_say() {
        let fooled = FOR_THE_FIRST_PRIMES.map(|n| fooled_bases(&n.into()));
        assert_eq!(fooled, [1, 2, 3, 4, 5, 6, 8, 11, 12, 13, 14, 15, 17, 19]);
        assert!(
            FOR_THE_FIRST_PRIMES
                .iter()
                .chain(&FOR_OTHER_BASES)
                .all(|&n| primes::is_proven_not_prime(&n.into()))
        );
    }
}
