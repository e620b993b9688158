//! Running the user's compilers.

use std::ffi::OsString;
use std::io::{ErrorKind, Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A program, and the environment variable that may name another.
#[derive(Clone, Copy)]
pub(crate) struct Tool {
    pub(crate) what: &'static str,
    pub(crate) program: &'static str,
    pub(crate) variable: &'static str,
    pub(crate) patience: Duration,
}

const MINUTE: Duration = Duration::from_secs(60);

pub(crate) const CC: Tool = Tool { what: "a C compiler", program: "cc", variable: "CC", patience: MINUTE };
pub(crate) const CXX: Tool =
    Tool { what: "a C++ compiler", program: "c++", variable: "CXX", patience: MINUTE };
pub(crate) const RUSTC: Tool =
    Tool { what: "a Rust compiler", program: "rustc", variable: "RUSTC", patience: MINUTE };
pub(crate) const CARGO: Tool =
    Tool { what: "Cargo", program: "cargo", variable: "CARGO", patience: Duration::from_secs(600) };

pub(crate) struct Ran {
    pub(crate) succeeded: bool,
    pub(crate) output: String,
    pub(crate) errors: String,
}

impl Tool {
    /// The variable may hold arguments too, as in `ccache gcc -m32`.
    pub(crate) fn command(&self, folder: &Path) -> Command {
        let named = std::env::var_os(self.variable).filter(|name| Path::new(name).is_file());
        let words = named.map_or_else(|| words_of(self.variable), |name| vec![name]);
        let mut command = Command::new(words.first().map_or(self.program.as_ref(), OsString::as_os_str));
        command.args(words.iter().skip(1)).current_dir(folder).env("LC_ALL", "C");
        command
    }

    pub(crate) fn run(&self, command: &mut Command) -> Result<Ran, String> {
        let program = command.get_program().to_string_lossy().into_owned();
        run(command, self.patience).map_err(|error| match error.kind() {
            ErrorKind::NotFound => format!(
                "it needs {}, and `{program}` was not found: install one, or name it in {}",
                self.what, self.variable
            ),
            _ => format!("cannot run `{program}`: {error}"),
        })
    }
}

pub(super) fn words_of(variable: &str) -> Vec<OsString> {
    std::env::var(variable).unwrap_or_default().split_whitespace().map(OsString::from).collect()
}

/// Output goes to files, so that nothing waits on a pipe that a grandchild holds open.
pub(super) fn run(command: &mut Command, patience: Duration) -> std::io::Result<Ran> {
    let (output, errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
    let mut child =
        command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(errors.try_clone()?).spawn()?;
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        }
        if start.elapsed() > patience {
            child.kill()?;
            child.wait()?;
            let why = format!("it did not finish in {} s", patience.as_secs());
            return Err(std::io::Error::new(ErrorKind::TimedOut, why));
        }
        std::thread::sleep(Duration::from_millis(3));
    };
    let text = |mut file: std::fs::File| {
        let mut bytes = Vec::new();
        file.rewind()?;
        file.read_to_end(&mut bytes).map(|_| String::from_utf8_lossy(&bytes).into_owned())
    };
    Ok(Ran { succeeded: status.success(), output: text(output)?, errors: text(errors)? })
}

pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), String> {
    let folder = path.parent().map_or(Ok(()), std::fs::create_dir_all);
    folder
        .and_then(|()| std::fs::write(path, contents))
        .map_err(|error| format!("cannot write {}: {error}", path.display()))
}

pub(crate) fn read(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_compiler_is_named_with_the_remedy() {
        let tool = Tool { program: "no-such-compiler", variable: "NO_SUCH_VARIABLE", ..CC };
        let why = tool.run(&mut tool.command(Path::new("."))).err().unwrap();
        assert_eq!(
            why,
            "it needs a C compiler, and `no-such-compiler` was not found: install one, or name it in NO_SUCH_VARIABLE"
        );
    }
}
