//! What a language provides.

use std::ffi::OsString;
use std::path::Path;

use tempfile::TempDir;

use super::listing::Listing;
use crate::process::Launch;

/// Errors are whole sentences for the user: a missing tool, a syntax error with its line.
pub(crate) trait Language: Sync {
    /// As people write it: `Python`, `C++`.
    fn name(&self) -> &'static str;

    /// Without the dot.
    fn extensions(&self) -> &'static [&'static str];

    /// The program text of a file, which for a notebook is its code cells.
    fn source(&self, path: &Path) -> Result<String, String> {
        let bytes =
            std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The names of the functions that a text seems to define. It runs nothing and is cheap, so it may err.
    fn glance(&self, source: &str) -> Vec<String>;

    /// Compiles or loads the file, and lists it. This runs the file's own code.
    fn load(&self, path: &Path) -> Result<Host, String>;
}

/// Loaded code. Each process started from `command` loads it afresh, and then speaks the [wire](super::wire).
#[derive(Debug)]
pub(crate) struct Host {
    pub(crate) command: Vec<OsString>,
    pub(crate) environment: Vec<(OsString, OsString)>,
    /// Holds the host's own files, and is the working folder of its processes.
    pub(crate) folder: TempDir,
    pub(crate) listing: Listing,
}

impl Host {
    pub(crate) fn launch(&self) -> Launch {
        let folder = Some(self.folder.path().into());
        Launch { command: self.command.clone(), environment: self.environment.clone(), folder }
    }
}
