//! The source files of a folder that are worth reading.

use std::fs;
use std::path::{Path, PathBuf};

use porism_laws::Error;

use super::vocabulary;

/// A folder with more entries than this is refused: it is likelier a home or a disk than a project.
const MOST_ENTRIES: usize = 200_000;

/// Folders of other people's code, of generated code and of tests.
const FOREIGN: &str = "node_modules bower_components vendor vendored third_party thirdparty 3rdparty external extern
    deps site-packages dist-packages venv __pycache__ target build dist out coverage test tests testing __tests__
    spec specs benches benchmarks fixtures";

/// Files that do things when they are run.
const SCRIPTS: &str = "setup conftest noxfile fabfile manage __main__ build gulpfile gruntfile";

/// The files under `folder` for which `is_wanted` holds, in order. Links and hidden entries are not followed.
pub(super) fn files(folder: &Path, is_wanted: &dyn Fn(&Path, bool) -> bool) -> Result<Vec<PathBuf>, Error> {
    let (mut found, mut folders, mut seen) = (Vec::new(), vec![folder.to_owned()], 0);
    while let Some(current) = folders.pop() {
        let entries = match fs::read_dir(&current) {
            Ok(entries) => entries,
            Err(error) if current == folder => {
                return Err(Error::new(format!("cannot read {}: {error}", folder.display())));
            }
            Err(_) => continue,
        };
        for entry in entries.flatten() {
            seen += 1;
            if seen > MOST_ENTRIES {
                let folder = folder.display();
                return Err(Error::new(format!(
                    "{folder} holds more than {MOST_ENTRIES} files. Name the folders that have the arithmetic"
                )));
            }
            let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
            match entry.file_type() {
                _ if name.starts_with('.') => {}
                Ok(kind) if kind.is_dir() && !is_foreign(&path, &name) && is_wanted(&path, true) => {
                    folders.push(path);
                }
                Ok(kind) if kind.is_file() && is_wanted(&path, false) && !is_test_or_script(&name) => {
                    found.push(path);
                }
                _ => {}
            }
        }
    }
    found.sort();
    Ok(found.into_iter().map(|path| path.strip_prefix(".").map_or(path.clone(), Into::into)).collect())
}

fn is_foreign(path: &Path, name: &str) -> bool {
    FOREIGN.split_whitespace().any(|foreign| name.eq_ignore_ascii_case(foreign))
        || ["pyvenv.cfg", "CACHEDIR.TAG"].iter().any(|mark| path.join(mark).exists())
}

/// `primality_test.py` and `fermat_test.c` are tests of numbers, and not of code.
fn is_test_or_script(name: &str) -> bool {
    let parts: Vec<_> = name.split('.').collect();
    let words = vocabulary::split(parts[0]);
    let is_test = |word: &String| word == "test" || word == "tests";
    let is_of_numbers = ["primality", "fermat", "rabin", "lehmer", "strassen"];
    let is_of_numbers = words.iter().any(|word| is_of_numbers.contains(&word.as_str()));
    SCRIPTS.split_whitespace().any(|script| parts[0].eq_ignore_ascii_case(script))
        || parts[1..].iter().any(|part| ["test", "spec", "min", "bundle", "config", "d"].contains(part))
        || words.first().is_some_and(is_test)
        || words.last().is_some_and(is_test) && !is_of_numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_scripts_and_vendored_code_are_left_out() {
        let folder = tempfile::tempdir().unwrap();
        let kept = ["a/b/gcd.py", "contest.py", "primality_test.py"];
        let left = ["node_modules/x.js", "tests/a.py", ".git/a.py", "my-env/pyvenv.cfg", "my-env/a.py"];
        let scripts = ["setup.py", "test_gcd.py", "gcd_test.c", "gcd.spec.ts", "gcd.d.ts", "lib.min.js"];
        for name in [&kept[..], &left, &scripts].concat() {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
        }
        std::os::unix::fs::symlink(folder.path(), folder.path().join("circle")).unwrap();
        assert_eq!(files(folder.path(), &|_, _| true).unwrap(), kept.map(|name| folder.path().join(name)));
    }
}
