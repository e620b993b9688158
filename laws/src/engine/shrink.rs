//! Makes a failing case small, within a time bound.

use std::time::{Duration, Instant};

use super::event::Event;
use super::inquiry::Inquiry;
use crate::Error;
use crate::check::Cause;
use crate::inputs::{Case, Stream, Value, case_bits, simpler};

/// Each hang costs a wait, and perhaps a thread that spins until the process ends.
const MOST_STALLS: u32 = 12;

/// How long shrinking may go on after the audit's time is up.
const OVERTIME: Duration = Duration::from_secs(1);

const CHUNK: usize = 24;

/// How far a sweep for a smaller failure goes.
const SWEPT: u64 = 20_000;

struct Budget {
    deadline: Instant,
    stalls: u32,
}

/// The simplest case found that goes wrong in the same way.
pub(super) fn shrink(inquiry: &Inquiry<'_>, event: Event, time: Duration) -> Result<Event, Error> {
    if inquiry.settings.is_quick {
        return Ok(event);
    }
    let time =
        inquiry.due.map_or(time, |due| time.min(due.saturating_duration_since(Instant::now()) + OVERTIME));
    let (start, time) = (Instant::now(), time.clamp(Duration::from_millis(300), Duration::from_secs(10)));
    let stalls = if event.cause == Cause::Stalled { MOST_STALLS } else { 2 };
    let mut budget = Budget { deadline: start + time / 3, stalls };
    let mut best = edit(inquiry, event, &mut budget)?;
    budget.deadline = start + time * 3 / 4;
    best = sweep(inquiry, &best, &mut budget)?.unwrap_or(best);
    while best.cause != Cause::Stalled
        && let Some(smaller) = redraw(inquiry, &best, &mut budget)?
    {
        best = edit(inquiry, smaller, &mut budget)?;
    }
    budget.deadline = start + time;
    edit(inquiry, best, &mut budget)
}

/// Takes the first simpler neighbour that still fails, until there is none.
fn edit(inquiry: &Inquiry<'_>, mut best: Event, budget: &mut Budget) -> Result<Event, Error> {
    let slots = &inquiry.generator.space.slots;
    // Edits that have just failed mostly fail again, so each round starts where the last one succeeded.
    let mut passed_over = 0;
    loop {
        let mut tried = 0;
        let mut candidates = simpler::candidates(slots, &best.case).skip(passed_over).inspect(|_| tried += 1);
        let found = first_failure(inquiry, &mut candidates, &best, budget)?;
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
fn sweep(inquiry: &Inquiry<'_>, best: &Event, budget: &mut Budget) -> Result<Option<Event>, Error> {
    let generator = inquiry.generator;
    let is_short =
        matches!(&best.case[..], [Value::Int(n)] if n.bits() <= 32) && best.cause != Cause::Stalled;
    let length = if is_short { generator.length(Stream::Small).min(SWEPT) } else { 0 };
    let to_beat = simpler::complexity(&best.case);
    let smallest = (0..length).map(|index| generator.case(Stream::Small, index));
    first_failure(inquiry, &mut smallest.take_while(|case| simpler::complexity(case) < to_beat), best, budget)
}

/// A failure that depends on a shape survives no edit, but the same shape may come up again in a smaller size.
fn redraw(inquiry: &Inquiry<'_>, best: &Event, budget: &mut Budget) -> Result<Option<Event>, Error> {
    let generator = inquiry.generator;
    let (bits, to_beat) = (case_bits(&generator.space.slots, &best.case), simpler::complexity(&best.case));
    let attempts = if bits < 8 { 0 } else { (bits * 40).min(40_000) };
    let size = |attempt: u64| (bits * (attempt % 16 + 1) / 17 + attempt / 16 % 3).max(1);
    let drawn = (0..attempts).map(|attempt| generator.of_size(size(attempt), attempt));
    first_failure(inquiry, &mut drawn.filter(|case| simpler::complexity(case) < to_beat), best, budget)
}

fn first_failure(
    inquiry: &Inquiry<'_>,
    candidates: &mut dyn Iterator<Item = Case>,
    model: &Event,
    budget: &mut Budget,
) -> Result<Option<Event>, Error> {
    let mut inquiry = inquiry.clone();
    inquiry.limits.deadline = Some(budget.deadline);
    let (mut chunk, mut size) = (Vec::new(), CHUNK);
    while budget.stalls > 0 && !inquiry.limits.is_over() {
        chunk.extend(candidates.take(size - chunk.len()));
        size = (size + size / 4).min(8 * CHUNK);
        if chunk.is_empty() {
            break;
        }
        let batch = inquiry.run(&mut chunk.iter().cloned())?;
        chunk.drain(..batch.tally.ran as usize);
        let Some(event) = batch.event else { continue };
        budget.stalls -= u32::from(event.cause == Cause::Stalled);
        if event.kind() == model.kind() && inquiry.known_fault(&event).is_none() {
            return Ok(Some(event));
        }
    }
    Ok(None)
}
