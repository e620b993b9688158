//! Rotation to the left by k of n items: of a first part of k, and a second of n − k.

mod cost;

use porism_core::permutation::Permutation;

use crate::prelude::*;
use crate::sequence::{Moves, Rotates, Rotation};

/// n and k, drawn as the lengths of the two parts.
fn lengths(longest_part: usize) -> Inputs<(usize, usize)> {
    (count(0..=longest_part), count(0..=longest_part))
        .map(|(k, rest)| (k + rest, k))
        .described(&format!("n items and a rotation k, with k and n − k each up to {longest_part}"))
}

/// Claims that two lists of labels are equal, and shows them whole only if they are short.
pub(super) fn same(found: &[usize], expected: &[usize], what: &str) -> Check {
    if found == expected {
        return Ok(());
    }
    Err(Stop::broken(match found.iter().zip(expected).position(|(a, b)| a != b) {
        Some(i) if found.len() > 16 => {
            format!("{what} has item {} at place {i}, not item {}", found[i], expected[i])
        }
        _ => format!("{what} is {found:?}, not {expected:?}"),
    }))
}

/// The definition: the second part, then the first.
fn rotated(items: &[usize], k: usize) -> Vec<usize> {
    [&items[k..], &items[..k]].concat()
}

/// Rotating n items by k moves the item at i to (i − k) mod n.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: a rotation to the right, and one that follows only the first of gcd(n, k) cycles.
#[law(over = lengths(50_000).costly(64).small_cases(33 * 33))]
fn position(subject: &dyn Rotates, n: usize, k: usize) -> Check {
    let items = subject.items(n)?;
    same(&subject.rotated(&items, k)?, &rotated(&items, k), "the rotation")
}

/// A rotation returns n − k, the new place of the old first item; for k = 0 that is n.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: the old middle returned for the new, which agree only when the parts are equal.
#[law(over = lengths(300).costly(16).small_cases(17 * 17))]
fn new_middle(subject: &Rotation, n: usize, k: usize) -> Check {
    let found = subject.run(&subject.items(n)?, k)?.findings.new_middle;
    claim_eq!(found.ok_or_else(|| Stop::lacks("a result"))?, n - k, "the result");
    Ok(())
}

/// Rotating about the new middle, n − k, restores the sequence.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: a fault in the branch for a longer first part that the other branch lacks.
#[law(over = lengths(300).costly(16))]
fn inverse(subject: &dyn Rotates, n: usize, k: usize) -> Check {
    let items = subject.items(n)?;
    same(&subject.rotated(&subject.rotated(&items, k)?, n - k)?, &items, "there and back")
}

/// Rotating by j and then by k is rotating by (j + k) mod n.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: a rotation that is off by one.
#[law(over = (count(1..=600), count(0..=600), count(0..=600)).costly(16).map(|(n, j, k)| (n, j % (n + 1), k % (n + 1))))]
fn composition(subject: &dyn Rotates, n: usize, j: usize, k: usize) -> Check {
    let items = subject.items(n)?;
    let twice = subject.rotated(&subject.rotated(&items, j)?, k)?;
    same(&twice, &subject.rotated(&items, (j + k) % n)?, "by j and then by k")
}

/// Reversing both parts and then the whole is the rotation.
///
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: the whole reversed before the parts, which rotates to the right.
#[law(over = lengths(300).costly(16))]
fn three_reversals(subject: &dyn Rotates, n: usize, k: usize) -> Check {
    let reversed = |items: &[usize]| match subject.reversal() {
        Some(own) => own.reversed(items),
        None => Ok(items.iter().rev().copied().collect()),
    };
    let items = subject.items(n)?;
    let rotation = subject.rotated(&items, k)?;
    same(&rotation, &reversed(&[reversed(&items[..k])?, reversed(&items[k..])?].concat())?, "the rotation")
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
/// Source: Stepanov, *Heirs of Pythagoras*.
/// Catches: the belief that stepping by k reaches every place.
#[law(over = lengths(300).costly(8).small_cases(33 * 33))]
fn cycle_count(n: usize, k: usize) -> Check {
    let mut places: Vec<usize> = (0..n).collect();
    porism_core::rotate::rotate(&mut places, k);
    let rotation = Permutation::from_images(places).map_err(|error| Stop::broken(error.to_string()))?;
    let lengths: Vec<usize> = rotation.cycles().iter().map(Vec::len).collect();
    let g = cost::gcd(n, k);
    claim!(
        lengths.len() == g && lengths.iter().all(|length| length * g == n),
        "the cycles have lengths {lengths:?}"
    );
    Ok(())
}
