//! The manual says what the command does.
//!
//! Each `console` block is run, and must print the lines that it shows, up to any `…`. A code block whose first line
//! is a comment with a file's name is that file. Rust samples run as doc tests.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{PORISM, Run, repository, run};

fn page(name: &str) -> String {
    fs::read_to_string(repository().join(name)).unwrap().replace("\r\n", "\n")
}

fn blocks(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

fn run_samples(name: &str) {
    if !crate::has("python3") {
        return;
    }
    let (text, folder) = (page(name), tempfile::tempdir().unwrap());
    let path =
        format!("{}:{}", Path::new(PORISM).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for (language, body) in blocks(&text) {
        if let Some(file) =
            body.lines().next().and_then(|line| line.strip_prefix("# ")).filter(|_| language == "python")
        {
            fs::write(folder.path().join(file), body).unwrap();
        }
        for sample in format!("\n{body}").split("\n$ ").skip(1).filter(|_| language == "console") {
            let (command, shown) = sample.split_once('\n').unwrap_or((sample, ""));
            let mut shell = Command::new("sh");
            shell.args(["-c", command]).current_dir(&folder).env("PATH", &path).env("NO_COLOR", "1");
            let ran = Run::of(
                shell.env_remove("PORISM_SEED").env_remove("PORISM_CASES").env_remove("PORISM_SAVED"),
            );
            assert!(ran.status <= 1 && ran.stderr.is_empty(), "`{command}`: {}", ran.stderr);
            let mut printed = ran.stdout.lines();
            for line in shown.lines().filter_map(|line| line.split('…').next()) {
                assert!(
                    printed.any(|printed| printed.starts_with(line)),
                    "`{command}` lacks `{line}`:\n{}",
                    ran.stdout
                );
            }
            commands += 1;
        }
    }
    assert!(commands > 0, "{name} has no console samples");
}

#[test]
fn the_readme_is_right() {
    run_samples("README.md");
}

#[test]
fn the_page_on_auditing_is_right() {
    run_samples("docs/auditing.md");
}

#[test]
fn the_page_on_adding_a_law_is_right() {
    run_samples("docs/adding-a-law.md");
    let quoted: Vec<_> = blocks(&page("docs/adding-a-law.md"))
        .filter(|(language, _)| *language == "rust,ignore")
        .map(|(_, body)| body.to_owned())
        .collect();
    assert!(!quoted.is_empty());
    for block in quoted {
        let (file, code) = block.strip_prefix("// ").and_then(|rest| rest.split_once('\n')).unwrap();
        assert!(page(file).contains(code), "{file} no longer holds:\n{code}");
    }
}

#[test]
fn the_reference_is_current() {
    let is_current = page("docs/laws.md") == run("list --format markdown").stdout;
    assert!(is_current, "run: cargo run -- list --format markdown > docs/laws.md");
}

#[test]
fn the_reference_leads_to_files_that_exist() {
    for link in page("docs/laws.md").split("](../").skip(1).filter_map(|rest| rest.split(')').next()) {
        assert!(repository().join(link).exists(), "{link}");
    }
}

#[test]
fn a_theorem_is_found_by_its_usual_name() {
    for (name, id) in [
        ("stern", "rationals::bijection"),
        ("lagrange", "modular::euler"),
        ("Gries-Mills", "rotate::swap_count"),
    ] {
        run(&format!("explain {name}")).says(0, id);
    }
}

#[test]
fn a_source_is_cited_with_its_passage() {
    let listing = run("list --format json").json();
    for source in listing["laws"].as_array().unwrap().iter().filter_map(|law| law["source"].as_str()) {
        for author in ["Stepanov", "Backhouse and Ferreira", "Bendersky", "Sanders"] {
            let has_passage =
                |rest: &str| [", “", ", §", ", Pro"].iter().any(|start| rest.starts_with(start));
            assert!(source.split(author).skip(1).all(has_passage), "{source}");
        }
    }
}

#[test]
fn the_table_of_operations_is_current() {
    assert!(
        page("docs/operations.md") == run("operations").stdout,
        "run: cargo run -- operations > docs/operations.md"
    );
}

#[test]
fn every_law_is_documented_and_has_an_id_of_its_own() {
    let listing = run("list --format json").json();
    let laws = listing["laws"].as_array().unwrap();
    assert!(laws.windows(2).all(|pair| pair[0]["id"] != pair[1]["id"]));
    for law in laws {
        let is_given = |field: &str| law[field].as_str().is_some_and(|text| !text.is_empty());
        assert!(
            is_given("statement") && is_given("source") && (is_given("catches") || law["refuted"] == true),
            "{law}"
        );
    }
}
