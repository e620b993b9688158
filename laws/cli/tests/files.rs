//! `porism audit FILE`, on files as people write them.

mod folders;
mod javascript;
mod python;

use serde_json::Value;

use crate::{Run, porism};

/// Enough to tell a right reading from a wrong one.
const BRIEFLY: &str = "--cases 16 --range 0..=9999";
const ONE_LAW: &str = "--cases 16 --law gcd::zero";

/// Writes the files into a folder with an awkward name, and audits the first from outside it.
fn audit_with(files: &[(&str, &[u8])], flags: &str) -> Run {
    let outside = tempfile::tempdir().unwrap();
    let folder = outside.path().join("mes théorèmes");
    std::fs::create_dir(&folder).unwrap();
    for (name, text) in files {
        std::fs::write(folder.join(name), text).unwrap();
    }
    // Nothing in the working directory may be taken for a module of the adapter's.
    std::fs::write(outside.path().join("fractions.py"), "raise SystemExit('shadowed')").unwrap();
    let mut command = porism();
    command.current_dir(&outside).arg("audit").arg(format!("mes théorèmes/{}", files[0].0));
    let run = Run::of(command.args(["--format", "json", "--jobs", "1"]).args(flags.split_whitespace()));
    assert_eq!(std::fs::read_dir(folder).unwrap().count(), files.len(), "the audit left a file behind");
    run
}

fn audit(name: &str, text: &str, flags: &str) -> Run {
    audit_with(&[(name, text.as_bytes())], flags)
}

impl Run {
    /// Checks that the audit passed, that each law held on some subject, and that the notes say all these things.
    #[track_caller]
    fn passes(&self, laws: &[&str], phrases: &[&str]) {
        self.says(0, "");
        for id in laws {
            assert!(self.with_verdict(id, "holds").is_some(), "{id} was not checked: {}", self.stdout);
        }
        self.notes(phrases);
    }

    #[track_caller]
    fn notes(&self, phrases: &[&str]) {
        let notes = self.json()["notes"].to_string();
        for phrase in phrases {
            assert!(notes.contains(phrase), "no `{phrase}` in {notes}");
        }
    }

    /// Checks that a function is listed as unchecked, for a reason that holds this text.
    #[track_caller]
    fn leaves(&self, function: &str, why: &str) {
        let unchecked = self.json()["unchecked"].clone();
        let mut entries = unchecked.as_array().unwrap().iter();
        let is_told = entries
            .any(|entry| entry["function"] == function && entry["why"].as_str().unwrap().contains(why));
        assert!(is_told, "no `{why}` for {function} in {unchecked}");
    }

    /// Checks that a law broke, on a call whose reply holds this text.
    #[track_caller]
    fn breaks(&self, id: &str, reply: &str) {
        self.says(1, "");
        let law = self.with_verdict(id, "broken").unwrap_or_else(|| panic!("{id} held: {}", self.stdout));
        let mut replies = law["calls"].as_array().unwrap().iter().map(|call| call["reply"].as_str().unwrap());
        assert!(replies.any(|text| text.contains(reply)), "no `{reply}` in {law}");
    }

    fn with_verdict(&self, id: &str, verdict: &str) -> Option<Value> {
        self.json()["laws"]
            .as_array()?
            .iter()
            .find(|law| law["id"] == id && law["verdict"] == verdict)
            .cloned()
    }
}
