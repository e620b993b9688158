//! The rationals level by level.

use porism_core::fraction::Fraction;
use porism_core::integer::Integer;
use porism_core::rationals::{self, Path, Tree, Turn};

use super::TREES;
use crate::prelude::*;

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
            claim!(found.take(3).count() == 0, "{tree:?} goes on, though {p}/{q} is next");
            break;
        }
        let next = found.next();
        claim!(next == Some((Some(p), Some(q))), "node {index} of {tree:?} is {p}/{q}, not {next:?}");
    }
    Ok(())
}

/// The iterators give both trees in level order. Within a level the matrix [a b; c d] is followed by its
/// product with [2j+1 1; −1 0], where j = ⌊(b + d − 1)/(a + c)⌋ counts the Rs that end the path.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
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

/// Newman's sequence, in which 1/(2⌊x⌋ + 1 − x) follows x, is the Eisenstein-Stern tree in level order.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a ceiling for the floor, which differs only at the end of a level.
#[law(area = "rationals", over = count(1..=600).costly(4))]
fn newman(n: usize) -> Check {
    in_level_order(rationals::newman::<u32>(), Tree::EisensteinStern, n, u64::MAX)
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

/// In a row of Eisenstein's array from m and n, neighbours a, b, c have a + c = (2t + 1)b, where 2ᵗ is the
/// greatest power of two in b's position, counted from 0. Row i sums to (3ⁱ + 1)(m + n)/2.
///
/// Source: Backhouse and Ferreira, *On Euclid's algorithm and elementary number theory*.
/// Catches: a row that loses its last entry, and one that wraps round instead of ending the array.
#[law(area = "rationals", over = (between(1..=2000), between(1..=2000)).costly(4))]
fn eisenstein_array(m: i64, n: i64) -> Check {
    let rows: Vec<Vec<i64>> = rationals::eisenstein_array(m, n).take(8).collect();
    claim_eq!(rows.len(), 8, "the number of rows");
    for (i, row) in (0..).zip(&rows) {
        claim_eq!(
            (row.len(), row.first(), row.last()),
            ((1 << i) + 1, Some(&m), Some(&n)),
            "the length and the ends"
        );
        claim_eq!(row.iter().sum::<i64>(), (3i64.pow(i) + 1) * (m + n) / 2, "the sum of a row");
        for (position, three) in (1u32..).zip(row.windows(3)) {
            let t = i64::from(position.trailing_zeros());
            claim!(three[0] + three[2] == (2 * t + 1) * three[1], "row {i} has {three:?} around {position}");
        }
    }
    let fitting = rows.iter().take_while(|row| row.iter().all(|&x| x <= i16::MAX.into())).count();
    claim_eq!(
        rationals::eisenstein_array(m as i16, n as i16).take(8).count(),
        fitting,
        "the rows that fit an i16"
    );
    Ok(())
}
