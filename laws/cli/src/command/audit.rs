//! `porism audit`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use porism_laws::__private::faults::Audience;
use porism_laws::__private::{self as library, Findings, Law, Row, Settings, text};
use porism_laws::Error;

use super::arguments::{AuditOptions, Format};
use super::describe::unknown_law;
use super::output::{complain, print};
use super::progress::{Bar, PROGRESS, signal_status, stop_on_signals};
use crate::discovery::{self, Discovered};
use crate::formats::{folder, html, json, junit, sarif};
use crate::package;
use crate::process::protocol;

pub(super) fn run(options: AuditOptions) -> Result<ExitCode, Error> {
    let is_known = |pattern: &&String| Law::all().iter().any(|law| law.matches(pattern));
    if let Some(pattern) = options.law.iter().chain(&options.allow).find(|pattern| !is_known(pattern)) {
        return Err(unknown_law(pattern));
    }
    stop_on_signals();
    let settings = settings(&options).with_environment()?;
    let mut findings = findings(&options, &settings).unwrap_or_else(|error| Findings {
        failure: Some(error),
        seed: settings.seed(),
        ..Findings::default()
    });
    for row in findings.rows.iter_mut().filter(|row| row.counterexample.is_some() || row.fails()) {
        if row.again.is_empty() {
            row.again = again(&options, &settings, row);
        }
    }
    let has_news =
        findings.rows.iter().any(|row| row.cases > 0 || row.fails()) || !findings.unchecked.is_empty();
    print(&match options.format {
        Format::Text if !has_news => String::new(),
        Format::Text if folder::is_fitting(&findings) => folder::render(&findings),
        Format::Text => text::render(&findings, Audience::Command),
        Format::Json => json::render(&findings),
        Format::Junit => junit::render(&findings),
        Format::Html => html::render(&findings),
        Format::Sarif => sarif::render(&findings),
    })?;
    let error = findings.error();
    error.iter().for_each(complain);
    Ok(ExitCode::from(match error {
        Some(_) => signal_status().unwrap_or(2),
        None if !findings.passed() => 1,
        None => signal_status().unwrap_or(0),
    }))
}

fn settings(options: &AuditOptions) -> Settings {
    let usual = Settings::default();
    Settings {
        laws: options.law.clone(),
        allowed: options.allow.clone(),
        allows_edges: options.allow_edges,
        seed: options.seed,
        cases: options.cases.map(Into::into),
        time: options.time,
        timeout: options.timeout,
        jobs: options.jobs.map_or(usual.jobs, Into::into),
        shard: options.shard.unwrap_or(usual.shard),
        saved_in: library::named_folder(),
        is_uniform: options.uniform,
        ..usual
    }
}

fn findings(options: &AuditOptions, settings: &Settings) -> Result<Findings, Error> {
    let (named, paths): (Vec<_>, Vec<_>) =
        options.paths.iter().cloned().partition(|path| package::is_named(path));
    let wishes = package::Options {
        settings,
        range: options.range.as_ref(),
        functions: &options.function,
        readings: &options.readings,
        interrupted: &PROGRESS.interrupted,
    };
    let mut packages = Vec::new();
    for name in &named {
        packages.push(package::audit_named(name, &wishes)?);
    }
    packages.extend(paths.iter().filter_map(|path| package::audit_folder(path, &wishes)));
    let has_rows = packages.iter().any(|found| !found.rows.is_empty());
    let of_laws = (named.is_empty() || !paths.is_empty()).then(|| by_laws(&paths, options, settings));
    let of_laws =
        of_laws.filter(|found| found.is_ok() || !has_rows || paths.iter().any(|path| !path.is_dir()));
    Ok(packages.into_iter().chain(of_laws.transpose()?).reduce(package::merged).unwrap_or_default())
}

fn by_laws(paths: &[PathBuf], options: &AuditOptions, settings: &Settings) -> Result<Findings, Error> {
    let bar = Bar::new();
    let Discovered { mut subjects, unchecked, notes, calls } = subjects(paths, options, settings, &bar)?;
    if let Some(range) = &options.range {
        subjects = subjects.iter().map(|subject| subject.within(range)).collect();
    }
    let run = || library::run(Law::all().iter().collect(), &subjects, settings, &PROGRESS);
    let findings = bar.during(options.time, run);
    Ok(Findings {
        unchecked: [unchecked, findings.unchecked].concat(),
        notes: [calls.notes(&findings.rows), findings.notes, notes].concat(),
        ..findings
    })
}

fn subjects(
    paths: &[PathBuf],
    options: &AuditOptions,
    settings: &Settings,
    bar: &Bar,
) -> Result<Discovered, Error> {
    let (timeout, interrupted) = (options.timeout, &PROGRESS.interrupted);
    let subjects = match (paths, &options.command[..]) {
        ([], []) => return Ok(built_in()),
        ([], words) => protocol::subjects(&program_name(words), words.to_vec(), timeout, interrupted)?,
        (paths, _) => {
            let (functions, readings, jobs) = (&options.function, &options.readings, settings.jobs);
            let search = discovery::Options {
                functions,
                readings,
                timeout,
                jobs,
                interrupted,
                progress: &|file, number, count| bar.reading(file, number, count),
            };
            return discovery::discover(paths, &search);
        }
    };
    Ok(Discovered { subjects, ..Discovered::default() })
}

fn built_in() -> Discovered {
    // A packaged crate is built without the workspace's profile.
    let wraps = library::catch(|| std::hint::black_box(u8::MAX) + 1).is_ok();
    let note = "this build does not check for overflow, so it cannot see one on the way to a built-in subject's answer. \
        To see those: cargo install porism --config profile.release.overflow-checks=true";
    let notes = wraps.then(|| note.into()).into_iter().collect();
    Discovered { subjects: library::built_in_subjects().to_vec(), notes, ..Discovered::default() }
}

/// The command without its folders, and not too long.
fn program_name(words: &[OsString]) -> String {
    let short = words.iter().map(|word| Path::new(word).file_name().unwrap_or(word).to_string_lossy());
    let name = short.collect::<Vec<_>>().join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    name.char_indices().nth(60).map_or(name.clone(), |(cut, _)| format!("{}…", &name[..cut]))
}

/// The command that was given, without the flags that a repeat sets itself or does not need.
fn again(options: &AuditOptions, settings: &Settings, row: &Row) -> String {
    let time = |duration: Duration| humantime::format_duration(duration).to_string().replace(' ', "");
    let flags = [
        options.range.as_ref().map(|range| format!(" --range {range}")),
        settings.cases.map(|cases| format!(" --cases {cases}")),
        options.time.map(|budget| format!(" --time {}", time(budget))),
        Some(options.timeout)
            .filter(|&timeout| timeout != Duration::from_secs(5))
            .map(|timeout| format!(" --timeout {}", time(timeout))),
        options.shard.map(|(index, count)| format!(" --shard {}/{count}", index + 1)),
        options.uniform.then(|| " --uniform".into()),
        options.command.first().map(|_| " --".into()),
    ];
    let words = |word: &OsStr| format!(" {}", quoted(&word.to_string_lossy()));
    // Of a folder, only the one file need be read again.
    let file = [PathBuf::from(&row.subject)];
    let paths = if row.place.is_some() && file[0].is_file() { &file } else { &options.paths[..] };
    let patterns = options.function.iter().filter(|_| row.script.is_none());
    let functions = patterns.map(|pattern| format!(" --function {}", quoted(pattern)));
    let readings =
        options.readings.iter().map(|(function, op)| format!(" --as {}={}", quoted(function), op.name));
    let paths: String =
        paths.iter().map(|path| words(path.as_os_str())).chain(functions).chain(readings).collect();
    let rest: String =
        flags.into_iter().flatten().chain(options.command.iter().map(|word| words(word))).collect();
    let choice = match row.script {
        Some(_) => format!("--function {}", quoted(&row.function)),
        None => format!("--law {}", row.id),
    };
    format!("porism audit{paths} {choice} --seed {}{rest}", settings.seed())
}

/// As a POSIX shell reads it back.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=:,+@%".contains(c));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
