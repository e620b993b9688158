//! What an operation is. `#[operation]` declares one, and all that is known of it comes from there.

mod boundary;
mod call;
mod range;
mod signature;
mod types;
mod width;

pub use boundary::Boundary;
pub use call::{Call, Crash, OPERATIONS, Op, Operation, Reply, Request, Scope, is_accident};
pub use range::Range;
pub use signature::{Answer, Argument, Arguments};
pub use types::{Kind, Parameter, Shape};
pub use width::Width;

/// The result of an [`operation`](macro@crate::operation)'s definition, where it cannot always be worked out: `None`
/// for a totient of a number that is hard to factor, say.
pub type Known<T> = Option<T>;
