//! Decides which operations a function computes, and under which readings.

use porism_laws::__private::{Op, Operation, Reply, Request, Shape};
use porism_laws::Int;

use super::candidate::{self, Candidate};
use super::fit::Fit;
use super::names::{self, Tier};
use super::reading::Reading;
use super::result::Gives;
use super::trial::{Bench, Mark, Trial};
use super::{conventions, domain, probes, signature, tables};
use crate::hosts::{Held, Value};

const FEW: usize = 12;

/// How many requests must bear out an operation that the name does not speak for.
const MANY: usize = 48;

/// The readings; or else the nearest miss, if there is one.
pub(super) fn identify(
    candidate: &mut Candidate,
    named: &[(Op, Tier)],
    bench: &mut Bench,
) -> Result<Vec<Reading>, Option<Fit>> {
    let preparations = tables::preparations(candidate);
    if !preparations.is_empty() {
        // The trial of another function may have filled the table, as nothing will in the audit.
        bench.reset();
    }
    let mut fits = all_fits(candidate, named, bench);
    if fits.first().is_none_or(|best| best.score() < 1.0) && !named.is_empty() {
        for calls in preparations.into_iter().take(3) {
            let Some(preparation) = calls.into_iter().find(|call| bench.prepare(call)) else {
                // Its table could not be filled, so its answers are no evidence against it.
                fits.iter_mut().filter(|fit| fit.tier == Tier::Plain).for_each(|fit| fit.tier = Tier::Word);
                continue;
            };
            let mut prepared = all_fits(candidate, named, bench);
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
    taken.sort_by_key(|fit| fit.trials[0].reading.takes.len());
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
    let merit = |fit: &Fit| {
        (
            fit.is_convincing(candidate),
            if fit.score() >= 0.4 { fit.score() } else { 0.0 },
            !matches!(fit.trials[0].reading.gives, Gives::Part(_)),
        )
    };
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
    let (count, patience) = match tier {
        Tier::Blank | Tier::Mention | Tier::Other => (MANY, 2),
        Tier::Declared | Tier::Plain if op.shape == Shape::List => (FEW, FEW),
        // A coin would get half of them right.
        _ if op.shape == Shape::Truth => (2 * FEW, 5),
        _ => (FEW, 5),
    };
    let (easy, mut trials) = (probes::easy(op, count), Vec::<Trial>::new());
    let holding = |reading: &Reading| {
        reading
            .takes
            .iter()
            .filter(|(slot, _)| !slot.places().is_empty())
            .all(|(_, held)| *held == Held::Number)
    };
    let mut readings = signature::readings(op, candidate);
    // Of two that do equally well, the one that holds more is chosen.
    readings.sort_by_key(|reading| {
        !holding(reading) && reading.takes.iter().any(|(_, held)| *held == Held::Number)
    });
    for reading in readings {
        if !trials.iter().any(|trial| trial.score() == 1.0 && holding(&trial.reading) == holding(&reading)) {
            let is_modular = reading.pinned().is_some() || reading.modulo.is_some();
            let requests = if is_modular { &requests(&reading, count) } else { &easy };
            trials.push(bench.try_out(&reading, requests, patience));
        }
    }
    // Where no reading does well, chance must not choose an unusual one.
    let merit = |trial: &Trial| {
        // A solution of congruences usually comes with its modulus.
        let is_part = matches!(trial.reading.gives, Gives::Part(_)) && op.name != "crt";
        let score = if trial.score() >= if is_part { 0.8 } else { 0.4 } { trial.score() } else { 0.0 };
        (score, trial.is_readable() && !is_part)
    };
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

/// A number that is above every answer and divides every error, where the source does not show it as a modulus.
fn hidden_modulus(fit: &Fit, bench: &mut Bench) -> Option<Int> {
    let (op, trial) = (fit.op(), &fit.trials[0]);
    if !conventions::may_be_reduced(op) || trial.reading.modulo.is_some() {
        return None;
    }
    let is_exact = fit.score() == 1.0;
    let requests =
        if is_exact { probes::beyond(op, &Int::from(1_u64 << 40), 4) } else { probes::easy(op, FEW) };
    let (mut common, mut greatest, mut errors) = (Int::ZERO, Int::ZERO, 0);
    for request in requests {
        let Reply::Values(given) = bench.attempt(&trial.reading, &request)?.reply else { return None };
        let Reply::Values(exact) = op.exact(&request)? else { return None };
        (common, greatest) = (common.gcd(&(&exact[0] - &given[0])), greatest.max(given[0].clone()));
        errors += usize::from(given != exact);
    }
    let divisors =
        (1..100).map(Int::from).filter(|small| small.divides(&common)).map(|small| &common / small);
    let is_round = |m: &Int| m.to_string().trim_end_matches('0') == "1";
    divisors.filter(|m| errors >= 3 && *m > greatest && m >= 10).find(|m| m.is_prime() || is_round(m))
}
