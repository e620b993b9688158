//! A scout's process that died: where, and what follows from that.

use std::process::ExitStatus;

use crate::engine::Settings;
use crate::engine::policy::{Ruling, Symptom, ruling};
use crate::law::Law;
use crate::operation::{Call, Crash, Operation, Range, Reply, Request};
use crate::subject::Offer;
use crate::trail::END;
use crate::verdict::{Counterexample, Findings, Row, Verdict};
use crate::{Calculator, Subject};

pub(super) struct Death<'a> {
    law: &'static Law,
    subject: &'a Subject,
    inputs: &'a str,
    reply: Reply,
    /// A subject that is no calculator makes no call.
    call: Option<(&'a Offer, Call)>,
}

impl<'a> Death<'a> {
    /// For the next scout: how the process ended, and then the place, a line for each part.
    pub(super) fn record(trail: &str, status: ExitStatus, stderr: &str) -> String {
        let last_words: Vec<_> = stderr.lines().rev().filter(|line| !line.is_empty()).take(3).collect();
        let last_words = last_words.into_iter().rev().collect::<Vec<_>>().join("; ").replace(END, "");
        let mut places = trail.split(END);
        let (last, stalled) = (places.next().unwrap_or_default(), places.next().unwrap_or_default());
        // A thread that was left behind goes on, and may run out while another is at work.
        let is_stray = !stalled.is_empty() && crash("", &last_words).is_exhaustion();
        format!("{status}\n{last_words}\n{}{END}", if is_stray { stalled } else { last })
    }

    pub(super) fn all(records: &'a str, subjects: &'a [Subject]) -> impl Iterator<Item = Self> {
        records.split(END).filter_map(|record| {
            let [how, stderr, id, name, inputs, request] = record.split('\n').collect::<Vec<_>>()[..] else {
                return None;
            };
            let (law, subject) = (
                Law::all().iter().find(|law| law.id == id)?,
                subjects.iter().find(|subject| subject.name() == name)?,
            );
            let reply = crash(how, stderr);
            let call = read_request(request).and_then(|request| {
                let (offer, weight) = (
                    subject.view::<Calculator>()?.offer(request.op)?,
                    request.op.weigh(&request, &Range::ALL)?,
                );
                Some((offer, Call { scope: offer.scope(&request), request, weight, reply: reply.clone() }))
            });
            Some(Self { law, subject, inputs, reply, call })
        })
    }

    /// The first scout died too, so it repeats.
    fn ruling(&self) -> Ruling {
        let symptom = if self.reply.is_exhaustion() {
            Symptom::Exhaustion { is_compiled: true }
        } else {
            Symptom::NoAnswer
        };
        ruling(symptom, self.call.as_ref().map_or(0, |(_, call)| call.effort()), true)
    }

    pub(super) fn avoid(&self) {
        match &self.call {
            Some((offer, call)) if call.request.is_at_edge() => {
                offer.domain().narrow_to(call.request.scope().narrower())
            }
            Some((offer, _)) if self.ruling() == Ruling::Bug => offer.pace().lower_to(0),
            Some((offer, call)) => offer.pace().lower_to(call.weight / 2),
            None => {}
        }
    }

    pub(super) fn rules_out(&self, law: &Law) -> bool {
        self.call.is_none() && self.law.id == law.id
    }

    pub(super) fn add_to(&self, findings: &mut Findings, settings: &Settings) {
        let (law, name) = (self.law, self.subject.name());
        let place =
            findings.rows.iter().position(|row| row.id == law.id && row.subject == name).unwrap_or_else(
                || {
                    findings.rows.push(Row::new(&law.id, &law.statement, name, Verdict::Skipped));
                    findings.rows.len() - 1
                },
            );
        let row = &mut findings.rows[place];
        let (calls, shown) = self.call.iter().map(|(offer, call)| (call.clone(), offer.spell(call))).unzip();
        let found = |reason: String| Counterexample {
            inputs: self.inputs.into(),
            calls,
            shown,
            reason,
            ..Counterexample::default()
        };
        let is_edge = self.call.as_ref().is_some_and(|(_, call)| call.request.is_at_edge());
        match self.ruling() {
            Ruling::Doubt(why) | Ruling::TooLarge(why) => row.doubts.push(found(why.into())),
            _ if is_edge && row.counterexample.is_some() => {}
            _ => {
                let reason = if self.call.is_some() {
                    "there is an answer".into()
                } else {
                    format!("it{}", self.reply.as_ending())
                };
                let is_allowed = is_edge && settings.allows_edges
                    || settings.allowed.iter().any(|pattern| law.matches(pattern));
                (row.verdict, row.is_edge) =
                    (if is_allowed { Verdict::Allowed } else { Verdict::Broken }, is_edge);
                (row.counterexample, row.note) = (Some(found(reason)), String::new());
                if let Some((offer, _)) = &self.call {
                    (row.op, row.function) = (Some(offer.op), offer.function.clone());
                }
            }
        }
    }
}

fn read_request(line: &str) -> Option<Request> {
    let mut words = line.split(' ');
    let op = Operation::named(words.next()?)?;
    let is_number_first = op.numeric_parameters().next()?.name == op.parameters.first()?.name;
    let digits = if is_number_first { None } else { words.next().map(Into::into) };
    Some(Request { op, digits, arguments: words.map(|word| word.parse().ok()).collect::<Option<_>>()? })
}

fn crash(how: &str, stderr: &str) -> Reply {
    Reply::Crash(Box::new(Crash { how: how.into(), stderr: stderr.into(), is_exhaustion: false }))
}
