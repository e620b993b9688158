//! One law on one subject, from the first case to the verdict.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::event::Event;
use super::executor::{Limits, Pairing};
use super::inquiry::Inquiry;
use super::investigation::{Finding, investigate, is_outside_domain};
use super::plan::Plan;
use super::saved;
use super::settings::Settings;
use super::state::State;
use super::survey::{Survey, survey};
use super::tally::Tally;
use crate::check::Cause;
use crate::inputs::{Case, Generator, case_bits, cheap};
use crate::law::Law;
use crate::operation::{Op, Range, Scope};
use crate::subject::transcript::Reach;
use crate::subject::{Offer, POLYNOMIAL_BITS, Pace};
use crate::verdict::{Row, Unchecked};
use crate::{Error, Int, Subject};

/// A corollary gets one part in this many of what another law gets.
const COROLLARY_SHARE: u64 = 5;

/// Once one hang is confirmed the audit has failed, and the other laws that meet it need not wait so long.
const PATIENCE_WITH_A_HANG: Duration = Duration::from_millis(150);

/// What one law may spend on cheap cases above a slow function's ceiling, and how long it waits for each.
const CHEAP_TIME: Duration = Duration::from_secs(2);
const CHEAP_PATIENCE: Duration = Duration::from_millis(500);

/// What a law checks even of a function that is slow on any input.
const LEAST_CASES: u64 = 16;

/// What all the jobs of an audit share.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) settings: &'a Settings,
    pub(super) deadline: Option<Instant>,
    pub(super) interrupted: &'a AtomicBool,
}

pub(super) struct Job {
    pairing: Pairing,
    /// `None` if the subject leaves the law no input.
    generator: Option<Generator>,
    state: Mutex<State>,
    /// Held while an event is looked into, so that those of other threads wait their turn.
    investigation: Mutex<()>,
}

impl Job {
    pub(super) fn new(law: &'static Law, subject: &Subject, settings: &Settings) -> Result<Self, Error> {
        let pairing = Pairing::new(law, subject, settings.tolerance());
        let (mut generator, lacking) = match survey(&pairing)? {
            Survey::Lacks(what) => (None, Some(what)),
            Survey::Inputs(space) => (Generator::new(&space, &Range::ALL, settings.seed(), &law.id), None),
        };
        if let (Some(generator), Some(calculator)) = (&mut generator, pairing.calculator()) {
            let own =
                calculator.offers.iter().filter(|offer| !offer.is_helper).flat_map(|offer| &offer.constants);
            generator.constants =
                own.map(Int::abs).filter(|n| n > 8).collect::<BTreeSet<_>>().into_iter().collect();
        }
        if let (Some(generator), Some(folder)) = (&mut generator, &settings.saved_in) {
            generator.saved =
                saved::load(folder, &law.id)?.into_iter().filter(|case| generator.admits(case)).collect();
            if generator.saved.iter().any(|case| generator.is_stale(case)) {
                eprintln!(
                    "warning: a case of {} was saved under another proptest, and may now be another value",
                    law.id
                );
            }
        }
        // A search for a counterexample that is known to exist stops when it is found, so it can afford to be long.
        let cases = if law.definition.refuted { Some(100_000) } else { settings.cases };
        let thinning = if law.definition.corollary && subject.is_built_in { COROLLARY_SHARE } else { 1 };
        let plan = generator.as_ref().map(|generator| Plan::new(generator, settings, cases, thinning));
        let state = Mutex::new(State { plan, lacking, ..State::default() });
        Ok(Self { pairing, generator, state, investigation: Mutex::default() })
    }

    pub(super) fn into_row(self, settings: &Settings) -> Row {
        self.state.into_inner().expect("no panic passes this lock").into_row(&self.pairing, settings)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().expect("no panic passes this lock")
    }

    fn pace(&self, op: Option<Op>) -> Option<&Pace> {
        self.pairing.calculator()?.offer(op?).map(Offer::pace)
    }

    /// Ends a job whose function was found in a file, and so can be left out while the audit goes on.
    pub(super) fn abandon(&self, error: &Error) -> Option<Unchecked> {
        let own = self
            .pairing
            .calculator()?
            .offers
            .iter()
            .find(|offer| !offer.is_helper && offer.place.is_some())?;
        self.state().has_given_up = true;
        Some(Unchecked { function: own.function.clone(), place: own.place.clone(), why: error.to_string() })
    }

    pub(super) fn is_investigating(&self) -> bool {
        self.investigation.try_lock().is_err()
    }

    /// What this job has had of its operation's share of the time, or `None` if it has nothing to run now.
    pub(super) fn charge(&self) -> Option<Duration> {
        let state = self.state();
        let is_open = state.plan.as_ref().is_some_and(|plan| !plan.is_finished()) && !state.is_ended();
        let parts = self.pace(state.tally.op).map_or(COROLLARY_SHARE, |pace| pace.shares.load(Relaxed));
        (is_open && !self.is_investigating()).then(|| state.spent * parts as u32 / self.shares() as u32)
    }

    fn shares(&self) -> u64 {
        if self.pairing.law.definition.corollary { 1 } else { COROLLARY_SHARE }
    }

    /// Runs the next few cases. Returns how many, or `None` if none are left.
    pub(super) fn step(&self, context: Context<'_>) -> Result<Option<u64>, Error> {
        let mut state = self.state();
        let is_ended = state.is_ended();
        let slice = state.plan.as_mut().filter(|_| !is_ended).and_then(Plan::claim);
        let (Some(generator), Some(slice), ceiling) = (&self.generator, slice, state.ceiling) else {
            return Ok(None);
        };
        drop(state);
        let (shard, shards) =
            if self.pairing.law.definition.refuted { (0, 1) } else { context.settings.shard };
        let mut indices = slice.indices.clone().filter(|index| index % shards == shard);
        let is_wanted =
            |case: &Case| ceiling.is_none_or(|ceiling| case_bits(&generator.space.slots, case) <= ceiling);
        let (start, mut tally) = (Instant::now(), Tally::default());
        loop {
            let inquiry = self.inquiry(generator, context);
            let batch = inquiry.run(
                &mut indices.clone().map(|index| generator.case(slice.stream, index)).filter(is_wanted),
            )?;
            tally.add(&batch.tally);
            self.record(&batch.tally, inquiry.limits.is_over());
            let Some(event) = batch.event else { break };
            self.handle(event, inquiry)?;
            let state = self.state();
            if state.is_ended() || state.ceiling.is_some() {
                break;
            }
            indices.nth(batch.tally.ran as usize - 1);
        }
        self.state().plan.iter_mut().for_each(|plan| plan.settle(&slice, &tally, start.elapsed()));
        self.try_cheap_cases(generator, context)?;
        let mut state = self.state();
        state.spent += start.elapsed();
        state.has_given_up |= state.tally.held >= LEAST_CASES
            && state.spent / 4 > context.settings.tolerance().half_life
            && self.pace(state.tally.op).is_some_and(Pace::always_lags);
        Ok(Some(tally.held))
    }

    fn inquiry<'a>(&self, generator: &'a Generator, context: Context<'a>) -> Inquiry<'a> {
        let (Context { settings, deadline, interrupted }, state) = (context, self.state());
        let patience = self.patience(settings, state.tally.op);
        let first_patience =
            if patience == PATIENCE_WITH_A_HANG { settings.patience() } else { settings.timeout };
        let pairing =
            Pairing { reach: Reach { scope: state.scope, ..Reach::default() }, ..self.pairing.clone() };
        Inquiry {
            pairing,
            generator,
            settings,
            due: deadline,
            limits: Limits { patience, first_patience, deadline, interrupted },
        }
    }

    /// A law on any other kind of subject is timed as a whole, so it gets the whole timeout.
    fn patience(&self, settings: &Settings, op: Option<Op>) -> Duration {
        let Some(calculator) = self.pairing.calculator() else { return settings.timeout };
        // Until the law has asked something, any of the operations may be the one.
        let paces =
            || calculator.offers.iter().filter(|offer| op.is_none_or(|op| op == offer.op)).map(Offer::pace);
        if paces().any(|pace| pace.starts_slowly.load(Relaxed)) {
            settings.longest_wait()
        } else if paces().any(|pace| pace.hangs.load(Relaxed)) {
            settings.patience().min(PATIENCE_WITH_A_HANG)
        } else {
            settings.patience()
        }
    }

    fn record(&self, tally: &Tally, was_cut_short: bool) {
        let mut state = self.state();
        if let (None, Some(pace)) = (state.tally.op, self.pace(tally.op)) {
            pace.shares.fetch_add(self.shares(), Relaxed);
        }
        state.tally.add(tally);
        state.was_cut_short |= was_cut_short;
    }

    /// Once the usual cases have shown where a slow function stops, it gets a few at each larger size.
    fn try_cheap_cases(&self, generator: &Generator, context: Context<'_>) -> Result<(), Error> {
        let (mut state, slots) = (self.state(), &generator.space.slots);
        let Some(pace) = self.pace(state.tally.op).filter(|pace| pace.ceiling() <= POLYNOMIAL_BITS) else {
            return Ok(());
        };
        let is_late = context
            .deadline
            .zip(context.settings.time)
            .is_some_and(|(end, time)| Instant::now() + time / 2 > end);
        let is_due =
            state.tally.too_large > 0 && (is_late || state.plan.as_ref().is_some_and(Plan::is_finished));
        let is_worth_it = !self.pairing.subject.is_built_in && !self.pairing.law.definition.corollary;
        if !is_due || !is_worth_it || std::mem::replace(&mut state.has_tried_cheap_cases, true) {
            return Ok(());
        }
        drop(state);
        let (deadline, mut inquiry) = (Instant::now() + CHEAP_TIME, self.inquiry(generator, context));
        inquiry.pairing.reach = Reach { scope: Scope::Ordinary, ceiling: u64::MAX, ..Reach::default() };
        inquiry.limits.patience = CHEAP_PATIENCE;
        inquiry.limits.first_patience =
            if pace.starts_slowly.load(Relaxed) { context.settings.timeout } else { 2 * CHEAP_PATIENCE };
        // Small steps, so that a method that needs memory in proportion to its input stalls before it asks for too much.
        let sizes = std::iter::successors(Some(pace.ceiling()), |&bits| {
            Some(if bits < 64 { bits + 4 } else { bits * 5 / 4 })
        });
        let mut variants: Vec<_> = (0..cheap::variants(slots)).collect();
        for (round, bits) in (0..4)
            .flat_map(|round| sizes.clone().take_while(|&bits| bits < 1400).map(move |bits| (round, bits)))
        {
            variants.retain(|&variant| pace.may_try_cheap_cases(variant));
            for variant in variants.clone() {
                if Instant::now() > deadline || self.state().is_ended() {
                    return Ok(());
                }
                let seed = context.settings.seed().wrapping_add(round);
                let batch = inquiry.run(&mut cheap::case(slots, bits, variant, seed).into_iter())?;
                self.state().tally.held += batch.tally.held;
                match batch.event {
                    Some(event) if matches!(event.cause, Cause::Broken(_)) => {
                        self.handle(event, inquiry.clone())?
                    }
                    Some(_) => {
                        pace.cheap_case_stalled(variant);
                        variants.retain(|&other| other != variant);
                    }
                    None => {}
                }
            }
        }
        Ok(())
    }

    fn handle(&self, mut event: Event, inquiry: Inquiry<'_>) -> Result<(), Error> {
        let _turn = self.investigation.lock().expect("no panic passes this lock");
        let is_outside = !self.state().is_ended() && is_outside_domain(&inquiry, &event)?;
        let mut state = self.state();
        let (is_helper, is_wrong) = (
            inquiry.offer(&event).is_some_and(|offer| offer.is_helper),
            matches!(event.cause, Cause::Broken(_)),
        );
        let narrow = |state: &mut State, scope: Scope| state.scope = state.scope.max(scope.narrower());
        match (&event.cause, inquiry.known_fault(&event)) {
            (Cause::Lacks(what), _) => state.lacking = Some(what.clone()),
            _ if state.is_ended() || event.scope < state.scope => {}
            _ if is_outside => state.tally.excluded += 1,
            (_, Some(reason)) => {
                event.earlier.clear();
                state.known_fault.get_or_insert((event, reason));
            }
            // A sibling's faults are found by its own laws, and one failure at an edge is enough to show.
            _ if event.is_at_edge() && (is_helper || is_wrong && state.edge.is_some()) => {
                narrow(&mut state, event.scope)
            }
            _ if is_helper => state.has_given_up = true,
            _ => {
                drop(state);
                let is_quick = inquiry.settings.is_quick;
                let (finding, mut state) = (investigate(inquiry, event)?, self.state());
                match finding {
                    Finding::Bug(event, remark) if event.is_at_edge() && !is_quick => {
                        narrow(&mut state, event.scope);
                        state.edge.get_or_insert((event, remark));
                    }
                    Finding::Bug(event, remark) => state.failure = Some((event, remark)),
                    Finding::Doubt(event, why) => state.doubts.push((event, why)),
                    Finding::TooSlowAbove(bits) => state.ceiling = Some(bits),
                    Finding::Nothing => {}
                }
            }
        }
        Ok(())
    }
}
