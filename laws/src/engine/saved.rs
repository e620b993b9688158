//! Saved counterexamples: a text file for each law, to which lines are only ever added.
//!
//! After the header, each line is one case: its numbers in the order of the law's inputs, a list in brackets, and
//! perhaps a comment after `#`.

use std::fs::{self, OpenOptions};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::Error;
use crate::inputs::{Case, Value};

const HEADER: &str = "porism counterexamples, format ";
const FORMAT: &str = "1";

pub fn named_folder() -> Option<PathBuf> {
    std::env::var_os("PORISM_SAVED").filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

/// `PORISM_SAVED`, or else `fixtures/counterexamples` in the workspace whose tests are running.
pub(crate) fn usual_folder() -> Option<PathBuf> {
    named_folder().or_else(|| {
        let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
        let workspace =
            package.ancestors().find(|folder| folder.join("Cargo.lock").exists()).unwrap_or(&package);
        Some(workspace.join("fixtures").join("counterexamples"))
    })
}

fn path(folder: &Path, id: &str) -> PathBuf {
    folder.join(format!("{}.txt", id.replace("::", ".")))
}

pub(super) fn load(folder: &Path, id: &str) -> Result<Vec<Case>, Error> {
    let path = path(folder, id);
    match fs::read(&path) {
        Ok(bytes) => parse(&String::from_utf8_lossy(&bytes))
            .map_err(|why| Error::new(format!("{}: {why}", path.display()))),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(Vec::new())
        }
        Err(error) => Err(Error::new(format!("cannot read {}: {error}", path.display()))),
    }
}

fn parse(text: &str) -> Result<Vec<Case>, String> {
    let lines =
        text.trim_start_matches('\u{feff}').lines().map(|line| line.split('#').next().unwrap_or("").trim());
    let (mut cases, mut has_header) = (Vec::new(), false);
    for (number, line) in (1..).zip(lines).filter(|(_, line)| !line.is_empty()) {
        // The header comes again where two processes began the file at once, or two branches were merged.
        match line.strip_prefix(HEADER) {
            Some(FORMAT) => has_header = true,
            Some(other) => {
                return Err(format!("format {other} needs a newer Porism; this one reads format {FORMAT}"));
            }
            None if has_header => {
                cases.push(parse_case(line).map_err(|why| format!("line {number}: {why}"))?)
            }
            None => return Err(format!("the first line should be `{HEADER}{FORMAT}`")),
        }
    }
    Ok(cases)
}

fn parse_case(line: &str) -> Result<Case, Error> {
    let (mut case, mut list) = (Vec::new(), None);
    for word in line.replace('[', " [ ").replace(']', " ] ").split_whitespace() {
        match (word, &mut list) {
            ("[", None) => list = Some(Vec::new()),
            ("]", Some(_)) => case.extend(list.take().map(Value::List)),
            (_, Some(items)) => items.push(word.parse()?),
            (_, None) => case.push(Value::Int(word.parse()?)),
        }
    }
    list.map_or(Ok(case), |_| Err(Error::new("a list is not closed")))
}

pub(super) fn add(folder: &Path, id: &str, case: &Case, comment: &str) -> Result<(), Error> {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _guard = ONE_AT_A_TIME.lock();
    if case.is_empty() || load(folder, id)?.contains(case) {
        return Ok(());
    }
    let words = case.iter().map(|value| match value {
        Value::Int(n) => n.to_string(),
        Value::List(items) => format!("{items:?}").replace(',', ""),
    });
    let path = path(folder, id);
    let start = match fs::read(&path).unwrap_or_default().last() {
        None => format!(
            "{HEADER}{FORMAT}\n# Cases that once broke {id}. They run first; keep this file in version control.\n"
        ),
        Some(b'\n') => String::new(),
        Some(_) => "\n".into(),
    };
    let text = format!("{start}{}  # {}\n", words.collect::<Vec<_>>().join(" "), comment.escape_debug());
    fs::create_dir_all(folder)
        .and_then(|()| OpenOptions::new().create(true).append(true).open(&path)?.write_all(text.as_bytes()))
        .map_err(|error| Error::new(format!("cannot save the counterexample in {}: {error}", path.display())))
}
