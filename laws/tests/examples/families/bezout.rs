//! Bézout's identity: xa + yb = gcd(a, b).

use num_bigint::BigInt;
use porism_core::gcd::{Bezout, extended_gcd};
use porism_laws::inputs::hard::{self, Related};
use proptest::prelude::*;
use quickcheck::{Gen, QuickCheck};

/// A combination of a and b that divides both is their gcd.
fn holds(a: &BigInt, b: &BigInt) -> bool {
    let Bezout { gcd, x, y } = extended_gcd(a, b);
    let divides = |n: &BigInt| *n == BigInt::ZERO || n % &gcd == BigInt::ZERO;
    x * a + y * b == gcd && gcd >= BigInt::ZERO && divides(a) && divides(b)
}

proptest! {
    #[test]
    fn with_proptest((a, b) in hard::related::<BigInt>()) {
        prop_assert!(holds(&a, &b));
    }
}

#[test]
fn with_quickcheck() {
    fn property(Related(a, b): Related<BigInt>) -> bool {
        holds(&a, &b)
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).quickcheck(property as fn(_) -> _);
}
