//! Sign and magnitude as two's complement, as bytes and as a double.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

use crate::branches::reaches;

#[test]
fn and_of_negatives() {
    const GROWS: [&str; 2] = ["one more limb of 64 bits", "one more limb of 30 bits"];
    reaches("and by magnitudes", &GROWS, |model, branches| {
        model.and(|a, b| {
            if !a.is_negative() || !b.is_negative() {
                return a & b;
            }
            let magnitude: BigInt = ((a.abs() - 1) | (b.abs() - 1)) + 1;
            for (limb, branch) in [64, 30].into_iter().zip(GROWS) {
                let limbs = |n: &BigInt| n.bits().div_ceil(limb);
                branches.when(limbs(&magnitude) > limbs(&a).max(limbs(&b)).max(3), branch);
            }
            -magnitude
        })
    });
}

#[test]
fn signed_bytes() {
    const SPARED: &str = "a long negative power that needs no byte for its sign";
    reaches("bytes by magnitude", &[SPARED], |model, branches| {
        model.to_signed_bytes_le(|a| {
            let bytes = a.to_signed_bytes_le();
            branches.when(a.bits() > 400 && a.bits() == 8 * bytes.len() as u64, SPARED);
            bytes
        })
    });
}

#[test]
fn nearest_double() {
    const DECIDES: [&str; 3] = ["the second limb decides", "a middle limb decides", "the last limb decides"];
    const OVERFLOWS: &str = "rounding overflows";
    reaches("a double from limbs", &[&DECIDES[..], &[OVERFLOWS]].concat(), |model, branches| {
        model.to_f64(|a| {
            let dropped = a.bits().saturating_sub(64);
            let head = (a.magnitude() >> dropped).to_u64().expect("a word");
            let rest = a.magnitude() - (BigUint::from(head) << dropped);
            if head & 0xfff == 0x400 && rest.count_ones() == 1 && a.bits() > 256 {
                let (limb, top) = ((rest.bits() - 1) / 64, (a.bits() - 1) / 64);
                branches.when(true, DECIDES[if limb == 0 { 2 } else { usize::from(limb + 1 < top) }]);
            }
            let x = (head | u64::from(rest.bits() > 0)) as f64 * 2_f64.powi(dropped as i32);
            branches.when(x.is_infinite() && a.bits() == 1024, OVERFLOWS);
            Some(if a.is_negative() { -x } else { x })
        })
    });
}
