//! Integer logarithms.

use crate::inputs::recipes::powers;
use crate::notation::superscript;
use crate::prelude::*;

/// The logarithm k of a ≥ 1 to the base b ≥ 2 has bᵏ ≤ a < bᵏ⁺¹.
///
/// Source: the definition; Sanders, “What’s a Remainder?” (an example).
/// Catches: an estimate through a float beside a power, or a power that overflows on the way.
#[law(over = (positive(), at_least(2)).described("a number, often beside a power of the base, and the base").shaped(powers::LOGARITHMS))]
fn bracket(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let answer = subject.ilog(a, b)?;
    claim!(answer >= 0, "{answer} is negative");
    let k = answer.to::<u32>().filter(|&k| u64::from(k) * (b.bits() - 1) <= a.bits());
    let power = k.map(|k| b.pow(k)).filter(|power| power <= a);
    claim!(power.is_some(), "{b}{} exceeds {a}", superscript(&answer));
    claim!(power.is_some_and(|power| power * b > *a), "{b}{} does not exceed {a}", superscript(&answer + 1));
    Ok(())
}
