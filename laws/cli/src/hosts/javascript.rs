//! JavaScript and TypeScript, on the user's own Node.

mod edits;
mod module;
mod program;
mod scopes;
mod types;

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use program::Program;

use super::interpreter::{self, is_in_name};
use super::language::{Host, Language};

pub(super) struct JavaScript {
    pub(super) is_typed: bool,
}

static VERSION: LazyLock<Option<(u32, u32)>> = LazyLock::new(|| {
    let printed = String::from_utf8(Command::new("node").arg("--version").output().ok()?.stdout).ok()?;
    let mut numbers = printed.trim_start_matches('v').split('.').map(|number| number.parse().ok());
    numbers.next()?.zip(numbers.next()?)
});

/// A host that may read anything, write only in its own folder, and start no process.
fn host(mode: &str, file: (&str, &str)) -> Result<Host, String> {
    let version = VERSION.ok_or("cannot run `node`. Is it installed, and on the PATH?")?;
    let files = [
        ("host.cjs", include_str!("javascript/host.cjs")),
        ("load.cjs", include_str!("javascript/load.cjs")),
        ("wire.cjs", include_str!("javascript/wire.cjs")),
        file,
    ];
    interpreter::host(&files, |folder| {
        let mut command: Vec<OsString> = vec!["node".into(), "--no-warnings".into()];
        if version >= (20, 12) {
            let is_stable = version >= (23, 5) || version.0 == 22 && version.1 >= 13;
            let switch = if is_stable { "--permission" } else { "--experimental-permission" };
            let writes = format!("--allow-fs-write={}/*", folder.display());
            command.extend([switch, "--allow-fs-read=*", &writes, "--allow-addons"].map(OsString::from));
        }
        command.extend([folder.join("host.cjs").into(), mode.into()]);
        command
    })
}

/// A host of chains. The prelude is a CommonJS module, and may export a promise.
pub(crate) fn javascript_chains(prelude: &str) -> Result<Host, String> {
    host("package", ("prelude.cjs", prelude))
}

impl Language for JavaScript {
    fn name(&self) -> &'static str {
        if self.is_typed { "TypeScript" } else { "JavaScript" }
    }

    fn extensions(&self) -> &'static [&'static str] {
        if self.is_typed { &["ts", "mts", "cts"] } else { &["js", "mjs", "cjs"] }
    }

    fn source(&self, path: &Path) -> Result<String, String> {
        interpreter::read_text(path)
    }

    fn glance(&self, source: &str) -> Vec<String> {
        let mut names = Vec::new();
        for name in source.split(|c| !is_in_name(c)).filter(|name| !name.is_empty()) {
            let start = name.as_ptr().addr() - source.as_ptr().addr();
            let before = source[..start].trim_end_matches([' ', '*']);
            let line =
                source[start + name.len()..].split_inclusive(['\n', ';']).next().unwrap_or_default().trim();
            let value = line
                .strip_prefix(['=', ':'])
                .map(str::trim_start)
                .filter(|value| !value.starts_with(['=', '>']));
            let is_method =
                line.starts_with(['(', '<']) && line.contains('{') && !before.ends_with(['.', '(', '!', '=']);
            let is_keyword =
                matches!(name, "if" | "for" | "while" | "switch" | "catch" | "function" | "return");
            let is_value =
                value.is_some_and(|value| value.contains("function") || value.contains("=>") || value == "(");
            if !is_keyword && (before.ends_with("function") || is_method || is_value) {
                names.push(name.to_string());
            }
        }
        names
    }

    fn load(&self, path: &Path) -> Result<Host, String> {
        let program = Program::read(&interpreter::whole_path(path)?)?;
        let mut host = host("file", ("program.json", &program.to_json()))?;
        host.listing = program.listing(&interpreter::first_run(&host)?);
        Ok(host)
    }
}
