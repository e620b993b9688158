//! Lists of labels, by which the laws follow items.

use crate::prelude::*;

/// n and k, drawn as the lengths of the two parts.
pub(super) fn lengths(longest_part: usize) -> Inputs<(usize, usize)> {
    (count(0..=longest_part), count(0..=longest_part))
        .map(|(k, rest)| (k + rest, k))
        .described(&format!("n items and a rotation k, with k and n − k each up to {longest_part}"))
}

/// Claims that two lists of labels are equal, and shows them whole only if they are short.
pub(super) fn same(found: &[usize], expected: &[usize], what: &str) -> Check {
    if found == expected {
        return Ok(());
    }
    Err(Stop::broken(match found.iter().zip(expected).position(|(a, b)| a != b) {
        Some(i) if found.len() > 16 => {
            format!("{what} has item {} at place {i}, not item {}", found[i], expected[i])
        }
        _ => format!("{what} is {found:?}, not {expected:?}"),
    }))
}

/// The definition: the second part, then the first.
pub(super) fn rotated(items: &[usize], k: usize) -> Vec<usize> {
    [&items[k..], &items[..k]].concat()
}
