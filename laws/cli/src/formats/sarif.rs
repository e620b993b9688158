//! The report as SARIF 2.1.0, which code hosts show on a pull request: a result for each fault.

use std::collections::BTreeMap;
use std::path::Path;

use porism_laws::__private::faults::{Audience, evidence};
use porism_laws::__private::readable::inert;
use porism_laws::__private::{Fault, Findings, Place};
use serde_json::{Value, json};

use super::json::inert_text;

pub(crate) fn render(findings: &Findings) -> String {
    let faults = findings.faults();
    let laws: BTreeMap<_, _> = faults.iter().map(|fault| (&fault.first.id, &fault.first.statement)).collect();
    let rules = laws.into_iter().map(|(id, statement)| {
        let text = json!({"text": statement});
        json!({"id": id, "shortDescription": text, "fullDescription": text, "help": text})
    });
    let error = findings.error().map(|error| notice("error", &error.to_string(), None));
    let left = findings.unchecked.iter().map(|left| {
        notice("warning", &format!("{} was not checked: {}", left.function, left.why), left.place.as_ref())
    });
    let notes = findings.notes.iter().map(|note| notice("note", note, None));
    let run = json!({
        "tool": {"driver": {"name": "Porism", "version": env!("CARGO_PKG_VERSION"), "rules": rules.collect::<Vec<_>>()}},
        "invocations": [{
            "executionSuccessful": error.is_none() && !findings.was_interrupted,
            "toolExecutionNotifications": distinct(error.into_iter().chain(left).chain(notes)),
        }],
        "results": faults.iter().map(result).collect::<Vec<_>>(),
    });
    inert_text(
        &json!({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}),
    )
}

fn distinct(values: impl Iterator<Item = Value>) -> Vec<Value> {
    let mut values: Vec<_> = values.collect();
    values.dedup();
    values
}

fn result(fault: &Fault<'_>) -> Value {
    let row = fault.first;
    let shown = row.counterexample.as_ref().map_or(vec![inert(&row.note)], evidence);
    let text = format!("{}\n\n{}", shown.join(", "), fault.story(Audience::Command).join("\n"));
    let mut location = row.place.as_ref().map_or(json!({}), location);
    location["logicalLocations"] = json!([{"name": row.function, "kind": "function"}]);
    let level = match () {
        () if !row.fails() => "note",
        () if row.is_edge => "warning",
        () => "error",
    };
    let mut result =
        json!({"ruleId": row.id, "level": level, "message": message(&text), "locations": [location]});
    if !row.fails() {
        result["suppressions"] = json!([{"kind": "external", "justification": row.note}]);
    }
    result
}

fn notice(level: &str, text: &str, place: Option<&Place>) -> Value {
    json!({"level": level, "message": message(text), "locations": place.map(location).as_slice()})
}

/// In a message, brackets make links and braces stand for arguments.
fn message(text: &str) -> Value {
    json!({"text": text.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}")})
}

fn location(place: &Place) -> Value {
    let (path, here) = (Path::new(&place.file), std::env::current_dir().unwrap_or_default());
    let path = path.strip_prefix(here).or(path.strip_prefix(".")).unwrap_or(path);
    let encoded = path.to_string_lossy().into_owned().into_bytes().into_iter().map(|byte| match byte {
        _ if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) => char::from(byte).into(),
        _ => format!("%{byte:02X}"),
    });
    let uri = String::from(if path.is_absolute() { "file://" } else { "" }) + &encoded.collect::<String>();
    json!({"physicalLocation": {"artifactLocation": {"uri": uri}, "region": {"startLine": place.line.unwrap_or(1).max(1)}}})
}
