//! `porism list` and `porism explain`: the laws, as their definitions give them.

use porism_laws::__private::readable::{line, wrapped};
use porism_laws::__private::{Law, run_alone};
use porism_laws::Error;
use serde_json::json;

use super::arguments::ListFormat;
use super::reference;

pub(super) fn list(format: ListFormat) -> String {
    let laws = Law::all();
    match format {
        ListFormat::Text => {
            let width = laws.iter().map(|law| law.id.len()).max().unwrap_or(0);
            laws.iter().map(|law| format!("{:width$}  {}\n", law.id, law.statement)).collect()
        }
        ListFormat::Json => {
            let entry = |law: &Law| {
                let (inputs, refuted) = (law.body().inputs(), law.definition.refuted);
                json!({"id": law.id, "statement": law.statement, "source": law.source, "names": law.names, "catches": law.catches, "inputs": inputs, "refuted": refuted})
            };
            format!("{:#}\n", json!({"laws": laws.iter().map(entry).collect::<Vec<_>>()}))
        }
        ListFormat::Markdown => reference::page(laws),
    }
}

/// The law with this id, or else each that the pattern picks.
pub(super) fn explain(pattern: &str) -> Result<String, Error> {
    let exact = Law::all().iter().find(|law| law.id == pattern);
    let laws =
        exact.map_or_else(|| Law::all().iter().filter(|law| law.matches(pattern)).collect(), |law| vec![law]);
    if laws.is_empty() {
        return Err(unknown_law(pattern));
    }
    Ok(laws.into_iter().map(explanation).collect::<Vec<_>>().join("\n"))
}

fn explanation(law: &'static Law) -> String {
    let body = law.body();
    let inputs = match body.parameters {
        [] => body.inputs().into(),
        names => format!("{}: {}", names.join(", "), body.inputs()),
    };
    let statement = if law.definition.refuted { "claim" } else { "statement" };
    let mut rows = vec![
        (statement, law.statement.clone()),
        ("names", law.names.clone()),
        ("source", law.source.clone()),
        ("inputs", inputs),
        ("catches", law.catches.clone()),
    ];
    if law.definition.refuted {
        for outcome in run_alone(law, |audit| audit).outcomes() {
            let inputs = outcome.counterexample().unwrap_or_default();
            rows.push(("refuted", line(&format!("by the counterexample {inputs}: {}", outcome.reason()))));
        }
    }
    let rows = rows.into_iter().filter(|(_, text)| !text.is_empty());
    let rows = rows
        .map(|(label, text)| format!("  {label:11}{}\n", wrapped(&text, 90).join(&format!("\n{:13}", ""))));
    format!("\x1b[1m{}\x1b[0m\n{}", law.id, rows.collect::<String>())
}

/// The error for a pattern that matches no law, with the ids nearest to it.
pub(super) fn unknown_law(pattern: &str) -> Error {
    let likeness = |id: &str| {
        let parts = id.split("::").chain([id]);
        parts
            .map(|part| strsim::normalized_damerau_levenshtein(part, &pattern.to_lowercase()))
            .fold(0.0, f64::max)
    };
    let mut ids: Vec<_> = Law::all().iter().map(|law| &*law.id).collect();
    ids.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
    Error::new(format!(
        "no law matches `{pattern}`. The nearest are:\n  {}\n`porism list` shows them all.",
        ids[..3].join("\n  ")
    ))
}
