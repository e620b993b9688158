//! Integer roots.

use crate::inputs::recipes::powers;
use crate::notation::superscript;
use crate::prelude::*;
use crate::protocol::powers::{IROOT, ISQRT};

/// The k-th root r of a ≥ 0 has rᵏ ≤ a < (r + 1)ᵏ, for k ≥ 1.
///
/// Source: the definition.
/// Catches: an estimate through a float, or a Newton step that lands one too high, just under a power.
#[law(over = (natural().bits(20_000), count(1..=300)).described("a number, often beside a power, and a degree").shaped(powers::ROOTS).listed(powers::past_a_double))]
fn bracket(subject: &Calculator, a: &Int, degree: usize) -> Check {
    subject.each(&[&ISQRT, &IROOT], |op| {
        let (r, k) = if op == &ISQRT {
            (subject.isqrt(a)?, 2)
        } else {
            (subject.iroot(a, degree as u32)?, degree as u32)
        };
        let (th, is_far_too_large) = (superscript(k), r.bits().saturating_sub(1) * u64::from(k) > a.bits());
        claim!(r >= 0, "{r} is negative");
        claim!(!is_far_too_large && r.pow(k) <= *a, "{r}{th} exceeds {a}");
        claim!((&r + 1).pow(k) > *a, "{}{th} does not exceed {a}", &r + 1);
        Ok(())
    })
}
