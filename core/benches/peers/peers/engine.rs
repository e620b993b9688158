//! What the engine adds to its subject's time, and its memory.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::sync::Once;
use std::time::Duration;

use porism_laws::{Audit, Operations};
use proptest::prelude::{any, prop_assert_eq};
use proptest::test_runner::{Config, TestRunner};

use crate::race::{Race, Track};

const SUBJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/subject.py");
const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../..");

/// The command as `cargo install` builds it, ready to audit.
fn command(arguments: &[&str]) -> Command {
    static BUILD: Once = Once::new();
    BUILD.call_once(|| {
        let build = ["build", "--release", "--package", "porism", "--target-dir", "target"];
        assert!(Command::new(env!("CARGO")).args(build).current_dir(WORKSPACE).status().is_ok_and(|end| end.success()));
    });
    let mut command = Command::new(format!("{WORKSPACE}/target/release/porism"));
    command.arg("audit").args(arguments);
    command
}

/// Runs an audit, which must pass.
fn audit(arguments: &[&str]) -> u64 {
    let output = command(arguments).output().expect("it starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    1
}

/// The peak memory of an audit, in kB, as it last stood before the end.
fn peak_memory(arguments: &[&str]) -> u64 {
    let (mut audit, mut peak) = (command(arguments).stdout(Stdio::null()).spawn().expect("it starts"), 0);
    while audit.try_wait().expect("it can be waited for").is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", audit.id())).unwrap_or_default();
        let figure = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        peak = figure.unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(5));
    }
    peak
}

pub fn case(track: &mut Track) {
    let gcd = |a: u64, b: u64| porism_core::gcd::gcd(&a, &b);
    let ours = move |_: &()| {
        let audit = Audit::of(Operations::new("gcd").gcd(gcd)).law("gcd::commutative");
        audit.cases(100_000).jobs(1).run().outcomes()[0].cases()
    };
    let cases = ours(&());
    let by_hand = move |_: &()| {
        let config = Config { cases: cases as u32, failure_persistence: None, ..Config::default() };
        let law = |(a, b)| {
            prop_assert_eq!(gcd(a, b), gcd(b, a));
            Ok(())
        };
        TestRunner::new(config).run(&(any::<u64>(), any::<u64>()), law).map_or(0, |()| cases)
    };
    let race = Race::new("gcd::commutative").enter("Porism", &[()], ours).rival("proptest", &[()], by_hand);
    track.race(race.on_the_clock(cases as usize));
}

pub fn python(track: &mut Track) {
    let requests = std::env::temp_dir().join(format!("porism-requests-{}", std::process::id()));
    let flags = ["--jobs", "1", "--cases", "5000", "--"];
    let recording =
        ["sh", "-c", r#"tee -a "$0" | python3 "$1""#, requests.to_str().expect("a plain path"), SUBJECT];
    audit(&[&flags[..], &recording].concat());
    let from_a_file = |_: &()| {
        let mut python = Command::new("python3");
        python.arg(SUBJECT).stdin(File::open(&requests).expect("they were recorded")).stdout(Stdio::null());
        u64::from(python.status().expect("python3 starts").success())
    };
    let audited = |_: &()| audit(&[&flags[..], &["python3", SUBJECT]].concat());
    let race =
        Race::new("math.gcd").enter("audited", &[()], audited).rival("from a file", &[()], from_a_file);
    track.race(race.on_the_clock(1));
    let _ = fs::remove_file(requests);
}

pub fn jobs(track: &mut Track) {
    let with = |jobs| move |_: &()| audit(&["--law", "gcd::", "--jobs", jobs]);
    let race = Race::new("the gcd laws, built-in subjects").enter("--jobs 2", &[()], with("2"));
    track.race(race.rival("--jobs 1", &[()], with("1")).on_the_clock(1));
}

/// The peak memory of the default audit, as a table.
pub fn memory() -> String {
    let row = |cases: &str| {
        format!("| {cases} | {:.0} MB |\n", peak_memory(&["--cases", cases, "--jobs", "2"]) as f64 / 1000.0)
    };
    format!("| `--cases` | peak memory |\n|--:|--:|\n{}{}", row("1000"), row("10000"))
}
