//! Integer types that are known by their decimal text.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use crate::Int;

/// No type is taken to end above this.
const WIDEST: u64 = 4096;

/// An integer type that reads and writes decimal text: a machine integer, num-bigint's in any version, or your own.
///
/// Every type with these traits has it. Its range is found by trial, to the nearest power of two.
pub trait Decimal: FromStr + Display + Debug + Clone + Ord + 'static {}

impl<T: FromStr + Display + Debug + Clone + Ord + 'static> Decimal for T {}

/// `None` unless the type holds n.
pub(crate) fn narrow<T: Decimal>(n: &Int) -> Option<T> {
    let text = n.to_string();
    text.parse().ok().filter(|value: &T| value.to_string() == text)
}

pub(crate) fn widen<T: Decimal>(value: &T) -> Int {
    value.to_string().parse().unwrap_or_else(|error| panic!("the type's own text is no integer: {error}"))
}

/// The least and the greatest value, where there is one.
pub(crate) fn ends<T: Decimal>() -> (Option<Int>, Option<Int>) {
    let holds = |n: &Int| narrow::<T>(n).is_some();
    let ones = |bits: u64| Int::power_of_two(bits) - 1;
    let max = (!holds(&ones(WIDEST))).then(|| {
        let widen =
            |bits: u64, place: u32| if holds(&ones(bits | 1 << place)) { bits | 1 << place } else { bits };
        ones((0..WIDEST.ilog2()).rev().fold(0, widen))
    });
    if !holds(&Int::from(-1)) {
        return (Some(u8::from(!holds(&Int::ZERO)).into()), max);
    }
    (max.as_ref().map(|max| -max - i32::from(holds(&(-max - 1)))), max)
}
