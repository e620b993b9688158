//! Permutations, rotation and multi-subsets.

use std::fmt::Write;

use porism_core::multiset;
use porism_core::permutation::Permutation;
use porism_core::rotate::gries_mills_traced;
use porism_core::sequence::{Counted, Forward};

use crate::snapshot;

#[test]
fn a_permutation_as_cycles_and_at_work() {
    // Places are counted from 1 here, so 0 stays where it is.
    let p = Permutation::from_images(vec![0, 2, 3, 5, 6, 1, 4]).unwrap();
    assert_eq!(p.to_string(), "(1 2 3 5)(4 6)");
    assert_eq!(p.transpositions(), [(1, 2), (2, 3), (3, 5), (4, 6)]);
    let transpositions: String = p.transpositions().iter().map(|(a, b)| format!("({a} {b})")).collect();

    let q = Permutation::from_images(vec![0, 2, 4, 1, 3]).unwrap();
    let mut letters = [" ", "a", "b", "c", "d"];
    let mut counted = Counted::new(&mut letters);
    q.apply(&mut counted);
    let assignments = counted.cost().assignments;
    assert_eq!((&letters[1..], assignments), (&["c", "a", "d", "b"][..], 5));

    let (p_images, q_images, moved) = (&p.images()[1..], &q.images()[1..], letters[1..].join(" "));
    let text = format!(
        "images          {p_images:?}\ncycles          {p}\ntranspositions  {transpositions}\n\n\
         images          {q_images:?}\ncycles          {q}\na b c d become  {moved}\nassignments     {assignments}"
    );
    snapshot("combinatorics/permutation_cycles", &text);
}

#[test]
fn gries_mills_block_by_block() {
    let mut items = [0, 1, 2, 3, 4, 5, 6];
    let mut text = format!("settled  swaps  items\n{:16}{items:?}\n", "");
    let mut swaps = Vec::new();
    let new_middle = gries_mills_traced(&mut Counted::new(&mut items), 2, |counted, block| {
        let row: Vec<i32> = (0..counted.end()).map(|i| *counted.item(&i)).collect();
        writeln!(text, "{:7}  {:5}  {row:?}", format!("{block:?}"), counted.cost().swaps).unwrap();
        swaps.push(counted.cost().swaps);
    });
    assert_eq!((items, new_middle, swaps), ([2, 3, 4, 5, 6, 0, 1], 5, vec![2, 4, 5, 6]));
    snapshot("sequences/rotate_gries_mills", &text);
}

#[test]
fn three_kinds_with_at_most_two_of_each() {
    let subsets: Vec<_> = multiset::subsets(&[2, 2, 2]).skip(1).collect();
    assert_eq!((subsets.len(), &subsets[0][..]), (26, &[1, 0, 0][..]));
    let mut text = String::from(" n  counts     things\n");
    for (n, counts) in (1..).zip(&subsets) {
        let things: String =
            ["a", "b", "c"].iter().zip(counts).map(|(kind, &count)| kind.repeat(count)).collect();
        writeln!(text, "{n:2}  {counts:?}  {things}").unwrap();
    }
    snapshot("combinatorics/multiset_subsets", &text);
}
