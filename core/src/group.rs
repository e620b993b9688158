//! Finite groups, held as the list of their elements: orders, subgroups and cosets.
//!
//! ```
//! use porism_core::group;
//!
//! let units = group::units(7);
//! assert_eq!(units.order(&2), 3);
//! assert_eq!(units.cosets(&units.subgroup(&[2])), [[1, 2, 4], [3, 5, 6]]);
//! ```

mod families;
mod finite;

pub use families::{alternating, cyclic, dihedral, symmetric, units};
pub use finite::FiniteGroup;
