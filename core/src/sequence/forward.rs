//! The weakest kind of sequence, with the rotation and the reversal that it has by default.

use core::ops::Deref;

/// A sequence that can be walked from start to end, any number of times.
///
/// A cursor marks a place, not an item: it stays valid, and stays put, while items move.
/// A method panics when it needs an item and its cursor is at the end.
pub trait Forward {
    /// What the sequence holds.
    type Item;
    /// The place of an item, or the end.
    type Cursor: Clone + PartialEq;

    /// The place of the first item, or the end if there is none.
    fn start(&self) -> Self::Cursor;

    /// The place after the last item.
    fn end(&self) -> Self::Cursor;

    /// Moves a cursor one place on.
    fn advance(&self, at: &mut Self::Cursor);

    /// The item at a place.
    fn item<'a>(&'a self, at: &'a Self::Cursor) -> impl Deref<Target = Self::Item>;

    /// Swaps the items at two places, which may be the same.
    fn swap_items(&mut self, a: &Self::Cursor, b: &Self::Cursor);

    /// Swaps the item at a place with one outside the sequence.
    fn exchange(&mut self, at: &Self::Cursor, outside: &mut Self::Item);

    /// Panics if the sequence can tell at once that `at` is not one of its places.
    fn check_cursor(&self, _at: &Self::Cursor) {}

    /// The place `index` steps from the start, found in that many steps.
    fn cursor(&self, index: usize) -> Self::Cursor {
        let mut at = self.start();
        (0..index).for_each(|_| self.advance(&mut at));
        at
    }

    /// The number of steps from the start to `at`, found in that many steps.
    fn index_of(&self, at: &Self::Cursor) -> usize {
        let (mut walker, mut index) = (self.start(), 0);
        while walker != *at {
            self.advance(&mut walker);
            index += 1;
        }
        index
    }

    /// The algorithm behind [`rotate`](crate::rotate::rotate). A sequence that can do more than step
    /// forward overrides it with a faster one.
    fn best_rotate(&mut self, middle: Self::Cursor) -> Self::Cursor {
        rotate(self, middle)
    }

    /// The algorithm behind [`reverse`](crate::reverse::reverse). A sequence that can do more than step
    /// forward overrides it with a faster one.
    fn best_reverse(&mut self) {
        reverse(self, self.start(), self.index_of(&self.end()), &mut |_, _, _| None);
    }
}

/// Swaps the items at two places, and moves both cursors on.
pub(crate) fn step<S: Forward + ?Sized>(sequence: &mut S, a: &mut S::Cursor, b: &mut S::Cursor) {
    sequence.swap_items(a, b);
    sequence.advance(a);
    sequence.advance(b);
}

/// Checks `middle`, and calls `rotation(sequence, start, middle, end)` only if neither part is empty.
pub(crate) fn unless_trivial<S: Forward + ?Sized>(
    sequence: &mut S,
    middle: S::Cursor,
    rotation: impl FnOnce(&mut S, S::Cursor, S::Cursor, S::Cursor) -> S::Cursor,
) -> S::Cursor {
    sequence.check_cursor(&middle);
    let (start, end) = (sequence.start(), sequence.end());
    if middle == start {
        end
    } else if middle == end {
        start
    } else {
        rotation(sequence, start, middle, end)
    }
}

/// See [`rotate::forward`](crate::rotate::forward).
pub(crate) fn rotate<S: Forward + ?Sized>(sequence: &mut S, middle: S::Cursor) -> S::Cursor {
    unless_trivial(sequence, middle, |sequence, mut start, mut middle, end| {
        let mut new_middle = None;
        while middle != end {
            let mut ahead = middle.clone();
            while ahead != end {
                step(sequence, &mut start, &mut ahead);
                if start == middle {
                    middle = ahead.clone();
                }
            }
            new_middle.get_or_insert_with(|| start.clone());
        }
        new_middle.unwrap_or(start)
    })
}

/// Reverses `n` items from `start` on by halves, and returns their end. `at_once` may do that for any part.
pub(crate) fn reverse<S: Forward + ?Sized>(
    sequence: &mut S,
    mut start: S::Cursor,
    n: usize,
    at_once: &mut impl FnMut(&mut S, &S::Cursor, usize) -> Option<S::Cursor>,
) -> S::Cursor {
    if n <= 1 {
        (0..n).for_each(|_| sequence.advance(&mut start));
        return start;
    }
    if let Some(end) = at_once(sequence, &start, n) {
        return end;
    }
    let mut middle = reverse(sequence, start.clone(), n / 2, at_once);
    if n % 2 == 1 {
        sequence.advance(&mut middle);
    }
    reverse(sequence, middle.clone(), n / 2, at_once);
    (0..n / 2).for_each(|_| step(sequence, &mut start, &mut middle));
    middle
}
