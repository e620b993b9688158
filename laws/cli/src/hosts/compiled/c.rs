//! C and C++.

mod compiler;
mod language;
mod macros;
mod outline;
mod parameter;
mod purity;
mod setup;
mod thunk;
mod unit;

pub(crate) use language::{C, Cpp};
