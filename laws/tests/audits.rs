//! Audits from a user's crate: of subjects that are wrong on purpose, of slow ones, and with laws of its own.

use std::fs;
use std::time::Duration;

use num_bigint::BigInt;
use num_integer::Integer;
use porism_laws::prelude::*;
use porism_laws::{Outcome, Report, Verdict};

fn only(report: &Report) -> &Outcome {
    assert_eq!(report.outcomes().len(), 1, "{report}");
    &report.outcomes()[0]
}

/// The request and reply that a law's failure shrinks to.
fn shrunk(law: &str, subject: impl Into<Subject>) -> (String, String) {
    let report = Audit::of(subject).law(law).seed(1).cases(1000).timeout(Duration::from_millis(300)).run();
    assert_eq!(only(&report).verdict(), Verdict::Broken, "{report}");
    only(&report).calls().pop().unwrap()
}

fn sleep_for_ever() -> ! {
    loop {
        std::thread::park();
    }
}

#[test]
fn a_wrong_value_shrinks_to_the_least_input() {
    let swapped = Operations::new("swapped").egcd(|a: i64, b| {
        let found = a.extended_gcd(&b);
        (found.gcd, found.y, found.x)
    });
    assert_eq!(shrunk("bezout::identity", swapped), ("egcd 1 2".into(), "1 0 1".into()));
    let narrow = Operations::new("narrow").square(|a: u64| u64::from(a as u16).pow(2));
    assert_eq!(shrunk("arithmetic::square", narrow), ("square 65536".into(), "0".into()));
}

#[test]
fn a_panic_shrinks_too() {
    let (request, reply) = shrunk("lcm::product", Operations::new("lcm").lcm(|a: u32, b| a / a.gcd(&b) * b));
    assert_eq!(request, "lcm 0 0");
    assert!(
        reply.starts_with("error panicked at") && reply.ends_with("attempt to divide by zero"),
        "{reply}"
    );
}

#[test]
fn a_hang_on_a_small_input_is_broken() {
    let hanging = Operations::new("hanging")
        .gcd(|a: u32, b| if a == 3 && b > 0 { sleep_for_ever() } else { a.gcd(&b) });
    assert_eq!(shrunk("gcd::greatest", hanging), ("gcd 3 1".into(), "timeout".into()));
}

#[test]
fn a_hang_that_starts_at_a_cliff_is_broken() {
    let hanging =
        Operations::new("hanging").isqrt(|a: u64| if a >> 40 > 0 { sleep_for_ever() } else { a.isqrt() });
    assert_eq!(shrunk("root::bracket", hanging), (format!("isqrt {}", 1_u64 << 40), "timeout".into()));
}

#[test]
fn a_fault_in_huge_operands_alone_is_made_regular() {
    let long_only = Operations::new("long").square(|a: BigInt| &a * &a + u8::from(a.bits() > 3000));
    let report = Audit::of(long_only).law("arithmetic::square").seed(1).cases(1000).run();
    assert!(report.to_string().contains("square(2³⁰⁰⁰) = 2⁶⁰⁰⁰ + 1"), "{report}");
}

#[test]
fn slow_is_not_wrong() {
    // As trial division would, it takes twice as long for each two bits.
    let slow = Operations::new("slow").isqrt(|a: u64| {
        std::thread::sleep(Duration::from_micros((a.isqrt() >> 10 << 6).min(1 << 30)));
        a.isqrt()
    });
    let report = Audit::of(slow).cases(1000).run();
    assert!(report.passed() && report.to_string().contains("does not keep up"), "{report}");
}

#[test]
fn only_what_fits_is_asked() {
    let exact = Operations::<i8>::new("i8").gcd(|a, b| a.gcd(&b)).pow(i8::pow).shl(|a, k| a << k).operators();
    let report = Audit::of(exact)
        .law("gcd::greatest")
        .law("power::")
        .law("arithmetic::")
        .law("division::")
        .cases(200)
        .run();
    assert!(report.passed(), "{report}");
}

#[test]
fn all_pairs_of_an_eight_bit_subject_are_checked() {
    let report =
        Audit::of(Operations::new("u8").gcd(|a: u8, b| a.gcd(&b))).law("gcd::greatest").cases(1000).run();
    assert_eq!((only(&report).cases(), only(&report).is_exhaustive()), (65_536, true));
}

#[test]
fn a_failure_on_negatives_alone_names_the_range_that_passes() {
    let signed = || Operations::new("signed").gcd(|a: i16, b| if b == 0 { a } else { a.gcd(&b) });
    assert!(Audit::of(signed()).law("gcd::zero").run().to_string().contains(r#".range("0..=32767")"#));
    assert!(Audit::of(signed().range("0..=32767")).law("gcd::zero").run().passed());
}

#[test]
fn one_fault_is_told_once() {
    let text = Audit::of(Operations::new("min").gcd(u16::min)).cases(50).run().to_string();
    assert_eq!(text.matches("broken  ").count(), 1, "{text}");
    assert!(text.contains("also: ") && text.contains("cargo test one_fault_is_told_once"), "{text}");
}

#[test]
fn a_counterexample_is_saved_once_and_replayed_first() {
    let folder = tempfile::tempdir().unwrap();
    let audit = |wrong_at: u64| {
        let subject = Operations::new("square").square(move |a: u64| a * a + u64::from(a == wrong_at));
        Audit::of(subject).law("arithmetic::square").cases(100).saved_in(folder.path()).run()
    };
    let file = folder.path().join("arithmetic.square.txt");
    assert_eq!(only(&audit(40)).cases(), 41);
    assert_eq!(only(&audit(40)).cases(), 1);
    let saved = fs::read_to_string(&file).unwrap();
    assert!(
        saved.starts_with("porism counterexamples, format 1\n")
            && saved.ends_with("first; keep this file in version control.\n40  # square\n")
    );

    assert!(audit(987_654_321).passed());
    fs::write(&file, "\u{feff}porism counterexamples, format 1\r\n\r\n-5\r\n987654321 # by hand").unwrap();
    assert_eq!(only(&audit(987_654_321)).counterexample(), Some("a = 987654321"));

    for (text, complaint) in [
        ("porism counterexamples, format 2\n", "newer Porism"),
        ("porism counterexamples, format 1\nx\n", "line 2"),
    ] {
        fs::write(&file, text).unwrap();
        assert!(audit(40).error().unwrap().to_string().contains(complaint));
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[test]
fn functions_that_distribute_over_gcd_hold_and_others_are_refuted() {
    for k in [1, 6, 1000] {
        audit(Function::new("k·n", move |n| k * n).witness(|_, _| (1, 1)));
    }
    for (a, b) in [(2, 1), (3, 2), (10, 7)] {
        let power = |base: i32, n| Int::from(base).pow(n);
        audit(
            Function::new("aⁿ − bⁿ", move |n| power(a, n) - power(b, n))
                .witness(move |x, y| (power(a, y), power(b, x))),
        );
    }
    let report = Audit::of(Function::new("n² + n", |n| n * n + n)).law("over_gcd").run();
    assert_eq!(only(&report).counterexample(), Some("m = 2, n = 3"));
}

/// A subject that decides what a law of the user's own meets.
struct Odds {
    hypothesis: i32,
    class: i32,
}

/// A law that never fails, and whose hypothesis and class are as rare as the subject says.
#[law(over = count(0..=1_000_000), on = [Subject::new("even odds", Odds { hypothesis: 2, class: 2 })])]
fn rarely(subject: &Odds, n: usize) -> Check {
    assume!(n as i32 % subject.hypothesis == subject.hypothesis - 1);
    cover!(n as i32 % subject.class == subject.class - 1, "the class");
    Ok(())
}

#[test]
fn a_law_that_hardly_meets_a_case_is_vacuous() {
    for (hypothesis, class, reason) in
        [(9_999_999, 1, "hypothesis was met by 0"), (401, 1, "hypothesis"), (1, 9_999_999, "the class")]
    {
        let report = Audit::of(Subject::new("odds", Odds { hypothesis, class })).cases(1000).run();
        assert_eq!(only(&report).verdict(), Verdict::Vacuous);
        assert!(!report.passed() && only(&report).reason().contains(reason), "{report}");
    }
}

/// Every natural number is below a million.
#[law(refuted, over = natural())]
fn all_are_small(n: &Int) -> Check {
    claim!(n < 1_000_000);
    Ok(())
}

#[test]
fn a_precondition_and_the_range_of_one_argument_are_kept_to() {
    let narrow = || Operations::new("narrow").mul_mod(|a: u64, b, m| a % m * (b % m) % m);
    assert!(!Audit::of(narrow()).cases(200).run().passed());
    assert!(Audit::of(narrow().range_of("m", "u32")).cases(200).run().passed());
    assert!(Audit::of(narrow().given(|[_, _, m]| m.bits() <= 32)).cases(200).run().passed());
}

#[test]
fn a_pinned_argument_still_gets_cases() {
    let fixed = |slip: u64| {
        let product =
            move |a: u64, b, _| ((u128::from(a) * u128::from(b) % 1_000_003) as u64) ^ (a >> 40).min(slip);
        Audit::of(Operations::new("fixed").mul_mod(product).range_of("m", "1000003..=1000003"))
            .cases(200)
            .run()
    };
    assert!(fixed(0).passed() && !fixed(1).passed());
}

#[test]
fn an_assertion_is_a_domain() {
    let guarded = Operations::new("guarded").isqrt(|a: u64| {
        assert!(a < 1 << 40);
        (a as f64).sqrt() as u64
    });
    let report = Audit::of(guarded).cases(200).run();
    assert!(report.passed() && report.to_string().contains("refuses a ≥ 1099511627776"), "{report}");
}

/// The gcd times the lcm is the product.
#[law(over = (positive(), positive()), on = [Operations::<u16>::of_type()])]
fn two_functions(subject: &Calculator, a: &Int, b: &Int) -> Check {
    claim_eq!(subject.gcd(a, b)? * subject.lcm(a, b)?, a * b);
    Ok(())
}

#[test]
fn the_function_that_was_wrong_is_blamed() {
    let right = || Operations::<u16>::of_type();
    for (subject, name) in [(right().gcd(u16::min), "gcd"), (right().lcm(u16::max), "lcm")] {
        assert_eq!(only(&Audit::of(subject).law("two_functions").run()).function(), name);
    }
}

/// The message with which an audit fails its test.
fn failure_of(audit: Audit) -> String {
    let folder = tempfile::tempdir().unwrap();
    let assert = std::panic::AssertUnwindSafe(|| audit.cases(100).saved_in(folder.path()).assert());
    *std::panic::catch_unwind(assert).unwrap_err().downcast::<String>().unwrap()
}

#[test]
fn an_abort_names_its_input_and_ends_no_other_test() {
    let aborting =
        Operations::new("aborting").isqrt(|a: u32| if a == 9 { std::process::abort() } else { a.isqrt() });
    let text = failure_of(Audit::of(aborting));
    assert!(text.contains("isqrt(9) crashed"), "{text}");
}

#[test]
fn a_stack_overflow_names_its_input_and_hides_no_other_fault() {
    fn endless(a: u32) -> u32 {
        let room = std::hint::black_box([a; 1 << 16]);
        if a == 0 { endless(room[7]) + room[9] } else { a.isqrt() }
    }
    let text = failure_of(Audit::of(Operations::new("endless").isqrt(endless).square(|a| a * a % 64)));
    assert!(text.contains("square(8) = 0") && text.contains("isqrt(0) "), "{text}");
}

#[test]
fn one_fault_saves_one_file() {
    let folder = tempfile::tempdir().unwrap();
    let report = Audit::of(Operations::new("min").gcd(u16::min)).cases(50).saved_in(folder.path()).run();
    assert!(report.outcomes().iter().filter(|outcome| outcome.verdict() == Verdict::Broken).count() > 3);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
