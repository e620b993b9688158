//! A gcd in the ring that has no Euclidean algorithm.

use porism_core::gcd;
use porism_core::quadratic::Quadratic;

#[test]
fn stein_where_euclid_cannot() {
    let number = Quadratic::<i64, -19>::new;
    // The cofactors have the coprime norms 917 and 1145.
    let factor = number(7, 3);
    let (z, w) = (factor * number(31, 4), factor * number(-12, 13));
    let mut text = format!("ω = (-1 + √-19)/2\ngcd({z}, {w}): the pair before each step, with norms\n");
    let g = gcd::stein_traced(&z, &w, |z, w| {
        text += &format!("  {:14}{:>8}    {:14}{:>8}\n", z.to_string(), z.norm(), w.to_string(), w.norm());
    });
    assert_eq!(g, factor);
    crate::snapshot("algebra/quadratic_gcd", &format!("{text}gcd: {g}\n"));
}
