//! What `core`'s solver of Pell's equation promises beyond the protocol's operation.

use porism_core::pell::{self, Unsolved};

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// On a machine type the solver lists every solution that fits, in order, or says why there is none.
///
/// Source: the documentation of `pell`.
/// Catches: a solution of x² − dy² = −1, taken when the convergents overflow after one odd period.
#[law(area = "pell", over = between(-3..=32_767).small_cases(128).costly(4))]
fn all_that_fit(d: i64) -> Check {
    let solution = |y: i64| {
        let x = (d * y * y + 1).isqrt();
        (x * x == d * y * y + 1).then_some((x as i16, y as i16))
    };
    let by_search =
        || (1..).take_while(|y| d * y * y < 32_767 * 32_767).filter_map(solution).collect::<Vec<_>>();
    let expected = match d {
        ..=0 => Err((Unsolved::NotPositive, "not positive")),
        _ if d.isqrt().pow(2) == d => Err((Unsolved::Square, "a square")),
        _ => Some(by_search()).filter(|all| !all.is_empty()).ok_or((Unsolved::TooLarge, "does not fit")),
    };
    match (tested(pell::solutions(d as i16).map(|all| all.take(20).collect::<Vec<_>>())), expected) {
        (Ok(found), Ok(expected)) => claim_eq!(found, expected),
        (Err(found), Err((reason, words))) if found == reason => {
            claim!(found.to_string().contains(words), "it says: {found}")
        }
        (found, expected) => claim!(false, "it gives {found:?}, not {expected:?}"),
    }
    Ok(())
}
