//! Quadratic integers, held to a model in the laws' own integers.

mod gcd;
mod rings;

use porism_core::algebra::{IntegralDomain, Semiring, SteinDomain};
use porism_core::quadratic::{Gaussian, Quadratic};

use self::rings::{coordinates, in_ring, number, ring};
use crate::catalogue::seam::tested;
use crate::model::Surd;
use crate::prelude::*;

/// Sums, products, conjugates and exact quotients in Z\[ω\] are those of the numbers (x + y√d)/2 that they stand for.
///
/// Source: a standard result.
/// Catches: the wrong rule for ω², or a quotient given although one coordinate leaves a remainder.
#[law(over = (ring(9), coordinates(100), coordinates(100)))]
fn arithmetic(d: i32, z: &[Int], w: &[Int]) -> Check {
    fn check<const D: i32>(z: &[Int], w: &[Int]) -> Check {
        claim_eq!(Surd::of(&number::<D>(z)), Surd::new(D, &z[0], &z[1]), "the number read back");
        let (z, w) = (number::<D>(z), number::<D>(w));
        let (x, y) = (Surd::of(&z), Surd::of(&w));
        claim_eq!(Surd::of(&(z.clone() + w.clone())), x.plus(&y), "({z}) + ({w})");
        claim_eq!(Surd::of(&(z.clone() - w.clone())).plus(&y), x, "({z}) − ({w}), with it added again,");
        claim_eq!(Surd::of(&-z.clone()).plus(&x).norm(), 0, "the norm of −({z}) + ({z})");
        claim_eq!(tested(Surd::of(&(z.clone() * w.clone()))), x.times(&y), "({z})({w})");
        claim_eq!(Surd::of(&z.conjugate()), x.conjugate(), "the conjugate of {z}");
        for z in [z.clone() * w.clone(), z] {
            claim_eq!(z.exact_div(&w).as_ref().map(Surd::of), Surd::of(&z).over(&y), "({z})/({w})");
        }
        Ok(())
    }
    in_ring!(d, [-1, -2, -3, -7, -11, -19, -5, 2, 5], check(z, w))
}

/// The norm is multiplicative, N(zw) = N(z)N(w). So a product of sums of two squares is a sum of two squares.
///
/// Source: a standard result; Stepanov, Problem 66 (the sums of squares).
/// Names: Brahmagupta.
/// Catches: a² + b² as the norm of an Eisenstein integer.
#[law(over = (ring(9), coordinates(200), coordinates(200)))]
fn norm(d: i32, z: &[Int], w: &[Int]) -> Check {
    fn check<const D: i32>(z: &[Int], w: &[Int]) -> Check {
        let (z, w) = (number::<D>(z), number::<D>(w));
        claim_eq!(tested(Int::from(z.norm())), Surd::of(&z).norm(), "N({z})");
        claim_eq!(
            Int::from((z.clone() * w.clone()).norm()),
            Surd::of(&z).norm() * Surd::of(&w).norm(),
            "N(({z})({w}))"
        );
        Ok(())
    }
    let squares = |pair: &[Int]| pair[0].pow(2) + pair[1].pow(2);
    let product = number::<-1>(z) * number(w);
    let (a, b) = product.coordinates();
    claim_eq!(squares(&[a.clone().into(), b.clone().into()]), squares(z) * squares(w), "{a}² + {b}²");
    in_ring!(d, [-1, -2, -3, -7, -11, -19, -5, 2, 5], check(z, w))
}

/// For d < 0 the units are the numbers of norm 1, and of each number's associates one is normal: that whose angle
/// is in \[0°, 90°) for d = −1, in \[0°, 60°) for d = −3, and else whose first nonzero coordinate is positive.
///
/// Source: a standard result.
/// Catches: an Eisenstein ring with four units, or a number on an axis with two normal forms.
#[law(over = (ring(7), between(-40..=40), between(-40..=40)))]
fn units(d: i32, a: i64, b: i64) -> Check {
    fn check<const D: i32>(a: i64, b: i64) -> Check {
        let (z, units) = (Quadratic::<i64, D>::new(a, b), Quadratic::<i64, D>::units());
        let near = (-2..=2).flat_map(|a| (-2..=2).map(move |b| Quadratic::<i64, D>::new(a, b)));
        let of_norm_one: Vec<_> = near.filter(|u| Surd::of(u).norm() == 1).collect();
        claim!(
            units.len() == of_norm_one.len() && of_norm_one.iter().all(|u| units.contains(u)),
            "the units are {units:?}"
        );
        claim!(units.contains(&z.normalizing_unit()), "{} is no unit", z.normalizing_unit());
        let normal = z.normalize();
        claim!(
            units.iter().all(|&u| (u * z).normalize() == normal),
            "the associates of {z} differ in normal form"
        );
        let unit = Surd::of(&z.normalizing_unit());
        claim_eq!(Surd::of(&normal), unit * Surd::of(&z), "the normal form of {z}");
        let (a, b) = tested((*normal.coordinates().0, *normal.coordinates().1));
        let in_sector = match D {
            -1 => a > 0 && b >= 0,
            -3 => a > b && b >= 0,
            _ => a > 0 || a == 0 && b > 0,
        };
        claim!(
            in_sector || z.is_zero() && z.normalizing_unit() == Quadratic::new(1, 0),
            "{normal} is not normal"
        );
        Ok(())
    }
    in_ring!(d, [-1, -2, -3, -7, -11, -19, -5], check(a, b))
}

/// 1 + i divides a + bi exactly when a ≡ b (mod 2).
///
/// Source: Stepanov, “Division by 1+i”.
/// Names: Weilert.
/// Catches: a test of parity that fails on a negative coordinate.
#[law(over = (integer().bits(200), integer().bits(200)))]
fn gaussian_parity(a: &Int, b: &Int) -> Check {
    let z = Gaussian::new(a.to_bigint(), b.to_bigint());
    let product = tested(z.divide_by_smallest_prime()).map(|q| q * Gaussian::new(1.into(), 1.into()));
    claim_eq!(product, (a.is_odd() == b.is_odd()).then(|| z.clone()), "({z})/(1 + i), multiplied back,");
    Ok(())
}

/// For Gaussians z and w prime to 1 + i, some unit u makes z + uw a multiple of 1 + i with N(z + uw) < max(N(z), N(w)).
///
/// Source: Stepanov, “Remainder Cancellation”.
/// Names: Weilert.
/// Catches: a step that tries only the units ±1.
#[law(over = (coordinates(100), coordinates(100)))]
fn stein_descent(z: &[Int], w: &[Int]) -> Check {
    let [z, w] =
        [z, w].map(|z| number::<-1>(&[z[0].clone(), &z[1] + i32::from(z[0].is_odd() == z[1].is_odd())]));
    let u = -tested(z.cancelling_factor(&w));
    claim_eq!(Surd::of(&u).norm(), 1, "the norm of u = {u}");
    let sum = z.clone() + u * w.clone();
    let [n, of_z, of_w] = [&sum, &z, &w].map(|z| Surd::of(z).norm());
    claim!(!n.is_odd() && n < of_z.max(of_w), "the step takes {z} and {w} to {sum}, of norm {n}");
    Ok(())
}

/// A quadratic integer is written a + bi, a + bω or a + b√d, without a term that is 0 or a factor that is 1.
///
/// Source: a standard result.
/// Catches: `0 + -1i`.
#[law(over = (ring(9), between(-12..=12), between(-12..=12)))]
fn notation(d: i32, a: i64, b: i64) -> Check {
    fn text<const D: i32>(a: i64, b: i64) -> String {
        Quadratic::<i64, D>::new(a, b).to_string()
    }
    let omega = if d == -1 {
        "i".into()
    } else if (d - 1) % 4 == 0 {
        "ω".into()
    } else {
        format!("√{d}")
    };
    let multiple = |b: i64| {
        format!("{}{omega}", if b.abs() == 1 { b.to_string().replace('1', "") } else { b.to_string() })
    };
    let expected = match (a, b) {
        (_, 0) => a.to_string(),
        (0, _) => multiple(b),
        _ => format!("{a} + {}", multiple(b)).replace("+ -", "- "),
    };
    claim_eq!(tested(in_ring!(d, [-1, -2, -3, -7, -11, -19, -5, 2, 5], text(a, b))), expected, "the text");
    Ok(())
}

/// Each odd square a² has an even square that makes a square with it: ((a² − 1)/2)².
///
/// Source: Stepanov, Problem 65.
/// Catches: a norm that is wrong when one coordinate is twice as long as the other.
#[law(area = "squares", over = integer().bits(500).map(|n| n * 2 + 1).described("an odd integer"))]
fn odd_plus_even(a: &Int) -> Check {
    let b = (a * a - 1) / 2;
    claim!(!b.is_odd(), "{b} is odd");
    let square = (&b + 1).pow(2);
    claim_eq!(a * a + &b * &b, square, "{a}² + {b}²");
    // That sum is a norm, whichever coordinate is the odd one.
    for (x, y) in [(a, &b), (&b, a)] {
        claim_eq!(
            tested(Int::from(Gaussian::new(x.to_bigint(), y.to_bigint()).norm())),
            square,
            "N({x} + {y}i)"
        );
    }
    Ok(())
}
