//! proptest and quickcheck with Porism's inputs and laws, and a law with theirs.

use std::fmt::Debug;
use std::num::NonZeroU8;

use num_bigint::{BigInt, BigUint};
use porism_laws::Property;
use porism_laws::inputs::hard::{self, Composite, Division, Integer, Modular};
use porism_laws::prelude::*;
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use quickcheck::{Gen, QuickCheck, Testable};

fn runner() -> TestRunner {
    let config =
        Config { failure_persistence: None, cases: 1000, max_shrink_iters: 100_000, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::XorShift))
}

fn least_by_proptest<T: Debug>(values: impl Strategy<Value = T>, holds: fn(T) -> bool) -> Option<T> {
    match runner().run(&values, |value| Ok(holds(value).then_some(()).ok_or(Stop::broken("no"))?)) {
        Err(TestError::Fail(_, least)) => Some(least),
        other => other.map(|()| None).unwrap(),
    }
}

/// What quickcheck says of a failure.
fn by_quickcheck(property: impl Testable) -> Option<String> {
    let result = QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).tests(1000).quicktest(property);
    result.map_or_else(
        |failure| Some(format!("{failure:?}")),
        |passed| (passed < 1000).then(|| "too few".into()),
    )
}

#[track_caller]
fn says(text: Option<String>, words: &str) {
    assert!(text.as_ref().is_some_and(|text| text.contains(words)), "{text:?}");
}

#[test]
fn hard_inputs_find_what_uniform_ones_miss() {
    let through_a_float = |n: u64| (n as f64).sqrt() as u64 == n.isqrt();
    assert_eq!(least_by_proptest(any::<u64>(), through_a_float), None);
    assert!(least_by_proptest(hard::radicand(), through_a_float).is_some());
    let fermat = |Composite(n): Composite<u64>| {
        [2, 3, 5].iter().any(|a| porism_core::modular::pow_mod(a, &(n - 1), &n) != 1)
    };
    says(by_quickcheck(fermat as fn(_) -> _), "Composite(");
}

#[test]
fn both_frameworks_shrink_within_the_hypothesis() {
    assert_eq!(
        least_by_proptest(hard::division::<BigUint>(), |(a, b)| a / b < 1000u32.into()),
        Some((1000u32.into(), 1u8.into()))
    );
    says(
        by_quickcheck((|Division(a, b): Division<BigInt>| a / b < 1000.into()) as fn(_) -> _),
        "Division(1000, 1)",
    );
    says(by_quickcheck((|Modular(a, _, m): Modular<i64>| a % m < 5) as fn(_) -> _), "Modular(5, 0, 6)");
    says(by_quickcheck((|Composite(n): Composite<u8>| n < 5) as fn(_) -> _), "Composite(6)");
}

#[test]
fn hard_inputs_reach_the_ends_of_a_type_and_no_further() {
    assert_eq!(least_by_proptest(hard::integer::<i128>(), |n| n.checked_neg().is_some()), Some(i128::MIN));
    says(by_quickcheck((|Integer(n): Integer<NonZeroU8>| n.get() < 255) as fn(_) -> _), "Integer(255)");
    assert_eq!(least_by_proptest(hard::composite::<i8>(), |n| (2..n).any(|d| n % d == 0)), None);
    assert_eq!(least_by_proptest(hard::prime::<u8>(), |p| p > 1 && (2..p).all(|d| p % d != 0)), None);
}

fn inverse(is_right: bool) -> Property {
    let inv_mod =
        move |a: u32, m: u32| porism_core::modular::inv_mod(&a, &m).filter(|_| is_right || m < 1000);
    Property::new("modular::inverse", Operations::new("mine").inv_mod(inv_mod))
}

#[test]
fn a_law_is_a_property_of_either_framework() {
    runner().run(&inverse(true), |case| Ok(case.check()?)).unwrap();
    assert_eq!(by_quickcheck(inverse(true)), None);
    says(
        runner().run(&inverse(false), |case| Ok(case.check()?)).err().map(|error| error.to_string()),
        "a = 1, m = 1000",
    );
    says(by_quickcheck(inverse(false)), "a = 1, m = 1000");
    assert_eq!(by_quickcheck(Property::without_subject("matrix::determinant")), None);
}

#[test]
fn a_law_takes_numbers_in_the_order_of_its_parameters() {
    let result = |a: u32, m: u32| format!("{:?}", porism_laws::test_result(inverse(false).at([a, m])));
    assert!(result(1001, 3).contains("Pass") && result(3, 0).contains("Discard"));
    says(Some(result(3, 1001)), "inv_mod(3, 1001)");
}

#[test]
fn a_property_does_not_pass_on_nothing() {
    says(by_quickcheck(Property::new("gcd::zero", Operations::new("roots").isqrt(u8::isqrt))), "lacks gcd");
}

struct Bound(i64);

/// Ranges, strategies and Porism's inputs stand side by side.
#[law(area = "plain", on = [Subject::new("loose", Bound(i64::MAX))],
      over = (1..100, vec(any::<u16>(), 0..20).boxed(), "[a-z]{1,5}", -1.0..1.0, natural()).costly(4))]
fn mixed(subject: &Bound, n: u64, items: &[u16], word: &str, x: f64, big: &Int) -> Check {
    claim!((1..100).contains(&n) && !word.is_empty() && x.abs() <= 1.0 && *big >= 0);
    claim!(items.iter().all(|&item| i64::from(item) < subject.0));
    Ok(())
}

/// A wide range gets the ends of words.
#[law(area = "plain", on = [Subject::new("loose", Bound(0))], over = 0..=u128::MAX)]
fn wide(subject: &Bound, n: &u128) -> Check {
    claim!(subject.0 == 0 || *n != 1 << 96);
    Ok(())
}

#[test]
fn a_strategy_shrinks_its_values_and_they_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let audit = |cases| {
        Audit::of(Subject::new("tight", Bound(500))).law("plain::").cases(cases).saved_in(folder.path()).run()
    };
    let least = r#"n = 1, items = [500], word = "a", x = 0.0, big = 0"#;
    for report in [audit(1000), audit(1)] {
        let found: Vec<_> = report.outcomes().iter().map(|outcome| outcome.counterexample()).collect();
        assert_eq!(found, [Some(least), Some("n = 79228162514264337593543950336")], "{report}");
    }
}
