//! Rotation and reversal.

use porism_macros::protocol_operation as operation;

use crate::Int;

/// The items, rotated left by k.
#[operation(
    needs = k <= items.len(),
    domain = "a k of at most the number of items",
    bounded,
    size = items.len() as u64,
    words = "rotate rotate_left left_rotate rotate_right right_rotate rotate_list rotate_array",
    guesses = "rotated"
)]
fn rotate(k: usize, items: &[Int]) -> Vec<Int> {
    [&items[k..], &items[..k]].concat()
}

/// The items, in reverse order.
#[operation(bounded, size = items.len() as u64, words = "reverse reverse_list reverse_array", guesses = "reversed rev")]
fn reverse(items: &[Int]) -> Vec<Int> {
    items.iter().rev().cloned().collect()
}
