//! Integers to and from binary floats. A request or a reply writes a float as the integer that it is.

use porism_macros::protocol_operation as operation;

use crate::Int;

/// The nearest double, ties to even, if it is finite.
#[operation(names = "to_double", guesses = "to_float to_number to_js_number as_f64 float")]
fn to_f64(a: &Int) -> Option<f64> {
    a.rounded(f64::MANTISSA_DIGITS).to_double()
}

/// The nearest single-precision float, ties to even, if it is finite.
#[operation(guesses = "to_float as_f32")]
fn to_f32(a: &Int) -> Option<f32> {
    a.rounded(f32::MANTISSA_DIGITS).to_double().map(|x| x as f32).filter(|x| x.is_finite())
}

/// The value of a double x that is an integer.
#[operation(bounded, names = "from_double", guesses = "from_float from_number")]
fn from_f64(x: f64) -> Int {
    Int::from_double(x).expect("a request holds only integers")
}
