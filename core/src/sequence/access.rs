//! Sequences that can do more than step forward.

use super::forward::Forward;

/// A sequence whose cursors also step back.
pub trait Bidirectional: Forward {
    /// Moves a cursor one place back. It panics at the start.
    fn retreat(&self, at: &mut Self::Cursor);
}

/// A sequence whose cursors are the indices from 0 to its length.
pub trait RandomAccess: Bidirectional<Cursor = usize> {
    /// Lifts out the item at `first`, fills the gap from each of `rest` in turn, and puts the lifted item in
    /// the last gap. For m places in all that is m + 1 assignments, where swaps would take 3(m − 1).
    ///
    /// If `rest` panics or leaves the sequence, the lifted item still goes into the gap.
    ///
    /// ```
    /// use porism_core::sequence::RandomAccess;
    ///
    /// let mut letters = ['a', 'b', 'c', 'd'];
    /// letters.shift_cycle(0, [3, 1].into_iter());
    /// assert_eq!(letters, ['d', 'a', 'c', 'b']);
    /// ```
    fn shift_cycle(&mut self, first: usize, rest: impl Iterator<Item = usize>);
}
