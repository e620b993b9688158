//! What a law ranges over.
//!
//! Combine inputs in a tuple, and refine them with the methods of [`IntoInputs`]. The engine runs the small
//! cases in order, then the boundaries, then structured random cases of growing size, all within the subject's
//! range. Each [`Inputs`] is also a proptest strategy, and [`hard`] has them for your own types and for quickcheck.
//!
//! ```
//! use porism_laws::prelude::*;
//!
//! /// An odd number to any power is odd.
//! #[law(over = (integer().bits(100).map(|n| n * 2 + 1), count(0..=20)))]
//! fn odd_power(odd: &Int, n: usize) -> Check {
//!     claim!(odd.pow(n as u32).is_odd());
//!     Ok(())
//! }
//! # fn main() { assert!(odd_power(&Int::from(3), 4).is_ok()) }
//! ```

mod boundary;
pub(crate) mod cheap;
mod combine;
mod constants;
pub(crate) mod decimal;
mod dice;
mod draw;
mod generator;
mod growth;
pub mod hard;
mod lengths;
mod limb;
mod numbers;
mod plain;
mod random;
pub(crate) mod recipes;
mod seed;
mod shapes;
pub(crate) mod simpler;
mod small;
pub(crate) mod source;
mod space;

pub use combine::IntoInputs;
pub use decimal::Decimal;
pub use draw::{Draw, draw};
pub(crate) use generator::{Generator, Stream};
pub use numbers::{at_least, between, count, integer, list, natural, nonzero, positive, prime, related_pair};
pub use plain::{strategy, within};
pub use source::Inputs;
pub use space::Case;
pub(crate) use space::{Kind, Space, Value, case_bits};
