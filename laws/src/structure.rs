//! Suites for your own type: check that it is a monoid, a group, a ring, a field or a total order.
//!
//! The functions here use a type's operators. [`Structure`] takes closures instead, and adds further claims.
//! Values come from any proptest strategy, or from quickcheck through [`arbitrary`].
//!
//! ```
//! use std::num::Wrapping;
//! use porism_laws::{audit, structure::{self, Structure}};
//! use proptest::prelude::*;
//!
//! audit(structure::ring(any::<u64>().prop_map(Wrapping), Wrapping(0), Wrapping(1)).commutative());
//! audit(Structure::of("[a-z]*").monoid(|a, b| a + &b, String::new()));
//! ```

mod algebra;
mod arbitrary;
mod builder;
mod domain;
mod element;
mod finite;
mod search;
mod suites;
mod term;

pub(crate) use algebra::{Algebra, Claim};
pub use arbitrary::arbitrary;
pub use builder::Structure;
pub(crate) use domain::Domain;
pub use element::{Element, Values};
pub(crate) use finite::Finite;
pub use finite::finite_group;
pub use suites::{euclidean_domain, field, group, monoid, ring, semigroup, total_order};
pub(crate) use term::{Term, equal};

#[cfg(doctest)]
#[doc = include_str!("../../docs/structures.md")]
struct Manual;
