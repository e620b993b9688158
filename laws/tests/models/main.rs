//! Proof that the inputs arrive where the bugs are.
//!
//! Each module is a correct model of an algorithm that big-integer libraries use, with a counter on every
//! branch that uniform random inputs hardly ever take. A default audit must pass and reach them all.

mod branches;
mod burnikel_ziegler;
mod floats;
mod knuth;
mod lehmer;
mod lengths;
mod limbs;
mod montgomery;
mod multiplication;
mod newton;
mod reciprocal;
mod representation;
mod tables;
