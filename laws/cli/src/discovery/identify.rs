//! Decides which operations a function computes, and under which readings.

use porism_laws::__private::{Op, Operation, Reply, Request, Shape};
use porism_laws::Int;

use super::candidate::{self, Candidate};
use super::names::{self, Tier};
use super::reading::Reading;
use super::result::Gives;
use super::trial::{Bench, Mark, Trial};
use super::{conventions, domain, probes, signature, tables};
use crate::hosts::{Held, Outcome, Type, Value};

const FEW: usize = 12;

/// How many requests must bear out an operation that the name does not speak for.
const MANY: usize = 48;

/// Errors that show a function to want something other than it was given, or something that is not there.
const MISMATCHES: [&str; 10] = [
    "TypeError",
    "AttributeError",
    "NameError",
    "ReferenceError",
    "ImportError",
    "ModuleNotFoundError",
    "IndexError",
    "KeyError",
    "EOFError",
    "NotImplementedError",
];

/// The best that a function did as one operation.
pub(super) struct Fit {
    pub(super) tier: Tier,
    /// One for each kind of integer that it takes. The first is the best.
    pub(super) trials: Vec<Trial>,
}

/// The readings; or else the nearest miss, if there is one.
pub(super) fn identify(
    candidate: &mut Candidate,
    named: &[(Op, Tier)],
    bench: &mut Bench,
) -> Result<Vec<Reading>, Option<Fit>> {
    let mut fits = all_fits(candidate, named, bench);
    if fits.first().is_none_or(|best| best.score() < 1.0) {
        for preparation in tables::preparations(candidate) {
            let mut prepared =
                if bench.prepare(&preparation) { all_fits(candidate, named, bench) } else { Vec::new() };
            if prepared.first().map(Fit::score) > fits.first().map(Fit::score) {
                let trials = prepared.iter_mut().flat_map(|fit| &mut fit.trials);
                trials.for_each(|trial| trial.reading.preparation = Some(preparation.clone()));
                fits = prepared;
                break;
            }
        }
    }
    let may_reduce = candidate.moduli.is_empty()
        && (candidate.reach.contains('%') || candidate.reach.to_lowercase().contains("mod"));
    if let Some(m) = fits.first().filter(|_| may_reduce).and_then(|best| hidden_modulus(best, bench)) {
        candidate.moduli.push(m);
        return identify(candidate, named, bench);
    }
    let mut taken: Vec<&Fit> = Vec::new();
    for fit in fits.iter().filter(|fit| fit.is_convincing(candidate)) {
        // One function may be two operations, as `pow` is with and without a modulus.
        let arity = |fit: &Fit| fit.trials[0].reading.takes.len();
        let is_further = fit.score() == 1.0
            && fit.tier <= Tier::Guess
            && taken.iter().all(|other| arity(other) != arity(fit));
        if taken.is_empty() || is_further {
            taken.push(fit);
        }
    }
    let trials = taken.iter().flat_map(|fit| fit.trials.iter().map(|trial| (trial, fit.tier)));
    let readings: Vec<_> =
        trials.map(|(trial, tier)| domain::settled(trial, tier, candidate, bench)).collect();
    if readings.is_empty() {
        fits.retain(|fit| fit.tier <= Tier::Guess || fit.score() >= 0.7);
        return Err(fits.into_iter().next());
    }
    Ok(readings)
}

/// The best first.
fn all_fits(candidate: &Candidate, named: &[(Op, Tier)], bench: &mut Bench) -> Vec<Fit> {
    let mut fits: Vec<_> =
        named.iter().filter_map(|&(op, tier)| best_fit(op, tier, candidate, bench)).collect();
    // An `lcm` that computes the gcd is wrong; `factors` that lists divisors is not.
    let is_settled = |fit: &Fit| {
        fit.score() == 1.0
            || fit.tier <= Tier::Plain && fit.op().shape != Shape::List && fit.is_convincing(candidate)
    };
    let function = candidate.function;
    let is_declared = named.iter().any(|(_, tier)| *tier == Tier::Declared);
    if !fits.iter().any(is_settled) && function.is_pure && function.is_own && !is_declared {
        let tier = if names::is_blank(&function.name) { Tier::Blank } else { Tier::Other };
        let others = Operation::all()
            .iter()
            .filter(|op| names::is_distinctive(op) && named.iter().all(|(known, _)| known != *op));
        fits.extend(others.filter_map(|op| best_fit(op, tier, candidate, bench)));
    }
    let merit =
        |fit: &Fit| (fit.is_convincing(candidate), if fit.score() >= 0.4 { fit.score() } else { 0.0 });
    fits.sort_by(|a, b| merit(b).partial_cmp(&merit(a)).unwrap_or(std::cmp::Ordering::Equal));
    // The conventions of division differ only in their signs.
    let divisions = fits
        .iter()
        .take_while(|fit| {
            fit.op().name.starts_with("div_") && fit.score() == fits[0].score() && fit.tier == fits[0].tier
        })
        .count();
    fits[..divisions].sort_by_cached_key(|fit| {
        let signed =
            [(-7, 2), (7, -2), (-7, -2)].map(|(a, b)| Request::new(fit.op(), vec![a.into(), b.into()]));
        3 - bench.try_out(&fit.trials[0].reading, &signed, 3).count(&Mark::Right)
    });
    fits
}

fn requests(reading: &Reading, count: usize) -> Vec<Request> {
    match (reading.pinned(), &reading.modulo) {
        (Some(m), _) => probes::modulo(reading.op, m, count),
        (_, Some(m)) => {
            [probes::easy(reading.op, count / 2), probes::beyond(reading.op, m, count / 2)].concat()
        }
        _ => probes::easy(reading.op, count),
    }
}

fn best_fit(op: Op, tier: Tier, candidate: &Candidate, bench: &mut Bench) -> Option<Fit> {
    let (count, patience) = if tier <= Tier::Guess { (FEW, 5) } else { (MANY, 2) };
    let (easy, mut trials) = (probes::easy(op, count), Vec::<Trial>::new());
    let holding = |reading: &Reading| {
        reading
            .takes
            .iter()
            .filter(|(slot, _)| !slot.places().is_empty())
            .all(|(_, held)| *held == Held::Number)
    };
    for reading in signature::readings(op, candidate) {
        if !trials.iter().any(|trial| trial.score() == 1.0 && holding(&trial.reading) == holding(&reading)) {
            let is_modular = reading.pinned().is_some() || reading.modulo.is_some();
            let requests = if is_modular { &requests(&reading, count) } else { &easy };
            trials.push(bench.try_out(&reading, requests, patience));
        }
    }
    // Where no reading does well, chance must not choose an unusual one.
    let merit = |trial: &Trial| (if trial.score() >= 0.4 { trial.score() } else { 0.0 }, trial.is_readable());
    let best = |over_numbers: bool| {
        let alike = trials
            .iter()
            .filter(|trial| holding(&trial.reading) == over_numbers && !trial.attempts.is_empty());
        alike.reduce(|best, trial| if merit(trial) > merit(best) { trial } else { best }).cloned()
    };
    let trials = match (best(false), best(true)) {
        (Some(big), Some(small)) if merit(&big) == merit(&small) => kinds_meant(big, small, candidate),
        (Some(big), Some(small)) => vec![if merit(&big) > merit(&small) { big } else { small }],
        (big, small) => vec![big.or(small)?],
    };
    Some(Fit { tier, trials })
}

/// A function that works with `BigInt` and with `Number` is audited over both, unless one works only by chance.
fn kinds_meant(big: Trial, small: Trial, candidate: &Candidate) -> Vec<Trial> {
    let gives_numbers =
        big.numbers().iter().all(|value| matches!(value, Value::Int(_, Held::Number) | Value::Float(_)));
    let mut callers = candidate.callers().peekable();
    let is_for_bigints =
        callers.peek().is_some() && callers.all(|caller| candidate::speaks_of_bigints(&caller.source));
    let converts =
        small.numbers().iter().any(|value| matches!(value, Value::Int(_, Held::Exactly) | Value::Other(_)));
    if gives_numbers && !candidate::speaks_of_bigints(&candidate.reach) {
        vec![small]
    } else if is_for_bigints || converts && candidate.function.calls.len() > 2 {
        vec![big]
    } else {
        vec![big, small]
    }
}

/// The prime that divides every error on large answers, where the source does not show it.
fn hidden_modulus(fit: &Fit, bench: &mut Bench) -> Option<Int> {
    let (op, reading) = (fit.op(), &fit.trials[0].reading);
    if !conventions::may_be_reduced(op) || fit.score() < 1.0 || reading.modulo.is_some() {
        return None;
    }
    let mut common = Int::ZERO;
    for request in probes::beyond(op, &Int::from(1_u64 << 40), 4) {
        match (bench.attempt(reading, &request)?.reply, op.exact(&request)?) {
            (Reply::Values(given), Reply::Values(exact)) if given != exact => {
                common = common.gcd(&(&exact[0] - &given[0]))
            }
            _ => return None,
        }
    }
    (1..100)
        .map(Int::from)
        .filter(|small| small.divides(&common))
        .map(|small| &common / small)
        .find(|m| m > 1000 && m.is_prime())
}

impl Fit {
    pub(super) fn op(&self) -> Op {
        self.trials[0].reading.op
    }

    pub(super) fn score(&self) -> f64 {
        self.trials[0].score()
    }

    pub(super) fn is_in_floating_point(&self, candidate: &Candidate) -> bool {
        let numbers = self.trials[0].numbers();
        let is_float = |declared: &Option<Type>| *declared == Some(Type::Float);
        !numbers.is_empty() && numbers.iter().all(|value| matches!(value, Value::Float(_)))
            || candidate.function.parameters.iter().any(|parameter| is_float(&parameter.declared))
    }

    /// Pollard's method and Fermat's give two factors, prime or not.
    pub(super) fn only_splits(&self) -> bool {
        let is_pair = |reply: &Reply| matches!(reply, Reply::Values(values) if values.len() <= 2);
        self.op().name == "factor"
            && self.trials[0]
                .attempts
                .iter()
                .all(|attempt| is_pair(&attempt.reply) || attempt.reply == Reply::None)
    }

    /// The less a name says, the more the answers must.
    fn is_convincing(&self, candidate: &Candidate) -> bool {
        let (trial, score, op) = (&self.trials[0], self.score(), self.op());
        match self.tier {
            Tier::Declared => true,
            _ if self.only_splits() => false,
            Tier::Plain if score >= 0.4 => true,
            Tier::Plain if op.shape == Shape::List => score > 0.0,
            Tier::Plain => {
                trial.reading.gives != Gives::Terms && !trial.reading.is_printed && is_simply_wrong(trial)
            }
            _ if self.is_in_floating_point(candidate) => false,
            Tier::Word if op.shape == Shape::Sign => score == 1.0,
            Tier::Word if op.shape == Shape::Truth => score > 0.5,
            Tier::Word => {
                score >= 0.4
                    || op.shape == Shape::Integers(1) && is_schoolbook(op, candidate) && trial.is_readable()
            }
            Tier::Guess => score >= if op.shape == Shape::Truth { 0.75 } else { 2.0 / 3.0 },
            _ if names::is_altered(&candidate.function.name) || trial.attempts.len() < 8 => false,
            Tier::Blank => score >= 0.9,
            Tier::Mention | Tier::Other => score == 1.0 && names::is_distinctive(op),
        }
    }
}

/// Whether it takes integers and gives wrong answers, as against being meant for something else.
fn is_simply_wrong(trial: &Trial) -> bool {
    let is_amiss = |attempt: &super::trial::Attempt| match (&attempt.mark, &attempt.outcome) {
        (Mark::Misshapen(_), Some(Outcome::Returned { value, .. })) => !matches!(value, Value::Float(_)),
        (_, Some(Outcome::Threw(thrown))) => {
            MISMATCHES.contains(&thrown.kind.as_str()) || thrown.message.contains("implemented")
        }
        _ => attempt.reply == Reply::None,
    };
    trial.is_readable() || !trial.attempts.iter().any(is_amiss)
}

/// Whether an `add` or a `mul` shows no sign of belonging to another arithmetic, such as a finite field's.
fn is_schoolbook(op: Op, candidate: &Candidate) -> bool {
    let function = candidate.function;
    conventions::may_be_reduced(op)
        && function.name == op.name
        && !candidate.reach.contains(['^', '%', '[', '&', '|'])
}
