//! The items of a Rust text, but for its tests.

use crate::hosts::compiled::tokens::{
    Syntax, Token, closing, edited, erasing, find, has, inside, outermost, parts, scan, text_at,
};

type Tokens<'a> = &'a [Token<'a>];

/// An `impl` block.
#[derive(Clone, Copy)]
pub(super) struct Owner<'a> {
    pub(super) generics: Tokens<'a>,
    pub(super) of_trait: Option<Tokens<'a>>,
    pub(super) own_type: Tokens<'a>,
    /// The offset just past the block.
    pub(super) end: usize,
}

#[derive(Clone)]
pub(super) struct Item<'a> {
    /// With its attributes.
    pub(super) tokens: Tokens<'a>,
    /// From its keyword, such as `fn`.
    pub(super) rest: Tokens<'a>,
    pub(super) modules: Vec<&'a str>,
    pub(super) owner: Option<Owner<'a>>,
}

impl<'a> Item<'a> {
    pub(super) fn keyword(&self) -> &'a str {
        text_at(self.rest, 0)
    }

    pub(super) fn name(&self) -> &'a str {
        text_at(self.rest, 1)
    }

    /// What stands before the keyword.
    pub(super) fn qualifiers(&self) -> Tokens<'a> {
        &self.tokens[..self.tokens.len() - self.rest.len()]
    }

    pub(super) fn is_function(&self) -> bool {
        self.keyword() == "fn" && self.rest.last().is_some_and(|last| last.text == "}")
    }

    pub(super) fn is_main(&self) -> bool {
        self.is_function() && self.name() == "main" && self.modules.is_empty() && self.owner.is_none()
    }

    pub(super) fn generics(&self) -> Tokens<'a> {
        if text_at(self.rest, 2) == "<" { inside(self.rest, 2) } else { &[] }
    }

    pub(super) fn parameters(&self) -> Vec<Tokens<'a>> {
        find(self.rest, "(").map(|open| parts(inside(self.rest, open))).unwrap_or_default()
    }

    pub(super) fn result(&self) -> Tokens<'a> {
        let end = find(self.rest, "where").or(find(self.rest, "{")).unwrap_or(self.rest.len());
        find(&self.rest[..end], "->").map_or(&[], |arrow| &self.rest[arrow + 1..end])
    }

    pub(super) fn body(&self) -> Tokens<'a> {
        find(self.rest, "{").map_or(&[], |open| inside(self.rest, open))
    }

    /// The names of the fields of a `struct`.
    pub(super) fn fields(&self) -> Vec<&'a str> {
        parts(self.body())
            .into_iter()
            .filter_map(|field| Some(text_at(field, find(field, ":")?.checked_sub(1)?)))
            .collect()
    }
}

/// A module or an `impl` comes after its members.
pub(super) fn items<'a>(tokens: Tokens<'a>) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    read(tokens, &[], None, &mut items);
    items
}

/// The text with the functions that are inside `main` in a module of that name, where they can be called. Each keeps its line.
pub(super) fn with_main_opened(text: &str) -> String {
    let tokens = scan(text, Syntax::Rust);
    let Some(main) = items(&tokens).into_iter().find(Item::is_main) else { return text.into() };
    let (body, mut kept) = (main.body(), Vec::new());
    for at in outermost(body).filter(|&at| at == 0 || matches!(body[at - 1].text, ";" | "}" | "]")) {
        let (keyword, end) = extent(&body[at..]);
        if ["fn", "use", "const", "static", "type", "struct", "enum", "impl"]
            .contains(&body[at + keyword].text)
        {
            kept.push((body[at + keyword].text, body[at].at..body[at + end].end()));
        }
    }
    if kept.iter().all(|(keyword, _)| *keyword != "fn") {
        return text.into();
    }
    let mut edits: Vec<_> = erasing(main.tokens).collect();
    edits.retain(|(token, _)| !kept.iter().any(|(_, item)| item.contains(&token.start)));
    let last = edits.len() - 1;
    edits[0].1 += "mod main { use super::*;";
    edits[last].1 += "}";
    edited(text, edits)
}

const DEEPEST: usize = 32;

fn read<'a>(
    mut tokens: Tokens<'a>,
    modules: &[&'a str],
    owner: Option<Owner<'a>>,
    items: &mut Vec<Item<'a>>,
) {
    while !tokens.is_empty() && modules.len() < DEEPEST {
        let (keyword, end) = extent(tokens);
        let item =
            Item { tokens: &tokens[..=end], rest: &tokens[keyword..=end], modules: modules.to_vec(), owner };
        tokens = &tokens[end + 1..];
        if has(item.qualifiers(), &["test", "bench"]) && !has(item.qualifiers(), &["not", "cfg_attr"]) {
            continue;
        }
        match item.keyword() {
            "mod" => read(item.body(), &[modules, &[item.name()]].concat(), None, items),
            "impl" if owner.is_none() => read(item.body(), modules, Some(self::owner(item.rest)), items),
            _ => {}
        }
        items.push(item);
    }
}

/// The places of the first item's keyword and last token.
fn extent(tokens: &[Token]) -> (usize, usize) {
    let (mut at, last) = (0, tokens.len() - 1);
    if (text_at(tokens, 0), text_at(tokens, 1)) == ("#", "!") {
        return (0, closing(tokens, 2));
    }
    while at < last {
        at = match (tokens[at].text, text_at(tokens, at + 1)) {
            ("#", "[") | ("pub", "(") => closing(tokens, at + 1) + 1,
            ("pub" | "unsafe" | "async" | "default", _) | ("const", "fn" | "unsafe" | "extern") => at + 1,
            ("extern", name) if name.starts_with('"') => at + 2,
            _ => break,
        };
    }
    let keyword = at.min(last);
    let ends_at_brace = !["use", "const", "static", "type"].contains(&tokens[keyword].text);
    let mut end = keyword;
    while end < last && tokens[end].text != ";" {
        let opening = tokens[end].text;
        if matches!(opening, "(" | "[" | "{") {
            end = closing(tokens, end);
        }
        if opening == "{" && ends_at_brace {
            break;
        }
        end += 1;
    }
    (keyword, end.min(last))
}

fn owner<'a>(rest: Tokens<'a>) -> Owner<'a> {
    let (generics, start) =
        if text_at(rest, 1) == "<" { (inside(rest, 1), closing(rest, 1) + 1) } else { (&[][..], 1) };
    let end = outermost(rest).find(|&at| matches!(rest[at].text, "where" | "{")).unwrap_or(rest.len());
    let head = rest.get(start..end).unwrap_or_default();
    let (of_trait, own_type) =
        find(head, "for").map_or((None, head), |at| (Some(&head[..at]), &head[at + 1..]));
    Owner { generics, of_trait, own_type, end: rest.last().map_or(0, Token::end) }
}
