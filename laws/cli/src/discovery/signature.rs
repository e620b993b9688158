//! The readings of an operation that a function's parameters and types allow.

use porism_laws::__private::{Kind, Op, Operation, Range, Shape};
use porism_laws::Int;

use super::candidate::{self, Candidate};
use super::reading::Reading;
use super::slot::Slot;
use super::{conventions, names};
use crate::hosts::{Held, Need, Parameter, Type};

/// A test that errs half of the time in one round errs once in four thousand million.
const ROUNDS: u32 = 32;

/// What a function is given that wants a modulus where the operation has none. It is a prime whose square fits 32 bits.
const SPARE_MODULUS: u32 = 10_007;

/// How the names of switches begin, where no type shows them.
const FLAGS: &str = "verbose debug show print trace quiet silent includ exclud flag";

/// In the order in which they are to be tried.
pub(super) fn readings(op: Op, candidate: &Candidate) -> Vec<Reading> {
    let is_reduced = conventions::may_be_reduced(op) && !candidate.moduli.is_empty();
    if is_reduced && Operation::named(&format!("{}_mod", op.name)).is_some() {
        return Vec::new();
    }
    let mut readings = laid_out(op, false, candidate);
    if is_reduced {
        let modulo = |m: &Int, reading: &Reading| Reading {
            modulo: reading.modulo.clone().or(Some(m.clone())),
            ..reading.clone()
        };
        readings = candidate
            .moduli
            .iter()
            .flat_map(|m| readings.iter().map(move |reading| modulo(m, reading)))
            .collect();
    }
    if op.name.ends_with("_mod") && op.parameters.last().is_some_and(|last| last.kind == Kind::Modulus) {
        let mut suggested = names::suggestions(&candidate.function.name).into_iter();
        let is_named = suggested.any(|(named, tier)| named == op && tier <= names::Tier::Guess);
        for m in candidate.moduli.iter().chain(candidate.small_moduli.iter().filter(|_| is_named)) {
            readings.extend(laid_out(op, true, candidate).into_iter().map(|mut reading| {
                reading.ranges[op.parameters.len() - 1] =
                    Range { min: Some(m.clone()), max: Some(m.clone()) };
                reading
            }));
        }
    }
    readings
}

fn laid_out(op: Op, is_pinned: bool, candidate: &Candidate) -> Vec<Reading> {
    let (function, mut readings) = (candidate.function, Vec::new());
    let says_nothing = function.result.as_ref().is_none_or(|result| *result == Type::Nothing);
    let may_print = conventions::may_be_printed(op)
        && says_nothing
        && ["print", "cout", "log"].iter().any(|word| function.source.contains(word));
    for is_printed in [false, true].into_iter().take(1 + usize::from(may_print)) {
        for layout in conventions::layouts(op, is_pinned, candidate) {
            let Some(slots) = filled(op, layout, candidate) else { continue };
            for takes in fillings(slots, candidate).iter().flat_map(|slots| holdings(op, slots, candidate)) {
                let of = |gives| {
                    typed(Reading { is_printed, ..Reading::new(op, takes.clone(), gives) }, candidate)
                };
                readings.extend(conventions::results(op, candidate).into_iter().map(of));
            }
        }
    }
    readings
}

/// A slot for each parameter that must be passed: those of the layout, and what the others want.
fn filled(op: Op, layout: Vec<Slot>, candidate: &Candidate) -> Option<Vec<Slot>> {
    let parameters = &candidate.function.parameters;
    let required = parameters.iter().filter(|parameter| parameter.need == Need::Required).count();
    let fixed = |parameter: &Parameter| match parameter.need {
        Need::Out => Some(Slot::Out),
        Need::Making => Some(Slot::Making(candidate::made_from(parameter))),
        _ => None,
    };
    let mut fillers: Vec<_> = parameters.iter().map(fixed).collect();
    let wanting =
        parameters.iter().zip(&mut fillers).rev().filter(|(parameter, _)| parameter.need == Need::Required);
    let extras = wanting.filter_map(|(parameter, place)| Some((place, filler(op, parameter, &layout)?)));
    for (place, slot) in extras.take(required.saturating_sub(layout.len())) {
        *place = Some(slot);
    }
    let (mut given, mut slots) = (layout.into_iter().peekable(), Vec::new());
    for (parameter, filler) in parameters.iter().zip(fillers) {
        match (filler, &parameter.need) {
            (Some(slot), Need::Making) if !accepts(parameter.declared.as_ref(), &slot) => return None,
            (Some(slot), _) => slots.push(slot),
            (None, Need::Variadic) => slots.extend(&mut given),
            (None, Need::Optional(_)) if given.peek().is_none() => {
                let wants_more = op.name == "is_prime" && candidate.uses_chance() && is_rounds(parameter);
                slots.extend(wants_more.then_some(Slot::Count(ROUNDS)));
                break;
            }
            (None, _) => slots.push(given.next().filter(|slot| accepts(parameter.declared.as_ref(), slot))?),
        }
    }
    given.peek().is_none().then_some(slots)
}

/// A flag may be set or not, and a list of primes may stop short of the number.
/// A memo may be a map, or a list in which one of a few values marks what is not yet known.
fn fillings(slots: Vec<Slot>, candidate: &Candidate) -> Vec<Vec<Slot>> {
    let is_open = |slot: &Slot| matches!(slot, Slot::Memo | Slot::Primes(_) | Slot::Flag(_));
    let Some(place) = slots.iter().position(is_open) else { return vec![slots] };
    let declared = candidate.function.parameters[place].declared.as_ref();
    let kinds = match (declared, element(declared)) {
        _ if slots[place] == Slot::Primes(2) => vec![Slot::Primes(2), Slot::Primes(1)],
        _ if slots[place] != Slot::Memo => vec![Slot::Flag(false), Slot::Flag(true)],
        (Some(Type::List(_)), Some(Type::Machine { signed: false, .. })) => vec![Slot::Table(Some(0))],
        (Some(Type::List(_)), Some(Type::Machine { .. })) => {
            vec![Slot::Table(Some(-1)), Slot::Table(Some(0))]
        }
        (Some(Type::Other(_)), _) => vec![Slot::Memo],
        _ => vec![Slot::Memo, Slot::Table(None), Slot::Table(Some(-1)), Slot::Table(Some(0))],
    };
    kinds.into_iter().map(|kind| [&slots[..place], &[kind], &slots[place + 1..]].concat()).collect()
}

fn filler(op: Op, parameter: &Parameter, layout: &[Slot]) -> Option<Slot> {
    let is_named = |stems| candidate::has_stem(&names::words(&parameter.name), stems);
    let is_number = accepts(parameter.declared.as_ref(), &Slot::Count(0));
    let is_map =
        matches!(&parameter.declared, Some(Type::Other(spelt)) if spelt.to_lowercase().contains("map"));
    let is_list = matches!(parameter.declared, Some(Type::List(_)));
    match layout.first() {
        _ if parameter.declared.as_ref().map_or(is_named(FLAGS), |declared| *declared == Type::Bool) => {
            Some(Slot::Flag(false))
        }
        _ if ["is_prime", "factor", "totient"].contains(&op.name)
            && is_named("primes")
            && parameter.declared.as_ref().is_none_or(|_| is_list) =>
        {
            Some(Slot::Primes(2))
        }
        _ if op.name == "is_prime" && is_rounds(parameter) => Some(Slot::Count(ROUNDS)),
        _ if (is_named("memo cache lookup dp") || is_map || op.name == "fib" && is_list)
            && !matches!(parameter.declared, Some(Type::Integer | Type::Machine { .. } | Type::Number)) =>
        {
            Some(Slot::Memo)
        }
        Some(Slot::List(items))
            if is_number && (is_named("len size count") || ["n", "k"].contains(&parameter.name.as_str())) =>
        {
            Some(Slot::Count(items.len() as u32))
        }
        _ if is_number
            && candidate::is_modulus_name(&parameter.name)
            && ["fib", "factorial", "binomial"].contains(&op.name) =>
        {
            Some(Slot::Modulus(SPARE_MODULUS.into()))
        }
        _ => None,
    }
}

fn is_rounds(parameter: &Parameter) -> bool {
    let stems =
        "round iter trial test times rep accura certain confid precis attempt tries count secur sample loop";
    let words = super::vocabulary::split(&parameter.name);
    (["k", "t", "s", "r", "it"].contains(&words.concat().as_str()) || candidate::has_stem(&words, stems))
        && accepts(parameter.declared.as_ref(), &Slot::Count(0))
}

fn accepts(declared: Option<&Type>, slot: &Slot) -> bool {
    match declared {
        None | Some(Type::Other(_)) => true,
        Some(Type::Optional(inner)) => accepts(Some(inner), slot),
        Some(Type::Either(types)) => types.iter().any(|each| accepts(Some(each), slot)),
        Some(Type::List(_) | Type::Tuple(_)) => slot.is_collection(),
        Some(Type::Text) => matches!(slot, Slot::Numeral { .. }),
        Some(Type::Integer | Type::Machine { .. } | Type::Number | Type::Float) => {
            !slot.is_collection() && !matches!(slot, Slot::Numeral { .. } | Slot::Fraction(..))
        }
        Some(Type::Bytes) => *slot == Slot::Bytes,
        Some(Type::Bool | Type::Nothing) => false,
    }
}

/// The type of the integers in a type.
fn element(declared: Option<&Type>) -> Option<&Type> {
    match declared? {
        Type::List(inner) | Type::Optional(inner) => element(Some(inner)),
        Type::Tuple(parts) => element(parts.first()),
        other => Some(other),
    }
}

/// In JavaScript: all as `BigInt`, the counts as `Number`, or all as `Number`.
fn holdings(op: Op, slots: &[Slot], candidate: &Candidate) -> Vec<Vec<(Slot, Held)>> {
    let is_count = |slot: &Slot| matches!(slot, Slot::Argument(place) if op.numeric_parameters().nth(*place).is_some_and(|p| p.kind == Kind::Count));
    let is_exponent = |slot: &Slot| *slot == Slot::Argument(1) && ["pow_mod", "ilog"].contains(&op.name);
    let ways: [&dyn Fn(&Slot) -> bool; 3] =
        [&|_| false, &|slot| is_count(slot) || is_exponent(slot), &|_| true];
    let mut holdings = Vec::new();
    for is_number in ways {
        let held = |(place, slot): (usize, &Slot)| {
            let parameter = candidate.function.parameters.get(place);
            let is_number = match element(parameter.and_then(|parameter| parameter.declared.as_ref())) {
                Some(Type::Number) => true,
                Some(Type::Integer) => false,
                _ => is_number(slot) || matches!(slot, Slot::Count(_) | Slot::Making(_)),
            };
            (slot.clone(), if is_number && candidate.file.has_numbers { Held::Number } else { Held::Exactly })
        };
        let holding: Vec<_> = slots.iter().enumerate().map(held).collect();
        if !holdings.contains(&holding) {
            holdings.push(holding);
        }
    }
    // The wrong kind may hang, and a first call is waited for longest.
    if !candidate::speaks_of_bigints(&candidate.reach) {
        holdings.reverse();
    }
    holdings
}

/// The integers that a double holds with none missing between.
pub(super) fn safe_integers() -> Range {
    let most = Int::from((1_u64 << 53) - 1);
    Range { min: Some(-&most), max: Some(most) }
}

pub(super) fn range_of(declared: Option<&Type>) -> Range {
    match element(declared) {
        Some(&Type::Machine { bits, signed }) => Range::of_type(bits.into(), signed),
        Some(Type::Float | Type::Number) => safe_integers(),
        _ => Range::ALL,
    }
}

/// Keeps a reading to what the function's types hold.
fn typed(mut reading: Reading, candidate: &Candidate) -> Reading {
    let parameters = &candidate.function.parameters;
    let mut result =
        candidate.function.result.as_ref().filter(|result| !matches!(result, Type::Nothing | Type::Bool));
    for (place, (slot, held)) in reading.takes.clone().into_iter().enumerate() {
        let declared =
            parameters.get(place).or(parameters.last()).and_then(|parameter| parameter.declared.as_ref());
        let mut range = if held == Held::Number { safe_integers() } else { range_of(declared) };
        match &slot {
            Slot::Shifted(step) => range.max = range.max.map(|most| most - *step.max(&0)),
            Slot::Out => result = result.or(declared),
            Slot::Modulus(m) => {
                reading.modulo = Some(m.clone());
                reading.cap(0, m - 1);
            }
            _ => {}
        }
        slot.places().into_iter().for_each(|place| reading.narrow(place, &range));
    }
    if matches!(reading.op.shape, Shape::Integers(_) | Shape::List) {
        // What a compiled procedure prints is of its arguments' type.
        reading.answers = if reading.is_printed { reading.ranges[0].clone() } else { range_of(result) };
    }
    reading
}
