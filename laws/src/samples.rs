//! The requests that the laws make of one operation, for a search that runs no law itself.

use std::sync::{Arc, Mutex};

use crate::inputs::{Case, Generator, Stream};
use crate::law::Law;
use crate::operation::{Op, Range, Reply, Request};
use crate::subject::transcript::TRANSCRIPT;
use crate::subject::{Calculator, Offer};
use crate::{Subject, panics};

/// A law goes on to its next call only if the answer to this one is cheap.
const ANSWERED_BITS: u64 = 256;

const LISTED: [Stream; 4] = [Stream::Small, Stream::Powers, Stream::Table, Stream::Ends];

pub struct Samples {
    subject: Subject,
    asked: Arc<Mutex<Vec<Request>>>,
    /// The laws that need this operation alone.
    laws: Vec<(&'static Law, Generator)>,
    /// How many cases have been drawn, listed and by size.
    drawn: [u64; 2],
}

impl Samples {
    pub fn new(op: Op, range: &Range, seed: u64) -> Self {
        let asked = Arc::new(Mutex::new(Vec::new()));
        let record = Arc::clone(&asked);
        let mut offer = Offer::new(op);
        offer.range = range.clone();
        offer.closure = Some(Arc::new(move |request: &Request| {
            record.lock().expect("no panic passes this lock").push(request.clone());
            let most = if op.may_search { 12 } else { ANSWERED_BITS };
            let is_cheap = op.weigh(request, &Range::ALL).is_some_and(|weight| weight <= most);
            is_cheap.then(|| op.exact(request)).flatten().unwrap_or(Reply::Skip)
        }));
        let subject = Calculator::new(String::new(), vec![offer]).into();
        let mut samples = Self { subject, asked, laws: Vec::new(), drawn: [0; 2] };
        for law in Law::all().iter().filter(|law| !law.definition.refuted) {
            let is_fit = (law.body().applies_to)(&samples.subject);
            let generator = is_fit.then(|| Generator::new(&law.body().space, range, seed, &law.id)).flatten();
            let asks = |generator: &Generator| {
                (0..6).any(|index| !samples.requests(law, &generator.of_size(5, index)).is_empty())
            };
            if let Some(generator) = generator.filter(asks) {
                samples.laws.push((law, generator));
            }
        }
        samples
    }

    fn requests(&self, law: &Law, case: &Case) -> Vec<Request> {
        TRANSCRIPT.with(|transcript| {
            transcript.replayed.set(0);
            transcript.record.calls_mut().clear();
            let _ = panics::catch(|| (law.body().check)(&self.subject, case));
            transcript.classes.take();
        });
        std::mem::take(&mut self.asked.lock().expect("no panic passes this lock"))
    }

    /// The next law of a kind of drawing, and how often it has had its turn.
    fn turn(&mut self, kind: usize) -> Option<(usize, u64)> {
        let (count, drawn) = (self.laws.len() as u64, self.drawn[kind]);
        self.drawn[kind] += 1;
        Some((drawn.checked_rem(count)? as usize, drawn / count))
    }

    /// The requests of the next case that is listed: small numbers, powers, known traps, the ends of the range.
    pub fn listed(&mut self) -> Vec<Request> {
        let Some((place, turn)) = self.turn(0) else { return Vec::new() };
        let (law, generator) = &self.laws[place];
        let (stream, index) = (LISTED[turn as usize % LISTED.len()], turn / LISTED.len() as u64);
        if index < generator.length(stream) {
            self.requests(law, &generator.case(stream, index))
        } else {
            Vec::new()
        }
    }

    /// The requests of a random case, with numbers of up to about that many bits.
    pub fn of_size(&mut self, bits: u64) -> Vec<Request> {
        let Some((place, turn)) = self.turn(1) else { return Vec::new() };
        let (law, generator) = &self.laws[place];
        self.requests(law, &generator.of_size(bits, turn))
    }
}
