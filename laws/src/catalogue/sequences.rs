//! Algorithms that rearrange a sequence in place.

mod labels;
mod reverse;
mod rotate;
mod sequence;
mod swap_ranges;
