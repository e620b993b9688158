//! A case that needs attention, and which of its calls is to blame.

use std::mem::{Discriminant, discriminant};

use super::policy::Symptom;
use super::tally::Trial;
use crate::check::Cause;
use crate::inputs::Case;
use crate::operation::{Call, Reply, Scope, Shape};

/// A case on which the law neither held nor was passed over.
#[derive(Clone)]
pub struct Event {
    pub(super) case: Case,
    pub(super) cause: Cause,
    pub(super) calls: Vec<Call>,
    /// The last of the calls that the subject had answered before.
    pub(super) earlier: Vec<Call>,
    culprit: usize,
    /// The narrowest scope that holds the fault.
    pub(super) scope: Scope,
}

impl Event {
    /// `None` if the case needs no attention.
    pub fn of(
        trial: &Trial,
        case: Case,
        calls: Vec<Call>,
        earlier: impl FnOnce() -> Vec<Call>,
    ) -> Option<Self> {
        let cause = trial.cause.clone().filter(|_| trial.is_event())?;
        let suspects = match cause {
            Cause::Broken(_) if calls.len() > 1 => suspects(&calls),
            _ => calls.len().checked_sub(1).into_iter().collect(),
        };
        let scope = suspects.iter().map(|&index| calls[index].scope).min().unwrap_or(Scope::Ordinary);
        Some(Self {
            case,
            cause,
            calls,
            earlier: earlier(),
            culprit: suspects.last().copied().unwrap_or(0),
            scope,
        })
    }

    /// The call that went wrong. A subject that is no calculator makes none.
    pub(super) fn culprit(&self) -> Option<&Call> {
        self.calls.get(self.culprit)
    }

    pub(super) fn is_at_edge(&self) -> bool {
        self.scope != Scope::Ordinary
    }

    pub(super) fn has_died(&self) -> bool {
        matches!(self.culprit(), Some(Call { reply: Reply::Crash(_), .. }))
    }

    pub(super) fn is_refusal(&self) -> bool {
        matches!(self.cause, Cause::Broken(_)) && self.culprit().is_some_and(Call::is_refused)
    }

    /// What must stay the same while it is made smaller.
    pub(super) fn kind(&self) -> (Discriminant<Cause>, bool, bool) {
        (discriminant(&self.cause), self.is_at_edge(), self.is_refusal())
    }

    pub(super) fn symptom(&self) -> Symptom {
        let is_guess = |call: &Call| call.request.op.shape == Shape::Truth && call.request.op.may_search;
        match (&self.cause, self.culprit().map(|call| (&call.reply, is_guess(call)))) {
            (Cause::Stalled, _) => Symptom::Silence { is_at_cliff: false },
            (Cause::Exhausted, reply) => Symptom::Exhaustion {
                is_compiled: matches!(reply, Some((Reply::Crash(crash), _)) if crash.how.contains("SIG")),
            },
            (_, Some((Reply::Error(_) | Reply::Refusal(_) | Reply::Crash(_), _))) => Symptom::NoAnswer,
            (_, Some((Reply::Values(values), true))) if values.iter().all(|n| n == 1) => Symptom::WrongGuess,
            _ => Symptom::WrongAnswer,
        }
    }
}

/// The first call that its operation's definition shows to be wrong; or else those that it cannot judge; or else all.
fn suspects(calls: &[Call]) -> Vec<usize> {
    let mut unjudged = Vec::new();
    for (index, Call { request, reply, .. }) in calls.iter().enumerate() {
        match request.op.judge(request, reply) {
            Some(false) => return vec![index],
            Some(true) => {}
            None => unjudged.push(index),
        }
    }
    if unjudged.is_empty() { (0..calls.len()).collect() } else { unjudged }
}
