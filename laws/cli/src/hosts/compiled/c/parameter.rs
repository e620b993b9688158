//! What a parameter is for. A pointer may be a value, an out-parameter or an array, and only its use can tell.

use crate::hosts::compiled::tokens::{Token, closing, find, has, spell, text_at};
use crate::hosts::listing::{self, Need, Type};

/// The letters are those of `porism_slot` in `runtime.h`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Role {
    Value = b'v',
    Reference = b'l',
    Pointer = b'p',
    Out = b'o',
    Array = b'a',
    Length = b'n',
    Buffer = b'b',
}

pub(super) struct Parameter<'a> {
    pub(super) name: &'a str,
    /// The type, with an array as a pointer.
    pub(super) declared: String,
    pub(super) default: Option<String>,
    pub(super) role: Role,
    /// Whether it is a constructor's.
    pub(super) is_making: bool,
}

impl Parameter<'_> {
    /// The length of an array is no parameter to a caller, whose list has one.
    pub(super) fn listed(&self) -> Option<listing::Parameter> {
        let need = match (self.role, &self.default) {
            _ if self.is_making => Need::Making,
            (Role::Length, _) => return None,
            (Role::Out | Role::Buffer, _) => Need::Out,
            (_, Some(default)) => Need::Optional(default.clone()),
            (_, None) => Need::Required,
        };
        Some(listing::Parameter {
            name: self.name.into(),
            need,
            declared: Some(Type::Other(self.declared.clone())),
        })
    }
}

const TYPE_WORDS: &[&str] =
    &["char", "short", "int", "long", "signed", "unsigned", "float", "double", "bool"];
const LENGTHS: &[&str] = &["n", "k", "len", "length", "size", "sz", "count", "cnt", "num"];

pub(super) fn read<'a>(all: &[&[Token<'a>]], body: &[Token], returns: bool) -> Vec<Parameter<'a>> {
    let mut parameters: Vec<_> = all.iter().map(|tokens| read_one(tokens, body, returns)).collect();
    if parameters.iter().all(|parameter| parameter.role == Role::Out) {
        // With nothing else to go in, as in `reduce(int &p, int &q)`, they are inputs.
        for parameter in &mut parameters {
            parameter.role = if parameter.declared.contains('*') { Role::Pointer } else { Role::Reference };
        }
    }
    for at in 1..parameters.len() {
        let name = parameters[at].name.to_lowercase();
        let is_length = LENGTHS.contains(&name.as_str()) || name.ends_with("size") || name.ends_with("len");
        if is_length && parameters[at - 1].role == Role::Array && parameters[at].role == Role::Value {
            parameters[at].role = Role::Length;
        }
    }
    parameters
}

fn read_one<'a>(tokens: &[Token<'a>], body: &[Token], returns: bool) -> Parameter<'a> {
    let equals = find(tokens, "=").unwrap_or(tokens.len());
    let bracket = find(&tokens[..equals], "[").filter(|&at| at > 0).unwrap_or(equals);
    let (name, declared) = match &tokens[..bracket] {
        [declared @ .., name]
            if name.is_word() && !TYPE_WORDS.contains(&name.text) && !declared.is_empty() =>
        {
            (name.text, declared)
        }
        declared => ("", declared),
    };
    let uses: Vec<usize> = (0..body.len())
        .filter(|&at| body[at].text == name && !matches!(text_at(body, at.wrapping_sub(1)), "." | "->"))
        .collect();
    let is_constant = has(declared, &["const"]);
    let is_written = uses.first().is_some_and(|&at| is_given_a_value(body, at)) && !is_constant;
    let role = if find(declared, "*").is_some() || bracket < equals {
        let is_indexed = |&at: &usize| matches!(text_at(body, at + 1), "[" | "++" | "+");
        let is_filled =
            |&at: &usize| text_at(body, at + 1) == "[" && has(&body[at..=closing(body, at + 1)], &["++"]);
        let is_dereferenced = |&at: &usize| {
            text_at(body, at.wrapping_sub(1)) == "*"
                || !is_indexed(&at)
                || spell(body.iter().skip(at + 1).take(3)) == "[0]"
        };
        if has(declared, &["char"]) && !has(declared, &["unsigned"]) {
            Role::Value
        } else if returns && !is_constant && uses.iter().any(is_filled) {
            Role::Buffer
        } else if bracket < equals || !uses.iter().all(is_dereferenced) {
            Role::Array
        } else if is_constant {
            Role::Pointer
        } else {
            Role::Out
        }
    } else if find(declared, "&").is_some() && !is_constant {
        if is_written { Role::Out } else { Role::Reference }
    } else {
        Role::Value
    };
    let is_kept =
        |token: &&Token| !matches!(token.text, "register" | "restrict" | "__restrict" | "__restrict__");
    let declared = spell(declared.iter().filter(is_kept)) + if bracket < equals { " *" } else { "" };
    Parameter { name, declared, default: tokens.get(equals + 1..).map(spell), role, is_making: false }
}

/// Whether the name at `at` is assigned, filled, or handed to another function as it is.
fn is_given_a_value(body: &[Token], at: usize) -> bool {
    match (text_at(body, at.wrapping_sub(1)), text_at(body, at + 1)) {
        (_, "=") | ("(" | ",", "," | ")") => true,
        (_, ".") => ["push_back", "emplace_back", "clear", "assign", "resize", "insert"]
            .contains(&text_at(body, at + 2)),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hosts::compiled::c::outline::items;
    use crate::hosts::compiled::tokens::{Syntax, scan};

    #[test]
    fn use_tells_what_a_pointer_or_a_reference_is() {
        for (text, expected) in [
            ("int f(int a, int *x, const int *y) { *x = a + *y; }", "vop"),
            ("int f(int a, int &x, int &y) { g(a, x); return y + 1; }", "vol"),
            ("int f(int a, int *x) { if (x) x[0] = a; }", "vo"),
            ("int f(int &a, int &b) { swap(a, b); }", "ll"),
            ("int f(int r[], int *m, int n) { return r[0] + m[n]; }", "aan"),
            ("int f(int n, int *out) { out[k++] = n; }", "vb"),
            ("int f(const char *s, vector<int> &v) { v.push_back(*s); }", "vo"),
        ] {
            let tokens = scan(text, Syntax::C);
            let items = items(&tokens);
            let function = items[0].function().unwrap();
            let found = read(&function.parameters, function.body, true);
            assert_eq!(
                found.iter().map(|one| one.role as u8 as char).collect::<String>(),
                expected,
                "{text}"
            );
        }
    }
}
