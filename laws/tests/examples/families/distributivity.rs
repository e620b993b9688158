//! The Fibonacci and Mersenne numbers distribute over gcd: f(gcd(m, n)) = gcd(f(m), f(n)).

use num_bigint::BigUint;
use porism_core::fibonacci::fibonacci;
use porism_core::gcd::gcd;
use porism_laws::inputs::hard::{self, Related};
use proptest::prelude::*;
use quickcheck::{Gen, QuickCheck};

fn distributes(f: fn(u8) -> BigUint, m: u8, n: u8) -> bool {
    f(gcd(&m, &n)) == gcd(&f(m), &f(n))
}

proptest! {
    #[test]
    fn fibonacci_with_proptest((m, n) in hard::related::<u8>()) {
        prop_assert!(distributes(|n| fibonacci(n.into()).unwrap(), m, n));
    }
}

#[test]
fn mersenne_with_quickcheck() {
    fn property(Related(m, n): Related<u8>) -> bool {
        distributes(|n| (BigUint::from(1u8) << n) - 1u8, m, n)
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).quickcheck(property as fn(_) -> _);
}
