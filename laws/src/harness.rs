//! Each law as a test.

use crate::engine::Progress;
use crate::law::Law;
use crate::{Audit, Report, Subject, builtin};

/// Runs a law on the subjects that it names, or else on the built-in ones.
pub fn run_alone(law: &'static Law, adjust: impl FnOnce(Audit) -> Audit) -> Report {
    let subjects: Vec<Subject> =
        law.definition.subjects.map_or_else(|| builtin::subjects().to_vec(), |own| own());
    adjust(Audit::of_all(subjects).law(&law.id)).run_laws(vec![law], &Progress::default())
}

/// The test that `#[law]` writes, in a module named after the function.
#[track_caller]
pub fn test_defined_in(path: &str) {
    let law = Law::all().iter().find(|law| law.definition.path == path).expect("the law is registered");
    let report = run_alone(law, Audit::for_a_test);
    assert!(report.passed(), "\n\n{report}");
}

/// The id of every law, for a harness that makes a test of each.
pub fn ids() -> impl Iterator<Item = &'static str> {
    Law::all().iter().map(|law| &*law.id)
}

/// Tests the law with this id. A refuted claim must be refuted from each of 20 seeds.
pub fn test(id: &str) -> Result<(), String> {
    let law = Law::all().iter().find(|law| law.id == id).expect("the id is a law's");
    let run = |seed: Option<u64>| {
        run_alone(law, |mut audit| {
            (audit.settings.test, audit.settings.seed) = (Some(id.into()), seed);
            audit.for_a_test()
        })
    };
    let first = run(None);
    let seeds =
        (1..20).filter(|_| law.definition.refuted).map(|step| first.findings().seed.wrapping_add(step));
    let mut reports = std::iter::once(first.clone()).chain(seeds.map(|seed| run(Some(seed))));
    reports.find(|report| !report.passed()).map_or(Ok(()), |report| Err(report.to_string()))
}
