//! One running process, spoken to without ever blocking on it.

use std::io::{ErrorKind, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{self, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use porism_laws::Error;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

use super::delay;
use super::launch::{LARGE_STACK_KIB, LONGEST_LINE, Launch, Silence};

const KEPT_STDERR: usize = 4096;
const CHUNK: usize = 1 << 16;

/// How often a wait looks up, to see whether it is still wanted.
const GLANCE: Duration = Duration::from_millis(20);

/// How sanitizers begin a report, after which the process may go on.
const SANITIZER_SIGNS: [&str; 2] = [": runtime error: ", "Sanitizer: "];

pub(crate) struct Child {
    process: process::Child,
    /// Leads the process group, and kills it when its stdin closes: that is, when we end, however we end.
    keeper: process::Child,
    stdin: Option<ChildStdin>,
    stdout: Option<ChildStdout>,
    stderr: Option<ChildStderr>,
    unsent: Vec<u8>,
    unread: Vec<u8>,
    /// Where the next line starts in `unread`, and how far it is known to go on.
    line_start: usize,
    searched: usize,
    stderr_tail: Vec<u8>,
    scratch: Box<[u8]>,
    /// How much of its waiting for a processor has been told.
    delay: Duration,
    is_watched: bool,
    has_sanitizer_report: bool,
    /// How many pages of memory it had touched when it ended, where the system tells.
    pages: Option<u64>,
}

impl Child {
    pub(crate) fn spawn(Launch { command, environment, folder }: &Launch) -> Result<Self, Error> {
        let cannot_run = |name: &str, error: std::io::Error| match error.kind() {
            ErrorKind::NotFound => Error::new(format!(
                "cannot run `{name}`: it was not found. Is it installed, and on the PATH?"
            )),
            _ => Error::new(format!("cannot run `{name}`: {error}")),
        };
        let mut keeper = Command::new("/bin/sh");
        keeper
            .args(["-c", "read line; kill -9 0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let mut keeper = keeper.process_group(0).spawn().map_err(|error| cannot_run("/bin/sh", error))?;
        let mut process = Command::new(&command[0]);
        process.args(&command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        process.envs(environment.iter().cloned());
        if let Some(folder) = folder {
            process.current_dir(folder);
        }
        let mut process = process.process_group(keeper.id() as i32).spawn().map_err(|error| {
            let _ = keeper.wait();
            cannot_run(&command[0].to_string_lossy(), error)
        })?;
        let (stdin, stdout, stderr) = (process.stdin.take(), process.stdout.take(), process.stderr.take());
        for pipe in [
            stdin.as_ref().map(AsFd::as_fd),
            stdout.as_ref().map(AsFd::as_fd),
            stderr.as_ref().map(AsFd::as_fd),
        ] {
            pipe.map(|pipe| rustix::io::ioctl_fionbio(pipe, true));
        }
        let (unsent, unread, stderr_tail, scratch) =
            (Vec::new(), Vec::new(), Vec::new(), vec![0; CHUNK].into());
        Ok(Self {
            process,
            keeper,
            stdin,
            stdout,
            stderr,
            unsent,
            unread,
            line_start: 0,
            searched: 0,
            stderr_tail,
            scratch,
            delay: Duration::ZERO,
            is_watched: false,
            has_sanitizer_report: false,
            pages: None,
        })
    }

    /// Queues a line. It goes out with [`flush`](Self::flush), or while a reply is awaited.
    pub(crate) fn send(&mut self, line: &str) {
        self.unsent.extend_from_slice(line.as_bytes());
        self.unsent.push(b'\n');
    }

    /// Writes what the pipe will take now.
    pub(crate) fn flush(&mut self) {
        let Some(stdin) = self.stdin.as_mut().filter(|_| !self.unsent.is_empty()) else { return };
        match stdin.write(&self.unsent) {
            Ok(written) => _ = self.unsent.drain(..written),
            Err(error) if is_transient(&error) => {}
            Err(_) => self.stdin = None,
        }
    }

    /// The next line, if it has been read already.
    pub(crate) fn buffered_line(&mut self) -> Option<String> {
        let Some(offset) = self.unread[self.searched..].iter().position(|&byte| byte == b'\n') else {
            self.searched = self.unread.len();
            return None;
        };
        let line = String::from_utf8_lossy(&self.unread[self.line_start..self.searched + offset]).into();
        self.line_start = self.searched + offset + 1;
        self.searched = self.line_start;
        Some(line)
    }

    /// How long it has waited for a processor since this was last asked.
    pub(super) fn delay(&mut self) -> Duration {
        let now = delay::so_far(self.process.id());
        now.saturating_sub(std::mem::replace(&mut self.delay, now))
    }

    /// What it spends waiting for a processor is added to its time, once.
    pub(crate) fn read_line(
        &mut self,
        deadline: Instant,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<String, Silence> {
        let glance = Instant::now() + GLANCE;
        match self.read_line_by(deadline.min(glance), is_cancelled) {
            Err(Silence::Timeout) if deadline > glance => {}
            soon => return soon,
        }
        let before = delay::so_far(self.process.id());
        self.read_line_by(deadline, is_cancelled).or_else(|silence| match silence {
            Silence::Timeout => self.read_line_by(
                deadline + delay::so_far(self.process.id()).saturating_sub(before),
                is_cancelled,
            ),
            other => Err(other),
        })
    }

    fn read_line_by(
        &mut self,
        deadline: Instant,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<String, Silence> {
        let mut has_waited = false;
        loop {
            self.flush();
            // A process that has ended is looked at first, so that its last words are still read.
            let has_ended = has_waited && self.has_ended();
            let is_dry = !self.receive();
            // A report is written before the reply to its call, so it is seen no later.
            while !is_dry && self.is_watched && self.receive_stderr() && Instant::now() < deadline {}
            if self.has_sanitizer_report {
                return Err(Silence::Ended(self.sanitizer_report()));
            }
            if let Some(line) = self.buffered_line() {
                return Ok(line);
            }
            match deadline.checked_duration_since(Instant::now()) {
                _ if self.unread.len() > LONGEST_LINE => return Err(Silence::Flood),
                _ if self.stdout.is_none() || has_ended && is_dry => {
                    return Err(Silence::Ended(self.ending()));
                }
                _ if is_cancelled() => return Err(Silence::Cancelled),
                None => return Err(Silence::Timeout),
                Some(left) if is_dry => has_waited = !self.wait(left.min(GLANCE)),
                Some(_) => {}
            }
        }
    }

    /// Reads what is there. Returns whether stdout had anything.
    fn receive(&mut self) -> bool {
        self.unread.drain(..self.line_start);
        (self.searched, self.line_start) = (self.searched - self.line_start, 0);
        read_into(&mut self.stdout, &mut self.scratch, &mut self.unread)
    }

    fn receive_stderr(&mut self) -> bool {
        let has_read = read_into(&mut self.stderr, &mut self.scratch, &mut self.stderr_tail);
        if has_read && self.is_watched {
            let text = String::from_utf8_lossy(&self.stderr_tail);
            self.has_sanitizer_report |= SANITIZER_SIGNS.iter().any(|sign| text.contains(sign));
        }
        self.stderr_tail.drain(..self.stderr_tail.len().saturating_sub(KEPT_STDERR));
        has_read
    }

    /// Returns whether stdout became ready.
    fn wait(&mut self, time: Duration) -> bool {
        let pipes = [
            self.stdout.as_ref().map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            self.stderr.as_ref().map(|pipe| PollFd::new(pipe, PollFlags::IN)),
            self.stdin
                .as_ref()
                .filter(|_| !self.unsent.is_empty())
                .map(|pipe| PollFd::new(pipe, PollFlags::OUT)),
        ];
        let mut pipes: Vec<_> = pipes.into_iter().flatten().collect();
        let _ = poll(&mut pipes, Timespec::try_from(time).ok().as_ref());
        let is_ready = |index: usize| pipes.get(index).is_some_and(|pipe| !pipe.revents().is_empty());
        let (has_output, has_stderr) = (is_ready(0), is_ready(1));
        if has_stderr {
            self.receive_stderr();
        }
        has_output
    }

    /// From now on, a sanitizer's report on stderr counts as the end of the process.
    pub(super) fn watch_for_sanitizers(&mut self) {
        self.receive_stderr();
        self.stderr_tail.clear();
        self.is_watched = true;
    }

    fn sanitizer_report(&mut self) -> String {
        // The rest of the report may be on its way.
        let deadline = Instant::now() + Duration::from_millis(10);
        while Instant::now() < deadline && self.stderr_tail.len() < KEPT_STDERR / 2 {
            std::thread::sleep(Duration::from_millis(1));
            self.receive_stderr();
        }
        "a sanitizer reported a fault".into()
    }

    /// It leaves the process unreaped, so that its figures can still be read.
    fn has_ended(&mut self) -> bool {
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        let has_ended = !matches!(waitid(WaitId::Pid(Pid::from_child(&self.process)), options), Ok(None));
        if has_ended && self.pages.is_none() {
            // The minor faults of the process, and of the children that it has waited for.
            let figures =
                std::fs::read_to_string(format!("/proc/{}/stat", self.process.id())).unwrap_or_default();
            let figure = |place| figures.rsplit_once(") ")?.1.split(' ').nth(place)?.parse::<u64>().ok();
            self.pages = figure(7).zip(figure(8)).map(|(own, others)| own + others);
        }
        has_ended
    }

    pub(super) fn pages_touched(&self) -> Option<u64> {
        self.pages
    }

    /// Whether it touched far more memory than a run with the usual stack did. If that cannot be told, it may have.
    pub(super) fn has_filled_a_large_stack(&self, usual: Option<u64>) -> bool {
        let quarter = LARGE_STACK_KIB * 1024 / rustix::param::page_size() as u64 / 4;
        self.pages.zip(usual).is_none_or(|(pages, usual)| pages > usual + quarter)
    }

    fn ending(&mut self) -> String {
        let deadline = Instant::now() + Duration::from_secs(1);
        let status = loop {
            let status = self.has_ended().then(|| self.process.try_wait().ok().flatten()).flatten();
            let has_stderr = self.receive_stderr();
            if status.is_some() && !has_stderr || Instant::now() > deadline {
                break status;
            }
            std::thread::sleep(Duration::from_millis(1));
        };
        status.map_or("it closed its output".into(), describe)
    }

    /// After a timeout: the breach of the protocol that explains it, if the subject is not simply at work.
    pub(crate) fn diagnose_silence(&mut self) -> Option<String> {
        let waiting = self.stdin.as_ref().and_then(|stdin| rustix::io::ioctl_fionread(stdin).ok());
        if waiting.is_none_or(|bytes| bytes > 0) {
            return Some("stopped reading: it hangs with a request still waiting on its stdin".into());
        }
        (!self.unread.is_empty()).then(|| "did not end its reply with a newline".into())
    }

    /// Closes its stdin, and tells whether a line then comes soon.
    pub(super) fn speaks_at_the_end(&mut self) -> bool {
        self.stdin = None;
        self.read_line(Instant::now() + Duration::from_millis(300), &|| false).is_ok()
    }

    /// The last lines that the subject wrote to stderr.
    pub(crate) fn stderr(&self) -> String {
        let text = String::from_utf8_lossy(&self.stderr_tail);
        let lines: Vec<_> = text.lines().collect();
        lines[lines.len().saturating_sub(30)..].join("\n")
    }
}

fn is_transient(error: &std::io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

/// One read. A pipe that has ended is taken away.
fn read_into(pipe: &mut Option<impl Read>, scratch: &mut [u8], bytes: &mut Vec<u8>) -> bool {
    match pipe.as_mut().map(|pipe| pipe.read(scratch)) {
        Some(Ok(length @ 1..)) => {
            bytes.extend_from_slice(&scratch[..length]);
            return true;
        }
        Some(Err(error)) if is_transient(&error) => {}
        _ => *pipe = None,
    }
    false
}

fn describe(status: ExitStatus) -> String {
    let names = [
        (Signal::SEGV, "SIGSEGV"),
        (Signal::KILL, "SIGKILL"),
        (Signal::ABORT, "SIGABRT"),
        (Signal::FPE, "SIGFPE"),
        (Signal::BUS, "SIGBUS"),
        (Signal::ILL, "SIGILL"),
        (Signal::TRAP, "SIGTRAP"),
    ];
    match (status.code(), status.signal()) {
        (Some(code), _) => format!("it exited with status {code}"),
        (_, signal) => match names.iter().find(|(known, _)| Some(known.as_raw()) == signal) {
            Some((_, name)) => format!("it was killed by {name}"),
            None => format!("it was killed by signal {}", signal.unwrap_or(0)),
        },
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = kill_process_group(Pid::from_child(&self.keeper), Signal::KILL);
        let _ = self.process.kill();
        let _ = (self.process.wait(), self.keeper.wait());
    }
}
