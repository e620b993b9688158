//! A subject with operations on integers, wherever it runs.

use std::fmt;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::offer::Offer;
use super::transcript::{Reach, TRANSCRIPT, Transcript};
use crate::check::Cause;
use crate::operation::{Call, Op, Range, Reply, Request, Scope};
use crate::{Check, Stop, panics, trail};

/// No request is heavier than this, so that no law asks for a power that fills the memory.
const MOST_BITS: u64 = 1 << 19;

/// The kind of subject that offers some of the protocol's operations: Rust closures, or another program.
///
/// A law asks through the methods here, and passes any [`Stop`] on with `?`. The law is then `skipped` if the
/// subject lacks the operation. A case is left out if an argument, or the exact answer, is outside the subject's
/// range. The law is broken if the subject fails to answer. Each method states its preconditions; they are the law's
/// to meet.
///
/// Against another program a law is run again as each reply comes in, so it must ask the same things each time.
///
/// ```
/// use porism_laws::prelude::*;
///
/// /// Neighbours are coprime.
/// #[law(over = integer())]
/// fn neighbours(subject: &Calculator, a: &Int) -> Check {
///     claim_eq!(subject.gcd(a, &(a + 1))?, 1);
///     Ok(())
/// }
/// # fn main() {
/// let wrong = Operations::new("min").gcd(|a: u8, b| a.min(b));
/// assert!(!Audit::of(wrong).law("::neighbours").run().passed());
/// # }
/// ```
#[derive(Clone)]
pub struct Calculator {
    pub(crate) name: String,
    /// At most one for each operation.
    pub(crate) offers: Vec<Offer>,
}

impl Calculator {
    #[doc(hidden)]
    pub fn new(name: String, offers: Vec<Offer>) -> Self {
        Self { name, offers }
    }

    #[doc(hidden)]
    pub fn offer(&self, op: Op) -> Option<&Offer> {
        self.offers.iter().find(|offer| offer.op == op)
    }

    pub(crate) fn offers(&self, op: Op) -> bool {
        self.offer(op).is_some()
    }

    /// The least range that holds those of all its own functions.
    pub(crate) fn range(&self) -> Range {
        let own = self.offers.iter().filter(|offer| !offer.is_helper);
        own.map(|offer| offer.range.clone()).reduce(|a, b| a.hull(&b)).unwrap_or(Range::ALL)
    }

    pub(crate) fn within(&self, range: &Range) -> Self {
        Self::new(self.name.clone(), self.offers.iter().map(|offer| offer.within(range)).collect())
    }

    /// Checks each of these operations that is on offer. One that cannot be asked does not hide the others.
    pub(crate) fn each(&self, ops: &[Op], check: impl Fn(Op) -> Check) -> Check {
        let mut result = None;
        for &op in ops.iter().filter(|op| self.offer(op).is_some_and(|offer| !offer.is_helper)) {
            match check(op) {
                Ok(()) => result = Some(Ok(())),
                Err(stop) if stop.0.is_passed_over() => {
                    result.get_or_insert(Err(stop));
                }
                Err(stop) => return Err(stop),
            }
        }
        result.unwrap_or_else(|| {
            Err(Stop::lacks(ops.iter().map(|op| op.name).collect::<Vec<_>>().join(" or ")))
        })
    }

    /// The reply, which is values, text, `none` or an error.
    #[doc(hidden)]
    pub fn ask(&self, request: Request) -> Result<Reply, Stop> {
        let offer = self.offer(request.op).ok_or_else(|| Stop::lacks(request.op.name))?;
        match TRANSCRIPT.with(|transcript| reply(offer, request, transcript)).map_err(Stop)? {
            Reply::Awaited => Err(Stop(Cause::Pending)),
            Reply::Skip => Err(Stop(Cause::Declined)),
            reply if reply.is_exhaustion() => Err(Stop(Cause::Exhausted)),
            Reply::Crash(_) => Err(Stop::broken("there is an answer")),
            reply => Ok(reply),
        }
    }
}

fn reply(offer: &Offer, request: Request, transcript: &Transcript) -> Result<Reply, Cause> {
    let (record, next) = (&transcript.record, transcript.replayed.get());
    if let Some(call) = record.calls().get(next).filter(|call| call.request == request) {
        transcript.replayed.set(next + 1);
        return Ok(call.reply.clone());
    }
    let is_rehearsal = transcript.is_rehearsal.get();
    let (weight, reply) = if is_rehearsal {
        let weight = offer.op.weigh(&request, &Range::ALL).filter(|&weight| weight <= 4096);
        (weight.ok_or(Cause::Unfit)?, offer.op.exact(&request).ok_or(Cause::Unfit)?)
    } else {
        (admit(offer, &request, transcript.reach.get())?, Reply::Awaited)
    };
    record.put(next, Call { scope: offer.scope(&request), request, weight, reply: reply.clone() });
    transcript.replayed.set(next + 1);
    let Some(closure) = offer.closure.as_ref().filter(|_| !is_rehearsal) else { return Ok(reply) };
    trail::begin_call(|| record.calls()[next].request.to_string());
    // The request stays in the record, where a watchdog can see it meanwhile.
    let is_timed = offer.pace().is_worth_timing(weight, record.crossings.load(Relaxed));
    let (calls, start) = (record.calls(), is_timed.then(Instant::now));
    let reply = record.in_subject(|| panics::catch(|| closure(&calls[next].request)));
    drop(calls);
    start.inspect(|start| offer.pace().record(weight, start.elapsed(), transcript.tolerance.get()));
    let reply = reply.unwrap_or_else(|panic| Reply::Error(panic.blame_subject()));
    record.calls_mut()[next].reply = reply.clone();
    Ok(reply)
}

/// The weight of a request that may be asked.
fn admit(offer: &Offer, request: &Request, reach: Reach) -> Result<u64, Cause> {
    if !offer.takes(request) {
        return Err(Cause::Unfit);
    }
    let scope = if reach.is_reckless { reach.scope } else { reach.scope.max(offer.domain().scope()) };
    let is_meant =
        offer.precondition.as_ref().is_none_or(|holds| holds(request)) && !offer.domain().refuses(request);
    if !is_meant || scope != Scope::All && offer.scope(request) < scope {
        return Err(Cause::Excluded);
    }
    let weight = offer.op.weigh(request, &offer.range).ok_or(Cause::Unfit)?;
    if weight > offer.pace().ceiling().max(reach.ceiling).min(MOST_BITS) {
        Err(Cause::TooLarge)
    } else {
        Ok(weight)
    }
}

impl fmt::Debug for Calculator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Calculator").field(&self.name).finish()
    }
}
