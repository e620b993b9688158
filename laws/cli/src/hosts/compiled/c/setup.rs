//! What `main` does to global variables. It is never run, and a function must not be blamed for that.

use std::collections::HashSet;

use super::outline::{Definition, Item, Kind};
use crate::hosts::compiled::tokens::{Token, closing, has, spell, text_at};

#[derive(Debug, Default, PartialEq)]
pub(super) struct Setup<'a> {
    /// The statements that the shim runs in its place: those that set or fill a global with constants.
    pub(super) statements: String,
    /// The globals that `main` sets in any other way, such as a modulus that it reads.
    pub(super) unset: Vec<&'a str>,
}

const FILLING: &[&str] =
    &["memset", "fill", "fill_n", "std", "sizeof", "begin", "end", "int", "long", "true", "false"];
const CHANGING: &[&str] =
    &["assign", "resize", "push_back", "emplace_back", "insert", "set", "fill", "begin"];

pub(super) fn read<'a>(items: &[Item<'a>]) -> Setup<'a> {
    let variables =
        items.iter().filter(|item| item.scopes.is_empty() && matches!(item.kind, Kind::Variables(_)));
    let globals: HashSet<_> = variables.flat_map(Item::names).collect();
    // A `solve()` that reads its input is a part of `main`.
    let drives = |found: &&Definition| {
        found.name.text == "main" || (found.parameters.is_empty() && has(found.body, &["cin", "scanf"]))
    };
    let mut setup = Setup::default();
    for driver in items.iter().filter(|item| item.scopes.is_empty()).filter_map(Item::function).filter(drives)
    {
        read_body(driver.body, &globals, &mut setup);
    }
    setup
}

fn read_body<'a>(mut rest: &[Token<'a>], globals: &HashSet<&str>, setup: &mut Setup<'a>) {
    let mut locals = HashSet::new();
    while !rest.is_empty() {
        let statement;
        (statement, rest) = rest.split_at(statement_length(rest));
        let declarations = statement
            .windows(2)
            .filter(|pair| pair[0].is_word() && !["else", "do", "return", "sizeof"].contains(&pair[0].text));
        locals.extend(declarations.map(|pair| pair[1].text));
        let is_global = |name: &str| globals.contains(name) && !locals.contains(name);
        let written: Vec<_> = (0..statement.len())
            .filter(|&at| is_global(statement[at].text) && is_written(statement, at))
            .collect();
        let is_fixed = |token: &Token| {
            FILLING.contains(&token.text) || (is_global(token.text) && !setup.unset.contains(&token.text))
        };
        if !written.is_empty() && statement.iter().filter(|token| token.is_word()).all(is_fixed) {
            setup.statements += &spell(statement);
        } else {
            setup.unset.extend(written.into_iter().map(|at| statement[at].text));
        }
    }
}

/// Up to a semicolon or a block that is inside no brackets.
fn statement_length(tokens: &[Token]) -> usize {
    let mut at = 0;
    loop {
        let text = text_at(tokens, at);
        let is_block = text == "{" && text_at(tokens, at.wrapping_sub(1)) != "=";
        at = if matches!(text, "(" | "[" | "{") { closing(tokens, at) } else { at } + 1;
        if at >= tokens.len() || text == ";" || is_block {
            return at.min(tokens.len());
        }
    }
}

fn is_written(tokens: &[Token], at: usize) -> bool {
    let before = |back: usize| text_at(tokens, at.wrapping_sub(back));
    let mut after = at + 1;
    while text_at(tokens, after) == "[" {
        after = closing(tokens, after) + 1;
    }
    let is_read_in = (before(1), before(2)) == (">", ">") || (before(1), before(2)) == ("&", ",");
    let is_filled = before(1) == "(" && ["memset", "fill", "fill_n", "iota"].contains(&before(2));
    let is_changed = text_at(tokens, after) == "." && CHANGING.contains(&text_at(tokens, after + 1));
    before(1) != "."
        && (is_read_in
            || is_filled
            || is_changed
            || ["=", "+=", "*=", "|="].contains(&text_at(tokens, after)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hosts::compiled::c::outline::items;
    use crate::hosts::compiled::tokens::{Syntax, scan};

    #[test]
    fn constants_are_set_and_the_rest_is_known_to_be_unset() {
        let text = "int memo[9], p, q, r, table[9], shown, n;
            int main() { int n; memset(memo, -1, sizeof memo); cin >> p >> n; q = {7}; r = p + 1;
                         for (int i = 0; i < n; i++) { table[i] = i; } cout << shown; }
            int m; void solve() { scanf(\"%d\", &m); }";
        let tokens = scan(text, Syntax::C);
        let statements = "memset(memo, -1, sizeof memo);q = {7};".into();
        assert_eq!(read(&items(&tokens)), Setup { statements, unset: vec!["p", "r", "table", "m"] });
    }
}
