//! Calls of doors, one after another in one request, and what came of them.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::Write;
use std::time::Duration;

use super::registry::{Door, Package};
use crate::hosts::{Outcome, Session, Thrown, Value, wire};
use crate::process::Silence;

const IMPORT_TIME: Duration = Duration::from_secs(90);

/// What an earlier call returned, or an item of that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Handle {
    pub(super) call: usize,
    pub(super) item: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Argument {
    Plain(Value),
    Earlier(Handle),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Call {
    pub(super) door: usize,
    pub(super) arguments: Vec<Argument>,
    is_shared: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Calls(pub(super) Vec<Call>);

impl Calls {
    pub(super) fn push(&mut self, door: usize, arguments: Vec<Argument>) -> Handle {
        self.0.push(Call { door, arguments, is_shared: false });
        Handle { call: self.0.len() - 1, item: None }
    }

    /// As `push`, unless the very same call has been shared. What was pushed may since have been changed in place.
    pub(super) fn share(&mut self, door: usize, arguments: Vec<Argument>) -> Handle {
        let wanted = Call { door, arguments, is_shared: true };
        let call = self.0.iter().position(|call| *call == wanted).unwrap_or_else(|| {
            self.0.push(wanted);
            self.0.len() - 1
        });
        Handle { call, item: None }
    }
}

/// Why some calls have no value.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Stop {
    Threw(Thrown),
    Hung,
    Crashed(String),
}

#[derive(Debug, Default)]
pub(super) struct Answers {
    pub(super) values: Vec<Value>,
    pub(super) stop: Option<Stop>,
}

impl Answers {
    pub(super) fn at(&self, handle: Handle) -> Option<&Value> {
        let whole = self.values.get(handle.call)?;
        handle.item.map_or(Some(whole), |index| items(whole).get(index).copied())
    }
}

pub(super) fn items(whole: &Value) -> Vec<&Value> {
    match whole {
        Value::List(items) | Value::Tuple(items) => items.iter().collect(),
        Value::Map(fields) => fields.iter().map(|(_, value)| value).collect(),
        _ => Vec::new(),
    }
}

/// A package and one process of it.
pub(super) struct Caller<'p> {
    pub(super) package: &'p Package,
    /// It starts at the first call.
    session: RefCell<Option<Session>>,
    /// The doors whose imports this process has made.
    opened: RefCell<HashSet<usize>>,
}

impl<'p> Caller<'p> {
    pub(super) fn new(package: &'p Package) -> Self {
        Self { package, session: RefCell::default(), opened: RefCell::default() }
    }

    /// An error if the host does not start.
    pub(super) fn started(package: &'p Package) -> Result<Self, String> {
        Ok(Self { session: Some(Session::start(&package.host)?).into(), ..Self::new(package) })
    }

    fn exchange(&self, line: &str, timeout: Duration) -> Result<String, Silence> {
        let started = || Session::start(&self.package.host).map_err(Silence::Ended);
        let mut session = self.session.take().map_or_else(started, Ok)?;
        let reply = session.exchange(line, timeout);
        self.session.replace(Some(session));
        reply
    }

    pub(super) fn doors(&self) -> impl Iterator<Item = (usize, &'p Door)> + Clone + use<'p> {
        self.package.doors.iter().enumerate()
    }

    pub(super) fn door(&self, index: usize) -> &'p Door {
        &self.package.doors[index]
    }

    /// Forgets whatever earlier calls left in the process.
    pub(super) fn restart(&self) {
        self.session.borrow_mut().iter_mut().for_each(Session::end);
        self.opened.take();
    }

    /// Has a door make its imports, so that their time is not taken for a hang. Its argument names no value, so it is not called.
    fn open(&self, index: usize) {
        let door = self.door(index);
        if self.package.is_interpreted && door.receiver().is_none() && self.opened.borrow_mut().insert(index)
        {
            let _ = self.exchange(&format!("chain {} @0.0", door.key), IMPORT_TIME);
        }
    }

    pub(super) fn run(&self, calls: &Calls, timeout: Duration) -> Answers {
        let mut line = String::from("chain");
        for (place, call) in calls.0.iter().enumerate() {
            self.open(call.door);
            line += if place == 0 { " " } else { " ; " };
            line += &self.door(call.door).key;
            for argument in &call.arguments {
                match argument {
                    Argument::Plain(value) => wire::write(&mut line, value),
                    Argument::Earlier(Handle { call, item: None }) => _ = write!(line, " @{call}"),
                    Argument::Earlier(Handle { call, item: Some(item) }) => {
                        _ = write!(line, " @{call}.{item}")
                    }
                }
            }
        }
        let mut answers = Answers::default();
        match self.exchange(&line, timeout) {
            Ok(reply) => {
                for outcome in reply.split(" ; ").map(wire::outcome) {
                    match outcome {
                        Some(Outcome::Returned { value, .. }) => answers.values.push(value),
                        Some(Outcome::Threw(thrown)) => answers.stop = Some(Stop::Threw(thrown)),
                        None => answers.values.push(Value::Other(String::new())),
                    }
                }
            }
            Err(Silence::Timeout) => answers.stop = Some(Stop::Hung),
            Err(Silence::Ended(how)) => answers.stop = Some(Stop::Crashed(how)),
            Err(_) => answers.stop = Some(Stop::Crashed("out of memory: its reply was too long".into())),
        }
        if matches!(answers.stop, Some(Stop::Hung | Stop::Crashed(_))) {
            self.opened.take();
        }
        answers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_operand_is_never_taken_for_a_shared_value() {
        let mut calls = Calls::default();
        let operand = calls.push(0, Vec::new());
        let shared = calls.share(0, Vec::new());
        assert_ne!(shared, operand);
        assert_eq!(calls.share(0, Vec::new()), shared);
    }
}
