//! Packages of npm, and their scripts in CommonJS.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value as Json;

use super::registry::{Door, Line, Package, Registry, Scripts};
use super::tools::{self, NO_NETWORK, NO_PACKAGE, NO_VERSION};
use crate::hosts::{self, Held, Type, Value};
use crate::process::Launch;

const MOST_ENTRIES: usize = 40;

const CAUSES: [(&str, &str); 3] = [
    ("ETARGET|ENOVERSIONS", NO_VERSION),
    ("E404", NO_PACKAGE),
    ("ENOTFOUND|ECONNREFUSED|ECONNRESET|EAI_AGAIN|ETIMEDOUT|ENETUNREACH|ENOTCACHED", NO_NETWORK),
];

pub(super) struct Npm;

fn manifest(folder: &Path) -> Option<Json> {
    serde_json::from_slice(&std::fs::read(folder.join("package.json")).ok()?).ok()
}

fn version_under(folder: &Path, name: &str) -> Option<String> {
    Some(manifest(&folder.join("node_modules").join(name))?["version"].as_str()?.into())
}

/// The version that a project has installed, or else locked.
fn version_at_hand(name: &str) -> Option<String> {
    std::env::current_dir().ok()?.ancestors().find_map(|folder| {
        version_under(folder, name).or_else(|| {
            let lock: Json =
                serde_json::from_slice(&std::fs::read(folder.join("package-lock.json")).ok()?).ok()?;
            Some(lock["packages"][format!("node_modules/{name}")]["version"].as_str()?.into())
        })
    })
}

impl Registry for Npm {
    fn prefix(&self) -> &'static str {
        "npm"
    }

    fn install(&self, name: &str, version: Option<&str>) -> Result<Package, String> {
        let version = version.map(String::from).or_else(|| version_at_hand(name));
        let wanted = format!("{name}@{}", version.as_deref().unwrap_or("latest"));
        let (home, version) = tools::installed("npm", name, version.as_deref(), |folder| {
            let mut npm = Command::new("npm");
            npm.args(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix"])
                .arg(folder)
                .arg(&wanted);
            tools::run(&mut npm)
                .map_err(|said| tools::explained(&format!("npm:{wanted}"), &said, &CAUSES))?;
            version_under(folder, name).ok_or(format!("npm did not install {wanted}"))
        })?;
        package(format!("npm:{name}@{version}"), name, &home.join("node_modules").join(name), home.clone())
    }

    fn manifests(&self) -> &'static [&'static str] {
        &["package.json"]
    }

    fn open(&self, folder: &Path) -> Result<Package, String> {
        let whole = folder.canonicalize().map_err(|error| error.to_string())?;
        let manifest = manifest(folder).ok_or("its package.json cannot be read")?;
        package(
            folder.display().to_string(),
            manifest["name"].as_str().unwrap_or("project"),
            &whole,
            whole.clone(),
        )
    }
}

/// `home` is where scripts run: above the package's `node_modules`, or a project's own folder.
fn package(title: String, name: &str, folder: &Path, home: PathBuf) -> Result<Package, String> {
    let exports = manifest(folder).map(|mut manifest| manifest["exports"].take()).unwrap_or_default();
    let is_entry = |key: &&String| key.starts_with("./") && !key.contains('*') && !key.ends_with(".json");
    let subpaths =
        exports.as_object().into_iter().flat_map(|all| all.keys()).filter(is_entry).take(MOST_ENTRIES);
    // A project can require itself by name only if it says what it exports.
    let main = if home == folder && exports.is_null() { "./" } else { name };
    let entries = [main.to_string()].into_iter().chain(subpaths.map(|key| format!("{name}{}", &key[1..])));
    let prelude = format!(
        "{}\nglobalThis.porism = {{ survey, require: require('module').createRequire({}) }};",
        include_str!("npm/survey.cjs"),
        Json::from(home.join("script.cjs").to_string_lossy()),
    );
    let host = hosts::javascript_chains(&prelude)?;
    let arguments = [Value::Text(name.into()), Value::List(entries.map(Value::Text).collect())];
    let survey = tools::surveyed(&host, "(...given) => porism.survey(porism.require, ...given)", &arguments);
    let source = |door: &Door| {
        let parameters = tools::parameters(door, "..._rest");
        let function = format!("({}) => {}", parameters.join(", "), door.spell(&parameters));
        format!("((require) => {{ {} return {function}; }})(porism.require)", door.imports.concat())
    };
    let survey = survey.map_err(|why| format!("{title} does not load: {why}"))?;
    let doors = survey.as_array().into_iter().flatten().map(|entry| tools::door(entry, source)).collect();
    Ok(Package {
        title,
        host,
        doors,
        scripts: Box::new(CommonJs { home }),
        has_numbers: true,
        is_interpreted: true,
    })
}

struct CommonJs {
    home: PathBuf,
}

impl Scripts for CommonJs {
    fn literal(&self, value: &Value, _: Option<&Type>) -> String {
        let list = |items: &[Value]| {
            items.iter().map(|item| self.literal(item, None)).collect::<Vec<_>>().join(", ")
        };
        match value {
            Value::None => "null".into(),
            Value::Int(n, Held::Exactly) => format!("{n}n"),
            Value::Float(x) => format!("{x:?}").replace("inf", "Infinity"),
            Value::Text(text) => Json::from(text.as_str()).to_string(),
            Value::Bytes(bytes) => format!("Buffer.from({bytes:?})"),
            Value::List(items) | Value::Tuple(items) => format!("[{}]", list(items)),
            other => other.to_string(),
        }
    }

    fn item(&self, expression: &str, whole: &Value, index: usize) -> String {
        match whole {
            Value::Map(fields) => match &fields[index].0 {
                Value::Text(name) if name.chars().all(char::is_alphabetic) => format!("{expression}.{name}"),
                key => format!("{expression}[{key}]"),
            },
            _ => format!("{expression}[{index}]"),
        }
    }

    fn program(&self, comment: &str, imports: &[String], lines: &[Line]) -> String {
        // Arrays, buffers, null and -0 are all compared by how they read.
        let is_simple = |literal: &str| literal.starts_with('"') || literal == "true" || literal == "false";
        let comparable = |expression: &str, literal: &str| match literal.strip_prefix("Buffer.from") {
            Some(bytes) => {
                (format!("[...{expression}].join()"), format!("{}.join()", &bytes[1..bytes.len() - 1]))
            }
            None if literal.starts_with('[') => {
                (format!("[...{expression}].join()"), format!("{literal}.join()"))
            }
            None if literal == "null" => (format!("{expression} ?? null"), literal.into()),
            None if literal == "0" => (format!("{expression} + 0"), literal.into()),
            None if is_simple(literal) || !literal.starts_with('{') => {
                (expression.into(), literal.to_string())
            }
            None => (format!("JSON.stringify({expression})"), format!("JSON.stringify({literal})")),
        };
        let statement = |line: &Line| match line {
            Line::Bind { variable, expression } => format!("const {variable} = {expression};"),
            Line::Attempt { variable, expression } => {
                format!("let {variable};\ntry {{ {variable} = {expression}; }} catch {{ process.exit(0); }}")
            }
            Line::Equal { expression, expected } => {
                let (left, right) = comparable(expression, expected);
                format!("assert.strictEqual({left}, {right});")
            }
            Line::Differ(pairs) => {
                let (left, right): (Vec<_>, Vec<_>) =
                    pairs.iter().map(|(got, wrong)| comparable(got, wrong)).unzip();
                format!("assert.notDeepStrictEqual([{}], [{}]);", left.join(", "), right.join(", "))
            }
        };
        let head = [format!("// {comment}"), r#"const assert = require("assert");"#.into()];
        head.into_iter()
            .chain(imports.iter().cloned())
            .chain(lines.iter().map(statement))
            .map(|line| line + "\n")
            .collect()
    }

    fn launches(&self, scripts: &[&str], scratch: &Path) -> Vec<Option<Launch>> {
        // It is run as if it lay beside the package, where nothing is written.
        let beside = "const [, path, place] = process.argv, { createRequire } = require('module');
            new Function('require', require('fs').readFileSync(path, 'utf8'))(createRequire(place));";
        let launch = |path: PathBuf| Launch {
            command: vec![
                "node".into(),
                "-e".into(),
                beside.into(),
                path.into(),
                self.home.join("script.cjs").into(),
            ],
            environment: Vec::new(),
            folder: Some(scratch.into()),
        };
        tools::saved(scripts, scratch, "cjs").map(|path| path.map(launch)).collect()
    }
}
