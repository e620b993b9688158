//! The report as one HTML file, with no scripts.

use std::collections::BTreeMap;

use porism_laws::__private::faults::Audience;
use porism_laws::__private::readable::{counted, grouped};
use porism_laws::__private::text::{remarks, summary};
use porism_laws::__private::{Findings, Row};
use porism_laws::Verdict;

use super::markup::markup;

pub(crate) fn render(findings: &Findings) -> String {
    let checked: Vec<_> = findings.rows.iter().filter(|row| row.verdict != Verdict::Skipped).collect();
    let mut by_law: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
    checked.iter().for_each(|row| by_law.entry(row.id.as_str()).or_default().push(row));
    let error = findings
        .error()
        .map(|error| format!("<pre class=\"broken\">{}</pre>", lines(error.to_string().lines())));
    let remarks = remarks(&findings.notes, &findings.rows)
        .into_iter()
        .chain(findings.unchecked.iter().map(|left| ("left", format!("{}: {}", left.function, left.why))))
        .map(|(word, text)| format!("<li><b>{word}</b> {}</li>", markup(&text)));
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>Porism audit</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>Porism audit</h1>\n\
         <p>{}. Passing is evidence, not proof.</p>\n{}<ul>{}</ul>\n{}\
         <h2>Laws by subject</h2>\n<p>✓ holds, ∀ holds on every case, ✗ broken, ! allowed, ∅ vacuous. A blank was skipped.</p>\n{}\
         <h2>Sizes reached</h2>\n<p>The largest input on which each law held, in bits, on a logarithmic scale.</p>\n{}</body>\n</html>\n",
        include_str!("report.css"),
        markup(&summary(findings)),
        error.unwrap_or_default(),
        remarks.collect::<String>(),
        counterexamples(findings),
        grids(findings, &checked),
        plot(&by_law),
    )
}

fn lines<T: AsRef<str>>(lines: impl IntoIterator<Item = T>) -> String {
    lines.into_iter().map(|text| markup(text.as_ref())).collect::<Vec<_>>().join("\n")
}

fn counterexamples(findings: &Findings) -> String {
    let sections = findings.faults().into_iter().map(|fault| {
        let (verdict, heading) = (fault.first.verdict, markup(&fault.heading()));
        let calls = fault.first.calls().iter().map(|call| format!("> {}\n< {}", call.request, call.reply));
        let whole = match lines(calls.collect::<Vec<_>>().iter().flat_map(|call| call.lines())) {
            calls if calls.is_empty() => calls,
            calls => format!("<details><summary>The calls in full</summary><pre>{calls}</pre></details>"),
        };
        let (story, label) = (lines(fault.story(Audience::Command)), fault.label());
        format!("<section><h3><span class=\"{verdict}\">{label}</span> {heading}</h3><pre>{story}</pre>{whole}</section>\n")
    });
    let sections: String = sections.collect();
    if sections.is_empty() { sections } else { format!("<h2>Counterexamples</h2>\n{sections}") }
}

/// Subjects to which the same laws apply share a grid, so that no grid is mostly blank.
fn grids(findings: &Findings, checked: &[&Row]) -> String {
    let mut groups: Vec<Vec<&[&Row]>> = Vec::new();
    for subject in checked.chunk_by(|a, b| a.subject == b.subject && a.place == b.place) {
        let is_alike = |other: &[&Row]| {
            let shared = subject
                .iter()
                .filter(|row| other.iter().any(|theirs| theirs.id.as_str() == row.id.as_str()))
                .count();
            2 * shared > subject.len().max(other.len())
                && findings.family(other[0]) == findings.family(subject[0])
        };
        match groups.iter_mut().find(|group| is_alike(group[0])) {
            Some(group) => group.push(subject),
            None => groups.push(vec![subject]),
        }
    }
    groups.iter().map(|subjects| grid(subjects)).collect()
}

fn grid(subjects: &[&[&Row]]) -> String {
    let laws: BTreeMap<_, _> =
        subjects.iter().copied().flatten().map(|row| (row.id.as_str(), &row.statement)).collect();
    let headings: String = subjects
        .iter()
        .map(|all| format!("<th scope=\"col\"><span>{}</span></th>", markup(&heading(all[0]))))
        .collect();
    let rows = laws.into_iter().map(|(id, statement)| {
        let cells: String = subjects
            .iter()
            .map(|all| {
                all.iter().find(|row| row.id.as_str() == id).map_or("<td></td>".into(), |row| cell(row))
            })
            .collect();
        format!("<tr><th scope=\"row\" title=\"{}\">{}</th>{cells}</tr>\n", markup(statement), markup(id))
    });
    let class = if subjects.len() > 2 { " class=\"wide\"" } else { "" };
    format!(
        "<div class=\"scroll\"><table{class}>\n<tr><td></td>{headings}</tr>\n{}</table></div>\n",
        rows.collect::<String>()
    )
}

fn heading(row: &Row) -> String {
    row.place.as_ref().map_or(row.subject.clone(), |place| format!("{} in {place}", row.function))
}

fn cell(row: &Row) -> String {
    let mark = match row.verdict {
        Verdict::Holds if row.is_exhaustive => '∀',
        Verdict::Holds => '✓',
        Verdict::Broken => '✗',
        Verdict::Allowed => '!',
        _ => '∅',
    };
    format!("<td class=\"{0}\" title=\"{0}: {1}\">{mark}</td>", row.verdict, counted(row.cases, "case"))
}

fn plot(by_law: &BTreeMap<&str, Vec<&Row>>) -> String {
    const LEFT: f64 = 300.0;
    const ROW: usize = 18;
    let x = |bits: u64| LEFT + 28.0 * (bits.max(1) as f64).log2();
    let reached = by_law
        .iter()
        .filter_map(|(id, all)| Some((id, all.iter().map(|row| row.bits).max().filter(|&bits| bits > 0)?)));
    let reached: Vec<_> = reached.collect();
    let height = (reached.len() + 2) * ROW;
    let ticks = [1, 8, 64, 512, 4096, 32_768, 262_144].map(|bits| {
        let (x, label) = (x(bits), grouped(bits));
        format!("<line x1=\"{x}\" x2=\"{x}\" y1=\"{ROW}\" y2=\"{height}\"/><text x=\"{x}\" y=\"12\" text-anchor=\"middle\">{label}</text>\n")
    });
    let bars = reached.iter().enumerate().map(|(row, &(id, bits))| {
        let (top, end) = ((row + 1) * ROW + 4, x(bits) + 2.0);
        format!(
            "<text x=\"{}\" y=\"{baseline}\" text-anchor=\"end\">{}</text><rect x=\"{LEFT}\" y=\"{top}\" width=\"{:.0}\" height=\"12\"/>\
             <text x=\"{:.0}\" y=\"{baseline}\">{}</text>\n",
            LEFT - 8.0,
            markup(id),
            end - LEFT,
            end + 6.0,
            grouped(bits),
            baseline = top + 10,
        )
    });
    let (ticks, bars) = (ticks.concat(), bars.collect::<String>());
    format!(
        "<div class=\"scroll\"><svg width=\"900\" height=\"{height}\" role=\"img\" aria-label=\"Sizes reached\">\n{ticks}{bars}</svg></div>\n"
    )
}
