//! A program with a line for each door. The lines that do not compile are dropped, until it does.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;

use super::doors::Entrance;
use super::project::Project;
use super::types::{Number, Rust};
use crate::hosts::compiled::rust::builder::RUNTIME;
use crate::hosts::{Host, Listing};
use crate::package::registry::Door;

const CHAINS: &str = include_str!("chains.rs");
const MOST_ROUNDS: usize = 8;

fn thunk(Entrance { door, parameters }: &Entrance) -> Option<String> {
    let (mut before, mut after, mut arguments) = (door.imports.concat(), String::new(), Vec::new());
    for (place, parameter) in parameters.as_ref()?.iter().enumerate() {
        let (name, kept) = (format!("a{place}"), parameter.kept()?);
        let is_changed = matches!(parameter, Rust::Reference { is_mutable: true, .. });
        if parameter.is_own() {
            before += &format!("let ({name}, n{place}) = step.object::<{kept}>(); ");
        } else {
            // The spelling adds a literal's suffix to the name.
            before += &format!("let mut {name}{}: {kept} = step.plain(); ", parameter.suffix());
        }
        if parameter.is_own() && is_changed {
            before += &format!("let mut {name} = (*{name}).clone(); ");
            after += &format!("step.replace(n{place}, {name}); ");
        }
        arguments.push(match parameter.referent() {
            Rust::Own(_) if !is_changed => format!("(*{name})"),
            Rust::Text => format!("{name}.as_str()"),
            _ => name,
        });
    }
    Some(format!("Some(|step| {{ {before}step.give({}); {after}}}),", door.spell(&arguments)))
}

fn description(Number { name, import, .. }: &Number) -> String {
    format!(
        "const _: () = {{ {import} impl porism_shim::Plain for {name} {{ fn shape() -> String {{ String::new() }} \
         fn put(&self, line: &mut String) {{ chains::put_object({name:?}, std::rc::Rc::new(Clone::clone(self)), line) }} }} }};"
    )
}

/// `home` keeps the shim for the next audit. A door that cannot be called is still listed, and refuses every call.
pub(super) fn build(
    project: &Project,
    home: Option<&Path>,
    numbers: &[Number],
    entrances: Vec<Entrance>,
) -> Result<(Host, Vec<Door>), String> {
    let mut lines = vec!["mod chains; mod porism_shim; fn main() { chains::serve(&[".to_owned()];
    lines.extend(entrances.iter().map(|entrance| thunk(entrance).unwrap_or("None,".into())));
    lines.push("]) }".into());
    lines.extend(numbers.iter().map(description));

    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one((&lines, CHAINS, RUNTIME));
    let kept = home.map(|home| home.join(format!("shim-{hash:016x}")));
    let folder = tempfile::tempdir().map_err(|error| format!("cannot make a temporary folder: {error}"))?;
    let program = folder.path().join("shim");
    if kept.as_ref().is_none_or(|kept| std::fs::copy(kept, &program).is_err()) {
        for round in 1.. {
            let files =
                [("main.rs", &lines.join("\n")[..]), ("chains.rs", CHAINS), ("porism_shim.rs", RUNTIME)];
            let complaints = project.build(&files, &program)?;
            let Some(first) = complaints.first() else { break };
            let faulty: BTreeSet<_> = complaints
                .iter()
                .filter(|complaint| complaint.file.ends_with("/main.rs"))
                .map(|complaint| complaint.line as usize - 1)
                .collect();
            if round == MOST_ROUNDS || faulty.is_empty() || faulty.contains(&0) {
                return Err(format!("it does not build: {first}"));
            }
            for line in faulty {
                lines[line] = if line <= entrances.len() { "None,".into() } else { String::new() };
            }
        }
        if let Some(kept) = kept {
            // Another audit must never see half of it. If it cannot be kept, it is built again.
            let draft = kept.with_extension(std::process::id().to_string());
            _ = std::fs::copy(&program, &draft).and_then(|_| std::fs::rename(draft, kept));
        }
    }
    let doors = entrances
        .into_iter()
        .enumerate()
        .map(|(key, entrance)| Door { key: key.to_string(), ..entrance.door });
    Ok((
        Host { command: vec![program.into()], environment: Vec::new(), folder, listing: Listing::default() },
        doors.collect(),
    ))
}
