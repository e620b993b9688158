//! One fault, told once.

use super::readable::{counted, inert, line, wrapped};
use crate::operation::{Call, Reply};
use crate::verdict::{Counterexample, Fault, Row, Verdict};

const WIDTH: usize = 100;

/// The command colours its text, speaks of flags, and tells an error on stderr.
#[derive(Clone, Copy, PartialEq)]
pub enum Audience {
    Command,
    Test,
}

/// Where a row's function is: its file and line, or else its subject.
pub fn whereabouts(row: &Row) -> String {
    inert(&row.place.as_ref().map_or(row.subject.clone(), ToString::to_string))
}

impl Fault<'_> {
    /// `edge`, or else the verdict.
    pub fn label(&self) -> String {
        let is_edge = self.first.is_edge && self.first.verdict == Verdict::Broken;
        if is_edge { "edge".into() } else { self.first.verdict.to_string() }
    }

    pub fn heading(&self) -> String {
        format!("{} on {}", inert(&self.first.id), whereabouts(self.first))
    }

    fn others_by(&self, key: fn(&Row) -> &str) -> Vec<&str> {
        let mut names: Vec<_> =
            self.others.iter().map(|other| key(other)).filter(|&name| name != key(self.first)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// `gcd::zero, and 2 more laws`.
    pub fn laws(&self) -> String {
        match self.others_by(|row| &row.id).len() as u64 {
            0 => inert(&self.first.id),
            more => format!("{}, and {}", inert(&self.first.id), counted(more, "more law")),
        }
    }

    /// The lines under the heading: the statement, the evidence, what else it breaks, and how to see it again. What is
    /// waived, or wrong only at edges, is told briefly.
    pub fn story(&self, audience: Audience) -> Vec<String> {
        let first = self.first;
        let is_brief = first.verdict == Verdict::Allowed || first.is_edge;
        let gap = || (!is_brief).then(String::new);
        let mut lines = if is_brief { Vec::new() } else { wrapped(&inert(&first.statement), WIDTH) };
        lines.extend(gap());
        lines.extend(first.counterexample.iter().flat_map(evidence));
        lines.extend(wrapped(&inert(&first.note), WIDTH));
        lines.extend(gap());
        if let Some(script) = first.script.as_ref().filter(|_| !is_brief) {
            lines.extend(script.lines().map(|text| format!("    {}", inert(text))).chain(gap()));
        }
        for (label, names) in [
            ("also:", self.others_by(|row| &row.id)),
            ("also on:", self.others_by(|row| &row.subject)),
            ("also in:", self.others_by(|row| if row.script.is_some() { &row.function } else { "" })),
        ] {
            match names.len() as u64 {
                0 => {}
                count @ 4.. if is_brief => {
                    lines.push(format!("{label} {}, and {} more", inert(&names[..2].join(", ")), count - 2))
                }
                _ => lines.extend(wrapped(&format!("{label} {}", inert(&names.join(", "))), WIDTH)),
            }
        }
        if first.fails() {
            lines.extend(first.is_edge.then(|| self.remedy(audience)));
            lines.extend((!first.again.is_empty()).then(|| format!("again: {}", inert(&first.again))));
        }
        lines
    }

    /// For a fault at edges: the waiver, and the range that leaves out every failure here, if there is one.
    fn remedy(&self, audience: Audience) -> String {
        let all = std::iter::once(&self.first).chain(&self.others);
        let ranges =
            all.map(|row| row.counterexample.as_ref()?.range_without.as_ref()).collect::<Option<Vec<_>>>();
        let range = ranges.and_then(|ranges| ranges.into_iter().max_by_key(|range| &range.min));
        let (waiver, narrowing) = match audience {
            Audience::Command => ("--allow-edges", range.map(|range| format!(", or --range {range}"))),
            Audience::Test => (".allow_edges()", range.map(|range| format!(", or .range(\"{range}\")"))),
        };
        let edges = match range {
            Some(range) if range.contains(&crate::Int::ZERO) => "at negatives",
            Some(_) => "at zero or negatives",
            None => "at edges",
        };
        format!(
            "It fails only {edges}. If it is not meant for them: {waiver}{}",
            narrowing.unwrap_or_default()
        )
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
