//! Rotations and reversals as subjects.
//!
//! A function on slices is audited in one statement. Give a generic one [`Token`]s, which are not `Clone` and
//! notice being dropped, in each size that it treats differently:
//!
//! ```
//! use porism_laws::audit;
//! use porism_laws::sequence::{Token, rotation};
//!
//! fn rotate<T>(items: &mut [T], k: usize) {
//!     items[..k].reverse();
//!     items[k..].reverse();
//!     items.reverse();
//! }
//! audit(rotation("my rotate", rotate::<Token<8>>));
//! ```
//!
//! One that is written over [`porism_core::sequence`]'s traits can also be held to a cost: see
//! [`counted_rotation`] and [`counted_reversal`].

mod cost;
mod element;
mod kinds;

use std::collections::VecDeque;

use porism_core::sequence::Counted;

pub use cost::{ReversalCost, RotationCost};
pub use element::{Element, Token};
pub(crate) use kinds::{Findings, Moves, Reversal, Reverses, Rotates, Rotation};

use crate::Subject;

/// A function that rotates a slice left by k, for 0 ≤ k ≤ its length. The [module](self) has an example.
pub fn rotation<T: Element>(
    name: impl Into<String>,
    rotate: impl Fn(&mut [T], usize) + Send + Sync + 'static,
) -> Subject {
    Rotation::subject(name, None, move |items: &mut Vec<T>, k| {
        rotate(items, k);
        Findings::default()
    })
}

/// As [`rotation`], for a function that also returns the new place of the old first item.
///
/// ```
/// use porism_laws::{audit, sequence::rotation_with_middle};
///
/// audit(rotation_with_middle("cycles", porism_core::rotate::cycles::<[u32]>));
/// ```
pub fn rotation_with_middle<T: Element>(
    name: impl Into<String>,
    rotate: impl Fn(&mut [T], usize) -> usize + Send + Sync + 'static,
) -> Subject {
    Rotation::subject(name, None, move |items: &mut Vec<T>, k| Findings {
        new_middle: Some(rotate(items, k)),
        cost: None,
    })
}

/// A rotation over `core`'s sequence traits, whose moves are counted and held to `cost`. What it returns is
/// ignored.
///
/// ```
/// use porism_laws::audit;
/// use porism_laws::sequence::{RotationCost, counted_rotation};
///
/// audit(counted_rotation("forward", RotationCost::BlockSwaps, |items, k| porism_core::rotate::forward(items, k)));
/// ```
pub fn counted_rotation<R>(
    name: impl Into<String>,
    cost: RotationCost,
    rotate: impl Fn(&mut Counted<'_, [Token<4>]>, usize) -> R + Send + Sync + 'static,
) -> Subject {
    Rotation::subject(name, Some(cost), move |items: &mut Vec<_>, k| {
        let mut counted = Counted::new(&mut items[..]);
        rotate(&mut counted, k);
        Findings { new_middle: None, cost: Some(counted.cost()) }
    })
}

/// A function that reverses a slice.
///
/// ```
/// porism_laws::audit(porism_laws::sequence::reversal("slice::reverse", <[u8]>::reverse));
/// ```
pub fn reversal<T: Element>(
    name: impl Into<String>,
    reverse: impl Fn(&mut [T]) + Send + Sync + 'static,
) -> Subject {
    Reversal::subject(name, None, move |items: &mut Vec<T>, _| {
        reverse(items);
        Findings::default()
    })
}

/// A reversal over `core`'s sequence traits, whose swaps are counted and held to `cost`.
///
/// ```
/// use porism_laws::audit;
/// use porism_laws::sequence::{ReversalCost, counted_reversal};
///
/// audit(counted_reversal("two ends", ReversalCost::TwoEnded, |items| porism_core::reverse::two_ended(items)));
/// ```
pub fn counted_reversal(
    name: impl Into<String>,
    cost: ReversalCost,
    reverse: impl Fn(&mut Counted<'_, [Token<4>]>) + Send + Sync + 'static,
) -> Subject {
    Reversal::subject(name, Some(cost), move |items: &mut Vec<_>, _| {
        let mut counted = Counted::new(&mut items[..]);
        reverse(&mut counted);
        Findings { new_middle: None, cost: Some(counted.cost()) }
    })
}

/// A deque of `items` with `spare` places free, whose first `front` items lie at the far end of its storage.
pub(crate) fn wrapped_deque<T>(mut items: Vec<T>, front: usize, spare: usize) -> VecDeque<T> {
    let mut deque = VecDeque::with_capacity(items.len() + spare);
    deque.extend(items.drain(front.min(items.len())..));
    items.into_iter().rev().for_each(|item| deque.push_front(item));
    deque
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/sequences.md")]
struct Manual;
