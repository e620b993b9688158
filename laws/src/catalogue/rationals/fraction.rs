//! Fractions.

mod checked;

use crate::inputs::recipes::{euclid, fractions};
use crate::prelude::*;
use crate::protocol::fractions::{FRAC_ADD, FRAC_MUL};

fn two_fractions() -> Inputs<(Int, Int, Int, Int)> {
    (integer(), nonzero(), integer(), nonzero())
        .bits(1024)
        .described("two fractions, often nearly equal or with factors that cancel")
        .shaped(fractions::PAIRS)
}

fn is_reduced_form((x, y): &(Int, Int), p: &Int, q: &Int) -> Check {
    claim!(y > 0, "the denominator {y} is not positive");
    claim!(x * q == p * y, "{x}/{y} is not {p}/{q}");
    claim!(x.gcd(y) == 1, "{x}/{y} is not in lowest terms");
    Ok(())
}

/// A reduced fraction keeps its value, in lowest terms, with a positive denominator.
///
/// Source: a standard result.
/// Catches: a sign that stays below the line, or an overflow in moving it.
#[law(over = (integer(), nonzero()).bits(2048).shaped(euclid::PAIRS))]
fn reduced(subject: &Calculator, p: &Int, q: &Int) -> Check {
    is_reduced_form(&subject.frac_reduce(p, q)?, p, q)
}

/// Sums and products of fractions are exact and reduced.
///
/// Source: a standard result.
/// Catches: a short cut by the denominators' gcd that leaves a common factor.
#[law(over = two_fractions())]
fn arithmetic(subject: &Calculator, p: &Int, q: &Int, r: &Int, s: &Int) -> Check {
    subject.each(&[&FRAC_ADD, &FRAC_MUL], |op| match op {
        _ if op == &FRAC_ADD => is_reduced_form(&subject.frac_add(p, q, r, s)?, &(p * s + r * q), &(q * s)),
        _ => is_reduced_form(&subject.frac_mul(p, q, r, s)?, &(p * r), &(q * s)),
    })
}

/// Comparison of fractions agrees with exact cross-multiplication.
///
/// Source: a standard result.
/// Catches: a comparison through floats, or cross products that overflow.
#[law(over = two_fractions())]
fn order(subject: &Calculator, p: &Int, q: &Int, r: &Int, s: &Int) -> Check {
    let (answer, difference) = (subject.frac_cmp(p, q, r, s)?, p * s - r * q);
    claim!(answer == (&difference * q * s).cmp(&Int::ZERO), "{p}/{q} − {r}/{s} = {difference}/{}", q * s);
    Ok(())
}

/// No fraction with a denominator within the bound is closer than the closest.
///
/// Source: the definition; Backhouse and Ferreira, §7 (Brocot’s problem).
/// Catches: the last convergent, where a fraction between convergents is closer.
#[law(area = "rationals", over = (integer(), positive(), positive()).bits(640).shaped(fractions::APPROXIMATIONS))]
fn closest(subject: &Calculator, p: &Int, q: &Int, bound: &Int) -> Check {
    let (x, y) = subject.frac_closest(p, q, bound)?;
    claim!(y >= 1 && y <= *bound, "the denominator {y} is not in 1..={bound}");
    let error = |x: &Int, y: &Int| (p * y - x * q).abs();
    for (u, v) in farey_neighbours(p, q, bound) {
        claim!(error(&x, &y) * &v <= error(&u, &v) * &y, "{u}/{v} is closer");
    }
    Ok(())
}

/// The nearest fractions on either side of p/q whose denominators are within the bound, by mediants.
fn farey_neighbours(p: &Int, q: &Int, bound: &Int) -> [(Int, Int); 2] {
    let floor = p.div_floor(q);
    let mut ends = [(floor.clone(), Int::ONE), (floor + 1, Int::ONE)];
    // The ends always have determinant 1, so nothing between them has a denominator below the sum of theirs.
    while &ends[0].1 + &ends[1].1 <= *bound {
        let [error, other_error] = ends.each_ref().map(|(x, y)| (p * y - x * q).abs());
        if other_error == 0 || error == 0 {
            break;
        }
        let [(x, y), (u, v)] = ends;
        let steps = (error / other_error).min((bound - &y) / &v);
        let moved = (x + &steps * &u, y + steps * &v);
        ends = [(u, v), moved];
    }
    ends
}
