//! A file that needs the rest of its Cargo package. The package is mirrored by links, as a program.

use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use super::builder::{PROFILE, cargo_error};
use crate::hosts::compiled::toolchain::{self, CARGO};

pub(super) struct Package {
    pub(super) folder: PathBuf,
    /// The root of the crate that the file is in.
    pub(super) root: PathBuf,
    metadata: Json,
    lock: PathBuf,
}

fn list(json: &Json) -> impl Iterator<Item = &Json> {
    json.as_array().into_iter().flatten()
}

fn path(json: &Json) -> &Path {
    Path::new(json.as_str().unwrap_or_default())
}

fn is_library(target: &Json) -> bool {
    list(&target["kind"]).any(|kind| kind.as_str().is_some_and(|kind| kind.ends_with("lib")))
}

impl Package {
    pub(super) fn around(file: &Path) -> Result<Option<Self>, String> {
        let Some(folder) = file.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file()) else {
            return Ok(None);
        };
        let ran = CARGO.run(CARGO.command(folder).args([
            "metadata",
            "--no-deps",
            "--offline",
            "--format-version=1",
        ]))?;
        let all: Json = serde_json::from_str(&ran.output).map_err(|_| cargo_error(&ran))?;
        let Some(metadata) =
            list(&all["packages"]).find(|package| path(&package["manifest_path"]).parent() == Some(folder))
        else {
            return Ok(None);
        };
        let holds = |target: &&Json| {
            let root = path(&target["src_path"]);
            root == file
                || (!root.ends_with("build.rs") && root.parent().is_some_and(|above| file.starts_with(above)))
        };
        let nearness = |target: &&Json| {
            let root = path(&target["src_path"]);
            (root == file, root.components().count(), is_library(target))
        };
        Ok(list(&metadata["targets"]).filter(holds).max_by_key(nearness).map(|target| Self {
            folder: folder.into(),
            root: path(&target["src_path"]).into(),
            metadata: metadata.clone(),
            lock: path(&all["workspace_root"]).join("Cargo.lock"),
        }))
    }

    /// Makes `mirror` a package of this `name`, which lacks only the root and `file`.
    pub(super) fn mirror(&self, mirror: &Path, file: &Path, name: &str) -> Result<(), String> {
        link(&self.folder, mirror, &[file, &self.root])
            .map_err(|error| format!("cannot mirror its package: {error}"))?;
        if let Ok(lock) = std::fs::read(&self.lock) {
            toolchain::write(&mirror.join("Cargo.lock"), lock)?;
        }
        toolchain::write(&mirror.join("Cargo.toml"), self.manifest(name))
    }

    /// JSON spells a text and a list as TOML does.
    fn manifest(&self, name: &str) -> String {
        let package = &self.metadata;
        let relative =
            |file: &Path| Json::from(file.strip_prefix(&self.folder).unwrap_or(file).to_string_lossy());
        let script = list(&package["targets"]).find(|target| target["kind"][0] == "custom-build");
        let mut text = format!(
            "[package]\nname = \"{name}\"\nversion = {}\nedition = {}\nbuild = {}\n\
             autolib = false\nautobins = false\nautoexamples = false\nautotests = false\nautobenches = false\n\
             [[bin]]\nname = \"{name}\"\npath = {}\n[features]\n",
            package["version"],
            package["edition"],
            script.map_or(false.into(), |script| relative(path(&script["src_path"]))),
            relative(&self.root),
        );
        for (feature, needs) in package["features"].as_object().into_iter().flatten() {
            text += &format!("\"{feature}\" = {needs}\n");
        }
        if list(&package["targets"])
            .any(|target| is_library(target) && path(&target["src_path"]) != self.root)
        {
            text += &format!(
                "[dependencies.{}]\npath = {}\n",
                package["name"],
                Json::from(self.folder.to_string_lossy())
            );
        }
        for needed in list(&package["dependencies"]).filter(|needed| needed["kind"] != "dev") {
            let platform = if needed["target"].is_null() {
                String::new()
            } else {
                format!("target.{}.", needed["target"])
            };
            let kind = if needed["kind"] == "build" { "build-" } else { "" };
            let key = if needed["rename"].is_null() { &needed["name"] } else { &needed["rename"] };
            text += &format!("[{platform}{kind}dependencies.{key}]\n");
            let fields =
                [("version", "req"), ("path", "path"), ("features", "features"), ("optional", "optional")];
            let renamed = Some(("package", "name")).filter(|_| !needed["rename"].is_null());
            for (field, from) in
                fields.into_iter().chain([("default-features", "uses_default_features")]).chain(renamed)
            {
                if !needed[from].is_null() && needed[from] != "*" {
                    text += &format!("{field} = {}\n", needed[from]);
                }
            }
            match needed["source"].as_str().and_then(|source| source.strip_prefix("git+")) {
                Some(address) => {
                    let (address, choice) = address.split_once('?').unwrap_or((address, ""));
                    text += &format!("git = \"{address}\"\n");
                    text.extend(choice.split_once('=').map(|(key, value)| format!("{key} = \"{value}\"\n")));
                }
                None if needed["req"] == "*" && needed["path"].is_null() => text += "version = \"*\"\n",
                None => {}
            }
        }
        text + PROFILE
    }
}

/// Links to all that is in a folder, but makes real folders on the way to the files that are left out.
fn link(folder: &Path, mirror: &Path, left_out: &[&Path]) -> std::io::Result<()> {
    std::fs::create_dir_all(mirror)?;
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (from, to) = (entry.path(), mirror.join(entry.file_name()));
        if left_out.contains(&from.as_path()) || from.ends_with("Cargo.toml") || from.ends_with("Cargo.lock")
        {
            continue;
        } else if left_out.iter().any(|file| file.starts_with(&from)) {
            link(&from, &to, left_out)?;
        } else {
            #[cfg(unix)]
            std::os::unix::fs::symlink(from, to)?;
        }
    }
    Ok(())
}
