//! Division with remainder, in its three conventions.

use porism_macros::protocol_operation as operation;

use crate::operation::{Answer, Op, Request};
use crate::{Calculator, Int, Stop};

pub(crate) static CONVENTIONS: &[Op] = &[&DIV_TRUNC, &DIV_FLOOR, &DIV_EUCLID];

/// The quotient rounded towards 0, and the remainder.
#[operation(
    needs = b != 0,
    names = "trunc_div tdivmod divmod div_rem quo_rem quot_rem quotient_remainder",
    guesses = "div divide division quotient int_div idiv long_division"
)]
fn div_trunc(a: &Int, b: &Int) -> (Int, Int) {
    a.div_rem(b)
}

/// The quotient rounded down, and the remainder.
#[operation(
    needs = b != 0,
    names = "floor_div div_mod_floor fdivmod divmod div_rem quo_rem quot_rem quotient_remainder",
    guesses = "div divide division quotient int_div idiv long_division"
)]
fn div_floor(a: &Int, b: &Int) -> (Int, Int) {
    let q = a.div_floor(b);
    let r = a - &q * b;
    (q, r)
}

/// The quotient, and a remainder that is not negative.
#[operation(
    needs = b != 0,
    names = "euclid_div euclidean_division divmod div_rem quo_rem quot_rem quotient_remainder",
    guesses = "div divide division quotient int_div idiv long_division"
)]
fn div_euclid(a: &Int, b: &Int) -> (Int, Int) {
    let r = a.modulo(b);
    ((a - &r) / b, r)
}

/// ⌈a/b⌉.
#[operation(needs = b != 0, names = "ceil_div ceiling_div ceil_divide ceil_division div_round_up div_up cdiv", guesses = "ceil")]
fn div_ceil(a: &Int, b: &Int) -> Int {
    -(-a).div_floor(b)
}

impl Calculator {
    /// Division by one of the [`CONVENTIONS`].
    pub(crate) fn divide(&self, op: Op, a: &Int, b: &Int) -> Result<(Int, Int), Stop> {
        <(Int, Int)>::read(self.ask(Request::new(op, vec![a.clone(), b.clone()]))?)
    }
}
