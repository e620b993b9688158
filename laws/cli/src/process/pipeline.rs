//! Keeps another process busy with many cases at once.
//!
//! A law asks one question at a time. So it is run until it asks something new, that request is sent, and other
//! cases have their turn. When the reply is in, the law is run again from the start, on the replies so far.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use porism_laws::__private::{
    Batch, Call, Case, Crash, Event, Executor, Limits, Offer, Pairing, Reply, Trial,
};
use porism_laws::{Calculator, Error, Subject};

use super::child::Child;
use super::delay;
use super::launch::{Silence, excerpt};
use super::program::{Process, Program};

/// How many requests may await their replies.
const WINDOW: usize = 192;
const REQUESTS_PER_WRITE: usize = 32;

/// With this many replies due, a short sleep lets them gather. Waking for each would slow the subject too.
const WORTH_A_NAP: usize = 48;
const NAP: Duration = Duration::from_micros(60);

/// A shorter wait is never taken for slowness, so its cause need not be looked up.
const NOTABLE: Duration = Duration::from_millis(3);

/// How long a line too many has to show itself, after a failure.
const SETTLING: Duration = Duration::from_millis(40);

impl Program {
    /// The subject whose functions this program runs.
    pub(crate) fn into_subject(self, offers: Vec<Offer>) -> Subject {
        Subject::from(Calculator::new(self.name.clone(), offers)).viewed_as::<dyn Executor>(Arc::new(self))
    }
}

impl Executor for Program {
    fn run(
        &self,
        pairing: &Pairing,
        cases: &mut dyn Iterator<Item = Case>,
        limits: Limits<'_>,
    ) -> Result<Batch, Error> {
        let mut pipeline = Pipeline::new(pairing, self, limits, WINDOW);
        pipeline.run(cases)?;
        pipeline.finish(Duration::ZERO)
    }

    /// It also looks closely at whether the protocol is kept, and at why a process died.
    fn run_afresh(
        &self,
        pairing: &Pairing,
        earlier: &[Call],
        case: &Case,
        limits: Limits<'_>,
    ) -> Result<Batch, Error> {
        let mut pipeline = Pipeline::new(pairing, self, limits, 0);
        let Some(mut process) = self.start(&self.launch, limits.interrupted)? else {
            return Ok(Batch::default());
        };
        earlier.iter().for_each(|call| process.child.send(&self.dialect.write(&call.request)));
        for call in earlier {
            let Ok(line) =
                process.child.read_line(Instant::now() + limits.first_patience, &|| limits.is_over())
            else {
                return Ok(Batch::default());
            };
            process.remember(0, &Call { reply: self.dialect.read(&call.request, &line), ..call.clone() });
        }
        pipeline.process = Some(process);
        pipeline.run(&mut std::iter::once(case.clone()))?;
        pipeline.finish(SETTLING)
    }
}

struct Task {
    /// Tells it from every other in a process's history.
    number: u64,
    position: usize,
    case: Case,
    calls: Vec<Call>,
}

struct Pipeline<'a> {
    pairing: &'a Pairing,
    program: &'a Program,
    limits: Limits<'a>,
    process: Option<Process>,
    /// How many requests may await their replies; 0 for a case that runs afresh.
    window: usize,
    /// Tasks whose last request has been sent, in that order; and tasks that are ready to run.
    waiting: VecDeque<Task>,
    ready: VecDeque<Task>,
    trials: Vec<Option<Trial>>,
    /// The event of the earliest case so far, and that case's position.
    event: Option<(usize, Event)>,
    unflushed: usize,
}

impl<'a> Pipeline<'a> {
    fn new(pairing: &'a Pairing, program: &'a Program, limits: Limits<'a>, window: usize) -> Self {
        let (waiting, ready, trials) = Default::default();
        Self {
            pairing,
            program,
            limits,
            process: None,
            window,
            waiting,
            ready,
            trials,
            event: None,
            unflushed: 0,
        }
    }

    /// Stops early if the time is up.
    fn run(&mut self, cases: &mut dyn Iterator<Item = Case>) -> Result<(), Error> {
        static TASKS: AtomicU64 = AtomicU64::new(1);
        let mut cases = cases.fuse();
        loop {
            while self.waiting.len() < self.window.max(1) {
                let position = self.trials.len();
                let fresh =
                    |case| Task { number: TASKS.fetch_add(1, Relaxed), position, case, calls: Vec::new() };
                let next = || self.event.is_none().then(|| cases.next().map(fresh))?;
                let Some(task) = self.ready.pop_front().or_else(next) else { break };
                self.trials.resize_with(position.max(task.position + 1), || None);
                self.advance(task)?;
                if self.trials.len().is_multiple_of(16) && self.limits.is_over() {
                    return Ok(());
                }
            }
            if self.waiting.is_empty() || !self.receive()? {
                return Ok(());
            }
        }
    }

    /// Runs the law as far as the replies so far allow.
    fn advance(&mut self, mut task: Task) -> Result<(), Error> {
        if self.event.as_ref().is_some_and(|(position, _)| *position < task.position) {
            return Ok(());
        }
        let trial = self.pairing.resume(&task.case, &mut task.calls)?;
        if !trial.is_pending() {
            self.conclude(task, trial);
            return Ok(());
        }
        if self.process.is_none() {
            self.process = self.program.take(self.limits.interrupted)?;
        }
        if let (Some(Process { child, .. }), Some(call)) = (&mut self.process, task.calls.last()) {
            child.send(&self.program.dialect.write(&call.request));
            self.unflushed += 1 + call.weight as usize / 256;
            if self.unflushed >= REQUESTS_PER_WRITE {
                child.flush();
                self.unflushed = 0;
            }
            self.waiting.push_back(task);
        }
        Ok(())
    }

    fn conclude(&mut self, task: Task, trial: Trial) {
        if self.event.as_ref().is_none_or(|(position, _)| task.position < *position) {
            let has_last =
                !matches!(task.calls.last(), Some(Call { reply: Reply::Awaited | Reply::Crash(_), .. }));
            let earlier =
                || self.process.as_ref().map_or(Vec::new(), |process| process.before(task.number, has_last));
            if let Some(event) = Event::of(&trial, task.case, task.calls, earlier) {
                self.event = Some((task.position, event));
            }
        }
        self.trials[task.position] = Some(trial);
    }

    /// Waits for the oldest request's reply. Returns false if the time is up.
    fn receive(&mut self) -> Result<bool, Error> {
        let (Some(process), Some(mut task)) = (&mut self.process, self.waiting.pop_front()) else {
            return Ok(false);
        };
        let (is_alone, is_first) = (self.waiting.is_empty(), process.is_new());
        let (line, waited) = match process.child.buffered_line() {
            Some(line) => (Ok(line), Duration::ZERO),
            None => {
                let start = Instant::now();
                if self.waiting.len() >= WORTH_A_NAP {
                    process.child.flush();
                    std::thread::sleep(NAP);
                }
                let patience = if is_first { self.limits.first_patience } else { self.limits.patience };
                (process.child.read_line(start + patience, &|| self.limits.is_over()), start.elapsed())
            }
        };
        let call = task.calls.last_mut().expect("a waiting task has a request");
        match line {
            Ok(line) => {
                call.reply = self.program.dialect.read(&call.request, &line);
                process.remember(task.number, call);
                let is_notable = waited > NOTABLE;
                let delay = if is_notable {
                    process.child.delay().max(delay::of_this_thread())
                } else {
                    Duration::ZERO
                };
                if is_first {
                    // It may have built a table, so its time says nothing of the call's size.
                    self.program.has_replied.store(true, Relaxed);
                } else if self.pairing.record_time(call, waited.saturating_sub(delay)) && !is_alone {
                    self.restart();
                }
                // What ran out of stack or memory was cut short, and may have left anything half done.
                if call.reply.is_exhaustion() && self.window > 0 {
                    self.restart();
                }
                self.ready.push_back(task);
            }
            Err(Silence::Cancelled) => {
                self.waiting.push_front(task);
                return Ok(false);
            }
            Err(Silence::Flood) => return Err(self.program.error(&Silence::flood(), &process.child)),
            Err(Silence::Ended(how)) if is_alone => {
                let (stderr, pages) = (process.child.stderr(), process.child.pages_touched());
                let is_exhaustion = self.window == 0 && self.ran_out(call, &how, pages, waited)?;
                call.reply = Reply::Crash(Box::new(Crash { how, stderr, is_exhaustion }));
                let trial = self.pairing.resume(&task.case, &mut task.calls)?;
                self.conclude(task, trial);
                self.process = None;
            }
            // Replies may have been lost with the process, so the requests go again, one at a time.
            Err(Silence::Ended(_)) => {
                self.waiting.push_front(task);
                self.window = 1;
                self.restart();
            }
            Err(Silence::Timeout) => {
                if self.window == 0 {
                    self.check_silence(call)?;
                }
                let trial = Trial::stalled(Some(call));
                self.conclude(task, trial);
                self.restart();
            }
        }
        Ok(true)
    }

    /// Whether a process that died without a word had run out of stack or memory.
    fn ran_out(&self, call: &Call, how: &str, pages: Option<u64>, took: Duration) -> Result<bool, Error> {
        // The system ends a process that fills the memory, which takes time.
        if how.contains("SIGKILL") {
            return Ok(took > Duration::from_millis(500));
        }
        if !how.contains("SIGSEGV") && !how.contains("SIGBUS") {
            return Ok(false);
        }
        // Given a far larger stack, a call that overflowed answers, or goes on, or fills that one too.
        let launch = self.program.launch.with_large_stack();
        let Some(Process { mut child, .. }) = self.program.start(&launch, self.limits.interrupted)? else {
            return Ok(true);
        };
        child.send(&self.program.dialect.write(&call.request));
        Ok(match child.read_line(Instant::now() + self.limits.first_patience, &|| self.limits.is_over()) {
            Err(Silence::Ended(_)) => child.has_filled_a_large_stack(pages),
            Ok(_) => self.process.as_ref().is_some_and(Process::is_new) || call.effort() > 13,
            Err(_) => true,
        })
    }

    /// After a timeout: an error, if a breach of the protocol explains it.
    fn check_silence(&mut self, call: &Call) -> Result<(), Error> {
        let Some(Process { child, .. }) = &mut self.process else { return Ok(()) };
        if let Some(why) = child.diagnose_silence() {
            return Err(self.program.error(&why, child));
        }
        if self.program.has_replied.load(Relaxed) || !child.speaks_at_the_end() {
            return Ok(());
        }
        // That reply may only have been late. One that was held back comes at once if stdin ends at once.
        let Some(mut second) = self.program.start(&self.program.launch, self.limits.interrupted)? else {
            return Ok(());
        };
        let child: &mut Child = &mut second.child;
        child.send(&self.program.dialect.write(&call.request));
        child.flush();
        if child.speaks_at_the_end() { Err(self.program.error(&Silence::unflushed(), child)) } else { Ok(()) }
    }

    /// Ends the process, and takes back the requests that it has not answered.
    fn restart(&mut self) {
        self.process = None;
        for mut task in self.waiting.drain(..).rev() {
            task.calls.pop();
            self.ready.push_front(task);
        }
    }

    fn finish(mut self, settling: Duration) -> Result<Batch, Error> {
        if let Some(mut process) = self.process.take().filter(|_| self.waiting.is_empty()) {
            let settling = if self.event.is_some() { settling } else { Duration::ZERO };
            match process.child.read_line(Instant::now() + settling, &|| false) {
                Ok(line) => {
                    let why = format!(
                        "answers twice, or prints more than its replies: no request was waiting for the extra line {}",
                        excerpt(&line)
                    );
                    return Err(self.program.error(&why, &process.child));
                }
                Err(Silence::Flood) => return Err(self.program.error(&Silence::flood(), &process.child)),
                Err(Silence::Ended(_)) => {}
                Err(_) if self.window == 0 && self.event.is_some() => {}
                Err(_) => self.program.give_back(process),
            }
        }
        let last = self.event.as_ref().map_or(usize::MAX, |(position, _)| *position);
        let trials = self.trials.iter().take(last.saturating_add(1)).flatten();
        Ok(Batch::new(trials, self.event.map(|(_, event)| event)))
    }
}
