//! No law is a check that cannot fail: each is broken by a subject, or an answer of `core`, that is wrong on purpose.

mod algebra;
mod integers;
mod judge;
mod operations;
mod rationals;
mod sequences;
mod slips;

use crate::law::Law;
use crate::{Audit, Subject, Verdict};

fn wrong_subjects() -> Vec<Subject> {
    let mut all = Vec::new();
    all.extend(algebra::subjects());
    all.extend(integers::subjects());
    all.extend(operations::subjects());
    all.extend(rationals::subjects());
    all.extend(sequences::subjects());
    all
}

#[test]
fn each_law_that_takes_a_subject_is_broken_by_a_wrong_one() {
    let (wrong, nothing) = (wrong_subjects(), Subject::new("nothing", ()));
    let is_broken = |law: &'static Law, subject: &Subject| {
        let mut audit = Audit::of(subject.clone()).jobs(1);
        audit.settings.is_quick = true;
        let report = audit.run_laws(vec![law], &Default::default());
        report.outcomes().iter().any(|outcome| outcome.verdict() == Verdict::Broken)
    };
    let with_subject =
        Law::all().iter().filter(|law| !(law.body().applies_to)(&nothing) && !law.definition.refuted);
    let toothless: Vec<_> = with_subject
        .filter(|law| !wrong.iter().any(|subject| is_broken(law, subject)))
        .map(|law| &law.id)
        .collect();
    assert!(toothless.is_empty(), "no wrong subject breaks {toothless:?}");
}
