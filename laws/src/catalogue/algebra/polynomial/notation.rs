//! How a polynomial is written.

use porism_core::polynomial::Polynomial;
use porism_core::quadratic::Gaussian;

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// A polynomial is written as its nonzero terms, highest first, without a factor 1 or an exponent 1, and with
/// brackets round a coefficient that is itself a sum.
///
/// Source: a standard result.
/// Catches: `1x^1`, `+ -3`, or a minus sign taken out of `-1 + 2i`.
#[law(area = "polynomial", over = (list(between(-12..=12), 1..=12), between(-3..=3)))]
fn notation(coefficients: &[i64], imaginary: i64) -> Check {
    let numbers = coefficients.iter().map(|&c| Gaussian::new(c, c.abs() * imaginary));
    let term = |(power, c): (usize, Gaussian<i64>)| {
        let c = if imaginary == 0 { c.to_string() } else { format!("({c})") };
        format!(" + {c}x^{power} ").replace("x^0 ", "").replace("x^1 ", "x").trim_end().to_owned()
    };
    let terms = numbers.clone().enumerate().rev().filter(|(_, c)| c.norm() != 0);
    let sum = terms.map(term).collect::<String>().replace("+ -", "- ").replace(" 1x", " x");
    let expected = match sum.split_at_checked(3) {
        None => "0".to_owned(),
        Some((sign, rest)) => format!("{}{rest}", sign.trim_matches([' ', '+'])),
    };
    claim_eq!(tested(Polynomial::new(numbers).to_string()), expected, "the text");
    Ok(())
}
