//! Arithmetic on integers, and their representations.

mod arithmetic;
mod division;
mod integer;
mod logarithm;
mod power;
mod radix;
mod root;
