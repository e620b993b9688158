//! What one law has met on one subject so far, and the verdict that follows.

use std::time::Duration;

use super::event::Event;
use super::executor::Pairing;
use super::plan::Plan;
use super::settings::Settings;
use super::tally::Tally;
use crate::check::Cause;
use crate::operation::{Range, Scope};
use crate::subject::Offer;
use crate::verdict::{Counterexample, Row, Verdict};
use crate::{Calculator, panics};

/// After this many inputs that prove nothing, a law gives up on the subject.
const MOST_DOUBTS: usize = 8;

/// An event, and what to say of it.
pub(super) type Remarked = (Event, &'static str);

#[derive(Default)]
pub(super) struct State {
    pub(super) plan: Option<Plan>,
    pub(super) tally: Tally,
    pub(super) spent: Duration,
    pub(super) lacking: Option<String>,
    pub(super) failure: Option<Remarked>,
    /// The first failure at an edge. The search goes on within `scope`, which leaves out all such that it has met.
    pub(super) edge: Option<Remarked>,
    pub(super) scope: Scope,
    pub(super) known_fault: Option<Remarked>,
    pub(super) doubts: Vec<Remarked>,
    /// The greatest case that may run, for a subject that is not a calculator and has proved slow.
    pub(super) ceiling: Option<u64>,
    pub(super) has_tried_cheap_cases: bool,
    /// Whether it cannot go on, though nothing is wrong with the function that it judges.
    pub(super) has_given_up: bool,
    pub(super) was_cut_short: bool,
}

impl State {
    pub(super) fn is_ended(&self) -> bool {
        self.failure.is_some()
            || self.lacking.is_some()
            || self.has_given_up
            || self.doubts.len() >= MOST_DOUBTS
    }

    pub(super) fn into_row(self, pairing: &Pairing, settings: &Settings) -> Row {
        let (law, subject, tally) = (pairing.law, &pairing.subject, &self.tally);
        let is_whole =
            self.plan.as_ref().is_some_and(Plan::is_finished) && !self.was_cut_short && settings.shard.1 == 1;
        let (verdict, note) = self.verdict(pairing, settings, is_whole);
        let failure = self.failure.as_ref().or(self.edge.as_ref());
        let shown = failure.or(self.known_fault.as_ref());
        let is_edge = self.failure.is_none() && shown.is_some_and(|(event, _)| event.is_at_edge());
        let offer = self.offer(pairing, shown);
        let ceiling = self
            .ceiling
            .or(offer.map(Offer::pace).filter(|pace| pace.has_lagged()).map(|pace| pace.ceiling()));
        let is_hindered = tally.too_large > 0 || self.ceiling.is_some();
        let is_exhaustive = is_whole && self.plan.as_ref().is_some_and(|plan| plan.is_exhaustive);
        let least =
            [Scope::Natural, Scope::Positive].iter().position(|&scope| is_edge && scope == self.scope);
        let counterexample = shown.map(|(event, remark)| Counterexample {
            range_without: pairing.calculator().zip(least).map(|(calculator, least)| {
                calculator.range().intersection(&Range::starting_at(least as i32))
            }),
            is_unrepeated: failure.is_some() && !remark.is_empty() && event.earlier.is_empty(),
            ..counterexample(pairing, event, reason(event) + if failure.is_some() { remark } else { "" })
        });
        let function = offer.map(|offer| &*offer.function).or(self
            .lacking
            .as_deref()
            .and_then(|what| what.split(" or ").next())
            .filter(|_| pairing.calculator().is_some()));
        Row {
            is_corollary: law.definition.corollary,
            function: function.unwrap_or(subject.name()).into(),
            place: offer.and_then(|offer| offer.place.clone()),
            op: offer.map(|offer| offer.op),
            is_edge,
            note,
            cases: if verdict == Verdict::Skipped { 0 } else { tally.held + u64::from(failure.is_some()) },
            declined: tally.declined,
            bits: tally.bits.min(ceiling.unwrap_or(u64::MAX)),
            is_exhaustive: is_exhaustive
                && verdict == Verdict::Holds
                && !is_hindered
                && tally.declined + tally.excluded == 0
                && !self.has_given_up,
            is_slowed: (is_hindered || self.has_given_up) && ceiling.is_some(),
            ceiling,
            counterexample,
            doubts: self
                .doubts
                .iter()
                .map(|(event, why)| self::counterexample(pairing, event, (*why).into()))
                .collect(),
            took: self.spent,
            ..Row::new(&law.id, &law.statement, subject.name(), verdict)
        }
    }

    /// The function that was wrong, or else the subject's only one, or else the one that the law asks first.
    fn offer<'a>(&self, pairing: &'a Pairing, shown: Option<&Remarked>) -> Option<&'a Offer> {
        let calculator = pairing.calculator().filter(|_| self.lacking.is_none())?;
        let mut own = calculator.offers.iter().filter(|offer| !offer.is_helper);
        let only = own.next().filter(|_| own.next().is_none());
        let wrong = shown.and_then(|(event, _)| pairing.offer_for(event.culprit()?));
        wrong.or(only).or_else(|| calculator.offer(self.tally.op?))
    }

    fn verdict(&self, pairing: &Pairing, settings: &Settings, is_whole: bool) -> (Verdict, String) {
        let (law, subject, tally) = (pairing.law, &pairing.subject, &self.tally);
        let is_allowed = settings.allowed.iter().chain(&subject.allowed).any(|pattern| law.matches(pattern));
        let is_refuted = law.definition.refuted;
        let has_failed = self.failure.is_some() || self.edge.is_some();
        // A hypothesis or a class may lie wholly in what the function is not meant for.
        let is_restricted =
            tally.excluded > 0 || self.has_given_up || pairing.calculator().is_some_and(is_restricted);
        let is_out_of_reach = self.plan.is_none()
            || tally.held + tally.declined == 0 && (is_restricted || tally.unfit + tally.too_large > 0);
        let was_not_reached =
            self.plan.is_some() && !is_whole && !self.has_given_up && tally.held == 0 && tally.ran < 200;
        let (verdict, note) = match (&self.lacking, &self.known_fault) {
            _ if has_failed && is_refuted => (Verdict::Holds, "refuted, as it should be"),
            _ if has_failed && is_allowed => (Verdict::Allowed, "allowed by request"),
            _ if self.failure.is_some() => (Verdict::Broken, ""),
            _ if has_failed && (settings.allows_edges || subject.allows_edges) => {
                (Verdict::Allowed, "edges are allowed")
            }
            _ if has_failed => (Verdict::Broken, ""),
            (Some(what), _) => return (Verdict::Skipped, format!("the subject lacks {what}")),
            _ if is_refuted && is_whole => (Verdict::Vacuous, "the search found no counterexample"),
            _ if is_refuted || was_not_reached => (Verdict::Skipped, "this run ended before it met a case"),
            (_, Some((_, reason))) => (Verdict::Allowed, *reason),
            _ if is_out_of_reach => (Verdict::Skipped, "no case is within the subject's reach"),
            _ => match tally.vacuity().filter(|_| !is_restricted || tally.held == 0) {
                Some(why) => return (if is_allowed { Verdict::Allowed } else { Verdict::Vacuous }, why),
                None => (Verdict::Holds, ""),
            },
        };
        (verdict, note.into())
    }
}

fn is_restricted(calculator: &Calculator) -> bool {
    calculator
        .offers
        .iter()
        .any(|offer| !offer.argument_ranges.is_empty() || !offer.range.contains(&0.into()))
}

fn reason(event: &Event) -> String {
    match &event.cause {
        Cause::Broken(why) => why.clone(),
        Cause::Exhausted => "it ran out of stack or memory".into(),
        _ => "it did not end".into(),
    }
}

fn counterexample(pairing: &Pairing, event: &Event, reason: String) -> Counterexample {
    let calls = [&event.earlier[..], &event.calls].concat();
    Counterexample {
        inputs: panics::catch(|| pairing.law.body().describe(&event.case))
            .unwrap_or_else(|_| format!("{:?}", event.case)),
        case: event.case.clone(),
        shown: calls.iter().filter_map(|call| Some(pairing.offer_for(call)?.spell(call))).collect(),
        calls,
        reason,
        range_without: None,
        is_unrepeated: false,
    }
}
