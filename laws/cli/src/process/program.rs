//! A command, how it is spoken to, and its idle processes.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use porism_laws::__private::{Call, Reply, Request};
use porism_laws::Error;

use super::child::Child;
use super::launch::{Launch, Silence};

/// A virtual machine, or a large import, may need longer to start than any call needs.
const LEAST_START_TIME: Duration = Duration::from_secs(10);

/// Beyond this many, the process that has been idle longest is ended.
const MOST_IDLE: usize = 64;

/// A process's history is kept up to this many calls, and bits in them.
const HISTORY: (usize, u64) = (4096, 1 << 24);

/// How requests and replies are written, each as one line.
pub(crate) trait Dialect: Send + Sync {
    /// Readies a new process. An error goes on from the subject's name: `failed to start`.
    fn greet(&self, greeting: &mut Greeting<'_>) -> Result<(), String>;

    fn write(&self, request: &Request) -> String;

    fn read(&self, request: &Request, line: &str) -> Reply;
}

/// The first exchanges with a new process.
pub(crate) struct Greeting<'a> {
    child: &'a mut Child,
    time: Duration,
    interrupted: &'a AtomicBool,
}

impl Greeting<'_> {
    pub(crate) fn ask(&mut self, line: &str) -> Result<String, String> {
        self.child.send(line);
        self.listen()
    }

    pub(crate) fn listen(&mut self) -> Result<String, String> {
        let line = self.child.read_line(Instant::now() + self.time, &|| self.interrupted.load(Relaxed));
        line.map_err(|silence| match silence {
            Silence::Cancelled => "was interrupted".into(),
            Silence::Ended(how) => format!("failed to start: {how}"),
            Silence::Flood => Silence::flood(),
            Silence::Timeout => match self.child.diagnose_silence() {
                Some(why) => why,
                None if self.child.speaks_at_the_end() => Silence::unflushed(),
                None => format!(
                    "hangs: it gave no greeting in {:.0?}. Is each reply a line, and flushed?",
                    self.time
                ),
            },
        })
    }
}

/// One running copy of a program.
pub(super) struct Process {
    pub(super) child: Child,
    /// The last calls that it answered, each with a number for its case.
    history: VecDeque<(u64, Call)>,
    bits: u64,
}

impl Process {
    pub(super) fn is_new(&self) -> bool {
        self.history.is_empty()
    }

    pub(super) fn remember(&mut self, case: u64, call: &Call) {
        self.bits += call.weight;
        self.history.push_back((case, call.clone()));
        while self.history.len() > HISTORY.0 || self.bits > HISTORY.1 {
            self.bits -= self.history.pop_front().map_or(0, |(_, call)| call.weight);
        }
    }

    /// The calls of other cases, up to this one's last.
    pub(super) fn before(&self, case: u64, has_last: bool) -> Vec<Call> {
        let end = self.history.iter().rposition(|(other, _)| has_last && *other == case);
        let earlier = self.history.iter().take(end.unwrap_or(usize::MAX));
        earlier.filter(|(other, _)| *other != case).map(|(_, call)| call.clone()).collect()
    }
}

/// Each with the number of its program, the longest idle first.
static IDLE: Mutex<VecDeque<(u64, Process)>> = Mutex::new(VecDeque::new());

fn idle() -> MutexGuard<'static, VecDeque<(u64, Process)>> {
    IDLE.lock().expect("no panic passes this lock")
}

/// Its processes serve no other program, so what one subject leaves in them cannot trouble another.
pub(crate) struct Program {
    number: u64,
    pub(super) name: String,
    pub(super) launch: Launch,
    pub(super) dialect: Arc<dyn Dialect>,
    start_time: Duration,
    /// Whether any of its processes has replied to a request, and so is known to flush.
    pub(super) has_replied: AtomicBool,
}

impl Program {
    /// Starts nothing yet. `timeout` is that of one call.
    pub(crate) fn new(name: &str, launch: Launch, dialect: Arc<dyn Dialect>, timeout: Duration) -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let (number, start_time) = (COUNT.fetch_add(1, Relaxed), timeout.max(LEAST_START_TIME));
        Self { number, name: name.into(), launch, dialect, start_time, has_replied: false.into() }
    }

    /// A new process; `None` if interrupted meanwhile.
    pub(super) fn start(&self, launch: &Launch, interrupted: &AtomicBool) -> Result<Option<Process>, Error> {
        let mut child = Child::spawn(launch)?;
        match self.dialect.greet(&mut Greeting { child: &mut child, time: self.start_time, interrupted }) {
            _ if interrupted.load(Relaxed) => Ok(None),
            Ok(()) => {
                child.watch_for_sanitizers();
                Ok(Some(Process { child, history: VecDeque::new(), bits: 0 }))
            }
            Err(why) => Err(self.error(&why, &child)),
        }
    }

    /// An idle process, or else a new one.
    pub(super) fn take(&self, interrupted: &AtomicBool) -> Result<Option<Process>, Error> {
        let mut all = idle();
        let found =
            all.iter().rposition(|(number, _)| *number == self.number).and_then(|place| all.remove(place));
        drop(all);
        found.map_or_else(|| self.start(&self.launch, interrupted), |(_, process)| Ok(Some(process)))
    }

    /// Keeps a process that owes no reply.
    pub(super) fn give_back(&self, process: Process) {
        let mut all = idle();
        all.push_back((self.number, process));
        if all.len() > MOST_IDLE {
            all.pop_front();
        }
    }

    /// A breach of the protocol, which ends the audit.
    pub(super) fn error(&self, why: &str, child: &Child) -> Error {
        Error::breach(format!("{} {why}\n{}", self.name, child.stderr()).trim_end())
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        idle().retain(|(number, _)| *number != self.number);
    }
}
