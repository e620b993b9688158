//! Packages of PyPI, and their scripts in Python.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value as Json;

use super::registry::{Door, Line, Package, Registry, Scripts};
use super::tools::{self, NO_NETWORK, NO_PACKAGE, NO_VERSION};
use crate::hosts::{self, Type, Value};
use crate::process::Launch;

const CAUSES: [(&str, &str); 4] = [
    ("NewConnectionError|ProxyError|ConnectTimeoutError|Temporary failure in name resolution", NO_NETWORK),
    ("subprocess-exited-with-error|Failed building wheel|metadata-generation-failed", "its build failed"),
    ("from versions: none", NO_PACKAGE),
    ("No matching distribution", NO_VERSION),
];

/// Python refuses a decimal literal of over 4300 digits.
const LONGEST_DECIMAL_BITS: u64 = 14_000;

pub(super) struct Pypi;

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// The folder in which pip describes a distribution, and the version in its name.
fn record(home: &Path, name: &str) -> Option<(PathBuf, String)> {
    let plain = |name: &str| name.to_lowercase().replace(['-', '.'], "_");
    entries(home).into_iter().find_map(|path| {
        let (found, version) = path.file_name()?.to_str()?.strip_suffix(".dist-info")?.rsplit_once('-')?;
        (plain(found) == plain(name)).then(|| (path.clone(), version.into()))
    })
}

/// The modules that some paths begin with.
fn top_names<'p>(paths: impl Iterator<Item = &'p str>) -> Vec<String> {
    let is_code = |path: &&str| [".py", ".so"].iter().any(|ending| path.ends_with(ending));
    let mut names: Vec<_> = paths.filter(is_code).filter_map(|path| path.split(['/', '.']).next()).collect();
    names.retain(|name| {
        !name.is_empty() && !name.starts_with("test") && !["setup", "conftest", "docs"].contains(name)
    });
    names.sort_unstable();
    names.dedup();
    names.into_iter().map(String::from).collect()
}

impl Registry for Pypi {
    fn prefix(&self) -> &'static str {
        "pypi"
    }

    fn install(&self, name: &str, version: Option<&str>) -> Result<Package, String> {
        let python =
            |code: &str| tools::run(Command::new("python3").args(["-B", "-c", code, name]).current_dir("/"));
        let at_hand =
            || python("import sys, importlib.metadata as m; print(m.version(sys.argv[1]), end='')").ok();
        let version = version.map(String::from).or_else(at_hand);
        let wanted = version.as_ref().map_or(name.into(), |version| format!("{name}=={version}"));
        // Compiled modules serve one version of Python.
        let shelf = python("import sys; print('pypi-' + sys.implementation.cache_tag, end='')")?;
        let (home, version) = tools::installed(&shelf, name, version.as_deref(), |folder| {
            let mut pip = Command::new("python3");
            pip.args(["-m", "pip", "install", "--disable-pip-version-check", "--target"])
                .arg(folder)
                .arg(&wanted);
            tools::run(&mut pip)
                .map_err(|said| tools::explained(&format!("pypi:{wanted}"), &said, &CAUSES))?;
            Ok(record(folder, name).ok_or(format!("pip did not install {wanted}"))?.1)
        })?;
        let files =
            record(&home, name).and_then(|(path, _)| std::fs::read_to_string(path.join("RECORD")).ok());
        let names =
            top_names(files.iter().flat_map(|files| files.lines()).filter_map(|line| line.split(',').next()));
        package(format!("pypi:{name}@{version}"), names, home)
    }

    fn manifests(&self) -> &'static [&'static str] {
        &["pyproject.toml", "setup.py", "setup.cfg"]
    }

    fn open(&self, folder: &Path) -> Result<Package, String> {
        let whole = folder.canonicalize().map_err(|error| error.to_string())?;
        let home = Some(whole.join("src")).filter(|inner| inner.is_dir()).unwrap_or(whole);
        let (packages, files): (Vec<_>, Vec<_>) = entries(&home).into_iter().partition(|path| path.is_dir());
        let names = |paths: Vec<PathBuf>| {
            top_names(
                paths
                    .iter()
                    .filter(|path| path.is_file())
                    .filter_map(|path| path.strip_prefix(&home).ok()?.to_str()),
            )
        };
        let packages = names(packages.iter().map(|path| path.join("__init__.py")).collect());
        let names = if packages.is_empty() { names(files) } else { packages };
        package(folder.display().to_string(), names, home)
    }
}

fn package(title: String, names: Vec<String>, home: PathBuf) -> Result<Package, String> {
    let host = hosts::python_chains(Some(&home))?;
    let written = std::fs::write(host.folder.path().join("porism_survey.py"), include_str!("pypi/survey.py"));
    written.map_err(|error| error.to_string())?;
    let names = Value::List(names.into_iter().map(Value::Text).collect());
    let survey = tools::surveyed(&host, "__import__('porism_survey').survey", &[names]);
    let source = |door: &Door| {
        let parameters = tools::parameters(door, "*_rest");
        let function = format!("lambda {}: {}", parameters.join(", "), door.spell(&parameters));
        let lines = format!("{}\n_door = {function}", door.imports.concat());
        format!("(lambda scope: exec({}, scope) or scope['_door'])({{'IS_HOST': True}})", Json::from(lines))
    };
    let survey = survey.map_err(|why| format!("{title} does not load: {why}"))?;
    let doors = survey.as_array().into_iter().flatten().map(|entry| tools::door(entry, source)).collect();
    let scripts = Box::new(Python { environment: host.environment.clone() });
    Ok(Package { title, host, doors, scripts, has_numbers: false, is_interpreted: true })
}

struct Python {
    environment: Vec<(std::ffi::OsString, std::ffi::OsString)>,
}

impl Scripts for Python {
    fn literal(&self, value: &Value, _: Option<&Type>) -> String {
        let list = |items: &[Value]| {
            items.iter().map(|item| self.literal(item, None)).collect::<Vec<_>>().join(", ")
        };
        match value {
            Value::None => "None".into(),
            Value::Bool(truth) => if *truth { "True" } else { "False" }.into(),
            Value::Int(n, _) if n.bits() > LONGEST_DECIMAL_BITS => format!("{:#x}", n.to_bigint()),
            Value::Float(x) if !x.is_finite() => format!("float('{x}')"),
            Value::Text(text) => Json::from(text.as_str()).to_string(),
            Value::Bytes(bytes) => format!("bytes({bytes:?})"),
            Value::List(items) => format!("[{}]", list(items)),
            Value::Tuple(items) => format!("({}{})", list(items), if items.len() == 1 { "," } else { "" }),
            other => other.to_string(),
        }
    }

    fn item(&self, expression: &str, whole: &Value, index: usize) -> String {
        match whole {
            Value::Map(fields) => format!("{expression}[{}]", self.literal(&fields[index].0, None)),
            _ => format!("{expression}[{index}]"),
        }
    }

    fn program(&self, comment: &str, imports: &[String], lines: &[Line]) -> String {
        let statement = |line: &Line| match line {
            Line::Bind { variable, expression } => format!("{variable} = {expression}"),
            Line::Attempt { variable, expression } => {
                format!("try:\n    {variable} = {expression}\nexcept Exception:\n    raise SystemExit(0)")
            }
            Line::Equal { expression, expected } => format!("assert {expression} == {expected}"),
            Line::Differ(pairs) => {
                let differences: Vec<_> =
                    pairs.iter().map(|(got, wrong)| format!("{got} != {wrong}")).collect();
                format!("assert {}", differences.join(" or "))
            }
        };
        let head = [format!("# {comment}")].into_iter().chain(imports.iter().cloned()).chain([String::new()]);
        head.chain(lines.iter().map(statement)).map(|line| line + "\n").collect()
    }

    fn launches(&self, scripts: &[&str], scratch: &Path) -> Vec<Option<Launch>> {
        let launch = |path: PathBuf| Launch {
            command: vec!["python3".into(), path.into()],
            environment: self.environment.clone(),
            folder: Some(scratch.into()),
        };
        tools::saved(scripts, scratch, "py").map(|path| path.map(launch)).collect()
    }
}
