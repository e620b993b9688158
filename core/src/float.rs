//! Integers as the nearest binary floats.

use crate::integer::{Integer, Words};

/// The nearest double, ties to even, or `None` if that is infinite. It takes linear time.
///
/// ```
/// let tie = (1_i128 << 100) + (1 << 47);
/// assert_eq!(porism_core::float::to_f64(&tie), Some(2_f64.powi(100)));
/// assert_eq!(porism_core::float::to_f64(&(tie + 1)), Some(2_f64.powi(100).next_up()));
/// ```
pub fn to_f64<T: Integer>(a: &T) -> Option<f64> {
    let (head, scale) = split(a);
    Some(head as f64 * scale).filter(|x| x.is_finite())
}

/// The nearest single-precision float, ties to even, or `None` if that is infinite. It takes linear time.
///
/// ```
/// assert_eq!(porism_core::float::to_f32(&-16_777_217), Some(-16_777_216.0));
/// assert_eq!(porism_core::float::to_f32(&u128::MAX), None);
/// ```
pub fn to_f32<T: Integer>(a: &T) -> Option<f32> {
    let (head, scale) = split(a);
    Some(head as f32 * scale as f32).filter(|x| x.is_finite())
}

/// The leading 64 bits, and the signed power of 2 that they stand for. The last of them is set if any bit was
/// dropped, so that they round as the whole would.
fn split<T: Integer>(a: &T) -> (u64, f64) {
    let dropped = a.bits().saturating_sub(64);
    let head = (a.magnitude() >> dropped).limbs().first().copied().unwrap_or(0);
    let is_inexact = head != 0 && a.twos() < dropped;
    let scale = f64::from_bits((1023 + dropped.min(1024)) << 52);
    (head | u64::from(is_inexact), if a.is_negative() { -scale } else { scale })
}
