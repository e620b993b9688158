//! A function, with all that its file shows of it.

use porism_laws::Int;

use super::{constants, names, vocabulary};
use crate::hosts::{Function, Listing, Need, Parameter};

/// A smaller number after `%` is more likely a base than a modulus, unless the function's name and answers both say so.
pub(super) const LEAST_MODULUS: i32 = 1000;

/// And one below this is a parity, or a step of a wheel.
const LEAST_SMALL_MODULUS: i32 = 7;

const MOST_CONSTANTS: usize = 24;

const USUAL_MODULUS: u32 = 1_000_000_007;

/// It is a prime, in case it is taken for a modulus.
pub(super) const OBJECT_SIZE: u32 = 5003;

#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    pub(super) listing: &'a Listing,
    pub(super) text: &'a str,
    /// Whether its language has both `Number` and `BigInt`.
    pub(super) has_numbers: bool,
}

impl File<'_> {
    /// The value of the constant that a text begins with.
    pub(super) fn constant(&self, text: &str) -> Option<Int> {
        let name = text.trim_start().split(|c| !constants::is_in_name(c)).next();
        let listed =
            || self.listing.constants.iter().find(|(listed, _)| Some(names::unqualified(listed)) == name);
        constants::leading(text, self.text).or_else(|| listed().map(|(_, value)| value.clone()))
    }
}

pub(super) struct Candidate<'a> {
    pub(super) function: &'a Function,
    pub(super) file: File<'a>,
    /// Itself, and the file's functions that it comes to call.
    pub(super) reached: Vec<&'a Function>,
    /// Their sources.
    pub(super) reach: String,
    /// Moduli that it has of its own.
    pub(super) moduli: Vec<Int>,
    /// Those below `LEAST_MODULUS`, such as a cipher's 26.
    pub(super) small_moduli: Vec<Int>,
    /// What the user says that it takes: the operation's parameters by name, or numbers.
    pub(super) arguments: Vec<String>,
}

impl<'a> Candidate<'a> {
    pub(super) fn new(function: &'a Function, file: File<'a>) -> Self {
        let mut reached = vec![function];
        for next in 0.. {
            let Some(&caller) = reached.get(next) else { break };
            let callees =
                file.listing.functions.iter().filter(|callee| callee.is_own && calls(caller, callee));
            let new: Vec<_> =
                callees.filter(|callee| !reached.iter().any(|known| known.key == callee.key)).collect();
            reached.extend(new);
        }
        let reach = reached.iter().map(|function| function.source.as_str()).collect::<Vec<_>>().join("\n");
        let mut candidate = Self {
            function,
            file,
            reached,
            reach,
            moduli: Vec::new(),
            small_moduli: Vec::new(),
            arguments: Vec::new(),
        };
        (candidate.moduli, candidate.small_moduli) =
            candidate.own_moduli().into_iter().partition(|m| m >= LEAST_MODULUS);
        candidate
    }

    fn own_moduli(&self) -> Vec<Int> {
        let is_parameter = |text: &str| {
            let name = text.trim_start().split(|c| !constants::is_in_name(c)).next();
            self.function.parameters.iter().any(|parameter| Some(parameter.name.as_str()) == name)
        };
        let divisors = self.reach.split('%').skip(1).map(|after| after.trim_start_matches('='));
        let named = self
            .reach
            .split(|c| !constants::is_in_name(c))
            .filter(|word| is_modulus_name(word) && word.len() > 1);
        let defaults = self.function.parameters.iter().filter_map(|parameter| match &parameter.need {
            Need::Optional(default) if is_modulus_name(&parameter.name) => Some(default.as_str()),
            _ => None,
        });
        let texts = divisors.chain(named).filter(|text| !is_parameter(text)).chain(defaults);
        // What follows `%` is one operand, and not the rest of the sum.
        let operand = |text: &'_ str| {
            self.file.constant(
                text.trim_start().split(' ').next().filter(|first| !first.starts_with('(')).unwrap_or(text),
            )
        };
        let making = self.making().map(made_from).filter(|&n| n == USUAL_MODULUS).map(Int::from);
        let mut moduli = Vec::new();
        for m in making.chain(texts.filter_map(operand)).filter(|m| m >= LEAST_SMALL_MODULUS) {
            if !moduli.contains(&m) {
                moduli.push(m);
            }
        }
        moduli
    }

    /// The parameters of the constructor that it needs.
    pub(super) fn making(&self) -> impl Iterator<Item = &'a Parameter> {
        self.function.parameters.iter().filter(|parameter| parameter.need == Need::Making)
    }

    /// Whether it takes one argument from another, step by step, and never halves them.
    pub(super) fn only_subtracts(&self) -> bool {
        let does = |function: &&Function| {
            let code: String = function.source.chars().filter(|&c| c != ' ').collect();
            let names = || function.parameters.iter().map(|parameter| parameter.name.as_str());
            let takes = |(a, b)| {
                let forms = [format!("{a}-{b}"), format!("{a}-={b}")];
                let ends = |(_, after): (&str, &str)| !after.starts_with(['*', '/', '%', '[', '(']);
                forms.iter().any(|form| constants::mentions(&code, form).any(ends))
            };
            names().flat_map(|a| names().map(move |b| (a, b))).any(takes)
                && ![">>", "/2", "/=2"].iter().any(|sign| code.contains(sign))
        };
        self.reached.iter().any(does)
    }

    pub(super) fn callers(&self) -> impl Iterator<Item = &'a Function> {
        let function = self.function;
        self.file
            .listing
            .functions
            .iter()
            .filter(move |other| other.is_own && other.key != function.key && calls(other, function))
    }

    /// Whether its name has a word that begins with one of these stems.
    pub(super) fn is_named(&self, stems: &str) -> bool {
        let name = &self.function.name;
        has_stem(&names::words(if names::is_blank(name) { name } else { names::unqualified(name) }), stems)
    }

    /// The same, of its name and its doc.
    pub(super) fn is_said(&self, stems: &str) -> bool {
        self.is_named(stems) || has_stem(&vocabulary::split(&self.function.doc), stems)
    }

    /// The numbers that its source names, around which its behaviour may change.
    pub(super) fn constants(&self) -> Vec<Int> {
        let is_start = |&(at, letter): &(usize, char)| {
            letter.is_ascii_digit() && !self.reach[..at].ends_with(|c| constants::is_in_name(c) || c == '.')
        };
        let literals = self
            .reach
            .char_indices()
            .filter(is_start)
            .filter_map(|(at, _)| constants::leading(&self.reach[at..], ""));
        let listed =
            self.file.listing.constants.iter().filter(|(name, _)| {
                constants::mentions(&self.reach, names::unqualified(name)).next().is_some()
            });
        let mut all: Vec<_> =
            literals.chain(listed.map(|(_, value)| value.clone())).filter(|n| n > 10).collect();
        all.sort_by(|a, b| b.cmp(a));
        all.dedup();
        all.truncate(MOST_CONSTANTS);
        all
    }

    pub(super) fn uses_chance(&self) -> bool {
        has_stem(&vocabulary::split(&self.reach), "rand rng urandom getrand secrets mt choice")
    }
}

pub(super) fn has_stem(words: &[String], stems: &str) -> bool {
    stems.split_whitespace().any(|stem| words.iter().any(|word| word.starts_with(stem)))
}

pub(super) fn calls(caller: &Function, callee: &Function) -> bool {
    caller.calls.iter().any(|name| name == names::unqualified(&callee.name))
}

pub(super) fn is_modulus_name(name: &str) -> bool {
    ["m", "p", "md", "mod", "modulo", "modulus", "prime"]
        .contains(&name.trim_matches('_').to_lowercase().as_str())
}

/// What a parameter of a constructor is given.
pub(super) fn made_from(parameter: &Parameter) -> u32 {
    let is_modulus =
        is_modulus_name(&parameter.name) && !parameter.name.trim_matches('_').eq_ignore_ascii_case("m");
    if is_modulus { USUAL_MODULUS } else { OBJECT_SIZE }
}

pub(super) fn speaks_of_bigints(source: &str) -> bool {
    let is_literal = |word: &str| word.strip_suffix('n').is_some_and(|digits| digits.parse::<u64>().is_ok());
    source
        .split(|c| !constants::is_in_name(c))
        .any(|word| word.eq_ignore_ascii_case("bigint") || is_literal(word))
}
