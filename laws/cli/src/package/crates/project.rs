//! A Cargo package that depends on the audited crate. The shim is built as one, and so is each script.

use std::path::Path;

use serde_json::Value as Json;

use super::items::{list, text};
use crate::hosts::compiled::rust::builder::{self, Complaints, PROFILE};
use crate::hosts::compiled::toolchain::{self, CARGO, Ran};

/// A script may use these too, if the crate does.
const TRAITS: [(&str, &str); 2] = [("num-traits", "0.2"), ("num-integer", "0.1")];

#[derive(Clone)]
pub(super) struct Project {
    pub(super) name: String,
    /// As a manifest has it: `"=1.2.3"` or `{ path = "…" }`.
    pub(super) source: String,
    pub(super) lock: String,
}

/// The user's settings are those of the working folder. An error is all that Cargo said.
pub(super) fn cargo(folder: &Path, verb: &str, arguments: &[&str], after: &[&str]) -> Result<String, String> {
    let mut command = CARGO.command(Path::new("."));
    command.arg(verb).arg("--manifest-path").arg(folder.join("Cargo.toml")).args(arguments);
    if verb == "rustdoc" {
        // Only this lets a stable rustdoc write JSON.
        command
            .env("RUSTC_BOOTSTRAP", "1")
            .arg("--target-dir")
            .arg(folder.join("target"))
            .arg("--")
            .args(after);
    }
    let Ran { succeeded, output, errors } = CARGO.run(&mut command)?;
    if succeeded { Ok(output) } else { Err(errors) }
}

impl Project {
    pub(super) fn write(&self, folder: &Path, package: &str, files: &[(&str, &str)]) -> Result<(), String> {
        let others = TRAITS.iter().filter(|(name, series)| {
            *name != self.name && self.lock.contains(&format!("name = \"{name}\"\nversion = \"{series}."))
        });
        let others: String = others.map(|(name, series)| format!("{name} = \"{series}\"\n")).collect();
        // A shim is long and simple, so to optimise it would cost more than it saves.
        let manifest = format!(
            "[package]\nname = \"{package}\"\nversion = \"0.0.0\"\nedition = \"2021\"\n[dependencies]\n{} = {}\n{others}\
             {PROFILE}[profile.dev.package.{package}]\nopt-level = 0\n",
            self.name, self.source
        );
        toolchain::write(&folder.join("Cargo.toml"), manifest)?;
        if !self.lock.is_empty() {
            toolchain::write(&folder.join("Cargo.lock"), &self.lock)?;
        }
        files.iter().try_for_each(|(name, text)| toolchain::write(&folder.join("src").join(name), text))
    }

    /// Leaves the package's version, lock file and rustdoc's JSON in a folder that `write` has filled.
    pub(super) fn describe(&self, folder: &Path) -> Result<String, String> {
        let all: Json = serde_json::from_str(&cargo(folder, "metadata", &["--format-version=1"], &[])?)
            .map_err(|error| error.to_string())?;
        let root = list(&all["resolve"]["nodes"]).find(|node| node["id"] == all["resolve"]["root"]);
        let direct: Vec<_> = root.iter().flat_map(|root| list(&root["dependencies"])).collect();
        let package = list(&all["packages"])
            .find(|package| direct.contains(&&package["id"]) && package["name"] == self.name.as_str());
        let package = package.ok_or("it is no library")?;
        let flags = ["-Zunstable-options", "--output-format=json", "--cap-lints=allow"];
        cargo(folder, "rustdoc", &["--quiet", "--lib", "--package", text(&package["id"])], &flags)?;
        let mut written =
            folder.join("target/doc").read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let json = written
            .find(|path| path.extension().is_some_and(|end| end == "json"))
            .ok_or("rustdoc wrote nothing")?;
        std::fs::rename(json, folder.join("items.json"))
            .and_then(|()| std::fs::remove_dir_all(folder.join("target")))
            .map_err(|error| error.to_string())?;
        Ok(text(&package["version"]).into())
    }

    /// Makes `program` of the files, unless there are complaints.
    pub(super) fn build(&self, files: &[(&str, &str)], program: &Path) -> Result<Complaints, String> {
        let folder =
            tempfile::tempdir().map_err(|error| format!("cannot make a temporary folder: {error}"))?;
        let package = builder::package_name(folder.path());
        self.write(&folder.path().join("source"), &package, files)?;
        let here = std::env::current_dir().map_err(|error| error.to_string())?;
        builder::by_cargo(folder.path(), &package, &here, program)
    }
}
