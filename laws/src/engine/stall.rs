//! Tells a hang from slowness. Slowness fades as the input shrinks; a hang lasts down to a small input, or starts
//! at a cliff below which every call is quick.

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::executor::Event;
use super::investigation::{Finding, Investigation};
use super::sandbox::executor_of;
use crate::check::Cause;
use crate::inputs::{Case, Kind, case_bits, simpler};
use crate::subject::POLYNOMIAL_BITS;
use crate::{Error, Int};

/// Even a search through 2¹⁸ values takes a fraction of a second, in any language.
const SMALL_BITS: u64 = 18;

/// Cases tried at each size on the way up, besides the stalled one cut to that size.
const SAMPLES: u64 = 16;

enum Ascent {
    /// Calls became slow at this weight, before any stalled.
    SlowsAt(u64),
    /// All was quick until this.
    Meets(Event),
}

impl Investigation<'_> {
    pub(super) fn stall(&mut self, event: Event) -> Result<Finding, Error> {
        let pace = event.calls.last().and_then(|call| Some(self.pairing.offer_for(call)?.pace()));
        let lower_to = |weight: u64| match pace {
            Some(pace) => {
                pace.stalled_above(weight);
                Finding::Nothing
            }
            None => Finding::TooSlowAbove(weight),
        };
        let stalled_at = self.weight(&event);
        if pace.is_some_and(|pace| stalled_at > pace.ceiling()) {
            return Ok(Finding::Nothing);
        }
        let witness = match if self.is_small(&event) { Ascent::Meets(event) } else { self.ascend(event)? } {
            // A method that gets this far takes polynomial time, so it keeps up well past where it is first noticed.
            Ascent::SlowsAt(weight) if weight > POLYNOMIAL_BITS => return Ok(lower_to(stalled_at / 2)),
            Ascent::SlowsAt(weight) => return Ok(lower_to(weight.min(stalled_at.saturating_sub(1)))),
            Ascent::Meets(witness) => witness,
        };
        let weight = self.weight(&witness);
        let is_steady = witness.calls.last().is_some_and(|call| !call.request.op.may_search);
        let is_cliff = is_steady && pace.is_some_and(|pace| !pace.has_lagged());
        if witness.cause != Cause::Stalled {
            return self.conclude(witness);
        }
        if !self.is_small(&witness) && !is_cliff {
            let lowered = lower_to(weight - weight.div_ceil(8));
            return Ok(if pace.is_some() { self.doubt(&witness, "this may only be slow") } else { lowered });
        }
        let is_known = pace.is_some_and(|pace| pace.hangs.load(Relaxed));
        let patience = match is_known {
            true if self.is_small(&witness) => self.limits.patience,
            true => self.context.settings.patience(),
            false => self.context.settings.timeout,
        };
        let start = Instant::now();
        match self.afresh(&witness.case, patience)? {
            Some(again) if again.cause == Cause::Stalled => {
                pace.inspect(|pace| pace.hangs.store(true, Relaxed));
                let shrunk = if is_known { again } else { self.shrink_hang(again)? };
                self.broken(&shrunk)
            }
            Some(other) => self.conclude(other),
            None if self.is_small(&witness) => {
                pace.inspect(|pace| pace.starts_slowly.store(true, Relaxed));
                Ok(Finding::Nothing)
            }
            None if start.elapsed() >= self.limits.patience => Ok(lower_to(weight - weight.div_ceil(8))),
            None => Ok(Finding::Nothing),
        }
    }

    /// Shrinks with little patience, and keeps the result only if it outlasts the usual patience too.
    fn shrink_hang(&mut self, hang: Event) -> Result<Event, Error> {
        let patience = self.limits.patience;
        self.limits.patience = patience.min(Duration::from_millis(100));
        let shrunk = self.shrink(hang.clone(), Duration::from_secs(3));
        self.limits.patience = patience;
        let shrunk = shrunk?.case;
        let again = if shrunk == hang.case { None } else { self.afresh(&shrunk, patience)? };
        Ok(again.filter(|again| again.cause == Cause::Stalled).unwrap_or(hang))
    }

    fn weight(&self, event: &Event) -> u64 {
        event
            .calls
            .last()
            .map_or_else(|| case_bits(&self.generator.space.slots, &event.case), |call| call.weight)
    }

    fn is_small(&self, event: &Event) -> bool {
        if let Some(call) = event.calls.last() {
            return call.effort() <= SMALL_BITS;
        }
        // A count is often a length, on which honest work may be quadratic or worse.
        let values =
            self.generator.space.slots.iter().zip(&event.case).filter(|(slot, _)| slot.kind != Kind::Seed);
        let bits = values.flat_map(|(slot, value)| {
            value.ints().iter().map(|n: &Int| n.bits() * (2 - u64::from(slot.is_operand())))
        });
        bits.sum::<u64>() <= SMALL_BITS
    }

    /// Tries ever larger cases, up to the one that stalled. Going up, at most one of them stalls.
    fn ascend(&mut self, stalled: Event) -> Result<Ascent, Error> {
        let slots = &self.generator.space.slots;
        let top = case_bits(slots, &stalled.case);
        for bits in std::iter::successors(Some(1), |bits| Some(bits + 1 + bits / 64 * 8))
            .take_while(|&bits| bits <= top)
        {
            let cut = simpler::scaled(slots, &stalled.case, bits);
            let samples = (0..SAMPLES).map(|sample| self.generator.of_size(bits, sample));
            for case in samples.filter(|case| case_bits(slots, case) <= bits).chain(cut) {
                let (event, mut slow_at) = self.timed(&case)?;
                if let Some(event) = event.filter(|event| self.known_fault(event).is_none()) {
                    return Ok(Ascent::Meets(event));
                }
                // Once or twice may be the machine, or the start of a process.
                for _ in 0..3 {
                    if slow_at.is_some() {
                        slow_at = self.timed(&case)?.1;
                    }
                }
                if let Some(weight) = slow_at.filter(|_| bits > 4) {
                    return Ok(Ascent::SlowsAt(weight));
                }
            }
        }
        Ok(Ascent::Meets(stalled))
    }

    /// How a case ends, and its weight if it took a noticeable time.
    fn timed(&mut self, case: &Case) -> Result<(Option<Event>, Option<u64>), Error> {
        let start = Instant::now();
        let batch =
            executor_of(self.pairing).run(self.pairing, &mut std::iter::once(case.clone()), self.limits)?;
        let is_slow = batch.tally.held > 0 && start.elapsed() >= self.context.settings.patience() / 40;
        Ok((batch.event, is_slow.then_some(batch.tally.bits)))
    }
}
