//! From what a job met to its verdict.

use super::job::{Job, State};
use super::plan::Plan;
use super::settings::Settings;
use crate::law::Law;
use crate::verdict::{Row, Verdict};

impl Job {
    pub(super) fn outcome(self, settings: &Settings) -> Row {
        let (law, subject) = (self.pairing.law, &self.pairing.subject);
        let state = self.state.into_inner().expect("no panic passes this lock");
        let tally = &state.tally;
        let is_whole = state.plan.as_ref().is_some_and(Plan::is_finished)
            && !state.was_cut_short
            && settings.shard.1 == 1;
        let is_allowed = settings.allowed.iter().chain(&subject.allowed).any(|pattern| law.matches(pattern));
        let (verdict, note) = match (&state.failure, &state.lacking) {
            (Some(_), _) if law.definition.refuted => (Verdict::Holds, "refuted, as it should be".into()),
            (Some(_), _) if is_allowed => (Verdict::Allowed, "allowed by request".into()),
            (Some(_), _) => (Verdict::Broken, String::new()),
            (None, Some(what)) => (Verdict::Skipped, format!("the subject lacks {what}")),
            (None, None) => state.verdict_without_failure(law, is_whole, is_allowed),
        };
        let is_hindered = tally.too_large > 0 || state.ceiling.is_some();
        let calculator = self.pairing.calculator();
        let own = calculator.and_then(|calculator| {
            match calculator.offers.iter().filter(|offer| !offer.is_helper).collect::<Vec<_>>()[..] {
                [only] if state.lacking.is_none() => Some(only),
                _ => None,
            }
        });
        let op = state
            .failure
            .as_ref()
            .and_then(|found| found.calls.last())
            .map(|call| call.request.op)
            .or(own.map(|offer| offer.op))
            .or(tally.op);
        let offer = calculator.zip(op).and_then(|(calculator, op)| calculator.offer(op));
        let pace = offer.map(|offer| offer.pace());
        let ceiling = state.ceiling.or(pace.filter(|pace| pace.has_lagged()).map(|pace| pace.ceiling()));
        let is_exhaustive = is_whole && state.plan.as_ref().is_some_and(|plan| plan.is_exhaustive);
        Row {
            is_corollary: law.definition.corollary,
            function: offer.map(|offer| offer.function.clone()),
            place: offer.and_then(|offer| offer.place.clone()),
            note,
            cases: if verdict == Verdict::Skipped {
                0
            } else {
                tally.held + u64::from(state.failure.is_some())
            },
            declined: tally.declined,
            bits: tally.bits.min(ceiling.unwrap_or(u64::MAX)),
            is_exhaustive: is_exhaustive && verdict == Verdict::Holds && !is_hindered && tally.declined == 0,
            is_slowed: is_hindered && ceiling.is_some(),
            op,
            counterexample: state.failure.or(state.known_fault.map(|(_, counterexample)| counterexample)),
            doubts: state.doubts,
            took: state.spent,
            ..Row::new(&law.id, &law.statement, subject.name(), verdict)
        }
    }
}

impl State {
    fn verdict_without_failure(&self, law: &Law, is_whole: bool, is_allowed: bool) -> (Verdict, String) {
        let tally = &self.tally;
        let is_out_of_range =
            self.plan.is_none() || tally.held + tally.declined == 0 && tally.unfit + tally.too_large > 0;
        let was_not_reached = !is_whole && tally.held == 0 && tally.ran < 200;
        match (&self.known_fault, tally.vacuity()) {
            _ if law.definition.refuted && is_whole => {
                (Verdict::Vacuous, "the search found no counterexample".into())
            }
            _ if law.definition.refuted || was_not_reached && self.plan.is_some() => {
                (Verdict::Skipped, "this run ended before it met a case".into())
            }
            (Some((reason, _)), _) => (Verdict::Allowed, (*reason).into()),
            _ if is_out_of_range => (Verdict::Skipped, "no case is within the subject's reach".into()),
            (None, Some(why)) => (if is_allowed { Verdict::Allowed } else { Verdict::Vacuous }, why),
            (None, None) => (Verdict::Holds, String::new()),
        }
    }
}
