//! Swapping two ranges of a sequence, item by item from their starts.
//!
//! Each form takes one swap for each pair, and returns where it stopped. The ranges may overlap.
//! Each panics if a range runs off the end of the sequence.

use core::ops::Range;

use crate::sequence::Forward;
use crate::sequence::forward::step;

/// Swaps `first` with as many items from `second` on, and returns the end of those.
///
/// ```
/// let mut items = [0, 1, 2, 3, 4, 5];
/// assert_eq!(porism_core::swap_ranges::by_first(&mut items, 0..2, 3), 5);
/// assert_eq!(items, [3, 4, 2, 0, 1, 5]);
/// ```
pub fn by_first<S: Forward + ?Sized>(
    sequence: &mut S,
    mut first: Range<S::Cursor>,
    mut second: S::Cursor,
) -> S::Cursor {
    while first.start != first.end {
        step(sequence, &mut first.start, &mut second);
    }
    second
}

/// Swaps until either range ends, and returns the place reached in each.
///
/// ```
/// let mut items = [0, 1, 2, 3, 4, 5];
/// assert_eq!(porism_core::swap_ranges::by_both(&mut items, 0..4, 4..6), (2, 6));
/// assert_eq!(items, [4, 5, 2, 3, 0, 1]);
/// ```
pub fn by_both<S: Forward + ?Sized>(
    sequence: &mut S,
    mut first: Range<S::Cursor>,
    mut second: Range<S::Cursor>,
) -> (S::Cursor, S::Cursor) {
    while first.start != first.end && second.start != second.end {
        step(sequence, &mut first.start, &mut second.start);
    }
    (first.start, second.start)
}

/// Swaps `count` items from `first` on with as many from `second` on, and returns the end of each range.
///
/// ```
/// let mut items = [0, 1, 2, 3, 4, 5];
/// assert_eq!(porism_core::swap_ranges::by_count(&mut items, 1, 4, 2), (3, 6));
/// assert_eq!(items, [0, 4, 5, 3, 1, 2]);
/// ```
pub fn by_count<S: Forward + ?Sized>(
    sequence: &mut S,
    mut first: S::Cursor,
    mut second: S::Cursor,
    count: usize,
) -> (S::Cursor, S::Cursor) {
    for _ in 0..count {
        step(sequence, &mut first, &mut second);
    }
    (first, second)
}

/// Swaps each of `outside` with an item from `at` on, and returns the end of those.
pub(crate) fn with_outside<'a, S: Forward<Item: 'a> + ?Sized>(
    sequence: &mut S,
    mut at: S::Cursor,
    outside: impl Iterator<Item = &'a mut S::Item>,
) -> S::Cursor {
    for item in outside {
        sequence.exchange(&at, item);
        sequence.advance(&mut at);
    }
    at
}
