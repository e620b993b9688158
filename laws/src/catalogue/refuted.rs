//! Plausible claims that are false. The search must find out why.

mod algebra;
mod numbers;
