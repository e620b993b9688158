//! The command line.

use std::ffi::OsString;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use porism_laws::__private::{Op, Operation, Range};

/// Finds bugs in arithmetic and sequence code by checking it against theorems.
#[derive(Parser)]
#[command(name = "porism", version)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) verb: Verb,
}

#[derive(Subcommand)]
pub(super) enum Verb {
    /// Check files, folders, a program, or the built-in subjects
    #[command(after_help = "Exit status: 0 if all that was checked holds; 1 if a law is broken or vacuous; \
        2 if the audit could not run, or checked nothing.")]
    Audit(Box<AuditOptions>),
    /// List every law
    List {
        /// `markdown` is the reference page
        #[arg(long, value_enum, default_value = "text")]
        format: ListFormat,
    },
    /// Show a law's statement, source and inputs, and the bug that it catches
    Explain {
        /// A law's id, or a part of it
        law: String,
    },
    /// List every operation, as a Markdown table
    Operations,
    /// Answer the protocol on stdin and stdout with porism-core: the reference subject
    Serve,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(super) struct AuditOptions {
    /// Files and folders of code, as they are; or packages, as in npm:NAME, pypi:NAME@VERSION or crate:NAME
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath, conflicts_with = "command")]
    pub(super) paths: Vec<PathBuf>,
    /// A program that speaks the protocol, with its arguments
    #[arg(last = true)]
    pub(super) command: Vec<OsString>,
    /// Run only the laws whose id contains this (repeatable)
    #[arg(long, value_name = "PATTERN")]
    pub(super) law: Vec<String>,
    /// Waive the laws whose id contains this (repeatable)
    #[arg(long, value_name = "PATTERN")]
    pub(super) allow: Vec<String>,
    /// Waive failures that occur only at zero, at negatives or modulo 1
    #[arg(long)]
    pub(super) allow_edges: bool,
    /// Check only the functions whose name contains this (repeatable)
    #[arg(long, value_name = "PATTERN")]
    pub(super) function: Vec<String>,
    /// Say what a function is, such as mix=gcd (repeatable)
    #[arg(long = "as", value_name = "FUNCTION=OPERATION", value_parser = reading)]
    pub(super) readings: Vec<(String, Op)>,
    /// Decides the cases, on any machine [default: 0]
    #[arg(long, value_name = "N")]
    pub(super) seed: Option<u64>,
    /// Random cases for each law; small and boundary cases scale with it [default: 1000]
    #[arg(long, value_name = "N")]
    pub(super) cases: Option<NonZeroU64>,
    /// Go on for this long, such as 30s or 5m, in place of a number of cases
    #[arg(long, value_parser = duration)]
    pub(super) time: Option<Duration>,
    /// How long one call may take before it is a hang
    #[arg(long, value_parser = duration, default_value = "5s")]
    pub(super) timeout: Duration,
    /// Threads, and copies of the subject [default: one for each core]
    #[arg(long, value_name = "N")]
    pub(super) jobs: Option<NonZeroUsize>,
    /// Run only this share of the cases, such as 1/4
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub(super) shard: Option<(u64, u64)>,
    /// What the subject's integers can hold: u64, i32, natural, positive, or MIN..=MAX
    #[arg(long, allow_hyphen_values = true)]
    pub(super) range: Option<Range>,
    /// The form of the report
    #[arg(long, value_enum, default_value = "text")]
    pub(super) format: Format,
    /// Draw only shapeless random inputs: the baseline for what the shapes find
    #[arg(long)]
    pub(super) uniform: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Junit,
    Html,
    Sarif,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum ListFormat {
    Text,
    Json,
    Markdown,
}

fn reading(text: &str) -> Result<(String, Op), String> {
    let (function, name) = text.rsplit_once('=').ok_or("expected FUNCTION=OPERATION, such as mix=gcd")?;
    let op = Operation::named(name)
        .ok_or_else(|| format!("`{name}` is no operation; `porism operations` lists them"))?;
    Ok((function.into(), op))
}

/// A bare number is seconds.
fn duration(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    match seconds.map_or_else(|| humantime::parse_duration(text), Ok) {
        Ok(Duration::ZERO) => Err("it must be more than zero".into()),
        Ok(duration) => Ok(duration.min(Duration::from_secs(u32::MAX.into()))),
        Err(_) => Err("expected a time such as 500ms, 30s or 5m".into()),
    }
}

/// Counted from 1 here, and from 0 in the result.
fn shard(text: &str) -> Result<(u64, u64), String> {
    match text.split_once('/').map(|(index, count)| (index.parse::<u64>(), count.parse())) {
        Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => Ok((index - 1, count)),
        _ => Err("expected I/N with I from 1 to N, such as 1/4".into()),
    }
}
