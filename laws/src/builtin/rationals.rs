//! The fractions of `core` and of num-rational, and `core`'s solver of Pell's equation.

use num_bigint::BigInt;
use num_rational::Ratio;
use porism_core::fraction::Fraction;
use porism_core::integer::Integer;
use porism_core::{pell, rationals};

use crate::{Number, Operations, Subject};

/// Adds `core`'s operations on fractions, and Pell's equation.
pub(super) fn with_core<T: Integer + Number>(operations: Operations<T>) -> Operations<T> {
    operations
        .frac_reduce(|p, q| Fraction::new(p, q).into_parts())
        .frac_add(|p, q, r, s| (Fraction::new(p, q) + Fraction::new(r, s)).into_parts())
        .frac_mul(|p, q, r, s| (Fraction::new(p, q) * Fraction::new(r, s)).into_parts())
        .frac_sub(|p, q, r, s| (Fraction::new(p, q) - Fraction::new(r, s)).into_parts())
        .frac_div(|p, q, r, s| (Fraction::new(p, q) / Fraction::new(r, s)).into_parts())
        .frac_floor(|p, q| Fraction::new(p, q).floor())
        .frac_ceil(|p, q| Fraction::new(p, q).ceil())
        .frac_cmp(|p, q, r, s| Fraction::new(p, q).cmp(&Fraction::new(r, s)))
        .frac_closest(|p, q, bound| rationals::closest(&Fraction::new(p, q), &bound).into_parts())
        .pell(|d| pell::fundamental(d).ok())
}

fn core<T: Integer + Number>(type_name: &str) -> Subject {
    with_core(Operations::<T>::new(format!("core rationals {type_name}"))).into()
}

fn ratio<T: num_integer::Integer + Clone + Number>(name: &str) -> Operations<T> {
    Operations::new(format!("num-rational {name}"))
        .frac_reduce(|p, q| Ratio::new(p, q).into())
        .frac_mul(|p, q, r, s| (Ratio::new(p, q) * Ratio::new(r, s)).into())
        .frac_cmp(|p, q, r, s| Ratio::new(p, q).cmp(&Ratio::new(r, s)))
}

fn ratio_sum<T: num_integer::Integer + Clone>(p: T, q: T, r: T, s: T) -> (T, T) {
    (Ratio::new(p, q) + Ratio::new(r, s)).into()
}

pub(super) fn subjects() -> Vec<Subject> {
    vec![
        core::<i8>("i8"),
        core::<u8>("u8"),
        core::<i64>("i64"),
        core::<u128>("u128"),
        core::<BigInt>("BigInt"),
        ratio::<i8>("Ratio<i8>").into(),
        ratio::<u32>("Ratio<u32>").into(),
        ratio::<i64>("Ratio<i64>").into(),
        ratio::<BigInt>("Ratio<BigInt>").frac_add(ratio_sum).into(),
        // A sum is formed over the lcm and only then reduced, so 31/3 + 1/15 = 52/5 overflows a `Ratio<i8>`. That
        // is the type's own `+` at its limit and no fault, so sums get operands of half the width.
        Operations::<i64>::new("num-rational Ratio<i64> sums").range("i32").frac_add(ratio_sum).into(),
    ]
}
