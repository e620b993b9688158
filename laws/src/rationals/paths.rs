//! A pair of functions between the positive rationals and their paths in a tree.

use num_bigint::BigInt;
use porism_core::rationals::{Path, Tree, Turn};

use crate::check::Cause;
use crate::inputs::decimal::{Decimal, ends, narrow, widen};
use crate::{Int, Stop, Subject};

/// No path that is spelt turn by turn is longer than this, which a recursion by single turns can bear.
const MOST_TURNS: i32 = 1000;

/// The error is what came in place of a path.
type ToPath = dyn Fn(&Int, &Int) -> Result<Path<BigInt>, String> + Send + Sync;
type ToFraction = dyn Fn(&Path<BigInt>) -> Option<(Int, Int)> + Send + Sync;

/// The subject of the laws of the two trees.
pub(crate) struct Paths {
    pub(crate) tree: Tree,
    /// Whether it takes a path turn by turn, and not as runs.
    is_spelt: bool,
    /// The greatest numerator or denominator.
    most: Option<Int>,
    to_path: Box<ToPath>,
    to_fraction: Box<ToFraction>,
}

/// Claims that `to_path` and `to_fraction` are the bijection between the positive rationals and their paths in `tree`.
///
/// A path is a word of `L` and `R` from the root 1/1, of up to 1,000 turns. A fraction is a numerator and a
/// denominator in lowest terms that fit `T`.
///
/// ```
/// use porism_laws::audit;
/// use porism_laws::rationals::{Tree, paths};
///
/// fn to_path(p: u64, q: u64) -> String {
///     match p.cmp(&q) {
///         std::cmp::Ordering::Less => to_path(p, q - p) + "L",
///         std::cmp::Ordering::Greater => to_path(p - q, q) + "R",
///         std::cmp::Ordering::Equal => String::new(),
///     }
/// }
/// fn to_fraction(path: &str) -> (u64, u64) {
///     path.chars().fold((1, 1), |(p, q), turn| if turn == 'L' { (p, p + q) } else { (p + q, q) })
/// }
/// audit(paths("Calkin-Wilf", Tree::EisensteinStern, to_path, to_fraction));
/// ```
pub fn paths<T: Decimal>(
    name: impl Into<String>,
    tree: Tree,
    to_path: impl Fn(T, T) -> String + Send + Sync + 'static,
    to_fraction: impl Fn(&str) -> (T, T) + Send + Sync + 'static,
) -> Subject {
    let to_path = move |p: &Int, q: &Int| {
        let [p, q] = [p, q].map(|n| narrow(n).expect("it is within the type's range"));
        read(&to_path(p, q))
    };
    let to_fraction = move |path: &Path<BigInt>| {
        let (p, q) = to_fraction(&spell(path));
        Some((widen(&p), widen(&q)))
    };
    Subject::new(
        name,
        Paths { is_spelt: true, most: ends::<T>().1, ..Paths::of_runs(tree, to_path, to_fraction) },
    )
}

fn read(word: &str) -> Result<Path<BigInt>, String> {
    let run = |letter| match letter {
        'L' => Ok((Turn::Left, 1.into())),
        'R' => Ok((Turn::Right, 1.into())),
        _ => Err(format!("{word:?}, which is no word of L and R")),
    };
    word.chars().map(run).collect()
}

fn spell(path: &Path<BigInt>) -> String {
    let run = |(turn, count): &(Turn, BigInt)| {
        (if *turn == Turn::Left { "L" } else { "R" }).repeat(count.try_into().expect("the path is short"))
    };
    path.runs().iter().map(run).collect()
}

/// The node at the end of a path, by the tree's own rule for a node's children.
pub(crate) fn by_definition(tree: Tree, path: &Path<BigInt>) -> (Int, Int) {
    let runs = path.runs().iter().map(|(turn, count)| (*turn, Int::from(count.clone())));
    if tree == Tree::EisensteinStern {
        // The children of p/q are p/(p + q) and (p + q)/q.
        let child = |(p, q): (Int, Int), (turn, count): (Turn, Int)| match turn {
            Turn::Left => (p.clone(), q + count * p),
            Turn::Right => (p + count * &q, q),
        };
        return runs.fold((Int::ONE, Int::ONE), child);
    }
    // A node is the mediant of its bounds, and takes the place of the one that the path turns away from.
    let mut bounds = [(Int::ZERO, Int::ONE), (Int::ONE, Int::ZERO)];
    for (turn, count) in runs {
        let moved = usize::from(turn == Turn::Left);
        let ((p, q), (r, s)) = (&bounds[moved], &bounds[1 - moved]);
        bounds[moved] = (p + &count * r, q + count * s);
    }
    let [(p, q), (r, s)] = bounds;
    (p + r, q + s)
}

impl Paths {
    pub(crate) fn of_runs(
        tree: Tree,
        to_path: impl Fn(&Int, &Int) -> Result<Path<BigInt>, String> + Send + Sync + 'static,
        to_fraction: impl Fn(&Path<BigInt>) -> Option<(Int, Int)> + Send + Sync + 'static,
    ) -> Self {
        Self {
            tree,
            is_spelt: false,
            most: None,
            to_path: Box::new(to_path),
            to_fraction: Box::new(to_fraction),
        }
    }

    /// Skips the law unless this is the subject's tree.
    pub(crate) fn claims(&self, tree: Tree) -> Result<(), Stop> {
        if self.tree == tree { Ok(()) } else { Err(Stop::lacks(format!("the claim Tree::{tree:?}"))) }
    }

    /// As much of the path as the subject can take: long runs are cut, and so is the end if its node does not fit.
    pub(crate) fn within_reach(&self, path: &Path<BigInt>) -> Path<BigInt> {
        if !self.is_spelt {
            return path.clone();
        }
        let mut runs: Vec<_> =
            path.runs().iter().map(|(turn, count)| (*turn, (count - 1) % 40 + 1)).collect();
        while !self.fits(&by_definition(self.tree, &runs.iter().cloned().collect())) && runs.pop().is_some() {
        }
        runs.into_iter().collect()
    }

    /// The subject's numerator and denominator at the end of a path.
    pub(crate) fn fraction(&self, path: &Path<BigInt>) -> Result<(Int, Int), Stop> {
        if self.is_spelt && !self.fits(&by_definition(self.tree, path)) {
            return Err(Stop(Cause::Unfit));
        }
        (self.to_fraction)(path).ok_or_else(|| Stop::broken(format!("{path} has no fraction")))
    }

    /// The subject's path to a positive fraction in lowest terms.
    pub(crate) fn path(&self, fraction: &(Int, Int)) -> Result<Path<BigInt>, Stop> {
        if !self.fits(fraction) {
            return Err(Stop(Cause::Unfit));
        }
        let (p, q) = fraction;
        (self.to_path)(p, q).map_err(|found| Stop::broken(format!("the path to {p}/{q} is {found}")))
    }

    pub(crate) fn fits(&self, (p, q): &(Int, Int)) -> bool {
        let is_short = || {
            let (mut a, mut b, mut turns) = (p.clone(), q.clone(), Int::from(-1));
            while !b.is_zero() {
                (turns, a, b) = (turns + &a / &b, b.clone(), a % b);
            }
            turns <= MOST_TURNS
        };
        self.most.as_ref().is_none_or(|most| p.max(q) <= most) && (!self.is_spelt || is_short())
    }
}
