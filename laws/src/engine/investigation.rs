//! From a case that went wrong to a finding that can be trusted: it observes what the policy needs to know.

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::event::Event;
use super::inquiry::Inquiry;
use super::policy::{Ruling, SMALL_BITS, Symptom, ruling};
use super::shrink::shrink;
use super::stall::{Ascent, ascend, slows_gradually};
use super::{history, refusal};
use crate::Error;
use crate::check::Cause;
use crate::operation::Reply;
use crate::subject::{Offer, POLYNOMIAL_BITS};

const NEEDS_EARLIER_CALLS: &str = " (it takes the earlier calls to show this)";

pub(super) enum Finding {
    /// With what to add to the reason.
    Bug(Event, &'static str),
    Doubt(Event, &'static str),
    /// Of a subject that is no calculator, and so has no pace of its own.
    TooSlowAbove(u64),
    Nothing,
}

pub(super) fn investigate(mut inquiry: Inquiry<'_>, mut event: Event) -> Result<Finding, Error> {
    // What is found in time is seen through, even if the time is then up.
    inquiry.limits.deadline = None;
    // A smaller case must not stray to an edge, where the subject may have another fault.
    let reach = &mut inquiry.pairing.reach;
    reach.scope = event.calls.iter().map(|call| call.scope).min().unwrap_or(reach.scope);
    if event.cause == Cause::Stalled {
        return silence(&inquiry, event);
    }
    if inquiry.settings.is_quick {
        event.earlier.clear();
        return Ok(Finding::Bug(event, ""));
    }
    reach.ceiling = event.calls.iter().map(|call| call.weight).max().unwrap_or(0);
    if event.cause == Cause::Exhausted {
        event = shrink(&inquiry, event, Duration::from_millis(400))?;
    }
    failure(&inquiry, event)
}

/// Whether the event lies outside the function's domain, which may be learnt here and now.
pub(super) fn is_outside_domain(inquiry: &Inquiry<'_>, event: &Event) -> Result<bool, Error> {
    let (Some(call), Some(offer)) = (event.culprit(), inquiry.offer(event)) else { return Ok(false) };
    if event.is_refusal() && !inquiry.pairing.subject.is_built_in && !offer.domain().refuses(&call.request) {
        let (mut error, mut inquiry) = (None, inquiry.clone());
        inquiry.limits.deadline = None;
        let boundary = refusal::boundary(&call.request, &mut |request| {
            let asked = inquiry.ask(request).map_err(|found| error = Some(found)).ok()??;
            // Where there is no answer, `none` says nothing of the domain.
            let is_telling = !request.op.is_optional || request.op.judge(request, &Reply::None) != Some(true);
            is_telling.then(|| asked.is_refused() || asked.reply == call.reply)
        });
        error.map_or(Ok(()), Err)?;
        boundary.into_iter().for_each(|boundary| offer.domain().add(boundary));
    }
    Ok(offer.domain().refuses(&call.request))
}

/// A wrong answer, an error, a crash or exhaustion.
fn failure(inquiry: &Inquiry<'_>, first: Event) -> Result<Finding, Error> {
    // Each crash costs a new process, so only the first law to meet one takes long to make it small.
    let dies = inquiry
        .offer(&first)
        .filter(|_| first.has_died() && !first.is_at_edge())
        .map(|offer| &offer.pace().dies);
    let time = match dies.is_some_and(|dies| dies.swap(true, Relaxed)) {
        true => Duration::ZERO,
        false => inquiry.settings.time.map_or(Duration::from_secs(3), |time| time / 4),
    };
    let shrunk =
        if first.cause == Cause::Exhausted { first.clone() } else { shrink(inquiry, first.clone(), time)? };
    if is_outside_domain(inquiry, &shrunk)? {
        return if is_outside_domain(inquiry, &first)? {
            Ok(Finding::Nothing)
        } else {
            failure(inquiry, first)
        };
    }
    if let settled @ Ruling::TooLarge(_) = ruling(shrunk.symptom(), inquiry.effort(&shrunk), true) {
        return Ok(apply(inquiry, settled, shrunk, ""));
    }
    // Finding the earlier calls takes many processes, and one law's are enough to show.
    let keeps_state = inquiry.offer(&shrunk).map(|offer| &offer.pace().keeps_state);
    let is_explained =
        shrunk.symptom() == Symptom::WrongAnswer && keeps_state.is_some_and(|known| known.load(Relaxed));
    let (event, repeats, remark) = match repeat(inquiry, &shrunk, &first, !is_explained)? {
        Some(again) if again.earlier.is_empty() => (again, true, ""),
        Some(again) => {
            keeps_state.inspect(|known| known.store(!again.is_at_edge(), Relaxed));
            (again, true, NEEDS_EARLIER_CALLS)
        }
        None if is_explained => (shrunk, false, " (after earlier calls, as another law shows)"),
        None if inquiry.limits.is_over() => (shrunk, false, ""),
        None => (shrunk, false, " (seen once, and not when asked again)"),
    };
    Ok(apply(inquiry, ruling(event.symptom(), inquiry.effort(&event), repeats), event, remark))
}

/// The failure in a new process: alone if it can be, and otherwise after the calls that it needs.
fn repeat(
    inquiry: &Inquiry<'_>,
    shrunk: &Event,
    first: &Event,
    with_history: bool,
) -> Result<Option<Event>, Error> {
    let events = &[shrunk, first][..if shrunk.case == first.case { 1 } else { 2 }];
    for event in events {
        let again = inquiry.afresh(&[], &event.case, inquiry.settings.longest_wait())?;
        if let Some(again) =
            again.filter(|again| again.cause != Cause::Stalled && again.is_at_edge() == event.is_at_edge())
        {
            return Ok(Some(again));
        }
    }
    [shrunk, first]
        .into_iter()
        .filter(|_| with_history)
        .find_map(|event| history::reproduce(inquiry, event).transpose())
        .transpose()
}

fn silence(inquiry: &Inquiry<'_>, event: Event) -> Result<Finding, Error> {
    let (stalled_at, pace) = (inquiry.weight(&event), inquiry.offer(&event).map(Offer::pace));
    if pace.is_some_and(|pace| stalled_at > pace.ceiling()) {
        return Ok(Finding::Nothing);
    }
    let witness = match ascend(inquiry, event.clone())? {
        // A method that gets this far takes polynomial time, so it keeps up well past where it is first noticed.
        Ascent::SlowsAt(weight) if weight > POLYNOMIAL_BITS => {
            return Ok(hold_back(inquiry, &event, stalled_at / 2));
        }
        Ascent::SlowsAt(weight) => {
            return Ok(hold_back(inquiry, &event, weight.min(stalled_at.saturating_sub(1))));
        }
        Ascent::Meets(witness) => witness,
    };
    let (effort, pace) = (inquiry.effort(&witness), inquiry.offer(&witness).map(Offer::pace));
    let is_at_cliff = match witness.culprit().zip(pace) {
        Some((call, pace)) if !call.request.op.may_search && !pace.has_lagged() => {
            effort <= SMALL_BITS || pace.hangs.load(Relaxed) || !slows_gradually(inquiry, &call.request)?
        }
        _ => false,
    };
    let symptom = Symptom::Silence { is_at_cliff };
    if let settled @ Ruling::TooLarge(_) = ruling(symptom, effort, true) {
        return Ok(apply(inquiry, settled, witness, ""));
    }
    let known = pace.map(|pace| if witness.is_at_edge() { &pace.hangs_at_edge } else { &pace.hangs });
    let is_known = known.is_some_and(|known| known.load(Relaxed));
    let patience = match () {
        () if is_known && effort <= SMALL_BITS => inquiry.limits.patience,
        () if is_known => inquiry.settings.patience(),
        // Many a correct loop never ends at 0, and less hangs on the verdict.
        () if witness.is_at_edge() && effort <= SMALL_BITS => {
            inquiry.settings.longest_wait().min(Duration::from_secs(3))
        }
        () => inquiry.settings.longest_wait(),
    };
    let start = Instant::now();
    match inquiry.afresh(&[], &witness.case, patience)? {
        Some(again) if again.cause == Cause::Stalled => {
            known.inspect(|known| known.store(true, Relaxed));
            let hang = if is_known || again.is_at_edge() && effort <= 4 {
                again
            } else {
                shrink_hang(inquiry, again)?
            };
            Ok(apply(inquiry, ruling(symptom, effort, true), hang, ""))
        }
        Some(other) if is_outside_domain(inquiry, &other)? => Ok(Finding::Nothing),
        Some(other) => investigate(inquiry.clone(), other),
        None if start.elapsed() < inquiry.limits.patience && effort > SMALL_BITS => Ok(Finding::Nothing),
        None => Ok(apply(inquiry, ruling(symptom, effort, false), witness, "")),
    }
}

/// Shrinks with little patience, and keeps the result only if it outlasts the usual patience too.
fn shrink_hang(inquiry: &Inquiry<'_>, hang: Event) -> Result<Event, Error> {
    let mut hasty = inquiry.clone();
    hasty.limits.patience = inquiry.limits.patience.min(Duration::from_millis(100));
    hasty.limits.first_patience = hasty.limits.patience;
    let shrunk = shrink(&hasty, hang.clone(), Duration::from_secs(3))?.case;
    let again =
        if shrunk == hang.case { None } else { inquiry.afresh(&[], &shrunk, inquiry.limits.patience)? };
    Ok(again.filter(|again| again.kind() == hang.kind()).unwrap_or(hang))
}

fn apply(inquiry: &Inquiry<'_>, ruling: Ruling, mut event: Event, remark: &'static str) -> Finding {
    if remark != NEEDS_EARLIER_CALLS || ruling != Ruling::Bug {
        event.earlier.clear();
    }
    let (weight, offer) = (inquiry.weight(&event), inquiry.offer(&event));
    let below = weight - weight.div_ceil(8);
    let is_costly = event.has_died() || matches!(event.cause, Cause::Stalled | Cause::Exhausted);
    // What goes wrong at an edge says nothing of the sizes that ordinary input can reach.
    let leave_edge = || offer.iter().for_each(|offer| offer.domain().narrow_to(event.scope.narrower()));
    match (ruling, offer) {
        (Ruling::Bug, _) => {
            (is_costly && event.is_at_edge()).then(leave_edge);
            Finding::Bug(event, remark)
        }
        (Ruling::Doubt(why), _) => Finding::Doubt(event, why),
        (Ruling::TooLarge(_), None) => Finding::TooSlowAbove(below),
        (Ruling::TooLarge(why), Some(offer)) => {
            match event.cause {
                _ if event.is_at_edge() => leave_edge(),
                Cause::Stalled => offer.pace().stalled_above(below),
                _ => offer.pace().lower_to(below),
            }
            Finding::Doubt(event, why)
        }
        (Ruling::Slow, _) if inquiry.effort(&event) > SMALL_BITS => hold_back(inquiry, &event, below),
        (Ruling::Slow, _) => {
            offer.inspect(|offer| offer.pace().starts_slowly.store(true, Relaxed));
            Finding::Nothing
        }
    }
}

fn hold_back(inquiry: &Inquiry<'_>, event: &Event, weight: u64) -> Finding {
    inquiry.offer(event).map_or(Finding::TooSlowAbove(weight), |offer| {
        offer.pace().stalled_above(weight);
        Finding::Nothing
    })
}
