//! The laws: a folder for each field of mathematics, and a file for each area. A law is registered by its definition.

mod algebra;
mod combinatorics;
mod integers;
mod number_theory;
mod rationals;
mod refuted;
pub(crate) mod seam;
mod sequences;
