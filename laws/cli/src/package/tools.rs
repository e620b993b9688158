//! The cache, and the user's own tools that fill it and run scripts.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value as Json;

use super::registry::Door;
use crate::hosts::{Host, Need, Outcome, Parameter, Session, Type, Value, wire};
use crate::process::{Child, Launch, Silence};

const SURVEY_TIME: Duration = Duration::from_secs(300);

/// A folder of the cache.
pub(super) fn cache(registry: &str) -> Result<PathBuf, String> {
    let set = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let usual = || set("XDG_CACHE_HOME").or_else(|| Some(set("HOME")?.join(".cache")));
    let root = set("PORISM_CACHE").or_else(|| Some(usual()?.join("porism")));
    let folder = root.ok_or("there is no folder for the cache: set PORISM_CACHE")?.join(registry);
    let made = std::fs::create_dir_all(&folder).and_then(|()| folder.canonicalize());
    made.map_err(|error| {
        format!("cannot make {}: {error}. PORISM_CACHE names another folder", folder.display())
    })
}

/// The folder of one version. `install` fills a new folder and tells which version it got; only a whole
/// installation is given its name.
pub(super) fn installed(
    registry: &str,
    name: &str,
    version: Option<&str>,
    install: impl FnOnce(&Path) -> Result<String, String>,
) -> Result<(PathBuf, String), String> {
    let cache = cache(registry)?;
    let home = |version: &str| cache.join(format!("{name}@{version}").replace('/', "+"));
    if let Some(version) = version.filter(|version| home(version).is_dir()) {
        return Ok((home(version), version.into()));
    }
    let failed = |error| format!("cannot write to {}: {error}", cache.display());
    let draft = tempfile::tempdir_in(&cache).map_err(failed)?;
    let version = install(draft.path())?;
    match std::fs::rename(draft.path(), home(&version)) {
        Err(error) if !home(&version).is_dir() => Err(failed(error)),
        _ => Ok((home(&version), version)),
    }
}

/// What a tool printed. If it failed, all that it said.
pub(super) fn run(command: &mut Command) -> Result<String, String> {
    let tool = command.get_program().to_string_lossy().into_owned();
    let output = command.stdin(Stdio::null()).output();
    let output = output
        .map_err(|error| format!("cannot run `{tool}` ({error}). Is it installed, and on the PATH?"))?;
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if output.status.success() { Ok(out) } else { Err(format!("{out}\n{errors}").trim().into()) }
}

/// Names the first cause whose signs, divided by bars, are in a tool's complaint, and quotes the end of that.
pub(super) fn explained(what: &str, complaint: &str, causes: &[(&str, &str)]) -> String {
    let found = causes.iter().find(|(signs, _)| signs.split('|').any(|sign| complaint.contains(sign)));
    let lines: Vec<_> =
        complaint.lines().filter(|line| !line.trim().is_empty() && !line.contains("notice")).collect();
    let quoted: String =
        lines[lines.len().saturating_sub(6)..].iter().map(|line| format!("\n    {line:.200}")).collect();
    format!("cannot install {what}: {}{quoted}", found.map_or("the installation failed", |(_, cause)| cause))
}

pub(super) const NO_NETWORK: &str = "the registry cannot be reached";
pub(super) const NO_PACKAGE: &str = "there is no such package";
pub(super) const NO_VERSION: &str = "there is no such version";

/// A file for each script.
pub(super) fn saved(scripts: &[&str], folder: &Path, ending: &str) -> impl Iterator<Item = Option<PathBuf>> {
    scripts.iter().enumerate().map(move |(place, script)| {
        let path = folder.join(format!("script{place}.{ending}"));
        std::fs::write(&path, script).ok().map(|()| path)
    })
}

/// Whether a command starts, and then fails or has not ended in time.
pub(super) fn fails(mut launch: Launch, timeout: Duration) -> bool {
    let report = ["/bin/sh", "-c", r#""$@" </dev/null >&2; echo $?"#, "porism"];
    launch.command.splice(..0, report.map(Into::into));
    Child::spawn(&launch).is_ok_and(|mut child| match child.read_line(Instant::now() + timeout, &|| false) {
        Ok(status) => !["0", "126", "127"].contains(&&*status),
        Err(silence) => matches!(silence, Silence::Timeout),
    })
}

/// Has the host of an interpreted language call a function that writes `doors.json` in its folder.
pub(super) fn surveyed(host: &Host, function: &str, arguments: &[Value]) -> Result<Json, String> {
    let line = wire::call(&wire::escape(function), arguments).replacen("call", "chain", 1);
    match Session::start(host)?.ask(&line, SURVEY_TIME) {
        Some(Outcome::Threw(thrown)) => Err(thrown.to_string()),
        None => Err("it hung or crashed while it was loaded".into()),
        Some(_) => {
            let text =
                std::fs::read(host.folder.path().join("doors.json")).map_err(|error| error.to_string())?;
            serde_json::from_slice(&text).map_err(|error| error.to_string())
        }
    }
}

/// A door as a survey describes it. `source` is that of a function with the same body as its spelling.
pub(super) fn door(entry: &Json, source: impl FnOnce(&Door) -> String) -> Door {
    let text = |field: &str| entry[field].as_str().unwrap_or_default().to_string();
    let own = |field: &str| entry[field].as_str().map(|name| Type::Other(name.into()));
    let receiver =
        own("receiver").map(|declared| Parameter { declared: Some(declared), ..Parameter::default() });
    let parameter = |name: &Json| {
        let name = name.as_str().unwrap_or_default();
        let need = match name.chars().last() {
            Some('*') => Need::Variadic,
            Some('?') => Need::Optional(String::new()),
            _ => Need::Required,
        };
        Parameter { name: name.trim_end_matches(['*', '?']).into(), need, declared: None }
    };
    let door = Door {
        key: String::new(),
        name: text("name"),
        word: text("word"),
        spelling: text("spelling"),
        imports: entry["import"].as_str().map(String::from).into_iter().collect(),
        parameters: receiver
            .into_iter()
            .chain(entry["parameters"].as_array().into_iter().flatten().map(parameter))
            .collect(),
        result: own("result"),
        doc: text("doc"),
    };
    Door { key: wire::escape(&source(&door)), ..door }
}

/// The parameters of a function whose body is a door's spelling.
pub(super) fn parameters(door: &Door, rest: &str) -> Vec<String> {
    let named = (0..10).take_while(|place| door.spelling.contains(&format!("${place}")));
    named.map(|place| format!("_{place}")).chain([rest.to_string()]).collect()
}
