//! The structure suites, as a user meets them: on types from other crates, and on near misses.

use std::num::Wrapping;

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::Ratio;
use porism_laws::structure::{self, Structure, Values, arbitrary, finite_group};
use porism_laws::{Audit, Subject, Verdict, audit};
use proptest::prelude::*;

/// The id and reason of each broken law.
fn failures(subject: impl Into<Subject>) -> Vec<(String, String)> {
    let report = Audit::of(subject).law("axioms::").law("group::").seed(1).run();
    assert!(report.outcomes().iter().all(|outcome| outcome.verdict() != Verdict::Vacuous), "{report}");
    let broken = report.outcomes().iter().filter(|outcome| outcome.verdict() == Verdict::Broken);
    broken.map(|outcome| (outcome.id().to_owned(), outcome.reason().to_owned())).collect()
}

/// Asserts that one law alone is broken, for a reason that holds `words`, and returns the reason.
#[track_caller]
fn only(law: &str, words: &str, subject: impl Into<Subject>) -> String {
    let failures = failures(subject);
    let [(id, reason)] = &failures[..] else { panic!("not exactly one failure: {failures:#?}") };
    assert!(id == law && reason.contains(words), "{id}: {reason}");
    reason.clone()
}

/// The laws that ran and held, without their area. Panics if any failed.
fn holding(subject: impl Into<Subject>) -> Vec<String> {
    let report = Audit::of(subject).seed(1).run();
    assert!(report.passed(), "{report}");
    let held = report.outcomes().iter().filter(|outcome| outcome.verdict() == Verdict::Holds);
    held.map(|outcome| outcome.id().split("::").last().unwrap().to_owned()).collect()
}

fn big() -> impl Values<BigInt> {
    any::<i128>().prop_map(BigInt::from)
}

fn integers() -> Structure<i64> {
    Structure::of(-99..99i64).group(|a, b| a + b, 0, |a| -a)
}

mod foreign_types {
    use super::*;

    #[test]
    fn wrapping_is_a_commutative_ring_with_zero_divisors() {
        let ring = structure::ring(any::<u64>().prop_map(Wrapping), Wrapping(0), Wrapping(1)).commutative();
        assert_eq!(holding(ring), ["abelian", "commutative_ring", "group", "monoid", "ring", "semigroup"]);
        let bytes = structure::ring(arbitrary::<Wrapping<u8>>(), Wrapping(0), Wrapping(1));
        only("axioms::integral_domain", "zero divisors", bytes.integral_domain());
    }

    #[test]
    fn ratio_is_an_ordered_field() {
        let ratios = (big(), 1..u64::MAX).prop_map(|(p, q)| Ratio::new(p, q.into()));
        let [zero, one] = [0, 1].map(|n| Ratio::from(BigInt::from(n)));
        let held = holding(structure::field(ratios, zero, one).total_order(Ord::cmp));
        assert!(held.len() == 9 && !held.contains(&"euclidean_domain".into()), "{held:?}");
    }

    #[test]
    fn complex_integers_are_a_domain_whose_division_truncates() {
        let values = || (big(), big()).prop_map(|(a, b)| Complex::new(a, b));
        let constant = |n: i32| Complex::from(BigInt::from(n));
        assert_eq!(holding(structure::ring(values(), constant(0), constant(1)).integral_domain()).len(), 7);
        only("axioms::field", "the reciprocal fails", structure::field(values(), constant(0), constant(1)));
        let euclidean = structure::euclidean_domain(values(), constant(0), constant(1), |z| z.norm_sqr());
        only("axioms::euclidean_domain", "is too large", euclidean);
    }

    #[test]
    fn strings_are_a_monoid_that_is_not_abelian() {
        let strings = || Structure::of(any::<String>()).monoid(|a, b| a + &b, String::new());
        assert_eq!(holding(strings()), ["monoid", "semigroup"]);
        only("axioms::abelian", "commutativity fails", strings().abelian());
    }

    #[test]
    fn float_addition_is_not_associative() {
        only("axioms::semigroup", "associativity fails", structure::monoid(-1e3..1e3f64, 0.0).abelian());
    }

    #[test]
    fn saturating_addition_is_associative_only_without_a_sign() {
        only(
            "axioms::semigroup",
            "associativity fails",
            Structure::of(any::<i8>()).monoid(i8::saturating_add, 0),
        );
        audit(Structure::of(any::<u8>()).monoid(u8::saturating_add, 0).abelian());
    }
}

mod lacking_one_axiom {
    use super::*;

    #[test]
    fn associativity() {
        let distance = Structure::of(0..99u32).monoid(u32::abs_diff, 0).abelian();
        only("axioms::semigroup", "associativity fails", distance);
    }

    #[test]
    fn identity() {
        only("axioms::monoid", "right identity fails", Structure::of(0..9).monoid(|_, b| b, 0));
        only("axioms::monoid", "left identity fails", Structure::of(0..9).monoid(|a, _| a, 0));
    }

    #[test]
    fn inverses() {
        only("axioms::group", "inverse fails", Structure::of(0..9).group(i32::max, 0, |a| a).abelian());
    }

    #[test]
    fn commutativity() {
        // The maps x ↦ ±x + b.
        let maps = Structure::of((prop_oneof![Just(1), Just(-1)], -9..9));
        let group = maps.group(|(a, b), (c, d)| (a * c, a * d + b), (1, 0), |(a, b)| (a, -a * b));
        only("axioms::abelian", "commutativity fails", group.abelian());
    }

    #[test]
    fn distributivity() {
        only("axioms::ring", "distributivity fails", integers().ring(|a, b| a + b - 1, 1).commutative());
    }

    #[test]
    fn commutative_multiplication() {
        use porism_core::matrix::Matrix;
        let matrices = any::<[[i8; 2]; 2]>().prop_map(|rows| Matrix(rows.map(|row| row.map(i64::from))));
        let ring = structure::ring(matrices, Matrix::scalar(0), Matrix::scalar(1));
        only("axioms::commutative_ring", "commutativity of multiplication fails", ring.commutative());
    }

    #[test]
    fn freedom_from_zero_divisors() {
        let modulo = |m: u8| {
            Structure::of(0..m)
                .group(move |a, b| (a + b) % m, 0, move |a| (m - a) % m)
                .ring(move |a, b| a * b % m, 1 % m)
        };
        only("axioms::integral_domain", "zero divisors: a·b = 0", modulo(6).integral_domain());
        only("axioms::integral_domain", "1 = 0", modulo(1).integral_domain());
    }

    #[test]
    fn reciprocals() {
        only("axioms::field", "the reciprocal fails", structure::field(-99..99, 0, 1));
    }

    #[test]
    fn euclidean_division() {
        let domain = |div_rem: fn(i64, i64) -> (i64, i64), norm: fn(i64) -> i64| {
            integers().ring(|a, b| a * b, 1).euclidean_domain(div_rem, norm)
        };
        only("axioms::euclidean_domain", "is too large", domain(|a, _| (0, a), i64::abs));
        only("axioms::euclidean_domain", "division into", domain(|a, b| (a.div_euclid(b), a % b), i64::abs));
        only(
            "axioms::euclidean_domain",
            "a product shrinks",
            domain(|a, b| (a / b, a % b), |a| a.abs() % 100),
        );
    }

    #[test]
    fn order() {
        let law = "axioms::total_order";
        only(law, "totality fails", structure::total_order(prop_oneof![Just(f64::NAN), 0.0..1.0]));
        only(law, "antisymmetry fails", Structure::of(0..9u8).total_order(|a, b| a.cmp(b).max(b.cmp(a))));
        only(law, "equality disagrees", Structure::of(0..9u8).total_order(|a, b| (a / 2).cmp(&(b / 2))));
        only(law, "transitivity fails", Structure::of(0..3i32).total_order(|a, b| ((a - b + 4) % 3).cmp(&1)));
        let wrapping = structure::group(any::<i8>().prop_map(Wrapping), Wrapping(0));
        only(law, "subtraction disagrees", wrapping.total_order(Ord::cmp));
    }

    #[test]
    fn an_operator_that_strays() {
        #[derive(Clone, Debug, PartialEq)]
        struct Stray(i32);
        impl std::ops::Add for Stray {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }
        impl std::ops::Sub for Stray {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(other.0 - self.0)
            }
        }
        impl std::ops::Neg for Stray {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
        impl PartialOrd for Stray {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                self.0.partial_cmp(&other.0)
            }
            fn le(&self, other: &Self) -> bool {
                self.0 < other.0
            }
        }
        only("axioms::group", "subtraction fails", structure::group((-9..9).prop_map(Stray), Stray(0)));
        only("axioms::total_order", "a <= b is false", structure::total_order((-9..9).prop_map(Stray)));
    }
}

mod reports {
    use super::*;

    #[test]
    fn a_strategy_shrinks_and_both_sides_show() {
        let reason =
            only("axioms::monoid", "", Structure::of(0..1_000_000).monoid(|a, b| (a + b).min(1000), 0));
        assert_eq!(reason, "for a = 1001, left identity fails: e ∘ a = 1000, while a = 1001");
    }

    #[test]
    fn an_arbitrary_shrinks_by_its_own_shrinker() {
        let first_two = |a: Vec<u8>, b| [a, b].concat().into_iter().take(2).collect();
        let reason = only("axioms::monoid", "", Structure::of(arbitrary()).monoid(first_two, vec![]));
        assert_eq!(reason, "for a = [0, 0, 0], left identity fails: e ∘ a = [0, 0], while a = [0, 0, 0]");
    }

    #[test]
    fn an_overflow_is_told_from_another_panic() {
        let add = |a: u8, b| a.checked_add(b).expect("overflow");
        only(
            "axioms::semigroup",
            " overflowed: draw smaller values",
            Structure::of(any::<u8>()).semigroup(add),
        );
        only("axioms::semigroup", "a ∘ b panicked at", Structure::of(0..1).semigroup(|a, b| a / b));
    }

    #[test]
    fn a_strategy_that_threads_cannot_share_is_made_on_demand() {
        assert_eq!(holding(structure::semigroup(Just(()).prop_flat_map(|()| (0..9).boxed()))), ["semigroup"]);
    }

    #[test]
    fn a_strategy_with_no_values_does_not_pass() {
        let nothing = (0..9i64).prop_filter("never", |_| false);
        assert!(!Audit::of(structure::semigroup(nothing)).cases(4).run().passed());
    }

    #[test]
    #[should_panic = "claim that i32 is a group before calling `ring`"]
    fn a_claim_needs_those_beneath_it() {
        let _ = structure::monoid(0..9, 0).ring(|a, b| a * b, 1);
    }

    #[test]
    #[should_panic = "nothing is claimed of Vec<u8>"]
    fn a_structure_needs_a_claim() {
        audit(Structure::of(any::<Vec<u8>>()));
    }
}

mod finite_groups {
    use super::*;

    #[test]
    fn the_quaternion_group_keeps_every_group_law() {
        let product = |[a, b, c, d]: [i8; 4], [e, f, g, h]: [i8; 4]| {
            [
                a * e - b * f - c * g - d * h,
                a * f + b * e + c * h - d * g,
                a * g - b * h + c * e + d * f,
                a * h + b * g - c * f + d * e,
            ]
        };
        let held = holding(finite_group([[0, 1, 0, 0], [0, 0, 1, 0]], product, [1, 0, 0, 0]));
        assert_eq!(
            held,
            [
                "axioms",
                "cosets",
                "cyclic_subgroups",
                "element_order",
                "finite_order",
                "lagrange",
                "lagrange_argument",
                "prime_order_cyclic"
            ]
        );
    }

    #[test]
    fn the_trivial_group_is_no_alarm() {
        audit(finite_group([], |(), ()| (), ()));
    }

    #[test]
    fn a_generator_without_an_inverse_is_named() {
        let failures = failures(finite_group([2], |a, b| a * b % 10, 1));
        assert_eq!(failures[0], ("group::axioms".into(), "no power of 2 is the identity".into()));
    }

    #[test]
    #[should_panic = "[1] generate more than 50000 elements"]
    fn an_infinite_group_is_refused() {
        finite_group([1], |a, b| a + b, 0);
    }
}

mod domains {
    use super::*;

    #[test]
    fn the_laws_of_the_gcd_run_on_a_euclidean_domain() {
        let held = holding(structure::euclidean_domain(big(), 0.into(), 1.into(), |n| n.magnitude().clone()));
        assert!(
            ["greatest", "euclids_lemma", "identity", "ideal"]
                .iter()
                .all(|law| held.contains(&law.to_string()))
        );
    }

    #[test]
    fn a_product_that_only_those_laws_form_may_overflow() {
        let words = structure::euclidean_domain(-40_000..40_000i32, 0, 1, i32::abs);
        let report = Audit::of(words).law("domain_").run();
        assert!(report.passed(), "{report}");
    }

    #[test]
    fn an_overflow_in_the_gcd_itself_is_a_fault() {
        let by_the_lcm = |a: i32, b: i32| if a * b == 0 { a + b } else { a * b / num_integer::lcm(a, b) };
        let words = structure::euclidean_domain(-999..999i32, 0, 1, i32::abs).gcd(by_the_lcm);
        let report = Audit::of(words).law("domain_gcd::greatest").run().to_string();
        assert!(report.contains("gcd(a·c, b·c) overflowed"), "{report}");
    }
}
