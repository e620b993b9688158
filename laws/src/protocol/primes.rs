//! Primality and factors.

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::int::primes;
use crate::operation::Known;

/// Whether n is prime.
#[operation(
    needs = n >= 0,
    searches,
    names = "is_prime_number is_probable_prime is_probably_prime",
    words = "check_prime prime_check primality_test prime_test test_prime",
    guesses = "prime miller_rabin miller bpsw baillie_psw fermat_test fermat solovay_strassen aks"
)]
fn is_prime(n: &Int) -> Known<bool> {
    primes::is_prime(n)
}

/// The prime factors, each as often as it divides, in any order. n must be easy to factor.
#[operation(
    needs = n >= 2,
    bounded,
    searches,
    accepts = |factors| factors.iter().product::<Int>() == n && !factors.iter().any(primes::is_proven_not_prime),
    names = "factorize factorise factorint prime_factors prime_factorization prime_factorisation",
    words = "factor factorization factorisation prime_decomposition prime_powers prime_factor factorizer",
    guesses = "factors prime_divisors trial_division decompose factoring"
)]
fn factor(n: &Int) -> Known<Vec<Int>> {
    primes::factors(n)
}

/// φ(n). n must be easy to factor.
#[operation(
    needs = n >= 1,
    bounded,
    searches,
    names = "euler_phi euler_totient eulers_totient totient_function",
    guesses = "phi euler"
)]
fn totient(n: &Int) -> Known<Int> {
    Some(primes::totient(&primes::factors(n)?))
}
