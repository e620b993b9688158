//! Enumerations and paths that are wrong on purpose.

use std::iter::successors;

use crate::Subject;
use crate::rationals::{Tree, level_order, paths};

pub(super) fn subjects() -> Vec<Subject> {
    let with_a_ceiling = |&(p, q): &(i64, i64)| Some((q, (2 * ((p + q - 1) / q) + 1) * q - p));
    let one_turn_too_many =
        |p: u64, q: u64| if p < q { "L".repeat((q / p) as usize) } else { "R".repeat((p / q) as usize) };
    let counts_turns =
        |path: &str| (path.matches('R').count() as u64 + 1, path.matches('L').count() as u64 + 1);
    let unreduced = || (2u32..).flat_map(|sum| (1..sum).map(move |p| (p, sum - p)));
    vec![
        level_order("a ceiling for the floor", Tree::EisensteinStern, move || {
            successors(Some((1, 1)), with_a_ceiling).take(99)
        }),
        level_order("diagonals, unreduced", Tree::SternBrocot, unreduced),
        paths("counts the turns", Tree::SternBrocot, one_turn_too_many, counts_turns),
    ]
}
