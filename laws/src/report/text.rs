//! The report for a person at a terminal.

use std::collections::BTreeSet;

use super::faults::{Audience, family, faults};
use super::readable::{counted, grouped, inert, line};
use crate::verdict::{Findings, Row, Verdict};

const INDENT: &str = "        ";

/// At most this many inputs in doubt are shown; JSON has them all.
const MOST_DOUBTS: usize = 4;

pub fn render(findings: &Findings, audience: Audience) -> String {
    let label = |word: &str| {
        let colour = match word {
            "broken" => 31,
            "holds" => 32,
            "note" => 36,
            _ => 33,
        };
        if audience == Audience::Command {
            format!("\x1b[1;{colour}m{word:8}\x1b[0m")
        } else {
            format!("{word:8}")
        }
    };
    let mut lines = Vec::new();
    for fault in faults(findings) {
        lines.push(label(&fault.first.verdict.to_string()) + &fault.heading());
        lines.extend(fault.story(audience).iter().map(|text| format!("{INDENT}{text}").trim_end().into()));
        lines.push(String::new());
    }
    lines
        .extend(remarks(&findings.notes, &findings.rows).into_iter().map(|(word, text)| label(word) + &text));
    lines.extend(holding(findings).into_iter().map(|text| label("holds") + &text));
    if let Some(error) = findings.error().filter(|_| audience == Audience::Test) {
        let text = error.to_string().lines().map(inert).collect::<Vec<_>>().join(&format!("\n{INDENT}"));
        lines.push(label("error") + &text);
    }
    if !findings.rows.is_empty() {
        lines.extend(lines.last().filter(|last| !last.is_empty()).map(|_| String::new()));
        lines.push(summary(findings));
    }
    lines.join("\n") + "\n"
}

/// Notes, limits and doubts, each with its label.
pub fn remarks(notes: &[String], rows: &[Row]) -> Vec<(&'static str, String)> {
    let mut remarks: Vec<_> = notes.iter().map(|note| ("note", inert(note))).collect();
    let site = |row: &Row| (row.subject.clone(), row.op.map_or(row.id.as_str(), |op| op.name).to_owned());
    for slow in rows.iter().filter(|row| row.is_slowed).map(site).collect::<BTreeSet<_>>() {
        let bits = rows.iter().filter(|row| site(row) == slow).map(|row| row.bits).max();
        let text = format!(
            "{} on {} does not keep up with larger inputs: checked up to {}",
            slow.1,
            slow.0,
            counted(bits.unwrap_or(0), "bit")
        );
        remarks.push(("slow", inert(&text)));
    }
    let mut seen = BTreeSet::new();
    let doubts = rows.iter().filter_map(|row| Some((row, row.doubts.last()?)));
    for (row, doubt) in doubts.filter(|(row, _)| seen.insert(site(row))).take(MOST_DOUBTS) {
        let what = doubt.shown.last().unwrap_or(&doubt.inputs);
        remarks.push((
            "doubt",
            format!("{} on {}: {} ({})", row.id.as_str(), inert(&row.subject), line(what), doubt.reason),
        ));
    }
    remarks
}

/// A line for each family of subjects, on the laws that hold there.
fn holding(findings: &Findings) -> Vec<String> {
    let mut families: Vec<(&str, Vec<&Row>)> = Vec::new();
    for row in findings.rows.iter().filter(|row| row.verdict == Verdict::Holds) {
        let name = family(findings, row);
        match families.iter_mut().find(|(known, _)| *known == name) {
            Some((_, rows)) => rows.push(row),
            None => families.push((name, vec![row])),
        }
    }
    let describe = |(name, rows): (&str, Vec<&Row>)| {
        let distinct =
            |key: fn(&Row) -> &str| rows.iter().map(|&row| key(row)).collect::<BTreeSet<_>>().len() as u64;
        let sum = |figure: fn(&Row) -> u64| rows.iter().map(|&row| figure(row)).sum::<u64>();
        let mut text = format!("{} on ", counted(distinct(|row| &row.id), "law"));
        text += &match distinct(|row| &row.subject) {
            1 => inert(&rows[0].subject),
            subjects => format!("{} ({subjects} subjects)", inert(name)),
        };
        text += &format!(": {}", counted(sum(|row| row.cases), "case"));
        let bits = rows.iter().map(|row| row.bits).max().unwrap_or(0);
        for (figure, before, after) in [
            (bits, "up to ", " bits"),
            (sum(|row| row.is_exhaustive.into()), "", " checked exhaustively"),
            (sum(|row| row.declined), "", " skipped by the subject"),
        ] {
            if figure > 0 {
                text += &format!(", {before}{}{after}", grouped(figure));
            }
        }
        text
    };
    families.into_iter().map(describe).collect()
}

pub fn summary(findings: &Findings) -> String {
    use Verdict::*;
    let count = |verdict| findings.rows.iter().filter(|row| row.verdict == verdict).count() as u64;
    let counts = [
        (Broken, "broken"),
        (Vacuous, "vacuous"),
        (Allowed, "allowed"),
        (Holds, "hold"),
        (Skipped, "skipped"),
    ];
    let counts = counts
        .iter()
        .filter(|(verdict, _)| count(*verdict) > 0)
        .map(|(verdict, word)| format!("{} {word}", grouped(count(*verdict))));
    let ending = if findings.was_interrupted { "interrupted after" } else { "in" };
    format!(
        "{}; seed {}, {ending} {:.1} s",
        counts.collect::<Vec<_>>().join(", "),
        findings.seed,
        findings.took.as_secs_f64()
    )
}
