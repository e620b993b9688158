//! What each rotation costs, counted on the code that users call.

use num_integer::gcd;
use porism_core::rotate::gries_mills_traced;

use crate::catalogue::seam::tested;
use crate::catalogue::sequences::labels::{lengths, rotated, same};
use crate::prelude::*;
use crate::sequence::{Moves, Rotation, RotationCost};

/// Every n and k up to 64, and others up to 10⁵.
fn all_then_long() -> Inputs<(usize, usize)> {
    lengths(50_000).costly(64).small_cases(65 * 65)
}

/// Claims that a subject which is said to cost so rotates in exactly these swaps and assignments.
fn costs(subject: &Rotation, said: RotationCost, n: usize, k: usize, moves: (usize, usize)) -> Check {
    if subject.claimed != Some(said) {
        return Err(Stop::lacks(format!("the claim RotationCost::{said:?}")));
    }
    let items = subject.items(n)?;
    let run = subject.run(&items, k)?;
    same(&run.items, &rotated(&items, k), "the rotation")?;
    let (swaps, assignments) = if k == 0 || k == n { (0, 0) } else { moves };
    let cost = run.findings.cost.unwrap_or_default();
    claim_eq!(cost.swaps, swaps, "the number of swaps");
    claim_eq!(cost.assignments, assignments, "the number of assignments");
    Ok(())
}

/// Gries and Mills's rotation and the forward rotation take exactly n − gcd(n, k) swaps.
///
/// Source: Stepanov, “Complexity of Gries-Mills”.
/// Names: Gries-Mills.
/// Catches: a last block that is swapped with itself.
#[law(area = "rotate", over = all_then_long())]
fn swap_count(subject: &Rotation, n: usize, k: usize) -> Check {
    costs(subject, RotationCost::BlockSwaps, n, k, (n - gcd(n, k), 0))
}

/// The rotation by cycles takes exactly n + gcd(n, k) assignments, and none for k = 0 or k = n.
///
/// Source: Stepanov, “In search of faster algorithm”; Stepanov, “Modified Fletcher-Silver algorithm”.
/// Names: Fletcher-Silver.
/// Catches: cycles followed by swaps, at three times the cost.
#[law(area = "rotate", over = all_then_long())]
fn assignment_count(subject: &Rotation, n: usize, k: usize) -> Check {
    costs(subject, RotationCost::Cycles, n, k, (0, n + gcd(n, k)))
}

/// Three reversals take ⌊k/2⌋ + ⌊(n − k)/2⌋ + ⌊n/2⌋ swaps, and none for k = 0 or k = n.
///
/// Source: Stepanov, Problem 300 (which asks for the count).
/// Catches: a middle item that is swapped with itself, and two reversals spent on a rotation by nothing.
#[law(area = "rotate", over = all_then_long())]
fn reversal_swap_count(subject: &Rotation, n: usize, k: usize) -> Check {
    costs(subject, RotationCost::ThreeReversals, n, k, (k / 2 + (n - k) / 2 + n / 2, 0))
}

/// A rotation through a buffer takes n + k swaps, and none for k = 0 or k = n.
///
/// Source: a count of our own.
/// Catches: the whole sequence sent through the buffer.
#[law(area = "rotate", over = all_then_long())]
fn buffer_swap_count(subject: &Rotation, n: usize, k: usize) -> Check {
    costs(subject, RotationCost::Buffer, n, k, (n + k, 0))
}

/// Gries and Mills's rotation is Euclid's algorithm by subtraction on the two parts: each block that it swaps
/// is as long as the shorter, and the last has gcd(n, k) items.
///
/// Source: Stepanov, “Gries-Mills algorithm”; Stepanov, “The number of swaps during the last swap_range”.
/// Names: Gries-Mills.
/// Catches: a block that is settled twice, or not at all.
#[law(area = "rotate", over = all_then_long())]
fn last_block(n: usize, k: usize) -> Check {
    let (mut items, mut blocks): (Vec<usize>, _) = ((0..n).collect(), Vec::new());
    gries_mills_traced(&mut items, k, |items, block| {
        blocks.push((block.clone().all(|i| items[i] == (i + k) % n), block))
    });
    let blocks = tested(blocks);
    let (mut left, mut right, mut start) = (k, n - k, 0);
    for (is_settled, block) in &blocks {
        let shorter = left.min(right);
        claim!(
            *is_settled && shorter > 0 && *block == (start..start + shorter),
            "parts of {left} and {right} settle {block:?}"
        );
        (left, right) = if left > right { (left - right, right) } else { (left, right - left) };
        start = block.end;
    }
    claim!(left == 0 || right == 0, "it stops with parts of {left} and {right}");
    let last = blocks.last().map(|(_, block)| block.len());
    claim_eq!(last, (0 < k && k < n).then(|| gcd(n, k)), "the length of the last block");
    Ok(())
}
