//! Which functions show nothing but computation.

use std::collections::HashSet;

use super::outline::{Definition, Item};
use crate::hosts::compiled::shim::leading_to;
use crate::hosts::compiled::tokens::{Token, has, text_at};

/// What may be called, beside the file's own functions, methods, and names that begin with `__`.
const HARMLESS: &str = "if while for switch return sizeof catch throw else do not and or decltype alignof constexpr case
    int long unsigned signed short char bool float double void static_assert noexcept operator
    abs labs llabs imaxabs div ldiv lldiv fabs fabsl fabsf sqrt sqrtl sqrtf cbrt cbrtl pow powl powf exp exp2 log logl log2 log2l
    log10 floor floorl ceil ceill round roundl lround llround trunc rint fmod fmodl ldexp frexp hypot tgamma lgamma
    malloc calloc realloc free memset memcpy memmove memcmp strlen strcmp strcpy strcat strchr atoi atol atoll strtol strtoll
    strtoull isdigit isalpha toupper tolower printf fprintf sprintf snprintf puts putchar rand srand random time clock exit
    min max minmax swap exchange move forward gcd lcm tie make_pair make_tuple make_optional pair tuple vector string
    begin end size sort reverse rotate fill iota unique find count accumulate lower_bound upper_bound binary_search
    min_element max_element all_of any_of none_of back_inserter to_string stoi stol stoll stoull popcount countr_zero
    countl_zero bit_width now invalid_argument domain_error runtime_error logic_error out_of_range overflow_error";

/// Types and objects whose mere use does more.
const HARMFUL: &[&str] = &[
    "fstream",
    "ofstream",
    "ifstream",
    "filebuf",
    "filesystem",
    "cin",
    "thread",
    "jthread",
    "asm",
    "__asm__",
    "FILE",
];

/// The words that may stand before a call. Any other makes a declaration.
const BEFORE_CALLS: &[&str] = &["return", "else", "do", "throw", "and", "or", "not"];

/// The names that a function calls, but for methods, and for declarations such as `vector<int> v(n)`.
pub(super) fn calls<'a>(function: &Definition<'a>) -> Vec<&'a str> {
    let body = function.body;
    let is_call = |&at: &usize| {
        let before = body.get(at.wrapping_sub(1));
        let declares = before.is_some_and(|token| token.is_word() && !BEFORE_CALLS.contains(&token.text));
        let is_method = before.is_some_and(|token| matches!(token.text, "." | "->"));
        body[at].is_word() && text_at(body, at + 1) == "(" && !declares && !is_method
    };
    let mut names: Vec<_> = (0..body.len()).filter(is_call).map(|at| body[at].text).collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// Each name that is defined, with each word of its definition.
pub(super) fn mentions<'a>(items: &[Item<'a>]) -> Vec<(&'a str, &'a str)> {
    let defined: HashSet<&str> = items.iter().flat_map(Item::names).collect();
    let mut edges = HashSet::new();
    for function in items.iter().filter_map(Item::function) {
        let mentioned = function.body.iter().filter(|token| defined.contains(token.text));
        edges.extend(mentioned.map(|token| (function.name.text, token.text)));
    }
    edges.into_iter().collect()
}

/// A global, and the functions that lead to it. A parameter of its name hides it, and counting in it needs no value.
pub(super) fn needing<'a>(
    global: &'a str,
    items: &[Item<'a>],
    mentions: &[(&'a str, &'a str)],
) -> HashSet<&'a str> {
    let uses = |function: &&Definition| {
        let declares = |pair: &[Token]| {
            pair[1].text == global && pair[0].is_word() && !BEFORE_CALLS.contains(&pair[0].text)
        };
        let is_hidden = function.parameters.iter().any(|parameter| has(parameter, &[global]))
            || function.body.windows(2).any(declares);
        let text = |at: usize| text_at(function.body, at);
        let counts = |at: usize| {
            (at == 0 || [";", "{", "}"].contains(&text(at - 1))) && ["+=", "++"].contains(&text(at + 1))
        };
        (0..function.body.len()).any(|at| text(at) == global && !counts(at)) && !is_hidden
    };
    let mut found = leading_to(
        items.iter().filter_map(Item::function).filter(uses).map(|found| found.name.text).collect(),
        mentions,
    );
    found.insert(global);
    found
}

pub(super) fn impure<'a>(items: &[Item<'a>]) -> HashSet<&'a str> {
    let mut known: HashSet<&str> =
        HARMLESS.split_whitespace().chain(items.iter().flat_map(Item::names)).collect();
    // A name that a `typedef` or `using` gives may be called as a cast.
    let aliases = items.iter().filter(|item| matches!(text_at(item.tokens, 0), "typedef" | "using"));
    known.extend(aliases.flat_map(|item| item.tokens).map(|token| token.text));
    let does_more = |function: &&Definition<'a>| {
        let head = function.parameters.iter().copied().chain(function.template).flatten();
        let is_local = |name: &str| {
            let declares = |pair: &[Token]| match [pair[0].text, pair[1].text] {
                [first, "="] => first == name,
                [first, second] => {
                    second == name && (first == ">" || (pair[0].is_word() && !BEFORE_CALLS.contains(&first)))
                }
            };
            head.clone().any(|token| token.text == name) || function.body.windows(2).any(declares)
        };
        let is_harmless = |name: &&str| {
            known.contains(name) || name.starts_with("__") || name.ends_with("_t") || is_local(name)
        };
        function.body.iter().any(|token| HARMFUL.contains(&token.text))
            || !calls(function).iter().all(is_harmless)
    };
    let found = items
        .iter()
        .filter_map(Item::function)
        .filter(does_more)
        .map(|function| function.name.text)
        .collect();
    leading_to(found, &mentions(items))
}
