//! Verdicts as text. Reports only read them.

pub mod faults;
pub mod readable;
pub mod text;
