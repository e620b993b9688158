//! The code under audit.

mod calculator;
mod domain;
mod function;
mod number;
#[allow(missing_docs, reason = "public only for the macros and the command")]
mod offer;
mod operations;
mod pace;
pub(crate) mod transcript;
mod views;

pub use calculator::Calculator;
pub use function::Function;
pub use number::Number;
pub use offer::{Offer, Place};
pub use operations::Operations;
pub(crate) use pace::{POLYNOMIAL_BITS, Pace, Tolerance};
pub use views::Subject;
