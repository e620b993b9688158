//! The one way in which cases are run, whether the subject is closures or a process.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::event::Event;
use super::tally::{Tally, Trial};
use crate::check::Cause;
use crate::inputs::{Case, Value, case_bits};
use crate::law::Law;
use crate::operation::{Call, Request};
use crate::subject::transcript::{Reach, TRANSCRIPT};
use crate::subject::{Offer, Tolerance};
use crate::{Calculator, Error, Stop, Subject, panics};

/// A subject that is not Rust code in this process has one of these among its views.
pub trait Executor: Send + Sync {
    /// Runs the cases in order, until one needs attention.
    fn run(
        &self,
        pairing: &Pairing,
        cases: &mut dyn Iterator<Item = Case>,
        limits: Limits<'_>,
    ) -> Result<Batch, Error>;

    /// Runs one case as a person who doubts it would: in a new process if it can, after only these calls.
    fn run_afresh(
        &self,
        pairing: &Pairing,
        earlier: &[Call],
        case: &Case,
        limits: Limits<'_>,
    ) -> Result<Batch, Error>;
}

/// A law and a subject that it applies to.
#[derive(Clone)]
pub struct Pairing {
    pub(super) law: &'static Law,
    pub(super) subject: Subject,
    pub(super) tolerance: Tolerance,
    pub(super) reach: Reach,
    /// Asked in the law's place, to make an event that holds the reply.
    pub(super) request: Option<Request>,
}

#[derive(Default)]
pub struct Batch {
    /// Of the cases up to and including the event.
    pub(super) tally: Tally,
    pub(super) event: Option<Event>,
}

impl Batch {
    pub fn new<'a>(trials: impl Iterator<Item = &'a Trial>, event: Option<Event>) -> Self {
        let mut tally = Tally::default();
        trials.for_each(|trial| tally.count(trial));
        Self { tally, event }
    }
}

/// When to give up on a call, and on the batch.
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    pub patience: Duration,
    /// For the first call of a process, which may have a table to build.
    pub first_patience: Duration,
    pub(super) deadline: Option<Instant>,
    pub interrupted: &'a AtomicBool,
}

impl Limits<'_> {
    pub fn is_over(&self) -> bool {
        self.interrupted.load(Relaxed) || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

impl Pairing {
    pub(crate) fn new(law: &'static Law, subject: &Subject, tolerance: Tolerance) -> Self {
        Self { law, subject: subject.clone(), tolerance, reach: Reach::default(), request: None }
    }

    pub(super) fn calculator(&self) -> Option<&Calculator> {
        self.subject.view()
    }

    pub(super) fn offer_for(&self, call: &Call) -> Option<&Offer> {
        self.calculator()?.offer(call.request.op)
    }

    /// The law, the subject and the inputs, a line each.
    pub(super) fn describe(&self, case: &[Value]) -> String {
        let inputs = panics::catch(|| self.law.body().describe(case)).unwrap_or_default();
        [&self.law.id, self.subject.name(), &inputs].map(|text| text.replace('\n', " ")).join("\n")
    }

    /// Notes how long a call took. Returns whether sizes are now held back further than they were.
    pub fn record_time(&self, call: &Call, took: Duration) -> bool {
        self.offer_for(call).map(Offer::pace).is_some_and(|pace| {
            let ceiling = pace.ceiling();
            pace.record(call.weight, took, self.tolerance);
            pace.ceiling() < ceiling
        })
    }

    /// Runs the law from its start on the replies so far, and adds the call that it then makes, if any.
    pub fn resume(&self, case: &[Value], calls: &mut Vec<Call>) -> Result<Trial, Error> {
        let swap = |calls: &mut Vec<Call>| {
            TRANSCRIPT.with(|transcript| std::mem::swap(calls, &mut transcript.record.calls_mut()))
        };
        swap(calls);
        let trial = self.try_case(case);
        swap(calls);
        trial
    }

    /// Runs the law once on this thread, against the calls in its transcript.
    ///
    /// A calculator catches its own panics, so any other there is the law's. Other subjects are called by the law
    /// directly, and get the blame.
    pub(super) fn try_case(&self, case: &[Value]) -> Result<Trial, Error> {
        let body = self.law.body();
        let is_calculator = self.calculator().is_some();
        TRANSCRIPT.with(|transcript| {
            transcript.replayed.set(0);
            transcript.tolerance.set(self.tolerance);
            transcript.reach.set(self.reach);
            let check = || {
                panics::catch(|| match self.request.as_ref().zip(self.calculator()) {
                    Some((request, calculator)) => calculator.ask(request.clone()).and(Err(Stop::broken(""))),
                    None => (body.check)(&self.subject, case),
                })
            };
            let cause = match if is_calculator { check() } else { transcript.record.in_subject(check) } {
                Ok(result) => result.err().map(|stop| stop.0),
                Err(panic) if panic.is_ours || is_calculator => {
                    return Err(Error::new(format!(
                        "the law {} failed in itself, not the subject: {}",
                        self.law.id, panic.message
                    )));
                }
                Err(panic) => Some(Cause::Broken(format!("it {}", panic.message))),
            };
            let calls = transcript.record.calls();
            let bits = Trial::size(&calls).unwrap_or_else(|| case_bits(&body.space.slots, case));
            Ok(Trial {
                cause,
                bits,
                op: calls.first().map(|call| call.request.op),
                classes: transcript.classes.take(),
            })
        })
    }
}
