//! Turns code as it is into subjects.
//!
//! A file is [walked](walk) to, and loaded by its language's host. A [survey] then takes each of its functions: its
//! [name](names) suggests operations, its [signature] allows some [readings](reading) of each, [trials](trial) on easy
//! calls [choose](identify) among them, and the chosen one is narrowed to its [domain]. All of that is pure.

mod candidate;
mod condition;
mod constants;
mod conventions;
mod domain;
mod fit;
mod identify;
pub(crate) mod names;
pub(crate) mod probes;
mod reading;
mod result;
mod settings;
mod signature;
mod slot;
mod statements;
mod subjects;
mod survey;
mod tables;
#[cfg(test)]
mod tests;
mod trial;
pub(crate) mod types;
mod vocabulary;
mod walk;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use porism_laws::__private::{Op, Place, Row, Unchecked};
use porism_laws::{Error, Subject, Verdict};

use crate::hosts::{self, Function, Language};
use candidate::File;
use reading::Reading;
use settings::Settings;

/// A larger file was generated, and is not read.
const MOST_BYTES: u64 = 2 << 20;

/// More files with arithmetic than this would take hours.
const MOST_FILES: usize = 2000;

/// What the command line says of the search.
pub(crate) struct Options<'a> {
    /// Only the functions whose name contains one of these, if there are any.
    pub(crate) functions: &'a [String],
    /// What the user says that some functions are.
    pub(crate) readings: &'a [(String, Op)],
    /// Of one call.
    pub(crate) timeout: Duration,
    pub(crate) jobs: usize,
    pub(crate) interrupted: &'a AtomicBool,
    /// Told of each file as it is opened, with its number and how many there are.
    pub(crate) progress: &'a (dyn Fn(&Path, usize, usize) + Sync),
}

#[derive(Default)]
pub(crate) struct Discovered {
    pub(crate) subjects: Vec<Subject>,
    pub(crate) unchecked: Vec<Unchecked>,
    pub(crate) notes: Vec<String>,
    pub(crate) calls: Calls,
}

/// Which of the audited functions call which. Each is told by its place.
#[derive(Default)]
pub(crate) struct Calls(Vec<(Place, Place)>);

impl Calls {
    /// Where a function and one that it calls are both broken, the fault may be the callee's alone.
    pub(crate) fn notes(&self, rows: &[Row]) -> Vec<String> {
        let broken = |place| {
            rows.iter().find(|row| row.verdict == Verdict::Broken && row.place.as_ref() == Some(place))
        };
        let told = self.0.iter().filter_map(|(caller, callee)| {
            let (name, other) = (&broken(caller)?.function, &broken(callee)?.function);
            Some(format!("{caller}: {name} calls {other}, which is broken too. Mend {callee} first"))
        });
        told.collect()
    }
}

/// A file to load.
struct Source {
    path: PathBuf,
    language: &'static dyn Language,
    settings: Arc<Settings>,
    /// Whether the user named it, and not its folder.
    is_named: bool,
}

pub(crate) fn discover(paths: &[PathBuf], options: &Options<'_>) -> Result<Discovered, Error> {
    let (mut all, mut sources) = (Discovered::default(), Vec::new());
    for path in paths {
        sources.extend(sources_at(path, options, &mut all.unchecked)?);
    }
    let mut seen = HashSet::new();
    sources.retain(|source| seen.insert(source.path.canonicalize().unwrap_or_else(|_| source.path.clone())));
    if sources.len() > MOST_FILES {
        let count = sources.len();
        return Err(Error::new(format!(
            "{count} files have arithmetic, and the limit is {MOST_FILES}. Name fewer folders"
        )));
    }
    let is_alone = matches!(&sources[..], [only] if only.is_named);
    for (source, found) in in_parallel(&sources, options, &|source| examine(source, &seen, options)) {
        match found {
            Ok(found) => {
                all.subjects.extend(found.subjects);
                all.unchecked.extend(found.unchecked);
                all.notes.extend(found.notes);
                all.calls.0.extend(found.calls.0);
            }
            Err(why) if is_alone => {
                return Err(Error::new(format!("{} does not load: {why}", source.path.display())));
            }
            Err(why) => all.unchecked.push(whole_file(&source.path, format!("it does not load: {why}"))),
        }
    }
    if all.subjects.is_empty() && all.unchecked.is_empty() && !options.interrupted.load(Relaxed) {
        let paths = paths.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ");
        return Err(Error::new(match options.functions {
            [] => format!(
                "found no arithmetic function in {paths}. To say what a function is: --as FUNCTION=OPERATION"
            ),
            patterns => {
                format!("no arithmetic function in {paths} matches --function {}", patterns.join(" or "))
            }
        }));
    }
    Ok(all)
}

fn whole_file(path: &Path, why: String) -> Unchecked {
    let file = path.display().to_string();
    Unchecked { function: file.clone(), place: Some(Place { file, line: None }), why }
}

/// The file itself, or those of a folder that define a likely function.
fn sources_at(
    path: &Path,
    options: &Options<'_>,
    unchecked: &mut Vec<Unchecked>,
) -> Result<Vec<Source>, Error> {
    let name = path.display();
    let found = path
        .metadata()
        .map_err(|error| Error::new(format!("cannot read {name}: {error}. A command goes after `--`")))?;
    let settings = Arc::new(Settings::nearest(path)?.with_flags(options.functions, options.readings));
    let too_large = format!("it is larger than {} MiB", MOST_BYTES >> 20);
    if !found.is_dir() {
        let help = "a program that speaks the protocol goes after `--`";
        let language = hosts::language_of(path).filter(|_| found.is_file()).ok_or_else(|| {
            Error::new(format!(
                "{name} is not a file of Python, JavaScript, TypeScript, C, C++ or Rust; {help}"
            ))
        })?;
        if found.len() > MOST_BYTES {
            return Err(Error::new(format!("{name} is not read: {too_large}")));
        }
        return Ok(vec![Source { path: path.into(), language, settings, is_named: true }]);
    }
    let is_wanted = |path: &Path, is_folder| {
        (is_folder || hosts::language_of(path).is_some()) && !settings.excludes(path)
    };
    let mut sources = Vec::new();
    for path in walk::files(path, &is_wanted)?.into_iter().take_while(|_| !options.interrupted.load(Relaxed))
    {
        let Some(language) = hosts::language_of(&path) else { continue };
        if path.metadata().is_ok_and(|found| found.len() > MOST_BYTES) {
            unchecked.push(whole_file(&path, too_large.clone()));
        } else if language
            .source(&path)
            .is_ok_and(|text| is_likely(&path, &language.glance(&text), &settings))
        {
            sources.push(Source { path, language, settings: settings.clone(), is_named: false });
        }
    }
    Ok(sources)
}

fn is_likely(path: &Path, functions: &[String], settings: &Settings) -> bool {
    let is_named = path.file_stem().is_some_and(|stem| names::is_likely(&stem.to_string_lossy()));
    is_named && !settings.choice(path, &path.file_stem().unwrap_or_default().to_string_lossy()).is_skipped
        || functions.iter().any(|name| {
            settings.may_name(name) || (is_named || names::is_likely(name)) && settings.may_choose(name)
        })
}

/// The results are in the order of the sources.
fn in_parallel<'s, T: Send>(
    sources: &'s [Source],
    options: &Options<'_>,
    work: &(dyn Fn(&Source) -> T + Sync),
) -> Vec<(&'s Source, T)> {
    let next = AtomicUsize::new(0);
    let worker = || {
        let places = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let places = places.take_while(|&place| place < sources.len() && !options.interrupted.load(Relaxed));
        let told = places.inspect(|&place| (options.progress)(&sources[place].path, place, sources.len()));
        told.map(|place| (place, work(&sources[place]))).collect::<Vec<_>>()
    };
    let mut results: Vec<_> = std::thread::scope(|scope| {
        let workers: Vec<_> =
            (0..options.jobs.clamp(1, sources.len().max(1))).map(|_| scope.spawn(worker)).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    });
    results.sort_by_key(|(place, _)| *place);
    results.into_iter().map(|(place, result)| (&sources[place], result)).collect()
}

/// `audited` holds all the files of this audit, which answer for their own functions.
fn examine(source: &Source, audited: &HashSet<PathBuf>, options: &Options<'_>) -> Result<Discovered, String> {
    let Source { path, language, settings, is_named } = source;
    let (text, host) = (language.source(path)?, Arc::new(language.load(path)?));
    let file = File { listing: &host.listing, text: &text, has_numbers: language.name().ends_with("Script") };
    let choose = |function: &Function| {
        let mut choice = settings.choice(path, &function.name);
        let is_audited = || {
            function
                .file
                .as_ref()
                .and_then(|file| file.canonicalize().ok())
                .is_some_and(|file| audited.contains(&file))
        };
        choice.is_skipped |=
            !function.is_own && (!is_named || is_audited()) || options.interrupted.load(Relaxed);
        choice
    };
    let survey = survey::survey(file, &mut subjects::Probed::new(&host, options.timeout), &choose);
    let found: Vec<_> =
        survey.found.into_iter().map(|(function, reading)| (function, Arc::new(reading))).collect();
    let subject = |one: &(&Function, Arc<Reading>)| {
        let mut subject = subjects::subject(one, &found, &host, path, options.timeout);
        subject.allowed = [settings.allowed.clone(), settings.choice(path, &one.0.name).allowed].concat();
        subject.allows_edges = settings.allows_edges;
        subject
    };
    let unchecked = survey.unchecked.into_iter().map(|(function, why)| Unchecked {
        function: function.name.clone(),
        place: subjects::place(function, path),
        why,
    });
    let skipped = host.listing.notes.split_first().map(|(first, rest)| match rest.len() {
        0 => format!("in loading it, {first}"),
        more => format!("in loading it, {first}; and {more} more of the kind"),
    });
    let notes = notes(&found, file.has_numbers && *is_named, *is_named).into_iter().chain(skipped);
    let pairs = found.iter().flat_map(|(caller, _)| found.iter().map(move |(callee, _)| (caller, callee)));
    let calls =
        pairs.filter(|(caller, callee)| caller.name != callee.name && candidate::calls(caller, callee));
    let mut calls: Vec<_> = calls
        .filter_map(|(caller, callee)| subjects::place(caller, path).zip(subjects::place(callee, path)))
        .collect();
    calls.sort();
    calls.dedup();
    Ok(Discovered {
        calls: Calls(calls),
        subjects: found.iter().map(subject).collect(),
        unchecked: unchecked.collect(),
        notes: notes
            .filter(|_| *is_named || !found.is_empty())
            .map(|note| format!("{}: {note}", path.display()))
            .collect(),
    })
}

/// What was taken for what, and how it was read. Of a file in a folder, only what its names do not say.
fn notes(found: &[(&Function, Arc<Reading>)], has_numbers: bool, is_named: bool) -> Vec<String> {
    let listed = |say: &dyn Fn(&Function, &Reading) -> Option<String>| {
        let mut items: Vec<_> =
            found.iter().filter_map(|(function, reading)| say(function, reading)).collect();
        let mut seen = HashSet::new();
        items.retain(|item| seen.insert(item.clone()));
        items
    };
    let joined = |opening: &str, items: Vec<String>| {
        (!items.is_empty()).then(|| format!("{opening} {}", items.join(", ")))
    };
    // A name that means one operation alone needs no telling.
    let is_telling = |function: &Function, op: Op| {
        let mut plain =
            names::suggestions(&function.name).into_iter().filter(|(_, tier)| *tier == names::Tier::Plain);
        names::unqualified(&function.name) == op.name
            || plain.next().is_some_and(|(only, _)| only == op && plain.next().is_none())
    };
    let taken = listed(&|function, reading| match is_telling(function, reading.op) {
        true => is_named.then(|| function.name.clone()),
        false => Some(format!("{} as {}", function.name, reading.op.name)),
    });
    let over = |opening: &str, numbers| {
        let is_so = |reading: &Reading| has_numbers && reading.is_over_numbers() == numbers;
        match !found.is_empty() && found.iter().all(|(_, reading)| is_so(reading)) {
            true => Some(opening.into()),
            false => joined(
                &format!("{opening}:"),
                listed(&|function, reading| is_so(reading).then(|| function.name.clone())),
            ),
        }
    };
    let is_all_imported = found.iter().all(|(function, _)| !function.is_own);
    let imports = if is_all_imported {
        "none of its own functions was checked, only what it imports:"
    } else {
        "it imports"
    };
    let read = listed(&|function, reading| {
        Some(reading.phrases().join(" and "))
            .filter(|how| !how.is_empty())
            .map(|how| format!("read {} as {how}", function.name))
    });
    let summary = [
        joined("checked", taken),
        joined(imports, listed(&|function, _| (!function.is_own).then(|| function.name.clone()))),
        over("called with Number, so only what fits 2^53 is asked", true),
        over("called with BigInt", false),
    ];
    summary.into_iter().flatten().chain(read).collect()
}
