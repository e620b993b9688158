//! One law on one subject, from the first case to the verdict.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::executor::{Event, Limits, Pairing};
use super::investigation::{Finding, Investigation};
use super::plan::Plan;
use super::sandbox::executor_of;
use super::saved;
use super::settings::Settings;
use super::survey::{Survey, survey};
use super::tally::Tally;
use crate::check::Cause;
use crate::inputs::{Case, Generator, case_bits};
use crate::law::Law;
use crate::operation::{Op, Range};
use crate::verdict::Counterexample;
use crate::{Error, Subject};

/// After this many inputs that prove nothing, a law gives up on the subject.
const MOST_DOUBTS: usize = 8;

/// A corollary gets one part in this many of what another law gets.
const COROLLARY_SHARE: u64 = 5;

/// Once one hang is confirmed the audit has failed, and the other laws that meet it need not wait so long.
const PATIENCE_WITH_A_HANG: Duration = Duration::from_millis(150);

/// What all the jobs of an audit share.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) settings: &'a Settings,
    pub(super) deadline: Option<Instant>,
    pub(super) interrupted: &'a AtomicBool,
}

pub(super) struct Job {
    pub(super) pairing: Pairing,
    /// `None` if the subject's range leaves the law no input.
    generator: Option<Generator>,
    pub(super) state: Mutex<State>,
}

#[derive(Default)]
pub(super) struct State {
    pub(super) plan: Option<Plan>,
    pub(super) tally: Tally,
    pub(super) spent: Duration,
    pub(super) lacking: Option<String>,
    pub(super) failure: Option<Counterexample>,
    pub(super) known_fault: Option<(&'static str, Counterexample)>,
    pub(super) doubts: Vec<Counterexample>,
    /// The greatest case that may run, for a subject that is not a calculator and has proved slow.
    pub(super) ceiling: Option<u64>,
    pub(super) is_investigating: bool,
    pub(super) was_cut_short: bool,
}

impl Job {
    pub(super) fn new(law: &'static Law, subject: &Subject, settings: &Settings) -> Result<Self, Error> {
        let pairing = Pairing { law, subject: subject.clone(), tolerance: settings.tolerance() };
        let (mut generator, lacking) = match survey(&pairing)? {
            Survey::Lacks(what) => (None, Some(what)),
            Survey::Inputs(space) => (Generator::new(&space, &Range::ALL, settings.seed(), &law.id), None),
        };
        if let (Some(generator), Some(folder)) = (&mut generator, &settings.saved_in) {
            generator.saved =
                saved::load(folder, &law.id)?.into_iter().filter(|case| generator.admits(case)).collect();
        }
        // A search for a counterexample that is known to exist stops when it is found, so it can afford to be long.
        let cases = if law.definition.refuted { Some(100_000) } else { settings.cases };
        let thinning = if law.definition.corollary && subject.is_built_in { COROLLARY_SHARE } else { 1 };
        let plan = generator.as_ref().map(|generator| Plan::new(generator, settings, cases, thinning));
        Ok(Self { pairing, generator, state: Mutex::new(State { plan, lacking, ..State::default() }) })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().expect("no panic passes this lock")
    }

    /// What this job has had of its operation's share of the time, or `None` if it has nothing to run now.
    pub(super) fn charge(&self) -> Option<Duration> {
        let state = self.state();
        let pace = self
            .pairing
            .calculator()
            .zip(state.tally.op)
            .and_then(|(calculator, op)| Some(calculator.offer(op)?.pace()));
        let is_open = state.plan.as_ref().is_some_and(|plan| !plan.is_finished()) && !state.is_ended();
        let parts = pace.map_or(COROLLARY_SHARE, |pace| pace.shares.load(Relaxed));
        (is_open && !state.is_investigating).then(|| state.spent * parts as u32 / self.shares() as u32)
    }

    fn shares(&self) -> u64 {
        if self.pairing.law.definition.corollary { 1 } else { COROLLARY_SHARE }
    }

    /// Runs the next few cases. Returns how many, or `None` if none are left.
    pub(super) fn step(&self, context: Context<'_>) -> Result<Option<u64>, Error> {
        let mut state = self.state();
        let is_ended = state.is_ended();
        let slice = state.plan.as_mut().filter(|_| !is_ended).and_then(Plan::claim);
        let (Some(generator), Some(slice), ceiling, op) =
            (&self.generator, slice, state.ceiling, state.tally.op)
        else {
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
            let limits = Limits {
                patience: self.patience(context.settings, op),
                first_patience: context.settings.timeout,
                deadline: context.deadline,
                interrupted: context.interrupted,
            };
            let mut cases =
                indices.clone().map(|index| generator.case(slice.stream, index)).filter(is_wanted);
            let batch = executor_of(&self.pairing).run(&self.pairing, &mut cases, limits)?;
            tally.add(&batch.tally);
            self.record(&batch.tally, limits.is_over());
            let Some(event) = batch.event else { break };
            let investigation = Investigation { pairing: &self.pairing, generator, context, limits };
            if !self.handle(event, investigation)? || self.state().ceiling.is_some() {
                break;
            }
            indices.nth(batch.tally.ran as usize - 1);
        }
        let mut state = self.state();
        state.spent += start.elapsed();
        state.plan.iter_mut().for_each(|plan| plan.settle(&slice, &tally, start.elapsed()));
        Ok(Some(tally.held))
    }

    /// A law on any other kind of subject is timed as a whole, so it gets the whole timeout.
    fn patience(&self, settings: &Settings, op: Option<Op>) -> Duration {
        let Some(calculator) = self.pairing.calculator() else { return settings.timeout };
        // Until the law has asked something, any of the operations may be the one.
        let paces = || {
            calculator
                .offers
                .iter()
                .filter(|offer| op.is_none_or(|op| op == offer.op))
                .map(|offer| offer.pace())
        };
        if paces().any(|pace| pace.starts_slowly.load(Relaxed)) {
            settings.timeout
        } else if paces().any(|pace| pace.hangs.load(Relaxed)) {
            settings.patience().min(PATIENCE_WITH_A_HANG)
        } else {
            settings.patience()
        }
    }

    fn record(&self, tally: &Tally, was_cut_short: bool) {
        let mut state = self.state();
        if let (None, Some(op), Some(calculator)) = (state.tally.op, tally.op, self.pairing.calculator()) {
            calculator.offer(op).map(|offer| offer.pace().shares.fetch_add(self.shares(), Relaxed));
        }
        state.tally.add(tally);
        state.was_cut_short |= was_cut_short;
    }

    /// Returns whether to go on.
    fn handle(&self, event: Event, mut investigation: Investigation<'_>) -> Result<bool, Error> {
        let mut state = self.state();
        if let Cause::Lacks(what) = event.cause {
            state.lacking = Some(what);
            return Ok(false);
        }
        if let Some(reason) = investigation.known_fault(&event) {
            state.known_fault.get_or_insert_with(|| (reason, investigation.counterexample(&event)));
            return Ok(true);
        }
        if state.is_ended() || std::mem::replace(&mut state.is_investigating, true) {
            state.was_cut_short = true;
            return Ok(false);
        }
        drop(state);
        let finding = investigation.conclude(event)?;
        let mut state = self.state();
        state.is_investigating = false;
        match finding {
            Finding::Broken(counterexample) => state.failure = Some(counterexample),
            Finding::Doubt(counterexample) => state.doubts.push(counterexample),
            Finding::TooSlowAbove(bits) => state.ceiling = Some(bits),
            Finding::Nothing => {}
        }
        Ok(!state.is_ended())
    }

    pub(super) fn is_investigating(&self) -> bool {
        self.state().is_investigating
    }
}

impl State {
    fn is_ended(&self) -> bool {
        self.failure.is_some() || self.lacking.is_some() || self.doubts.len() >= MOST_DOUBTS
    }
}
