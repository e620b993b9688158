//! What a built shim says of itself, and what else a listing needs of any compiled language.
//!
//! Started with `list`, a shim writes a line for each thunk: its key, then the type of the result and of each
//! parameter, or `=` and the value of a constant. A type is `i64`, `u8`, `integer`, `float`, `bool`, `text`, `void`,
//! `[ T`, `? T`, `(2 T T`, `record` or `other`.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::process::Command;
use std::str::SplitAsciiWhitespace as Words;
use std::time::Duration;

use porism_laws::Int;
use tempfile::TempDir;

use super::toolchain;
use crate::hosts::language::Host;
use crate::hosts::listing::{Function, Listing, Type};
use crate::hosts::value::{Outcome, Value};
use crate::hosts::wire;

/// The name of the built program, in its folder.
pub(super) const PROGRAM: &str = "porism-shim";

/// More functions than this in one file are listed, but get no thunk.
pub(super) const MOST_THUNKS: usize = 1000;

pub(super) fn folder() -> Result<TempDir, String> {
    tempfile::tempdir().map_err(|error| format!("cannot make a temporary folder: {error}"))
}

/// Replaces the types as they are spelt by the types as the compiler saw them. `constants` are keys and names.
pub(super) fn host(
    folder: TempDir,
    mut listing: Listing,
    constants: &[(String, String)],
) -> Result<Host, String> {
    let program = folder.path().join(PROGRAM);
    let mut command = Command::new(&program);
    let ran = toolchain::run(command.arg("list").current_dir(&folder), Duration::from_secs(20))
        .map_err(|error| format!("its global variables could not be set up: {error}"))?;
    if !ran.succeeded {
        let last = ran.errors.lines().last().unwrap_or("the program ended");
        return Err(format!("its global variables could not be set up: {last}"));
    }
    let lines: HashMap<&str, &str> = ran.output.lines().filter_map(|line| line.split_once(' ')).collect();
    for function in listing.functions.iter_mut().filter(|function| function.obstacle.is_none()) {
        function.obstacle = declare(function, lines.get(function.key.as_str()).unwrap_or(&"")).err();
    }
    let valued = |(key, name): &(String, String)| Some((name.clone(), integer(lines.get(key.as_str())?)?));
    listing.constants = constants.iter().filter_map(valued).collect();
    Ok(Host { command: vec![program.into()], environment: Vec::new(), folder, listing })
}

fn integer(line: &str) -> Option<Int> {
    match wire::outcome(line)? {
        Outcome::Returned { value: Value::Int(value, _), .. } => Some(value),
        Outcome::Returned { value: Value::Float(x), .. } if x.fract() == 0.0 => {
            format!("{x:.0}").parse().ok()
        }
        _ => None,
    }
}

fn declare(function: &mut Function, line: &str) -> Result<(), String> {
    if line == "object" {
        return Err("needs an object that could not be made".into());
    }
    let words = &mut line.split_ascii_whitespace();
    let parameters = function.parameters.iter_mut().map(|parameter| ("takes", &mut parameter.declared));
    for (verb, declared) in [("returns", &mut function.result)].into_iter().chain(parameters) {
        let spelt = if let Some(Type::Other(spelt)) = declared { spelt.as_str() } else { "" };
        let found =
            read_type(words, spelt).ok_or_else(|| format!("{verb} `{spelt}`, which is no plain value"))?;
        *declared = Some(found);
    }
    Ok(())
}

fn read_type(words: &mut Words, spelt: &str) -> Option<Type> {
    Some(match words.next()? {
        "integer" => Type::Integer,
        "float" => Type::Float,
        "bool" => Type::Bool,
        "text" => Type::Text,
        "void" => Type::Nothing,
        "record" => Type::Other(spelt.into()),
        "[" => Type::List(read_type(words, spelt)?.into()),
        "?" => Type::Optional(read_type(words, spelt)?.into()),
        word => match word.split_at_checked(1).and_then(|(mark, size)| Some((mark, size.parse().ok()?)))? {
            ("(", size) => Type::Tuple((0..size).map(|_| read_type(words, spelt)).collect::<Option<_>>()?),
            (mark, bits) => Type::Machine { bits, signed: mark == "i" },
        },
    })
}

/// The names in `found`, and all that lead to one of them. An edge is a name and one that it mentions.
pub(super) fn leading_to<'a>(mut found: HashSet<&'a str>, edges: &[(&'a str, &'a str)]) -> HashSet<&'a str> {
    loop {
        let before = found.len();
        for (from, to) in edges {
            if found.contains(to) {
                found.insert(from);
            }
        }
        if found.len() == before {
            return found;
        }
    }
}

/// Lines `first` to `last` of a text, and the comment above them, without its marks.
pub(super) fn source_and_doc(text: &str, first: u32, last: u32) -> (String, String) {
    let lines: Vec<&str> = text.lines().take(last as usize).collect();
    let (above, own) = lines.split_at((first as usize).saturating_sub(1).min(lines.len()));
    let above = above.iter().rev().map(|line| line.trim()).filter(|line| !line.starts_with("#["));
    let is_of_module = |line: &str| line.starts_with("//!") && own.iter().any(|line| line.contains("fn "));
    let (mut doc, mut is_in_block) = (Vec::new(), false);
    for line in above.skip_while(|line| line.is_empty()) {
        is_in_block |= line.ends_with("*/") && (line.starts_with("/*") || !line.contains("/*"));
        if !is_in_block && (!line.starts_with("//") || is_of_module(line)) {
            break;
        }
        is_in_block &= !line.contains("/*");
        doc.push(line.trim_matches(['/', '*', '!']).trim());
    }
    doc.reverse();
    (own.join("\n"), doc.join("\n").trim().into())
}

/// What a compiler said of one line.
#[derive(Clone, Debug)]
pub(crate) struct Complaint {
    pub(crate) file: String,
    pub(crate) line: u32,
    pub(super) message: String,
}

impl std::fmt::Display for Complaint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = Path::new(&self.file).file_name().unwrap_or_default().display();
        write!(f, "{name}:{}: {}", self.line, self.message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_doc_is_the_comment_above_and_no_other() {
        let text =
            "int x; /* no */\n/** For primes\n * only. */\n\nint f() {\n}\nint y; /* no */\nint g() {}";
        assert_eq!(source_and_doc(text, 5, 6), ("int f() {\n}".into(), "For primes\nonly.".into()));
        assert_eq!(source_and_doc(text, 8, 8).1, "");
    }
}
