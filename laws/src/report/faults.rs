//! One fault, told once: failures are grouped by where they were seen.

use super::readable::{inert, line, wrapped};
use crate::operation::{Call, Reply};
use crate::verdict::{Counterexample, Findings, Row, Verdict};

const WIDTH: usize = 100;

/// The command colours its text, speaks of flags, and tells an error on stderr.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    Command,
    Test,
}

/// Failures of one operation, or of one area's laws, on one family of subjects.
pub struct Fault<'a> {
    /// The one that is easiest to follow.
    pub first: &'a Row,
    pub others: Vec<&'a Row>,
}

/// The first word of a subject's name, such as `core` for all its variants.
pub fn family<'a>(findings: &Findings, row: &'a Row) -> &'a str {
    let is_alone =
        findings.rows.first().map(|row| &row.subject) == findings.rows.last().map(|row| &row.subject);
    if is_alone { &row.subject } else { row.subject.split(' ').next().unwrap_or_default() }
}

/// Broken laws first, then vacuous ones, then allowed ones.
pub fn faults(findings: &Findings) -> Vec<Fault<'_>> {
    let calls = |row: &'_ Row| row.counterexample.as_ref().map_or(Vec::new(), |found| found.calls.clone());
    let place = |row: &Row| {
        let area = || row.id.as_str().split("::").next().unwrap_or_default().to_owned();
        let site = row.function.clone().unwrap_or_else(area);
        (row.verdict, family(findings, row).to_owned(), site, row.note.clone())
    };
    let rank = |row: &Row| {
        [Verdict::Broken, Verdict::Vacuous, Verdict::Allowed].iter().position(|&v| v == row.verdict)
    };
    let mut failures: Vec<_> = findings.rows.iter().filter(|row| rank(row).is_some()).collect();
    failures.sort_by_cached_key(|row| {
        let calls = calls(row);
        (
            rank(row),
            calls.len(),
            row.is_corollary,
            calls.iter().map(Call::effort).sum::<u64>(),
            row.statement.len(),
        )
    });
    let mut faults: Vec<(_, Fault<'_>)> = Vec::new();
    for row in failures {
        let place = place(row);
        match faults.iter_mut().find(|(known, _)| *known == place) {
            Some((_, fault)) => fault.others.push(row),
            None => faults.push((place, Fault { first: row, others: Vec::new() })),
        }
    }
    faults.into_iter().map(|(_, fault)| fault).collect()
}

impl Fault<'_> {
    pub fn heading(&self) -> String {
        format!("{} on {}", self.first.id.as_str(), inert(&self.first.subject))
    }

    /// The lines under the heading: the statement, the evidence, what else it breaks, and how to see it again.
    pub fn story(&self, audience: Audience) -> Vec<String> {
        let first = self.first;
        let is_waived = first.verdict == Verdict::Allowed;
        let mut lines = if is_waived {
            Vec::new()
        } else {
            [wrapped(&first.statement, WIDTH), vec![String::new()]].concat()
        };
        lines.extend(first.counterexample.iter().flat_map(evidence));
        lines.extend(wrapped(&inert(&first.note), WIDTH));
        if !is_waived {
            lines.push(String::new());
        }
        let mut laws: Vec<_> =
            self.others.iter().map(|other| other.id.as_str()).filter(|&id| id != first.id.as_str()).collect();
        let mut subjects: Vec<_> = self
            .others
            .iter()
            .map(|other| other.subject.as_str())
            .filter(|&name| name != first.subject)
            .collect();
        for (label, names) in [("also:", &mut laws), ("also on:", &mut subjects)] {
            names.sort_unstable();
            names.dedup();
            if !names.is_empty() {
                lines.extend(wrapped(&format!("{label} {}", inert(&names.join(", "))), WIDTH));
            }
        }
        if !is_waived {
            lines.extend(self.hint(audience));
            lines.push(format!("again: {}", inert(&first.again)));
        }
        lines
    }

    /// The range that leaves out every failure here, if there is one.
    fn hint(&self, audience: Audience) -> Option<String> {
        let all = std::iter::once(&self.first).chain(&self.others);
        let ranges =
            all.map(|row| row.counterexample.as_ref()?.range_without.as_ref()).collect::<Option<Vec<_>>>()?;
        let range = ranges.into_iter().max_by_key(|range| &range.min)?;
        let kind = if range.contains(&crate::Int::ZERO) { "negative" } else { "negative or zero" };
        let remedy = if audience == Audience::Command {
            format!("--range {range}")
        } else {
            format!(".range(\"{range}\")")
        };
        Some(format!("Every failure found has a {kind} argument. To leave those out: {remedy}"))
    }
}

/// What was asked and answered, and why that is wrong.
pub fn evidence(found: &Counterexample) -> Vec<String> {
    let mut lines: Vec<_> = found.shown.iter().map(|call| line(call)).collect();
    lines.dedup();
    if lines.len() > 8 {
        lines.splice(..lines.len() - 6, ["…".into()]);
    }
    if lines.is_empty() && !found.inputs.is_empty() && !found.inputs.contains("= Draw {") {
        lines.push(line(&found.inputs));
    }
    let lead = if lines.is_empty() { "" } else { "but " };
    lines.extend(format!("{lead}{}", found.reason).lines().take(20).map(line));
    if let Some(Call { reply: Reply::Crash(crash), .. }) = found.calls.last() {
        lines.extend(crash.stderr.lines().map(|text| format!("stderr: {}", line(text))));
    }
    lines
}
