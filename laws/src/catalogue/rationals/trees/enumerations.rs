//! The rationals one after another.

use std::collections::HashSet;

use porism_core::fraction::Fraction;
use porism_core::integer::Integer;
use porism_core::rationals::{self, Path, Tree, Turn};

use crate::catalogue::seam::tested;
use crate::prelude::*;
use crate::rationals::Enumeration;

const TREES: [Tree; 2] = [Tree::SternBrocot, Tree::EisensteinStern];

/// The fraction with an index in level order, by each tree's own rule for a node's children.
fn by_definition(tree: Tree, index: usize) -> (u64, u64) {
    let rights = (0..index.ilog2()).rev().map(|place| index >> place & 1 == 1);
    let mediant = |(p, q), (r, s)| (p + r, q + s);
    match tree {
        Tree::EisensteinStern => {
            rights.fold((1, 1), |(p, q), right| if right { (p + q, q) } else { (p, p + q) })
        }
        Tree::SternBrocot => {
            let narrow = |(low, high), right| {
                if right { (mediant(low, high), high) } else { (low, mediant(low, high)) }
            };
            let (low, high) = rights.fold(((0, 1), (1, 0)), narrow);
            mediant(low, high)
        }
    }
}

pub(super) fn node(tree: Tree, index: usize) -> (Int, Int) {
    let (p, q) = by_definition(tree, index);
    (p.into(), q.into())
}

/// How many fractions to read. Each case reads them from the start, so a few long ones are enough.
fn length() -> Inputs<usize> {
    count(1..=2000).costly(64).small_cases(8)
}

/// An enumeration of the positive rationals gives only those, in lowest terms, and none twice.
///
/// Source: Backhouse and Ferreira, §4.2.
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: 2/2 as well as 1/1, or a level that starts with the end of the last.
#[law(area = "rationals", over = length())]
fn each_once(subject: &Enumeration, n: usize) -> Check {
    let mut seen = HashSet::new();
    for (index, (p, q)) in (1..=n).zip(subject.fractions()) {
        claim!(p > 0 && q > 0 && p.gcd(&q) == 1, "fraction {index} is {p}/{q}");
        claim!(seen.insert((p.clone(), q.clone())), "fraction {index} is {p}/{q} again");
    }
    Ok(())
}

/// An enumeration of the positive rationals leaves none out: p/q is among the first 2^(p + q).
///
/// Source: Backhouse and Ferreira, §4.2 (without the bound).
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: a level that loses its last node, or a list of the fractions below 1 alone.
#[law(area = "rationals", over = (count(1..=7), count(1..=7)))]
fn reaches_all(subject: &Enumeration, p: usize, q: usize) -> Check {
    let (g, first) = (num_integer::gcd(p, q), 1 << (p + q));
    let x = (Int::from(p / g), Int::from(q / g));
    claim!(subject.fractions().take(first).any(|y| y == x), "{}/{} is not among the first {first}", x.0, x.1);
    Ok(())
}

/// An enumeration in level order gives its tree's nodes from the root down, and each level from left to right.
///
/// Source: Backhouse and Ferreira, §4.2.3.
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: one tree given for the other, which has the same levels in another order.
#[law(area = "rationals", over = length())]
fn level_order(subject: &Enumeration, n: usize) -> Check {
    let tree = subject.tree.ok_or_else(|| Stop::lacks("the claim to be in level order"))?;
    for (index, found) in (1..=n).zip(subject.fractions()) {
        claim_eq!(found, node(tree, index), "fraction {index}");
    }
    Ok(())
}

/// Newman's recurrence: the Eisenstein-Stern tree in level order starts at 1, and after x comes 1/(2⌊x⌋ + 1 − x).
///
/// Source: Backhouse and Ferreira, §4.2.3.
/// Names: Eisenstein-Stern, Calkin-Wilf.
/// Catches: a ceiling for the floor, which differs only at the end of a level.
#[law(area = "rationals", over = count(1..=600).costly(16))]
fn newman(subject: &Enumeration, n: usize) -> Check {
    if subject.tree != Some(Tree::EisensteinStern) {
        return Err(Stop::lacks("the claim Tree::EisensteinStern"));
    }
    let mut expected = (Int::ONE, Int::ONE);
    for (index, found) in (1..=n).zip(subject.fractions()) {
        claim_eq!(found, expected, "fraction {index}");
        let (p, q) = found;
        expected = (q.clone(), (&p / &q * 2 + 1) * q - p);
    }
    Ok(())
}

/// Claims that `fractions` are the first `n` in level order, or as many of them as come before one exceeds `most`.
fn in_level_order<T: Integer>(
    fractions: impl Iterator<Item = Fraction<T>>,
    tree: Tree,
    n: usize,
    most: u64,
) -> Check {
    let mut found = fractions.map(|x| (x.numerator().to_u64(), x.denominator().to_u64()));
    for index in 1..=n {
        let (p, q) = by_definition(tree, index);
        if p.max(q) > most {
            claim!(tested(found.take(3).count()) == 0, "{tree:?} goes on, though {p}/{q} is next");
            break;
        }
        let next = tested(found.next());
        claim!(next == Some((Some(p), Some(q))), "node {index} of {tree:?} is {p}/{q}, not {next:?}");
    }
    Ok(())
}

/// `core`'s iterators give both trees in level order. Within a level the matrix [a b; c d] is followed by its
/// product with [2j+1 1; −1 0], where j = ⌊(b + d − 1)/(a + c)⌋ counts the Rs that end the path.
///
/// Source: Backhouse and Ferreira, §4.2.2.
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: a wrong step from the end of one level to the start of the next.
#[law(area = "rationals", over = (count(1..=300), between(1..=1 << 40)).costly(4))]
fn successor(n: usize, index: i64) -> Check {
    TREES.into_iter().try_for_each(|tree| in_level_order(tree.fractions::<u64>(), tree, n, u64::MAX))?;
    let matrix = |index| Path::from_index(&index).and_then(|path| path.matrix());
    let [[a, b], [c, d]] = matrix(index).ok_or_else(|| Stop::broken("there is no matrix"))?;
    if a + c == 1 {
        claim_eq!(matrix(index + 1), Some([[1, 0], [b + d, 1]]), "the first matrix of the next level");
    } else {
        let j = (b + d - 1) / (a + c);
        claim_eq!(j, i64::from(index.trailing_ones()), "j");
        claim_eq!(
            matrix(index + 1),
            Some([[a * (2 * j + 1) - b, a], [c * (2 * j + 1) - d, c]]),
            "the next matrix"
        );
    }
    Ok(())
}

/// On a machine type each enumeration ends exactly before the first fraction that does not fit, and a path
/// has a fraction exactly when that fits.
///
/// Source: the definitions of the trees.
/// Catches: an overflow of (2j + 1)m on the way to a denominator that fits.
#[law(area = "rationals", over = (count(0..=1), count(1..=1 << 14)).costly(32))]
fn ends_before_overflow(tree: usize, index: usize) -> Check {
    let tree = TREES[tree];
    in_level_order(tree.fractions::<i8>(), tree, usize::MAX, 127)?;
    in_level_order(tree.fractions::<u8>(), tree, usize::MAX, 255)?;
    in_level_order(rationals::newman::<i8>(), Tree::EisensteinStern, usize::MAX, 127)?;
    in_level_order(rationals::newman::<u8>(), Tree::EisensteinStern, usize::MAX, 255)?;
    let turn = |place: u32| (if index >> place & 1 == 1 { Turn::Right } else { Turn::Left }, 1i8);
    let path: Path<i8> = (0..index.ilog2()).rev().map(turn).collect();
    let (p, q) = by_definition(tree, index);
    claim_eq!(tree.fraction(&path).map(Fraction::into_parts), i8::try_from(p).ok().zip(i8::try_from(q).ok()));
    Ok(())
}
