//! A law on a subject, as a property for proptest or quickcheck to drive.

use std::fmt;
use std::sync::{Arc, OnceLock};

use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::{TestCaseError, TestRunner};
use quickcheck::{Gen, TestResult, Testable};

use crate::check::Cause;
use crate::inputs::source::Tree;
use crate::inputs::{Generator, Value, hard, simpler};
use crate::law::Law;
use crate::operation::Range;
use crate::subject::transcript::TRANSCRIPT;
use crate::{Calculator, Check, Int, Stop, Subject, panics};

/// How many cases may be passed over in looking for one that the law judges.
const PATIENCE: u64 = 2000;

/// Any law on any subject: a proptest strategy for its cases, and a test for quickcheck.
///
/// ```
/// use porism_laws::{Operations, Property};
/// use proptest::prelude::*;
///
/// let greatest = Property::new("gcd::greatest", Operations::new("mine").gcd(num_integer::gcd::<u64>));
///
/// proptest!(|(case in greatest.clone())| case.check()?);
/// proptest!(|(a: u64, b: u64)| greatest.at([a, b])?);
/// quickcheck::quickcheck(greatest);
/// ```
///
/// It runs on the caller's thread, so unlike an [`Audit`](crate::Audit) it does not notice a hang.
#[derive(Clone)]
pub struct Property(Arc<Pairing>);

struct Pairing {
    law: &'static Law,
    subject: Subject,
    generator: Arc<Generator>,
    /// For each input, the parameter that it becomes.
    order: OnceLock<Option<Vec<usize>>>,
}

/// One case of a [`Property`]. It prints as the law's parameters.
#[derive(Clone)]
pub struct Case {
    property: Property,
    values: Vec<Value>,
}

impl Case {
    /// Runs the law on this case. In a proptest test, pass the result on with `?`.
    pub fn check(&self) -> Check {
        self.property.check(&self.values)
    }
}

impl Property {
    /// The law with this id, on this subject.
    ///
    /// # Panics
    /// If no law has the id, if it is about another kind of subject, or if the subject's range leaves it no input.
    #[track_caller]
    pub fn new(id: &str, subject: impl Into<Subject>) -> Self {
        let subject = subject.into();
        let Some(law) = Law::all().iter().find(|law| law.id == id) else {
            let near: Vec<_> = Law::all().iter().filter(|law| law.matches(id)).map(|law| &law.id).collect();
            panic!("no law has the id `{id}`; those that it names are {near:?}");
        };
        assert!(
            (law.body().applies_to)(&subject),
            "{id} is about another kind of subject than {}",
            subject.name()
        );
        let range = subject.view().map_or(Range::ALL, Calculator::range);
        let Some(generator) = Generator::new(&law.body().space, &range, 0, id) else {
            panic!("the range of {} leaves {id} no input", subject.name());
        };
        Self(Arc::new(Pairing { law, subject, generator: Arc::new(generator), order: OnceLock::new() }))
    }

    /// The law with this id, which takes no subject.
    ///
    /// # Panics
    /// If no law has the id, or if it takes a subject.
    #[track_caller]
    pub fn without_subject(id: &str) -> Self {
        Self::new(id, Subject::new("none", ()))
    }

    /// Runs the law on numbers of your own, one for each of its parameters. Those that it is not about are rejected.
    ///
    /// # Panics
    /// If the count is wrong, or if the law builds its parameters from other numbers.
    #[track_caller]
    pub fn at(&self, numbers: impl IntoIterator<Item: Into<Int>>) -> Check {
        let (Pairing { law, generator, order, .. }, numbers) =
            (&*self.0, Vec::from_iter(numbers.into_iter().map(Into::into)));
        let parameters = law.body().parameters;
        assert!(numbers.len() == parameters.len(), "{} takes a number for each of {parameters:?}", law.id);
        let Some(order) = order.get_or_init(|| self.order()) else {
            panic!("{} builds its own inputs, so use the property itself as the strategy", law.id);
        };
        let case: Vec<_> = order.iter().map(|&parameter| Value::Int(numbers[parameter].clone())).collect();
        if generator.admits(&case) { self.check(&case) } else { Err(Stop::unmet()) }
    }

    /// `None` unless the parameters are the inputs themselves, in some order. A few cases tell.
    fn order(&self) -> Option<Vec<usize>> {
        let (body, generator) = (self.0.law.body(), &self.0.generator);
        let cases: Vec<_> = (0..32)
            .map(|index| generator.of_size(12, index))
            .map(|case| (body.values(&case), case))
            .collect();
        let becomes = |input: usize, parameter: usize| {
            cases.iter().all(
                |(values, case)| matches!(&case[input], Value::Int(n) if n.to_string() == values[parameter]),
            )
        };
        let parameters = 0..body.parameters.len();
        let order =
            (0..generator.space.slots.len()).map(|input| parameters.clone().find(|&to| becomes(input, to)));
        order.collect::<Option<Vec<_>>>().filter(|order| order.len() == parameters.len())
    }

    fn check(&self, case: &[Value]) -> Check {
        let Pairing { law, subject, .. } = &*self.0;
        let (result, calls) = TRANSCRIPT.with(|transcript| {
            transcript.replayed.set(0);
            transcript.record.calls_mut().clear();
            let result = panics::catch(|| (law.body().check)(subject, case));
            transcript.classes.take();
            (result, std::mem::take(&mut *transcript.record.calls_mut()))
        });
        let why = match result {
            Ok(Err(Stop(Cause::Broken(why)))) => why,
            Ok(other) => return other,
            Err(panic) => format!("it {}", panic.blame_subject()),
        };
        let calls = calls.iter().map(|call| {
            format!("{}{}\n", call.request.as_call_of(call.request.op.name), call.reply.as_ending())
        });
        Err(Stop::broken(format!("{}: {}\n{}but {why}", law.id, law.statement, calls.collect::<String>())))
    }

    /// A case that the law does not pass over, with its result.
    fn judged_case(&self, seed: u64) -> Result<(Vec<Value>, Check), String> {
        let cases = (0..PATIENCE).map(|step| self.0.generator.any_case(seed.wrapping_add(step)));
        let mut results = cases.map(|case| (self.check(&case), case));
        let (result, case) = results
            .find(|(result, _)| result.as_ref().err().is_none_or(|stop| failure(stop).is_some()))
            .ok_or_else(|| {
                format!("no case of {} is within the reach of {}", self.0.law.id, self.0.subject.name())
            })?;
        Ok((case, result))
    }
}

/// Why the test fails, or `None` if the case is only to be left out.
fn failure(stop: &Stop) -> Option<String> {
    match &stop.0 {
        Cause::Broken(why) => Some(why.clone()),
        Cause::Lacks(what) => Some(format!("the subject lacks {what}")),
        _ => None,
    }
}

impl Strategy for Property {
    type Tree = Tree<Case>;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let (case, _) = self.judged_case(any::<u64>().new_tree(runner)?.current())?;
        let property = self.clone();
        let build = move |values: &[Value]| Case { property: property.clone(), values: values.to_vec() };
        Ok(Tree::new(Arc::clone(&self.0.generator), Arc::new(build), case))
    }
}

impl Testable for Property {
    fn result(&self, random: &mut Gen) -> TestResult {
        let (mut case, mut why) = match self.judged_case(hard::seed(random)) {
            Ok((case, Err(Stop(Cause::Broken(why))))) => (case, why),
            Ok((_, result)) => return test_result(result),
            Err(why) => return TestResult::error(why),
        };
        let simpler = |case: &[Value]| {
            simpler::candidates(&self.0.generator.space.slots, case).find_map(|case| {
                match self.check(&case) {
                    Err(Stop(Cause::Broken(why))) => Some((case, why)),
                    _ => None,
                }
            })
        };
        while let Some(found) = simpler(&case) {
            (case, why) = found;
        }
        TestResult::error(format!("{why}\nwith {}", self.0.law.body().describe(&case)))
    }
}

/// So that `?` passes a law's result on to proptest. A case that does not meet the hypothesis is rejected.
impl From<Stop> for TestCaseError {
    fn from(stop: Stop) -> Self {
        failure(&stop).map_or_else(|| Self::reject("the law is not about this case"), Self::fail)
    }
}

/// A law's result, for quickcheck. A case that does not meet the hypothesis is discarded.
///
/// ```
/// use porism_laws::prelude::*;
///
/// /// An odd square is 1 modulo 8.
/// #[law(over = 0..=u32::MAX)]
/// fn odd_square(a: u32) -> Check {
///     assume!(a % 2 == 1);
///     claim_eq!(u64::from(a).pow(2) % 8, 1);
///     Ok(())
/// }
/// # fn main() {
/// quickcheck::quickcheck((|a| porism_laws::test_result(odd_square(a))) as fn(u32) -> _);
/// # }
/// ```
pub fn test_result(check: Check) -> TestResult {
    check.map_or_else(
        |stop| failure(&stop).map_or_else(TestResult::discard, TestResult::error),
        |()| TestResult::passed(),
    )
}

impl fmt::Debug for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on {}", self.0.law.id, self.0.subject.name())
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.property.0.law.body().describe(&self.values))
    }
}
