//! The primes in order, and the divisors of a number.

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::int::primes as known;
use crate::operation::Known;

/// The least prime above n.
#[operation(needs = n >= 0, searches, names = "nextprime prime_after next_probable_prime")]
fn next_prime(n: &Int) -> Int {
    known::at_least(&(n + 1))
}

/// How many primes there are up to and including n. Laws keep n below 2²⁴.
#[operation(
    needs = n >= 0,
    bounded,
    searches,
    fits = |_| n.bits() <= 44,
    names = "count_primes prime_pi primepi prime_counting count_primes_up_to number_of_primes num_primes",
    guesses = "pi count_prime sieve lehmer meissel"
)]
fn prime_count(n: &Int) -> Known<Int> {
    Some(known::up_to(n)?.len().into())
}

/// The primes up to and including n, in any order. Laws keep n below 2²⁰.
#[operation(
    needs = n >= 0,
    bounded,
    searches,
    fits = |_| n.bits() <= 28,
    accepts = |listed| primes(n).map(|all| sorted(listed) == all),
    names = "sieve_of_eratosthenes eratosthenes eratosthenes_sieve sieve_eratosthenes prime_sieve sieve_primes \
        primes_up_to primes_upto primes_below primes_under primes_until primes_to primes_less_than \
        sieve_of_atkin sieve_of_sundaram segmented_sieve linear_sieve",
    words = "primes sieve prime_list prime_numbers",
    guesses = "prime atkin sundaram"
)]
fn primes(n: &Int) -> Known<Vec<Int>> {
    Some(known::up_to(n)?.iter().map(|&p| p.into()).collect())
}

/// The positive divisors, in any order. n must be easy to factor.
#[operation(
    needs = n >= 1,
    bounded,
    searches,
    accepts = |listed| divisors(n).map(|all| sorted(listed) == all),
    names = "all_divisors positive_divisors divisor_list",
    words = "divisors",
    guesses = "factors all_factors divisor"
)]
fn divisors(n: &Int) -> Known<Vec<Int>> {
    Some(known::divisors(&known::factors(n)?))
}

/// μ(n). n must be easy to factor.
#[operation(needs = n >= 1, searches, names = "mobius mobius_function moebius_function moebius_mu mobius_mu", guesses = "mu")]
fn moebius(n: &Int) -> Known<i8> {
    Some(known::moebius(&known::factors(n)?))
}

fn sorted(mut list: Vec<Int>) -> Vec<Int> {
    list.sort();
    list
}
