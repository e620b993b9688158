//! How a process is started, and the ways in which it may fail to speak.

use std::ffi::OsString;
use std::path::PathBuf;

pub(super) const LONGEST_LINE: usize = 1 << 20;

pub(super) const LARGE_STACK_KIB: u64 = 1 << 18;

/// How to start a process.
#[derive(Clone, Default)]
pub(crate) struct Launch {
    pub(crate) command: Vec<OsString>,
    pub(crate) environment: Vec<(OsString, OsString)>,
    /// Its working folder, if not ours.
    pub(crate) folder: Option<PathBuf>,
}

impl Launch {
    pub(super) fn with_large_stack(&self) -> Self {
        let script = format!("ulimit -s {LARGE_STACK_KIB} 2>/dev/null || ulimit -s hard; exec \"$@\"");
        let shell = ["/bin/sh", "-c", &script, "sh"].map(OsString::from);
        Self { command: [&shell[..], &self.command].concat(), ..self.clone() }
    }
}

/// The start of some text, quoted.
pub(crate) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(80).collect();
    format!("`{start}{}`", if start.len() < text.len() { "…" } else { "" })
}

/// Why there is no line.
pub(crate) enum Silence {
    Timeout,
    Cancelled,
    /// The process is gone, or has closed its output: how.
    Ended(String),
    Flood,
}

impl Silence {
    pub(crate) fn flood() -> String {
        format!("floods its output: a line is too long, at over {} MiB with no end", LONGEST_LINE >> 20)
    }

    pub(super) fn unflushed() -> String {
        "does not flush: its reply came only when its stdin was closed. Flush stdout after each reply".into()
    }
}
