//! Arithmetic on integers, and their representations.

mod arithmetic;
mod bits;
mod bytes;
mod division;
mod fixed_width;
mod float;
mod integer;
mod logarithm;
mod long;
mod power;
mod radix;
mod root;
mod sign;
mod square;
