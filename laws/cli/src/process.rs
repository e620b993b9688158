//! Another program as a subject: one that speaks the protocol, or a host.

mod child;
mod pipeline;
mod program;
pub(crate) mod protocol;

#[allow(unused_imports)]
pub(crate) use child::{Child, Launch, Silence};
#[allow(unused_imports)]
pub(crate) use program::{Dialect, Greeting, Program};
