//! Divisors, and sums over them.

use super::prime::{easy_parts, easy_primes};
use super::sieve::lists;
use crate::int::primes;
use crate::prelude::*;

/// The sum of f(d) over the divisors d of a word.
fn sum_over_divisors(n: &Int, f: impl Fn(&Int) -> Result<Int, Stop>) -> Result<Int, Stop> {
    primes::divisors(&primes::factors(n).ok_or_else(Stop::unmet)?).iter().map(f).sum()
}

/// The divisors of ∏pᵉ are the products ∏pⁱ with 0 ≤ i ≤ e, each once.
///
/// Source: a standard result.
/// Catches: the root of a square listed twice or not at all, or a last prime that is forgotten.
#[law(over = easy_parts().costly(4).small_cases(600))]
fn products_of_primes(subject: &Calculator, parts: &[Int]) -> Check {
    let factors = easy_primes(parts)?;
    assume!(factors.chunk_by(|p, q| p == q).map(|run| run.len() + 1).product::<Int>() <= 2000);
    let n = factors.iter().product();
    lists(subject.divisors(&n)?, &primes::divisors(&factors), "a positive divisor")
}

/// μ(n) is 0 if the square of a prime divides n, and otherwise −1 to the number of its primes.
///
/// Source: the definition.
/// Catches: μ(1) = 0, or the square of a large prime taken for a prime.
#[law(over = easy_parts().costly(4).small_cases(600))]
fn moebius(subject: &Calculator, parts: &[Int]) -> Check {
    let factors = easy_primes(parts)?;
    let mu = Int::from(primes::moebius(&factors));
    claim!(subject.moebius(&factors.iter().product())? == mu, "the primes {factors:?} give {mu}");
    Ok(())
}

/// Möbius inversion: if g(n) is the sum of f(d) over the divisors of n, then f(n) is that of μ(d)·g(n/d). Here
/// f(d) = dᵏ.
///
/// Source: a standard result.
/// Catches: a wrong sign, or a square factor that is missed.
#[law(corollary, over = (positive().bits(9), count(0..=3)).costly(10))]
fn moebius_inversion(subject: &Calculator, n: &Int, k: usize) -> Check {
    let f = |d: &Int| d.pow(k as u32);
    let g = |n: &Int| sum_over_divisors(n, |d| Ok(f(d)));
    claim_eq!(sum_over_divisors(n, |d| Ok(subject.moebius(d)? * g(&(n / d))?))?, f(n), "the inverted sum");
    Ok(())
}

/// Gauss's identity: the sum of φ(d) over the divisors d of n is n.
///
/// Source: a standard result.
/// Catches: φ(1) = 0, or a wrong value at a prime power.
#[law(corollary, over = positive().bits(12).costly(10))]
fn totient_sum(subject: &Calculator, n: &Int) -> Check {
    claim_eq!(sum_over_divisors(n, |d| subject.totient(d))?, n, "the sum");
    Ok(())
}
