//! Tells, without running anything, whether a folder seems to define a type of number.

use std::path::Path;

use super::walk;
use crate::hosts;

const MOST_BYTES: u64 = 1 << 20;

/// Whether one of its files defines a sum and a product.
pub(crate) fn defines_a_number(folder: &Path) -> bool {
    let is_wanted = |path: &Path, is_folder| is_folder || hosts::language_of(path).is_some();
    let defines = |path: &Path| {
        let language = hosts::language_of(path)
            .filter(|_| path.metadata().is_ok_and(|found| found.len() <= MOST_BYTES))?;
        let names = language.glance(&language.source(path).ok()?);
        let has = |words: &[&str]| names.iter().any(|name| words.contains(&name.trim_matches('_')));
        Some(has(&["add", "plus"]) && has(&["mul", "multiply", "times"]))
    };
    walk::files(folder, &is_wanted).is_ok_and(|files| files.iter().any(|path| defines(path) == Some(true)))
}
