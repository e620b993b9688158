//! A sequence that counts the moves of its items.

use core::ops::Deref;

use super::access::{Bidirectional, RandomAccess};
use super::forward::Forward;

/// The moves that an algorithm made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Swaps, within the sequence or with a buffer.
    pub swaps: usize,
    /// Single moves, made by [`RandomAccess::shift_cycle`]. The three that make up a swap are not among them.
    pub assignments: usize,
}

/// A view of a sequence that counts the moves of whatever algorithm runs on it.
///
/// The plain [`rotate`](crate::rotate::rotate) and [`reverse`](crate::reverse::reverse) treat it as
/// forward-only, since a block copy has no count: name the variant to be measured.
///
/// ```
/// use porism_core::{rotate, sequence::Counted};
///
/// let mut items = [0, 1, 2, 3, 4, 5, 6];
/// let mut counted = Counted::new(&mut items);
/// rotate::gries_mills(&mut counted, 2);
/// assert_eq!(counted.cost().swaps, 6);
/// ```
#[derive(Debug)]
pub struct Counted<'a, S: ?Sized> {
    sequence: &'a mut S,
    cost: Cost,
}

impl<'a, S: ?Sized> Counted<'a, S> {
    /// Starts counting from zero.
    pub fn new(sequence: &'a mut S) -> Self {
        Self { sequence, cost: Cost::default() }
    }

    /// The moves so far.
    pub fn cost(&self) -> Cost {
        self.cost
    }
}

impl<S: Forward + ?Sized> Forward for Counted<'_, S> {
    type Item = S::Item;
    type Cursor = S::Cursor;

    fn start(&self) -> S::Cursor {
        self.sequence.start()
    }

    fn end(&self) -> S::Cursor {
        self.sequence.end()
    }

    fn advance(&self, at: &mut S::Cursor) {
        self.sequence.advance(at);
    }

    fn item<'a>(&'a self, at: &'a S::Cursor) -> impl Deref<Target = S::Item> {
        self.sequence.item(at)
    }

    fn swap_items(&mut self, a: &S::Cursor, b: &S::Cursor) {
        self.cost.swaps += 1;
        self.sequence.swap_items(a, b);
    }

    fn exchange(&mut self, at: &S::Cursor, outside: &mut S::Item) {
        self.cost.swaps += 1;
        self.sequence.exchange(at, outside);
    }

    fn check_cursor(&self, at: &S::Cursor) {
        self.sequence.check_cursor(at);
    }
}

impl<S: Bidirectional + ?Sized> Bidirectional for Counted<'_, S> {
    fn retreat(&self, at: &mut S::Cursor) {
        self.sequence.retreat(at);
    }
}

impl<S: RandomAccess + ?Sized> RandomAccess for Counted<'_, S> {
    fn shift_cycle(&mut self, first: usize, rest: impl Iterator<Item = usize>) {
        // One to lift the first item out and one to put it back, then one for each gap filled.
        self.cost.assignments += 2;
        self.sequence.shift_cycle(first, rest.inspect(|_| self.cost.assignments += 1));
    }
}
