//! Which of Bézout's coefficients `core` gives, and how.

use num_bigint::BigInt;
use porism_core::gcd::{self, Bezout};
use porism_core::integer::Integer;
use porism_core::matrix::Matrix;

use crate::catalogue::seam::tested;
use crate::prelude::*;

type Extended = fn(&BigInt, &BigInt) -> Bezout<BigInt>;

fn exact<T: Into<Int>, C: Into<Int>>(Bezout { gcd, x, y }: Bezout<T, C>) -> Bezout<Int> {
    tested(Bezout { gcd: gcd.into(), x: x.into(), y: y.into() })
}

/// The plain entry point on `T`, if `T` holds the operands.
fn on_type<T>(a: &Int, b: &Int) -> Option<Bezout<Int>>
where
    T: Integer<Signed: Into<Int>> + Into<Int> + TryFrom<i128> + TryFrom<u128>,
{
    Some(exact(gcd::extended_gcd::<T>(&a.to()?, &b.to()?)))
}

/// Extended Euclid on a, b > 0 gives |x| ≤ b/g and |y| ≤ a/g; indeed each is at most half of that, or else 1.
///
/// Source: a standard result.
/// Catches: a quotient guessed wrongly in Lehmer's algorithm, which leaves the identity true and the
/// coefficients too large for the type.
#[law(area = "bezout", over = related_pair().bits(1024))]
fn small_coefficients(a: &Int, b: &Int) -> Check {
    let (a, b) = (&a.abs(), &b.abs());
    assume!(a > 0 && b > 0);
    let g = a.gcd(b);
    let long = |extended: Extended| Some(exact(extended(&a.to_bigint(), &b.to_bigint())));
    let short = |extended| if a.bits() <= 200 { long(extended) } else { None };
    let answers = [
        ("extended_gcd", long(gcd::extended_gcd)),
        ("extended_gcd on u64", on_type::<u64>(a, b)),
        ("extended_gcd on u128", on_type::<u128>(a, b)),
        ("extended_euclid", short(gcd::extended_euclid)),
        ("extended_by_recovery", short(gcd::extended_by_recovery)),
        ("extended_by_matrices", short(gcd::extended_by_matrices)),
    ];
    for (name, Bezout { x, y, .. }) in answers.into_iter().filter_map(|(name, answer)| Some((name, answer?)))
    {
        claim!(&x * a + &y * b == g, "{name} gives {x} and {y}, which do not combine to {g}");
        for (coefficient, other) in [(x, b), (y, a)] {
            let most = (other / &g / 2).max(Int::ONE);
            claim!(coefficient.abs() <= most, "{name} gives {coefficient}, beyond ±{most}");
        }
    }
    Ok(())
}

/// Extended Stein on nonzero a and b gives |x| ≤ |b| and |y| ≤ |a|.
///
/// Source: a bound of our own; Stepanov, Project 254 (which asks for the algorithm).
/// Catches: a coefficient that is never reduced, and so overflows a machine integer.
#[law(area = "bezout", over = (nonzero(), nonzero()).bits(120).costly(4))]
fn stein_coefficients(a: &Int, b: &Int) -> Check {
    let Bezout { x, y, .. } = exact(gcd::extended_stein(&a.to_bigint(), &b.to_bigint()));
    claim_eq!(&x * a + &y * b, a.gcd(b), "{x}·{a} + {y}·{b}");
    claim!(x.abs() <= b.abs() && y.abs() <= a.abs(), "the coefficients are {x} and {y}");
    Ok(())
}

/// At every step of extended Euclid in matrix form, the product has determinant ±1 and maps (a, b) to the current
/// pair.
///
/// Source: Backhouse and Ferreira, §3.2 (the invariant).
/// Catches: matrices multiplied in the wrong order.
#[law(area = "bezout", over = related_pair().bits(200).costly(2))]
fn matrix(a: &Int, b: &Int) -> Check {
    assume!(b != 0);
    let mut steps = Vec::new();
    gcd::extended_by_matrices_traced(&a.to_bigint(), &b.to_bigint(), |Matrix(rows), c, d| {
        steps.push((rows.clone().map(|row| row.map(Int::from)), [c, d].map(|n| Int::from(n.clone()))));
    });
    let (mut pair, mut determinant) = ([a.clone(), b.clone()], Int::ONE);
    for ([[p, q], [r, s]], shown) in tested(steps) {
        (pair, determinant) = ([pair[1].clone(), &pair[0] % &pair[1]], -determinant);
        claim_eq!(shown, pair, "the current pair");
        claim_eq!([&p * a + &q * b, &r * a + &s * b], pair, "the image of ({a}, {b})");
        claim_eq!(p * s - q * r, determinant, "the determinant");
    }
    claim!(pair[1].divides(&pair[0]), "the steps stop at {pair:?}");
    Ok(())
}
