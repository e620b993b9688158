//! The verbs and flags.

use std::io::Write;
use std::process::Stdio;

use crate::{PORISM, Run, adder, porism, run};

fn audit_of_serve(flags: &str) -> Run {
    Run::of(
        porism()
            .args(["audit", "--format", "json"])
            .args(flags.split_whitespace())
            .args(["--", PORISM, "serve"]),
    )
}

#[test]
fn serve_offers_the_whole_table_and_passes_its_audit() {
    let audit = audit_of_serve("--cases 20");
    audit.says(0, "holds");
    assert!(
        audit.json()["laws"].as_array().unwrap().iter().all(|law| law["verdict"] == "holds"),
        "{}",
        audit.stdout
    );
}

#[test]
fn serve_answers_each_line_once_however_bad() {
    let mut server = porism().arg("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let exchanges = [
        ("gcd  196 42\r", "14"),
        ("inv_mod 2 4", "none"),
        ("from_radix fF 16", "255"),
        ("rotate 1 7 8 9", "8 9 7"),
        ("pell 61", "1766319049 226153980"),
        ("to_signed_bytes_be -129", "255 127"),
        ("from_bytes_le 1 256", "error from_bytes_le needs bytes from 0 to 255"),
        ("to_f64 9007199254740995", "9007199254740996"),
        ("from_f64 9007199254740993", "error from_f64 needs an integer that is exactly a double"),
        ("overflowing_mul i8 -64 2", "-128 0"),
        ("checked_pow u256 2 4000000000", "none"),
        ("wrapping_add u8 256 0", "error wrapping_add needs operands of that type"),
        ("wrapping_add 8 1 0", "error wrapping_add needs a type such as u64 or i32"),
        ("primes 1", ""),
        ("primes 1000000000000", "skip"),
        ("div_floor 1 0", "error div_floor needs b ≠ 0"),
        ("gcd 1", "error gcd takes 2 arguments"),
        ("gcd 1 x", "error `x` is not a decimal integer"),
        ("", "error the request is empty"),
        ("pow 9 4000000000", "skip"),
    ];
    let requests: String = exchanges.iter().map(|(request, _)| format!("{request}\n")).collect();
    server.stdin.take().unwrap().write_all(requests.as_bytes()).unwrap();
    let replies = Run::from(server.wait_with_output().unwrap()).stdout;
    assert_eq!(replies.lines().collect::<Vec<_>>(), exchanges.map(|(_, reply)| reply));
}

#[test]
fn a_seed_gives_the_same_report_with_any_number_of_jobs() {
    let report = |jobs: u8| {
        audit_of_serve(&format!("--law lcm --law division --range i64 --cases 200 --seed 7 --jobs {jobs}"))
            .stdout
    };
    assert_eq!(report(1), report(3));
}

#[test]
fn the_shards_together_ask_exactly_what_the_whole_asks() {
    let asked = |shard: &str| {
        let log = tempfile::NamedTempFile::new().unwrap();
        Run::of(adder(shard, r#"echo $a $b >>"$LOG"; echo $((a + b))"#).env("LOG", log.path()))
            .says(0, "holds");
        std::fs::read_to_string(log.path()).unwrap().lines().map(String::from).collect::<Vec<_>>()
    };
    let (mut whole, mut parts) =
        (asked(""), ["--shard 1/3", "--shard 2/3", "--shard 3/3"].map(asked).concat());
    whole.sort();
    parts.sort();
    assert!(whole.len() > 100);
    assert_eq!(parts, whole);
}

#[test]
fn a_mistyped_law_gets_the_nearest_ids() {
    run("audit --law bezuot::identity").says(2, "bezout::identity");
    run("audit --allow gcd::zeor").says(2, "gcd::zero");
    run("explain lagrnage").says(2, "group::lagrange");
}

#[test]
fn bad_options_name_their_cause() {
    run("audit --range 5..=1").says(2, "the range is empty");
    run("audit --shard 5/4").says(2, "I from 1 to N");
    run("audit --time soon").says(2, "such as 500ms");
    run("audit missing.py").says(2, "cannot read missing.py");
    run("audit Cargo.toml").says(2, "not a file of Python");
    run("audit -- no-such-program").says(2, "not found");
    Run::of(porism().args(["audit", "--law", "lcm"]).env("PORISM_SEED", "x")).says(2, "PORISM_SEED");
}

#[test]
fn an_audit_that_checks_nothing_has_status_two() {
    Run::of(&mut adder("--law gcd::", "echo 0")).says(2, "nothing was checked");
}

#[test]
fn a_subject_that_skips_everything_is_vacuous() {
    Run::of(&mut adder("", "echo skip")).says(1, "vacuous arithmetic::sum");
}

#[test]
fn allow_waives_a_law_and_still_shows_it() {
    Run::of(&mut adder("--allow sum", "echo 0")).says(0, "allowed arithmetic::sum");
}

#[test]
fn a_failure_on_negatives_alone_gives_the_range_that_passes() {
    let without_signs = "echo $((${a#-} + ${b#-}))";
    Run::of(&mut adder("", without_signs)).says(1, "--allow-edges, or --range 0..=999");
    Run::of(&mut adder("--range 0..=999", without_signs)).says(0, "holds");
}

#[test]
fn explain_shows_a_refuted_claims_counterexample() {
    run("explain refuted::fermat_converse").says(0, "n = 341");
}

#[test]
fn colour_is_for_terminals_and_honours_no_color() {
    let is_coloured = |variables: &[(&str, &str)]| {
        Run::of(adder("", "echo 0").env_remove("NO_COLOR").envs(variables.iter().copied()))
            .stdout
            .contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let listing = Run::of(porism().arg("list").stdout(writer));
    assert_eq!((listing.status, &*listing.stderr), (0, ""));
}

#[test]
fn it_has_a_version_and_completions() {
    run("--version").says(0, concat!("porism ", env!("CARGO_PKG_VERSION")));
    run("completions bash").says(0, "--shard");
}
