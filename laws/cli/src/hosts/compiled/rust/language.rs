//! From a file to a host. `rustc` is tried first, since it is quick, and Cargo if the file needs more of its package.

use std::collections::HashSet;
use std::path::Path;

use super::builder::{self, Complaints};
use super::outline::{self, Item};
use super::package::Package;
use super::thunk;
use super::unit::Unit;
use crate::hosts::compiled::tokens::{Syntax, has, scan, spell, text_at};
use crate::hosts::compiled::{shim, toolchain};
use crate::hosts::language::{Host, Language};
use crate::hosts::listing::{Function, Listing, Type};

pub(crate) struct Rust;

impl Language for Rust {
    fn name(&self) -> &'static str {
        "Rust"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["rs"]
    }

    fn glance(&self, source: &str) -> Vec<String> {
        let source = outline::with_main_opened(source);
        let tokens = scan(&source, Syntax::Rust);
        outline::items(&tokens)
            .iter()
            .filter(|item| item.is_function())
            .map(|item| item.name().into())
            .collect()
    }

    fn load(&self, path: &Path) -> Result<Host, String> {
        let source = outline::with_main_opened(&self.source(path)?);
        let path =
            &path.canonicalize().map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let tokens = scan(&source, Syntax::Rust);
        let items = outline::items(&tokens);
        let fresh = || Ok::<_, String>((Unit::new(path, &source, &tokens, &items), shim::folder()?));

        let (mut unit, mut folder) = fresh()?;
        let (mut built, mut notes) = (alone(&mut unit, folder.path(), path), Vec::new());
        if built.is_err() || unit.lost_a_function() {
            let (mut second, second_folder) = fresh()?;
            match in_package(&mut second, second_folder.path(), path) {
                Ok(true) => (unit, folder, built) = (second, second_folder, Ok(())),
                Ok(false) => {}
                Err(why) => notes.push(format!("Cargo did not build its package: {why}")),
            }
        }
        let is_usable = unit.entries.iter().any(|entry| entry.item.is_function() && entry.obstacle.is_none());
        let fault = unit.first_fault.as_ref().map(|fault| format!("it does not compile: {fault}"));
        if let Some(why) = fault.filter(|_| built.is_err() || !is_usable).or(built.err()) {
            return Err([why].into_iter().chain(notes).collect::<Vec<_>>().join(". "));
        }
        let (functions, constants) = listing(&unit, path, &source);
        shim::host(folder, Listing { functions, constants: Vec::new(), notes }, &constants)
    }
}

/// Each round leaves out something, or tries other instances of generic functions.
const MOST_ROUNDS: usize = 16;

fn settle(
    unit: &mut Unit,
    mut build: impl FnMut(&mut Unit) -> Result<Complaints, String>,
) -> Result<(), String> {
    for round in 1.. {
        let complaints = build(unit)?;
        match complaints.first() {
            None => break,
            Some(first) if round == MOST_ROUNDS || !unit.revise(&complaints) => {
                return Err(format!("it does not compile: {first}"));
            }
            Some(_) => {}
        }
    }
    Ok(())
}

fn alone(unit: &mut Unit, folder: &Path, path: &Path) -> Result<(), String> {
    let root = folder.join("source").join(path.file_name().unwrap_or_default());
    let (origin, mut edition) = (path.parent().unwrap_or(path), "2021");
    settle(unit, |unit| {
        unit.write(folder, &root, &root, None)?;
        let complaints = builder::by_rustc(folder, &root, origin, edition)?;
        let asks = |words: &str| {
            edition == "2021" && complaints.iter().any(|complaint| complaint.message.contains(words))
        };
        edition = match (
            asks("2024"),
            asks("found a trait") || asks("`...` range") || asks("must be a string literal"),
        ) {
            (true, _) => "2024",
            (_, true) => "2018",
            _ => return Ok(complaints),
        };
        builder::by_rustc(folder, &root, origin, edition)
    })
}

/// Returns whether it is in one.
fn in_package(unit: &mut Unit, folder: &Path, path: &Path) -> Result<bool, String> {
    let Some(package) = Package::around(path)? else { return Ok(false) };
    let (name, mirror) = (builder::package_name(folder), folder.join("source"));
    package.mirror(&mirror, path, &name)?;
    let mirrored = |file: &Path| file.strip_prefix(&package.folder).map(|rest| mirror.join(rest));
    let (Ok(file), Ok(root)) = (mirrored(path), mirrored(&package.root)) else { return Ok(false) };
    let other_root = (file != root).then(|| toolchain::read(&package.root)).transpose()?;
    settle(unit, |unit| {
        unit.write(folder, &file, &root, other_root.as_deref())?;
        builder::by_cargo(folder, &name, &package.folder, &folder.join(shim::PROGRAM))
    })?;
    Ok(true)
}

/// Names that show more than computation, wherever they stand.
const HARMFUL: &[&str] = &[
    "fs",
    "File",
    "OpenOptions",
    "Path",
    "PathBuf",
    "net",
    "TcpStream",
    "TcpListener",
    "UdpSocket",
    "Command",
    "env",
    "stdin",
    "sleep",
    "spawn",
    "libc",
    "asm",
    "extern",
];

/// Modules and crates whose functions only compute.
const HARMLESS: &[&str] = &[
    "std",
    "core",
    "alloc",
    "cmp",
    "mem",
    "iter",
    "process",
    "self",
    "rand",
    "num",
    "integer",
    "num_integer",
    "num_traits",
];

/// Each name that a function calls, but for methods, and whether it is known to compute only.
fn calls<'a>(function: &Item<'a>, items: &[Item]) -> Vec<(&'a str, bool)> {
    let body = function.body();
    let is_call = |&at: &usize| {
        let is_keyword = ["if", "while", "match", "return", "in", "let", "for", "mut", "fn", "break"]
            .contains(&body[at].text);
        body[at].is_word()
            && text_at(body, at + 1) == "("
            && !is_keyword
            && text_at(body, at.wrapping_sub(1)) != "."
    };
    let is_harmless = |at: usize| {
        let name = body[at].text;
        let imports = |item: &&Item| item.keyword() == "use" && has(item.rest, &[name]);
        let is_local = items.iter().any(|item| item.name() == name)
            || function
                .rest
                .windows(2)
                .any(|pair| ["let", "mut", "fn"].contains(&pair[0].text) && pair[1].text == name);
        let qualifier =
            Some(text_at(body, at.wrapping_sub(2))).filter(|_| text_at(body, at.wrapping_sub(1)) == "::");
        let origin = qualifier.or(items.iter().find(imports).map(Item::name));
        let is_type = |name: &str| {
            name.starts_with(|c: char| !c.is_lowercase())
                || name.ends_with(char::is_numeric)
                || name.ends_with("size")
        };
        is_local
            || name.starts_with(char::is_uppercase)
            || name == "drop"
            || origin.is_some_and(|origin| HARMLESS.contains(&origin) || is_type(origin))
    };
    let mut found: Vec<_> =
        (0..body.len()).filter(is_call).map(|at| (body[at].text, is_harmless(at))).collect();
    found.sort_unstable();
    found.dedup();
    found
}

fn listing(unit: &Unit, path: &Path, source: &str) -> (Vec<Function>, Vec<(String, String)>) {
    let all = || unit.items.iter().filter(|item| item.is_function());
    let does_more = |item: &&Item| {
        has(item.body(), HARMFUL) || calls(item, unit.items).iter().any(|(_, is_harmless)| !is_harmless)
    };
    let names: HashSet<_> = all().map(Item::name).collect();
    let mentions = all().flat_map(|item| item.body().iter().map(|token| (item.name(), token.text)));
    let mentions: Vec<_> = mentions.filter(|(_, name)| names.contains(name)).collect();
    let impure = shim::leading_to(all().filter(does_more).map(Item::name).collect(), &mentions);

    let (mut functions, mut constants) = (Vec::new(), Vec::new());
    for (key, entry) in unit.entries.iter().enumerate() {
        let item = entry.item;
        if !item.is_function() {
            constants.push((key.to_string(), item.name().to_owned()));
            continue;
        }
        let owner = item.owner.map(|owner| text_at(owner.own_type, 0));
        let (source, doc) =
            shim::source_and_doc(source, item.rest[0].line, item.rest[item.rest.len() - 1].line);
        functions.push(Function {
            key: key.to_string(),
            name: item
                .modules
                .iter()
                .copied()
                .chain(owner)
                .chain([item.name()])
                .collect::<Vec<_>>()
                .join("::"),
            file: Some(path.into()),
            line: item.rest[0].line,
            is_own: true,
            parameters: thunk::parameters(item, unit.items).iter().map(thunk::Parameter::listed).collect(),
            result: Some(Type::Other(spell(item.result()))),
            doc,
            source,
            is_pure: !impure.contains(item.name()),
            calls: calls(item, unit.items).into_iter().map(|(name, _)| name.into()).collect(),
            obstacle: entry.obstacle.clone(),
        });
    }
    (functions, constants)
}
