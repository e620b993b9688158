//! Fractions, the trees that list them, and approximation by them.

mod brocot;
mod continued_fraction;
mod fraction;
mod quotients;
mod trees;
