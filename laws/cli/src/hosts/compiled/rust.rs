//! Rust.

pub(crate) mod builder;
mod language;
mod outline;
mod package;
mod thunk;
mod unit;

pub(crate) use language::Rust;
