//! Structures that are not what they claim, and gcds that are wrong.

use porism_core::algebra::{EuclideanDomain, Semiring};
use porism_core::gcd::{self, Bezout};
use porism_core::quadratic::Gaussian;
use proptest::prelude::{Strategy, any};

use super::judge::assert_breaks;
use crate::Subject;
use crate::structure::{self, Structure, finite_group};

type Number = Gaussian<i64>;

pub(super) fn subjects() -> Vec<Subject> {
    let integers = || Structure::of(-99..99i64);
    let nothing_holds = integers().group(|a, b| a - b, 1, |a| a).ring(|a, b| a / 2 * b, 1);
    vec![
        domain("first operand", |a, _| a),
        domain("always one", |a, _| a.one_like()),
        domain("sum", |a, b| a + b + b),
        domain("two steps of Euclid", two_steps),
        nothing_holds.field(|a| a).euclidean_domain(|a, _| (0, a), i64::abs).named("wrong ring").into(),
        structure::total_order(any::<u8>().prop_map(|n| f64::from(n % 4) / f64::from(n % 3))).into(),
        finite_group([1u8, 2], u8::max, 0),
    ]
}

fn two_steps(a: Number, b: Number) -> Number {
    if b.is_zero() { a } else { Some(a.remainder(&b)).filter(|r| !r.is_zero()).unwrap_or(b) }
}

fn domain(name: &str, gcd: fn(Number, Number) -> Number) -> Subject {
    let values = (-20..20i64, -20..20i64).prop_map(|(a, b)| Number::new(a, b));
    let swapped = |a, b| {
        let Bezout { gcd, x, y } = gcd::extended_euclid(&a, &b);
        (gcd, y, x)
    };
    structure::ring(values, Number::new(0, 0), Number::new(1, 0))
        .euclidean_domain(|a, b| a.div_rem(&b), |z| z.norm())
        .gcd(gcd)
        .extended_gcd(swapped)
        .prime(Number::new(1, 1))
        .named(format!("wrong {name}"))
        .into_normal_gcd()
}

fn integer_gcd(gcd: fn(i64, i64) -> i64) -> Structure<i64> {
    structure::euclidean_domain(-99..99i64, 0, 1, i64::abs).gcd(gcd)
}

#[test]
fn a_coprime_factor_is_more_than_one_that_leaves_the_remainder_alone() {
    let remainder =
        |a: i64, b: i64| a.checked_rem_euclid(b).filter(|&r| r != 0).unwrap_or(if b == 0 { a } else { b });
    assert_breaks(integer_gcd(remainder), "domain_gcd::coprime_factor");
}

#[test]
fn euclids_lemma_in_a_domain_meets_operands_that_are_not_squares() {
    let hasty = |a: i64, b: i64| if b.abs().isqrt().pow(2) == b { num_integer::gcd(a, b) } else { 1 };
    assert_breaks(integer_gcd(hasty), "domain_gcd::euclids_lemma");
}

#[test]
fn a_negative_zero_is_no_zero() {
    let value = |(is_negative, magnitude): (bool, i64)| if is_negative { -magnitude } else { magnitude };
    let split = |n: i64| (n < 0, n.abs());
    let signed = Structure::of((-99..99i64).prop_map(split))
        .group(move |a, b| split(value(a) + value(b)), (false, 0), |(sign, magnitude)| (!sign, magnitude))
        .ring(move |a, b| split(value(a) * value(b)), (false, 1));
    assert_breaks(signed, "axioms::group");
}
