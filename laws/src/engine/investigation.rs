//! From a case that went wrong to a finding that can be trusted.

use std::time::{Duration, Instant};

use super::executor::{Event, Limits, Pairing};
use super::job::{Context, Job};
use super::sandbox::executor_of;
use super::saved;
use super::settings::Settings;
use crate::check::Cause;
use crate::inputs::{Case, Generator};
use crate::operation::{Call, Kind, Range, Reply};
use crate::verdict::Counterexample;
use crate::{Error, Int, panics};

/// Runtimes allow some hundreds of nested calls, and compiled code some tens of thousands. An input of this
/// many bits cannot take even a recursion by single steps so deep.
const SHALLOW_BITS: u64 = 8;
const SHALLOW_BITS_COMPILED: u64 = 13;

pub(super) enum Finding {
    Broken(Counterexample),
    /// Worth showing, and no proof of a fault.
    Doubt(Counterexample),
    TooSlowAbove(u64),
    Nothing,
}

pub(super) struct Investigation<'a> {
    pub(super) pairing: &'a Pairing,
    pub(super) generator: &'a Generator,
    pub(super) context: Context<'a>,
    pub(super) limits: Limits<'a>,
}

impl Investigation<'_> {
    pub(super) fn conclude(&mut self, event: Event) -> Result<Finding, Error> {
        // What is found in time is seen through, even if the time is then up.
        self.limits.deadline = None;
        let finding = match event.cause {
            Cause::Stalled => self.stall(event)?,
            Cause::Exhausted => self.exhaustion(event)?,
            _ => self.wrong_answer(event)?,
        };
        Ok(finding)
    }

    pub(super) fn known_fault(&self, event: &Event) -> Option<&'static str> {
        let request = &event.calls.last()?.request;
        self.pairing
            .subject
            .known_faults
            .iter()
            .find(|fault| (fault.shows_in)(request))
            .map(|fault| fault.reason)
    }

    pub(super) fn counterexample(&self, event: &Event) -> Counterexample {
        let reason = match &event.cause {
            Cause::Broken(why) => why.clone(),
            Cause::Exhausted => "it ran out of stack or memory".into(),
            _ => "it did not end".into(),
        };
        let describe = || self.pairing.law.body().describe(&event.case);
        let inputs = panics::catch(describe).unwrap_or_else(|_| format!("{:?}", event.case));
        Counterexample {
            earlier: 0,
            shown: event
                .calls
                .iter()
                .filter_map(|call| Some(self.pairing.offer_for(call)?.spell(call)))
                .collect(),
            inputs,
            calls: event.calls.clone(),
            reason,
            range_without: None,
        }
    }

    pub(super) fn doubt(&self, event: &Event, why: &str) -> Finding {
        Finding::Doubt(Counterexample { reason: why.into(), ..self.counterexample(event) })
    }

    pub(super) fn broken(&mut self, event: &Event) -> Result<Finding, Error> {
        // A folder that cannot be written must not hide the failure.
        if let Some(folder) =
            self.context.settings.saved_in.as_ref().filter(|_| !self.pairing.law.definition.refuted)
            && let Err(error) =
                saved::add(folder, &self.pairing.law.id, &event.case, self.pairing.subject.name())
        {
            eprintln!("warning: {error}");
        }
        Ok(Finding::Broken(Counterexample {
            range_without: self.range_without(&event.calls)?,
            ..self.counterexample(event)
        }))
    }

    pub(super) fn afresh(&mut self, case: &Case, patience: Duration) -> Result<Option<Event>, Error> {
        Ok(executor_of(self.pairing)
            .run_afresh(self.pairing, &[], case, Limits { patience, ..self.limits })?
            .event)
    }

    /// A wrong answer counts only if the subject gives it again, alone. If the shrunk case does not, the first may.
    fn wrong_answer(&mut self, first: Event) -> Result<Finding, Error> {
        let shrunk = self.shrink(
            first.clone(),
            self.context.settings.time.map_or(Duration::from_secs(3), |time| time / 4),
        )?;
        for case in [&shrunk.case, &first.case, &shrunk.case] {
            if let Some(again @ Event { cause: Cause::Broken(_), .. }) =
                self.afresh(case, self.context.settings.timeout)?
            {
                return self.broken(&again);
            }
        }
        if self.limits.is_over() {
            return Ok(Finding::Broken(self.counterexample(&shrunk)));
        }
        Ok(self.doubt(&shrunk, "this went wrong, but not when asked again by itself"))
    }

    fn exhaustion(&mut self, event: Event) -> Result<Finding, Error> {
        let event = self.shrink(event, Duration::from_millis(400))?;
        let (Some(call), Some(offer)) =
            (event.calls.last(), event.calls.last().and_then(|call| self.pairing.offer_for(call)))
        else {
            return Ok(Finding::Nothing);
        };
        let is_native = matches!(&call.reply, Reply::Crash(crash) if crash.how.contains("SIG"));
        if call.effort() <= if is_native { SHALLOW_BITS_COMPILED } else { SHALLOW_BITS } {
            return match self.afresh(&event.case, self.context.settings.timeout)? {
                Some(again) => self.broken(&again),
                None => Ok(self.doubt(&event, "this went wrong, but not when asked again by itself")),
            };
        }
        offer.pace().lower_to(call.weight - call.weight.div_ceil(8).min(call.weight));
        Ok(self.doubt(&event, "it may only have run out of stack or memory, which the size can explain"))
    }

    /// If the failure has a negative or zero argument, a range without those on which the law finds no other.
    fn range_without(&mut self, calls: &[Call]) -> Result<Option<Range>, Error> {
        let Some(calculator) = self.pairing.calculator() else { return Ok(None) };
        let least = calls
            .iter()
            .flat_map(|call| call.request.typed().filter(|(kind, _)| *kind != Kind::Count).map(|(_, n)| n))
            .min()
            .cloned()
            .unwrap_or(Int::ONE);
        let settings = Settings {
            time: None,
            cases: Some(300),
            saved_in: None,
            shard: (0, 1),
            is_quick: true,
            ..self.context.settings.clone()
        };
        for min in [0, 1].into_iter().filter(|&min| least < min && !self.context.settings.is_quick) {
            let deadline = Instant::now() + Duration::from_secs(2);
            let context = Context { settings: &settings, deadline: Some(deadline), ..self.context };
            let range = calculator.range().intersection(&Range::starting_at(min));
            let job = Job::new(self.pairing.law, &self.pairing.subject.within(&range), &settings)?;
            while Instant::now() < deadline && job.step(context)?.is_some() {}
            let outcome = job.outcome(&settings);
            if outcome.counterexample.is_none() && (outcome.cases > 0 || Instant::now() < deadline) {
                return Ok(Some(range));
            }
        }
        Ok(None)
    }
}
