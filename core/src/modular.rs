//! Arithmetic modulo a number that is known only at run time.
//!
//! Operands may be negative or unreduced, and every result is a least residue, in 0..m. Nothing overflows,
//! for any modulus that the type holds.
//!
//! [`Residue`] carries its modulus with it, so the generic algorithms apply, among them each
//! [`Method`](crate::power::Method) of taking a power:
//!
//! ```
//! use porism_core::algebra::Product;
//! use porism_core::modular::Residue;
//! use porism_core::power::Method;
//!
//! let (one, two) = (Residue::new(1, 341), Residue::new(2, 341));
//! assert_eq!(Method::Window(3).in_monoid(&Product(one), &two, &340), one);
//! ```

mod arithmetic;
mod chinese_remainder;
mod limbs;
mod logarithm;
mod residue;
mod root;
mod square_root;
mod units;

pub use self::arithmetic::{add_mod, inv_mod, mul_mod, neg_mod, pow_mod, sub_mod};
pub use self::chinese_remainder::{CrtError, crt};
pub use self::logarithm::discrete_log;
pub use self::residue::Residue;
pub use self::root::root_mod;
pub use self::square_root::sqrt_mod;
pub use self::units::{order, primitive_root};
pub use crate::jacobi::jacobi;
