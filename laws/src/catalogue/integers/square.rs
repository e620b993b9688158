//! Perfect squares.

use crate::inputs::recipes::powers;
use crate::prelude::*;

/// n ≥ 0 is a square exactly when it is the square of ⌊√n⌋.
///
/// Source: the definition.
/// Catches: a root through a float, or a table of residues that is trusted alone.
#[law(area = "root", over = natural().described("a square, a neighbour of one, or a square in small residues only").shaped(powers::SQUARES))]
fn perfect_square(subject: &Calculator, n: &Int) -> Check {
    let (answer, root) = (subject.is_square(n)?, n.isqrt());
    claim!(answer == (&root * &root == n), "{n} = {root}² + {}", n - &root * &root);
    Ok(())
}
