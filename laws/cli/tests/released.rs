//! What has been released, and so may only ever be added to.

use std::path::Path;

use serde_json::{Value, json};

use crate::{Run, adder, run};

const RIGHT: &str = "echo $((a + b))";

#[track_caller]
fn has_fields(object: &Value, fields: &str) {
    for field in fields.split(' ') {
        assert!(object.get(field).is_some(), "`{field}` is missing from {object}");
    }
}

#[test]
fn law_ids() {
    let listing = run("list --format json").json();
    let laws = listing["laws"].as_array().unwrap();
    for id in include_str!("released/law_ids.txt").lines() {
        assert!(laws.iter().any(|law| law["id"] == id), "{id} is gone");
    }
    has_fields(&laws[0], "id statement source catches inputs refuted");
}

#[test]
fn operations_of_the_protocol() {
    let hello =
        Run::of(std::process::Command::new("sh").args(["-c", "echo hello 1 | \"$0\" serve", crate::PORISM]));
    let offered: Vec<_> = hello.stdout.trim().trim_start_matches("ops=").split(',').collect();
    let released = "add sub mul square cmp shl shr div_trunc div_floor div_euclid gcd lcm egcd pow isqrt iroot ilog \
        mul_mod pow_mod inv_mod order sqrt_mod jacobi crt is_prime factor totient fib pell to_radix from_radix \
        frac_reduce frac_add frac_mul frac_cmp frac_closest rotate reverse";
    for name in released.split(' ') {
        assert!(offered.contains(&name), "{name} is gone");
    }
}

#[test]
fn verbs_and_flags() {
    let flags = "--law sum --allow gcd --seed 3 --time 20s --timeout 9s --jobs 1 --shard 1/2 --range natural --uniform";
    for format in ["text", "json", "junit", "html"] {
        Run::of(&mut adder(&format!("{flags} --format {format}"), RIGHT)).says(0, "1");
    }
    for format in ["text", "json", "markdown"] {
        run(&format!("list --format {format}")).says(0, "gcd::zero");
    }
    run("explain gcd::zero").says(0, "gcd::zero");
    run("completions zsh").says(0, "audit");
}

#[test]
fn exit_statuses() {
    assert_eq!(Run::of(&mut adder("", RIGHT)).status, 0);
    assert_eq!(Run::of(&mut adder("", "echo 7")).status, 1);
    assert_eq!(Run::of(&mut adder("", "echo skip")).status, 1);
    assert_eq!(Run::of(&mut adder("--law gcd::", RIGHT)).status, 2);
    assert_eq!(run("audit --no-such-flag").status, 2);
}

#[test]
fn json_fields() {
    let crashing = Run::of(&mut adder("--format json", &format!("[ $a = 9 ] && exit 3; {RIGHT}")));
    has_fields(&crashing.json(), "seed notes error interrupted laws");
    let always = "id subject verdict reason cases skips bits slow exhaustive calls doubts";
    has_fields(&crashing.law("gcd::zero"), always);
    let broken = crashing.law("arithmetic::sum");
    has_fields(&broken, &format!("{always} inputs again note crash stderr"));
    has_fields(&broken["calls"][0], "request reply");
    let unsigned = Run::of(&mut adder("--format json", "echo $((${a#-} + ${b#-}))"));
    assert_eq!(unsigned.law("arithmetic::sum")["range"], "0..=999");
}

#[test]
fn saved_counterexamples_of_format_1() {
    let (folder, name) = (tempfile::tempdir().unwrap(), "arithmetic.sum.txt");
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name);
    std::fs::copy(&released, folder.path().join(name)).unwrap();
    // No search would come upon this one pair.
    let body = format!("[ $a = 613 -a $b = -271 ] && echo 0 || {RIGHT}");
    let audit = Run::of(adder("--format json", &body).env("PORISM_SAVED", folder.path()));
    assert_eq!(audit.law("arithmetic::sum")["calls"], json!([{"request": "add 613 -271", "reply": "0"}]));
    assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), std::fs::read(released).unwrap());
}
