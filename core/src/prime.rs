//! Primality, factorisation and Euler's totient.

mod baillie_psw;
mod half_word;
mod rho;

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use crate::algebra::Product;
use crate::integer::Integer;
use crate::multiplication::{Montgomery, Plain, word_inverse};
use crate::power::power;
use crate::root::iroot;

/// The primes that every integer type holds.
const SMALL_PRIMES: [u8; 31] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103,
    107, 109, 113, 127,
];

/// For each odd small prime p, its inverse modulo 2⁶⁴ and ⌊(2⁶⁴ − 1)/p⌋. Multiplying a word by the first gives at
/// most the second exactly when p divides it, which spares a division.
const ODD_PRIME_TESTS: [(u64, u64); 30] = {
    let (mut tests, mut i) = ([(0, 0); 30], 0);
    while i < tests.len() {
        let p = SMALL_PRIMES[i + 1] as u64;
        tests[i] = (word_inverse(p), u64::MAX / p);
        i += 1;
    }
    tests
};

/// Whether `n` is prime, in O(log n) modular multiplications. No number below 2 is prime.
///
/// After trial division comes one strong test below 2³², and the Baillie-PSW test from there on. The answer is
/// exact below 2⁶⁴, and no composite above is known to pass.
///
/// ```
/// use porism_core::prime::is_prime;
/// assert!(is_prime(&(u64::MAX - 58)));
/// assert!(!is_prime(&3_215_031_751u32));
/// ```
pub fn is_prime<T: Integer>(n: &T) -> bool {
    if *n <= T::one() {
        return false;
    }
    if !n.is_odd() {
        return *n == T::small(2);
    }
    match (small_odd_factor(n), n.to_u64()) {
        (Some(p), _) => T::small(p) == *n,
        (None, Some(word)) => match u32::try_from(word) {
            Ok(half) => half_word::is_prime(half),
            Err(_) => Montgomery::new(&word).is_some_and(|form| baillie_psw::passes(&form, &word)),
        },
        (None, None) => baillie_psw::passes(&Plain(n), n),
    }
}

/// The least prime above `n`, or `None` if it does not fit. It tries about ln n numbers with [`is_prime`].
///
/// ```
/// use porism_core::prime::next_prime;
/// assert_eq!(next_prime(&113u8), Some(127));
/// assert_eq!(next_prime(&251u8), None);
/// ```
pub fn next_prime<T: Integer>(n: &T) -> Option<T> {
    successors(Some(n.clone().max(T::one())), |n| n.checked_add(&T::one())).skip(1).find(is_prime)
}

#[inline]
fn small_odd_factor<T: Integer>(n: &T) -> Option<u8> {
    let position = match n.to_u64() {
        Some(n) => ODD_PRIME_TESTS.iter().position(|&(inverse, limit)| n.wrapping_mul(inverse) <= limit),
        None => SMALL_PRIMES[1..].iter().position(|&p| n.remainder(&T::small(p)).is_zero()),
    };
    position.map(|i| SMALL_PRIMES[i + 1])
}

/// The primes that divide `n`, in increasing order, each with its exponent. There are none for 1.
///
/// Pollard's rho method takes about √p modular multiplications, for the second largest prime p. Primes are
/// recognised by [`is_prime`].
///
/// # Panics
/// If `n` < 1.
///
/// ```
/// assert_eq!(porism_core::prime::factor(&360), [(2, 3), (3, 2), (5, 1)]);
/// ```
pub fn factor<T: Integer>(n: &T) -> Vec<(T, u64)> {
    assert!(*n > T::zero(), "only a positive number has a factorisation");
    let mut primes = BTreeMap::new();
    let mut rest = n.clone();
    for p in SMALL_PRIMES.map(T::small) {
        while rest.remainder(&p).is_zero() {
            rest = rest / &p;
            *primes.entry(p.clone()).or_default() += 1;
        }
    }
    let mut pending = vec![(rest, 1)];
    while let Some((n, exponent)) = pending.pop() {
        if n == T::one() {
            continue;
        }
        if is_prime(&n) {
            *primes.entry(n).or_default() += exponent;
        } else if let Some((root, k)) = perfect_power(&n) {
            pending.push((root, exponent * k));
        } else {
            let divisor = match n.to_u64().zip(Montgomery::new(&n)) {
                Some((word, form)) => T::from_double_word(rho::divisor(&form, &word).into()),
                None => rho::divisor(&Plain(&n), &n),
            };
            pending.extend([(n / &divisor, exponent), (divisor, exponent)]);
        }
    }
    primes.into_iter().collect()
}

/// Some r and k ≥ 2 with rᵏ = n, for an n with no small prime factor. Rho would take √r steps to find r.
fn perfect_power<T: Integer>(n: &T) -> Option<(T, u64)> {
    let roots = (2..).filter(is_prime).map_while(|k| Some((iroot(n, k).filter(|r| *r > T::small(127))?, k)));
    roots.into_iter().find(|(root, k)| power(&Product(T::one()), root, k) == *n)
}

/// φ(n), the number of units modulo `n`. It [factors](factor) `n`.
///
/// # Panics
/// If `n` < 1.
///
/// ```
/// assert_eq!(porism_core::prime::totient(&360), 96);
/// ```
pub fn totient<T: Integer>(n: &T) -> T {
    factor(n).into_iter().fold(n.clone(), |phi, (p, _)| phi.clone() - phi / p)
}
