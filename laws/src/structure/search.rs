//! One case of an axiom: draw the values, check, and shrink a failure with the values' own shrinker.

use std::array;
use std::time::{Duration, Instant};

use proptest::prelude::Rng;
use proptest::strategy::Just;

use super::algebra::{Algebra, Tree, Value};
use super::term::{Term, Workings};
use crate::check::Cause;
use crate::inputs::Draw;
use crate::panics;
use crate::{Check, Stop};

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

/// The most candidates tried in shrinking one value.
const SHRINK_STEPS: usize = 1000;

/// Shrinking is part of the case, so on a slow type it must end well before the engine suspects a hang.
const SHRINK_TIME: Duration = Duration::from_secs(1);

/// One variable in this many repeats an earlier one, and as many are a constant. Independent draws from a
/// large type would meet neither.
const COINCIDENCE: usize = 10;

impl Algebra {
    /// Checks `axiom` on values drawn for its variables, which messages call a, b, c and d.
    pub(crate) fn for_all<const N: usize>(&self, draw: &Draw, axiom: impl Fn([Term; N]) -> Check) -> Check {
        self.search(draw, |_| false, axiom)
    }

    /// As [`for_all`](Self::for_all). A case is left out if an expression that `may_overflow` does.
    pub(super) fn search<const N: usize>(
        &self,
        draw: &Draw,
        may_overflow: fn(&str) -> bool,
        axiom: impl Fn([Term; N]) -> Check,
    ) -> Check {
        let mut sample = self.sample(draw, N)?;
        let check = |sample: &Sample| self.check(&sample.values(), may_overflow, &axiom);
        let mut failure = match check(&sample) {
            Err(stop @ Stop(Cause::Broken(_))) => stop,
            other => return other,
        };
        let deadline = Instant::now() + SHRINK_TIME;
        for i in 0..sample.trees.len() {
            let mut least = sample.trees[i].current();
            let mut has_candidate = sample.trees[i].simplify();
            for _ in 0..SHRINK_STEPS {
                if !has_candidate || Instant::now() > deadline {
                    break;
                }
                has_candidate = if let Err(stop @ Stop(Cause::Broken(_))) = check(&sample) {
                    (failure, least) = (stop, sample.trees[i].current());
                    sample.trees[i].simplify()
                } else {
                    sample.trees[i].complicate()
                };
            }
            sample.trees[i] = Box::new(Just(least));
        }
        Err(failure)
    }

    fn sample(&self, draw: &Draw, variables: usize) -> Result<Sample, Stop> {
        let constants: Vec<&Value> = self.operations.zero.iter().chain(&self.operations.one).collect();
        let mut runner = draw.runner();
        let mut sample = Sample { trees: Vec::new(), picks: Vec::new() };
        for _ in 0..variables {
            let [kind, which] = [(); 2].map(|()| runner.rng().next_u32() as usize);
            let drawn = sample.trees.len();
            match kind % COINCIDENCE {
                0 if drawn > 0 => {
                    sample.picks.push(which % drawn);
                    continue;
                }
                1 if !constants.is_empty() => {
                    sample.trees.push(Box::new(Just(constants[which % constants.len()].clone())));
                }
                // A strategy that rejects nearly everything leaves the law vacuous.
                _ => sample.trees.push((self.values)(&mut runner).map_err(|_| Stop::unmet())?),
            }
            sample.picks.push(drawn);
        }
        Ok(sample)
    }

    fn check<const N: usize>(
        &self,
        values: &[Value],
        may_overflow: fn(&str) -> bool,
        axiom: &impl Fn([Term; N]) -> Check,
    ) -> Check {
        let workings = Workings::new(self);
        let variables: [Term; N] = array::from_fn(|i| workings.term(NAMES[i], values[i].clone()));
        let why = match panics::catch(|| axiom(variables)) {
            Ok(Err(Stop(Cause::Broken(why)))) => why,
            Ok(other) => return other,
            Err(panic) => {
                let (running, message) = (workings.running.take(), panic.blame_subject());
                let expression = running.as_deref().unwrap_or("a comparison");
                match message.contains("overflow") {
                    true if may_overflow(expression) => return Err(Stop(Cause::Unfit)),
                    true => format!(
                        "{expression} overflowed: draw smaller values if the type need not hold it ({message})"
                    ),
                    false => format!("{expression} {message}"),
                }
            }
        };
        Err(Stop::broken(format!("for {}, {why}", variables.map(|variable| variable.to_string()).join(", "))))
    }
}

/// The values of a case. Variables that pick the same tree stay equal as it shrinks.
struct Sample {
    trees: Vec<Tree>,
    picks: Vec<usize>,
}

impl Sample {
    fn values(&self) -> Vec<Value> {
        self.picks.iter().map(|&tree| self.trees[tree].current()).collect()
    }
}
