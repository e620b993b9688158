//! The rings of `core` in another representation and in the laws' own integers, so that `core` is not its own judge.

mod polynomial;
mod surd;

pub(crate) use polynomial::{Coefficient, Poly};
pub(crate) use surd::Surd;
