//! What the hosts of interpreted languages share.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use porism_laws::Int;
use serde_json::Value as Json;

use super::language::Host;
use super::listing::Listing;
use super::session::Session;

/// The wire moves to descriptors 3 and 4, so the audited code reads nothing and cannot print into a reply.
const ASIDE: &str = r#"exec "$@" 3<&0 4>&1 </dev/null >/dev/null"#;

/// Writes a host's files to a new folder.
pub(super) fn host(
    files: &[(&str, &str)],
    command: impl FnOnce(&Path) -> Vec<OsString>,
) -> Result<Host, String> {
    let failed = |error| format!("cannot write to a temporary folder: {error}");
    let parent = std::env::temp_dir().canonicalize().map_err(failed)?;
    let folder = tempfile::Builder::new().prefix("porism-").tempdir_in(parent).map_err(failed)?;
    files
        .iter()
        .try_for_each(|(name, text)| std::fs::write(folder.path().join(name), text))
        .map_err(failed)?;
    let command =
        ["/bin/sh", "-c", ASIDE, "porism"].map(OsString::from).into_iter().chain(command(folder.path()));
    Ok(Host { command: command.collect(), environment: Vec::new(), folder, listing: Listing::default() })
}

/// Starts a host for the first time, and reads the listing that it then writes.
pub(super) fn first_run(host: &Host) -> Result<Json, String> {
    Session::start(host)?;
    let listing = std::fs::read(host.folder.path().join("listing.json")).ok();
    listing.and_then(|bytes| serde_json::from_slice(&bytes).ok()).ok_or("its host listed nothing".into())
}

pub(super) fn whole_path(path: &Path) -> Result<PathBuf, String> {
    path.canonicalize().map_err(|error| format!("cannot read {}: {error}", path.display()))
}

/// A file in UTF-8 or, after a mark that says so, UTF-16.
pub(super) fn read_text(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&rest.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    Ok(match &bytes[..] {
        [0xff, 0xfe, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8_lossy(rest).into(),
    })
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

pub(super) fn texts(list: &Json) -> Vec<String> {
    list.as_array().into_iter().flatten().filter_map(|text| text.as_str().map(String::from)).collect()
}

pub(super) fn constants(listing: &Json) -> Vec<(String, Int)> {
    let pairs = listing["constants"].as_array().into_iter().flatten();
    pairs.filter_map(|pair| Some((pair[0].as_str()?.into(), pair[1].as_str()?.parse().ok()?))).collect()
}
