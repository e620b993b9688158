//! Subjects that invite a false pass or a false alarm.

use serde_json::{Value, json};

use crate::{Run, adder, has, porism};

const SUM: &str = "echo $((a + b))";

fn sum_law(flags: &str, body: &str) -> (i32, Value) {
    let audit = Run::of(&mut adder(&format!("--format json --jobs 1 {flags}"), body));
    (audit.status, audit.law("arithmetic::sum"))
}

fn requests(row: &Value) -> Vec<&str> {
    row["calls"].as_array().unwrap().iter().map(|call| call["request"].as_str().unwrap()).collect()
}

/// An audit of a Python program that greets with `hello`, and answers the numbers `x` by the statements `body`.
fn program(hello: &str, flags: &str, body: &str) -> Run {
    let source = format!(
        "import ctypes, math, os, sys, time\ninput(); print('{hello}', flush=True); seen = []\ndef answer(op, x):\n {body}\n\
         for line in sys.stdin:\n op, *x = line.split(); print(answer(op, [int(n) for n in x]), flush=True)"
    );
    let mut command = porism();
    command
        .args(["audit", "--format", "json", "--jobs", "1", "--cases", "200"])
        .args(flags.split_whitespace());
    Run::of(command.args(["--", "python3", "-S", "-c", &source]))
}

#[test]
fn a_fault_at_edges_is_labelled_and_may_be_waived() {
    let body = format!("[ $a = 0 ] && echo 77 || {SUM}");
    let (status, row) = sum_law("", &body);
    assert_eq!(
        (status, &row["verdict"], &row["edge"], &row["function"]),
        (1, &json!("broken"), &json!(true), &json!("add"))
    );
    let (status, row) = sum_law("--allow-edges", &body);
    assert_eq!((status, &row["verdict"], &row["edge"]), (0, &json!("allowed"), &json!(true)));
}

#[test]
fn a_fault_at_an_edge_hides_none_on_ordinary_input() {
    let (status, row) = sum_law("--allow-edges", &format!("[ $a -le 0 -o $b -gt 500 ] && echo 77 || {SUM}"));
    assert_eq!((status, &row["edge"], requests(&row)), (1, &json!(false), vec!["add 1 501"]));
}

#[test]
fn a_hang_at_an_edge_hides_nothing_either() {
    let body = format!("[ $a -lt 0 ] && sleep 600; [ $b -gt 500 ] && echo 77 || {SUM}");
    assert_eq!(requests(&sum_law("--allow-edges --timeout 300ms", &body).1), ["add 1 501"]);
}

#[test]
fn a_deliberate_refusal_is_the_domain_and_an_accident_is_not() {
    let refusing = |condition: &str, text: &str| {
        Run::of(&mut adder("", &format!("[ {condition} ] && echo error {text} || {SUM}")))
    };
    refusing("$b -le 0", "b must be positive").says(0, "refuses b ≤ 0");
    refusing("$a -gt 300", "too large").says(0, "refuses a ≥ 301");
    refusing("$b = 0", "division by zero").says(1, "edge");
    refusing("$a -gt 0 -a $((a % 10)) = 7", "a must not end in 7").says(1, "add(7, 1) failed");
}

#[test]
fn a_positive_range_holds_for_counts() {
    if has("python3") {
        let power = |flags| program("ops=pow", flags, "return x[0] ** x[1] if x[1] else 0").status;
        assert_eq!((power("--range 0..=9999"), power("--range 1..=9999")), (1, 0));
    }
}

#[test]
fn a_fatal_signal_is_a_bug_at_any_size() {
    if has("python3") {
        let audit = program("ops=square", "", "return x[0] ** 2 if x[0] < 1 << 70 else ctypes.string_at(0)");
        audit.says(1, "SIGSEGV");
        assert_eq!(audit.law("arithmetic::square")["edge"], false);
    }
}

#[test]
fn a_stack_that_overflows_on_large_input_is_a_doubt() {
    if has("cc") && cfg!(target_os = "linux") {
        let folder = tempfile::tempdir().unwrap();
        let source = "#include <stdio.h>\nlong root(long n, long r) { volatile char pad[512]; pad[0] = 0; \
            return (r + 1) * (r + 1) > n ? r : root(n, r + 1) + pad[0]; }\n\
            int main(void) { long n; scanf(\"%*s %*d\"); puts(\"ops=isqrt min=0 max=9999999999999999\"); fflush(stdout);\n\
            while (scanf(\"%*s %ld\", &n) == 1) { printf(\"%ld\\n\", root(n, 0)); fflush(stdout); } }";
        std::fs::write(folder.path().join("deep.c"), source).unwrap();
        Run::of(std::process::Command::new("cc").args(["-w", "deep.c"]).current_dir(&folder)).says(0, "");
        Run::of(porism().args(["audit", "--cases", "50", "--", "./a.out"]).current_dir(&folder))
            .says(0, "ran out of stack");
    }
}

#[test]
fn a_sanitizers_report_is_a_failure() {
    let body =
        format!("[ $a -gt 200 ] && echo 'sum.c:3:9: runtime error: signed integer overflow' >&2; {SUM}");
    let (status, row) = sum_law("", &body);
    assert_eq!((status, requests(&row)), (1, vec!["add 201 1"]));
    assert!(row["stderr"].as_str().unwrap().contains("sum.c:3"));
}

#[test]
fn a_fault_that_needs_an_earlier_call_is_shown_with_it() {
    let (status, row) =
        sum_law("--range positive", &format!("[ \"$last\" = 5 ] && echo 0 || {SUM}; last=$a"));
    let requests = requests(&row);
    assert!(status == 1 && requests.len() == 2 && requests[0].starts_with("add 5 "), "{row}");
}

#[test]
fn a_wrong_answer_that_never_comes_again_is_still_reported() {
    let folder = tempfile::tempdir().unwrap();
    let once = |slip: &str| {
        let body =
            format!("[ $a = 3 -a $b = 1 ] && mkdir \"$FOLDER/{slip}\" 2>/dev/null && echo {slip} || {SUM}");
        Run::of(adder("", &body).env("FOLDER", folder.path()))
    };
    once("77").says(1, "seen once");
    once("error").says(0, "not when asked again");
}

#[test]
fn a_slow_function_is_tried_at_larger_sizes() {
    if has("python3") {
        let body = "time.sleep(0.03 * (x[0] > 4000)); return math.isqrt(x[0]) + (x[0] > 1 << 48)";
        let audit = program("ops=isqrt", "--law root::bracket --time 2s", body);
        assert_eq!(audit.law("root::bracket")["verdict"], "broken", "{}", audit.stdout);
    }
}

#[test]
fn a_slope_that_one_law_steps_over_is_no_cliff() {
    if has("python3") {
        let body = "q = max(x) // min(x); time.sleep(min(q / 1e7, 99) * (q > 1e5 and min(x) < 9)); return math.gcd(*x)";
        let audit = program("ops=gcd min=1", "--law distributes::mersenne_coprime --timeout 500ms", body);
        assert_eq!(audit.law("distributes::mersenne_coprime")["verdict"], "holds", "{}", audit.stdout);
    }
}

#[test]
fn a_range_with_one_end_is_not_finite() {
    if has("python3") {
        let audit = program("ops=square max=100", "", "return x[0] ** 2");
        assert_eq!(audit.law("arithmetic::square")["verdict"], "holds");
        assert_eq!(
            program("ops=cmp max=9", "", "return (x[0] > x[1]) - (x[0] < x[1]) if x[0] > -2**40 else 0")
                .status,
            1
        );
    }
}

#[test]
fn zero_has_no_sign() {
    Run::of(&mut adder("", &format!("[ $((a + b)) = 0 -a $a -lt 0 ] && echo -0 || {SUM}")))
        .says(1, "0 has no sign");
}

#[test]
fn a_slow_first_call_and_a_late_reply_are_no_alarm() {
    Run::of(&mut adder("--timeout 2s --jobs 1", &format!("[ $ready ] || sleep 0.7; ready=1; {SUM}")))
        .says(0, "holds");
    Run::of(&mut adder("--timeout 500ms", &format!("[ $a = 3 -a $b = 1 ] && sleep 0.6; {SUM}")))
        .says(0, "holds");
}
