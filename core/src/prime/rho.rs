//! Pollard's rho method, with Brent's search for a cycle.

use crate::gcd::gcd;
use crate::integer::Integer;
use crate::multiplication::Multiplication;
use crate::reduction::{difference, sum};

/// How many differences share one gcd.
const BATCH: usize = 32;

/// A divisor of the composite `n` other than 1 and `n`, where `m` multiplies modulo `n`.
pub(super) fn divisor<T: Integer>(m: &impl Multiplication<Element = T>, n: &T) -> T {
    let mut c = T::one();
    loop {
        let found = walk(m, n, &c);
        if found != *n {
            return found;
        }
        c = c + T::one();
    }
}

/// Iterates x² + c until it cycles modulo some divisor of `n`, which may be `n` itself, and returns that.
fn walk<T: Integer>(m: &impl Multiplication<Element = T>, n: &T, c: &T) -> T {
    let (mut anchor, mut x, mut steps) = (T::zero(), T::zero(), 0u64);
    loop {
        let gaps: [T; BATCH] = core::array::from_fn(|_| {
            if steps.is_power_of_two() {
                anchor = x.clone();
            }
            steps += 1;
            x = sum(&m.op(&x, &x), c, n);
            difference(&x, &anchor, n)
        });
        let all = gaps.iter().fold(T::one(), |all, gap| m.op(&all, gap));
        if gcd(&all, n) != T::one() {
            let first = gaps.iter().map(|gap| gcd(gap, n)).find(|g| *g != T::one());
            return first.expect("a prime that divides a product divides a factor");
        }
    }
}
