//! Changes to a text that leave each line at its number.

use oxc_span::Span;

#[derive(Default)]
pub(super) struct Edits(Vec<(Span, String)>);

impl Edits {
    /// Insertions at one place keep their order.
    pub(super) fn insert(&mut self, at: u32, text: impl Into<String>) {
        self.replace(Span::empty(at), text);
    }

    /// Edits inside the span are lost with it.
    pub(super) fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.0.push((span, text.into()));
    }

    /// The edited text of a part of the source.
    pub(super) fn apply(&self, source: &str, part: Span) -> String {
        // What is put in front of a part belongs to the code around it.
        let is_within =
            |span: Span| part.contains_inclusive(span) && (part.start == 0 || span.end > part.start);
        let mut edits: Vec<_> = self.0.iter().filter(|(span, _)| is_within(*span)).collect();
        edits.sort_by_key(|(span, _)| (span.start, !span.is_empty(), u32::MAX - span.end));
        let (mut text, mut at, mut owed) = (String::new(), part.start, 0);
        let end = (Span::empty(part.end), String::new());
        for (span, new) in edits.into_iter().chain([&end]) {
            if span.start < at {
                continue;
            }
            // Lost line breaks are put back at the next one, since a break before `=>` is an error.
            let kept = Span::new(at, span.start).source_text(source);
            text += &kept.replacen('\n', &"\n".repeat(owed + 1), 1);
            owed =
                if kept.contains('\n') { 0 } else { owed } + span.source_text(source).matches('\n').count();
            text += new;
            at = span.end;
        }
        text
    }
}
