//! Verdicts for other programs to read.

pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
mod markup;
