//! Counting, partitions and permutations.

mod counting;
mod equivalence;
mod multiset;
mod permutation;
