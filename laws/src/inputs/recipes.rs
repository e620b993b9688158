//! Cases built backwards from a hard answer. Each recipe states a shape, never a number.

pub(crate) mod arithmetic;
pub(crate) mod binary;
pub(crate) mod bounds;
pub(crate) mod counting;
pub(crate) mod division;
pub(crate) mod euclid;
pub(crate) mod factors;
pub(crate) mod fractions;
pub(crate) mod modular;
pub(crate) mod powers;
pub(crate) mod primes;
pub(crate) mod pseudoprimes;
pub(crate) mod units;

/// A size in bits past every switch of algorithm that is cheap to reach: over two thousand limbs.
pub(crate) const LONG: u64 = 140_000;
