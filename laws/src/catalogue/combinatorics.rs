//! Counting, partitions and permutations.

mod equivalence;
mod multiset;
mod permutation;
