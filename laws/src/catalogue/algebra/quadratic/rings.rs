//! The rings of quadratic integers that the laws range over.

use num_bigint::BigInt;
use porism_core::quadratic::Quadratic;

use crate::prelude::*;

pub(super) type Number<const D: i32> = Quadratic<BigInt, D>;

/// Calls `$check::<D>`, where D is the value of `$d` and one of those listed.
macro_rules! in_ring {
    ($d:expr, [$($ring:literal),*], $check:ident $arguments:tt) => {
        match $d {
            $($ring => $check::<{ $ring }> $arguments,)*
            d => unreachable!("the inputs give no ring with d = {d}"),
        }
    };
}
pub(super) use in_ring;

/// The first six have Stein's algorithm, and the first five Euclid's too. The last two are real.
const RINGS: [i32; 9] = [-1, -2, -3, -7, -11, -19, -5, 2, 5];

pub(super) fn ring(first: usize) -> Inputs<i32> {
    count(0..=first - 1).map(|i| RINGS[i]).described(&format!("d among {:?}", &RINGS[..first]))
}

pub(super) fn coordinates(bits: u64) -> Inputs<Vec<Int>> {
    list(integer().bits(bits), 2..=2).described("the a and b of a + bω")
}

pub(super) fn number<const D: i32>(coordinates: &[Int]) -> Number<D> {
    Quadratic::new(coordinates[0].to_bigint(), coordinates[1].to_bigint())
}
