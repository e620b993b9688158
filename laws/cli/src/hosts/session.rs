//! Questions to a host, one at a time.

use std::time::{Duration, Instant};

use super::language::Host;
use super::value::Outcome;
use super::wire;
use crate::process::{Child, Launch, Silence};

/// A large import on a busy machine takes long, and a host stops a statement that never ends by itself.
const START_TIME: Duration = Duration::from_secs(90);

/// A process of a host. One that hangs or dies is replaced at the next question.
pub(crate) struct Session {
    launch: Launch,
    child: Option<Child>,
}

impl Session {
    pub(crate) fn start(host: &Host) -> Result<Self, String> {
        let mut session = Self { launch: host.launch(), child: None };
        session.child = Some(session.spawn()?);
        Ok(session)
    }

    fn spawn(&self) -> Result<Child, String> {
        let mut child = Child::spawn(&self.launch).map_err(|error| error.to_string())?;
        match child.read_line(Instant::now() + START_TIME, &|| false) {
            Ok(line) => wire::greeting(&line).map(|()| child),
            Err(Silence::Ended(how)) => Err(format!("{how}\n{}", child.stderr()).trim_end().into()),
            Err(_) => Err(format!("it was still loading after {START_TIME:?}")),
        }
    }

    /// Ends the process, so that the next question goes to a new one.
    pub(crate) fn end(&mut self) {
        self.child = None;
    }

    /// How a call ended, unless it hung or the process died. The time does not count that of starting.
    pub(crate) fn ask(&mut self, line: &str, timeout: Duration) -> Option<Outcome> {
        wire::outcome(&self.exchange(line, timeout).ok()?)
    }

    /// The reply to any line.
    pub(crate) fn exchange(&mut self, line: &str, timeout: Duration) -> Result<String, Silence> {
        let mut child = self.child.take().map_or_else(|| self.spawn(), Ok).map_err(Silence::Ended)?;
        child.send(line);
        let reply =
            child.read_line(Instant::now() + timeout, &|| false).map_err(|silence| match silence {
                Silence::Ended(how) => Silence::Ended(format!("{how}\n{}", child.stderr()).trim_end().into()),
                other => other,
            })?;
        self.child = Some(child);
        Ok(reply)
    }
}
