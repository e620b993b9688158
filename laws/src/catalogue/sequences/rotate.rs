//! Rotation to the left by k of n items: of a first part of k, and a second of n − k.

mod cost;

use num_integer::gcd;

use super::labels::{lengths, rotated, same};
use crate::check::Cause;
use crate::prelude::*;
use crate::sequence::{Moves, Rotates, Rotation};

/// Rotating n items by k moves the item at i to (i − k) mod n.
///
/// Source: Stepanov, “Interface to rotate”; Stepanov, Problem 285.
/// Catches: a rotation to the right, and one that follows only the first of gcd(n, k) cycles.
#[law(over = lengths(50_000).costly(64).small_cases(33 * 33))]
fn position(subject: &dyn Rotates, n: usize, k: usize) -> Check {
    let items = subject.items(n)?;
    same(&subject.rotated(&items, k)?, &rotated(&items, k), "the rotation")
}

/// A rotation returns n − k, the new place of the old first item; for k = 0 that is n.
///
/// Source: Stepanov, “The return value of rotate”.
/// Catches: the old middle returned for the new, which agree only when the parts are equal.
#[law(over = lengths(300).costly(16).small_cases(17 * 17))]
fn new_middle(subject: &Rotation, n: usize, k: usize) -> Check {
    let found = subject.run(&subject.items(n)?, k)?.findings.new_middle;
    claim_eq!(found.ok_or_else(|| Stop::lacks("a result"))?, n - k, "the result");
    Ok(())
}

/// Rotating about the new middle, n − k, restores the sequence.
///
/// Source: Stepanov, “The return value of rotate”.
/// Catches: a fault in the branch for a longer first part that the other branch lacks.
#[law(over = lengths(300).costly(16))]
fn inverse(subject: &dyn Rotates, n: usize, k: usize) -> Check {
    let items = subject.items(n)?;
    same(&subject.rotated(&subject.rotated(&items, k)?, n - k)?, &items, "there and back")
}

/// Rotating by j and then by k is rotating by (j + k) mod n.
///
/// Source: a standard result.
/// Catches: a rotation that is off by one.
#[law(over = (count(1..=600), count(0..=600), count(0..=600)).costly(16).map(|(n, j, k)| (n, j % (n + 1), k % (n + 1))))]
fn composition(subject: &dyn Rotates, n: usize, j: usize, k: usize) -> Check {
    let items = subject.items(n)?;
    let twice = subject.rotated(&subject.rotated(&items, j)?, k)?;
    same(&twice, &subject.rotated(&items, (j + k) % n)?, "by j and then by k")
}

/// Reversing both parts and then the whole is the rotation.
///
/// Source: Stepanov, “3-reverse rotate”.
/// Catches: the whole reversed before the parts, which rotates to the right.
#[law(over = lengths(300).costly(16))]
fn three_reversals(subject: &dyn Rotates, n: usize, k: usize) -> Check {
    let reversed = |items: &[usize]| match subject.reversal() {
        Some(own) => own.reversed(items),
        None => Ok(items.iter().rev().copied().collect()),
    };
    let items = subject.items(n)?;
    let by_reversals = reversed(&[reversed(&items[..k])?, reversed(&items[k..])?].concat())?;
    same(&by_reversals, &rotated(&items, k), "what three reversals give")?;
    same(&subject.rotated(&items, k)?, &by_reversals, "the rotation")
}

/// A rotation loses no item, doubles none and drops none, whatever their size.
///
/// Source: the ownership of values in Rust.
/// Catches: a raw copy whose source is dropped as well, which only shows on items that own something.
#[law(over = lengths(300).costly(16))]
fn keeps_elements(subject: &Rotation, n: usize, k: usize) -> Check {
    let mut before = subject.items(n)?;
    let mut run = subject.run(&before, k)?;
    claim!(run.drops == 0, "it drops {} items, which their owner will drop again", run.drops);
    before.sort_unstable();
    run.items.sort_unstable();
    same(&run.items, &before, "what is left, in order,")
}

/// As a permutation, the rotation of n items by k has gcd(n, k) cycles, each of length n/gcd(n, k).
///
/// Source: Stepanov, “Number of cycles in the rotate”.
/// Names: Gries-Mills.
/// Catches: the belief that stepping by k reaches every place.
#[law(over = lengths(300).costly(8).small_cases(33 * 33))]
fn cycle_count(subject: &dyn Rotates, n: usize, k: usize) -> Check {
    let items = subject.items(n)?;
    if !items.iter().copied().eq(0..n) {
        // Items that look alike cannot be followed.
        return Err(Stop(Cause::Unfit));
    }
    let (images, mut is_seen, mut lengths) = (subject.rotated(&items, k)?, vec![false; n], Vec::new());
    for start in 0..n {
        let (mut at, mut length) = (start, 0);
        while is_seen.get(at) == Some(&false) {
            is_seen[at] = true;
            (at, length) = (images[at], length + 1);
        }
        claim!(at == start, "item {at} is in two places");
        lengths.extend(Some(length).filter(|&length| length > 0));
    }
    let g = gcd(n, k);
    claim!(
        lengths.len() == g && lengths.iter().all(|length| length * g == n),
        "the cycles have lengths {lengths:?}"
    );
    Ok(())
}
