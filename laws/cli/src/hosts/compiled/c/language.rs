//! From a file to a host: preprocess, outline, compile until it compiles, link, and list.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::compiler::{self, Compiler};
use super::outline::{self, Item};
use super::unit::Unit;
use super::{macros, purity, thunk};
use crate::hosts::compiled::shim::{self, Complaint};
use crate::hosts::compiled::tokens::{Syntax, has, scan, spell};
use crate::hosts::compiled::toolchain;
use crate::hosts::language::{Host, Language};
use crate::hosts::listing::{Function, Listing, Type};

pub(crate) struct C;
pub(crate) struct Cpp;

impl Language for C {
    fn name(&self) -> &'static str {
        "C"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["c", "h"]
    }

    fn glance(&self, source: &str) -> Vec<String> {
        glance(source)
    }

    fn load(&self, path: &Path) -> Result<Host, String> {
        let source = self.source(path)?;
        let is_cpp = is_cpp(&source);
        let loaded = load(path, &source, is_cpp);
        let callable = |loaded: &Result<Host, String>| {
            loaded.as_ref().map_or(0, |host| {
                host.listing.functions.iter().filter(|found| found.obstacle.is_none()).count()
            })
        };
        let is_whole = loaded.as_ref().is_ok_and(|host| callable(&loaded) == host.listing.functions.len());
        if is_cpp || is_whole || path.extension().is_none_or(|end| end != "h") {
            return loaded;
        }
        // A header may be C++ with no sign of that but a reference or a cast.
        let again = load(path, &source, true);
        if callable(&again) > callable(&loaded) { again } else { loaded }
    }
}

impl Language for Cpp {
    fn name(&self) -> &'static str {
        "C++"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["cc", "cpp", "cxx", "hh", "hpp", "hxx"]
    }

    fn glance(&self, source: &str) -> Vec<String> {
        glance(source)
    }

    fn load(&self, path: &Path) -> Result<Host, String> {
        load(path, &self.source(path)?, true)
    }
}

fn glance(source: &str) -> Vec<String> {
    let tokens = scan(source, Syntax::C);
    let items = outline::items(&tokens);
    let formulas = macros::arithmetical(source).into_iter().filter(|found| found.parameters.is_some());
    let functions = items.iter().filter_map(Item::function).map(|function| function.name.text);
    functions.chain(formulas.map(|found| found.name)).map(String::from).collect()
}

/// Many a `.h` is C++, and some a `.c`.
fn is_cpp(source: &str) -> bool {
    let is_cpp_header = |line: &str| {
        let name = line
            .trim_start()
            .strip_prefix("#include")
            .and_then(|rest| rest.split_once('<')?.1.split_once('>'));
        name.is_some_and(|(name, _)| !name.contains('.') || name.contains("++"))
    };
    let tokens = scan(source, Syntax::C);
    let is_cpp_pair = |pair: &[_]| {
        has(&pair[..1], &["template", "using", "namespace", "public"])
            && !has(&pair[1..], &[";", ",", "=", ")", "["])
    };
    source.lines().any(is_cpp_header) || has(&tokens, &["::"]) || tokens.windows(2).any(is_cpp_pair)
}

/// Each round leaves out something, or tries another instance of a template.
const MOST_ROUNDS: usize = 12;

fn load(path: &Path, source: &str, is_cpp: bool) -> Result<Host, String> {
    let path = path.canonicalize().map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let folder = shim::folder()?;
    let (listing, constants) = build(Compiler::new(is_cpp, source, folder.path()), &path, source)?;
    shim::host(folder, listing, &constants)
}

type Built = (Listing, Vec<(String, String)>);

fn build(compiler: Compiler, path: &Path, source: &str) -> Result<Built, String> {
    let preprocessed = compiler.preprocess(path, source)?;
    let tokens = scan(&preprocessed.text, Syntax::C);
    let items = outline::items(&tokens);
    let mut unit = Unit::new(compiler, &preprocessed.text, &items, &path.to_string_lossy());
    let mut ran = unit.compile("porism-main")?;
    if !ran.succeeded {
        // The file's own faults come first, since they would be taken for the thunks'.
        let mut alone = unit.compile_alone("porism-main", &["-fsyntax-only"])?;
        if !alone.succeeded && compiler.could_be_more_lenient(source) {
            let (lenient, strict) = (Compiler { is_lenient: true, ..compiler }, compiler::complaints(&alone));
            let first = |all: &[Complaint]| all.first().map(|complaint| complaint.line);
            let is_better =
                |found: Vec<Complaint>| found.len() < strict.len() || first(&found) > first(&strict);
            if faults(lenient, path, source).is_ok_and(is_better) {
                return build(lenient, path, source);
            }
        }
        let first = compiler::complaints(&alone).first().map(|first| format!("it does not compile: {first}"));
        let first = first.unwrap_or_else(|| compiler::failure(&alone));
        for round in 0.. {
            if alone.succeeded {
                break;
            } else if round == MOST_ROUNDS
                || !unit.erase_at(&compiler::complaints(&alone))
                || !unit.has_a_function()
            {
                return Err(first);
            }
            alone = unit.compile_alone("porism-main", &["-fsyntax-only"])?;
        }
        if !unit.erased.is_empty() {
            ran = unit.compile("porism-main")?;
        }
    }
    let mut objects = vec![String::from("porism-main")];
    let mut linked = vec![path.to_owned()];
    for _ in 0..MOST_ROUNDS {
        if ran.succeeded {
            let link = compiler.link(&objects, &preprocessed.text)?;
            let undefined = compiler::undefined(&link);
            if link.succeeded {
                return Ok(listing(&unit, path, preprocessed.notes.clone()));
            } else if let Some(sibling) = sibling_defining(path, &undefined, &linked) {
                let name = format!("porism-sibling-{}", linked.len());
                objects.extend(compile_sibling(compiler, &sibling, &name).then_some(name));
                linked.push(sibling);
                continue;
            } else if !unit.erase_users(&undefined) {
                return Err(format!(
                    "it does not link: {}",
                    link.errors.lines().take(2).collect::<Vec<_>>().join(" ")
                ));
            }
        } else if !unit.revise_thunks(&ran) && !unit.erase_at(&compiler::complaints(&ran)) {
            break;
        }
        ran = unit.compile("porism-main")?;
    }
    Err(compiler::failure(&ran))
}

fn faults(compiler: Compiler, path: &Path, source: &str) -> Result<Vec<Complaint>, String> {
    let text = compiler.preprocess(path, source)?.text;
    let tokens = scan(&text, Syntax::C);
    let items = outline::items(&tokens);
    let ran = Unit::new(compiler, &text, &items, "").compile_alone("porism-main", &["-fsyntax-only"])?;
    Ok(compiler::complaints(&ran))
}

/// A source file of the same folder that defines one of the names.
fn sibling_defining(path: &Path, names: &[String], linked: &[PathBuf]) -> Option<PathBuf> {
    let mut siblings: Vec<_> =
        path.parent()?.read_dir().ok()?.filter_map(|entry| Some(entry.ok()?.path())).collect();
    siblings.retain(|sibling| {
        sibling.extension().is_some_and(|end| ["c", "cc", "cpp", "cxx"].iter().any(|known| end == *known))
    });
    siblings.sort();
    let defines = |sibling: &PathBuf| {
        let source = toolchain::read(sibling).unwrap_or_default();
        names.iter().any(|name| source.contains(name.as_str()) && glance(&source).contains(name))
    };
    siblings.into_iter().filter(|sibling| !linked.contains(sibling)).find(defines)
}

fn compile_sibling(compiler: Compiler, path: &Path, name: &str) -> bool {
    let compiler =
        Compiler { is_cpp: compiler.is_cpp && path.extension().is_some_and(|end| end != "c"), ..compiler };
    let Ok(preprocessed) = compiler.preprocess(path, "") else { return false };
    let tokens = scan(&preprocessed.text, Syntax::C);
    let items = outline::items(&tokens);
    Unit::new(compiler, &preprocessed.text, &items, "")
        .compile_alone(name, &[])
        .is_ok_and(|ran| ran.succeeded)
}

fn listing(unit: &Unit, path: &Path, notes: Vec<String>) -> Built {
    let (mut functions, mut constants, mut texts) = (Vec::new(), Vec::new(), HashMap::new());
    let impure = purity::impure(unit.items);
    for (key, entry) in unit.entries.iter().enumerate() {
        let Some(function) = entry.item.function() else {
            constants.push((key.to_string(), entry.name.trim_start_matches(macros::PREFIX).to_owned()));
            continue;
        };
        let (file, tokens) = (Path::new(function.name.file), entry.item.tokens);
        let text = texts.entry(file).or_insert_with(|| toolchain::read(file).unwrap_or_default());
        let (source, doc) = shim::source_and_doc(text, tokens[0].line, tokens[tokens.len() - 1].line);
        let result =
            function.result.iter().filter(|token| !["static", "inline", "constexpr"].contains(&token.text));
        functions.push(Function {
            key: key.to_string(),
            name: entry.full_name(),
            file: Some(file.canonicalize().unwrap_or_else(|_| file.into())),
            line: function.name.line,
            is_own: file == path,
            parameters: (thunk::making(entry.item, function, unit.items).iter())
                .chain(&thunk::parameters(function))
                .filter_map(|parameter| parameter.listed())
                .collect(),
            result: Some(Type::Other(spell(result))),
            doc,
            source,
            is_pure: !impure.contains(entry.name),
            calls: purity::calls(function).into_iter().map(String::from).collect(),
            obstacle: entry.obstacle.clone(),
        });
    }
    (Listing { functions, constants: Vec::new(), notes }, constants)
}
