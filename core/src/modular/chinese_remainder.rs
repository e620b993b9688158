//! Two congruences at once.

use core::fmt;

use super::arithmetic::inv_mod;
use crate::gcd::gcd;
use crate::integer::Integer;
use crate::reduction::{difference, product, reduce};

/// The least x ≥ 0 with x ≡ r1 (mod m1) and x ≡ r2 (mod m2). The moduli need not be coprime, and their lcm need
/// not fit. It costs a gcd and an inverse.
///
/// # Errors
/// If the residues differ modulo gcd(m1, m2), or x does not fit.
///
/// # Panics
/// If a modulus is less than 1.
///
/// ```
/// use porism_core::modular::{CrtError, crt};
/// assert_eq!(crt(&3, &4, &5, &6), Ok(11));
/// assert_eq!(crt(&3, &4, &2, &6), Err(CrtError::Incompatible));
/// ```
pub fn crt<T: Integer>(r1: &T, m1: &T, r2: &T, m2: &T) -> Result<T, CrtError> {
    // x = r1 + t·m1, where t·m1 ≡ r2 − r1 (mod m2).
    let r1 = reduce(r1, m1);
    let gap = difference(&reduce(r2, m2), &reduce(&r1, m2), m2);
    let g = gcd(m1, m2);
    let (gap, leftover) = gap.div_rem(&g);
    if !leftover.is_zero() {
        return Err(CrtError::Incompatible);
    }
    let period = m2.clone() / &g;
    let inverse = inv_mod(&(m1.clone() / &g), &period).expect("the gcd has been divided out");
    let t = product(&gap, &inverse, &period);
    t.checked_mul(m1).and_then(|x| x.checked_add(&r1)).ok_or(CrtError::OutOfRange)
}

/// Why [`crt`] gave no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CrtError {
    /// The residues differ modulo the gcd of the moduli, so there is none.
    Incompatible,
    /// The least solution does not fit the type.
    OutOfRange,
}

impl fmt::Display for CrtError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Incompatible => "the congruences contradict each other",
            Self::OutOfRange => "the solution does not fit the type",
        })
    }
}

impl core::error::Error for CrtError {}
