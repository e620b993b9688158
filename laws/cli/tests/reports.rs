//! The formats.

use std::process::Command;

use crate::{PORISM, Run, adder};

/// Throws markup, terminal escapes, and bytes that are no text.
const HOSTILE: &str = r#"printf 'error <script>"&]]> \033[2J \302\233 \377 \001\n'"#;

fn report(format: &str) -> String {
    let audit = Run::of(
        adder(&format!("--format {format}"), HOSTILE).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR"),
    );
    assert_eq!(audit.status, 1, "{}", audit.stderr);
    audit.stdout
}

#[test]
fn a_subjects_text_stays_text_in_every_format() {
    for format in ["text", "json", "junit", "html", "sarif"] {
        let report = report(format).replace("\x1b[1;31m", "").replace("\x1b[0m", "");
        assert!(
            report.contains("script") && report.chars().all(|c| c == '\n' || !c.is_control()),
            "{report}"
        );
        assert!(
            matches!(format, "text" | "json" | "sarif")
                || !report.contains("<script") && !report.contains("]]>"),
            "{report}"
        );
    }
}

#[test]
fn json_keeps_a_reply_whole() {
    let audit = Run::of(&mut adder("--format json --seed 7", HOSTILE));
    assert_eq!(audit.json()["seed"], "7");
    assert_eq!(
        audit.law("arithmetic::sum")["calls"][0]["reply"],
        "error <script>\"&]]> \x1b[2J \u{9b} \u{fffd} \x01"
    );
    assert_eq!(audit.law("gcd::zero")["verdict"], "skipped");
}

#[test]
fn junit_is_well_formed_and_its_counts_add_up() {
    let text = report("junit");
    let document = roxmltree::Document::parse(&text).unwrap();
    let count = |tag: &str| document.descendants().filter(|node| node.has_tag_name(tag)).count().to_string();
    let suite = document.descendants().find(|node| node.has_tag_name("testsuite")).unwrap();
    for (attribute, tag) in [("tests", "testcase"), ("failures", "failure"), ("skipped", "skipped")] {
        assert_eq!(suite.attribute(attribute), Some(&*count(tag)));
    }
    assert_eq!(count("failure"), "1");
}

#[test]
fn html_is_one_file_with_a_grid_the_counterexample_and_a_plot() {
    let page = Run::of(&mut adder("--format html", "[ $a = 2 ] && echo 0 || echo $((a + b))")).stdout;
    for part in ["<td class=\"broken\"", "add(2, 1) = 0", "<rect "] {
        assert!(page.contains(part), "{part} is missing from {page}");
    }
    assert!(!page.contains("src=") && !page.contains("href="));
}

#[test]
fn the_command_in_a_report_repeats_the_failure() {
    let first = Run::of(&mut adder("--seed 5", "[ $a -gt 70 ] && echo '0' || echo $((a + b))"));
    let again = first.stdout.lines().find_map(|line| line.trim().strip_prefix("again: porism")).unwrap();
    Run::of(Command::new("sh").args(["-c", &format!("\"$0\"{again}"), PORISM])).says(1, "add(71, 1) = 0");
}

#[test]
fn a_subject_that_does_not_start_still_gets_a_report() {
    let failing = |format: &str| Run::of(crate::porism().args(["audit", "--format", format, "--", "false"]));
    assert!(failing("json").json()["error"].as_str().unwrap().contains("failed to start"));
    assert_eq!(failing("sarif").json()["runs"][0]["invocations"][0]["executionSuccessful"], false);
    assert!(
        failing("junit").stdout.contains("errors=\"1\"")
            && failing("html").stdout.contains("failed to start")
    );
}

#[test]
fn the_environment_is_in_the_command_that_repeats_a_failure() {
    let mut audit = crate::porism();
    audit.args(["audit", "--", "sh", "-c", "read hello; echo ops=add; while read line; do echo 0; done"]);
    Run::of(audit.env("PORISM_CASES", "7").env("PORISM_SAVED", "")).says(1, "--cases 7");
}
