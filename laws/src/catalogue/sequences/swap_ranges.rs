//! Swapping two ranges of a sequence.

use porism_core::sequence::{Counted, Forward, List};
use porism_core::swap_ranges::{by_both, by_count, by_first};

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// Each form of range swap exchanges the pairs that it should, one swap each, touches nothing else, and
/// reports where it stopped in both ranges.
///
/// Source: Stepanov, “Swapping an explicit range with an implicit range”; Stepanov, “Swapping explicit ranges”;
/// Stepanov, “Swapping counted ranges”.
/// Catches: a swap past the end of the shorter range, and the two stopping places mixed up.
#[law(over = (count(0..=12), count(0..=12), count(0..=12), count(0..=12), count(0..=2)))]
fn exchanges(first: usize, first_length: usize, second: usize, second_length: usize, form: usize) -> Check {
    let n = first.max(second) + first_length.max(second_length) + 1;
    let mut list: List<usize> = (0..n).collect();
    let [a, a_end, b, b_end] =
        [first, first + first_length, second, second + second_length].map(|i| list.cursor(i));
    let mut items = Counted::new(&mut list);
    let (pairs, (a_stop, b_stop)) = match form {
        0 => (first_length, (a_end.clone(), by_first(&mut items, a..a_end, b))),
        1 => (first_length.min(second_length), by_both(&mut items, a..a_end, b..b_end)),
        _ => (second_length, by_count(&mut items, a, b, second_length)),
    };
    claim_eq!(items.cost().swaps, pairs, "the number of swaps");
    claim_eq!(
        tested((list.index_of(&a_stop), list.index_of(&b_stop))),
        (first + pairs, second + pairs),
        "the stops"
    );
    let mut expected: Vec<usize> = (0..n).collect();
    (0..pairs).for_each(|i| expected.swap(first + i, second + i));
    claim!(list.iter().map(|item| *item).eq(expected), "it leaves {list:?}");
    cover!(first.abs_diff(second) < pairs, "overlapping ranges");
    cover!(first.abs_diff(second) >= pairs && pairs > 0, "disjoint ranges");
    Ok(())
}
