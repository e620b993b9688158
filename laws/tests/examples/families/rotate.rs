//! The rotate identities: a rotation is three reversals, and a rotation about the new middle undoes it.

use porism_core::rotate::rotate;
use proptest::prelude::*;
use quickcheck::{Gen, QuickCheck};

proptest! {
    #[test]
    fn three_reversals_with_proptest(first: Vec<u32>, second: Vec<u32>) {
        let (mut rotated, k) = ([first.clone(), second].concat(), first.len());
        let mut reversed = rotated.clone();
        rotate(&mut rotated, k);
        reversed[..k].reverse();
        reversed[k..].reverse();
        reversed.reverse();
        prop_assert_eq!(rotated, reversed);
    }
}

#[test]
fn there_and_back_with_quickcheck() {
    fn property(first: Vec<u32>, second: Vec<u32>) -> bool {
        let mut items = [&first[..], &second].concat();
        let new_middle = rotate(&mut items, first.len());
        let is_rotated = items == [&second[..], &first].concat();
        rotate(&mut items, new_middle);
        is_rotated && items == [first, second].concat()
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).quickcheck(property as fn(_, _) -> _);
}
