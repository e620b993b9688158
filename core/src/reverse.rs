//! Reversal: the item at i moves to n − 1 − i.
//!
//! | variant | needs | swaps |
//! |---|---|---|
//! | [`two_ended`], [`counted`] | [`Bidirectional`] | ⌊n/2⌋ |
//! | [`forward`] | [`Forward`] | at most n·log₂n / 2 |
//! | [`with_buffer`] | [`Forward`], n spare items | 2n |
//! | [`adaptive`] | [`Forward`], any number of spare items | between those two |
//! | [`copying`] | [`Bidirectional`], `Clone` items | none |
//!
//! A buffer is a slice of spare items. They stand in for the items taken out, and come back in some order.

use core::iter;
use core::ops::Range;

use crate::sequence::{Bidirectional, Forward, forward};
use crate::swap_ranges;

/// Reverses a sequence by the best algorithm that it supports.
///
/// ```
/// let mut items = vec![1, 2, 3];
/// porism_core::reverse::reverse(&mut items);
/// assert_eq!(items, [3, 2, 1]);
/// ```
pub fn reverse<S: Forward + ?Sized>(sequence: &mut S) {
    sequence.best_reverse();
}

/// Swaps the two ends and steps inward until the cursors meet.
///
/// ```
/// let mut items = [1, 2, 3];
/// porism_core::reverse::two_ended(&mut items);
/// assert_eq!(items, [3, 2, 1]);
/// ```
pub fn two_ended<S: Bidirectional + ?Sized>(sequence: &mut S) {
    range(sequence, sequence.start()..sequence.end());
}

/// [`two_ended`] on a part of the sequence.
pub(crate) fn range<S: Bidirectional + ?Sized>(
    sequence: &mut S,
    Range { mut start, mut end }: Range<S::Cursor>,
) {
    while start != end {
        sequence.retreat(&mut end);
        if start == end {
            break;
        }
        sequence.swap_items(&start, &end);
        sequence.advance(&mut start);
    }
}

/// Like [`two_ended`], but counts ⌊n/2⌋ steps and compares no cursors.
///
/// ```
/// let mut items = [1, 2, 3];
/// porism_core::reverse::counted(&mut items);
/// assert_eq!(items, [3, 2, 1]);
/// ```
pub fn counted<S: Bidirectional + ?Sized>(sequence: &mut S) {
    let (mut start, mut end) = (sequence.start(), sequence.end());
    for _ in 0..sequence.index_of(&end) / 2 {
        sequence.retreat(&mut end);
        sequence.swap_items(&start, &end);
        sequence.advance(&mut start);
    }
}

/// Reverses each half, then swaps the halves. It never steps back, and recurses log₂n deep.
///
/// ```
/// let mut list: porism_core::sequence::List<_> = (1..=3).collect();
/// porism_core::reverse::forward(&mut list);
/// assert!(list.into_iter().eq([3, 2, 1]));
/// ```
pub fn forward<S: Forward + ?Sized>(sequence: &mut S) {
    adaptive(sequence, &mut []);
}

/// Swaps the items into `buffer`, and out again from its other end.
///
/// ```
/// let mut items = [1, 2, 3];
/// porism_core::reverse::with_buffer(&mut items, &mut [0; 3]);
/// assert_eq!(items, [3, 2, 1]);
/// ```
///
/// # Panics
///
/// If the buffer is shorter than the sequence.
pub fn with_buffer<S: Forward + ?Sized>(sequence: &mut S, buffer: &mut [S::Item]) {
    let n = sequence.index_of(&sequence.end());
    assert!(n <= buffer.len(), "a buffer of {} is too short for {n} items", buffer.len());
    through_buffer(sequence, sequence.start(), &mut buffer[..n]);
}

/// Halves like [`forward`] until a part fits `buffer`, which may be empty.
///
/// ```
/// let mut items = [1, 2, 3, 4, 5];
/// porism_core::reverse::adaptive(&mut items, &mut [0; 2]);
/// assert_eq!(items, [5, 4, 3, 2, 1]);
/// ```
pub fn adaptive<S: Forward + ?Sized>(sequence: &mut S, buffer: &mut [S::Item]) {
    let (start, n) = (sequence.start(), sequence.index_of(&sequence.end()));
    forward::reverse(sequence, start, n, &mut |sequence, start, n| {
        Some(through_buffer(sequence, start.clone(), buffer.get_mut(..n)?))
    });
}

/// Clones of the items, from last to first. The sequence stays as it is.
///
/// ```
/// assert!(porism_core::reverse::copying(&[1, 2, 3]).eq([3, 2, 1]));
/// ```
pub fn copying<S: Bidirectional<Item: Clone> + ?Sized>(sequence: &S) -> impl Iterator<Item = S::Item> {
    let (start, mut end) = (sequence.start(), sequence.end());
    iter::from_fn(move || {
        (start != end).then(|| {
            sequence.retreat(&mut end);
            S::Item::clone(&sequence.item(&end))
        })
    })
}

/// Reverses `buffer.len()` items from `start` on, and returns their end.
fn through_buffer<S: Forward + ?Sized>(
    sequence: &mut S,
    start: S::Cursor,
    buffer: &mut [S::Item],
) -> S::Cursor {
    swap_ranges::with_outside(sequence, start.clone(), buffer.iter_mut());
    swap_ranges::with_outside(sequence, start, buffer.iter_mut().rev())
}
