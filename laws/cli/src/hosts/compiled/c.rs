//! C and C++.

mod compiler;
mod language;
mod macros;
mod outline;
mod parameter;
mod purity;
mod thunk;
mod unit;

pub(crate) use language::{C, Cpp};
