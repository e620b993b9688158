//! Numerals.

use porism_macros::protocol_operation as operation;

use crate::Int;

/// The digits of a, from 0-9 and a-z in either case, after `-` if a < 0.
#[operation(
    needs = (2..=36).contains(&base),
    domain = "a base from 2 to 36",
    accepts = |digits| Int::from_radix(&digits, base).as_ref() == Some(a),
    names = "to_base int_to_base number_to_base decimal_to_base",
    guesses = "base_repr digits to_digits"
)]
fn to_radix(a: &Int, base: u32) -> String {
    a.to_radix(base)
}

/// The value of digits, which laws write in lower case, after `-` if it is negative.
#[operation(
    needs = (2..=36).contains(&base) && Int::from_radix(digits, base).is_some(),
    domain = "digits of a base from 2 to 36",
    bounded,
    size = (digits.len() as f64 * f64::from(base).log2()) as u64,
    fits = |range| Int::from_radix(digits, base).is_some_and(|n| range.contains(&n)),
    names = "from_base base_to_int base_to_decimal",
    guesses = "parse_int from_digits"
)]
fn from_radix(digits: &str, base: u32) -> Int {
    Int::from_radix(digits, base).expect("these are digits of that base")
}
