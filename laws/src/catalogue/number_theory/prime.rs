//! Primality and factorisation.

use crate::catalogue::seam::tested;
use crate::inputs::recipes::{self, pseudoprimes};
use crate::int::primes;
use crate::prelude::*;

/// Parts of a number that is easy to factor. Read them with [`easy_primes`].
pub(super) fn easy_parts() -> Inputs<Vec<Int>> {
    list(positive().bits(160), 1..=24)
        .described("a product of primes: repeated, close, just past a round bound, or with smooth p − 1")
        .shaped(recipes::factors::LISTS)
}

/// The primes of the parts' product, in order, if a simple method can find them: all but the largest are small.
pub(super) fn easy_primes(parts: &[Int]) -> Result<Vec<Int>, Stop> {
    assume!(parts.iter().map(Int::bits).sum::<u64>() <= 240);
    let mut all =
        parts.iter().map(primes::factors).collect::<Option<Vec<_>>>().ok_or_else(Stop::unmet)?.concat();
    all.sort();
    let is_word = all.iter().product::<Int>().bits() <= 64;
    assume!(is_word || all.iter().nth_back(1).is_none_or(|second| second.bits() <= 24));
    Ok(all)
}

/// Primes are called prime.
///
/// Source: the definition. Each input comes with a proof.
/// Catches: a prime that divides a Miller-Rabin base, or a product that overflows.
#[law(over = prime().costly(2).small_cases(2500).listed(recipes::primes::traps))]
fn accepts_primes(subject: &Calculator, p: &Int) -> Check {
    claim!(subject.is_prime(p)?, "{p} is prime");
    Ok(())
}

/// 0, 1, products, prime powers, Carmichael numbers and pseudoprimes are not called prime.
///
/// Source: the definition. Each input has a factor, or a witness.
/// Catches: too few Miller-Rabin bases, a bound that is off by one, or a bad entry in a table.
#[law(over = natural()
    .bits(700)
    .small_cases(20_000)
    .described("a number that is not prime, often a strong or Lucas pseudoprime")
    .shaped(pseudoprimes::COMPOSITES)
    .listed(pseudoprimes::traps))]
fn rejects_composites(subject: &Calculator, n: &Int) -> Check {
    if subject.is_prime(n)? {
        assume!(primes::is_proven_not_prime(n));
        match primes::factors(n.max(&Int::ONE)).as_deref() {
            Some([p, _, ..]) => claim!(false, "{n} = {p}·{}", n / p),
            Some(_) => claim!(false, "{n} is not prime"),
            None => claim!(false, "{n} is composite: it has a Miller-Rabin witness"),
        }
    }
    // A prime that is called composite is for the other law to find.
    Ok(())
}

/// Wilson's theorem: n ≥ 2 is prime exactly when (n − 1)! ≡ −1 (mod n).
///
/// Source: a standard result.
/// Catches: a slip among the small numbers, by a test that shares nothing with the usual ones.
#[law(over = at_least(2).bits(8))]
fn wilson(subject: &Calculator, n: &Int) -> Check {
    let answer = subject.is_prime(n)?;
    let below = (1..).map(Int::from).take_while(|k: &Int| k < n);
    let factorial = below.fold(Int::ONE, |product, k| product * k % n);
    claim!(answer == (factorial == n - 1), "({n} − 1)! is {factorial} modulo {n}");
    Ok(())
}

/// The factors of n ≥ 2 are prime, and multiply to n.
///
/// Source: the fundamental theorem of arithmetic.
/// Catches: a repeated factor that is lost, or a composite part that is not split further.
#[law(over = easy_parts())]
fn factorisation(subject: &Calculator, parts: &[Int]) -> Check {
    let primes = easy_primes(parts)?;
    assume!(!primes.is_empty());
    let mut factors = subject.factor(&primes.iter().product())?;
    factors.sort();
    claim!(factors == primes, "the primes are {primes:?}");
    Ok(())
}

/// `core` factors a power of a large prime, here a Mersenne prime, without a search for the prime.
///
/// Source: a standard result.
/// Catches: a prime power left to Pollard's rho method, which takes √p steps to split it.
#[law(over = (count(0..=3), count(1..=7)))]
fn large_powers(choice: usize, k: usize) -> Check {
    let p = Int::from(2).pow([31, 61, 89, 127][choice]) - 1;
    let factors = tested(porism_core::prime::factor(&(p.pow(k as u32) * 3).to_bigint()));
    claim_eq!(factors, [(3.into(), 1), (p.to_bigint(), k as u64)], "the factors of 3·{p}^{k}");
    Ok(())
}
