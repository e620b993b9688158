//! Approximation by mediants.

use porism_core::fraction::Fraction;
use porism_core::rationals::{self, closest};

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// Brocot's table for P/Q starts from the integers on either side, and ends at P/Q. In the order of their
/// errors pQ − qP the rows ascend, each the neighbour of the next: rq − ps = 1.
///
/// Source: Backhouse and Ferreira, §7.
/// Names: Stern-Brocot.
/// Catches: a mediant that replaces the bound on the wrong side.
#[law(area = "rationals", over = (between(-128..=127), between(1..=127)))]
fn brocot_table(p: i64, q: i64) -> Check {
    let target = Fraction::new(p as i8, q as i8);
    let wide = |x: Fraction<i8>| (i64::from(*x.numerator()), i64::from(*x.denominator()));
    let (p, q) = wide(target);
    let table = rationals::brocot_table(&target).take(200);
    let mut rows: Vec<_> = tested(table.map(|row| (i64::from(row.error), wide(row.fraction))).collect());
    claim_eq!(rows.last(), Some(&(0, (p, q))), "the last row");
    claim!(rows.is_sorted_by_key(|(_, (_, s))| s), "the denominators of {rows:?} do not grow");
    claim!(rows.iter().all(|(error, (r, s))| *error == r * q - s * p), "an error in {rows:?} is wrong");
    rows.sort_unstable();
    let ends = [rows[0].1, rows[rows.len() - 1].1];
    claim_eq!(ends, [(p.div_euclid(q), 1), ((p + q - 1).div_euclid(q), 1)], "the outer rows");
    claim!(rows.is_sorted_by(|(_, (a, b)), (_, (c, d))| c * b - a * d == 1), "{rows:?} has a gap");
    Ok(())
}

/// Of two closest fractions `core` takes the one with the smaller denominator, and of two integers the one
/// nearer zero.
///
/// Source: the documentation of `rationals::closest`.
/// Catches: a half-way mediant that displaces the simpler fraction.
#[law(area = "rationals", over = (between(-128..=127), between(1..=24), between(1..=12)).small_cases(2000))]
fn closest_tie(p: i64, q: i64, bound: i64) -> Check {
    let candidates = (1..=bound).flat_map(|s| [0, 1].map(|up| ((p * s).div_euclid(q) + up, s)));
    let distance = |(r, s): (i64, i64), scale: i64| (r * q - p * s).abs() * scale;
    let best = candidates
        .min_by(|&x, &y| (distance(x, y.1), x.1, x.0.abs()).cmp(&(distance(y, x.1), y.1, y.0.abs())));
    let (r, s) = tested(closest(&Fraction::new(p as i8, q as i8), &(bound as i8)).into_parts());
    claim_eq!(Some((i64::from(r), i64::from(s))), best);
    Ok(())
}
