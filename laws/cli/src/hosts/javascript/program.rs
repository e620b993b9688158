//! A file with the neighbours that it imports, and what their sources say of the functions that the host found.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value as Json, json};

use super::module::{Module, line_of};
use super::scopes::{Names, Scope};
use crate::hosts::interpreter::{constants, read_text, texts};
use crate::hosts::listing::{Function, Listing, Need, Parameter};
use crate::hosts::wire;

const MOST_MODULES: usize = 500;

const ACTING: &str = "require process eval Function fetch XMLHttpRequest WebSocket globalThis global window setTimeout \
    setInterval localStorage Deno Bun";

const OF_A_PAGE: [&str; 4] = ["document", "prompt", "$", "jQuery"];

pub(super) struct Program {
    modules: Vec<Module>,
    /// For each module, what its imports name: the number of a module, or what to ask Node for.
    links: Vec<Map<String, Json>>,
}

/// The neighbour that an import names, with or without its extension.
fn resolve(from: &Path, name: &str) -> Option<PathBuf> {
    let base = from.parent()?.join(name.starts_with('.').then_some(name)?);
    let endings = ["", ".ts", ".js", ".mjs", ".cjs", "/index.ts", "/index.js"];
    let spellings = endings.iter().map(|ending| PathBuf::from(format!("{}{ending}", base.display())));
    let is_code =
        |path: &PathBuf| path.to_string_lossy().ends_with("js") || path.to_string_lossy().ends_with("ts");
    spellings
        .chain([base.with_extension("ts")])
        .find(|path| path.is_file() && is_code(path))?
        .canonicalize()
        .ok()
}

/// A package that imports itself by name means this copy, not an installed one.
fn own_package(from: &Path, name: &str) -> Option<String> {
    let folder = from.ancestors().find(|folder| folder.join("package.json").is_file())?;
    let manifest: Json = serde_json::from_slice(&std::fs::read(folder.join("package.json")).ok()?).ok()?;
    let rest = name
        .strip_prefix(manifest["name"].as_str()?)
        .filter(|rest| rest.is_empty() || rest.starts_with('/'))?;
    manifest["exports"].is_null().then(|| format!("{}{rest}", folder.display()))
}

/// Of two ways to one method, that through an object of the file's own is the better.
fn is_readier(one: &Function, other: &Function) -> bool {
    let wants = |function: &Function| (function.obstacle.is_some(), function.parameters.len());
    wants(one) < wants(other)
}

impl Program {
    pub(super) fn read(path: &Path) -> Result<Self, String> {
        let mut program =
            Self { modules: vec![Module::rewrite(path, read_text(path)?, 0)?], links: Vec::new() };
        while let Some(module) = program.modules.get(program.links.len()) {
            let names: Names = module.scopes.iter().flat_map(|scope| scope.requires.clone()).collect();
            let (from, mut links) = (module.path.clone(), Map::new());
            for name in names {
                let neighbour = resolve(&from, &name).and_then(|path| program.number_of(&path));
                let other = own_package(&from, &name).unwrap_or_else(|| name.clone());
                links.insert(name, neighbour.map_or(other.into(), Json::from));
            }
            program.links.push(links);
        }
        Ok(program)
    }

    fn number_of(&mut self, path: &Path) -> Option<usize> {
        self.modules.iter().position(|module| module.path == path).or_else(|| {
            let number = Some(self.modules.len()).filter(|&number| number < MOST_MODULES)?;
            self.modules.push(Module::rewrite(path, read_text(path).ok()?, number).ok()?);
            Some(number)
        })
    }

    /// As `load.cjs` reads it.
    pub(super) fn to_json(&self) -> String {
        let modules = self.modules.iter().zip(&self.links);
        let modules: Vec<_> = modules
            .map(|(module, links)| json!({"path": module.path.to_string_lossy(), "code": module.code, "links": links}))
            .collect();
        let uses = |name: &str| self.modules[0].scopes.iter().any(|scope| scope.uses.contains(name));
        let is_page = self.links[0].is_empty() && ["window", "alert"].into_iter().chain(OF_A_PAGE).any(uses);
        json!({"modules": modules, "page": is_page}).to_string()
    }

    /// A scope, by the `module.scope` that the host knows it by.
    fn at(&self, mark: &str) -> Option<(usize, &Scope)> {
        let (module, scope) = mark.split_once('.')?;
        let module: usize = module.parse().ok()?;
        Some((module, self.modules.get(module)?.scopes.get(scope.parse::<usize>().ok()?)?))
    }

    /// A scope, and every function that it may call, going by their names.
    fn reach<'p>(&'p self, start: (usize, &'p Scope)) -> Vec<(usize, &'p Scope)> {
        let (mut reached, mut names, mut next) = (vec![start], Names::new(), 0);
        while let Some(&(_, scope)) = reached.get(next) {
            let new: Names =
                scope.uses.union(&scope.properties).filter(|name| !names.contains(*name)).cloned().collect();
            for (number, module) in self.modules.iter().enumerate().filter(|_| !new.is_empty()) {
                let named =
                    module.scopes.iter().filter(|s| s.name.as_ref().is_some_and(|name| new.contains(name)));
                reached.extend(named.map(|scope| (number, scope)));
            }
            names.extend(new);
            next += 1;
        }
        reached
    }

    /// The names, each in its module, that cannot be relied on, with the reason.
    fn spoilt(&self, found: &Json) -> Vec<(usize, String, String)> {
        let mut spoilt = Vec::new();
        for (mark, why) in found["skipped"].as_object().into_iter().flatten() {
            let Some((number, statement)) = self.at(mark) else { continue };
            let line = line_of(&self.modules[number].source, statement.span.start);
            let why = format!("but line {line} {}", why.as_str().unwrap_or_default());
            spoilt.extend(statement.binds.iter().map(|name| (number, name.clone(), why.clone())));
            if !["console", "assert", "test", "describe"].iter().any(|name| statement.uses.contains(*name)) {
                for (number, scope) in self.reach((number, statement)) {
                    let is_set_up = |name: &&String| scope.parent.is_none() || self.declares(number, name);
                    spoilt.extend(
                        scope.writes.iter().filter(is_set_up).map(|name| (number, name.clone(), why.clone())),
                    );
                }
            }
        }
        let is_assigned =
            |name: &String| self.modules[0].scopes.iter().any(|scope| scope.writes.contains(name));
        let undefined = texts(&found["undefined"]).into_iter().filter(|name| !is_assigned(name));
        spoilt.extend(undefined.map(|name| (0, name, "which is not defined".into())));
        let of_a_page = OF_A_PAGE.into_iter().filter(|name| !self.declares(0, name));
        spoilt.extend(of_a_page.map(|name| (0, name.into(), "which only a browser has".into())));
        spoilt
    }

    fn statements(&self, module: usize) -> impl Iterator<Item = &Scope> {
        self.modules[module].scopes.iter().take_while(|scope| scope.parent.is_none())
    }

    fn declares(&self, module: usize, name: &str) -> bool {
        self.statements(module).any(|statement| statement.binds.contains(name))
    }

    fn only_computes(&self, module: usize, scope: &Scope) -> bool {
        let is_foreign = |name: &String| !name.ends_with("assert") && self.links[module][name].is_string();
        let mut imports =
            self.statements(module).filter(|statement| statement.requires.iter().any(is_foreign));
        ACTING.split_whitespace().all(|name| !scope.uses.contains(name))
            && imports.all(|import| import.binds.is_disjoint(&scope.uses))
    }

    pub(super) fn listing(&self, found: &Json) -> Listing {
        let (spoilt, mut functions) = (self.spoilt(found), Vec::<Function>::new());
        for entry in found["functions"].as_array().into_iter().flatten() {
            let name = entry["name"].as_str().unwrap_or_default();
            let mut function = Function {
                key: wire::escape(name),
                name: name.into(),
                parameters: vec![Parameter {
                    name: "arguments".into(),
                    need: Need::Variadic,
                    declared: None,
                }],
                obstacle: entry["obstacle"].as_str().map(String::from),
                ..Function::default()
            };
            if let Some((number, scope)) = entry["mark"].as_str().and_then(|mark| self.at(mark)) {
                let (module, reached) = (&self.modules[number], self.reach((number, scope)));
                let needs = spoilt.iter().find(|(home, name, _)| {
                    reached.iter().any(|(number, scope)| number == home && scope.uses.contains(name))
                });
                let needs = needs.map(|(_, name, why)| format!("needs `{name}`, {why}"));
                let making = texts(&entry["making"]).into_iter();
                let making = making.map(|name| Parameter { name, need: Need::Making, declared: None });
                function = Function {
                    file: Some(module.path.clone()),
                    line: line_of(&module.source, scope.span.start),
                    is_own: number == 0,
                    parameters: making.chain(scope.parameters.clone()).collect(),
                    result: scope.result.clone(),
                    doc: scope.doc.clone(),
                    source: scope.span.source_text(&module.source).into(),
                    is_pure: reached.iter().all(|(number, scope)| self.only_computes(*number, scope)),
                    calls: scope.calls.iter().cloned().collect(),
                    obstacle: function.obstacle.or(scope.is_async.then(|| "is async".into())).or(needs),
                    ..function
                };
            }
            // One function is often reached by several ways that end in the same name.
            let last = |function: &Function| function.name.rsplit('.').next().map(String::from);
            let is_same = |other: &&mut Function| {
                other.line == function.line
                    && other.source == function.source
                    && last(other) == last(&function)
            };
            match functions.iter_mut().find(is_same) {
                Some(other) if is_readier(&function, other) => *other = function,
                Some(_) => {}
                None => functions.push(function),
            }
        }
        let notes = found["skipped"].as_object().into_iter().flatten().filter_map(|(mark, why)| {
            let (_, statement) = self.at(mark).filter(|(number, _)| *number == 0)?;
            Some(format!("line {} {}", line_of(&self.modules[0].source, statement.span.start), why.as_str()?))
        });
        Listing { functions, constants: constants(found), notes: notes.collect() }
    }
}
