//! Audits a whole package: its types through every door, with aliasing and in chains, and its functions.
//!
//! A [registry] installs the package and lists its doors. [kinds] finds its numbers, [learn] and [habits] find what
//! each door means, [search] tries [chain]s of them, and each fault becomes a [script].

mod calls;
mod cases;
mod chain;
mod crates;
mod dice;
mod form;
mod formulas;
mod guesses;
mod habits;
mod judge;
mod kind;
mod kinds;
mod learn;
mod meaning;
mod npm;
mod plain;
mod probes;
mod pypi;
mod registry;
mod rows;
mod script;
mod search;
mod shrink;
mod tools;
mod vocabulary;
mod workers;

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use porism_laws::__private::{Findings, Op, Range, Settings, Unchecked};
use porism_laws::Error;

use calls::Caller;
use learn::Learner;
use registry::{Package, Registry};
use rows::Reporter;
use search::Limits;
use vocabulary::{MEANINGS, Naming};

use crate::discovery::types::defines_a_number;

const REGISTRIES: &[&dyn Registry] = &[&npm::Npm, &pypi::Pypi, &crates::Crates];

/// How long a search takes unless it is told.
const USUAL_TIME: Duration = Duration::from_secs(20);

/// Learning may take this long, even where the search is given less.
const LEARNING_TIME: Duration = Duration::from_secs(45);

/// Each job imports the package anew.
const MOST_JOBS: usize = 8;

/// What the command line says of the audit.
pub(crate) struct Options<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) range: Option<&'a Range>,
    /// Only the functions whose name contains one of these, if there are any.
    pub(crate) functions: &'a [String],
    pub(crate) readings: &'a [(String, Op)],
    pub(crate) interrupted: &'a AtomicBool,
}

/// Whether an argument is `npm:NAME` or the like, and no path.
pub(crate) fn is_named(argument: &Path) -> bool {
    registry_of(argument).is_some()
}

fn registry_of(argument: &Path) -> Option<(&'static dyn Registry, &str)> {
    let (prefix, rest) = argument.to_str()?.split_once(':')?;
    Some((*REGISTRIES.iter().find(|registry| registry.prefix() == prefix)?, rest))
}

/// A name and a version. Neither can be taken by a tool for a flag, a path or an address.
fn parse(text: &str) -> Option<(&str, Option<&str>)> {
    let (name, version) = text
        .rsplit_once('@')
        .filter(|(name, _)| !name.is_empty())
        .map_or((text, None), |(name, version)| (name, Some(version)));
    let is_word = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphanumeric())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || "._-+!".contains(c))
    };
    let is_name = name
        .strip_prefix('@')
        .and_then(|scoped| scoped.split_once('/'))
        .map_or(is_word(name), |(scope, name)| is_word(scope) && is_word(name));
    (is_name && version.is_none_or(is_word)).then_some((name, version))
}

/// Installs and audits the package that [`is_named`] accepts.
pub(crate) fn audit_named(argument: &Path, options: &Options) -> Result<Findings, Error> {
    let usage =
        || Error::new(format!("{} is not REGISTRY:NAME or REGISTRY:NAME@VERSION", argument.display()));
    let (registry, rest) = registry_of(argument).ok_or_else(usage)?;
    let (name, version) = parse(rest).ok_or_else(usage)?;
    audit(&registry.install(name, version).map_err(Error::new)?, options, true).map_err(Error::new)
}

/// Audits the types of the package that a folder holds, if it holds one. Its functions are found in its files.
pub(crate) fn audit_folder(folder: &Path, options: &Options) -> Option<Findings> {
    let registry = REGISTRIES
        .iter()
        .find(|registry| registry.manifests().iter().any(|name| folder.join(name).is_file()))?;
    let package = defines_a_number(folder).then(|| registry.open(folder))?;
    Some(package.and_then(|package| audit(&package, options, false)).unwrap_or_else(|why| {
        let unchecked =
            Unchecked { function: format!("the types of {}", folder.display()), place: None, why };
        Findings { unchecked: vec![unchecked], ..Findings::default() }
    }))
}

/// Two audits as one. What either has checked is not left out.
pub(crate) fn merged(first: Findings, second: Findings) -> Findings {
    let (rows, mut unchecked) =
        ([first.rows, second.rows].concat(), [first.unchecked, second.unchecked].concat());
    unchecked.retain(|left| rows.iter().all(|row| row.function != left.function || row.cases == 0));
    Findings {
        rows,
        unchecked,
        notes: [first.notes, second.notes].concat(),
        failure: first.failure.or(second.failure),
        was_interrupted: first.was_interrupted || second.was_interrupted,
        took: first.took + second.took,
        ..second
    }
}

fn audit(package: &Package, options: &Options, has_functions: bool) -> Result<Findings, String> {
    let (start, settings) = (Instant::now(), options.settings);
    let (caller, jobs) = (&Caller::started(package)?, settings.jobs.min(MOST_JOBS));
    let kinds: &Vec<_> = &kinds::find(caller).into_iter().map(Arc::new).collect();
    if kinds.is_empty() && !has_functions {
        return Ok(Findings::default());
    }
    let declared = |name: &str| {
        let is_meant = |function: &str| name == function || name.rsplit(['.', ':']).next() == Some(function);
        let ops = options.readings.iter().filter(|(function, _)| is_meant(function));
        let meanings = ops.flat_map(|(_, op)| {
            MEANINGS.iter().filter(|meaning| meaning.op == *op && meaning.formula.is_none())
        });
        meanings.map(|meaning| (meaning, Naming::Plain)).collect()
    };
    let time = settings.time.or(settings.cases.is_none().then_some(USUAL_TIME));
    let is_chosen = &|name: &str| {
        options.functions.is_empty() || options.functions.iter().any(|pattern| name.contains(pattern))
    };
    let is_skipped = |door: &registry::Door| {
        // A method that was not chosen may still serve in a chain.
        !is_chosen(&door.name) && door.receiver().is_none()
            || options.interrupted.load(Relaxed)
            || time.is_some_and(|time| start.elapsed() > time.max(LEARNING_TIME))
    };
    let understanding =
        &habits::understand(&Learner::new(caller, kinds), &declared, options.range, jobs, &is_skipped);
    // Learning counts towards the time, but leaves the search at least half of it.
    let deadline = time.map(|time| (start + time).max(Instant::now() + time / 2));
    let limits = Limits {
        seed: settings.seed(),
        deadline,
        cases: settings.cases,
        timeout: settings.timeout,
        jobs,
        interrupted: options.interrupted,
    };
    let is_searched =
        |form: &form::Form| is_chosen(&caller.door(form.door).name) && (has_functions || form.kind.is_some());
    let search = search::run(caller, &understanding.forms, &is_searched, &limits);
    let reporter = Reporter { caller, kinds, understanding, settings, is_chosen };
    let was_interrupted = options.interrupted.load(Relaxed);
    let findings = reporter.findings(&search);
    Ok(Findings { seed: settings.seed(), was_interrupted, took: start.elapsed(), ..findings })
}
