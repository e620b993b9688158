//! Long division, Stein's steps and Stevin's digits.

use porism_core::algebra::EuclideanDomain;
use porism_core::fraction::Fraction;
use porism_core::gcd;
use porism_core::polynomial::Polynomial;

fn over_q(coefficients: &[i64]) -> Polynomial<Fraction<i64>> {
    Polynomial::new(coefficients.iter().map(|&c| c.into()))
}

#[test]
fn division() {
    let (f, g) = (over_q(&[10, -6, -4, 3]), over_q(&[-2, 1]));
    let (q, r) = f.div_rem(&g);
    assert_eq!((&q, &r), (&over_q(&[-2, 2, 3]), &over_q(&[6])));
    crate::snapshot(
        "algebra/polynomial_division",
        &format!("dividend   {f}\ndivisor    {g}\nquotient   {q}\nremainder  {r}\n"),
    );
}

#[test]
fn gcd_by_euclid_and_by_stein() {
    let (f, g) = (over_q(&[-2, -3, 0, 1]), over_q(&[-4, 0, 1]));
    let row = |a: &Polynomial<_>, b: &Polynomial<_>| format!("  {:22}{b}\n", a.to_string());
    let mut text = format!("Euclid: the pair after each division\n{}", row(&f, &g));
    let by_euclid = gcd::euclid_traced(&f, &g, |a, b| text += &row(a, b));
    text += "Stein: the pair before each subtraction\n";
    let by_stein = gcd::stein_traced(&f, &g, |a, b| text += &row(a, b));
    assert_eq!([&by_euclid, &by_stein], [&over_q(&[-2, 1]); 2]);
    crate::snapshot("algebra/polynomial_gcd", &format!("{text}gcd: {by_stein}\n"));
}

#[test]
fn digits_of_a_root() {
    let f = Polynomial::new([-5, -2, 0, 1].map(num_bigint::BigInt::from));
    let digits: String = f.root_digits(&2.into()).unwrap().take(20).map(|digit| digit.to_string()).collect();
    assert_eq!(digits, "09455148154232659148");
    crate::snapshot("algebra/polynomial_root", &format!("{f} = 0 at x = 2.{digits}…\n"));
}

#[test]
fn horners_rule() {
    let (f, x) = (Polynomial::new([19, 7, 4, 6]), 2);
    let mut text = format!("{f} at x = {x}\n");
    let sums =
        (0..4).rev().map(|low| Polynomial::new(f.coefficients()[low..].iter().copied()).horner(&x, |&c| c));
    let sums: Vec<i32> = sums.collect();
    assert_eq!(sums, [6, 16, 39, 97]);
    for (nested, sum) in ["6", "6x + 4", "(6x + 4)x + 7", "((6x + 4)x + 7)x + 19"].iter().zip(sums) {
        text += &format!("{nested:>21} = {sum}\n");
    }
    crate::snapshot("algebra/polynomial_horner", &text);
}
