//! A preprocessed file, as it is edited into a shim: thunks go in, and `main` goes out, with whatever does not compile.

use std::collections::{BTreeMap, HashSet};

use super::compiler::{self, Compiler};
use super::outline::{Item, Kind};
use super::thunk::{self, Thunk, WORDS};
use super::{macros, purity, setup};
use crate::hosts::compiled::shim::{Complaint, MOST_THUNKS, leading_to};
use crate::hosts::compiled::tokens::{Token, edited, erasing, has, text_at};
use crate::hosts::compiled::toolchain::Ran;

/// A function or a constant. Its place among the entries is its key.
pub(super) struct Entry<'a> {
    pub(super) item: &'a Item<'a>,
    pub(super) name: &'a str,
    /// How many instances have failed to compile.
    failures: usize,
    pub(super) obstacle: Option<String>,
}

pub(super) struct Unit<'a> {
    compiler: Compiler<'a>,
    text: &'a str,
    pub(super) items: &'a [Item<'a>],
    pub(super) entries: Vec<Entry<'a>>,
    /// The items that are left out, by index, and why.
    pub(super) erased: BTreeMap<usize, String>,
}

impl<'a> Unit<'a> {
    /// The entries are the definitions of `file`, and those of its headers that they lead to.
    pub(super) fn new(compiler: Compiler<'a>, text: &'a str, items: &'a [Item<'a>], file: &str) -> Self {
        let is_own = |item: &Item| item.tokens[0].file == file;
        let own = items
            .iter()
            .filter(|item| is_own(item) && item.names() != ["main"])
            .flat_map(Item::names)
            .collect();
        let used: Vec<_> = purity::mentions(items).into_iter().map(|(from, to)| (to, from)).collect();
        let used = leading_to(own, &used);
        let (mut entries, mentions) = (Vec::new(), purity::mentions(items));
        let unset: Vec<_> = setup::read(items)
            .unset
            .into_iter()
            .map(|name| (name, purity::needing(name, items, &mentions)))
            .collect();
        for item in items {
            let names = match &item.kind {
                Kind::Function(function) => {
                    let class = item.class().map(|class| class.name).or(function.qualifiers.last().copied());
                    let is_special = ["main", "operator"].contains(&function.name.text)
                        || Some(function.name.text) == class;
                    if is_special { Vec::new() } else { vec![function.name.text] }
                }
                Kind::Variables(variables) if item.class().is_none() || has(item.tokens, &["static"]) => {
                    let is_number = |value: &[Token]| {
                        text_at(value, 0) != "[" && value.len() < 40 && value.iter().any(Token::is_number)
                    };
                    variables.iter().filter(|(_, value)| is_number(value)).map(|(name, _)| *name).collect()
                }
                _ => Vec::new(),
            };
            for name in names.into_iter().filter(|name| is_own(item) || used.contains(name)) {
                let obstacle = (entries.len() >= MOST_THUNKS)
                    .then(|| format!("is past the first {MOST_THUNKS} of its file"));
                let needed = unset.iter().find(|(_, users)| users.contains(name));
                let obstacle =
                    obstacle.or(needed.map(|(global, _)| format!("needs `{global}`, which `main` sets up")));
                entries.push(Entry { item, name, failures: 0, obstacle });
            }
        }
        Self { compiler, text, items, entries, erased: BTreeMap::new() }
    }

    fn thunk(&self, key: usize) -> Result<Thunk, String> {
        let Entry { item, name, failures, obstacle } = &self.entries[key];
        match item.function() {
            _ if obstacle.is_some() => Err(obstacle.clone().unwrap_or_default()),
            None => thunk::of_constant(key, item, name, self.compiler.is_cpp),
            Some(function) if function.parameters.iter().any(|parameter| has(parameter, &["..."])) => {
                Err("takes any number of arguments".into())
            }
            Some(function) if self.compiler.is_cpp => {
                thunk::of_cpp(key, item, function, self.items, WORDS[*failures])
            }
            Some(function) => thunk::of_c(key, item, function, self.items),
        }
    }

    pub(super) fn has_a_function(&self) -> bool {
        self.entries.iter().any(|entry| entry.obstacle.is_none() && entry.item.function().is_some())
    }

    fn erasures(&self) -> Vec<(std::ops::Range<usize>, String)> {
        let is_main =
            |item: &Item| item.scopes.is_empty() && item.function().is_some() && item.names() == ["main"];
        let gone = self
            .items
            .iter()
            .enumerate()
            .filter(|(index, item)| self.erased.contains_key(index) || is_main(item));
        gone.flat_map(|(_, item)| erasing(item.tokens)).collect()
    }

    /// Compiles the file's own text, with no thunks.
    pub(super) fn compile_alone(&self, name: &str, flags: &[&str]) -> Result<Ran, String> {
        self.compiler.compile(name, &edited(self.text, self.erasures()), flags)
    }

    pub(super) fn compile(&mut self, name: &str) -> Result<Ran, String> {
        let (mut edits, mut table) = (self.erasures(), String::new());
        for key in 0..self.entries.len() {
            match self.thunk(key) {
                Ok(Thunk { text, path }) => {
                    let Some(last) = self.entries[key].item.tokens.last() else { continue };
                    let (line, file) = (last.line, last.file);
                    edits.push((
                        last.end()..last.end(),
                        format!("\n# 1 \"porism-thunk-{key}\"\n{text}\n# {line} \"{file}\"\n"),
                    ));
                    table += &format!("# 1 \"porism-thunk-{key}\"\n{path},\n");
                }
                Err(why) => {
                    self.entries[key].obstacle = Some(why);
                    table += "0,\n";
                }
            }
        }
        let (count, setup) = (self.entries.len(), setup::read(self.items).statements);
        let table = format!(
            "\nporism_thunk *const porism_thunks[] = {{\n{table}0}};\nconst int porism_thunk_count = {count};\n\
             # 1 \"porism-setup\"\nvoid porism_set_up(void) {{ {setup} }}\n"
        );
        self.compiler.compile(name, &(edited(self.text, edits) + &table), &[])
    }

    /// Gives the thunks that the compiler named their next instance, or an obstacle. Returns whether it named any.
    pub(super) fn revise_thunks(&mut self, ran: &Ran) -> bool {
        let (lines, mut named): (Vec<_>, _) = (ran.errors.lines().collect(), HashSet::new());
        for (index, line) in lines.iter().enumerate() {
            let key = line
                .strip_prefix("porism-thunk-")
                .and_then(|rest| rest.split(':').next()?.parse::<usize>().ok());
            let Some(entry) = key.filter(|&key| named.insert(key)).and_then(|key| self.entries.get_mut(key))
            else {
                continue;
            };
            entry.failures += 1;
            if entry.failures == WORDS.len() || !thunk::is_generic(entry.item) {
                // GCC gives the error after the place that led to it, and Clang before.
                let error = lines[index..]
                    .iter()
                    .chain(lines[..index].iter().rev())
                    .find_map(|line| compiler::complaint(line));
                entry.obstacle = Some(format!(
                    "cannot be called with integers: {}",
                    error.map(|error| error.message).unwrap_or_default()
                ));
            }
        }
        !named.is_empty()
    }

    /// Leaves out the smallest item around each complaint. Returns whether that was anything new.
    pub(super) fn erase_at(&mut self, complaints: &[Complaint]) -> bool {
        let before = self.erased.len();
        for complaint in complaints {
            let is_around = |item: &Item| match item.tokens {
                [first, .., last] => {
                    first.file == complaint.file && (first.line..=last.line).contains(&complaint.line)
                }
                _ => false,
            };
            let is_new = |index: &usize| {
                is_around(&self.items[*index])
                    && self.erased.get(index).is_none_or(|_| self.erased.len() > before)
            };
            if let Some(index) = (0..self.items.len()).find(is_new) {
                self.erase(
                    |other| other == index,
                    self.items[index].names(),
                    &format!("does not compile: {complaint}"),
                );
            }
        }
        self.erased.len() > before
    }

    /// Leaves out what needs a name that nothing defines. Returns whether that was anything new.
    pub(super) fn erase_users(&mut self, names: &[String]) -> bool {
        let (before, items) = (self.erased.len(), self.items);
        for name in names {
            let uses =
                |index: usize| items[index].function().is_some_and(|function| has(function.body, &[name]));
            let users = (0..items.len())
                .filter(|&index| uses(index))
                .flat_map(|index| items[index].names())
                .collect();
            self.erase(uses, users, &format!("needs `{name}`, which is defined nowhere in its folder"));
        }
        self.erased.len() > before
    }

    /// What leads to one of `names` goes too: it might otherwise call another overload, and be blamed for that.
    fn erase(&mut self, is_chosen: impl Fn(usize) -> bool, names: Vec<&'a str>, why: &str) {
        let lost = leading_to(
            names.into_iter().filter(|name| *name != "operator").collect(),
            &purity::mentions(self.items),
        );
        let lost: Vec<&str> = lost.into_iter().collect();
        for (index, item) in self.items.iter().enumerate() {
            if is_chosen(index) || item.function().is_some_and(|function| has(function.body, &lost)) {
                self.erased.entry(index).or_insert_with(|| why.into());
                let span = item.tokens.as_ptr_range();
                for entry in
                    self.entries.iter_mut().filter(|entry| span.contains(&entry.item.tokens.as_ptr()))
                {
                    entry.obstacle.get_or_insert_with(|| why.into());
                }
            }
        }
    }
}

impl Entry<'_> {
    /// As its source names it.
    pub(super) fn full_name(&self) -> String {
        let scopes = self.item.scopes.iter().map(|scope| scope.name).filter(|name| !name.is_empty());
        let qualifiers = self.item.function().into_iter().flat_map(|function| function.qualifiers.clone());
        scopes
            .chain(qualifiers)
            .chain([self.name.trim_start_matches(macros::PREFIX)])
            .collect::<Vec<_>>()
            .join("::")
    }
}
