//! The report as JUnit XML: a suite for each subject, and a test case for each law.

use porism_laws::__private::faults::Audience;
use porism_laws::__private::readable::line;
use porism_laws::__private::text::remarks;
use porism_laws::__private::{Fault, Findings, Row};
use porism_laws::Verdict;

use super::markup::markup;

pub(crate) fn render(findings: &Findings) -> String {
    let mut suites: String =
        findings.rows.chunk_by(|a, b| a.subject == b.subject).map(|all| suite(findings, all)).collect();
    let error = findings.error().map(|error| error.to_string());
    let error = error.or(findings.was_interrupted.then(|| "the audit was interrupted".into()));
    if let Some(text) = &error {
        suites += &format!(
            "  <testsuite name=\"porism\" tests=\"1\" failures=\"0\" errors=\"1\" skipped=\"0\" time=\"0\">\n    \
             <testcase name=\"audit\" classname=\"porism\" time=\"0\">\n      \
             <error type=\"error\" message=\"{}\">{}</error>\n    </testcase>\n  </testsuite>\n",
            markup(text.lines().next().unwrap_or_default()),
            text.lines().map(markup).collect::<Vec<_>>().join("\n"),
        );
    }
    let errors = usize::from(error.is_some());
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites name=\"porism\" tests=\"{}\" failures=\"{}\" errors=\"{errors}\" time=\"{:.3}\">\n{suites}</testsuites>\n",
        findings.rows.len() + errors,
        findings.rows.iter().filter(|row| row.fails()).count(),
        findings.took.as_secs_f64(),
    )
}

fn suite(findings: &Findings, rows: &[Row]) -> String {
    let name = markup(&rows[0].subject);
    let failures = rows.iter().filter(|row| row.fails()).count();
    let skipped =
        rows.iter().filter(|row| matches!(row.verdict, Verdict::Skipped | Verdict::Allowed)).count();
    let seconds: f64 = rows.iter().map(|row| row.took.as_secs_f64()).sum();
    let remarks = output(&findings.notes, rows);
    format!(
        "  <testsuite name=\"{name}\" tests=\"{}\" failures=\"{failures}\" errors=\"0\" skipped=\"{skipped}\" time=\"{seconds:.3}\">\n    \
         <properties><property name=\"seed\" value=\"{}\"/></properties>\n{}    {remarks}\n  </testsuite>\n",
        rows.len(),
        findings.seed,
        rows.iter().map(|row| case(row, &findings.notes)).collect::<String>(),
    )
}

fn case(row: &Row, notes: &[String]) -> String {
    let story = || {
        Fault { first: row, others: Vec::new() }
            .story(Audience::Command)
            .iter()
            .map(|text| markup(text) + "\n")
            .collect::<String>()
    };
    let (verdict, message) = (row.verdict, markup(&line(row.reason())));
    // Some readers ignore a suite's output, so a law that holds tells what limited it.
    let own_notes: Vec<_> = notes.iter().filter(|note| note.contains(&row.function)).cloned().collect();
    let inside = match verdict {
        Verdict::Holds => output(&own_notes, std::slice::from_ref(row)),
        Verdict::Skipped => format!("<skipped message=\"{message}\"/>"),
        Verdict::Allowed => {
            format!("<skipped message=\"{}\"/><system-out>{}</system-out>", markup(&row.note), story())
        }
        _ => format!("<failure type=\"{verdict}\" message=\"{message}\">{}</failure>", story()),
    };
    // Readers take what follows the last dot for the class.
    let class = row.subject.replace('.', "_")
        + &row.place.as_ref().map(|_| format!(".{}", row.function.replace('.', "_"))).unwrap_or_default();
    let file =
        row.place.as_ref().map(|place| format!(" file=\"{}\"", markup(&place.file))).unwrap_or_default();
    let (id, class, seconds) = (markup(&row.id), markup(&class), row.took.as_secs_f64());
    format!(
        "    <testcase name=\"{id}\" classname=\"{class}\"{file} time=\"{seconds:.3}\">{inside}</testcase>\n"
    )
}

fn output(notes: &[String], rows: &[Row]) -> String {
    let text: String =
        remarks(notes, rows).iter().map(|(word, text)| format!("{word}: {}\n", markup(text))).collect();
    if text.is_empty() { text } else { format!("<system-out>{text}</system-out>") }
}
