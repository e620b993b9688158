//! Groups, rings and domains.

mod axioms;
mod domain_bezout;
mod domain_gcd;
mod group;
mod matrix;
mod polynomial;
mod quadratic;
mod ring;
