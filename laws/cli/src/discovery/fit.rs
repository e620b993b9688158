//! Whether a function did well enough as an operation to be audited as one.

use porism_laws::__private::{Kind, Op, Reply, Shape};

use super::candidate::{Candidate, has_stem};
use super::names::{self, Tier};
use super::result::Gives;
use super::trial::{Attempt, Mark, Trial};
use super::{constants, conventions, vocabulary};
use crate::hosts::{Outcome, Parameter, Type, Value};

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
        let is_of_reals = !names::is_distinctive(self.op()) || ["pow", "isqrt"].contains(&self.op().name);
        is_of_reals && !numbers.is_empty() && numbers.iter().all(|value| matches!(value, Value::Float(_)))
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

    /// Nothing passes for false and any number for true, and words may be in any language: each must be borne out.
    fn tells_truths(&self) -> bool {
        let trial = &self.trials[0];
        let value = |attempt: &Attempt| trial.reading.value(&attempt.request, attempt.outcome.as_ref()?);
        let values: Vec<_> = trial.attempts.iter().filter_map(value).collect();
        let is_truth = |value: &Value| {
            matches!(value, Value::Bool(_)) || matches!(value, Value::Int(n, _) if n.bits() <= 1)
        };
        // A count of divisors is 0 just for the primes, and is no test for them unless a name says so.
        let is_count = values.iter().any(|value| matches!(value, Value::Int(n, _) if n.bits() > 1));
        self.score() >= 0.75 && (self.tier < Tier::Blank || !is_count)
            || values.is_empty()
            || values.iter().any(is_truth)
                && values.iter().all(|value| is_truth(value) || *value == Value::None)
    }

    /// The less a name says, the more the answers must.
    pub(super) fn is_convincing(&self, candidate: &Candidate) -> bool {
        let (trial, score, op) = (&self.trials[0], self.score(), self.op());
        match self.tier {
            Tier::Declared => true,
            _ if trial.reading.takes.iter().any(|(slot, _)| slot.is_a_guess()) && score < 0.9 => false,
            _ if score < 1.0 && trial.reading.has_small_modulus() => false,
            _ if score < 0.9 && may_be_of_polynomials(op, candidate) => false,
            _ if self.only_splits() || op.shape == Shape::Truth && !self.tells_truths() => false,
            Tier::Plain if score >= 0.4 => true,
            Tier::Plain if op.shape == Shape::List && trial.is_readable() => score > 0.0,
            // From four integers to one, it may be a decryption that uses the theorem.
            Tier::Plain if op.name == "crt" => {
                trial.is_readable()
                    && (trial.reading.takes.len() == 2 || trial.reading.gives != Gives::Plainly)
            }
            Tier::Plain => {
                trial.reading.gives != Gives::Terms
                    && !trial.reading.is_printed
                    && is_simply_wrong(trial, candidate)
                    && !has_other_aim(op, candidate)
            }
            _ if self.is_in_floating_point(candidate) || is_conversion(op) => false,
            Tier::Guess if !names::is_distinctive(op) => score >= 0.9,
            Tier::Word if op.shape == Shape::Sign => score == 1.0,
            Tier::Word if op.shape == Shape::Truth => score > 0.5,
            Tier::Word => {
                score >= 0.4
                    || op.shape == Shape::Integers(1) && is_schoolbook(op, candidate) && trial.is_readable()
            }
            Tier::Guess if is_right_or_trips(trial) => true,
            Tier::Guess => score >= if op.shape == Shape::Truth { 0.75 } else { 2.0 / 3.0 },
            _ if names::is_altered(&candidate.function.name) || trial.attempts.len() < 8 => false,
            Tier::Blank => score >= 0.9,
            Tier::Mention | Tier::Other => score == 1.0 && names::is_distinctive(op),
        }
    }
}

/// Whether it gave several answers, all right, and met an accident on the other calls.
fn is_right_or_trips(trial: &Trial) -> bool {
    let trips = |attempt: &Attempt| {
        matches!(&attempt.outcome, Some(Outcome::Threw(thrown))
            if !thrown.is_deliberate && ["TypeError", "ZeroDivisionError", "UnboundLocalError"].contains(&thrown.kind.as_str()))
    };
    trial.reading.op.shape != Shape::Truth
        && trial.count(&Mark::Right) >= 4
        && trial.attempts.iter().all(|attempt| attempt.mark == Mark::Right || trips(attempt))
}

/// Whether it takes integers and gives wrong answers, as against being meant for something else.
fn is_simply_wrong(trial: &Trial, candidate: &Candidate) -> bool {
    let is_amiss = |attempt: &Attempt| match (&attempt.mark, &attempt.outcome) {
        (Mark::Misshapen(_), Some(Outcome::Returned { value, .. })) => !matches!(value, Value::Float(_)),
        (_, Some(Outcome::Threw(thrown))) => {
            MISMATCHES.contains(&thrown.kind.as_str()) && !thrown.message.contains("'int' and 'NoneType'")
                || thrown.message.contains("implemented")
        }
        // One that returns a value on some path has forgotten to on this one.
        (_, Some(Outcome::Returned { printed, .. })) if attempt.reply == Reply::None => {
            let returns = constants::mentions(&candidate.function.source, "return").any(|(_, after)| {
                after.starts_with([' ', '(']) && !after.trim_start_matches(' ').starts_with([';', '\n'])
            });
            trial.reading.op.is_optional || !printed.is_empty() || !returns
        }
        _ => false,
    };
    let is_of_another_type = |parameter: &Parameter| matches!(parameter.declared, Some(Type::Other(_)));
    let is_plainly_called = !trial.reading.takes.iter().any(|(slot, _)| slot.is_collection())
        && !candidate.function.parameters.iter().any(is_of_another_type);
    trial.is_readable() || is_plainly_called && !trial.attempts.iter().any(is_amiss)
}

/// Whether an `add` or a `mul` shows no sign of belonging to another arithmetic, such as a finite field's.
fn is_schoolbook(op: Op, candidate: &Candidate) -> bool {
    let function = candidate.function;
    conventions::may_be_reduced(op)
        && function.name == op.name
        && !candidate.reach.contains(['^', '%', '[', '&', '|'])
}

/// Polynomials over GF(2) are held as integers, and their gcd, inverse and power go by the usual names. They are added
/// with `^` and multiplied by shifts. A `^` alone may be a power, or a swap.
fn may_be_of_polynomials(op: Op, candidate: &Candidate) -> bool {
    let reach = &candidate.reach;
    let is_carryless = reach.contains('^') && reach.contains("<<") && !reach.contains('%');
    (names::is_distinctive(op) || op.name.starts_with("div"))
        && (is_carryless || reach.contains('^') && has_stem(&vocabulary::split(reach), "poly gf galois"))
}

/// A puzzle's solution is often named after what it starts from: a `fibonacci` that sums the even terms below a limit.
fn has_other_aim(op: Op, candidate: &Candidate) -> bool {
    let signs = "sum total digit even count cnt step len str limit lim max zero";
    let source = &candidate.function.source;
    has_stem(&vocabulary::split(source), signs) || conventions::may_be_reduced(op) && source.contains('%')
}

/// Small numbers do not show whether bytes are signed or padded, nor whether a float is meant.
fn is_conversion(op: Op) -> bool {
    op.name.contains("bytes") || op.shape == Shape::Float || op.parameters[0].kind == Kind::Float
}
