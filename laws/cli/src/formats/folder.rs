//! The text report on many files. It speaks of functions, files and lines, and the worst comes first.

use std::collections::BTreeSet;

use porism_laws::__private::faults::{Audience, evidence, whereabouts};
use porism_laws::__private::readable::{counted, inert, line};
use porism_laws::__private::text::{Page, remarks, summary};
use porism_laws::__private::{Fault, Findings, Row};
use porism_laws::Verdict;

/// How many of the lesser things of each kind are shown. JSON has them all.
const MOST: usize = 5;

pub(crate) fn is_fitting(findings: &Findings) -> bool {
    let places =
        findings.rows.iter().map(|row| &row.place).chain(findings.unchecked.iter().map(|left| &left.place));
    places.flatten().map(|place| &place.file).collect::<BTreeSet<_>>().len() > 1
}

pub(crate) fn render(findings: &Findings) -> String {
    let (faults, mut page) = (findings.faults(), Page::new(Audience::Command));
    let named = |row: &Row| format!("{} in {}", inert(&row.function), whereabouts(row));
    for fault in faults.iter().filter(|fault| fault.first.fails() && !fault.first.is_edge) {
        let mut lines: Vec<_> =
            fault.first.counterexample.as_ref().map_or(vec![inert(&fault.first.note)], evidence);
        lines.last_mut().into_iter().for_each(|last| *last += &format!("     ({})", fault.laws()));
        lines.extend(
            fault
                .first
                .script
                .iter()
                .flat_map(|script| script.lines())
                .map(|text| format!("    {}", inert(text))),
        );
        page.paragraph(&fault.label(), &named(fault.first), lines);
    }
    let brief = |fault: &Fault<'_>| {
        let call = fault.first.counterexample.as_ref().and_then(|found| found.shown.last());
        format!("{}: {}", named(fault.first), line(call.unwrap_or(&fault.first.note)))
    };
    let of_label =
        |label: &str| faults.iter().filter(|fault| fault.label() == label).map(brief).collect::<Vec<_>>();
    let edges = of_label("edge");
    page.list("edge", &edges, MOST);
    if !edges.is_empty() {
        page.line("", "Each fails only at zero, at negatives or modulo 1. To waive that: --allow-edges");
    }
    page.list("holds", holding(findings).as_slice(), 1);
    page.left(findings, MOST);
    let remarks = remarks(&findings.notes, &findings.rows);
    for label in ["doubt", "slow", "note"] {
        let texts: Vec<_> =
            remarks.iter().filter(|(word, _)| *word == label).map(|(_, text)| text.clone()).collect();
        page.list(label, &texts, if label == "doubt" { MOST } else { 3 });
    }
    page.list("allowed", &of_label("allowed"), 2);
    page.end(&summary(findings))
}

/// The functions that were checked, and in which nothing failed.
fn holding(findings: &Findings) -> Option<String> {
    let functions = |is_wanted: fn(&Row) -> bool| {
        findings
            .rows
            .iter()
            .filter(move |row| is_wanted(row))
            .map(|row| (&row.function, &row.place))
            .collect::<BTreeSet<_>>()
    };
    let sound = &functions(|row| row.verdict == Verdict::Holds)
        - &functions(|row| row.fails() || row.counterexample.is_some());
    let files: BTreeSet<_> = sound.iter().filter_map(|(_, place)| Some(&place.as_ref()?.file)).collect();
    let mut names: Vec<_> = sound.iter().map(|(function, _)| inert(function)).collect();
    names.dedup();
    if names.len() > 8 {
        names.splice(8.., ["…".into()]);
    }
    let (functions, files) = (counted(sound.len() as u64, "function"), counted(files.len() as u64, "file"));
    (!sound.is_empty()).then(|| format!("{functions} in {files}: {}", names.join(", ")))
}
