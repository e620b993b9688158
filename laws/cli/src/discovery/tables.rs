//! Functions that look their answers up: what fills the table, and where it ends.

use porism_laws::Int;

use super::candidate::{Candidate, has_stem};
use super::reading::Preparation;
use super::{constants, names};
use crate::hosts::{Function, Held, Need, Value};

/// The size that a table is filled to, where it is ours to choose and the file sets no limit.
const SIZE: i32 = 5000;

/// Where that overflows: binomials up to the first fit 64 bits, and factorials up to the second fit 32.
const SMALLER_SIZES: [i32; 2] = [60, 12];

/// A shorter array is more likely a matrix or a list of bases than a table.
const LEAST_SIZE: i32 = 16;

/// For each function that might fill a table which this one reads, its calls, the largest size first.
pub(super) fn preparations(candidate: &Candidate) -> Vec<Vec<Preparation>> {
    let tables = tables(candidate);
    let is_filler = |other: &&Function| {
        let stems = "init pre sieve build setup fill make gen calc comput creat populat table eratos fact";
        other.is_own
            && other.is_pure
            && other.obstacle.is_none()
            && other.key != candidate.function.key
            && has_stem(&names::words(names::unqualified(&other.name)), stems)
            && tables.iter().any(|table| constants::mentions(&other.source, table).next().is_some())
    };
    let size = size(candidate).map_or(SIZE.into(), |size| inside(&size).min(SIZE.into()));
    let held = if candidate.file.has_numbers { Held::Number } else { Held::Exactly };
    let smaller = SMALLER_SIZES.map(Int::from).into_iter().filter(|smaller| *smaller < size);
    let sizes: Vec<_> = [size.clone()].into_iter().chain(smaller).collect();
    let calls = |filler: &Function| {
        let required = filler.parameters.iter().filter(|parameter| parameter.need == Need::Required).count();
        let call = |size: &Int| Preparation {
            key: filler.key.clone(),
            name: filler.name.clone(),
            arguments: vec![Value::Int(size.clone(), held); required],
        };
        (required <= 1).then(|| sizes.iter().take(if required == 0 { 1 } else { 3 }).map(call).collect())
    };
    candidate.file.listing.functions.iter().filter(is_filler).filter_map(calls).collect()
}

/// A little short of a table's end, since few are filled to their last place.
pub(super) fn inside(size: &Int) -> Int {
    size - size / 10 - 2
}

/// The names that the function indexes or runs through, and is not given.
fn tables<'c>(candidate: &'c Candidate) -> Vec<&'c str> {
    let reach = &candidate.reach;
    let is_table = |name: &&str| {
        constants::mentions(reach, name).any(|(before, after)| {
            let is_run_through =
                [" in", " of", ":", "&"].iter().any(|word| before.trim_end().ends_with(word));
            after.starts_with(['[', '.']) || is_run_through && after.trim_start().starts_with([':', ')', '{'])
        })
    };
    let mut names: Vec<_> = reach
        .split(|c| !constants::is_in_name(c))
        .filter(|name| name.starts_with(char::is_alphabetic) || name.starts_with('_'))
        .collect();
    names.sort_unstable();
    names.dedup();
    let is_given =
        |name: &&str| candidate.function.parameters.iter().any(|parameter| parameter.name == *name);
    names
        .into_iter()
        .filter(|name| !is_given(name) && !["self", "this"].contains(name))
        .filter(is_table)
        .collect()
}

/// The least constant size among the tables that it uses.
pub(super) fn size(candidate: &Candidate) -> Option<Int> {
    let file = candidate.file;
    let of = |table: &&str| {
        let mut mentions = constants::mentions(file.text, table).peekable();
        let is_shared = mentions.peek().is_some_and(|(before, after)| {
            let line = [
                before.rsplit('\n').next().unwrap_or_default(),
                table,
                after.lines().next().unwrap_or_default(),
            ];
            !candidate.reach.contains(line.concat().trim())
        });
        let mut definitions =
            mentions.map(|(before, after)| (before, after.lines().next().unwrap_or_default()));
        let mut is_grown = false;
        let declared = definitions.find_map(|(before, after)| {
            is_grown |=
                [".append(", ".push", ".add(", ".emplace"].iter().any(|method| after.starts_with(method));
            declared_size(before, after, &|text| file.constant(text))
        });
        // A list that grows while it is filled ends where the filling does.
        let limits = file
            .listing
            .constants
            .iter()
            .filter(|(name, _)| is_limit_name(name))
            .map(|(_, value)| value.clone());
        declared.or_else(|| limits.filter(|limit| is_shared && is_grown && limit >= LEAST_SIZE).min())
    };
    tables(candidate).iter().filter_map(of).min()
}

fn is_limit_name(name: &str) -> bool {
    name.eq_ignore_ascii_case("n") || has_stem(&names::words(name), "max mx lim size sz bound")
}

/// The size in `int f[N]`, `bitset<N> f`, `f(N)`, `f = [0] * N`, `f = new Array(N)`, `f = sieve(N)` or `f = [0; N]`.
fn declared_size(before: &str, after: &str, constant: &dyn Fn(&str) -> Option<Int>) -> Option<Int> {
    let before = before.rsplit('\n').next().unwrap_or_default().trim_end();
    let last_word = before.rsplit(|c| !constants::is_in_name(c)).next().unwrap_or_default();
    let follows_type = before.ends_with(['>', ','])
        || !["", "return", "if", "in", "and", "or", "not", "else"].contains(&last_word);
    let is_assigned = after.trim_start().starts_with(['=', ':']) && !after.trim_start().starts_with("==");
    let sizes: Vec<&str> = match after.chars().next() {
        Some('[' | '(') if follows_type => vec![&after[1..]],
        _ if is_assigned || after.starts_with(".resize(") || after.starts_with(".assign(") => {
            let is_literal = after.contains(['[', '(', '{']) && after.matches(',').count() > 3;
            after
                .match_indices(['*', '(', ';'])
                .map(|(at, _)| &after[at + 1..])
                .filter(|_| !is_literal)
                .collect()
        }
        _ => before.ends_with('>').then(|| before.rsplit(['<', ',']).next()).flatten().into_iter().collect(),
    };
    sizes.into_iter().filter_map(constant).find(|size| size >= LEAST_SIZE && size.bits() <= 27)
}
