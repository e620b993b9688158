//! What an algorithm may ask of a sequence: to step forward, to step back, or to go to an index.
//!
//! | trait | a cursor can | implemented by |
//! |---|---|---|
//! | [`Forward`] | step forward | [`List`], and all below |
//! | [`Bidirectional`] | step back too | all below |
//! | [`RandomAccess`] | be any index | slices, arrays, `Vec`, `VecDeque` |
//!
//! Items change places only through [`swap_items`](Forward::swap_items), [`exchange`](Forward::exchange)
//! and [`shift_cycle`](RandomAccess::shift_cycle). So they need not be `Clone`, a panic loses and doubles
//! none, and [`Counted`] sees every move.
//!
//! ```
//! use porism_core::sequence::{Forward, List};
//!
//! fn swap_first_two<S: Forward + ?Sized>(sequence: &mut S) {
//!     sequence.swap_items(&sequence.cursor(0), &sequence.cursor(1));
//! }
//!
//! let mut list: List<_> = (1..=3).collect();
//! swap_first_two(&mut list);
//! assert!(list.into_iter().eq([2, 1, 3]));
//! ```

mod access;
mod counted;
pub(crate) mod forward;
mod list;

pub use access::{Bidirectional, RandomAccess};
pub use counted::{Cost, Counted};
pub use forward::Forward;
pub use list::{IntoIter, Link, List};
