//! The tokens of C, C++ and Rust, which are alike enough for an outline.

use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    /// The offset of its first byte.
    pub(super) at: usize,
    pub(super) line: u32,
    /// As the preprocessor's last line marker spelt it, or empty.
    pub(super) file: &'a str,
}

impl Token<'_> {
    pub(super) fn is_word(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || c == '_') && !self.text.ends_with('"')
    }

    pub(super) fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn end(&self) -> usize {
        self.at + self.text.len()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    C,
    Rust,
}

/// `>>` is two tokens, since it may close two lists of template arguments.
const LONG_MARKS: &[&str] = &[
    "...", "::", "->", "=>", "==", "!=", "<=", "<<", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "%=",
    "|=", "&=", "^=",
];

/// Leaves out comments, directives, and what the preprocessor took from system headers.
pub(super) fn scan(text: &str, syntax: Syntax) -> Vec<Token<'_>> {
    let (mut tokens, mut system_files) = (Vec::new(), std::collections::HashSet::new());
    let (mut at, mut line, mut file, mut is_system) = (0, 1_u32, "", false);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let to_line_end = || rest.find('\n').unwrap_or(rest.len());
        let length = if first.is_whitespace() || first == '\u{feff}' {
            first.len_utf8()
        } else if first == '#' && syntax == Syntax::C {
            let length = directive_length(rest);
            if let Some((number, name, flags)) = line_marker(&rest[..length]) {
                if flags.contains('1') && flags.contains('3') {
                    system_files.insert(name);
                }
                (line, file, is_system) = (number.wrapping_sub(1), name, system_files.contains(name));
            }
            length
        } else if is_system || rest.starts_with("//") {
            to_line_end()
        } else if rest.starts_with("/*") {
            comment_length(rest, syntax)
        } else {
            let length = token_length(rest, first, syntax);
            tokens.push(Token { text: &rest[..length], at, line, file });
            length
        };
        line =
            rest[..length].bytes().filter(|&byte| byte == b'\n').fold(line, |line, _| line.wrapping_add(1));
        at += length;
    }
    tokens
}

/// Up to the first line end that no backslash escapes.
pub(super) fn directive_length(rest: &str) -> usize {
    let mut ends = rest.match_indices('\n').map(|(at, _)| at);
    ends.find(|&at| !rest[..at].trim_end_matches('\r').ends_with('\\')).unwrap_or(rest.len())
}

/// `# 12 "file" 1 3`
fn line_marker(directive: &str) -> Option<(u32, &str, &str)> {
    let (number, rest) = directive.strip_prefix("# ")?.split_once(" \"")?;
    let (name, flags) = rest.rsplit_once('"')?;
    Some((number.parse().ok()?, name, flags))
}

fn comment_length(rest: &str, syntax: Syntax) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < rest.len() {
        match rest.as_bytes()[at..] {
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            [b'/', b'*', ..] if syntax == Syntax::Rust => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    at
}

fn token_length(rest: &str, first: char, syntax: Syntax) -> usize {
    let run = |from: usize, more: &str| {
        let ends = |c: char| !(c.is_alphanumeric() || c == '_' || more.contains(c));
        rest[from..].find(ends).map_or(rest.len(), |length| from + length)
    };
    match first {
        '0'..='9' => run(0, if syntax == Syntax::C { ".'" } else { "" }),
        '\'' if syntax == Syntax::Rust && run(1, "") > 1 && !rest[run(1, "")..].starts_with('\'') => {
            run(1, "")
        }
        '"' | '\'' => {
            let mut is_escaped = false;
            let end = rest.char_indices().skip(1).find(|&(_, c)| {
                let ends = !is_escaped && (c == first || (c == '\n' && syntax == Syntax::C));
                is_escaped = !is_escaped && c == '\\';
                ends
            });
            end.map_or(rest.len(), |(at, _)| at + 1)
        }
        _ if run(0, "") > 0 => raw_text_length(rest, run(0, "")).unwrap_or(run(0, "")),
        _ => LONG_MARKS
            .iter()
            .find(|mark| rest.starts_with(**mark))
            .map_or(first.len_utf8(), |mark| mark.len()),
    }
}

/// `R"x(…)x"` or `r#"…"#`, whose prefix has this length.
fn raw_text_length(rest: &str, prefix: usize) -> Option<usize> {
    let after = &rest[prefix..];
    let (opening, closing) = match &rest[..prefix] {
        "R" => {
            after.strip_prefix('"')?.split_once('(').map(|(tag, _)| (tag.len() + 2, format!("){tag}\"")))?
        }
        "r" | "br" => {
            let hashes = after.len() - after.trim_start_matches('#').len();
            after[hashes..].starts_with('"').then(|| (hashes + 1, format!("\"{}", &after[..hashes])))?
        }
        _ => return None,
    };
    Some(prefix + opening + after[opening..].find(&closing)? + closing.len())
}

/// The text of a token, or nothing past either end.
pub(super) fn text_at<'a>(tokens: &[Token<'a>], index: usize) -> &'a str {
    tokens.get(index).map_or("", |token| token.text)
}

/// Where the bracket at `open` closes, or else the last token. `<` counts as a bracket only if it is the one asked about.
pub(super) fn closing(tokens: &[Token], open: usize) -> usize {
    let is_angle = text_at(tokens, open) == "<";
    let (mut depth, mut angles) = (0, 0);
    for (index, token) in tokens.iter().enumerate().skip(open) {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            "<" if is_angle && depth == 0 => angles += 1,
            ">" if is_angle && depth == 0 => angles -= 1,
            _ => {}
        }
        if depth <= 0 && angles <= 0 {
            return index;
        }
    }
    tokens.len().saturating_sub(1)
}

/// What is between the bracket at `open` and its partner.
pub(super) fn inside<'t, 'a>(tokens: &'t [Token<'a>], open: usize) -> &'t [Token<'a>] {
    tokens.get(open + 1..closing(tokens, open)).unwrap_or_default()
}

/// The positions that are inside no brackets, in a declaration. Those of opening brackets are among them.
pub(super) fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let next = |&index: &usize| match text_at(tokens, index) {
        "(" | "[" | "{" | "<" => Some(closing(tokens, index).max(index) + 1),
        _ => Some(index + 1),
    };
    std::iter::successors(Some(0), next).take_while(|&index| index < tokens.len())
}

pub(super) fn find(tokens: &[Token], text: &str) -> Option<usize> {
    outermost(tokens).find(|&index| tokens[index].text == text)
}

pub(super) fn has(tokens: &[Token], texts: &[&str]) -> bool {
    tokens.iter().any(|token| texts.contains(&token.text))
}

/// The parts between the outermost commas.
pub(super) fn parts<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for end in outermost(tokens).filter(|&index| tokens[index].text == ",").chain([tokens.len()]) {
        parts.push(&tokens[start..end]);
        start = end + 1;
    }
    parts.retain(|part| !part.is_empty());
    parts
}

/// The tokens on one line, spaced as they were.
pub(super) fn spell<'t, 'a: 't>(tokens: impl IntoIterator<Item = &'t Token<'a>>) -> String {
    let (mut text, mut end) = (String::new(), None);
    for token in tokens {
        if end.is_some_and(|end| end != token.at) {
            text.push(' ');
        }
        text.push_str(token.text);
        end = Some(token.end());
    }
    text
}

/// The text with each range of bytes replaced. Of two ranges that overlap, the later is ignored.
pub(super) fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for (range, replacement) in edits {
        if range.start >= done {
            result.push_str(&text[done..range.start]);
            result.push_str(&replacement);
            done = range.end;
        }
    }
    result + &text[done..]
}

/// The edits that remove tokens, and leave all else on its line.
pub(super) fn erasing(tokens: &[Token]) -> impl Iterator<Item = (Range<usize>, String)> {
    tokens.iter().map(|token| (token.at..token.end(), token.text.matches('\n').collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(text: &str, syntax: Syntax) -> String {
        scan(text, syntax).iter().map(|token| token.text).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn brackets_in_texts_and_comments_are_no_tokens() {
        assert_eq!(
            texts("a /* { */ '}' 1'000 // (\n#if {\\\n(\nR\"x()\")x\"", Syntax::C),
            "a '}' 1'000 R\"x()\")x\""
        );
        assert_eq!(
            texts("&'a /* /* { */ */ '{' r#\"\"}\"# 0..é", Syntax::Rust),
            "& 'a '{' r#\"\"}\"# 0 . . é"
        );
    }

    #[test]
    fn line_markers_place_tokens_and_hide_system_headers() {
        let text = "# 1 \"/usr/s.h\" 1 3\nhidden\n# 7 \"a.c\" 2\n\nx\n# 8 \"a.c\" 3\ny";
        let places: Vec<_> =
            scan(text, Syntax::C).iter().map(|token| (token.text, token.file, token.line)).collect();
        assert_eq!(places, [("x", "a.c", 8), ("y", "a.c", 8)]);
    }
}
