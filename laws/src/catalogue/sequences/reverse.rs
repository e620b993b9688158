//! Reversal of n items.

use super::labels::same;
use crate::prelude::*;
use crate::sequence::{Moves, Reversal, ReversalCost, Reverses};

fn reversed(items: &[usize]) -> Vec<usize> {
    items.iter().rev().copied().collect()
}

/// Reversing n items moves the item at i to n − 1 − i, with a buffer of any size.
///
/// Source: the definition; Stepanov, “Adaptive reverse” (the buffer).
/// Catches: a middle pair that is left alone, and a part that is one item too long for the buffer.
#[law(over = (count(0..=10_000), count(0..=300)).costly(32).small_cases(33 * 33))]
fn position(subject: &dyn Reverses, n: usize, buffer: usize) -> Check {
    let items = subject.items(n)?;
    same(&subject.reversed_with(&items, buffer)?, &reversed(&items), "the reversal")
}

/// Reversing twice changes nothing.
///
/// Source: a standard result.
/// Catches: an item that is overwritten before it is read.
#[law(over = count(0..=200))]
fn involution(subject: &dyn Reverses, n: usize) -> Check {
    let items = subject.items(n)?;
    same(&subject.reversed(&subject.reversed(&items)?)?, &items, "twice reversed it")
}

/// A two-ended reversal takes ⌊n/2⌋ swaps, a forward-only one at most n·log₂n / 2, and one through a buffer 2n.
///
/// Source: counts of our own, of the algorithms in the source; Stepanov, “reverse_n”; Stepanov, “Recursive
/// reverse”; Stepanov, “reverse with buffer”.
/// Catches: a middle item that is swapped with itself, and a quadratic walk.
#[law(over = count(0..=100_000).costly(250).small_cases(257))]
fn swap_count(subject: &Reversal, n: usize) -> Check {
    let allowed = match subject.claimed.ok_or_else(|| Stop::lacks("a claimed cost"))? {
        ReversalCost::TwoEnded => n / 2..=n / 2,
        // The margin keeps the bound whole where it is met exactly, at the powers of two.
        ReversalCost::Forward => 0..=(n as f64 * (n.max(1) as f64).log2() / 2.0 + 1e-6) as usize,
        ReversalCost::Buffer => 2 * n..=2 * n,
    };
    let items = subject.items(n)?;
    let run = subject.run(&items, n)?;
    same(&run.items, &reversed(&items), "the reversal")?;
    let cost = run.findings.cost.unwrap_or_default();
    claim!(
        allowed.contains(&cost.swaps),
        "it takes {} swaps, where the count is {}",
        cost.swaps,
        allowed.end()
    );
    claim_eq!(cost.assignments, 0, "the number of assignments");
    Ok(())
}

/// A reversal loses no item, doubles none and drops none, whatever their size.
///
/// Source: the ownership of values in Rust.
/// Catches: a raw copy whose source is dropped as well.
#[law(over = count(0..=200))]
fn keeps_elements(subject: &Reversal, n: usize) -> Check {
    let mut before = subject.items(n)?;
    let mut run = subject.run(&before, n / 3)?;
    claim!(run.drops == 0, "it drops {} items, which their owner will drop again", run.drops);
    before.sort_unstable();
    run.items.sort_unstable();
    same(&run.items, &before, "what is left, in order,")
}
