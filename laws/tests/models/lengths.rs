//! A library may change its algorithm at any count of limbs.

use std::collections::BTreeSet;
use std::sync::Mutex;

use num_bigint::BigInt;
use porism_laws::{Audit, Operations};

#[test]
fn factors_of_equal_length_come_at_every_count_of_limbs() {
    static SEEN: Mutex<BTreeSet<u64>> = Mutex::new(BTreeSet::new());
    let product = Operations::new("a product").mul(|a: BigInt, b| {
        let [limbs, other] = [&a, &b].map(|n| n.bits().div_ceil(64));
        SEEN.lock().unwrap().extend((limbs == other).then_some(limbs));
        a * b
    });
    assert!(Audit::of(product).law("arithmetic::product").cases(3000).run().passed());
    let missed: Vec<_> = (1..=100).filter(|limbs| !SEEN.lock().unwrap().contains(limbs)).collect();
    assert!(missed.is_empty(), "{missed:?}");
}
