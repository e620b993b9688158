//! The operations of the protocol, a file for each field. An operation is registered by its declaration.

pub mod arithmetic;
pub mod divisibility;
pub mod division;
pub mod fractions;
pub mod modular;
mod of_type;
pub mod powers;
pub mod primes;
pub mod radix;
pub mod sequences;
