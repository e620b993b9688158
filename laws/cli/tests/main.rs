//! The command, run as a user runs it.

mod command_line;
mod crates;
mod files;
mod languages;
mod manual;
mod misbehaving;
mod packages;
mod released;
mod reports;
mod verdicts;

use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

const PORISM: &str = env!("CARGO_BIN_EXE_porism");

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// The command, with none of the variables that would steer it.
fn porism() -> Command {
    let mut command = Command::new(PORISM);
    for variable in ["PORISM_SEED", "PORISM_CASES", "PORISM_SAVED", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command
}

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error}: {}{}", self.stdout, self.stderr))
    }

    /// The JSON entry of one law.
    fn law(&self, id: &str) -> Value {
        self.json()["laws"].as_array().unwrap().iter().find(|law| law["id"] == id).unwrap().clone()
    }

    #[track_caller]
    fn says(&self, status: i32, text: &str) {
        let all = format!("{}{}", self.stdout, self.stderr);
        assert!(
            self.status == status && all.contains(text),
            "wanted {status} and `{text}`; got {}:\n{all}",
            self.status
        );
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

fn run(arguments: &str) -> Run {
    Run::of(porism().args(arguments.split_whitespace()))
}

/// An audit of a shell script that offers `add` on small numbers, and answers `$a` and `$b` by `body`.
fn adder(flags: &str, body: &str) -> Command {
    let script = format!("read hello; echo ops=add min=-999 max=999; while read op a b; do {body}; done");
    let mut command = porism();
    command.args(["audit", "--cases", "40"]).args(flags.split_whitespace()).args(["--", "sh", "-c", &script]);
    command
}

/// Whether a program is on the PATH.
fn has(program: &str) -> bool {
    let is_there =
        Command::new("sh").args(["-c", &format!("command -v {program}")]).output().unwrap().status.success();
    is_installed(program, is_there)
}

/// Where a tool is absent, the test says that it is skipped, or fails where all must run.
fn is_installed(program: &str, is_there: bool) -> bool {
    if !is_there {
        assert!(std::env::var_os("PORISM_REQUIRE_LANGUAGES").is_none(), "{program} is not installed");
        // The harness hides what `eprintln!` prints in a test that passes.
        std::io::Write::write_all(
            &mut std::io::stderr(),
            format!("skipped: {program} is not installed\n").as_bytes(),
        )
        .unwrap();
    }
    is_there
}
