//! Another program as a subject: one that speaks the protocol, or a host.

#[cfg_attr(not(unix), path = "process/no_child.rs")]
mod child;
mod delay;
mod launch;
mod pipeline;
mod program;
pub(crate) mod protocol;

pub(crate) use child::Child;
pub(crate) use launch::{Launch, Silence};
pub(crate) use program::{Dialect, Greeting, Program};
