//! Equivalence relations and partitions are two views of one thing.

use porism_core::equivalence::{classes, relation};

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// The classes of an equivalence relation are disjoint and cover the set, and that partition gives the relation back.
///
/// Source: Bendersky, “Equivalence classes and group partitions”, V (from the relation to the partition).
/// Catches: an item that joins two classes, or one that starts a class that already exists.
#[law(over = list(count(0..=7), 0..=16).described("a label for each item, equal for related items"))]
fn partition(labels: &[usize]) -> Check {
    let items = 0..labels.len();
    let blocks = tested(classes(items.clone(), |&i, &j| labels[i] == labels[j]));
    let mut members = blocks.concat();
    members.sort_unstable();
    claim!(members.into_iter().eq(items.clone()), "{blocks:?} does not hold each item once");
    claim!(blocks.is_sorted() && blocks.iter().all(|block| block.is_sorted()), "{blocks:?} is out of order");
    let related = relation(&blocks);
    for (i, j) in items.clone().flat_map(|i| items.clone().map(move |j| (i, j))) {
        let share_a_block = blocks.iter().any(|block| block.contains(&i) && block.contains(&j));
        claim_eq!(share_a_block, labels[i] == labels[j], "whether {i} and {j} share a class");
        claim_eq!(related(&i, &j), share_a_block, "whether the partition relates {i} to {j}");
    }
    claim_eq!(classes(items, related), blocks, "the partition of the partition's relation");
    Ok(())
}
