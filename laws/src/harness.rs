//! Each law as a test.

use crate::engine::Progress;
use crate::law::Law;
use crate::{Audit, Report, Subject, builtin};

/// The subjects that a law names, or else the built-in ones. A law that takes none is about the crate that it is in.
fn subjects(law: &Law) -> Vec<Subject> {
    let home = law.definition.path.split("::").next().unwrap_or_default();
    let own_crate = Subject::new(home, ());
    match law.definition.subjects {
        Some(named) => named(),
        None if home != env!("CARGO_CRATE_NAME") && (law.body().applies_to)(&own_crate) => vec![own_crate],
        None => builtin::subjects().to_vec(),
    }
}

pub fn run_alone(law: &'static Law, adjust: impl FnOnce(Audit) -> Audit) -> Report {
    adjust(Audit::of_all(subjects(law)).law(&law.id)).run_laws(vec![law], &Progress::default())
}

/// The test that `#[law]` writes for the function at this path.
#[track_caller]
pub fn test_defined_in(path: &str) {
    let law = Law::all().iter().find(|law| law.definition.path == path).expect("the law is registered");
    let subjects = subjects(law);
    assert!(
        subjects.iter().any(law.body().applies_to),
        "{} has no subject of its kind: name one, as in `#[law(on = [Subject::new(\"mine\", …)])]`",
        law.id
    );
    let mut audit = Audit::of_all(subjects);
    // Only a refuted claim must be asked for by name.
    audit.settings.laws.extend(law.definition.refuted.then(|| law.id.clone()));
    audit.assert_only(|other| other.definition.path == path);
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
