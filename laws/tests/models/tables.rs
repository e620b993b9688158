//! Tables of primes, windows, and words that hold an answer but not the way to it.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use porism_core::{counting, prime, sieve};

use crate::branches::reaches;

#[test]
fn next_prime_by_a_table_and_a_window() {
    const LEAVES: &str = "a table of over 2,000 primes ends";
    const OUTRUNS: &str = "the gap outruns a window of 1,024";
    reaches("a table and a window", &[LEAVES, OUTRUNS], |model, branches| {
        let table = sieve::primes(1 << 18);
        model.next_prime(move |n| {
            let next = prime::next_prime(&n).expect("there is no bound");
            let is_past = |length: &usize| next == table[*length].into();
            branches.when([2048, 4096, 8192, 10_000, 16_384].iter().any(is_past), LEAVES);
            branches.when(&next - &n > 1024.into(), OUTRUNS);
            next
        })
    });
}

#[test]
fn prime_count_by_roots() {
    const AT: [&str; 2] = ["the square of a prime above 50", "the cube of a prime above 5"];
    reaches("a count by roots", &AT, |model, branches| {
        model.prime_count(|n| {
            for ((degree, least), branch) in [(2, 50), (3, 5)].into_iter().zip(AT) {
                let root = n.nth_root(degree);
                branches.when(root > least.into() && root.pow(degree) == n && prime::is_prime(&root), branch);
            }
            sieve::prime_count(n.to_u64().expect("a word")).into()
        })
    });
}

#[test]
fn binomial_in_a_word() {
    const BARELY: [&str; 2] = ["only the last product passes 2⁶⁴", "only the last product passes 2⁵³"];
    reaches("a running product", &BARELY, |model, branches| {
        model.binomial(|n, k| {
            let ways: BigInt = counting::binomial(&n, &k).expect("there is no bound");
            let product = &ways * (&n - &k).min(k);
            for (width, branch) in [64, 53].into_iter().zip(BARELY) {
                branches.when(ways.bits() <= width && product.bits() > width, branch);
            }
            ways
        })
    });
}
