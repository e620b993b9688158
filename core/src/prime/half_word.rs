//! Primality below 2³², by strong tests to two bases at once.

use core::array::from_fn;
use core::hint::select_unpredictable;

use crate::multiplication::word_inverse;

/// The composites that pass the strong test to base 2 fall into classes by a hash, and each class has here a base
/// that none of its members passes. The idea is Forišek and Jančina's; the test below proves this table.
const SECOND_BASES: [u16; 16] =
    [15, 555, 565, 1530, 245, 790, 33, 981, 83, 1335, 2575, 107, 202, 2222, 2590, 725];

/// Whether `n`, which has no prime factor below 128, is prime.
///
/// The two powers do not wait for each other, so together they take little longer than one.
#[inline]
pub(super) fn is_prime(n: u32) -> bool {
    let second = SECOND_BASES[(n.wrapping_mul(0x9e37_79b9) >> 28) as usize];

    // Montgomery's form with R = −2⁶⁴. A product has no high word here, so the reduction needs no correction.
    let n = u64::from(n);
    let inverse = word_inverse(n);
    let scale = |a: u64| a.wrapping_mul(inverse);
    let times = |a: u64, scaled: u64| ((u128::from(a.wrapping_mul(scaled)) * u128::from(n)) >> 64) as u64;
    let minus_one = n.wrapping_neg() % n;
    let one = n - minus_one;

    let s = (n - 1).trailing_zeros();
    let (mut powers, mut squares) = ([one; 2], [2, second].map(|base| u64::from(base) * one % n));
    let mut d = n >> s;
    while d != 0 {
        let scaled = squares.map(scale);
        squares = from_fn(|i| times(squares[i], scaled[i]));
        powers = from_fn(|i| select_unpredictable(d % 2 == 1, times(powers[i], scaled[i]), powers[i]));
        d /= 2;
    }
    let mut passed = powers.map(|x| x == one);
    for _ in 0..s {
        passed = from_fn(|i| passed[i] | (powers[i] == minus_one));
        powers = powers.map(|x| times(x, scale(x)));
    }
    passed == [true; 2]
}

#[cfg(test)]
mod tests {
    use crate::modular::order;
    use crate::prime::is_prime;
    use crate::sieve::primes;

    /// If n passes to base 2 and has the prime p, the order of 2 modulo p divides n − 1, and so n/p − 1.
    #[test]
    fn no_composite_that_passes_to_base_two_is_called_prime() {
        for p in primes(1 << 16).into_iter().filter(|&p| p > 128).map(|p| p as u32) {
            let step = order(&2, &p).unwrap();
            for cofactor in (p..=u32::MAX / p).step_by((step << (step % 2)) as usize) {
                assert!(!is_prime(&(p * cofactor)), "{p}·{cofactor}");
            }
        }
    }
}
