//! `core`'s integer types, to and from the laws' own.

use num_bigint::BigInt;
use porism_core::integer::Integer;

use crate::Int;

/// An integer type of `core`, which the laws can fill and read.
pub(super) trait Exact:
    Integer<Unsigned: Into<Int> + TryFrom<BigInt>> + Into<Int> + TryFrom<BigInt> + 'static
{
}

impl<T: Integer<Unsigned: Into<Int> + TryFrom<BigInt>> + Into<Int> + TryFrom<BigInt> + 'static> Exact for T {}

pub(super) fn narrow<T: TryFrom<BigInt>>(n: &Int) -> Option<T> {
    n.to_bigint().try_into().ok()
}
