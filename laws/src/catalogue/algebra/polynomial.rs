//! Polynomials: their arithmetic, their values, their gcd and their roots.

mod cost;
mod notation;

use std::array::from_fn;

use num_bigint::BigInt;
use porism_core::algebra::{EuclideanDomain, SteinDomain};
use porism_core::fraction::Fraction;
use porism_core::gcd::{self, Bezout};
use porism_core::matrix::Matrix;
use porism_core::modular::Residue;
use porism_core::polynomial::Polynomial;

use crate::catalogue::seam::tested;
use crate::model::{Coefficient, Poly};
use crate::prelude::*;

fn coefficients(bits: u64, most: usize) -> Inputs<Vec<Int>> {
    list(integer().bits(bits), 1..=most).described("a polynomial's coefficients, the constant term first")
}

/// 0 stands for the rationals.
fn characteristic() -> Inputs<u64> {
    const FIELDS: [u64; 6] = [0, 2, 3, 7, 251, (1 << 61) - 1];
    count(0..=FIELDS.len() - 1).map(|i| FIELDS[i]).described("0 for the rationals, or a prime p for Z/p")
}

fn over_z(f: &[Int]) -> Polynomial<BigInt> {
    Polynomial::new(f.iter().map(Int::to_bigint))
}

/// Σcᵢxⁱ, in the laws' own integers.
fn value(f: &[Int], x: &Int) -> Int {
    f.iter().zip(0..).map(|(c, i)| c * x.pow(i)).sum()
}

/// The product of two matrices, by its definition.
fn product<const N: usize>(
    Matrix(a): &Matrix<BigInt, N>,
    Matrix(b): &Matrix<BigInt, N>,
) -> Matrix<BigInt, N> {
    Matrix(from_fn(|i| from_fn(|j| (0..N).map(|k| &a[i][k] * &b[k][j]).sum())))
}

/// Every method of evaluation gives Σcᵢxⁱ, and evaluation respects +, − and ×.
///
/// Source: Bendersky, “Horner’s rule: efficient evaluation of polynomials” (the three methods); Stepanov,
/// “Operations on polynomials”.
/// Names: Horner.
/// Catches: coefficients taken from the wrong end, or a product that drops its top term.
#[law(over = (coefficients(80, 8), coefficients(80, 8), integer().bits(80)))]
fn evaluation(f: &[Int], g: &[Int], x: &Int) -> Check {
    let (a, b, at) = (value(f, x), value(g, x), x.to_bigint());
    let (degree, f, g) = (f.iter().rposition(|c| !c.is_zero()), over_z(f), over_z(g));
    claim_eq!(f.degree(), degree, "the degree of {f}");
    claim_eq!(f.coefficients().len(), degree.unwrap_or(0) + 1, "the number of coefficients of {f}");
    claim_eq!(Int::from(f.horner(&at, BigInt::clone)), a, "Horner's value of {f}");
    claim_eq!(Int::from(f.running_power(&at, BigInt::clone)), a, "the running power's value of {f}");
    claim_eq!(Int::from(f.term_by_term(&at, BigInt::clone)), a, "the term-by-term value of {f}");
    let evaluated = |h: Polynomial<BigInt>| Int::from(h.evaluate(&at));
    claim_eq!(evaluated(f.clone() + g.clone()), &a + &b, "the value of the sum");
    claim_eq!(evaluated(f.clone() - g.clone()), &a - &b, "the value of the difference");
    claim_eq!(evaluated(tested(f * g)), a * b, "the value of the product");
    Ok(())
}

/// Where multiplication does not commute, a coefficient stays on the left of x, and the left factor's coefficients
/// on the left of the right factor's.
///
/// Source: a standard result.
/// Catches: Horner's rule as x·sum + c, which only matrix coefficients tell from sum·x + c.
#[law(over = list(integer().bits(20), 16..=16).described("the rows of four 2×2 matrices").costly(8))]
fn keeps_order(entries: &[Int]) -> Check {
    let entry = |k: usize, i: usize, j: usize| entries[4 * k + 2 * i + j].to_bigint();
    let [a, b, c, x] = [0, 1, 2, 3].map(|k| Matrix([0, 1].map(|i| [0, 1].map(|j| entry(k, i, j)))));
    cover!(product(&b, &x) != product(&x, &b), "matrices that do not commute");
    let f = Polynomial::new([a.clone(), b.clone(), c.clone()]);
    let scaled = Polynomial::new([&a, &b, &c].map(|coefficient| product(coefficient, &x)));
    claim_eq!(f.clone() * Polynomial::constant(x.clone()), scaled, "the product with a constant");
    let terms = [a, product(&b, &x), product(&product(&c, &x), &x)];
    let value = Matrix([0, 1].map(|i| [0, 1].map(|j| terms.iter().map(|term| &term.0[i][j]).sum())));
    for method in [Polynomial::horner, Polynomial::running_power, Polynomial::term_by_term] {
        claim_eq!(tested(method(&f, &x, &Matrix::clone)), value, "the value");
    }
    Ok(())
}

/// f = qg + r with r = 0 or deg r < deg g, and dividing by x − c leaves f(c).
///
/// Source: Stepanov, “Division with remainder”; Stepanov, “Polynomial Division”.
/// Catches: a long division that takes the divisor to be monic, or that stops a place early.
#[law(over = (characteristic(), coefficients(16, 8), coefficients(16, 5), integer().bits(16)))]
fn division(p: u64, f: &[Int], g: &[Int], c: &Int) -> Check {
    fn divides<T: Coefficient>([f, g, linear, value]: [Poly; 4]) -> Check {
        let remainder = Poly::of(&f.to_core::<T>().remainder(&linear.to_core()));
        claim_eq!(remainder, value, "the remainder of {f:?} by {linear:?}");
        assume!(g.degree().is_some());
        let (q, r) = f.to_core::<T>().div_rem(&g.to_core());
        let (q, r) = tested((Poly::of(&q), Poly::of(&r)));
        claim_eq!(q.clone() * g.clone() + r.clone(), f, "({q:?})({g:?}) + ({r:?})");
        claim!(r.degree() < g.degree(), "the remainder {r:?} is no lower than {g:?}");
        Ok(())
    }
    let all = [f, g, &[-c, 1.into()], &[value(f, c)]].map(|f| Poly::new(p, f.to_vec()));
    if p == 0 { divides::<Fraction<BigInt>>(all) } else { divides::<Residue<u64>>(all) }
}

/// Euclid and Stein give the same monic gcd of two polynomials; it divides both, and is a combination of them.
///
/// Source: Stepanov, “Stevin’s gcd algorithm”; Stepanov, “Stein for polynomials over a field”.
/// Names: Stevin.
/// Catches: a power of x that Stein's algorithm takes out and does not put back.
#[law(over = (characteristic(), coefficients(6, 5), coefficients(6, 5), coefficients(6, 3)).costly(2))]
fn gcd(p: u64, f: &[Int], g: &[Int], factor: &[Int]) -> Check {
    fn agree<T: Coefficient>([f, g, factor, prime]: [Poly; 4]) -> Check {
        let (f, g) = (f * factor.clone(), g * factor);
        let (a, b) = (f.to_core::<T>(), g.to_core());
        let [d, by_stein] = [gcd::euclid, gcd::stein].map(|gcd| tested(Poly::of(&gcd(&a, &b))));
        claim!(d == by_stein, "Euclid gives {d:?} for {a} and {b}, and Stein {by_stein:?}");
        claim_eq!(a.cmp_norm(&b), f.degree().cmp(&g.degree()), "the norm of {a} to that of {b}");
        claim_eq!(Poly::of(&a.smallest_prime()), prime, "the smallest prime");
        claim!(d.divides(&f) && d.divides(&g), "{d:?} does not divide both {a} and {b}");
        let Bezout { x, y, .. } = gcd::extended_euclid(&a, &b);
        claim_eq!(Poly::of(&x) * f + Poly::of(&y) * g, d, "({x})({a}) + ({y})({b})");
        cover!(d.degree() > Some(0), "a common factor");
        claim!(d.degree().is_none() || d.is_monic(), "{d:?} is not monic");
        Ok(())
    }
    let all = [f, g, factor, &[0.into(), 1.into()]].map(|f| Poly::new(p, f.to_vec()));
    if p == 0 { agree::<Fraction<BigInt>>(all) } else { agree::<Residue<u64>>(all) }
}

/// The Cayley-Hamilton theorem: a matrix's characteristic polynomial, evaluated on the matrix, is zero.
///
/// Source: a standard result; Stepanov, “The value type of iterator” (which mentions the evaluation).
/// Catches: a constant term that is added to every entry, and not to the diagonal alone.
#[law(over = list(integer().bits(40), 9..=9).described("the rows of a 3×3 matrix").costly(2))]
fn cayley_hamilton(entries: &[Int]) -> Check {
    let matrix = Matrix([0, 1, 2].map(|i| [0, 1, 2].map(|j| entries[3 * i + j].to_bigint())));
    // The determinant of xI − A, along its top row. Taking the columns cyclically supplies the signs.
    let entry =
        |i: usize, j: usize| Poly::new(0, vec![-&entries[3 * i + j % 3], u8::from(i == j % 3).into()]);
    let [a, b, c] = [0, 1, 2]
        .map(|j| entry(0, j) * (entry(1, j + 1) * entry(2, j + 2) - entry(1, j + 2) * entry(2, j + 1)));
    let characteristic = (a + b + c).to_core::<Fraction<BigInt>>();
    claim_eq!(characteristic.degree(), Some(3), "the degree of {characteristic}");
    for method in [Polynomial::horner, Polynomial::running_power, Polynomial::term_by_term] {
        let value: Matrix<BigInt, 3> = tested(method(&characteristic, &matrix, &|c: &Fraction<BigInt>| {
            Matrix::scalar(c.numerator().clone())
        }));
        claim!(
            value.0.iter().flatten().all(|entry| *entry == BigInt::ZERO),
            "{characteristic} gives {value:?}"
        );
    }
    Ok(())
}

/// After each digit of a root that a sign change gives, the root is still bracketed, in an interval a tenth as wide.
///
/// Source: Stepanov, “Intermediate Value Theorem”.
/// Names: Stevin.
/// Catches: a root at the very end of an interval, which shows no change of sign.
#[law(over = (coefficients(12, 5), between(-20..=20), between(-200..=1200)).costly(2))]
fn root_digits(f: &[Int], floor: i64, thousandths: i64) -> Check {
    // The constant term is moved so that a root lies at or near floor + thousandths/1000.
    let scaled = |f: &[Int], x: &Int, scale: &Int| -> Int {
        f.iter().enumerate().map(|(i, c)| c * x.pow(i as u32) * scale.pow((f.len() - 1 - i) as u32)).sum()
    };
    let (thousand, mut f) = (Int::from(1000), f.to_vec());
    f[0] = &f[0]
        - scaled(&f, &(floor * 1000 + thousandths).into(), &thousand) / thousand.pow(f.len() as u32 - 1);

    let brackets = |low: &Int, scale: &Int| {
        let (left, right) = (scaled(&f, low, scale), scaled(&f, &(low + 1), scale));
        left.is_zero() || (left * right).is_negative()
    };
    let (polynomial, mut low, mut scale) = (over_z(&f), Int::from(floor), Int::from(1));
    let digits =
        tested(polynomial.root_digits(&floor.into()).map(|digits| digits.take(6).collect::<Vec<u8>>()));
    claim_eq!(
        digits.as_ref().map(Vec::len),
        brackets(&low, &scale).then_some(6),
        "the count of digits of {polynomial}"
    );
    cover!(digits.as_ref().is_some_and(|digits| digits[5] != 0), "a root with many digits");
    for digit in digits.into_iter().flatten() {
        (low, scale) = (low * 10 + i32::from(digit), scale * 10);
        claim!(
            digit < 10 && brackets(&low, &scale),
            "{polynomial} keeps its sign from {low}/{scale} to the next"
        );
    }
    Ok(())
}
