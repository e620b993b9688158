//! The report as one JSON object, with every number whole.

use serde_json::{Value, json};

use porism_laws::__private::{Counterexample, Findings, Place, Reply, Row, Unchecked};

pub(crate) fn render(findings: &Findings) -> String {
    let laws: Vec<_> = findings.rows.iter().map(entry).collect();
    let object = json!({
        "seed": findings.seed.to_string(),
        "laws": laws,
        "notes": findings.notes,
        "unchecked": findings.unchecked.iter().map(unchecked).collect::<Vec<_>>(),
        "error": findings.error().map(|error| error.to_string()),
        "interrupted": findings.was_interrupted,
    });
    inert_text(&object)
}

pub(super) fn inert_text(object: &Value) -> String {
    // JSON escapes only the first 32 controls, and a terminal obeys others too.
    let escaped = |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
    object.to_string().chars().map(escaped).collect::<String>() + "\n"
}

fn entry(row: &Row) -> Value {
    let mut entry =
        row.counterexample.as_ref().map_or(json!({"calls": [], "reason": row.note}), counterexample);
    for (field, value) in [
        ("id", json!(row.id.as_str())),
        ("subject", json!(row.subject)),
        ("function", json!(row.function)),
        ("edge", json!(row.is_edge)),
        ("verdict", json!(row.verdict.to_string())),
        ("cases", json!(row.cases)),
        ("skips", json!(row.declined)),
        ("bits", json!(row.bits)),
        ("exhaustive", json!(row.is_exhaustive)),
        ("slow", json!(row.is_slowed)),
        ("doubts", row.doubts.iter().map(counterexample).collect()),
    ] {
        entry[field] = value;
    }
    if row.counterexample.is_some() {
        entry["note"] = json!(row.note);
        entry["again"] = json!(row.again);
    }
    if let Some(script) = &row.script {
        entry["script"] = json!(script);
    }
    placed(entry, row.place.as_ref())
}

fn unchecked(left: &Unchecked) -> Value {
    placed(json!({"function": left.function, "why": left.why}), left.place.as_ref())
}

fn placed(mut object: Value, place: Option<&Place>) -> Value {
    if let Some(place) = place {
        (object["file"], object["line"]) = (json!(place.file), json!(place.line));
    }
    object
}

fn counterexample(found: &Counterexample) -> Value {
    let calls = found
        .calls
        .iter()
        .map(|call| json!({"request": call.request.to_string(), "reply": call.reply.to_string()}));
    let mut object =
        json!({"inputs": found.inputs, "calls": calls.collect::<Vec<_>>(), "reason": found.reason});
    if let Some(range) = &found.range_without {
        object["range"] = json!(range.to_string());
    }
    if let Some(Reply::Crash(crash)) = found.calls.last().map(|call| &call.reply) {
        (object["crash"], object["stderr"]) = (json!(crash.how), json!(crash.stderr));
    }
    object
}
