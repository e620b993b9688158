//! Building a Rust shim, by `rustc` or by Cargo, and reading their complaints.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value as Json;

use crate::hosts::compiled::shim::{Complaint, PROGRAM};
use crate::hosts::compiled::toolchain::{CARGO, RUSTC, Ran};

pub(crate) const RUNTIME: &str = include_str!("runtime.rs");

/// The end of every manifest that is generated. An overflow is a finding, in a dependency too.
pub(crate) const PROFILE: &str =
    "[profile.dev]\nopt-level = 1\ndebug = false\nincremental = false\n[workspace]\n";

/// Nothing, if the program was built.
pub(crate) type Complaints = Vec<Complaint>;

/// Builds `root`, which is under `folder/source`. Places under there are told as under `origin`.
pub(super) fn by_rustc(
    folder: &Path,
    root: &Path,
    origin: &Path,
    edition: &str,
) -> Result<Complaints, String> {
    let mut command = RUSTC.command(folder);
    command.arg(root).args([
        "--edition",
        edition,
        "--crate-name=porism_shim",
        "--crate-type=bin",
        "-o",
        PROGRAM,
    ]);
    command.args([
        "--error-format=json",
        "-Copt-level=1",
        "-Ccodegen-units=1",
        "-Cdebug-assertions",
        "-Coverflow-checks",
    ]);
    let ran = RUSTC.run(with_places(&mut command, folder, origin))?;
    complaints(&ran, ran.errors.lines().filter_map(|line| serde_json::from_str(line).ok()))
}

/// Builds the package `name`, whose manifest is under `folder/source`, with the settings that Cargo has in `origin`.
pub(crate) fn by_cargo(
    folder: &Path,
    name: &str,
    origin: &Path,
    program: &Path,
) -> Result<Complaints, String> {
    let target = cache().join("target");
    let cargo = |verb: &str| {
        let mut command = CARGO.command(origin);
        command.args([verb, "--quiet", "--manifest-path"]).arg(folder.join("source/Cargo.toml"));
        command.arg("--target-dir").arg(&target);
        command
    };
    let ran = CARGO.run(
        with_places(cargo("rustc").args(["--bin", name, "--message-format=json", "--"]), folder, origin)
            .arg(remap(Path::new(""), origin)),
    )?;
    let messages: Vec<Json> = ran.output.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
    if let Some(built) = messages.iter().find_map(|message| message["executable"].as_str()) {
        std::fs::copy(built, program).map_err(|error| format!("cannot copy {built}: {error}"))?;
        // Only the dependencies are worth keeping.
        CARGO.run(cargo("clean").args(["--package", name]))?;
    }
    complaints(&ran, messages.into_iter().map(|mut message| message["message"].take()))
}

/// A name that no other build has at the time, since all share a target folder.
pub(crate) fn package_name(folder: &Path) -> String {
    format!(
        "porism-{}",
        folder.file_name().unwrap_or_default().to_string_lossy().replace('.', "").to_lowercase()
    )
}

fn remap(from: &Path, to: &Path) -> String {
    format!("--remap-path-prefix={}={}", from.display(), to.display())
}

fn with_places<'c>(command: &'c mut Command, folder: &Path, origin: &Path) -> &'c mut Command {
    command.args(["--cap-lints", "allow"]).arg(remap(&folder.join("source"), origin))
}

/// Where Cargo's builds are kept from one audit to the next.
fn cache() -> PathBuf {
    let variable = |name: &str| std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from);
    let home = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    variable("PORISM_CACHE").unwrap_or(home.unwrap_or_else(std::env::temp_dir).join("porism")).join("cargo")
}

fn complaints(ran: &Ran, messages: impl Iterator<Item = Json>) -> Result<Complaints, String> {
    // An assertion that fails for one instance of a generic function is laid on its caller only by the note that follows.
    let names_caller = |message: &Json| {
        message["message"].as_str().is_some_and(|text| text.starts_with("the above error was encountered"))
    };
    let errors: Vec<Json> =
        messages.filter(|message| message["level"] == "error" || names_caller(message)).collect();
    let found: Vec<_> = errors.iter().filter_map(complaint).collect();
    if ran.succeeded || !found.is_empty() {
        return Ok(found);
    }
    let said = errors.first().and_then(|error| error["message"].as_str()).map(String::from);
    Err(format!("it does not build: {}", said.unwrap_or_else(|| cargo_error(ran))))
}

/// Cargo's error and its causes, on one line.
pub(crate) fn cargo_error(ran: &Ran) -> String {
    let lines = ran.errors.lines().skip_while(|line| !line.starts_with("error")).map(str::trim);
    let lines: Vec<_> = lines.filter(|line| !line.is_empty() && *line != "Caused by:").take(5).collect();
    lines.join("; ").trim_start_matches("error: ").to_owned()
}

fn complaint(error: &Json) -> Option<Complaint> {
    let mut span = error["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    // An error inside a macro is laid on its use.
    while span["expansion"]["span"].is_object() && span["expansion"]["macro_decl_name"] != "include!" {
        span = &span["expansion"]["span"];
    }
    let (file, message) = (span["file_name"].as_str()?.into(), error["message"].as_str()?.into());
    Some(Complaint { file, line: span["line_start"].as_u64()?.try_into().ok()?, message })
}
