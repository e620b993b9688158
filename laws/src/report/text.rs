//! The report for a person at a terminal.

use std::collections::BTreeSet;

use super::faults::{Audience, whereabouts};
use super::readable::{counted, grouped, inert, line};
use crate::verdict::{Findings, Row, Verdict};

/// At most this many inputs in doubt are shown; JSON has them all.
const MOST_DOUBTS: usize = 4;

/// Lines of text, each with a label in the margin or under one.
pub struct Page {
    audience: Audience,
    lines: Vec<String>,
}

impl Page {
    pub fn new(audience: Audience) -> Self {
        Self { audience, lines: Vec::new() }
    }

    pub fn line(&mut self, label: &str, text: &str) {
        let colour = match label {
            "broken" => 31,
            "holds" => 32,
            "note" => 36,
            _ => 33,
        };
        let is_coloured = self.audience == Audience::Command && !label.is_empty();
        let margin =
            if is_coloured { format!("\x1b[1;{colour}m{label:8}\x1b[0m") } else { format!("{label:8}") };
        self.lines.push((margin + text).trim_end().into());
    }

    fn gap(&mut self) {
        self.lines.extend(self.lines.last().filter(|last| !last.is_empty()).map(|_| String::new()));
    }

    pub fn paragraph(&mut self, label: &str, heading: &str, lines: Vec<String>) {
        self.gap();
        self.line(label, heading);
        lines.iter().for_each(|text| self.line("", text));
        self.gap();
    }

    /// The first few, and how many more there are.
    pub fn list(&mut self, label: &str, texts: &[String], most: usize) {
        let shown = if texts.len() > most.saturating_add(1) { most } else { texts.len() };
        texts[..shown].iter().for_each(|text| self.line(label, text));
        if shown < texts.len() {
            self.line("", &format!("and {} more; --format json has them all", texts.len() - shown));
        }
    }

    /// The likely functions that were not checked. Those with one reason share a line.
    pub fn left(&mut self, findings: &Findings, most: usize) {
        let mut reasons: Vec<(&str, Vec<String>)> = Vec::new();
        for left in &findings.unchecked {
            let place = left.place.as_ref().filter(|place| place.file != left.function);
            let name = left.function.clone() + &place.map(|place| format!(" in {place}")).unwrap_or_default();
            match reasons.iter_mut().find(|(why, _)| *why == left.why) {
                Some((_, names)) => names.push(name),
                None => reasons.push((&left.why, vec![name])),
            }
        }
        let describe = |(why, names): &(&str, Vec<String>)| match names.len().saturating_sub(30) {
            0 => format!("{}: {}", inert(&names.join(", ")), line(why)),
            more => format!("{} and {more} more: {}", inert(&names[..30].join(", ")), line(why)),
        };
        self.list("left", &reasons.iter().map(describe).collect::<Vec<_>>(), most);
    }

    pub fn end(mut self, last_line: &str) -> String {
        if !last_line.is_empty() {
            self.gap();
            self.lines.push(last_line.into());
        }
        self.lines.into_iter().map(|text| text + "\n").collect()
    }
}

/// Failures come first, the worst of them at the top, and what is waived comes last.
pub fn render(findings: &Findings, audience: Audience) -> String {
    let (faults, mut page) = (findings.faults(), Page::new(audience));
    let (failing, waived): (Vec<_>, Vec<_>) = faults.iter().partition(|fault| fault.first.fails());
    failing.iter().for_each(|fault| page.paragraph(&fault.label(), &fault.heading(), fault.story(audience)));
    holding(findings).iter().for_each(|text| page.line("holds", text));
    page.left(findings, 20);
    remarks(&findings.notes, &findings.rows).iter().for_each(|(label, text)| page.line(label, text));
    waived.iter().for_each(|fault| page.paragraph(&fault.label(), &fault.heading(), fault.story(audience)));
    if let Some(error) = findings.error().filter(|_| audience == Audience::Test) {
        let lines: Vec<_> = error.to_string().lines().map(inert).collect();
        page.paragraph("error", &lines[0], lines[1..].to_vec());
    }
    page.end(&summary(findings))
}

/// What limited an audit that passed; nothing, if nothing did.
pub fn limits(findings: &Findings) -> String {
    let mut page = Page::new(Audience::Test);
    remarks(&findings.notes, &findings.rows).iter().for_each(|(label, text)| page.line(label, text));
    findings.faults().iter().for_each(|fault| page.line(&fault.label(), &fault.heading()));
    page.end("")
}

/// Notes, limits and doubts, each with its label.
pub fn remarks(notes: &[String], rows: &[Row]) -> Vec<(&'static str, String)> {
    let mut remarks: Vec<_> = notes.iter().map(|note| ("note", inert(note))).collect();
    let site = |row: &Row| (whereabouts(row), inert(if row.op.is_some() { &row.function } else { &row.id }));
    for slow in rows.iter().filter(|row| row.is_slowed).map(site).collect::<BTreeSet<_>>() {
        let own = || rows.iter().filter(|row| site(row) == slow);
        // An early law may have gone further, on the few inputs that were quick.
        let bits = own().filter_map(|row| row.ceiling).chain(own().map(|row| row.bits).max()).min();
        let ((place, function), bits) = (slow, counted(bits.unwrap_or(0), "bit"));
        remarks.push((
            "slow",
            format!("{function} on {place} does not keep up with larger inputs: checked up to {bits}"),
        ));
    }
    let mut seen = BTreeSet::new();
    let doubts = rows.iter().filter_map(|row| Some((row, row.doubts.last()?)));
    for (row, doubt) in doubts.filter(|(row, _)| seen.insert(site(row))).take(MOST_DOUBTS) {
        let what = doubt.shown.last().unwrap_or(&doubt.inputs);
        remarks.push((
            "doubt",
            format!("{} on {}: {} ({})", row.id.as_str(), whereabouts(row), line(what), doubt.reason),
        ));
    }
    remarks
}

/// A line for each family of subjects, on the laws that hold there.
fn holding(findings: &Findings) -> Vec<String> {
    let mut families: Vec<(&str, Vec<&Row>)> = Vec::new();
    for row in findings.rows.iter().filter(|row| row.verdict == Verdict::Holds) {
        let name = findings.family(row);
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

/// A law that needs an operation which the subject lacks is not counted.
pub fn summary(findings: &Findings) -> String {
    use Verdict::*;
    let is_counted = |row: &&Row| row.verdict != Skipped || !row.note.starts_with("the subject lacks");
    let words = findings.rows.iter().filter(is_counted).map(|row| match row.verdict {
        Broken if row.is_edge => "broken at edges",
        Broken => "broken",
        Vacuous => "vacuous",
        Allowed => "allowed",
        Holds => "hold",
        Skipped => "out of reach",
    });
    let counts = ["broken", "vacuous", "broken at edges", "hold", "allowed", "out of reach"]
        .into_iter()
        .filter_map(|word| {
            let count = words.clone().filter(|&other| other == word).count() as u64;
            (count > 0).then(|| format!("{} {word}", grouped(count)))
        });
    let (counts, seconds) = (counts.collect::<Vec<_>>().join(", "), findings.took.as_secs_f64());
    let ending = if findings.was_interrupted { "interrupted after" } else { "in" };
    if counts.is_empty() {
        counts
    } else {
        format!("{counts}; seed {}, {ending} {seconds:.1} s", findings.seed)
    }
}
