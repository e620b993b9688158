//! What an audit found, as a Rust user reads it.

use std::fmt;

use crate::Error;
use crate::report::faults::Audience;
use crate::report::text;
use crate::verdict::{Findings, Row, Verdict};

/// One law on one subject.
///
/// ```
/// use porism_laws::{Audit, Operations};
///
/// let report = Audit::of(Operations::new("max").gcd(u8::max)).law("gcd::common_divisor").run();
/// let outcome = &report.outcomes()[0];
/// assert_eq!(outcome.calls(), [("gcd 1 2".into(), "2".into())]);
/// assert_eq!(outcome.reason(), "2 does not divide 1");
/// ```
#[derive(Clone)]
pub struct Outcome(Row);

impl Outcome {
    /// The law's id.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// The subject's name.
    pub fn subject(&self) -> &str {
        &self.0.subject
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.0.verdict
    }

    /// How many cases were checked.
    pub fn cases(&self) -> u64 {
        self.0.cases
    }

    /// Whether the law held on every case that there is.
    pub fn is_exhaustive(&self) -> bool {
        self.0.is_exhaustive
    }

    /// What is wrong with the counterexample, or why the law was skipped or vacuous. The wording may change.
    pub fn reason(&self) -> &str {
        self.0.reason()
    }

    /// The shrunk counterexample, in the words of the law's parameters: `a = 1, b = 2`.
    pub fn counterexample(&self) -> Option<&str> {
        self.0.counterexample.as_ref().map(|found| &*found.inputs)
    }

    /// The counterexample's requests and replies, as the protocol writes them.
    pub fn calls(&self) -> Vec<(String, String)> {
        self.0.calls().iter().map(|call| (call.request.to_string(), call.reply.to_string())).collect()
    }

    /// The operation that the law judges, or the subject's name if it has none. Of a broken law that asks several,
    /// the one that was wrong.
    pub fn function(&self) -> &str {
        &self.0.function
    }

    /// Whether it failed only at edges: where an argument is zero or negative, or a modulus is 1.
    pub fn is_edge(&self) -> bool {
        self.0.is_edge
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} {} on {} ({} cases) {}",
            self.0.verdict,
            self.id(),
            self.0.subject,
            self.0.cases,
            self.reason()
        )
    }
}

/// The result of an [`Audit`](crate::Audit). It prints as the command's text report.
///
/// ```
/// use porism_laws::{Audit, Operations};
///
/// let report = Audit::of(Operations::new("max").gcd(u8::max)).law("gcd::").run();
/// assert!(!report.passed());
/// assert!(report.to_string().starts_with("broken  gcd::"));
/// ```
#[derive(Clone)]
#[must_use = "a report fails no test by itself: look at `passed`"]
pub struct Report {
    findings: Findings,
    outcomes: Vec<Outcome>,
}

impl Report {
    pub(crate) fn new(findings: Findings) -> Self {
        Self { outcomes: findings.rows.iter().cloned().map(Outcome).collect(), findings }
    }

    pub(crate) fn findings(&self) -> &Findings {
        &self.findings
    }

    /// Each law on each subject that it applies to.
    pub fn outcomes(&self) -> &[Outcome] {
        &self.outcomes
    }

    /// Whether something was checked, and no law is broken or vacuous.
    pub fn passed(&self) -> bool {
        self.findings.passed()
    }

    /// Why the audit could not run, or checked nothing.
    pub fn error(&self) -> Option<Error> {
        self.findings.error()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&text::render(&self.findings, Audience::Test))
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
