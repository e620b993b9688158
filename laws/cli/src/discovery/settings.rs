//! What the user says of a project: in `porism.toml`, and by `--function` and `--as`.

use std::path::{Path, PathBuf};

use porism_laws::__private::{Law, Op, Operation, Range};
use porism_laws::Error;
use toml::de::{DeTable, DeValue};

use super::names;
use super::reading::Reading;
use crate::hosts::Function;

const FILE: &str = "porism.toml";

#[derive(Debug, Default)]
pub(super) struct Settings {
    /// The folder of `porism.toml`, to which its paths are relative.
    root: PathBuf,
    excluded: Vec<String>,
    pub(super) allows_edges: bool,
    pub(super) allowed: Vec<String>,
    /// If there are any, only the functions that match one are audited.
    only: Vec<String>,
    /// Each with the pattern of its functions. A later one overrides an earlier.
    choices: Vec<(String, Choice)>,
}

/// What the user wants of one function.
#[derive(Clone, Debug, Default)]
pub(super) struct Choice {
    pub(super) is_skipped: bool,
    pub(super) op: Option<Op>,
    pub(super) arguments: Vec<String>,
    /// By the name of a parameter, or with no name for all.
    ranges: Vec<(Option<String>, Range)>,
    /// Parts of the ids of the laws that it may break.
    pub(super) allowed: Vec<String>,
}

impl Settings {
    /// Reads the nearest `porism.toml` at or above a path, within its repository.
    pub(super) fn nearest(path: &Path) -> Result<Self, Error> {
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        let is_end = |folder: &&Path| folder.join(FILE).is_file() || folder.join(".git").exists();
        let Some(root) = path.ancestors().find(is_end).filter(|root| root.join(FILE).is_file()) else {
            return Ok(Self::default());
        };
        let text = std::fs::read_to_string(root.join(FILE)).map_err(|error| error.to_string());
        let settings = text.and_then(|text| Self::parse(&text));
        let settings = settings.map_err(|why| Error::new(format!("{}: {why}", root.join(FILE).display())))?;
        Ok(Self { root: root.into(), ..settings })
    }

    fn parse(text: &str) -> Result<Self, String> {
        let mut settings = Self::default();
        let document = DeTable::parse(text).map_err(|error| error.to_string())?;
        for (key, value) in entries(document.get_ref()) {
            match key {
                "exclude" => settings.excluded = texts(key, value)?,
                "allow" => settings.allowed = texts(key, value)?,
                "allow-edges" => settings.allows_edges = truth(key, value)?,
                "function" => {
                    for (pattern, value) in entries(table(key, value)?) {
                        let choice = Choice::parse(table(pattern, value)?)
                            .map_err(|why| format!("of {pattern}: {why}"))?;
                        settings.choices.push((pattern.into(), choice));
                    }
                }
                _ => {
                    return Err(format!(
                        "`{key}` is no setting; there are exclude, allow, allow-edges and function"
                    ));
                }
            }
        }
        let unknown =
            settings.waivers().find(|pattern| !Law::all().iter().any(|law| law.matches(pattern))).cloned();
        unknown.map_or(Ok(settings), |pattern| Err(format!("`allow` names `{pattern}`, which is no law")))
    }

    /// Adds the flags, which override the file.
    pub(super) fn with_flags(mut self, functions: &[String], meanings: &[(String, Op)]) -> Self {
        let choice = |(name, op): &(String, Op)| (name.clone(), Choice { op: Some(op), ..Choice::default() });
        self.choices.extend(meanings.iter().map(choice));
        Self { only: functions.iter().map(|part| format!("*{part}*")).collect(), ..self }
    }

    fn waivers(&self) -> impl Iterator<Item = &String> {
        self.allowed.iter().chain(self.choices.iter().flat_map(|(_, choice)| &choice.allowed))
    }

    fn relative(&self, path: &Path) -> String {
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        path.strip_prefix(&self.root).unwrap_or(&path).to_string_lossy().into_owned()
    }

    pub(super) fn excludes(&self, path: &Path) -> bool {
        !self.excluded.is_empty() && {
            let path = self.relative(path);
            self.excluded.iter().any(|pattern| is_at(pattern, &path))
        }
    }

    /// Whether a function with this unqualified name may be one that the user says is an operation.
    pub(super) fn may_name(&self, name: &str) -> bool {
        self.choices
            .iter()
            .any(|(pattern, choice)| choice.op.is_some() && matches(names::unqualified(pattern), name))
    }

    /// Whether `--function` may choose a function with this unqualified name.
    pub(super) fn may_choose(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|only| only.contains(['.', ':']) || matches(only, name))
    }

    pub(super) fn choice(&self, path: &Path, name: &str) -> Choice {
        let mut merged = Choice {
            is_skipped: !self.only.is_empty() && !self.only.iter().any(|only| is_called(only, name)),
            ..Choice::default()
        };
        for (pattern, choice) in &self.choices {
            // `nt::gcd` has no file, and `nt.cpp:gcd` has.
            let place = pattern.split_once(':').filter(|(_, rest)| !rest.starts_with(':'));
            if place.map_or_else(
                || is_called(pattern, name),
                |(file, pattern)| is_called(pattern, name) && is_at(file, &self.relative(path)),
            ) {
                merged.is_skipped |= choice.is_skipped;
                merged.op = choice.op.or(merged.op);
                if !choice.arguments.is_empty() {
                    merged.arguments.clone_from(&choice.arguments);
                }
                merged.ranges.extend(choice.ranges.iter().cloned());
                merged.allowed.extend(choice.allowed.iter().cloned());
            }
        }
        merged
    }
}

impl Choice {
    fn parse(fields: &DeTable) -> Result<Self, String> {
        let mut choice = Self::default();
        let range =
            |key, value| text(key, value)?.parse::<Range>().map_err(|error| format!("`{key}`: {error}"));
        for (key, value) in entries(fields) {
            match (key, value) {
                ("skip", _) => choice.is_skipped = truth(key, value)?,
                ("as", _) => choice.op = Some(operation(text(key, value)?)?),
                ("arguments", _) => choice.arguments = texts(key, value)?,
                ("allow", _) => choice.allowed = texts(key, value)?,
                ("range", DeValue::Table(ranges)) => {
                    for (name, value) in entries(ranges) {
                        choice.ranges.push((Some(name.into()), range(name, value)?));
                    }
                }
                ("range", _) => choice.ranges.push((None, range(key, value)?)),
                _ => {
                    return Err(format!(
                        "`{key}` is no setting; there are as, arguments, range, allow and skip"
                    ));
                }
            }
        }
        let is_known = |word: &&String| {
            word.parse::<u32>().is_ok()
                || choice.op.is_some_and(|op| op.parameters.iter().any(|p| p.name == *word))
        };
        match choice.arguments.iter().find(|word| !is_known(word)) {
            Some(word) => Err(format!(
                "the argument `{word}` is neither a count nor a parameter of the operation that `as` names"
            )),
            None => Ok(choice),
        }
    }

    /// Narrows a reading to the ranges that were given. A name is that of the function's parameter, or the operation's.
    pub(super) fn apply(&self, reading: &mut Reading, function: &Function) -> Result<(), String> {
        for (name, range) in &self.ranges {
            let all = 0..reading.ranges.len() - usize::from(reading.pinned().is_some());
            let own = function
                .parameters
                .iter()
                .zip(&reading.takes)
                .find(|(parameter, _)| Some(&parameter.name) == name.as_ref());
            let places: Vec<_> = match own {
                Some((_, (slot, _))) => slot.places(),
                None => all
                    .filter(|&place| name.as_ref().is_none_or(|name| name == reading.name_of(place)))
                    .collect(),
            };
            match name {
                Some(name) if places.is_empty() => {
                    return Err(format!("{FILE} gives a range for `{name}`, which it does not take"));
                }
                None if range.max.is_some() && reading.modulo.is_none() => {
                    reading.answers = reading.answers.intersection(range)
                }
                _ => {}
            }
            places.into_iter().for_each(|place| reading.narrow(place, range));
        }
        Ok(())
    }
}

fn operation(name: &str) -> Result<Op, String> {
    Operation::named(name).ok_or_else(|| match names::suggestions(name).first() {
        Some((op, _)) => format!("`{name}` is no operation; is it `{}`?", op.name),
        None => format!(
            "`{name}` is no operation; there are {}",
            Operation::all().iter().map(|op| op.name).collect::<Vec<_>>().join(", ")
        ),
    })
}

/// In the order in which they are written.
fn entries<'t>(table: &'t DeTable) -> Vec<(&'t str, &'t DeValue<'t>)> {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries.into_iter().map(|(key, value)| (key.get_ref().as_ref(), value.get_ref())).collect()
}

fn table<'t>(key: &str, value: &'t DeValue<'t>) -> Result<&'t DeTable<'t>, String> {
    value.as_table().ok_or_else(|| format!("`{key}` should be a table"))
}

fn truth(key: &str, value: &DeValue) -> Result<bool, String> {
    value.as_bool().ok_or_else(|| format!("`{key}` should be true or false"))
}

fn text<'t>(key: &str, value: &'t DeValue) -> Result<&'t str, String> {
    value.as_str().ok_or_else(|| format!("`{key}` should be a string"))
}

fn texts(key: &str, value: &DeValue) -> Result<Vec<String>, String> {
    let texts = value
        .as_array()
        .and_then(|items| items.iter().map(|item| item.get_ref().as_str().map(Into::into)).collect());
    texts.ok_or_else(|| format!("`{key}` should be a list of strings"))
}

fn is_called(pattern: &str, name: &str) -> bool {
    matches(pattern, name) || matches(pattern, names::unqualified(name))
}

/// As in `.gitignore`, a pattern with no slash is that of a name at any depth.
fn is_at(pattern: &str, path: &str) -> bool {
    let pattern = pattern.trim_start_matches("./").trim_end_matches('/');
    matches(pattern.trim_start_matches('/'), path)
        || !pattern.contains('/') && path.split('/').any(|name| matches(pattern, name))
}

/// `*` stands for any text.
fn matches(pattern: &str, text: &str) -> bool {
    let mut pieces = pattern.split('*');
    let Some(rest) = text.strip_prefix(pieces.next().unwrap_or_default()) else { return false };
    let Some(last) = pieces.next_back() else { return rest.is_empty() };
    pieces
        .try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1))
        .is_some_and(|rest| rest.ends_with(last))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_later_choice_overrides_an_earlier() {
        let text = "[function.'m*']\nas = 'gcd'\nallow = ['zero']\n[function.'old/*.py:mix']\nskip = true";
        let settings = Settings::parse(text)
            .unwrap()
            .with_flags(&[], &[("Tools.mix".into(), operation("lcm").unwrap())]);
        let choice = settings.choice(Path::new("new/a.py"), "Tools.mix");
        assert_eq!(
            (choice.op.unwrap().name, choice.is_skipped, choice.allowed),
            ("lcm", false, vec!["zero".into()])
        );
        assert!(settings.choice(Path::new("old/a.py"), "mix").is_skipped);
        assert!(settings.choice(Path::new("old/a.py"), "remix").op.is_none());
    }

    #[test]
    fn a_mistake_is_named() {
        for (text, named) in [
            ("exclude = 'old'", "`exclude` should be a list"),
            ("excluded = []", "`excluded` is no setting"),
            ("[function.f]\nas = 'modinv'", "of f: `modinv` is no operation; is it `inv_mod`?"),
            ("[function.f]\nrange = { m = '9..=1' }", "`m`: the range is empty"),
            ("[function.f]\nas = 'gcd'\narguments = ['a', 'z']", "the argument `z`"),
            ("allow = ['gdc']", "`gdc`, which is no law"),
            ("\n[function", "line 2"),
        ] {
            let why = Settings::parse(text).unwrap_err();
            assert!(why.contains(named), "{why}");
        }
    }
}
