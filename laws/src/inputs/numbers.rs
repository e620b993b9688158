//! The inputs from which all others are built: integers, counts and lists.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::combine::IntoInputs;
use super::recipes;
use super::source::Inputs;
use super::space::{Kind, Slot, Space, Value};
use crate::Int;

pub(super) fn one<T: 'static>(
    slot: Slot,
    description: impl Into<String>,
    convert: fn(&Int) -> T,
) -> Inputs<T> {
    Inputs::new(Space::of(vec![slot], description.into()), Arc::new(move |case| convert(case[0].int())))
}

/// Any integer that the subject can hold, of up to 4096 bits unless [`bits`](IntoInputs::bits) says otherwise.
pub fn integer() -> Inputs<Int> {
    one(Slot::new(Kind::Integer, None, None), "an integer", Int::clone)
}

/// An [`integer`] from 0 on.
pub fn natural() -> Inputs<Int> {
    at_least(0).described("a natural number")
}

/// An [`integer`] from 1 on.
pub fn positive() -> Inputs<Int> {
    at_least(1).described("a positive integer")
}

/// An [`integer`] other than 0.
pub fn nonzero() -> Inputs<Int> {
    one(Slot::new(Kind::Nonzero, None, None), "a nonzero integer", Int::clone)
}

/// An [`integer`] from `least` on.
pub fn at_least(least: i64) -> Inputs<Int> {
    one(Slot::new(Kind::Integer, Some(least.into()), None), format!("an integer from {least} on"), Int::clone)
}

/// A prime with a proof, of up to 640 bits.
pub fn prime() -> Inputs<Int> {
    one(Slot::new(Kind::Prime, Some(2.into()), None), "a proven prime", Int::clone).bits(640)
}

/// Two [`integer`]s, built backwards from a common factor or from a chosen chain of Euclid's quotients.
pub fn related_pair() -> Inputs<(Int, Int)> {
    (integer(), integer())
        .described("two integers, often with a planted gcd or a chosen chain of quotients")
        .shaped(recipes::euclid::PAIRS)
}

/// A length, an exponent or the like, whatever the subject's range. Small ones are likelier.
///
/// # Panics
/// If the range is empty.
pub fn count(range: RangeInclusive<usize>) -> Inputs<usize> {
    let description = format!("a count in {range:?}");
    one(Slot::count(range), description, |n| n.to().expect("a count stays in its range"))
}

/// A machine integer in a fixed range, whatever the subject's. Those near 0 are likelier.
///
/// # Panics
/// If the range is empty.
pub fn between(range: RangeInclusive<i64>) -> Inputs<i64> {
    let description = format!("an integer in {range:?}");
    one(Slot::count(range), description, |n| n.to().expect("a count stays in its range"))
}

/// A list with a length in the given range.
///
/// # Panics
/// If the range is empty, or the element is a tuple, a list or a strategy.
pub fn list<T: 'static>(element: Inputs<T>, lengths: RangeInclusive<usize>) -> Inputs<Vec<T>> {
    let (space, build) = element.into_parts();
    assert!(!lengths.is_empty(), "the range of lengths {lengths:?} is empty");
    let [slot @ Slot { lengths: None, shrinks: None, .. }] = &space.slots[..] else {
        panic!("a list's element must be one number, not {}", space.description);
    };
    let description =
        format!("a list of {} to {}, each {}", lengths.start(), lengths.end(), space.description);
    Inputs::new(
        Space::of(vec![Slot { lengths: Some(lengths), ..slot.clone() }], description),
        Arc::new(move |case| case[0].ints().iter().map(|n| build(&[Value::Int(n.clone())])).collect()),
    )
}
