//! Python files and notebooks, on the user's own `python3`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use super::interpreter::{self, is_in_name, texts};
use super::language::{Host, Language};
use super::listing::{Function, Listing, Need, Parameter, Type};
use super::wire;

pub(super) struct Python;

fn host(file: Option<&Path>, cells: &str, first: Option<&Path>) -> Result<Host, String> {
    let files = [
        ("porism_host.py", include_str!("python/porism_host.py")),
        ("porism_list.py", include_str!("python/porism_list.py")),
        ("porism_load.py", include_str!("python/porism_load.py")),
        ("porism_python2.py", include_str!("python/porism_python2.py")),
        ("porism_wire.py", include_str!("python/porism_wire.py")),
        ("cells.txt", cells),
    ];
    let mut host = interpreter::host(&files, |folder| {
        let command = ["python3".into(), folder.join("porism_host.py").into()];
        command.into_iter().chain(file.map(OsString::from)).collect()
    })?;
    // The host works in its own folder, where a relative path would mean something else.
    let given = std::env::var_os("PYTHONPATH").unwrap_or_default();
    let given = std::env::split_paths(&given).filter_map(|path| std::path::absolute(path).ok());
    let paths = std::env::join_paths(first.map(PathBuf::from).into_iter().chain(given)).unwrap_or_default();
    let fixed = [
        ("PYTHONDONTWRITEBYTECODE", "1"),
        ("PYTHONHASHSEED", "0"),
        ("MPLBACKEND", "Agg"),
        ("OMP_NUM_THREADS", "1"),
    ];
    host.environment = fixed.map(|(name, value)| (name.into(), value.into())).into();
    host.environment.push(("PYTHONPATH".into(), paths));
    host.environment.push(("NUMBA_CACHE_DIR".into(), host.folder.path().into()));
    Ok(host)
}

/// A host of chains, which imports from that folder before any other.
pub(crate) fn python_chains(folder: Option<&Path>) -> Result<Host, String> {
    host(None, "", folder)
}

/// The code cells, without IPython's own commands. Each line keeps its number in the file, where the file has
/// a line for each.
fn cells(notebook: &str) -> Result<String, String> {
    let parsed: Json =
        serde_json::from_str(notebook).map_err(|error| format!("it is no notebook: {error}"))?;
    let mut raw = notebook.lines().enumerate();
    let (mut code, mut count) = (String::new(), 0);
    for cell in parsed["cells"].as_array().into_iter().flatten().filter(|cell| cell["cell_type"] == "code") {
        let source = cell["source"].as_str().map_or_else(|| texts(&cell["source"]).concat(), String::from);
        if source.starts_with("%%") && !source.starts_with("%%time") && !source.starts_with("%%capture") {
            continue;
        }
        let (first, mut ahead) = (cell["source"][0].to_string(), raw.clone());
        if let Some((place, _)) =
            ahead.find(|(place, line)| *place > count && line.trim_start().starts_with(&first))
        {
            code += &"\n".repeat(place - count - 1);
            (raw, count) = (ahead, place - 1);
        }
        code += "#%%cell\n";
        count += 1;
        for line in source.lines() {
            let rest = line.trim_start();
            let is_magic = rest
                .strip_prefix(['%', '!'])
                .is_some_and(|r| r.starts_with(|c: char| c == '%' || c.is_alphabetic()));
            code += &if is_magic {
                format!("{}pass\n", &line[..line.len() - rest.len()])
            } else {
                format!("{line}\n")
            };
            count += 1;
        }
    }
    Ok(code)
}

fn is_notebook(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "ipynb")
}

fn function(entry: &Json, path: &Path) -> Function {
    let text = |value: &Json| value.as_str().unwrap_or_default().to_string();
    let parameter = |entry: &Json| Parameter {
        name: text(&entry["name"]),
        need: match entry["default"].as_str() {
            Some(default) => Need::Optional(default.into()),
            None if entry["variadic"] == true => Need::Variadic,
            None if entry["making"] == true => Need::Making,
            None => Need::Required,
        },
        declared: Type::spelt(&text(&entry["type"])),
    };
    let file = entry["file"].as_str().map(PathBuf::from);
    Function {
        key: wire::escape(&text(&entry["name"])),
        name: text(&entry["name"]),
        is_own: file.as_deref() == Some(path),
        file,
        line: entry["line"].as_u64().unwrap_or(0) as u32,
        parameters: entry["parameters"].as_array().into_iter().flatten().map(parameter).collect(),
        result: Type::spelt(&text(&entry["result"])),
        doc: text(&entry["doc"]),
        source: text(&entry["source"]),
        is_pure: entry["pure"] == true,
        calls: texts(&entry["calls"]),
        obstacle: entry["obstacle"].as_str().map(String::from),
    }
}

impl Language for Python {
    fn name(&self) -> &'static str {
        "Python"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["py", "ipynb"]
    }

    fn source(&self, path: &Path) -> Result<String, String> {
        let text = interpreter::read_text(path)?;
        if is_notebook(path) { cells(&text) } else { Ok(text) }
    }

    fn glance(&self, source: &str) -> Vec<String> {
        let name = |line: &str| {
            let defined = line.trim_start().strip_prefix("def ").map(str::trim_start);
            let is_value = |value: &str| {
                value.contains("lambda") || value.trim().chars().all(|c| is_in_name(c) || c == '.')
            };
            let bound = line
                .split_once('=')
                .filter(|(_, value)| is_value(value) && value.trim().starts_with(char::is_alphabetic));
            let name = defined.or(bound.map(|(name, _)| name))?.split(|c| !is_in_name(c)).next()?;
            (!name.is_empty()).then(|| name.to_string())
        };
        source.lines().filter_map(name).collect()
    }

    fn load(&self, path: &Path) -> Result<Host, String> {
        let path = &interpreter::whole_path(path)?;
        let cells = if is_notebook(path) { self.source(path)? } else { String::new() };
        let mut host = host(Some(path), &cells, None)?;
        let found = interpreter::first_run(&host)?;
        host.listing = Listing {
            functions: found["functions"]
                .as_array()
                .into_iter()
                .flatten()
                .map(|f| function(f, path))
                .collect(),
            constants: interpreter::constants(&found),
            notes: texts(&found["notes"]),
        };
        Ok(host)
    }
}
