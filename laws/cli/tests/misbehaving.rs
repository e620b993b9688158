//! Programs that fail, or break the protocol.

use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::json;

use crate::{Run, adder, porism};

fn audit(body: &str) -> Run {
    Run::of(&mut adder("--timeout 1s", body))
}

fn audit_of_script(script: &str) -> Run {
    Run::of(porism().args(["audit", "--timeout", "500ms", "--", "sh", "-c", script]))
}

/// The calls that break a subject which adds rightly unless a ≥ 100, and then does `slip`.
fn shrunk_calls(slip: &str) -> serde_json::Value {
    let body = format!("if [ $a -ge 100 ]; then {slip}; else echo $((a + b)); fi");
    Run::of(&mut adder("--timeout 500ms --format json", &body)).law("arithmetic::sum")["calls"].clone()
}

#[test]
fn a_wrong_value_an_error_and_a_crash_shrink_to_the_threshold() {
    for (slip, reply) in [("echo 7", "7"), ("echo error oh no", "error oh no"), ("exit 3", "crash")] {
        assert_eq!(shrunk_calls(slip), json!([{"request": "add 100 1", "reply": reply}]));
    }
}

#[test]
fn a_hang_on_a_small_input_is_a_counterexample() {
    let body = "[ $a = 2 ] && sleep 600; echo $((a + b))";
    let audit = Run::of(&mut adder("--timeout 500ms --format json", body));
    assert_eq!(audit.law("arithmetic::sum")["calls"], json!([{"request": "add 2 1", "reply": "timeout"}]));
}

#[test]
fn stderr_is_shown_only_with_a_failure() {
    audit("echo last words >&2; exit 3").says(1, "stderr: last words");
    let passing = audit("echo chatter >&2; echo $((a + b))");
    passing.says(0, "holds");
    assert!(!(passing.stdout + &passing.stderr).contains("\nchatter"));
}

#[test]
fn crlf_and_extra_blanks_are_fine() {
    audit(r"printf '  %s \t\r\n' $((a + b))").says(0, "holds");
}

#[test]
fn each_breach_of_the_protocol_is_named() {
    audit("echo $((a + b)); echo $((a + b))").says(2, "answers twice");
    audit("yes | tr -d '\\n'").says(2, "floods");
    audit("echo what").says(1, "the reply should be one integer");
    audit("printf 0").says(2, "newline");
    audit_of_script("echo Welcome; cat").says(2, "printed rubbish: it answered `hello 1` with `Welcome`");
    audit_of_script("echo no licence >&2; exit 9").says(2, "status 9\nno licence");
    audit_of_script("read hello; echo ops=add; sleep 600").says(2, "stopped reading");
    audit_of_script("read hello; echo ops=add; while read op a b; do echo 0; done | sort")
        .says(2, "does not flush");
    audit_of_script("read hello; echo ops=teleport").says(2, "offers no operation");
}

/// Starts an audit whose subject has a child of its own, signals Porism, and waits for that child to be gone.
fn signalled(signal: &str) -> std::process::Output {
    let log = tempfile::NamedTempFile::new().unwrap();
    let script = r#"read hello; echo ops=add min=0 max=999; sleep 600 &
        while read op a b; do n=$((n + 1)); [ $n = 300 ] && echo $! >"$LOG"; echo $((a + b)); done"#;
    let mut audit = porism();
    audit.args(["audit", "--time", "10m", "--", "sh", "-c", script]).env("LOG", log.path());
    let audit = audit.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let eventually = |is_so: &dyn Fn() -> bool| {
        (0..3000).any(|_| (is_so(), std::thread::sleep(Duration::from_millis(10))).0)
    };
    let grandchild = || std::fs::read_to_string(log.path()).unwrap().trim().to_owned();
    assert!(eventually(&|| !grandchild().is_empty()));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", audit.id())])
            .status()
            .unwrap()
            .success()
    );
    let output = audit.wait_with_output().unwrap();
    let state = || Run::of(Command::new("ps").args(["-o", "stat=", "-p", &grandchild()])).stdout;
    assert!(eventually(&|| state().trim().is_empty() || state().contains('Z')), "a child outlived the audit");
    output
}

#[test]
fn ctrl_c_prints_the_report_so_far_and_leaves_no_child() {
    let interrupted = Run::from(signalled("INT"));
    interrupted.says(130, "holds   1 law");
    interrupted.says(130, "interrupted");
}

#[test]
fn sigterm_has_its_own_status() {
    Run::from(signalled("TERM")).says(143, "interrupted");
}

#[test]
fn no_child_outlives_even_a_kill() {
    assert_eq!(signalled("KILL").status.code(), None);
}
