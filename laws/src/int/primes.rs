//! Proofs that a number is prime or composite, and the factors of words.

use std::sync::LazyLock;

use super::Int;
use super::theory::{gcd_of_words, mul_mod_words};

/// Below 2⁸¹ the first 13 prime bases decide primality (Sorenson and Webster, 2017).
pub(crate) const DECIDED_BITS: u64 = 81;

/// How many primes [`nth`] knows: those below 2²⁴.
pub(crate) const TABULATED: u64 = 1_077_871;

/// The primes below 2¹⁶.
pub(crate) static SMALL: LazyLock<Vec<u32>> = LazyLock::new(|| sieve(1 << 16));

static MANY: LazyLock<Vec<u32>> = LazyLock::new(|| sieve(1 << 24));

impl Int {
    /// Whether this is prime, in O(log n) modular products. No number below 2 is.
    ///
    /// `false` is always proven, and so is `true` below 2⁸¹. Above that, `true` means that it passes the strong
    /// test to 22 bases, of which nine depend on the number.
    ///
    /// ```
    /// use porism_laws::Int;
    ///
    /// assert!((Int::from(2).pow(61) - 1).is_prime());
    /// assert!(!Int::from(561).is_prime());
    /// ```
    pub fn is_prime(&self) -> bool {
        !is_proven_not_prime(self)
    }
}

fn sieve(limit: usize) -> Vec<u32> {
    let mut struck = vec![false; limit / 2];
    for p in (3..=limit.isqrt()).step_by(2) {
        if !struck[p / 2] {
            (p * p..limit).step_by(2 * p).for_each(|multiple| struck[multiple / 2] = true);
        }
    }
    let odd = (3..limit).step_by(2).filter(|n| !struck[n / 2]);
    [2].into_iter().chain(odd.map(|n| n as u32)).collect()
}

/// The prime at this place, counting 2 as place 0.
pub(crate) fn nth(place: u64) -> u32 {
    SMALL.get(place as usize).copied().unwrap_or_else(|| MANY[place as usize])
}

/// The primes up to and including n, if n is below 2²⁴.
pub(crate) fn up_to(n: &Int) -> Option<&'static [u32]> {
    let n = n.to::<u32>().filter(|n| n >> 24 == 0)?;
    let table: &[u32] = if n >> 16 == 0 { &SMALL } else { &MANY };
    Some(&table[..table.partition_point(|&p| p <= n)])
}

/// Whether an odd n > 1 passes the Miller-Rabin test to this base, as every prime does that does not divide it.
pub(crate) fn passes_strong_test(n: &Int, base: &Int) -> bool {
    let last = n - 1;
    let mut x = base.pow_mod(&(&last >> last.twos()), n);
    x == 1
        || (0..last.twos()).any(|_| {
            let square = &x * &x % n;
            std::mem::replace(&mut x, square) == last
        })
}

/// Whether there is proof that n is not prime. Up to [`DECIDED_BITS`] there always is, if it is so.
pub(crate) fn is_proven_not_prime(n: &Int) -> bool {
    if let Some(small) = n.to::<u16>() {
        return SMALL.binary_search(&small.into()).is_err();
    }
    let bases = match n.bits() {
        ..=31 => 4,
        32..=48 => 7,
        _ => 13,
    };
    // Numbers built to fool the small bases do not fool bases that depend on the number.
    let mut far = (3..12).map(|k| n.isqrt() / k).take(if n.bits() > DECIDED_BITS { 9 } else { 0 });
    n.is_negative()
        || SMALL[..24].iter().any(|&p| Int::from(p).divides(n))
        || SMALL[..bases].iter().any(|&base| !passes_strong_test(n, &base.into()))
        || far.any(|base| !passes_strong_test(n, &base))
}

/// Whether n is prime, or `None` for a probable prime that is too large to prove.
pub(crate) fn is_prime(n: &Int) -> Option<bool> {
    if is_proven_not_prime(n) { Some(false) } else { (n.bits() <= DECIDED_BITS).then_some(true) }
}

/// The greatest prime up to n, if there is one and n is small enough for proof.
pub(crate) fn at_most(n: &Int) -> Option<Int> {
    let start = (n.bits() <= DECIDED_BITS).then(|| n.to::<u128>())??;
    (2..=start).rev().map(Int::from).find(|n| !is_proven_not_prime(n))
}

/// The least prime from n on; above [`DECIDED_BITS`], the least probable prime.
pub(crate) fn at_least(n: &Int) -> Int {
    let mut n = n.clone();
    while is_proven_not_prime(&n) {
        n += 1;
    }
    n
}

/// The prime factors of n ≥ 1, ascending, if n is a word or a proven prime.
pub(crate) fn factors(n: &Int) -> Option<Vec<Int>> {
    let Some(mut rest) = n.to::<u64>() else {
        return is_prime(n)?.then(|| vec![n.clone()]);
    };
    let mut found = Vec::new();
    for p in SMALL[..54].iter().map(|&p| u64::from(p)) {
        while rest % p == 0 {
            found.push(p.into());
            rest /= p;
        }
    }
    let mut unsplit = vec![rest];
    while let Some(part) = unsplit.pop() {
        if !is_proven_not_prime(&part.into()) {
            found.push(part.into());
        } else if part > 1 {
            let divisor = (1..).find_map(|step| rho(part, step))?;
            unsplit.extend([divisor, part / divisor]);
        }
    }
    found.sort();
    Some(found)
}

/// One attempt of Pollard's rho at a proper divisor of a composite.
fn rho(n: u64, step: u64) -> Option<u64> {
    if n.isqrt().pow(2) == n {
        return Some(n.isqrt());
    }
    let next = |x: u64| mul_mod_words(x, x, n).wrapping_add(step) % n;
    // A first attempt shares one gcd among many steps, at the risk of meeting all the factors at once.
    let stride = if step == 1 { 32 } else { 1 };
    let (mut slow, mut fast, mut divisor) = (2, 2, 1);
    while divisor == 1 {
        let mut product = 1;
        for _ in 0..stride {
            (slow, fast) = (next(slow), next(next(fast)));
            product = mul_mod_words(product, slow.abs_diff(fast), n);
        }
        divisor = gcd_of_words(product.into(), n.into()) as u64;
    }
    (divisor != n).then_some(divisor)
}

/// φ of the product of these primes, given in order.
pub(crate) fn totient(primes: &[Int]) -> Int {
    primes.chunk_by(|p, q| p == q).map(|run| run[0].pow(run.len() as u32 - 1) * (&run[0] - 1)).product()
}

/// The divisors of the product of these primes, given in order; ascending.
pub(crate) fn divisors(primes: &[Int]) -> Vec<Int> {
    let with_powers = |divisors: Vec<Int>, run: &[Int]| {
        let powers = (0..=run.len() as u32).map(|exponent| run[0].pow(exponent));
        powers.flat_map(|power| divisors.iter().map(move |d| d * &power)).collect()
    };
    let mut all = primes.chunk_by(|p, q| p == q).fold(vec![Int::ONE], with_powers);
    all.sort();
    all
}

/// μ of the product of these primes, given in order.
pub(crate) fn moebius(primes: &[Int]) -> i8 {
    primes.chunk_by(|p, q| p == q).map(|run| -i8::from(run.len() == 1)).product()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_strong_test_agrees_with_the_sieve() {
        let tested = (0..200_000_u32).filter(|&n| is_prime(&n.into()) == Some(true));
        assert!(tested.eq(sieve(200_000)));
        assert_eq!(sieve(1 << 24).len() as u64, TABULATED);
    }

    #[test]
    fn factors_are_prime_and_multiply_back() {
        for n in (66_000..69_000).chain(u64::MAX - 60..=u64::MAX).chain([257_u64.pow(7)]).map(Int::from) {
            let factors = factors(&n).unwrap();
            assert!(factors.iter().all(|p| is_prime(p) == Some(true)));
            assert_eq!(factors.iter().product::<Int>(), n);
        }
    }
}
