//! Crates. Their public items are read from rustdoc's JSON, and called by a generated shim.

mod doors;
mod items;
mod project;
mod registry;
mod scripts;
mod shim;
mod types;

pub(super) use registry::Crates;
