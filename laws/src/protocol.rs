//! The operations of the protocol, a file for each field. An operation is registered by its declaration.

pub mod arithmetic;
pub mod bits;
pub mod bytes;
pub mod counting;
pub mod divisibility;
pub mod division;
mod exact;
pub mod fixed_width;
pub mod floats;
pub mod fractions;
pub mod modular;
mod of_type;
pub mod powers;
pub mod primes;
pub mod radix;
pub mod residues;
pub mod sequences;
pub mod sieve;
