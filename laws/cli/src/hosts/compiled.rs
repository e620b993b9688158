//! The hosts for C, C++ and Rust. Each outlines a file, adds a *thunk* after each function, and builds the whole with
//! the user's own compiler. A thunk reads the arguments, calls, and writes the result; it also tells their types.

mod c;
pub(crate) mod rust;
mod shim;
#[cfg(test)]
mod tests;
mod tokens;
pub(crate) mod toolchain;

pub(crate) use c::{C, Cpp};
pub(crate) use rust::Rust;
