//! What an audit found, as plain data. The engine gives it, and the reports read it.

use std::fmt;
use std::time::Duration;

use crate::Error;
use crate::inputs::Case;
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
    pub case: Case,
    /// The case in the words of the law's parameters.
    pub inputs: String,
    /// Those that it needs beforehand come first.
    pub calls: Vec<Call>,
    /// The calls as a person writes them: `gcd(4, 6) = 2`.
    pub shown: Vec<String>,
    pub reason: String,
    /// Whether it was seen, and its calls alone do not show it again.
    pub is_unrepeated: bool,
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
    pub function: String,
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
    /// The size up to which its function kept up, when the law ended.
    pub ceiling: Option<u64>,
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
            function: subject.into(),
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
            ceiling: None,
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

/// Failures of one function, or of one area's laws, on one family of subjects.
pub struct Fault<'a> {
    /// The one that is easiest to follow.
    pub first: &'a Row,
    pub others: Vec<&'a Row>,
}

impl Findings {
    /// The first word of a subject's name, such as `core` for all its variants.
    pub fn family<'a>(&self, row: &'a Row) -> &'a str {
        let is_alone = self.rows.first().map(|row| &row.subject) == self.rows.last().map(|row| &row.subject);
        if is_alone || row.place.is_some() {
            &row.subject
        } else {
            row.subject.split(' ').next().unwrap_or_default()
        }
    }

    /// Each fault once, the worst first: broken on ordinary input, vacuous, broken at an edge, and allowed.
    pub fn faults(&self) -> Vec<Fault<'_>> {
        let rank = |row: &Row| match row.verdict {
            Verdict::Broken => Some(if row.is_edge { 2 } else { 0 }),
            Verdict::Vacuous => Some(1),
            Verdict::Allowed => Some(3),
            Verdict::Holds | Verdict::Skipped => None,
        };
        let mut failures: Vec<_> = self.rows.iter().filter(|row| rank(row).is_some()).collect();
        failures.sort_by_cached_key(|row| {
            let effort = row.calls().iter().map(Call::effort).sum::<u64>();
            let is_unrepeated = row.counterexample.as_ref().is_some_and(|found| found.is_unrepeated);
            (rank(row), is_unrepeated, row.calls().len(), row.is_corollary, effort, row.statement.len())
        });
        let mut faults: Vec<Fault<'_>> = Vec::new();
        for row in failures {
            match faults.iter_mut().find(|fault| self.is_same_fault(fault.first, row)) {
                Some(fault) => fault.others.push(row),
                None => faults.push(Fault { first: row, others: Vec::new() }),
            }
        }
        faults
    }

    /// A function that is wrong on ordinary input takes its failures at edges with it.
    fn is_same_fault<'a>(&self, first: &'a Row, other: &'a Row) -> bool {
        let site = |row: &'a Row| {
            if row.op.is_some() || row.script.is_some() {
                Some(&*row.function)
            } else {
                row.id.split("::").next()
            }
        };
        let source = |row: &'a Row| {
            row.place.as_ref().map_or((self.family(row), None), |place| (&*place.file, place.line))
        };
        let is_alike = (first.verdict, &first.note) == (other.verdict, &other.note)
            || first.verdict == Verdict::Broken && other.is_edge;
        // The methods of a package that share one fault are given the same inputs.
        let shared =
            |row: &'a Row| row.script.as_ref().and(row.counterexample.as_ref()).map(|found| &found.inputs);
        let is_shared =
            shared(first).is_some_and(|inputs| !inputs.is_empty()) && shared(first) == shared(other);
        is_alike && (is_shared || site(first) == site(other)) && source(first) == source(other)
    }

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
