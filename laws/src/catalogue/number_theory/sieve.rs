//! The primes in order.

use crate::inputs::recipes::bounds;
use crate::int::primes;
use crate::prelude::*;
use crate::protocol::sieve::{NEXT_PRIME, PRIME_COUNT};

fn bound(bits: u64) -> Inputs<Int> {
    natural()
        .bits(bits)
        .described("a bound, often at a prime, the square of one, or the end of a table or a segment")
        .shaped(bounds::ENDS)
}

/// Claims that a list, in any order, is the ascending one that is expected.
pub(super) fn lists(mut listed: Vec<Int>, expected: &[Int], member: &str) -> Check {
    listed.sort();
    if let Some(pair) = listed.windows(2).find(|pair| pair[0] == pair[1]) {
        claim!(false, "{} is listed twice", pair[0]);
    }
    let stray = |all: &[Int], among: &[Int]| all.iter().find(|n| among.binary_search(n).is_err()).cloned();
    match (stray(&listed, expected), stray(expected, &listed)) {
        (Some(extra), _) => Err(Stop::broken(format!("{extra} is not {member}"))),
        (_, Some(missing)) => Err(Stop::broken(format!("{missing} is missing"))),
        _ => Ok(()),
    }
}

/// A sieve lists each prime up to and including n once, and nothing else.
///
/// Source: the definition.
/// Catches: a last square that is not struck, a last prime that is left out, or a seam between segments.
#[law(over = bound(20).costly(25).small_cases(400))]
fn eratosthenes(subject: &Calculator, n: &Int) -> Check {
    let listed = subject.primes(n)?;
    let expected: Vec<_> = primes::up_to(n).ok_or_else(Stop::unmet)?.iter().map(|&p| p.into()).collect();
    lists(listed, &expected, "a prime within the bound")
}

/// π(n) is the number of primes up to and including n.
///
/// Source: the definition.
/// Catches: a root that is one too low at a prime's square or cube, or a slip where a table ends.
#[law(over = bound(24).costly(5).small_cases(1000))]
fn prime_count(subject: &Calculator, n: &Int) -> Check {
    subject.answers_each(&[&PRIME_COUNT], &[n])
}

/// The next prime after n ≥ 0 is a prime above n, and no prime lies between.
///
/// Source: the definition.
/// Catches: a slip where a table of primes ends, a window that a long gap outruns, or a pseudoprime.
#[law(over = natural()
    .bits(160)
    .described("a number, often at the end of a table of primes, or before a long gap or a pseudoprime")
    .shaped(bounds::STARTS)
    .listed(bounds::traps)
    .costly(5)
    .small_cases(2000))]
fn next_prime(subject: &Calculator, n: &Int) -> Check {
    let (answer, next) = (subject.next_prime(n)?, primes::at_least(&(n + 1)));
    claim!(answer > *n, "{answer} is not above {n}");
    claim!(answer <= next, "{next} is prime, and comes first");
    claim!(answer == next, "{answer} is not prime");
    Ok(())
}

/// Bertrand's postulate: for n ≥ 1 there is a prime p with n < p ≤ 2n.
///
/// Source: a standard result.
/// Catches: a search that runs past its prime, or a count that stops growing.
#[law(corollary, over = positive().bits(16).costly(10))]
fn bertrand(subject: &Calculator, n: &Int) -> Check {
    subject.each(&[&NEXT_PRIME, &PRIME_COUNT], |op| {
        let is_found = match op == &NEXT_PRIME {
            true => (n + 1..=n * 2).contains(&subject.next_prime(n)?),
            false => subject.prime_count(&(n * 2))? > subject.prime_count(n)?,
        };
        claim!(is_found, "there is a prime above {n} and up to {}", n * 2);
        Ok(())
    })
}
