//! Where a silence starts. Slowness fades as the input shrinks; a hang lasts down to a small input, or starts at a
//! cliff below which every call is quick.

use std::time::Instant;

use super::event::Event;
use super::inquiry::Inquiry;
use crate::inputs::{Case, case_bits, simpler};
use crate::operation::{Reply, Request};
use crate::{Error, Int};

/// Nothing is learnt by going below an input of this many bits.
const TINY_BITS: u64 = 8;

/// Cases tried at each size on the way up, besides the stalled one cut to that size.
const SAMPLES: u64 = 16;

pub(super) enum Ascent {
    /// Calls became slow at this weight, before any stalled.
    SlowsAt(u64),
    /// All was quick until this.
    Meets(Event),
}

/// Tries ever larger cases, up to the one that stalled. Going up, at most one of them stalls.
pub(super) fn ascend(inquiry: &Inquiry<'_>, stalled: Event) -> Result<Ascent, Error> {
    let slots = &inquiry.generator.space.slots;
    let top = if inquiry.effort(&stalled) <= TINY_BITS { 0 } else { case_bits(slots, &stalled.case) };
    for bits in
        std::iter::successors(Some(1), |bits| Some(bits + 1 + bits / 64 * 8)).take_while(|&bits| bits <= top)
    {
        let cut = simpler::scaled(slots, &stalled.case, bits);
        let samples = (0..SAMPLES).map(|sample| inquiry.generator.of_size(bits, sample));
        for case in samples.filter(|case| case_bits(slots, case) <= bits).chain(cut) {
            let (event, mut slow_at) = timed(inquiry, &case)?;
            let is_telling =
                |event: &Event| event.kind() == stalled.kind() && inquiry.known_fault(event).is_none();
            if let Some(event) = event.filter(is_telling) {
                return Ok(Ascent::Meets(event));
            }
            // Once or twice may be the machine, or the start of a process.
            for _ in 0..3 {
                if slow_at.is_some() {
                    slow_at = timed(inquiry, &case)?.1;
                }
            }
            if let Some(weight) = slow_at.filter(|_| bits > 3) {
                return Ok(Ascent::SlowsAt(weight));
            }
        }
    }
    Ok(Ascent::Meets(stalled))
}

/// Whether the function is seen to slow down on the way to this request, with one argument large and the others small.
/// A law's own cases may pass over that slope: its requests can double in size from one case to the next.
pub(super) fn slows_gradually(inquiry: &Inquiry<'_>, stalled: &Request) -> Result<bool, Error> {
    let top = stalled.arguments.iter().map(Int::bits).max().unwrap_or(0).min(64);
    let small: Vec<_> = stalled.arguments.iter().map(|n| n.abs().min(7.into())).collect();
    for large in 0..small.len().min(4) {
        'sizes: for bits in TINY_BITS..top {
            let mut request = Request { arguments: small.clone(), ..stalled.clone() };
            request.arguments[large] = Int::power_of_two(bits) + 1;
            if !request.op.is_in_domain(&request) {
                continue;
            }
            // Once or twice may be the machine, or the start of a process.
            for _ in 0..3 {
                let start = Instant::now();
                match inquiry.ask(&request)? {
                    Some(call) if call.reply == Reply::Awaited => break 'sizes,
                    _ if !is_noticeable(inquiry, start) => continue 'sizes,
                    _ => {}
                }
            }
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_noticeable(inquiry: &Inquiry<'_>, start: Instant) -> bool {
    start.elapsed() >= inquiry.settings.patience() / 40
}

/// How a case ends, and its weight if it took a noticeable time.
fn timed(inquiry: &Inquiry<'_>, case: &Case) -> Result<(Option<Event>, Option<u64>), Error> {
    let start = Instant::now();
    let batch = inquiry.run(&mut std::iter::once(case.clone()))?;
    let is_slow = batch.tally.held > 0 && is_noticeable(inquiry, start);
    Ok((batch.event, is_slow.then_some(batch.tally.bits)))
}
