//! A Rust file, as it is edited into a shim. Every line keeps its number, so a panic tells its place truly.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use std::path::Path;

use super::builder::{Complaints, RUNTIME};
use super::outline::{self, Item};
use super::thunk::{self, WORDS};
use crate::hosts::compiled::shim::{Complaint, MOST_THUNKS};
use crate::hosts::compiled::tokens::{Syntax, Token, edited, erasing, has, scan, text_at};
use crate::hosts::compiled::toolchain;

type Edits = Vec<(Range<usize>, String)>;

/// A function or a constant. Its place among the entries is its key.
pub(super) struct Entry<'a> {
    pub(super) item: &'a Item<'a>,
    /// How many instances have failed to compile.
    failures: usize,
    pub(super) obstacle: Option<String>,
}

pub(super) struct Unit<'a> {
    path: &'a Path,
    text: &'a str,
    tokens: &'a [Token<'a>],
    pub(super) items: &'a [Item<'a>],
    pub(super) entries: Vec<Entry<'a>>,
    /// The items that do not compile, by index, and the first complaint.
    erased: BTreeSet<usize>,
    pub(super) first_fault: Option<Complaint>,
}

fn insertion(at: usize, text: String) -> (Range<usize>, String) {
    (at..at, text)
}

impl<'a> Unit<'a> {
    pub(super) fn new(path: &'a Path, text: &'a str, tokens: &'a [Token<'a>], items: &'a [Item<'a>]) -> Self {
        let is_number = |item: &Item| {
            let kind = text_at(item.rest, 3).trim_start_matches(['i', 'u']);
            matches!(item.keyword(), "const" | "static") && (kind == "size" || kind.parse::<u8>().is_ok())
        };
        let wanted = items.iter().filter(|item| (item.is_function() && !item.is_main()) || is_number(item));
        let entry = |(key, item)| Entry {
            item,
            failures: 0,
            obstacle: (key >= MOST_THUNKS).then(|| format!("is past the first {MOST_THUNKS} of its file")),
        };
        Self {
            path,
            text,
            tokens,
            items,
            entries: wanted.enumerate().map(entry).collect(),
            erased: BTreeSet::new(),
            first_fault: None,
        }
    }

    /// Writes the edited file and the root of its crate to where they are mirrored, and the thunks to `folder`.
    pub(super) fn write(
        &mut self,
        folder: &Path,
        file: &Path,
        root: &Path,
        other_root: Option<&str>,
    ) -> Result<(), String> {
        let (mut edits, mut described) = (self.edits(other_root.is_none()), HashSet::new());
        let (mut arms, mut keys) = (String::new(), String::new());
        for (key, entry) in self.entries.iter_mut().enumerate() {
            let item = entry.item;
            let text = match &entry.obstacle {
                Some(why) => Err(why.clone()),
                None if item.is_function() => {
                    thunk::of_function(key, item, self.items, WORDS[entry.failures], &mut described)
                }
                None => Ok(thunk::of_constant(key, item)),
            };
            match text {
                Ok(text) => {
                    let path = folder.join(format!("porism-thunk-{key}.rs"));
                    toolchain::write(&path, text)?;
                    let end = item.owner.map_or(item.tokens.last().map_or(0, Token::end), |owner| owner.end);
                    edits.push(insertion(end, format!(" include!({path:?}); ")));
                    let modules: String = item.modules.iter().map(|name| format!("{name}::")).collect();
                    arms += &format!("\"{key}\" => self::{modules}porism_{key}(call),");
                    keys += &format!("\"{key}\" ");
                }
                Err(why) => entry.obstacle = Some(why),
            }
            arms.push('\n');
        }
        // The arm of each key is on the line after that number.
        let table = folder.join("porism-table.rs");
        let head = "#[unsafe(no_mangle)] fn porism_thunk(key: &str, call: &mut crate::porism_shim::Call) -> crate::porism_shim::Text";
        toolchain::write(
            &table,
            format!("{head} {{ match key {{ {arms} _ => \"! F skey s s\".into() }} }}"),
        )?;
        let runtime = folder.join("porism-runtime.rs");
        toolchain::write(&runtime, RUNTIME)?;
        let main = format!("\n#[path = {runtime:?}] #[macro_use] mod porism_shim;\nporism_main!({keys});\n");
        let text = format!("{}\ninclude!({table:?});\n{}", edited(self.text, edits), self.missing_structs());
        match other_root {
            None => toolchain::write(root, text + &main),
            Some(source) => {
                let tokens = scan(source, Syntax::Rust);
                let edits = as_root(&outline::items(&tokens));
                toolchain::write(root, edited(source, edits) + &main).and(toolchain::write(file, text))
            }
        }
    }

    fn edits(&self, is_root: bool) -> Edits {
        let mut edits: Edits =
            self.erased.iter().flat_map(|&index| erasing(self.items[index].tokens)).collect();
        if is_root {
            edits.extend(as_root(self.items));
        }
        let kept = self
            .items
            .iter()
            .enumerate()
            .filter(|(index, _)| !self.erased.contains(index))
            .map(|(_, item)| item);
        for module in kept.filter(|item| item.keyword() == "mod") {
            let mut added = String::new();
            if is_root
                && text_at(module.rest, 2) == ";"
                && module.modules.is_empty()
                && !has(module.qualifiers(), &["path"])
            {
                let folders = [self.path.with_extension(""), self.path.with_file_name("")];
                let files = folders.iter().flat_map(|folder| {
                    [".rs", "/mod.rs"].map(|end| folder.join(module.name().to_owned() + end))
                });
                let found = files.into_iter().find(|file| file.is_file());
                edits
                    .extend(found.map(|file| insertion(module.tokens[0].at, format!("#[path = {file:?}] "))));
            }
            if !has(module.qualifiers(), &["pub"]) {
                added += "pub(crate) ";
            }
            edits.push(insertion(module.rest[0].at, added));
        }
        let erased: HashSet<usize> =
            edits.iter().filter(|(range, _)| !range.is_empty()).map(|(range, _)| range.start).collect();
        for (at, path) in self
            .tokens
            .windows(3)
            .enumerate()
            .filter(|(_, path)| path[0].text == "process" && path[2].text == "exit")
        {
            let first = if text_at(self.tokens, at.wrapping_sub(2)) == "std" {
                &self.tokens[at - 2]
            } else {
                &path[0]
            };
            if !erased.contains(&first.at)
                && text_at(self.tokens, at + 3) != ","
                && first.line == path[2].line
            {
                edits.push((first.at..path[2].end(), "crate::porism_shim::exit".into()));
            }
        }
        edits
    }

    /// A solution to a puzzle has an `impl Solution`, and leaves the type to the site that runs it.
    fn missing_structs(&self) -> &'static str {
        let mentions = |keywords: &[&str]| {
            self.items.iter().any(|item| {
                keywords.contains(&item.keyword())
                    && item.modules.is_empty()
                    && has(&item.rest[..item.rest.len().min(9)], &["Solution"])
            })
        };
        if mentions(&["impl"]) && !mentions(&["struct", "use", "type", "enum"]) {
            "pub struct Solution;"
        } else {
            ""
        }
    }

    /// Leaves out the items of the file that were complained of; or, if none was, revises the thunks that were.
    /// Returns whether that changed anything.
    pub(super) fn revise(&mut self, complaints: &Complaints) -> bool {
        let own: Vec<_> =
            complaints.iter().filter(|complaint| Path::new(&complaint.file) == self.path).collect();
        let is_around = |item: &Item, line: u32| {
            (item.tokens[0].line..=item.tokens[item.tokens.len() - 1].line).contains(&line)
        };
        let smallest = |complaint: &Complaint| {
            (0..self.items.len()).find(|index| {
                !self.erased.contains(index)
                    && is_around(&self.items[*index], complaint.line)
                    && !self.items[*index].is_main()
            })
        };
        let faulty: Vec<_> =
            own.into_iter().filter_map(|complaint| Some((smallest(complaint)?, complaint))).collect();
        for &(index, complaint) in &faulty {
            let span = self.items[index].tokens.as_ptr_range();
            self.erased.extend(
                (0..self.items.len()).filter(|&inner| span.contains(&self.items[inner].tokens.as_ptr())),
            );
            self.first_fault.get_or_insert_with(|| complaint.clone());
            for entry in self.entries.iter_mut().filter(|entry| span.contains(&entry.item.tokens.as_ptr())) {
                entry.obstacle.get_or_insert_with(|| format!("does not compile: {complaint}"));
            }
        }
        let mut revised = HashSet::new();
        for complaint in complaints.iter().filter(|_| faulty.is_empty()) {
            let key = match Path::new(&complaint.file).file_stem().and_then(|stem| stem.to_str()) {
                Some("porism-table") => Some(complaint.line as usize - 1),
                stem => stem.and_then(|stem| stem.strip_prefix("porism-thunk-")?.parse().ok()),
            };
            let Some(entry) =
                key.filter(|&key| revised.insert(key)).and_then(|key| self.entries.get_mut(key))
            else {
                continue;
            };
            entry.failures += 1;
            if entry.failures == WORDS.len() || !thunk::is_generic(entry.item) {
                entry.obstacle = Some(format!("cannot be called with integers: {}", complaint.message));
            }
        }
        !faulty.is_empty() || !revised.is_empty()
    }

    pub(super) fn lost_a_function(&self) -> bool {
        self.erased.iter().any(|&index| self.items[index].is_function())
    }
}

/// The root of a shim has `std`, and a `main` of its own.
fn as_root(items: &[Item]) -> Edits {
    let is_in_the_way = |item: &&Item| {
        item.is_main()
            || (item.keyword() == "#"
                && item.modules.is_empty()
                && has(item.rest, &["no_std", "no_main", "crate_type", "crate_name"]))
    };
    items.iter().filter(is_in_the_way).flat_map(|item| erasing(item.tokens)).collect()
}
