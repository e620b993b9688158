//! The standard library's indexed sequences.

use alloc::{collections::VecDeque, vec::Vec};
use core::mem::{self, ManuallyDrop};
use core::ops::Deref;
use core::ptr;

use crate::sequence::{Bidirectional, Forward, RandomAccess};
use crate::{reverse, rotate};

macro_rules! indexed {
    ([$($parameters:tt)*] $sequence:ty, $rotate:path, |$items:ident| $halves:expr) => {
        impl<$($parameters)*> Forward for $sequence {
            type Item = T;
            type Cursor = usize;

            fn start(&self) -> usize {
                0
            }

            fn end(&self) -> usize {
                self.len()
            }

            fn advance(&self, at: &mut usize) {
                *at += 1;
            }

            fn item<'a>(&'a self, at: &'a usize) -> impl Deref<Target = T> {
                &self[*at]
            }

            fn swap_items(&mut self, a: &usize, b: &usize) {
                self.swap(*a, *b);
            }

            fn exchange(&mut self, at: &usize, outside: &mut T) {
                mem::swap(&mut self[*at], outside);
            }

            #[track_caller]
            fn check_cursor(&self, at: &usize) {
                assert!(*at <= self.len(), "place {at} is beyond the end of {} items", self.len());
            }

            fn cursor(&self, index: usize) -> usize {
                self.check_cursor(&index);
                index
            }

            fn index_of(&self, at: &usize) -> usize {
                self.cursor(*at)
            }

            fn best_rotate(&mut self, middle: usize) -> usize {
                $rotate(self, middle)
            }

            fn best_reverse(&mut self) {
                reverse::counted(self);
            }
        }

        impl<$($parameters)*> Bidirectional for $sequence {
            fn retreat(&self, at: &mut usize) {
                *at = at.checked_sub(1).expect("a cursor cannot step back from the start");
            }
        }

        impl<$($parameters)*> RandomAccess for $sequence {
            fn shift_cycle(&mut self, first: usize, rest: impl Iterator<Item = usize>) {
                let $items = self;
                let (front, back) = $halves;
                shift_cycle(front, back, first, rest);
            }
        }
    };
}

indexed!([T][T], rotate::contiguous, |items| (items, &mut []));
indexed!([T, const N: usize] [T; N], rotate::contiguous, |items| (items, &mut []));
indexed!([T] Vec<T>, rotate::contiguous, |items| (items, &mut []));
indexed!([T] VecDeque<T>, rotate::three_reversals, |items| items.as_mut_slices());

/// [`RandomAccess::shift_cycle`] on `front` followed by `back`. Safe code cannot leave a gap, and so cannot
/// move an item with one assignment.
#[allow(unsafe_code)]
fn shift_cycle<T>(front: &mut [T], back: &mut [T], first: usize, rest: impl Iterator<Item = usize>) {
    /// An item lifted out, and the one place that holds no item. Dropping it, as a panic does, fills the place.
    struct Gap<T> {
        lifted: ManuallyDrop<T>,
        place: *mut T,
    }

    impl<T> Drop for Gap<T> {
        fn drop(&mut self) {
            // SAFETY: `place` is in a slice that is still borrowed, and its old item lives elsewhere now.
            unsafe { self.place.write(ManuallyDrop::take(&mut self.lifted)) }
        }
    }

    let (split, length) = (front.len(), front.len() + back.len());
    let (front, back) = (front.as_mut_ptr(), back.as_mut_ptr());
    let locate = |index: usize| {
        assert!(index < length, "there is no item at place {index} of {length}");
        index.checked_sub(split).map_or(front.wrapping_add(index), |index| back.wrapping_add(index))
    };
    let place = locate(first);
    // SAFETY: `locate` checked the bounds, and `Gap` overwrites the stale copy on every way out.
    let mut gap = Gap { lifted: ManuallyDrop::new(unsafe { place.read() }), place };
    for source in rest.map(locate) {
        // SAFETY: both places are in bounds, and may be equal. The source becomes the gap.
        unsafe { ptr::copy(source, gap.place, 1) };
        gap.place = source;
    }
}
