//! The trees of rationals in `core`.

use num_bigint::BigInt;
use porism_core::fraction::Fraction;
use porism_core::rationals::newman;

use crate::rationals::{Paths, Tree, level_order};
use crate::{Int, Subject};

pub(super) fn subjects() -> Vec<Subject> {
    let newman = || newman::<u32>().map(Fraction::into_parts);
    let mut all = vec![level_order("core rationals::newman", Tree::EisensteinStern, newman)];
    for tree in [Tree::SternBrocot, Tree::EisensteinStern] {
        let fractions = move || tree.fractions::<u64>().map(Fraction::into_parts);
        let paths = Paths::of_runs(
            tree,
            move |p, q| {
                tree.path(&Fraction::new(p.to_bigint(), q.to_bigint())).ok_or_else(|| "nothing".into())
            },
            move |path| {
                tree.fraction::<BigInt>(path)
                    .map(Fraction::into_parts)
                    .map(|(p, q)| (Int::from(p), Int::from(q)))
            },
        );
        all.push(level_order(format!("core {tree:?} fractions"), tree, fractions));
        all.push(Subject::new(format!("core {tree:?} paths"), paths));
    }
    all
}
