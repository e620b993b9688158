//! Enumerations of the positive rationals, and paths in their two trees, as subjects.
//!
//! ```
//! use porism_laws::audit;
//! use porism_laws::rationals::{Tree, level_order};
//!
//! let newman = || std::iter::successors(Some((1u32, 1)), |&(p, q)| Some((q, (2 * (p / q) + 1) * q - p)));
//! audit(level_order("Newman's sequence", Tree::EisensteinStern, newman));
//! ```

mod enumeration;
mod paths;

pub(crate) use enumeration::Enumeration;
pub use enumeration::{enumeration, level_order};
pub use paths::paths;
pub(crate) use paths::{Paths, by_definition};
pub use porism_core::rationals::Tree;

#[cfg(doctest)]
#[doc = include_str!("../../docs/rationals.md")]
struct Manual;
