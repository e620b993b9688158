//! Turns code as it is into subjects.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use porism_laws::__private::{Op, Unchecked};
use porism_laws::{Error, Subject};

use crate::process::protocol;

/// What the command line says of the search.
#[expect(dead_code)]
pub(crate) struct Options<'a> {
    /// Only the functions whose name contains one of these, if there are any.
    pub(crate) functions: &'a [String],
    /// What the user says that some functions are.
    pub(crate) readings: &'a [(String, Op)],
    /// Of one call.
    pub(crate) timeout: Duration,
    pub(crate) jobs: usize,
    pub(crate) interrupted: &'a AtomicBool,
    /// Told of each file as it is opened, with its number and how many there are.
    pub(crate) progress: &'a (dyn Fn(&Path, usize, usize) + Sync),
}

#[derive(Default)]
pub(crate) struct Discovered {
    pub(crate) subjects: Vec<Subject>,
    pub(crate) unchecked: Vec<Unchecked>,
    pub(crate) notes: Vec<String>,
}

pub(crate) fn discover(paths: &[PathBuf], options: &Options<'_>) -> Result<Discovered, Error> {
    let mut found = Discovered::default();
    for file in paths {
        let (name, command) = (file.display().to_string(), interpreter_for(file)?);
        found.subjects.extend(protocol::subjects(&name, command, options.timeout, options.interrupted)?);
    }
    Ok(found)
}

fn interpreter_for(file: &Path) -> Result<Vec<OsString>, Error> {
    let name = file.display();
    match std::fs::metadata(file) {
        Ok(found) if found.is_dir() => {
            return Err(Error::new(format!("{name} is a folder. Name a file in it")));
        }
        Err(error) => {
            return Err(Error::new(format!("cannot read {name}: {error}. A command goes after `--`")));
        }
        Ok(_) => {}
    }
    let words: &[&str] = match file.extension().and_then(OsStr::to_str).map(str::to_lowercase).as_deref() {
        Some("py") => &["python3", "-c", include_str!("script/python.py")],
        Some("js" | "mjs" | "cjs") => &["node", "-e", include_str!("script/javascript.cjs"), "--"],
        _ => {
            let help = "a program that speaks the protocol goes after `--`";
            return Err(Error::new(format!("{name} is not a .py, .js, .mjs or .cjs file; {help}")));
        }
    };
    Ok(words.iter().map(Into::into).chain([file.into()]).collect())
}
