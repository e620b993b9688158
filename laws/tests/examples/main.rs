//! Worked examples, printed by the real algorithms, as snapshots in `fixtures/`; and theorems as plain properties.

mod families;
mod frameworks;
mod group;
mod integers;
mod polynomial;
mod quadratic;
mod rationals;
mod refuted;
mod sequences;

/// Compares text with the snapshot `fixtures/FIELD/NAME.snap`.
fn snapshot(path: &str, text: &str) {
    let (field, name) = path.split_once('/').expect("a snapshot is named FIELD/NAME");
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(format!("../../../fixtures/{field}"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, text));
}
