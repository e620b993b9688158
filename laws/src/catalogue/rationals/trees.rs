//! The Stern-Brocot and Eisenstein-Stern trees, node by node.

mod enumerations;
mod rows;

use std::iter;

use num_bigint::BigInt;
use porism_core::fraction::Fraction;
use porism_core::rationals::{Path, Tree, Turn};

use crate::catalogue::seam::tested;
use crate::prelude::*;
use crate::rationals::{Paths, by_definition};

/// Runs of turns, right and left by turns. Those of length zero let their neighbours join.
fn path() -> Inputs<Path<BigInt>> {
    let turns = || [Turn::Right, Turn::Left].into_iter().cycle();
    list(natural(), 0..=10)
        .bits(128)
        .map(move |runs| turns().zip(runs.iter().map(Int::to_bigint)).collect())
        .described("a path of up to 10 runs, each of up to 2¹²⁸ turns")
}

fn then(path: &Path<BigInt>, turn: Turn, rest: &Path<BigInt>) -> Path<BigInt> {
    [path.runs(), &[(turn, 1.into())], rest.runs()].concat().into_iter().collect()
}

fn matrix(path: &Path<BigInt>) -> Result<[[Int; 2]; 2], Stop> {
    let matrix = path.matrix().ok_or_else(|| Stop::broken(format!("{path} has no matrix")))?;
    Ok(tested(matrix.map(|row| row.map(Int::from))))
}

/// A path's matrix is the product of L = [1 0; 1 1] and R = [1 1; 0 1] along it, and has determinant 1.
/// Different paths have different matrices.
///
/// Source: Backhouse and Ferreira, §4.2.1.
/// Names: Stern-Brocot.
/// Catches: L and R exchanged, or multiplied in from the wrong side.
#[law(area = "rationals", over = (path(), path()).costly(2))]
fn determinant(path: &Path<BigInt>, rest: &Path<BigInt>) -> Check {
    let [[a, b], [c, d]] = matrix(path)?;
    claim!(&a * &d - &b * &c == 1, "{a}·{d} − {b}·{c} is not 1");
    let [left, right] = [Turn::Left, Turn::Right].map(|turn| then(path, turn, &Path::root()));
    claim_eq!(matrix(&left)?, [[&a + &b, b.clone()], [&c + &d, d.clone()]], "the matrix after L");
    claim_eq!(matrix(&right)?, [[a.clone(), &a + &b], [c.clone(), &c + &d]], "the matrix after R");
    // Two different paths part at some node, or one of them stops there.
    let [left, right] = [Turn::Left, Turn::Right].map(|turn| matrix(&then(path, turn, rest)));
    let (here, left, right) = (matrix(path)?, left?, right?);
    claim!(here != left && here != right && left != right, "two paths share a matrix");
    Ok(())
}

/// Every node of both trees is a positive fraction in lowest terms.
///
/// Source: Backhouse and Ferreira, §4.2.1; Backhouse and Ferreira, §6.3.
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: a numerator and a denominator read from the wrong entries of the matrix.
#[law(area = "rationals", over = path().costly(2))]
fn lowest_terms(subject: &Paths, path: &Path<BigInt>) -> Check {
    let path = subject.within_reach(path);
    let (p, q) = subject.fraction(&path)?;
    claim!(p > 0 && q > 0 && p.gcd(&q) == 1, "{path} leads to {p}/{q}");
    Ok(())
}

/// Path to fraction and fraction to path are inverse, so each positive rational is in the tree exactly once.
///
/// Source: Backhouse and Ferreira, §4.2.1, Theorem 31.
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: a last run that is one turn too long.
#[law(area = "rationals", over = (path(), natural().bits(256), positive().bits(256)).costly(2))]
fn bijection(subject: &Paths, path: &Path<BigInt>, p: &Int, q: &Int) -> Check {
    let path = subject.within_reach(path);
    let (a, b) = subject.fraction(&path)?;
    claim!(a > 0 && b > 0 && a.gcd(&b) == 1, "{path} leads to {a}/{b}");
    let again = subject.path(&(a.clone(), b.clone()))?;
    claim!(again == path, "{path} leads to {a}/{b}, whose path is {again}");
    let x = (p / p.gcd(q), q / p.gcd(q));
    if p > 0 && subject.fits(&x) {
        let path = subject.path(&x)?;
        claim!(by_definition(subject.tree, &path) == x, "{path} is not the path to {}/{}", x.0, x.1);
        let (a, b) = subject.fraction(&path)?;
        claim!((&a, &b) == (&x.0, &x.1), "the path to {}/{} is {path}, which leads to {a}/{b}", x.0, x.1);
    }
    Ok(())
}

/// `core` finds no path to 0 or to a negative fraction, in either tree.
///
/// Source: the definitions of the trees.
/// Catches: the path to |x| given for x.
#[law(area = "rationals", over = (natural(), positive()).bits(64).costly(8))]
fn only_positive(p: &Int, q: &Int) -> Check {
    for tree in [Tree::SternBrocot, Tree::EisensteinStern] {
        claim_eq!(
            tested(tree.path(&Fraction::new(-p.to_bigint(), q.to_bigint()))),
            None,
            "the path to −{p}/{q}"
        );
    }
    Ok(())
}

/// A fraction's Stern-Brocot path is the trace of Euclid's algorithm by subtraction, and its Eisenstein-Stern path is
/// that trace backwards.
///
/// Source: Backhouse and Ferreira, §4.2.1, Theorem 31.
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: a fraction below 1 whose path starts to the right.
#[law(area = "rationals", over = (count(1..=1000), count(1..=1000)))]
fn euclid_path(subject: &Paths, p: usize, q: usize) -> Check {
    let (mut a, mut b, mut trace) = (p, q, Vec::new());
    while a != b {
        trace.push(if a > b { Turn::Right } else { Turn::Left });
        (a, b) = if a > b { (a - b, b) } else { (a, b - a) };
    }
    if subject.tree == Tree::EisensteinStern {
        trace.reverse();
    }
    let (p, q) = (p / a, q / a);
    let path = subject.path(&(p.into(), q.into()))?;
    let expected: Path<BigInt> = trace.into_iter().zip(iter::repeat(1.into())).collect();
    claim!(path == expected, "the path to {p}/{q} is {path}, and the subtractions give {expected}");
    Ok(())
}

/// The Stern-Brocot tree is a search tree: all to the left of a node is smaller, and all to its right larger.
///
/// Source: Backhouse and Ferreira, §4.2.1, equation 29.
/// Names: Stern-Brocot.
/// Catches: the Eisenstein-Stern tree in its place, which has the same levels in another order.
#[law(area = "rationals", over = (path(), path()).costly(2))]
fn search_tree(subject: &Paths, path: &Path<BigInt>, rest: &Path<BigInt>) -> Check {
    subject.claims(Tree::SternBrocot)?;
    let [path, rest] = &[path, rest].map(|path| subject.within_reach(path));
    let (p, q) = subject.fraction(path)?;
    let (a, b) = subject.fraction(&then(path, Turn::Left, rest))?;
    let (c, d) = subject.fraction(&then(path, Turn::Right, rest))?;
    claim!(&a * &q < &p * &b && &p * &d < &c * &q, "{p}/{q} is not between {a}/{b} and {c}/{d}");
    Ok(())
}

/// Each Stern-Brocot node is the mediant (p + r)/(q + s) of its bounds p/q < r/s, and rq − ps = 1. The bounds
/// are the last ancestors from which the path went right and left, or else 0/1 and 1/0.
///
/// Source: Backhouse and Ferreira, §7; Backhouse and Ferreira, §6.3.
/// Names: Stern-Brocot.
/// Catches: a run of turns that moves the wrong bound.
#[law(area = "rationals", over = path().costly(2))]
fn mediant(subject: &Paths, path: &Path<BigInt>) -> Check {
    subject.claims(Tree::SternBrocot)?;
    let path = &subject.within_reach(path);
    let bound = |turn, otherwise: (i32, i32)| match path.runs().iter().rposition(|run| run.0 == turn) {
        Some(last) => {
            let mut runs = path.runs()[..=last].to_vec();
            runs[last].1 -= 1;
            subject.fraction(&runs.into_iter().collect())
        }
        None => Ok((otherwise.0.into(), otherwise.1.into())),
    };
    let ((p, q), (r, s)) = (bound(Turn::Right, (0, 1))?, bound(Turn::Left, (1, 0))?);
    claim_eq!(subject.fraction(path)?, (&p + &r, &q + &s), "the node at {path}");
    claim!(&r * &q - &p * &s == 1, "the bounds {p}/{q} and {r}/{s} are not neighbours");
    Ok(())
}

/// The Stern-Brocot tree at a path is the Eisenstein-Stern tree at the reversed path.
///
/// Source: a standard result; Backhouse and Ferreira, §4.2.1 (by transposition).
/// Names: Stern-Brocot, Calkin-Wilf.
/// Catches: one tree upside down, with each fraction's reciprocal.
#[law(area = "rationals", over = path().costly(2))]
fn path_reversal(subject: &Paths, path: &Path<BigInt>) -> Check {
    let path = subject.within_reach(path);
    let other = if subject.tree == Tree::SternBrocot { Tree::EisensteinStern } else { Tree::SternBrocot };
    let reversed = path.runs().iter().rev().cloned().collect();
    claim_eq!(subject.fraction(&path)?, by_definition(other, &reversed), "the node at {path}");
    Ok(())
}

/// A node's index in level order is a 1 followed by its path in binary, L for 0 and R for 1. A path prints as
/// its runs.
///
/// Source: a standard result; Backhouse and Ferreira, §4.2.2 (the order of the paths).
/// Names: Stern-Brocot.
/// Catches: an index that wraps round on a path deeper than the type is wide.
#[law(area = "rationals", over = natural().bits(200).costly(2))]
fn index(index: &Int) -> Check {
    let Some(path) = Path::from_index(&index.to_bigint()) else {
        claim!(index.is_zero(), "there is no path");
        return Ok(());
    };
    let digits = format!("{:b}", index.to_bigint()).replace('0', "L").replace('1', "R");
    let runs = digits.as_bytes()[1..].chunk_by(u8::eq).map(|run| match run.len() {
        1 => format!("{}", run[0] as char),
        count => format!("{}^{count}", run[0] as char),
    });
    let text = runs.collect::<Vec<_>>().join(" ");
    claim_eq!(path.to_string(), if text.is_empty() { "I" } else { &text });
    claim_eq!(tested(path.index()), Some(index.to_bigint()), "the index found again");
    let narrow = path.runs().iter().filter_map(|(turn, count)| Some((*turn, i64::try_from(count).ok()?)));
    claim_eq!(narrow.collect::<Path<i64>>().index(), index.to::<i64>(), "the index as an i64");
    let too_deep = then(&path, Turn::Left, &[(Turn::Left, BigInt::from(1 << 24))].into_iter().collect());
    claim!(too_deep.index().is_none(), "{too_deep} has an index, though it is over 2²⁴ turns deep");
    Ok(())
}
