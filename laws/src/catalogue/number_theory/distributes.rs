//! Functions that distribute over gcd.

use num_integer::gcd;

use crate::inputs::recipes::primes::mersenne as lucas_lehmer;
use crate::int::primes;
use crate::operation::Op;
use crate::prelude::*;
use crate::protocol::divisibility::GCD;
use crate::protocol::powers::FIB;

fn two_arguments(least: usize) -> Inputs<(usize, usize)> {
    (count(least..=100), count(least..=100)).costly(2).small_cases(900)
}

/// The gcd of F(m) and F(n). Whichever of the two functions is `op` is the subject's.
fn gcd_of_fibonacci(subject: &Calculator, op: Op, m: usize, n: usize) -> Result<Int, Stop> {
    match op == &FIB {
        true => Ok(subject.fib(m as u32)?.gcd(&subject.fib(n as u32)?)),
        false => subject.gcd(&Int::fibonacci(m as u64), &Int::fibonacci(n as u64)),
    }
}

/// f(gcd(m, n)) = gcd(f(m), f(n)).
///
/// Source: Backhouse and Ferreira, §4.1, equation 22.
/// Catches: a sequence that is a divisibility sequence, but not a strong one.
#[law(over = two_arguments(0))]
fn over_gcd(subject: &Function, m: usize, n: usize) -> Check {
    let (g, fm, fn_) = (gcd(m, n), subject.at(m), subject.at(n));
    claim!(
        subject.at(g).abs() == fm.gcd(&fn_),
        "f({g}) = {}, and gcd({fm}, {fn_}) = {}",
        subject.at(g),
        fm.gcd(&fn_)
    );
    Ok(())
}

/// gcd(f(x + y), f(y)) = gcd(f(x), f(y)), which holds exactly when f distributes over gcd.
///
/// Source: Backhouse and Ferreira, §4.1, equation 23.
/// Catches: a function that one step of Euclid's algorithm does not respect.
#[law(over = two_arguments(0))]
fn criterion(subject: &Function, x: usize, y: usize) -> Check {
    let fy = subject.at(y);
    claim_eq!(subject.at(x + y).gcd(&fy), subject.at(x).gcd(&fy), "gcd(f({}), f({y}))", x + y);
    Ok(())
}

/// f(x + y) = a·f(x) + b·f(y) with gcd(a, f(y)) = 1, for a given a(x, y) and b(x, y). This gives the criterion.
///
/// Source: Backhouse and Ferreira, §4.1, Lemma 24.
/// Catches: a proof of distributivity with a wrong identity, or a factor that is not coprime.
#[law(over = two_arguments(1))]
fn linear_witness(subject: &Function, x: usize, y: usize) -> Check {
    let (a, b) = subject.witness.as_ref().ok_or_else(|| Stop::lacks("a witness"))?(x as u32, y as u32);
    let (fx, fy, whole) = (subject.at(x), subject.at(y), subject.at(x + y));
    claim_eq!(&a * &fx + &b * &fy, whole, "{a}·f({x}) + {b}·f({y})");
    claim_eq!(a.gcd(&fy), 1, "gcd({a}, f({y}))");
    claim_eq!(whole.gcd(&fy), fx.gcd(&fy), "gcd(f({}), f({y}))", x + y);
    Ok(())
}

/// gcd(F(m), F(n)) = F(gcd(m, n)), with the subject's F and with its gcd.
///
/// Source: Backhouse and Ferreira, §4.1, Example 0.
/// Catches: Fibonacci numbers that are numbered from another start, or a gcd that fails on Euclid's longest runs.
#[law(corollary, over = (count(0..=500), count(0..=500)).costly(4))]
fn fibonacci(subject: &Calculator, m: usize, n: usize) -> Check {
    let g = gcd(m, n);
    subject.each(&[&FIB, &GCD], |op| {
        let found = gcd_of_fibonacci(subject, op, m, n)?;
        let expected = if op == &FIB { subject.fib(g as u32)? } else { Int::fibonacci(g as u64) };
        claim!(found == expected, "the gcd of F({m}) and F({n}) is {found}, and F({g}) is {expected}");
        Ok(())
    })
}

/// F(k) divides F(nk), and the neighbours F(k) and F(k + 1) are coprime.
///
/// Source: Backhouse and Ferreira, §4.1, Example 0.
/// Catches: a term that has lost its low digits.
#[law(corollary, over = (count(0..=100), count(0..=20)).costly(4))]
fn fibonacci_multiples(subject: &Calculator, k: usize, n: usize) -> Check {
    subject.each(&[&FIB, &GCD], |op| {
        let (common, f) = (gcd_of_fibonacci(subject, op, n * k, k)?, Int::fibonacci(k as u64));
        claim!(common == f, "F({}) and F({k}) have the gcd {common}, and F({k}) is {f}", n * k);
        claim_eq!(gcd_of_fibonacci(subject, op, k, k + 1)?, 1, "the gcd of F({k}) and F({})", k + 1);
        Ok(())
    })
}

/// gcd(kᵐ − 1, kⁿ − 1) = k^gcd(m, n) − 1, for k ≥ 1.
///
/// Source: Backhouse and Ferreira, §4.1, Example 1; Backhouse and Ferreira, §4.1, equation 27.
/// Catches: a gcd that goes wrong on operands whose limbs are all full.
#[law(corollary, over = (count(1..=16), count(0..=130), count(0..=130)).costly(4))]
fn mersenne(subject: &Calculator, k: usize, m: usize, n: usize) -> Check {
    let f = |exponent: usize| Int::from(k).pow(exponent as u32) - 1;
    claim!(subject.gcd(&f(m), &f(n))? == f(gcd(m, n)), "it should be {k}^{} − 1", gcd(m, n));
    Ok(())
}

/// 2ᵐ − 1 and 2ⁿ − 1 are coprime exactly when m and n are.
///
/// Source: Backhouse and Ferreira, §4.1, the corollary of equation 27.
/// Catches: a long common factor that is lost, or a short one that is made up.
#[law(corollary, over = (count(0..=200), count(0..=200)).costly(4))]
fn mersenne_coprime(subject: &Calculator, m: usize, n: usize) -> Check {
    let [a, b] = [m, n].map(|exponent| Int::power_of_two(exponent as u64) - 1);
    claim!(
        (subject.gcd(&a, &b)? == 1) == (gcd(m, n) == 1),
        "the exponents {m} and {n} have the gcd {}",
        gcd(m, n)
    );
    Ok(())
}

/// If 2ⁿ − 1 is prime, so is n.
///
/// Source: a standard result.
/// Catches: a test to base 2 alone, which every 2ᵖ − 1 passes.
#[law(corollary, over = count(0..=130))]
fn mersenne_prime(subject: &Calculator, n: usize) -> Check {
    if subject.is_prime(&(Int::from(2).pow(n as u32) - 1))? {
        claim!(primes::is_prime(&n.into()) == Some(true), "the exponent {n} is not prime");
        claim!(
            n == 2 || lucas_lehmer(n as u64).is_some(),
            "the Lucas-Lehmer test shows that it is composite"
        );
    }
    Ok(())
}
