//! The ways in which people order the arguments of an operation and shape its result. The usual way comes first.

use porism_laws::__private::{Kind, Op, Shape};

use super::candidate::{Candidate, has_stem};
use super::constants;
use super::names::{self, Tier};
use super::result::Gives;
use super::slot::Slot::{self, Argument, Complement, Items, List, PrimeCount, Shifted, Tuple};
use crate::hosts::Type;

/// The slots of each way to pass the arguments. With `is_pinned`, the last argument is not passed.
pub(super) fn layouts(op: Op, is_pinned: bool, candidate: &Candidate) -> Vec<Vec<Slot>> {
    let mut places = 0..;
    let mut slot = |kind| match kind {
        Kind::Digits => Slot::Numeral { is_upper: false },
        Kind::Bytes => Slot::Bytes,
        Kind::Float => Slot::Float,
        Kind::Items => Items(places.next().unwrap_or(0)),
        _ => Argument(places.next().unwrap_or(0)),
    };
    let mut usual: Vec<_> = op
        .parameters
        .iter()
        .filter(|parameter| parameter.kind != Kind::Width)
        .map(|parameter| slot(parameter.kind))
        .collect();
    if !candidate.arguments.is_empty() {
        let said = |word: &String| match op.parameters.iter().position(|parameter| parameter.name == word) {
            Some(place) => Some(usual[place].clone()),
            None => word.parse().ok().map(Slot::Count),
        };
        return candidate.arguments.iter().map(said).collect::<Option<_>>().into_iter().collect();
    }
    usual.truncate(usual.len() - usize::from(is_pinned));
    let of = |places: &[usize]| places.iter().copied().map(Argument).collect::<Vec<_>>();
    let pairs = |first: &[usize], second: &[usize]| vec![Tuple(of(first)), Tuple(of(second))];
    let has_modulus = op.parameters.iter().any(|parameter| parameter.kind == Kind::Modulus);
    let others = match op.name {
        "gcd" | "lcm" => vec![vec![List(usual.clone())]],
        "mul_mod" if !is_pinned => [orders(&usual), vec![vec![List(of(&[0, 1])), Argument(2)]]].concat(),
        "crt" => vec![
            of(&[0, 2, 1, 3]),
            of(&[1, 0, 3, 2]),
            of(&[1, 3, 0, 2]),
            vec![List(of(&[0, 2])), List(of(&[1, 3]))],
            vec![List(of(&[1, 3])), List(of(&[0, 2]))],
            vec![List(pairs(&[0, 1], &[2, 3]))],
            vec![List(pairs(&[1, 0], &[3, 2]))],
            pairs(&[0, 1], &[2, 3]),
            pairs(&[1, 0], &[3, 2]),
        ],
        "fib" => [-1, 1, -2].map(|step| vec![Shifted(step)]).into(),
        "primes" => vec![
            vec![Shifted(1)],
            vec![PrimeCount(0)],
            vec![Slot::Count(2), Argument(0)],
            vec![Slot::Count(2), Shifted(1)],
        ],
        "prime_count" => vec![vec![Shifted(1)]],
        "next_prime" => vec![vec![Shifted(1)], vec![PrimeCount(1)], vec![PrimeCount(0)]],
        "from_radix" => {
            let lists = [false, true].map(|is_lowest_first| Slot::DigitList { is_lowest_first });
            let numerals = [&usual[..1], &[Slot::Numeral { is_upper: true }], &lists].concat();
            numerals.into_iter().flat_map(|numeral| orders(&[numeral, Argument(0)])).collect()
        }
        "rotate" => {
            let ways = [(Argument(0), "right"), (Complement, "left")].into_iter();
            let named = ways.filter(|(_, opposite)| !candidate.is_named(opposite));
            return named.flat_map(|(places, _)| orders(&[Items(1), places])).collect();
        }
        name if name.starts_with("frac_") => {
            let ends = (0..usual.len() / 2).map(|pair| (2 * pair, 2 * pair + 1));
            let rest = usual[usual.len() / 2 * 2..].iter().cloned();
            let as_pairs = ends.clone().map(|(p, q)| Tuple(of(&[p, q]))).chain(rest.clone());
            vec![as_pairs.collect(), ends.map(|(p, q)| Slot::Fraction(p, q)).chain(rest).collect()]
        }
        "iroot" | "ilog" | "to_radix" | "binomial" => orders(&usual),
        _ if has_modulus && !is_pinned && usual.len() <= 3 => orders(&usual),
        _ => Vec::new(),
    };
    let others = others.into_iter().filter(|other| *other != usual);
    let mut layouts: Vec<_> = [usual.clone()].into_iter().chain(others).collect();
    // Where no layout gives right answers, the first is kept.
    let first = candidate.function.parameters.first().map(|first| names::words(&first.name));
    if op.name == "crt" && first.is_some_and(|words| has_stem(&words, "m n p div")) {
        layouts.sort_by_key(|layout| layout[0].places()[0] != 1);
    }
    layouts
}

fn orders(slots: &[Slot]) -> Vec<Vec<Slot>> {
    if slots.len() < 2 {
        return vec![slots.to_vec()];
    }
    let beginning_with = |first: usize| {
        let rest = orders(&[&slots[..first], &slots[first + 1..]].concat());
        rest.into_iter().map(move |rest| [&slots[first..=first], &rest].concat())
    };
    (0..slots.len()).flat_map(beginning_with).collect()
}

pub(super) fn results(op: Op, candidate: &Candidate) -> Vec<Gives> {
    let others = match op.name {
        "egcd" => return ["gxy", "xyg", "xgy", "xy", "gx", "gyx", "yxg", "xg"].map(Gives::Bezout).into(),
        "factor" if may_leave_out_repeats(candidate) => vec![Gives::Powers, Gives::Parallel, Gives::Distinct],
        "factor" => vec![Gives::Powers, Gives::Parallel],
        "inv_mod" if leaves_its_sign(op, candidate) => vec![Gives::Signed],
        "fib" | "totient" | "moebius" => vec![Gives::Terms],
        "primes" => vec![Gives::Flags],
        // In C, 0 often stands for "nothing was found".
        "is_prime"
            if candidate.is_named("compos not")
                || candidate.is_said("compos") && !candidate.is_named("prime")
                || matches!(candidate.function.result, Some(Type::Machine { .. })) =>
        {
            vec![Gives::Denial]
        }
        "jacobi" if !candidate.is_named("jacobi") => vec![Gives::Residue],
        "divisors" => [(true, false), (false, true), (false, false)]
            .map(|(has_one, has_itself)| Gives::Divisors { has_one, has_itself })
            .into(),
        "to_radix" | "factorial" => {
            [false, true].map(|is_lowest_first| Gives::DigitList { is_lowest_first }).into()
        }
        "sqrt_mod" | "root_mod" | "primitive_root" => vec![Gives::AnyOf],

        name if name.starts_with("div_") && op.shape == Shape::Integers(2) => vec![Gives::Quotient],
        _ => Vec::new(),
    };
    // Almost anything is a part of something, so a name must vouch for it.
    let has_parts = op.name == "crt"
        || names::suggestions(&candidate.function.name)
            .iter()
            .any(|&(named, tier)| named == op && tier <= Tier::Guess);
    let may_be_told = has_parts && may_be_printed(op) && op.shape == Shape::Integers(1);
    [
        vec![Gives::Plainly],
        others,
        Vec::from_iter(may_be_told.then_some(Gives::Sentence)),
        (0..3).filter(|_| has_parts).map(Gives::Part).collect(),
    ]
    .concat()
}

/// Whether neither its name nor its source claims that the answer is reduced.
fn leaves_its_sign(op: Op, candidate: &Candidate) -> bool {
    let mut returns = constants::mentions(&candidate.function.source, "return");
    !names::suggestions(&candidate.function.name).contains(&(op, Tier::Plain))
        && !returns.any(|(_, after)| after.lines().next().is_some_and(|line| line.contains('%')))
}

/// A factorisation must multiply back to its number, unless there is a sign that only its primes are wanted.
fn may_leave_out_repeats(candidate: &Candidate) -> bool {
    !candidate.is_named("factoriz factoris factorint decompos")
        || candidate.is_said("distinct unique different set")
        || candidate.function.source.to_lowercase().contains("set")
        || candidate.callers().next().is_some()
}

/// Whether people write it as a procedure that prints its answer.
pub(super) fn may_be_printed(op: Op) -> bool {
    ["is_prime", "factor", "divisors", "primes", "fib", "inv_mod", "gcd", "lcm", "factorial", "pow"]
        .contains(&op.name)
}

/// Whether its answers grow so fast that people take them modulo something.
pub(super) fn may_be_reduced(op: Op) -> bool {
    ["add", "sub", "mul", "square", "pow", "fib", "factorial", "binomial"].contains(&op.name)
}
