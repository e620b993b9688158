//! Pell's equation.

mod machine;

use crate::prelude::*;

/// x² − dy² = 1 with y > 0, for a d > 0 that is not a square. A square has no such solution.
///
/// Source: a standard result; Bendersky, “Project Euler problem 66 and continued fractions” (the equation).
/// Catches: an odd period that is not doubled, which solves for −1; or a square root through floats.
#[law(over = positive().bits(16).costly(2))]
fn solution(subject: &Calculator, d: &Int) -> Check {
    match subject.pell(d)? {
        Some((x, y)) => {
            claim!(y > 0, "y = {y} is not positive");
            claim_eq!(&x * &x - d * &y * &y, 1, "{x}² − {d}·{y}²");
        }
        None => claim!(d.isqrt().pow(2) == d, "{d} is no square, so there is a solution"),
    }
    Ok(())
}

/// The solution of Pell's equation is the least one, and its powers give all the others with y ≤ 40.
///
/// Source: a standard result; Bendersky, “Project Euler problem 66 and continued fractions” (the equation).
/// Catches: an even period that is doubled, which gives the square of the least solution.
#[law(over = positive().bits(15).costly(4))]
fn fundamental(subject: &Calculator, d: &Int) -> Check {
    let (Some((x, y)), Some((least_x, least_y))) = (subject.pell(d)?, Int::pell(d)) else {
        return Err(Stop::unmet());
    };
    claim!(x == least_x && y == least_y, "the least solution is ({least_x}, {least_y})");
    // A search finds the solutions with a small y, and owes nothing to continued fractions.
    let mut power = (x.clone(), y.clone());
    for v in (1..=40).map(Int::from).filter(|v| (d * v * v + 1).isqrt().pow(2) == d * v * v + 1) {
        claim!(power.1 == v, "y = {v} is a solution, and the next power has y = {}", power.1);
        power = (&power.0 * &x + d * &power.1 * &y, power.0 * &y + power.1 * &x);
    }
    Ok(())
}
