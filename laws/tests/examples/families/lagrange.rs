//! Fermat and Euler from Lagrange: a unit's order divides the size of the group, so a^size = (a^order)^index = 1.

use porism_core::gcd::gcd;
use porism_core::modular::{order, pow_mod};
use porism_core::prime::totient;
use porism_laws::inputs::hard::{self, Integer, Prime};
use proptest::prelude::*;
use quickcheck::{Gen, QuickCheck, TestResult};

fn holds(a: u32, m: u32, size: u32) -> bool {
    let Some(order) = order(&a, &m) else { return false };
    let (index, power) = (size / order, |base: u32, n: u32| pow_mod(&base, &n, &m));
    order * index == size && power(a, order) == 1 && power(power(a, order), index) == 1 && power(a, size) == 1
}

proptest! {
    #[test]
    fn euler_with_proptest((a, _, m) in hard::modular::<u32>()) {
        prop_assume!(m > 1 && gcd(&a, &m) == 1);
        prop_assert!(holds(a, m, totient(&m)));
    }
}

#[test]
fn fermat_with_quickcheck() {
    fn property(Integer(a): Integer<u32>, Prime(p): Prime<u32>) -> TestResult {
        if a % p == 0 { TestResult::discard() } else { holds(a, p, p - 1).into() }
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).quickcheck(property as fn(_, _) -> _);
}
