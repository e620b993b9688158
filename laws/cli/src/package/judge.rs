//! Whether the answers to a chain are right. It is a pure function of the two.

use porism_laws::__private::Reply;
use porism_laws::Int;

use super::calls::{Answers, Handle, Stop};
use super::chain::{Chain, Claim, Planned};
use super::form::{self, Carrier, Source, base, gist};
use super::kind::Realm;
use super::meaning::{Expected, Gives, Traits};
use super::plain::{Plain, whole_part};
use crate::hosts::{Thrown, Value};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Verdict {
    Held,
    /// The door of this step threw on purpose.
    Refused(usize, Thrown),
    /// Nothing can be told: the work was too large, or an argument could not be made.
    Void,
    Failed(Failure),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Failure {
    pub(super) step: usize,
    pub(super) sign: Sign,
}

/// What shows a failure.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Sign {
    /// What was seen there, and the right value.
    Wrong(Handle, Value, Value),
    /// The same, of an object that the step should have left alone.
    Changed(Handle, Value, Value),
    /// These are no right answer, and there is not just one to put beside them.
    Invalid(Vec<(Handle, Value)>),
    Hashes(Handle, Handle),
    /// The chain got no further than this call.
    Stopped(usize, Stop),
}

fn is_exhaustion(text: &str) -> bool {
    Reply::Error(text.into()).is_exhaustion()
}

fn says_none(value: &Value) -> bool {
    match value {
        Value::Float(x) => !x.is_finite(),
        other => matches!(other, Value::None | Value::Bool(false)),
    }
}

pub(super) fn judge(chain: &Chain, answers: &Answers) -> Verdict {
    match &answers.stop {
        Some(Stop::Crashed(how)) if is_exhaustion(how) || how.contains("SIGKILL") => return Verdict::Void,
        Some(stop @ (Stop::Hung | Stop::Crashed(_))) => {
            let sign = Sign::Stopped(chain.calls.0.len() - 1, stop.clone());
            return Verdict::Failed(Failure { step: chain.steps.len() - 1, sign });
        }
        _ => {}
    }
    let verdicts = chain.steps.iter().enumerate().map(|(index, planned)| step(index, planned, answers));
    verdicts.into_iter().find(|verdict| *verdict != Verdict::Held).unwrap_or(Verdict::Held)
}

fn step(index: usize, planned: &Planned, answers: &Answers) -> Verdict {
    let (form, numbers, expected) = (&planned.step.form, &planned.step.numbers, &planned.question.expected);
    let failed = |sign| Verdict::Failed(Failure { step: index, sign });
    let (reached, call) = (answers.values.len(), Handle { call: planned.call, item: None });
    let thrown = match &answers.stop {
        Some(Stop::Threw(thrown)) if reached < planned.end => Some(thrown),
        _ => None,
    };
    let stopped = thrown.map(|thrown| Sign::Stopped(reached, Stop::Threw(thrown.clone())));
    // A recursion that never ends is no matter of size.
    let is_spent = |thrown: &&Thrown| {
        is_exhaustion(&thrown.to_string())
            && (planned.question.weight > 64 || form.meaning.may_search() || form.kind.is_none())
    };
    if thrown.filter(is_spent).is_some() {
        return Verdict::Void;
    }
    // Only a name can promise that what does not fit is wrapped.
    let is_declined = reached == planned.call && thrown.is_some() || answers.at(call) == Some(&Value::None);
    if is_declined && planned.question.traits.includes(Traits::OVERFLOW) && !form.meaning.has_width() {
        return thrown.map_or(Verdict::Void, |thrown| Verdict::Refused(index, thrown.clone()));
    }
    let claims_none = match (answers.at(call), thrown) {
        (Some(value), _) => form.meaning.op.is_optional && form.meaning.formula.is_none() && says_none(value),
        (None, Some(thrown)) if reached == planned.call => {
            *expected == Expected::Nothing || form.absences.contains(&gist(thrown))
        }
        (None, Some(thrown)) if !thrown.is_deliberate && form.meaning.realm != Realm::Residues => {
            return stopped.map_or(Verdict::Void, failed);
        }
        (None, _) => return Verdict::Void,
    };
    if claims_none {
        let seen = answers.at(call).map(|value| Sign::Invalid(vec![(call, value.clone())]));
        return match expected {
            Expected::Nothing => Verdict::Held,
            Expected::Open if form.meaning.judge(numbers, None) == Some(true) => Verdict::Held,
            Expected::Open if form.meaning.judge(numbers, None).is_none() => Verdict::Void,
            _ => seen.or(stopped).map_or(Verdict::Void, failed),
        };
    }
    if let Some(thrown) = thrown.filter(|thrown| reached == planned.call && thrown.is_deliberate) {
        return Verdict::Refused(index, thrown.clone());
    }
    let is_lacking = |value: &&Value| {
        form.outputs.iter().any(|output| match output.source {
            Source::Returned => **value == Value::None,
            Source::Item(_) => says_none(value),
            Source::Slot(_) => false,
        })
    };
    if let Some(value) = answers.at(call).filter(is_lacking) {
        return failed(Sign::Invalid(vec![(call, value.clone())]));
    }
    for claim in &planned.claims {
        let verdict = match claim {
            Claim::Answer(reads) => {
                let seen: Option<Vec<_>> =
                    reads.iter().map(|&read| Some((read, answers.at(read)?.clone()))).collect();
                seen.map(|seen| {
                    answer(planned, seen).map_or(Verdict::Void, |sign| sign.map_or(Verdict::Held, failed))
                })
            }
            Claim::Kept(read, kind, parts) => answers.at(*read).map(|seen| {
                let kept = &parts[..if kind.realm == Realm::Residues { 1 } else { parts.len() }];
                match form::read(&Carrier::Object(kind.clone()), seen, 10) {
                    Some(got) if got == kept => Verdict::Held,
                    _ => failed(Sign::Changed(
                        *read,
                        seen.clone(),
                        kind.reader.plain.write(kept, 10, Some(seen)),
                    )),
                }
            }),
            Claim::SameHash([got, fresh], [object, twin]) => match (answers.at(*got), answers.at(*fresh)) {
                (Some(a), Some(b)) if a != b && answers.at(*object) == answers.at(*twin) => {
                    Some(failed(Sign::Hashes(*got, *fresh)))
                }
                _ => Some(Verdict::Held),
            },
        };
        match verdict {
            Some(Verdict::Held) => {}
            Some(other) => return other,
            None => return stopped.map_or(Verdict::Void, failed),
        }
    }
    if thrown.is_some() { Verdict::Void } else { Verdict::Held }
}

/// What is wrong with the outputs, if anything. `None` if that cannot be told.
fn answer(planned: &Planned, seen: Vec<(Handle, Value)>) -> Option<Option<Sign>> {
    let (form, numbers) = (&planned.step.form, &planned.step.numbers);
    // An object where a plain value was expected may stand for the right one.
    if seen.iter().any(|(_, value)| matches!(value, Value::Other(_))) {
        return None;
    }
    let read: Vec<_> = form
        .outputs
        .iter()
        .zip(&seen)
        .map(|(output, (_, value))| form.read(output, value, numbers))
        .collect();
    let is_sentinel = form
        .sentinel
        .as_ref()
        .is_some_and(|sentinel| read[0].as_ref().is_some_and(|got| got[..] == [sentinel.clone()]));
    if form.is_probable && read[0] == Some(vec![Int::ONE]) {
        return Some(None);
    }
    let is_right = match &planned.question.expected {
        Expected::Nothing => is_sentinel,
        Expected::Open => {
            let mut whole = Some(Vec::new());
            let mut placed: Vec<_> =
                form.outputs.iter().zip(read).filter(|(output, _)| !output.parts.is_empty()).collect();
            placed.sort_by_key(|(output, _)| output.parts[0]);
            placed.dedup_by_key(|(output, _)| output.parts[0]);
            for (_, got) in placed {
                whole = whole.zip(got).map(|(before, got)| [before, got].concat());
            }
            let modulus = numbers.last().filter(|_| form.keeps_sign);
            if let Some((residue, m)) = whole.as_mut().and_then(|whole| whole.first_mut()).zip(modulus) {
                *residue = if residue.abs() < *m { residue.modulo(m) } else { residue.clone() };
            }
            let is_right = whole.map_or(Some(false), |whole| form.meaning.judge(numbers, Some(whole)))?;
            let may_be_unasked = !is_right && form.left_out.contains(&Traits::NO_ANSWER);
            if may_be_unasked && !matches!(form.meaning.example(numbers), Some(Reply::Values(_))) {
                return None;
            }
            is_right || is_sentinel && form.meaning.judge(numbers, None)?
        }
        Expected::Numbers(answer) => {
            for ((output, got), (handle, value)) in form.outputs.iter().zip(read).zip(seen) {
                let mut right: Vec<_> = output.parts.iter().map(|&part| answer[part].clone()).collect();
                if got.as_ref() == Some(&right) {
                    continue;
                }
                let is_real = form.meaning.gives == Gives::Real;
                let whole = if let Value::Text(text) = &value { whole_part(text) } else { None };
                if is_real
                    && whole.is_some_and(|(got, is_all)| {
                        is_all
                            && got.abs() == right[0].abs() + 1
                            && (&got - &right[0]).bits() == 1
                            && planned.question.weight > 24
                    })
                {
                    continue;
                }
                right.push(Int::ONE);
                let plain = output.carrier.plain();
                let write =
                    |parts: &[Int]| plain.write(&[parts, &[Int::ONE]].concat(), base(numbers), Some(&value));
                // A script may name the right value only where it is sure how the package would spell that.
                let is_spelt_otherwise = matches!(value, Value::Text(_))
                    && (got.as_ref().is_some_and(|got| write(got) != value)
                        || *plain == Plain::Ratio && right[1] == 1
                        || form.kind.as_ref().is_some_and(|kind| kind.is_decimal) && right[0].bits() > 66);
                let is_free =
                    is_real || form.meaning.gives == Gives::Sign && !right[0].is_zero() && got.is_some();
                if is_free || is_spelt_otherwise {
                    return Some(Some(Sign::Invalid(vec![(handle, value)])));
                }
                let right = write(&right);
                return Some(Some(Sign::Wrong(handle, value, right)));
            }
            return Some(None);
        }
    };
    Some((!is_right).then_some(Sign::Invalid(seen)))
}
