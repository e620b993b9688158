//! The primes up to a bound: listed by the sieve of Eratosthenes, and counted without a list.

use alloc::vec;
use alloc::vec::Vec;

/// The primes up to and including `n`, in increasing order, in O(n log log n) steps and n/2 bytes.
///
/// ```
/// assert_eq!(porism_core::sieve::primes(13), [2, 3, 5, 7, 11, 13]);
/// ```
pub fn primes(n: usize) -> Vec<usize> {
    let mut primes = if n < 2 { vec![] } else { vec![2] };
    // Place i stands for 2i + 1, so the odd multiples of p lie p places apart.
    let mut is_struck = vec![false; n.div_ceil(2)];
    for p in (3..=n).step_by(2) {
        if !is_struck[p / 2] {
            primes.push(p);
            is_struck.iter_mut().skip(p.saturating_mul(p) / 2).step_by(p).for_each(|mark| *mark = true);
        }
    }
    primes
}

/// π(n), the number of primes up to and including `n`, in O(n^¾) steps and 16√n bytes.
///
/// It runs the sieve on counts alone. Striking the multiples of p takes from the count up to v one number for
/// each survivor from p to v/p, so only the counts up to the quotients ⌊n/k⌋ are ever needed.
///
/// # Panics
/// If the counts do not fit in memory.
///
/// ```
/// assert_eq!(porism_core::sieve::prime_count(1_000_000), 78_498);
/// ```
pub fn prime_count(n: u64) -> u64 {
    let root = n.isqrt();
    // How many numbers from 2 on survive: up to v in `low[v]`, and up to n/k in `high[k]`.
    let mut low: Vec<_> = (0..=root).map(|v| v.saturating_sub(1)).collect();
    let mut high: Vec<_> = (0..=root.max(1)).map(|k| (n / k.max(1)).saturating_sub(1)).collect();
    for (smaller, p) in (0..).zip(primes(root as usize)) {
        let p = p as u64;
        for k in 1..=root.min(n / p / p) {
            let survivors = high.get((k * p) as usize).unwrap_or_else(|| &low[(n / k / p) as usize]);
            high[k as usize] -= *survivors - smaller;
        }
        for v in (p * p..=root).rev() {
            low[v as usize] -= low[(v / p) as usize] - smaller;
        }
    }
    high[1]
}
