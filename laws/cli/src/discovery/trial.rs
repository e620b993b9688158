//! Tries a reading of a function on a few requests.

use std::collections::HashMap;

use porism_laws::__private::{Reply, Request};
use porism_laws::Int;

use super::probes;
use super::reading::{Preparation, Reading};
use crate::hosts::{Outcome, Value, wire};

/// Loaded code.
pub(super) trait Callee {
    /// `None` if the call hung or ended the process. A wary call is denied all that it could harm.
    fn call(&mut self, key: &str, arguments: &[Value], is_wary: bool) -> Option<Outcome>;

    /// Undoes all that earlier calls did.
    fn reset(&mut self);
}

/// One function under trial. No call is made twice, and none after a few have hung.
pub(super) struct Bench<'a> {
    callee: &'a mut dyn Callee,
    key: &'a str,
    is_wary: bool,
    outcomes: HashMap<String, Option<Outcome>>,
    /// The kinds of arguments on which it hung. A `BigInt` may hang what a `Number` does not.
    hangs: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Mark {
    Right,
    /// Wrong, in a way that still speaks for the reading.
    Near,
    Wrong,
    /// What it returned, which is not of the shape being read.
    Misshapen(String),
    Threw,
    Silent,
}

#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub(super) request: Request,
    pub(super) outcome: Option<Outcome>,
    pub(super) reply: Reply,
    pub(super) mark: Mark,
}

#[derive(Clone, Debug)]
pub(super) struct Trial {
    pub(super) reading: Reading,
    pub(super) attempts: Vec<Attempt>,
}

impl<'a> Bench<'a> {
    pub(super) fn new(callee: &'a mut dyn Callee, key: &'a str, is_wary: bool) -> Self {
        Self { callee, key, is_wary, outcomes: HashMap::new(), hangs: Vec::new() }
    }

    /// Calls a function that fills a table, after which all must be asked again.
    pub(super) fn prepare(&mut self, preparation: &Preparation) -> bool {
        self.reset();
        matches!(
            self.callee.call(&preparation.key, &preparation.arguments, true),
            Some(Outcome::Returned { .. })
        )
    }

    pub(super) fn reset(&mut self) {
        self.callee.reset();
        self.outcomes.clear();
    }

    pub(super) fn has_given_integers(&self) -> bool {
        self.outcomes.values().any(|outcome| {
            matches!(outcome, Some(Outcome::Returned { value: Value::Int(..) | Value::Bool(_), .. }))
        })
    }

    fn outcome(&mut self, arguments: &[Value]) -> Option<Outcome> {
        let line = wire::call(self.key, arguments);
        let kind: String =
            line.chars().skip(self.key.len() + 5).filter(|mark| "n[({s".contains(*mark)).take(2).collect();
        let most = if self.is_wary { 1 } else { 2 };
        let is_given_up =
            self.hangs.len() >= 2 * most || self.hangs.iter().filter(|hung| **hung == kind).count() >= most;
        if !self.outcomes.contains_key(&line) && !is_given_up {
            let outcome = self.callee.call(self.key, arguments, self.is_wary);
            self.hangs.extend(outcome.is_none().then_some(kind));
            self.outcomes.insert(line.clone(), outcome);
        }
        self.outcomes.get(&line).cloned().flatten()
    }

    /// `None` if the request says nothing of the reading.
    pub(super) fn attempt(&mut self, reading: &Reading, request: &Request) -> Option<Attempt> {
        let outcome = self.outcome(&reading.arguments(request).filter(|_| reading.admits(request))?);
        let (mark, reply) = match outcome
            .as_ref()
            .map(|outcome| (outcome, reading.try_reply(request, outcome)))
        {
            None => (Mark::Silent, Reply::Awaited),
            Some((_, Ok(Reply::Skip))) => return None,
            Some((outcome, Err(what))) => (Mark::Misshapen(what), reading.reply(request, outcome)),
            Some((_, Ok(reply))) if reading.op.judge(request, &reply) == Some(true) => (Mark::Right, reply),
            Some((Outcome::Threw(_), Ok(reply))) => (Mark::Threw, reply),
            Some((_, Ok(reply))) => (if is_near(request, &reply) { Mark::Near } else { Mark::Wrong }, reply),
        };
        Some(Attempt { request: request.clone(), outcome, reply, mark })
    }

    /// It gives up once the misses outnumber the hits by `patience`.
    pub(super) fn try_out(&mut self, reading: &Reading, requests: &[Request], patience: usize) -> Trial {
        let mut attempts: Vec<Attempt> = Vec::new();
        for request in requests {
            attempts.extend(self.attempt(reading, request));
            let hits =
                attempts.iter().filter(|attempt| matches!(attempt.mark, Mark::Right | Mark::Near)).count();
            if attempts.len() - hits >= hits + patience {
                break;
            }
        }
        Trial { reading: reading.clone(), attempts }
    }

    /// Whether it misses any of these requests.
    pub(super) fn fails(&mut self, reading: &Reading, requests: &[Request]) -> bool {
        requests
            .iter()
            .any(|request| self.attempt(reading, request).is_some_and(|attempt| attempt.mark != Mark::Right))
    }
}

/// A right gcd with wrong coefficients, or a right residue that is not reduced.
fn is_near(request: &Request, reply: &Reply) -> bool {
    let (Reply::Values(given), Some(Reply::Values(exact))) = (reply, request.op.exact(request)) else {
        return false;
    };
    match (&given[..], probes::moduli(request).collect::<Vec<&Int>>().as_slice()) {
        ([g, _, _], _) if request.op.name == "egcd" => *g == exact[0],
        ([x], [m]) => m.divides(&(x - &exact[0])),
        _ => false,
    }
}

impl Trial {
    /// The share that it got right. An overflow shows that the arguments were too large, and not what was meant.
    pub(super) fn score(&self) -> f64 {
        let has_overflowed = |attempt: &&Attempt| matches!(&attempt.outcome, Some(Outcome::Threw(thrown)) if thrown.kind == "overflow");
        let telling = self.attempts.len()
            - self.attempts.iter().filter(has_overflowed).count().min(self.attempts.len() / 2);
        (self.count(&Mark::Right) as f64 + self.count(&Mark::Near) as f64 / 2.0) / telling.max(1) as f64
    }

    pub(super) fn count(&self, mark: &Mark) -> usize {
        self.attempts.iter().filter(|attempt| attempt.mark == *mark).count()
    }

    /// Whether it gave any answer of the shape being read.
    pub(super) fn is_readable(&self) -> bool {
        self.attempts.iter().any(|attempt| matches!(attempt.reply, Reply::Values(_) | Reply::Text(_)))
    }

    /// The numbers in its results, however deep.
    pub(super) fn numbers(&self) -> Vec<&Value> {
        fn gather<'v>(value: &'v Value, found: &mut Vec<&'v Value>) {
            match value {
                Value::Int(..) | Value::Float(_) | Value::Other(_) | Value::Text(_) => found.push(value),
                Value::List(items) | Value::Tuple(items) => items.iter().for_each(|item| gather(item, found)),
                Value::Map(entries) => entries.iter().for_each(|(_, item)| gather(item, found)),
                _ => {}
            }
        }
        let mut found = Vec::new();
        for attempt in &self.attempts {
            if let Some(Outcome::Returned { value, .. }) = &attempt.outcome {
                gather(value, &mut found);
            }
        }
        found
    }
}
