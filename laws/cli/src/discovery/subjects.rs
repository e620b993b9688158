//! Makes a subject of each function that was found, and speaks to its processes.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use porism_laws::__private::{Call, Kind, Offer, Op, Place, Range, Reply, Request};
use porism_laws::Subject;

use super::reading::{Preparation, Reading};
use super::slot::Slot;
use super::trial::Callee;
use crate::hosts::{Function, Host, Outcome, Session, Value, wire};
use crate::process::{Dialect, Greeting, Program};

/// An easy call that takes longer has hung.
const EASY_TIME: Duration = Duration::from_secs(1);

/// A function whose name says nothing is tried as many operations, and for no longer than this in all.
const WARY_TIME: Duration = Duration::from_secs(5);

/// A host under probing. Its process is started when it is first needed.
pub(super) struct Probed<'a> {
    host: &'a Host,
    session: Option<Session>,
    /// What the first call of a function is allowed, since it may have to import, compile or sieve.
    first_time: Duration,
    /// On each function so far.
    spent: HashMap<String, Duration>,
}

impl<'a> Probed<'a> {
    pub(super) fn new(host: &'a Host, timeout: Duration) -> Self {
        Self { host, session: None, first_time: timeout.max(5 * EASY_TIME), spent: HashMap::new() }
    }
}

impl Callee for Probed<'_> {
    fn call(&mut self, key: &str, arguments: &[Value], is_wary: bool) -> Option<Outcome> {
        let is_first = !self.spent.contains_key(key);
        let spent = self.spent.entry(key.into()).or_default();
        if is_wary && *spent > WARY_TIME {
            return None;
        }
        self.session = self.session.take().or_else(|| Session::start(self.host).ok());
        let line = if is_wary { wire::try_call(key, arguments) } else { wire::call(key, arguments) };
        let time = if is_first { self.first_time / (1 + u32::from(is_wary)) } else { EASY_TIME };
        let start = Instant::now();
        let outcome = self.session.as_mut()?.ask(&line, time);
        *spent += start.elapsed();
        outcome
    }

    fn reset(&mut self) {
        if !self.spent.is_empty() {
            (self.session, self.spent) = (None, HashMap::new());
        }
    }
}

/// A function and its helpers, each of another operation.
struct Functions {
    /// Its folder must outlive the processes.
    _host: Arc<Host>,
    readings: Vec<(String, Arc<Reading>)>,
}

impl Functions {
    fn of(&self, op: Op) -> &(String, Arc<Reading>) {
        self.readings.iter().find(|(_, reading)| reading.op == op).expect("only what is on offer is asked")
    }
}

impl Dialect for Functions {
    fn greet(&self, greeting: &mut Greeting<'_>) -> Result<(), String> {
        wire::greeting(&greeting.listen()?).map_err(|why| format!("does not load: {why}"))?;
        let preparation = self.readings[0].1.preparation.iter();
        preparation
            .map(|Preparation { key, arguments, .. }| wire::call(key, arguments))
            .try_for_each(|line| greeting.ask(&line).map(drop))
    }

    fn write(&self, request: &Request) -> String {
        let (key, reading) = self.of(request.op);
        wire::call(key, &reading.arguments(request).expect("the precondition admits only what can be passed"))
    }

    fn read(&self, request: &Request, line: &str) -> Reply {
        wire::outcome(line).map_or_else(
            || Reply::Text(line.into()),
            |outcome| self.of(request.op).1.reply(request, &outcome),
        )
    }
}

/// Where a function is defined, as the user would name its file.
pub(super) fn place(function: &Function, audited: &Path) -> Option<Place> {
    let here = std::env::current_dir().unwrap_or_default();
    let file = if function.is_own { audited } else { function.file.as_deref()? };
    let file = if function.is_own { file } else { file.strip_prefix(here).unwrap_or(file) };
    Some(Place { file: file.display().to_string(), line: Some(function.line).filter(|&line| line > 0) })
}

fn offer(function: &Function, reading: &Arc<Reading>, path: &Path) -> Offer {
    let mut offer = Offer::new(reading.op);
    (offer.function, offer.place) = (function.name.clone(), place(function, path));
    // The engine draws from one range, and so it is the answers' only where they have one of their own.
    let operands = reading
        .op
        .numeric_parameters()
        .zip(&reading.ranges)
        .filter(|(parameter, _)| parameter.kind != Kind::Count);
    let hull = operands.map(|(_, range)| range.clone()).reduce(|a, b| a.hull(&b));
    offer.range =
        if reading.has_integer_answers() { reading.answers.clone() } else { hull.unwrap_or(Range::ALL) };
    offer.counts_from_one = reading.takes.iter().any(|(slot, _)| *slot == Slot::Shifted(1));
    offer.constants = reading.constants.clone();
    let ranges = reading.ranges.iter().cloned().enumerate();
    offer.argument_ranges = ranges.filter(|(_, range)| *range != offer.range).collect();
    let (admitting, spelling, name) = (reading.clone(), reading.clone(), function.name.clone());
    offer.precondition = Some(Arc::new(move |request| admitting.admits(request)));
    offer.spelling =
        Some(Arc::new(move |call: &Call| spelling.spell(&name, &call.request) + &spelling.ending(call)));
    offer
}

/// The subject for one of the functions found. The others help in the laws that need two operations.
pub(super) fn subject(
    (function, reading): &(&Function, Arc<Reading>),
    found: &[(&Function, Arc<Reading>)],
    host: &Arc<Host>,
    path: &Path,
    timeout: Duration,
) -> Subject {
    let (mut offers, mut readings) =
        (vec![offer(function, reading, path)], vec![(function.key.clone(), reading.clone())]);
    for (helper, other) in found {
        let is_alike = other.is_over_numbers() == reading.is_over_numbers()
            && other.preparation.is_none()
            && other.modulo.is_none();
        if is_alike && offers.iter().all(|offer| offer.op != other.op) {
            let mut offer = offer(helper, other, path);
            offer.is_helper = true;
            offers.push(offer);
            readings.push((helper.key.clone(), other.clone()));
        }
    }
    let dialect = Arc::new(Functions { _host: host.clone(), readings });
    Program::new(&path.display().to_string(), host.launch(), dialect, timeout).into_subject(offers)
}
