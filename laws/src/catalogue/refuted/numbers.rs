//! Plausible and false claims about integers.

use crate::inputs::recipes::powers;
use crate::int::primes;
use crate::prelude::*;

fn is_prime(n: &Int) -> Result<bool, Stop> {
    primes::is_prime(n).ok_or_else(Stop::unmet)
}

/// Extended Euclid may update its coefficients by x₂ = x₁ − q·x₀. (The right step is x₀ − q·x₁.)
///
/// Source: Stepanov, “Extended gcd” (a slip in its code).
#[law(refuted, area = "refuted", over = (positive(), positive()).bits(64))]
fn swapped_bezout_recurrence(a: &Int, b: &Int) -> Check {
    let (mut upper, mut lower) = ([a.clone(), Int::ONE, Int::ZERO], [b.clone(), Int::ZERO, Int::ONE]);
    while lower[0] != 0 {
        let q = &upper[0] / &lower[0];
        let next = [&upper[0] % &lower[0], &lower[1] - &q * &upper[1], &lower[2] - &q * &upper[2]];
        (upper, lower) = (lower, next);
    }
    let [g, x, y] = upper;
    claim_eq!(&x * a + &y * b, g, "{x}·{a} + {y}·{b}");
    Ok(())
}

/// A modular power that starts from 1, unreduced, is always a least residue.
///
/// Source: Bendersky, “Efficient modular exponentiation algorithms” (its code, which starts from 1).
#[law(refuted, area = "refuted", over = (natural().bits(64), count(0..=50), positive().bits(64)))]
fn power_modulo_one(a: &Int, n: usize, m: &Int) -> Check {
    let power = (0..n).fold(Int::ONE, |power, _| power * a % m);
    claim!(power < *m, "{power} is not in 0..{m}");
    Ok(())
}

/// ⌊√n⌋ through a 64-bit float is exact.
///
/// Source: Bendersky, “Project Euler problem 66 and continued fractions” (its code, which takes the root of a
/// float).
#[law(refuted, area = "refuted", over = (natural().bits(64), count(2..=2)).described("a word, often beside a square").shaped(powers::ROOTS).map(|(n, _)| n))]
fn float_square_root(n: &Int) -> Check {
    let root = Int::from((n.to::<u64>().ok_or_else(Stop::unmet)? as f64).sqrt() as u64);
    claim!(root == n.isqrt(), "the float gives {root}, and the root is {}", n.isqrt());
    Ok(())
}

/// The Lucas numbers 2, 1, 3, 4, 7, … distribute over gcd, as the Fibonacci numbers do.
///
/// Source: a false analogy.
#[law(refuted, area = "refuted", over = (count(1..=100), count(1..=100)))]
fn lucas_distributes(m: usize, n: usize) -> Check {
    let lucas = |k: usize| Int::fibonacci(k as u64 - 1) + Int::fibonacci(k as u64 + 1);
    let g = num_integer::gcd(m, n);
    claim!(
        lucas(m).gcd(&lucas(n)) == lucas(g),
        "gcd({}, {}) is not L({g}) = {}",
        lucas(m),
        lucas(n),
        lucas(g)
    );
    Ok(())
}

/// If 2ⁿ⁻¹ ≡ 1 (mod n) and n > 1, then n is prime.
///
/// Source: the converse of Fermat's little theorem.
#[law(refuted, area = "refuted", over = at_least(2).bits(64))]
fn fermat_converse(n: &Int) -> Check {
    assume!(Int::from(2).pow_mod(&(n - 1), n) == 1);
    claim!(is_prime(n)?, "{n} is the product of {:?}", primes::factors(n).unwrap_or_default());
    Ok(())
}

/// a^φ(m) ≡ 1 (mod m) for every a.
///
/// Source: Euler's theorem without its hypothesis.
#[law(refuted, area = "refuted", over = (natural(), positive()).bits(32))]
fn euler_without_coprime(a: &Int, m: &Int) -> Check {
    let phi = primes::totient(&primes::factors(m).ok_or_else(Stop::unmet)?);
    claim_eq!(a.pow_mod(&phi, m), Int::ONE % m, "{a} to the power φ({m}) = {phi}, modulo {m},");
    Ok(())
}

/// If p is prime, so is 2ᵖ − 1.
///
/// Source: the converse of distributes::mersenne_prime.
#[law(refuted, area = "refuted", over = prime().bits(6))]
fn mersenne_converse(p: &Int) -> Check {
    let n = Int::power_of_two(p.to().ok_or_else(Stop::unmet)?) - 1;
    claim!(is_prime(&n)?, "{n} is the product of {:?}", primes::factors(&n).unwrap_or_default());
    Ok(())
}
