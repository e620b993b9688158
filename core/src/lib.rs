//! Classic generic algorithms, each written once over the weakest structure that makes it right.

#![no_std]

extern crate alloc;

pub mod algebra;
pub mod continued_fraction;
pub mod counting;
pub mod division;
pub mod divisor;
pub mod equivalence;
pub mod fibonacci;
pub mod float;
pub mod fraction;
pub mod gcd;
pub mod group;
pub mod integer;
pub mod logarithm;
pub mod matrix;
pub mod modular;
pub mod multiset;
pub mod pell;
pub mod permutation;
pub mod polynomial;
pub mod power;
pub mod prime;
pub mod quadratic;
pub mod radix;
pub mod rationals;
pub mod reverse;
pub mod root;
pub mod rotate;
pub mod sequence;
pub mod sieve;
pub mod swap_ranges;

mod checked;
mod indexed;
mod jacobi;
mod multiplication;
mod reduction;
