//! The counterexample that the search finds for each refuted claim.

use porism_laws::__private::ids;
use porism_laws::{Audit, Subject};

#[test]
fn each_refuted_claim_shrinks_to_a_readable_counterexample() {
    for id in ids().filter(|id| id.starts_with("refuted::")) {
        let report = Audit::of(Subject::new("core", ())).law(id).seed(0).run();
        let outcome = &report.outcomes()[0];
        let inputs = outcome.counterexample().unwrap_or_else(|| panic!("{report}"));
        crate::snapshot(&id.replace("::", "/"), &format!("{inputs}\nbut {}", outcome.reason()));
    }
}
