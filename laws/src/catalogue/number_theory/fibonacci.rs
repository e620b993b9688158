//! Fibonacci numbers.

use porism_core::fibonacci;

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// F(0) = 0, F(1) = 1 and F(n + 2) = F(n + 1) + F(n).
///
/// Source: the definition.
/// Catches: a sequence that starts one place off, or overflows on the term after the last that fits.
#[law(over = count(0..=1000).costly(2))]
fn recurrence(subject: &Calculator, n: usize) -> Check {
    let (n, f) = (n as u32, subject.fib(n as u32)?);
    let expected = if n < 2 { n.into() } else { subject.fib(n - 1)? + subject.fib(n - 2)? };
    claim!(f == expected, "F({n}) should be {expected}");
    Ok(())
}

/// F(m + n) = F(m − 1)·F(n) + F(m)·F(n + 1), for m ≥ 1.
///
/// Source: Backhouse and Ferreira, §4.1, equation 26.
/// Catches: a wrong doubling formula.
#[law(corollary, over = (count(1..=1000), count(0..=1000)).costly(4))]
fn addition(subject: &Calculator, m: usize, n: usize) -> Check {
    let f = |index: usize| subject.fib(index as u32);
    let whole = f(m + n)?;
    claim_eq!(f(m - 1)? * f(n)? + f(m)? * f(n + 1)?, whole, "F({})·F({n}) + F({m})·F({})", m - 1, n + 1);
    Ok(())
}

/// Binet's formula, exactly: (1 + √5)ⁿ − (1 − √5)ⁿ = 2ⁿ·F(n)·√5.
///
/// Source: the lecture notes, equation 3.1.
/// Catches: Binet's formula in floating point, which goes wrong from about n = 71.
#[law(over = count(0..=10_000).costly(8).small_cases(400))]
fn binet(subject: &Calculator, n: usize) -> Check {
    let f = subject.fib(n as u32)?;
    // The two powers are x ± y√5, so they differ by 2y√5.
    let (_, y) = (0..usize::BITS - n.leading_zeros()).rev().fold((Int::ONE, Int::ZERO), |(x, y), place| {
        let (x, y) = (&x * &x + &y * &y * 5, x * y * 2);
        if n >> place & 1 == 1 { (&x + &y * 5, x + y) } else { (x, y) }
    });
    claim!(&y * 2 == f << n as u64, "the formula gives {}", (&y * 2) >> n as u64);
    Ok(())
}

/// Cassini's identity: F(n − 1)·F(n + 1) − F(n)² = (−1)ⁿ.
///
/// Source: a standard result.
/// Catches: a term that is off by a rounding.
#[law(corollary, over = count(1..=1000).costly(4))]
fn cassini(subject: &Calculator, n: usize) -> Check {
    let (after, f, before) = (subject.fib(n as u32 + 1)?, subject.fib(n as u32)?, subject.fib(n as u32 - 1)?);
    claim_eq!(&before * &after - &f * &f, Int::from(-1).pow(n as u32), "{before}·{after} − {f}²");
    Ok(())
}

/// Zeckendorf's theorem: each natural number is a sum of Fibonacci numbers from F(2) on, no two of them neighbours.
///
/// Source: a standard result.
/// Catches: a greedy choice that starts one term too low, or overflows looking for the largest.
#[law(over = natural().bits(128).costly(4))]
fn zeckendorf(n: &Int) -> Check {
    let indices = tested(fibonacci::zeckendorf::<u128>(&n.to().ok_or_else(Stop::unmet)?));
    claim_eq!(indices.iter().map(|&i| Int::fibonacci(i)).sum::<Int>(), n, "the sum over {indices:?}");
    claim!(indices.is_sorted_by(|i, j| *i >= j + 2), "{indices:?} do not fall by 2 or more");
    claim!(indices.iter().all(|&i| i >= 2), "{indices:?} go below 2");
    Ok(())
}
