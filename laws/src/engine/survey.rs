//! What a law will ask of a subject, learnt from a few cases that are answered by the operations' definitions.

use super::executor::Pairing;
use crate::Error;
use crate::check::Cause;
use crate::inputs::{Case, Generator, Space, Stream, Value};
use crate::operation::{Call, Range};
use crate::subject::transcript::TRANSCRIPT;
use crate::subject::{Calculator, Offer};

const CASES: u64 = 24;

pub(super) enum Survey {
    Lacks(String),
    /// The law's inputs, each within the range of the argument that it becomes.
    Inputs(Space),
}

pub(super) fn survey(pairing: &Pairing) -> Result<Survey, Error> {
    let mut space = pairing.law.body().space.clone();
    let Some(calculator) = pairing.calculator() else { return Ok(Survey::Inputs(space)) };
    let (mut range, mut own_ranges) = (calculator.range(), vec![None; space.slots.len()]);
    let is_uneven =
        |offer: &Offer| offer.is_helper || offer.range != range || !offer.argument_ranges.is_empty();
    if calculator.offers.iter().any(is_uneven) {
        let asked = match rehearse(pairing, calculator)? {
            Ok(asked) => asked,
            Err(what) => return Ok(Survey::Lacks(what)),
        };
        let offers =
            asked.iter().flat_map(|(_, calls)| calls).filter_map(|call| calculator.offer(call.request.op));
        range = offers.map(|offer| offer.range.clone()).reduce(|a, b| a.hull(&b)).unwrap_or(range);
        own_ranges = (0..space.slots.len()).map(|slot| range_of(slot, &asked, calculator)).collect();
    }
    for (slot, own) in space.slots.iter_mut().zip(own_ranges) {
        if let Some(range) = own.or(slot.is_operand().then_some(&range)) {
            slot.range = slot.range.intersection(range);
        }
    }
    Ok(Survey::Inputs(space))
}

type Asked = Vec<(Case, Vec<Call>)>;

/// Some cases, each with its calls of the subject's own functions; or what the subject lacks.
fn rehearse(pairing: &Pairing, calculator: &Calculator) -> Result<Result<Asked, String>, Error> {
    let Some(generator) = Generator::new(&pairing.law.body().space, &Range::ALL, 0, "") else {
        return Ok(Ok(Vec::new()));
    };
    let small =
        (0..generator.length(Stream::Small).min(CASES)).map(|index| generator.case(Stream::Small, index));
    let (mut asked, mut helper) = (Vec::new(), None);
    for case in small.chain((0..CASES).map(|index| generator.of_size(10, index))) {
        let mut calls = Vec::new();
        TRANSCRIPT.with(|transcript| transcript.is_rehearsal.set(true));
        let trial = pairing.resume(&case, &mut calls);
        TRANSCRIPT.with(|transcript| transcript.is_rehearsal.set(false));
        if let Some(Cause::Lacks(what)) = trial?.cause {
            return Ok(Err(what));
        }
        helper = helper.or(calls.first().map(|call| call.request.op));
        calls.retain(|call| calculator.offer(call.request.op).is_some_and(|offer| !offer.is_helper));
        asked.extend((!calls.is_empty()).then_some((case, calls)));
    }
    Ok(match helper {
        Some(op) if asked.is_empty() => Err(op.name.into()),
        _ => Ok(asked),
    })
}

/// The range of the argument that is always this input, if that argument has one of its own.
fn range_of<'a>(slot: usize, asked: &Asked, calculator: &'a Calculator) -> Option<&'a Range> {
    let op = asked.first()?.1[0].request.op;
    let is_passed_as = |argument: usize| {
        asked.iter().all(|(case, calls)| {
            let mut passed = calls.iter().filter(|call| call.request.op == op);
            passed.any(|call| matches!(&case[slot], Value::Int(n) if call.request.arguments.get(argument) == Some(n)))
        })
    };
    calculator
        .offer(op)?
        .argument_ranges
        .iter()
        .find(|(argument, _)| is_passed_as(*argument))
        .map(|(_, range)| range)
}
