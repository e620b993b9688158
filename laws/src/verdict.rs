//! What an audit found, as plain data. The engine gives it, and the reports read it.

use std::fmt;
use std::time::Duration;

use crate::Error;
use crate::operation::{Call, Op, Range};
use crate::subject::Place;

/// What became of one law on one subject.
///
/// ```
/// assert_eq!(porism_laws::Verdict::Vacuous.to_string(), "vacuous");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// No case broke it. That is evidence, and proof only where every case ran. For a refuted claim: it was refuted.
    Holds,
    /// There is a counterexample.
    Broken,
    /// It would fail the audit, but is waived.
    Allowed,
    /// It met no case, or hardly any of those that matter. This fails the audit.
    Vacuous,
    /// The subject lacks an operation that the law needs, or its range leaves the law no case.
    Skipped,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

#[derive(Clone, Default)]
pub struct Counterexample {
    /// The case in the words of the law's parameters.
    pub inputs: String,
    /// Those that it needs beforehand come first.
    pub calls: Vec<Call>,
    /// How many of the calls only prepare the way.
    pub earlier: usize,
    /// The calls as a person writes them: `gcd(4, 6) = 2`.
    pub shown: Vec<String>,
    pub reason: String,
    /// A range without negatives, or without zero too, on which the law was not broken.
    pub range_without: Option<Range>,
}

/// One law on one subject.
#[derive(Clone)]
pub struct Row {
    pub id: String,
    pub statement: String,
    pub is_corollary: bool,
    pub subject: String,
    /// The function that it judges. Of a broken law that calls several, the one that was wrong.
    pub function: Option<String>,
    pub place: Option<Place>,
    /// That function's operation.
    pub op: Option<Op>,
    pub verdict: Verdict,
    /// Whether it failed only at edges.
    pub is_edge: bool,
    /// Why it is skipped, vacuous or allowed.
    pub note: String,
    pub cases: u64,
    /// How many cases the subject answered with `skip`.
    pub declined: u64,
    /// The size of the largest case that held.
    pub bits: u64,
    pub is_exhaustive: bool,
    /// Whether sizes stopped growing because the subject did not keep up.
    pub is_slowed: bool,
    pub counterexample: Option<Counterexample>,
    pub doubts: Vec<Counterexample>,
    /// A program that shows the fault without Porism.
    pub script: Option<String>,
    /// The command line that repeats the failure.
    pub again: String,
    pub took: Duration,
}

impl Row {
    /// A row that has met no case.
    pub fn new(id: &str, statement: &str, subject: &str, verdict: Verdict) -> Self {
        Self {
            id: id.into(),
            statement: statement.into(),
            is_corollary: false,
            subject: subject.into(),
            function: None,
            place: None,
            op: None,
            verdict,
            is_edge: false,
            note: String::new(),
            cases: 0,
            declined: 0,
            bits: 0,
            is_exhaustive: false,
            is_slowed: false,
            counterexample: None,
            doubts: Vec::new(),
            script: None,
            again: String::new(),
            took: Duration::ZERO,
        }
    }

    pub fn fails(&self) -> bool {
        matches!(self.verdict, Verdict::Broken | Verdict::Vacuous)
    }

    pub fn reason(&self) -> &str {
        self.counterexample.as_ref().map_or(&self.note, |found| &found.reason)
    }

    pub fn calls(&self) -> &[Call] {
        self.counterexample.as_ref().map_or(&[], |found| &found.calls)
    }
}

/// A likely function that was left out, or a file that did not load.
#[derive(Clone, Debug)]
pub struct Unchecked {
    pub function: String,
    pub place: Option<Place>,
    pub why: String,
}

#[derive(Clone, Default)]
pub struct Findings {
    pub rows: Vec<Row>,
    /// How subjects were read.
    pub notes: Vec<String>,
    pub unchecked: Vec<Unchecked>,
    /// What ended the audit early.
    pub failure: Option<Error>,
    pub seed: u64,
    pub was_interrupted: bool,
    pub took: Duration,
}

impl Findings {
    pub fn passed(&self) -> bool {
        self.error().is_none() && !self.rows.iter().any(Row::fails)
    }

    /// Why the audit could not run, or checked nothing.
    pub fn error(&self) -> Option<Error> {
        let is_empty = self.rows.iter().all(|row| row.verdict == Verdict::Skipped);
        self.failure.clone().or_else(|| {
            let why = match &self.rows[..] {
                _ if !is_empty => return None,
                [] if !self.unchecked.is_empty() => "no function was understood",
                [] => "no chosen law applies to this kind of subject",
                all if all.iter().any(|row| row.note.contains("ended")) => "the run ended too soon",
                [only] => &only.note,
                _ => "the subject lacks the operations, or the range, that the chosen laws need",
            };
            Some(Error::new(format!("nothing was checked: {why}")))
        })
    }
}
