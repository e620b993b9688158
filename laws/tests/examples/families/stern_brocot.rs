//! The Stern-Brocot bijection: each positive rational has one path, and each path one rational.

use porism_core::fraction::Fraction;
use porism_core::rationals::Tree::SternBrocot;
use porism_core::rationals::{Path, Turn};
use porism_laws::inputs::hard;
use proptest::prelude::*;
use quickcheck::{Gen, QuickCheck};

proptest! {
    #[test]
    fn fraction_to_path_and_back_with_proptest((p, q) in hard::related::<u64>()) {
        prop_assume!(p > 0 && q > 0);
        let x = Fraction::new(p, q);
        prop_assert_eq!(SternBrocot.path(&x).and_then(|path| SternBrocot.fraction(&path)), Some(x));
    }
}

#[test]
fn path_to_fraction_and_back_with_quickcheck() {
    fn property(rights: Vec<bool>) -> bool {
        let path: Path<u128> =
            rights.iter().map(|&right| (if right { Turn::Right } else { Turn::Left }, 1)).collect();
        SternBrocot.fraction(&path).and_then(|x| SternBrocot.path(&x)) == Some(path)
    }
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).quickcheck(property as fn(_) -> _);
}
