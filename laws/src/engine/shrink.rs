//! Makes a failing case small, within a time bound.

use std::mem::discriminant;
use std::time::{Duration, Instant};

use super::executor::{Event, Limits};
use super::investigation::Investigation;
use super::sandbox::executor_of;
use crate::Error;
use crate::check::Cause;
use crate::inputs::{Case, Stream, Value, case_bits, simpler};

/// Each hang costs a wait, and perhaps a thread that spins until the process ends.
const MOST_STALLS: u32 = 12;

const CHUNK: usize = 24;

/// How far a sweep for a smaller failure goes.
const SWEPT: u64 = 20_000;

struct Budget {
    deadline: Instant,
    stalls: u32,
}

impl Investigation<'_> {
    /// The simplest case found that goes wrong in the same way.
    pub(super) fn shrink(&mut self, event: Event, time: Duration) -> Result<Event, Error> {
        if self.context.settings.is_quick {
            return Ok(event);
        }
        let (start, time) = (Instant::now(), time.clamp(Duration::from_millis(300), Duration::from_secs(10)));
        let stalls = if event.cause == Cause::Stalled { MOST_STALLS } else { 2 };
        let mut budget = Budget { deadline: start + time / 3, stalls };
        let mut best = self.edit(event, &mut budget)?;
        budget.deadline = start + time * 3 / 4;
        best = self.sweep(&best, &mut budget)?.unwrap_or(best);
        while best.cause != Cause::Stalled
            && let Some(smaller) = self.redraw(&best, &mut budget)?
        {
            best = self.edit(smaller, &mut budget)?;
        }
        budget.deadline = start + time;
        self.edit(best, &mut budget)
    }

    /// Takes the first simpler neighbour that still fails, until there is none.
    fn edit(&mut self, mut best: Event, budget: &mut Budget) -> Result<Event, Error> {
        let slots = &self.generator.space.slots;
        // Edits that have just failed mostly fail again, so each round starts where the last one succeeded.
        let mut passed_over = 0;
        loop {
            let mut tried = 0;
            let mut candidates =
                simpler::candidates(slots, &best.case).skip(passed_over).inspect(|_| tried += 1);
            let found = self.first_failure(&mut candidates, &best.cause, budget)?;
            drop(candidates);
            match found {
                Some(simpler) => {
                    (best, passed_over) = (simpler, (passed_over + tried * 3 / 4).saturating_sub(2 * CHUNK))
                }
                None if passed_over > 0 => passed_over = 0,
                None => return Ok(best),
            }
        }
    }

    /// A failure of one short number may have no shape at all, and then only a count from 0 finds the least.
    fn sweep(&mut self, best: &Event, budget: &mut Budget) -> Result<Option<Event>, Error> {
        let generator = self.generator;
        let is_short =
            matches!(&best.case[..], [Value::Int(n)] if n.bits() <= 32) && best.cause != Cause::Stalled;
        let length = if is_short { generator.length(Stream::Small).min(SWEPT) } else { 0 };
        let to_beat = simpler::complexity(&best.case);
        let smallest = (0..length).map(|index| generator.case(Stream::Small, index));
        self.first_failure(
            &mut smallest.take_while(|case| simpler::complexity(case) < to_beat),
            &best.cause,
            budget,
        )
    }

    /// A failure that depends on a shape survives no edit, but the same shape may come up again in a smaller size.
    fn redraw(&mut self, best: &Event, budget: &mut Budget) -> Result<Option<Event>, Error> {
        let generator = self.generator;
        let (bits, to_beat) =
            (case_bits(&generator.space.slots, &best.case), simpler::complexity(&best.case));
        let attempts = if bits < 8 { 0 } else { (bits * 40).min(40_000) };
        let size = |attempt: u64| (bits * (attempt % 16 + 1) / 17 + attempt / 16 % 3).max(1);
        let drawn = (0..attempts).map(|attempt| generator.of_size(size(attempt), attempt));
        self.first_failure(&mut drawn.filter(|case| simpler::complexity(case) < to_beat), &best.cause, budget)
    }

    fn first_failure(
        &mut self,
        candidates: &mut dyn Iterator<Item = Case>,
        cause: &Cause,
        budget: &mut Budget,
    ) -> Result<Option<Event>, Error> {
        let limits = Limits { deadline: Some(budget.deadline), ..self.limits };
        let (mut chunk, mut size) = (Vec::new(), CHUNK);
        while budget.stalls > 0 && !limits.is_over() {
            chunk.extend(candidates.take(size - chunk.len()));
            size = (size + size / 4).min(8 * CHUNK);
            if chunk.is_empty() {
                break;
            }
            let batch = executor_of(self.pairing).run(self.pairing, &mut chunk.iter().cloned(), limits)?;
            chunk.drain(..batch.tally.ran as usize);
            let Some(event) = batch.event else { continue };
            budget.stalls -= u32::from(event.cause == Cause::Stalled);
            if discriminant(&event.cause) == discriminant(cause) && self.known_fault(&event).is_none() {
                return Ok(Some(event));
            }
        }
        Ok(None)
    }
}
