//! Runs Rust subjects on a thread that can be left behind when it hangs.

use std::cell::Cell;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use super::event::Event;
use super::executor::{Batch, Executor, Limits, Pairing};
use super::tally::Trial;
use crate::inputs::Case;
use crate::operation::Call;
use crate::subject::transcript::{Record, TRANSCRIPT};
use crate::trail;
use crate::{Error, panics};

/// How many of its last calls a thread remembers.
const HISTORY: usize = 32;

struct Work {
    pairing: Pairing,
    /// If it is to run afresh, the calls to make first.
    earlier: Option<Vec<Call>>,
    cases: Vec<Case>,
    batch: Mutex<Batch>,
    is_abandoned: AtomicBool,
}

struct Thread {
    work: Sender<Arc<Work>>,
    done: Receiver<Result<(), Error>>,
    record: Arc<Record>,
    demote: Demotion,
}

type Demotion = Box<dyn FnOnce() + Send>;

thread_local! {
    /// Each worker keeps its own between batches.
    static THREAD: Cell<Option<Thread>> = const { Cell::new(None) };
}

struct Sandbox;

pub(super) fn executor_of(pairing: &Pairing) -> &dyn Executor {
    pairing.subject.view().unwrap_or(&Sandbox)
}

impl Executor for Sandbox {
    fn run(
        &self,
        pairing: &Pairing,
        cases: &mut dyn Iterator<Item = Case>,
        limits: Limits<'_>,
    ) -> Result<Batch, Error> {
        Self::watch(pairing, None, cases.collect(), limits)
    }

    /// What the subject has stored stays, since the process does.
    fn run_afresh(
        &self,
        pairing: &Pairing,
        earlier: &[Call],
        case: &Case,
        limits: Limits<'_>,
    ) -> Result<Batch, Error> {
        Self::watch(pairing, Some(earlier.to_vec()), vec![case.clone()], limits)
    }
}

impl Sandbox {
    fn watch(
        pairing: &Pairing,
        earlier: Option<Vec<Call>>,
        cases: Vec<Case>,
        limits: Limits<'_>,
    ) -> Result<Batch, Error> {
        let thread = THREAD.take().map_or_else(spawn, Ok)?;
        let work = Arc::new(Work {
            pairing: pairing.clone(),
            earlier,
            cases,
            batch: Mutex::default(),
            is_abandoned: false.into(),
        });
        let lost = || Error::new("the thread that runs the subject has ended");
        thread.work.send(Arc::clone(&work)).map_err(|_| lost())?;
        let batch = || work.batch.lock().expect("no panic passes this lock");
        let (mut crossing, mut since) = (0, Instant::now());
        loop {
            match thread.done.recv_timeout(limits.patience.min(Duration::from_millis(200)) / 4) {
                Ok(result) => {
                    THREAD.set(Some(thread));
                    return result.map(|()| std::mem::take(&mut *batch()));
                }
                Err(RecvTimeoutError::Disconnected) => return Err(lost()),
                Err(RecvTimeoutError::Timeout) => {}
            }
            // While this lock is held the thread cannot go on to another case.
            let mut batch = batch();
            let now = thread.record.crossings.load(Relaxed);
            if now != crossing {
                (crossing, since) = (now, Instant::now());
            }
            let is_stalled = crossing % 2 == 1 && since.elapsed() >= limits.patience;
            if is_stalled {
                let calls = thread.record.calls().clone();
                let case = work.cases[batch.tally.ran as usize].clone();
                batch.event = Event::of(&Trial::stalled(calls.last()), case, calls, Vec::new);
                trail::mark_stall();
                batch.tally.ran += 1;
            }
            if is_stalled || limits.is_over() {
                work.is_abandoned.store(true, Relaxed);
                (thread.demote)();
                return Ok(std::mem::take(&mut *batch));
            }
        }
    }
}

fn spawn() -> Result<Thread, Error> {
    let (work, inbox) = mpsc::channel::<Arc<Work>>();
    let (outbox, done) = mpsc::channel();
    let (introduce, introduction) = mpsc::channel();
    let serve = move || {
        let record = TRANSCRIPT.with(|transcript| Arc::clone(&transcript.record));
        let _ = introduce.send((Arc::clone(&record), demotion()));
        let (mut history, mut subject) = (VecDeque::new(), String::new());
        for work in inbox {
            if subject != work.pairing.subject.name() {
                (history, subject) = (VecDeque::new(), work.pairing.subject.name().into());
            }
            let result = run_all(&work, &record, &mut history);
            // The cases are freed by the thread that made them, which is quicker.
            drop(work);
            let _ = outbox.send(result);
        }
    };
    let cannot_start = |error: &dyn std::error::Error| Error::new(format!("cannot start a thread: {error}"));
    thread::Builder::new()
        .name("porism subject".into())
        .stack_size(stack_bytes())
        .spawn(serve)
        .map_err(|e| cannot_start(&e))?;
    let (record, demote) = introduction.recv().map_err(|error| cannot_start(&error))?;
    Ok(Thread { work, done, record, demote })
}

/// Deep recursion is slow and not wrong, and an overflow would end the process. Unused stack costs only addresses.
fn stack_bytes() -> usize {
    let wanted = if cfg!(target_pointer_width = "64") { 1 << 30 } else { 1 << 26 };
    #[cfg(all(unix, not(target_os = "openbsd")))]
    if let Some(cap) = rustix::process::getrlimit(rustix::process::Resource::As).current {
        return (cap / 64).clamp(1 << 21, wanted as u64) as usize;
    }
    wanted
}

fn run_all(work: &Work, record: &Record, history: &mut VecDeque<Call>) -> Result<(), Error> {
    if let Some(earlier) = &work.earlier {
        let again = |call: &Call| {
            let reply = panics::catch(|| work.pairing.offer_for(call)?.answer(&call.request));
            Call { reply: reply.ok().flatten().unwrap_or_else(|| call.reply.clone()), ..call.clone() }
        };
        *history = earlier.iter().map(again).collect();
    }
    for case in work.cases.iter().take_while(|_| !work.is_abandoned.load(Relaxed)) {
        trail::begin_case(|| work.pairing.describe(case));
        let trial = work.pairing.try_case(case);
        let event = trial.as_ref().ok().filter(|trial| trial.is_event()).and_then(|trial| {
            Event::of(trial, case.clone(), record.calls().clone(), || history.iter().cloned().collect())
        });
        let mut batch = work.batch.lock().expect("no panic passes this lock");
        history.extend(record.calls_mut().drain(..));
        history.drain(..history.len().saturating_sub(HISTORY));
        batch.tally.count(&trial?);
        batch.event = event;
        if batch.event.is_some() {
            break;
        }
    }
    Ok(())
}

/// A way to give the calling thread the lowest priority, so that a hung one does not slow the others.
#[cfg(target_os = "linux")]
fn demotion() -> Demotion {
    let thread = rustix::thread::gettid();
    Box::new(move || _ = rustix::process::setpriority_process(Some(thread), 19))
}

#[cfg(not(target_os = "linux"))]
fn demotion() -> Demotion {
    Box::new(|| {})
}
