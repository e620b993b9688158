//! Crates come through the user's own Cargo, from its registry or from a folder.

use std::path::Path;

use serde_json::Value as Json;

use super::items::{Items, list, text};
use super::project::{Project, cargo};
use super::scripts::MainRs;
use super::{doors, shim, types};
use crate::hosts::compiled::toolchain;
use crate::package::registry::{Package, Registry};
use crate::package::tools::{self, NO_NETWORK, NO_PACKAGE, NO_VERSION};

const CAUSES: [(&str, &str); 4] = [
    ("could not compile|could not document|failed to run custom build|requires rustc", "it does not build"),
    (
        "Could not resolve|Couldn't resolve|Failed to connect|Couldn't connect|spurious network|offline mode|--offline",
        NO_NETWORK,
    ),
    ("no matching package", NO_PACKAGE),
    ("failed to select a version", NO_VERSION),
];

const EMPTY: [(&str, &str); 1] = [("main.rs", "fn main() {}")];

pub(in crate::package) struct Crates;

/// The newest version that the project at hand has locked.
fn version_at_hand(name: &str) -> Option<String> {
    let lock = std::env::current_dir()
        .ok()?
        .ancestors()
        .find_map(|folder| std::fs::read_to_string(folder.join("Cargo.lock")).ok())?;
    let head = format!("\nname = \"{name}\"\nversion = \"");
    let (version, rest) = lock.rsplit_once(&head)?.1.split_once('"')?;
    rest.starts_with("\nsource = \"registry+").then(|| version.into())
}

/// `1` of 1.2.3, and `0.4` of 0.4.3.
fn series(version: &str) -> String {
    version.split('.').take(if version.starts_with("0.") { 2 } else { 1 }).collect::<Vec<_>>().join(".")
}

impl Registry for Crates {
    fn prefix(&self) -> &'static str {
        "crate"
    }

    fn install(&self, name: &str, version: Option<&str>) -> Result<Package, String> {
        let version = version.map(String::from).or_else(|| version_at_hand(name));
        let project = |wanted: &str| Project {
            name: name.into(),
            source: format!("\"{wanted}\""),
            lock: String::new(),
        };
        let (home, version) = tools::installed("crate", name, version.as_deref(), |folder| {
            let exact = project(&version.as_ref().map_or("*".into(), |version| format!("={version}")));
            exact.write(folder, "porism-items", &EMPTY)?;
            let described = exact.describe(folder).or_else(|said| {
                // A version that was yanked can be had only by changing a lock file.
                let version = version.as_ref().filter(|_| said.contains("yanked")).ok_or(&said)?;
                project(&series(version)).write(folder, "porism-items", &EMPTY)?;
                cargo(folder, "generate-lockfile", &[], &[])?;
                cargo(
                    folder,
                    "update",
                    &[&format!("{name}@{}", series(version)), "--precise", version],
                    &[],
                )?;
                exact.describe(folder)
            });
            let wanted =
                version.as_ref().map_or(format!("crate:{name}"), |version| format!("crate:{name}@{version}"));
            described.map_err(|said| tools::explained(&wanted, &said, &CAUSES))
        })?;
        package(format!("crate:{name}@{version}"), project(&format!("={version}")), &home, true)
    }

    fn manifests(&self) -> &'static [&'static str] {
        &["Cargo.toml"]
    }

    fn open(&self, folder: &Path) -> Result<Package, String> {
        let title = folder.display().to_string();
        let explained = |said: String| tools::explained(&title, &said, &CAUSES);
        let whole = folder.canonicalize().map_err(|error| format!("cannot read {title}: {error}"))?;
        let all = cargo(&whole, "metadata", &["--no-deps", "--format-version=1"], &[]).map_err(explained)?;
        let all: Json = serde_json::from_str(&all).map_err(|error| error.to_string())?;
        let is_library = |package: &&Json| {
            let mut kinds = list(&package["targets"]).flat_map(|target| list(&target["kind"]));
            Path::new(text(&package["manifest_path"])).parent() == Some(&whole)
                && kinds.any(|kind| kind == "lib" || kind == "rlib")
        };
        let own = list(&all["packages"]).find(is_library).ok_or(format!("{title} is no library"))?;
        let lock = std::fs::read_to_string(Path::new(text(&all["workspace_root"])).join("Cargo.lock"))
            .unwrap_or_default();
        let source = format!("{{ path = {} }}", Json::from(whole.to_string_lossy()));
        let project = Project { name: text(&own["name"]).into(), source, lock };
        let home = tempfile::tempdir().map_err(|error| format!("cannot make a temporary folder: {error}"))?;
        project.write(home.path(), "porism-items", &EMPTY)?;
        project.describe(home.path()).map_err(explained)?;
        package(title, project, home.path(), false)
    }
}

/// `home` has what `Project::describe` leaves.
fn package(title: String, mut project: Project, home: &Path, is_kept: bool) -> Result<Package, String> {
    project.lock = toolchain::read(&home.join("Cargo.lock"))?;
    let json: Json = serde_json::from_str(&toolchain::read(&home.join("items.json"))?)
        .map_err(|error| format!("cannot read rustdoc's JSON: {error}"))?;
    let items = Items::new(&json);
    let numbers = types::numbers(&items);
    let built = shim::build(&project, is_kept.then_some(home), &numbers, doors::all(&items, &numbers));
    let (host, doors) = built.map_err(|why| format!("cannot audit {title}: {why}"))?;
    Ok(Package {
        title,
        host,
        doors,
        scripts: Box::new(MainRs { project }),
        has_numbers: false,
        is_interpreted: false,
    })
}
