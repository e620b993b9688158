//! The ways to question a subject about a case that went wrong.

use std::time::{Duration, Instant};

use super::event::Event;
use super::executor::{Batch, Limits, Pairing};
use super::sandbox::executor_of;
use super::settings::Settings;
use crate::Error;
use crate::inputs::{Case, Generator, Kind, Value, case_bits};
use crate::operation::{Call, Request};
use crate::subject::Offer;
use crate::subject::transcript::Reach;

#[derive(Clone)]
pub(super) struct Inquiry<'a> {
    pub(super) pairing: Pairing,
    pub(super) generator: &'a Generator,
    pub(super) settings: &'a Settings,
    pub(super) limits: Limits<'a>,
    /// When the audit's time is up. A failure is then still confirmed, but hardly shrunk.
    pub(super) due: Option<Instant>,
}

impl Inquiry<'_> {
    pub(super) fn run(&self, cases: &mut dyn Iterator<Item = Case>) -> Result<Batch, Error> {
        executor_of(&self.pairing).run(&self.pairing, cases, self.limits)
    }

    /// How the case ends in a new process, after only these calls, whatever limits have been set since it first ran.
    pub(super) fn afresh(
        &self,
        earlier: &[Call],
        case: &Case,
        patience: Duration,
    ) -> Result<Option<Event>, Error> {
        let pairing = Pairing { reach: Reach::UNLIMITED, ..self.pairing.clone() };
        let limits = Limits { patience, first_patience: patience, ..self.limits };
        Ok(executor_of(&pairing).run_afresh(&pairing, earlier, case, limits)?.event)
    }

    /// The subject's reply to one request, outside any law; `None` if it may not be asked.
    pub(super) fn ask(&self, request: &Request) -> Result<Option<Call>, Error> {
        let pairing =
            Pairing { request: Some(request.clone()), reach: Reach::default(), ..self.pairing.clone() };
        let batch = executor_of(&pairing).run(&pairing, &mut std::iter::once(Case::new()), self.limits)?;
        Ok(batch.event.and_then(|mut event| event.calls.pop()))
    }

    pub(super) fn offer(&self, event: &Event) -> Option<&Offer> {
        self.pairing.offer_for(event.culprit()?)
    }

    pub(super) fn known_fault(&self, event: &Event) -> Option<&'static str> {
        let request = &event.culprit()?.request;
        self.pairing
            .subject
            .known_faults
            .iter()
            .find(|fault| (fault.shows_in)(request))
            .map(|fault| fault.reason)
    }

    pub(super) fn weight(&self, event: &Event) -> u64 {
        event
            .culprit()
            .map_or_else(|| case_bits(&self.generator.space.slots, &event.case), |call| call.weight)
    }

    /// See [`Call::effort`].
    pub(super) fn effort(&self, event: &Event) -> u64 {
        let values =
            self.generator.space.slots.iter().zip(&event.case).filter(|(slot, _)| slot.kind != Kind::Seed);
        // A count is often a length, on which honest work may be quadratic or worse.
        let bits = |value: &Value| value.ints().iter().map(|n| n.bits()).sum::<u64>();
        let of_case = || values.map(|(slot, value)| bits(value) * (2 - u64::from(slot.is_operand()))).sum();
        event.culprit().map_or_else(of_case, Call::effort)
    }
}
