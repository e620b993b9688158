//! The adapters of the manual, each on a library that is known to be right.

use std::path::PathBuf;
use std::process::Command;

use crate::{Run, has, porism, repository};

fn adapter(name: &str) -> PathBuf {
    repository().join("docs/adapters").join(name)
}

fn brief_audit() -> Command {
    let mut command = porism();
    command.args(["audit", "--cases", "12", "--jobs", "1", "--format", "json"]);
    command
}

#[track_caller]
fn holds(command: &mut Command, laws: &[&str]) {
    let run = Run::of(command);
    assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
    for law in laws {
        assert_eq!(run.law(law)["verdict"], "holds", "{law}");
    }
}

#[test]
fn python_math_and_pow() {
    if has("python3") {
        let laws = [
            "gcd::zero",
            "modular::power",
            "modular::inverse",
            "rationals::closest",
            "radix::horner",
            "float::nearest",
        ];
        // Each function has a process of its own, so only those are started that these laws ask.
        let only = laws.into_iter().flat_map(|law| ["--law", law]);
        holds(brief_audit().args(only).arg(adapter("python_math.py")), &laws);
    }
}

#[test]
fn node_bigint() {
    if has("node") {
        let laws = ["arithmetic::product", "division::identity", "radix::horner"];
        holds(brief_audit().arg(adapter("node_bigint.cjs")), &laws);
    }
}

#[test]
fn gmp_from_c() {
    let folder = tempfile::tempdir().unwrap();
    let finds_header = || {
        let preprocess = ["-E", "-include", "gmp.h", "-x", "c", "/dev/null"];
        Run::of(Command::new("cc").args(preprocess)).status == 0
    };
    if has("cc") && crate::is_installed("gmp.h", finds_header()) {
        let program = folder.path().join("gmp");
        let flags = ["-Wall", "-Wextra", "-Werror", "-lgmp", "-o"];
        Run::of(Command::new("cc").arg(adapter("gmp.c")).args(flags).arg(&program)).says(0, "");
        let laws = ["bezout::identity", "modular::inverse", "prime::rejects_composites", "radix::horner"];
        holds(brief_audit().arg("--").arg(program), &laws);
    }
}

#[test]
fn java_big_integer() {
    if has("javac") && has("java") {
        let folder = tempfile::tempdir().unwrap();
        let source = adapter("BigIntegerSubject.java");
        let flags = ["-J-XX:TieredStopAtLevel=1", "-Xlint:all", "-Werror", "-d"];
        Run::of(Command::new("javac").args(flags).arg(folder.path()).arg(source)).says(0, "");
        let java = ["--", "java", "-XX:TieredStopAtLevel=1", "BigIntegerSubject"];
        let laws = ["division::identity", "modular::inverse", "prime::accepts_primes", "radix::horner"];
        holds(brief_audit().args(java).current_dir(folder.path()), &laws);
    }
}
