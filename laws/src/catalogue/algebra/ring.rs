//! What holds in every ring, shown on finite ones, where a search can decide it.

use porism_core::algebra::Semiring;
use porism_core::matrix::Matrix;
use porism_core::modular::Residue;

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// The units of a ring form a group, and no unit is a zero divisor: in Z/m, and in the 2×2 matrices modulo 2 and 3.
///
/// Source: Stepanov, “Multiplicative group of units”; Stepanov, Problem 185.
/// Catches: a product that is not associative, or that is reduced wrongly.
#[law(over = count(2..=48))]
fn units(m: usize) -> Check {
    let residues: Vec<_> = (0..m).map(|a| Residue::new(a, m)).collect();
    units_form_a_group(&residues)?;
    if m > 3 {
        return Ok(());
    }
    let rows: Vec<_> = residues.iter().flat_map(|&a| residues.iter().map(move |&b| [a, b])).collect();
    let matrices = rows.iter().flat_map(|&top| rows.iter().map(move |&bottom| Matrix([top, bottom])));
    units_form_a_group(&matrices.collect::<Vec<_>>())
}

fn units_form_a_group<R: Semiring + Copy + std::fmt::Debug + 'static>(ring: &[R]) -> Check {
    let one = ring[0].one_like();
    let times = |a: R, b: R| tested(a * b);
    let inverse = |a: R| ring.iter().copied().find(|&b| times(a, b) == one && times(b, a) == one);
    let units: Vec<(R, R)> = ring.iter().filter_map(|&a| Some((a, inverse(a)?))).collect();
    claim!(units.contains(&(one, one)), "1 is not its own inverse");
    for &(u, u_inverse) in &units {
        claim!(units.contains(&(u_inverse, u)), "the inverse of {u:?} is no unit");
        for &(v, v_inverse) in &units {
            claim!(
                units.contains(&(times(u, v), times(v_inverse, u_inverse))),
                "v⁻¹u⁻¹ does not invert {u:?}·{v:?}"
            );
        }
        let killed = ring.iter().find(|&&a| !a.is_zero() && (times(u, a).is_zero() || times(a, u).is_zero()));
        claim!(killed.is_none(), "the unit {u:?} is a zero divisor, with {killed:?}");
    }
    Ok(())
}
