//! One law on one wrong subject.

use crate::{Audit, Subject, Verdict};

#[track_caller]
pub(super) fn assert_breaks(subject: impl Into<Subject>, law: &str) {
    let report = Audit::of(subject).law(law).jobs(1).run();
    let is_broken =
        report.outcomes().iter().any(|outcome| outcome.id() == law && outcome.verdict() == Verdict::Broken);
    assert!(is_broken, "{report}");
}
