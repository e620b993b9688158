//! Permutations of n things.

use std::collections::{BTreeSet, VecDeque};

use porism_core::permutation::{NotAPermutation, Permutation};
use porism_core::sequence::Counted;

use crate::catalogue::seam::tested;
use crate::prelude::*;
use crate::sequence::wrapped_deque;

/// The permutation that sorts `keys`. Every permutation sorts some list.
fn sorting(keys: &[usize]) -> Permutation {
    let mut images: Vec<usize> = (0..keys.len()).collect();
    images.sort_by_key(|&i| keys[i]);
    Permutation::from_images(images).expect("sorting keeps each index once")
}

fn permutation() -> Inputs<Permutation> {
    list(count(0..=99), 0..=40).map(|keys| sorting(&keys)).described("a permutation of up to 40 things")
}

/// The numbers of fixed points and of longer cycles, each counted at its least point.
fn cycle_counts(p: &Permutation) -> (usize, usize) {
    let images = p.images();
    let orbit = |i: usize| std::iter::successors(Some(i), |&j| Some(images[j])).take(images.len());
    let least = (0..images.len()).filter(|&i| orbit(i).all(|j| j >= i));
    let (fixed, longer): (Vec<usize>, Vec<usize>) = least.partition(|&i| images[i] == i);
    (fixed.len(), longer.len())
}

/// The permutations of n things form a group of size n! under composition.
///
/// Source: Stepanov, “Symmetric Groups”; Stepanov, Problem 258.
/// Catches: a product taken in the wrong order, and an enumeration that skips or repeats.
#[law(over = (count(0..=5), count(0..=119), count(0..=119), count(0..=119)))]
fn group(n: usize, i: usize, j: usize, k: usize) -> Check {
    let size: usize = (1..=n).product();
    let all: Vec<Permutation> = tested(Permutation::all(n).take(size + 1).collect());
    claim_eq!(all.len(), size, "the number of permutations");
    claim!(all.is_sorted_by(|p, q| p.images() < q.images()), "they do not ascend");
    let [p, q, r] = [i, j, k].map(|index| &all[index % size]);
    let identity = Permutation::identity(n);
    claim!((0..n).all(|x| (p * q).images()[x] == p.images()[q.images()[x]]), "{p}·{q} is {}", p * q);
    claim!(all.contains(&(p * q)), "{p}·{q} is not among them");
    claim_eq!(&(p * q) * r, p * &(q * r), "associativity");
    claim_eq!([&(p * &identity), &(&identity * p)], [p, p], "the identity");
    claim_eq!([&(p * &p.inverse()), &(p.inverse() * p.clone())], [&identity; 2], "the inverse");
    Ok(())
}

/// A list is a permutation exactly when it holds each of 0..n once.
///
/// Source: the definition.
/// Catches: a repeated or out-of-range image that is let through.
#[law(over = list(count(0..=4), 0..=5))]
fn one_to_one(images: &[usize]) -> Check {
    let n = images.len();
    match tested(Permutation::from_images(images.to_vec())) {
        Ok(p) => claim!(
            p.images() == images && (0..p.degree()).eq(BTreeSet::from_iter(images.to_vec())),
            "it gives {p}"
        ),
        Err(error) => {
            let (image, true_reason, words) = match error {
                NotAPermutation::OutOfRange(x) => (x, x >= n && images.contains(&x), "not below"),
                NotAPermutation::Repeated(x) => (x, images.iter().filter(|&&y| y == x).count() > 1, "twice"),
                _ => return Err(Stop::broken(format!("{error:?} is no reason"))),
            };
            let text = error.to_string();
            claim!(
                true_reason && text.contains(words) && text.contains(&image.to_string()),
                "it says: {text}"
            );
        }
    }
    Ok(())
}

/// A permutation is the product of its disjoint cycles, and prints as those that move something.
///
/// Source: Stepanov, “Cycles in the permutations”; Stepanov, “Cycles are disjoint”.
/// Catches: a cycle that is traced backwards, or found twice.
#[law(over = permutation())]
fn cycles(p: &Permutation) -> Check {
    let (n, cycles) = (p.degree(), tested(p.cycles()));
    let mut points = cycles.concat();
    points.sort_unstable();
    claim!(points.into_iter().eq(0..n), "the cycles {cycles:?} do not hold each point once");
    claim!(
        cycles.is_sorted() && cycles.iter().all(|c| c.first() == c.iter().min()),
        "{cycles:?} is out of order"
    );
    let product = cycles.iter().fold(Permutation::identity(n), |q, cycle| q * Permutation::cycle(n, cycle));
    claim_eq!(&product, p, "the product of the cycles");
    let longer = cycles.iter().filter(|cycle| cycle.len() > 1).map(|cycle| format!("{cycle:?}"));
    let text = longer.collect::<String>().replace('[', "(").replace(']', ")").replace(',', "");
    claim_eq!(p.to_string(), if text.is_empty() { "()" } else { &text });
    Ok(())
}

/// A permutation of n things has at most ⌊n/2⌋ cycles that move something, and swapping neighbours in pairs has that many.
///
/// Source: Stepanov, Problem 265.
/// Catches: a cycle that is found again from each of its points.
#[law(over = permutation())]
fn nontrivial_cycles(p: &Permutation) -> Check {
    let n = p.degree();
    let count = |p: &Permutation| tested(p.cycles()).iter().filter(|cycle| cycle.len() > 1).count();
    claim_eq!(count(p), cycle_counts(p).1, "the number of cycles that move something");
    claim!(count(p) <= n / 2, "{p} has {} of them", count(p));
    let pairs = sorting(&Vec::from_iter((0..n).map(|i| i ^ 1)));
    claim_eq!(count(&pairs), n / 2, "their number in {pairs}");
    Ok(())
}

/// A permutation of n things with c cycles is a product of n − c transpositions, so of at most n − 1.
///
/// Source: a standard result; Stepanov, “Transposition Lemma” (the bound n − 1).
/// Catches: transpositions listed in the order of their use, which multiply to the inverse.
#[law(over = permutation())]
fn transpositions(p: &Permutation) -> Check {
    let (n, (fixed, longer), pairs) = (p.degree(), cycle_counts(p), tested(p.transpositions()));
    claim_eq!(pairs.len(), n - fixed - longer, "the number of transpositions");
    let mut images: Vec<usize> = (0..n).collect();
    pairs.iter().for_each(|&(a, b)| images.swap(a, b));
    claim_eq!(images, p.images(), "their product");
    Ok(())
}

/// Permuting n items in place takes n − u + v assignments, for u fixed points and v longer cycles.
///
/// Source: Stepanov, “Number of assignments”.
/// Catches: a fixed point that is lifted out and put back, and the inverse applied instead.
#[law(over = (permutation(), count(0..=40)))]
fn assignment_count(p: &Permutation, wrapped: usize) -> Check {
    let (n, (u, v)) = (p.degree(), cycle_counts(p));
    let mut items: VecDeque<usize> = wrapped_deque((0..n).collect(), wrapped, 1);
    let mut counted = Counted::new(&mut items);
    p.apply(&mut counted);
    claim_eq!(
        (tested(counted.cost().assignments), counted.cost().swaps),
        (n - u + v, 0),
        "assignments and swaps"
    );
    claim!((0..n).all(|i| items[p.images()[i]] == i), "it leaves {items:?}");
    cover!(u > 0 && v > 1, "a fixed point and several cycles");
    Ok(())
}
