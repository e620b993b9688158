//! Rotation: the items from `middle` on come first, and those before it follow.
//!
//! Each variant returns the new place of the old first item. On a slice, `Vec` or `VecDeque` of n items,
//! `middle` is the left rotation k, and the result is n − k. Each panics if k > n.
//!
//! | variant | needs | cost for 0 < k < n |
//! |---|---|---|
//! | [`gries_mills`], [`forward`] | [`Forward`] | n − gcd(n, k) swaps |
//! | [`with_buffer`] | [`Forward`], k spare items | n + k swaps |
//! | [`three_reversals`] | [`Bidirectional`] | ⌊k/2⌋ + ⌊(n − k)/2⌋ + ⌊n/2⌋ swaps |
//! | [`cycles`] | [`RandomAccess`] | n + gcd(n, k) assignments |
//!
//! With k = 0 or k = n nothing moves.

mod contiguous;

use core::iter;
use core::ops::Range;

pub(crate) use contiguous::contiguous;

use crate::sequence::forward::{self, unless_trivial};
use crate::sequence::{Bidirectional, Forward, RandomAccess};
use crate::{reverse, swap_ranges};

/// Rotates by the best algorithm that the sequence supports: block copies on contiguous memory,
/// [`three_reversals`] on a `VecDeque`, and [`forward`] on a list. It takes O(n) time and allocates nothing.
///
/// ```
/// let mut items = vec![0, 1, 2, 3, 4, 5, 6];
/// assert_eq!(porism_core::rotate::rotate(&mut items, 2), 5);
/// assert_eq!(items, [2, 3, 4, 5, 6, 0, 1]);
/// ```
pub fn rotate<S: Forward + ?Sized>(sequence: &mut S, middle: S::Cursor) -> S::Cursor {
    sequence.best_rotate(middle)
}

/// Gries and Mills's rotation: swaps the shorter part into its final place, and goes on with what is left.
/// The lengths of the two parts follow Euclid's algorithm by subtraction.
///
/// ```
/// let mut items = [0, 1, 2, 3, 4];
/// assert_eq!(porism_core::rotate::gries_mills(&mut items, 2), 3);
/// assert_eq!(items, [2, 3, 4, 0, 1]);
/// ```
pub fn gries_mills<S: Forward + ?Sized>(sequence: &mut S, middle: S::Cursor) -> S::Cursor {
    gries_mills_traced(sequence, middle, |_, _| {})
}

/// [`gries_mills`], which after each block swap shows `watch` the sequence and the places just settled.
///
/// ```
/// let mut blocks = Vec::new();
/// porism_core::rotate::gries_mills_traced(&mut [0; 7], 2, |_, block| blocks.push(block));
/// assert_eq!(blocks, [0..2, 2..4, 4..5, 5..6]);
/// ```
pub fn gries_mills_traced<S: Forward + ?Sized>(
    sequence: &mut S,
    middle: S::Cursor,
    mut watch: impl FnMut(&S, Range<S::Cursor>),
) -> S::Cursor {
    unless_trivial(sequence, middle, |sequence, mut start, mut middle, end| {
        let mut new_middle = None;
        loop {
            let (left, right) =
                swap_ranges::by_both(sequence, start.clone()..middle.clone(), middle.clone()..end.clone());
            watch(sequence, start..left.clone());
            if right == end {
                // The first time that the right part runs out, all its items are settled.
                let found = new_middle.get_or_insert_with(|| left.clone());
                if left == middle {
                    return found.clone();
                }
            } else {
                middle = right;
            }
            start = left;
        }
    })
}

/// The swaps of [`gries_mills`] in one loop, with no comparison of cursors to spare.
///
/// ```
/// use porism_core::sequence::{Forward, List};
///
/// let mut list: List<_> = (0..5).collect();
/// let middle = list.cursor(2);
/// let old_first = porism_core::rotate::forward(&mut list, middle);
/// assert_eq!((list.index_of(&old_first), *list.item(&old_first)), (3, 0));
/// ```
pub fn forward<S: Forward + ?Sized>(sequence: &mut S, middle: S::Cursor) -> S::Cursor {
    forward::rotate(sequence, middle)
}

/// Reverses both parts, then the whole. The last reversal pauses when either end reaches `middle`, where the
/// other end marks the result.
///
/// ```
/// let mut items = std::collections::VecDeque::from([0, 1, 2, 3, 4]);
/// assert_eq!(porism_core::rotate::three_reversals(&mut items, 2), 3);
/// assert_eq!(items, [2, 3, 4, 0, 1]);
/// ```
pub fn three_reversals<S: Bidirectional + ?Sized>(sequence: &mut S, middle: S::Cursor) -> S::Cursor {
    unless_trivial(sequence, middle, |sequence, mut start, middle, mut end| {
        reverse::range(sequence, start.clone()..middle.clone());
        reverse::range(sequence, middle.clone()..end.clone());
        while start != middle && end != middle {
            sequence.retreat(&mut end);
            sequence.swap_items(&start, &end);
            sequence.advance(&mut start);
        }
        reverse::range(sequence, start.clone()..end.clone());
        if start == middle { end } else { start }
    })
}

/// Fletcher and Silver's rotation: moves each item straight to its place, along the gcd(n, k) cycles.
/// No variant moves less, but its strides defeat the cache.
///
/// ```
/// let mut items = [0, 1, 2, 3, 4];
/// assert_eq!(porism_core::rotate::cycles(&mut items, 2), 3);
/// assert_eq!(items, [2, 3, 4, 0, 1]);
/// ```
pub fn cycles<S: RandomAccess + ?Sized>(sequence: &mut S, middle: usize) -> usize {
    unless_trivial(sequence, middle, |sequence, _, k, n| {
        let source = |place: usize| place.checked_sub(n - k).unwrap_or_else(|| place + k);
        // Each cycle holds one of 0..gcd(n, k), so counting the items moved finds the gcd for free.
        let (mut first, mut moved) = (0, 0);
        while moved != n {
            let rest = iter::successors(Some(source(first)), |&place| Some(source(place)));
            sequence.shift_cycle(first, rest.inspect(|_| moved += 1).take_while(|&place| place != first));
            first += 1;
        }
        n - k
    })
}

/// Parks the first part in `buffer`, moves the second part down, and fetches the first part back.
/// The buffer's spare items stand in meanwhile, and come back in some order.
///
/// ```
/// let mut items = [0, 1, 2, 3, 4];
/// assert_eq!(porism_core::rotate::with_buffer(&mut items, 2, &mut [0; 2]), 3);
/// assert_eq!(items, [2, 3, 4, 0, 1]);
/// ```
///
/// # Panics
///
/// If something must move and the buffer is shorter than the first part.
pub fn with_buffer<S: Forward + ?Sized>(
    sequence: &mut S,
    middle: S::Cursor,
    buffer: &mut [S::Item],
) -> S::Cursor {
    unless_trivial(sequence, middle, |sequence, start, middle, end| {
        let k = sequence.index_of(&middle);
        assert!(k <= buffer.len(), "a buffer of {} is too short for {k} items", buffer.len());
        swap_ranges::with_outside(sequence, start.clone(), buffer[..k].iter_mut());
        let new_middle = swap_ranges::by_first(sequence, middle..end, start);
        swap_ranges::with_outside(sequence, new_middle.clone(), buffer[..k].iter_mut());
        new_middle
    })
}
