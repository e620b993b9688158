//! Each mistake in writing a law gets one error, which points at it.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}
