//! What an extended gcd returns.

/// The gcd of a and b as a combination of them: `gcd` = `x`·a + `y`·b.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bezout<T, C = T> {
    /// The greatest common divisor.
    pub gcd: T,
    /// The coefficient of a.
    pub x: C,
    /// The coefficient of b.
    pub y: C,
}
