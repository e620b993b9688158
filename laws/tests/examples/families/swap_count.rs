//! Gries and Mills rotate n items by k in exactly n − gcd(n, k) swaps.

use porism_core::gcd::gcd;
use porism_core::rotate::gries_mills;
use porism_core::sequence::Counted;
use porism_laws::inputs::hard::{self, Related};
use proptest::prelude::*;
use quickcheck::{Gen, QuickCheck};

fn holds(k: usize, rest: usize) -> bool {
    let n = k + rest;
    let mut items = Vec::from_iter(0..n);
    let mut counted = Counted::new(&mut items);
    gries_mills(&mut counted, k);
    counted.cost().swaps == n - gcd(&n, &k) && items.into_iter().eq((k..n).chain(0..k))
}

proptest! {
    #[test]
    fn with_proptest((k, rest) in hard::related::<u8>()) {
        prop_assert!(holds(k.into(), rest.into()));
    }
}

#[test]
fn with_quickcheck() {
    fn property(Related(k, rest): Related<u8>) -> bool {
        holds(k.into(), rest.into())
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).quickcheck(property as fn(_) -> _);
}
