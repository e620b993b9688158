//! `porism audit`.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{LazyLock, mpsc};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use porism_laws::__private::faults::Audience;
use porism_laws::__private::readable::counted;
use porism_laws::__private::{self as library, Findings, Law, Progress, Row, Settings, text};
use porism_laws::Error;

use super::arguments::{AuditOptions, Format};
use super::describe::unknown_law;
use super::output::{complain, print};
use crate::discovery::{self, Discovered};
use crate::formats::{html, json, junit};
use crate::process::protocol;

static PROGRESS: LazyLock<Progress> = LazyLock::new(Progress::default);

/// What a shell reports of a command that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

pub(super) fn run(options: AuditOptions) -> Result<ExitCode, Error> {
    let is_known = |pattern: &&String| Law::all().iter().any(|law| law.matches(pattern));
    if let Some(pattern) = options.law.iter().chain(&options.allow).find(|pattern| !is_known(pattern)) {
        return Err(unknown_law(pattern));
    }
    // The first Ctrl-C asks for the report so far. The second does not wait for it.
    let _ = ctrlc::set_handler(|| {
        if PROGRESS.interrupted.swap(true, Relaxed) {
            std::process::exit(INTERRUPTED.into());
        }
    });
    let settings = settings(&options).with_environment()?;
    let mut findings = findings(&options, &settings).unwrap_or_else(|error| Findings {
        failure: Some(error),
        seed: settings.seed(),
        ..Findings::default()
    });
    for row in findings.rows.iter_mut().filter(|row| row.counterexample.is_some() || row.fails()) {
        row.again = again(&options, &settings, row);
    }
    let has_news =
        findings.rows.iter().any(|row| row.cases > 0 || row.fails()) || !findings.unchecked.is_empty();
    print(&match options.format {
        Format::Text if !has_news => String::new(),
        Format::Text => text::render(&findings, Audience::Command),
        Format::Json => json::render(&findings),
        Format::Junit => junit::render(&findings),
        Format::Html => html::render(&findings),
    })?;
    let error = findings.error();
    error.iter().for_each(complain);
    Ok(ExitCode::from(match error {
        Some(_) => 2,
        None if !findings.passed() => 1,
        None if findings.was_interrupted => INTERRUPTED,
        None => 0,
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
    let Discovered { mut subjects, unchecked, notes } = subjects(options, settings)?;
    if let Some(range) = &options.range {
        subjects = subjects.iter().map(|subject| subject.within(range)).collect();
    }
    let run = || library::run(Law::all().iter().collect(), &subjects, settings, &PROGRESS);
    let findings = with_progress_bar(options.time, run);
    Ok(Findings { unchecked, notes: [notes, findings.notes].concat(), ..findings })
}

fn subjects(options: &AuditOptions, settings: &Settings) -> Result<Discovered, Error> {
    let (timeout, interrupted) = (options.timeout, &PROGRESS.interrupted);
    let subjects = match (&options.paths[..], &options.command[..]) {
        ([], []) => library::built_in_subjects().to_vec(),
        ([], words) => protocol::subjects(&program_name(words), words.to_vec(), timeout, interrupted)?,
        (paths, _) => {
            let (functions, readings, jobs) = (&options.function, &options.readings, settings.jobs);
            let search = discovery::Options {
                functions,
                readings,
                timeout,
                jobs,
                interrupted,
                progress: &|_, _, _| {},
            };
            return discovery::discover(paths, &search);
        }
    };
    Ok(Discovered { subjects, ..Discovered::default() })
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
    let paths: String = options.paths.iter().map(|path| words(path.as_os_str())).collect();
    let rest: String =
        flags.into_iter().flatten().chain(options.command.iter().map(|word| words(word))).collect();
    format!("porism audit{paths} --law {} --seed {}{rest}", row.id, settings.seed())
}

/// As a POSIX shell reads it back.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_./=:,+@%".contains(c));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// The bar shows only where stderr is a terminal.
fn with_progress_bar<T>(time: Option<Duration>, run: impl FnOnce() -> T) -> T {
    const STEPS: f64 = 1000.0;
    let style =
        ProgressStyle::with_template("{bar:40} {percent:>3}%  {msg}").expect("the template is well formed");
    let (bar, start) = (ProgressBar::new(STEPS as u64).with_style(style), Instant::now());
    let (finished, finish) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while finish.recv_timeout(Duration::from_millis(100)) == Err(mpsc::RecvTimeoutError::Timeout) {
                let by_jobs =
                    PROGRESS.jobs_done.load(Relaxed) as f64 / PROGRESS.jobs.load(Relaxed).max(1) as f64;
                bar.set_position(
                    (time.map_or(by_jobs, |time| start.elapsed().div_duration_f64(time)) * STEPS) as u64,
                );
                bar.set_message(counted(PROGRESS.cases.load(Relaxed), "case"));
            }
            bar.finish_and_clear();
        });
        let _finished = finished;
        run()
    })
}
