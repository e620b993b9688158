//! Algorithms that rearrange a sequence in place.

mod reverse;
mod rotate;
mod sequence;
mod swap_ranges;
