//! A list of all the positive rationals.

use porism_core::rationals::Tree;

use crate::inputs::decimal::{Decimal, widen};
use crate::{Int, Subject};

type Fractions = Box<dyn Iterator<Item = (Int, Int)>>;

/// The subject of the laws that read a list of fractions from its start.
pub(crate) struct Enumeration {
    /// The tree whose level order it is claimed to be.
    pub(crate) tree: Option<Tree>,
    start: Box<dyn Fn() -> Fractions + Send + Sync>,
}

impl Enumeration {
    pub(crate) fn fractions(&self) -> Fractions {
        (self.start)()
    }
}

/// Claims that `fractions` yields each positive rational once, as a numerator and a denominator in lowest terms.
///
/// Any order will do in which p/q is among the first 2^(p + q), as it is in both trees and along Cantor's diagonals.
///
/// ```
/// use porism_laws::{audit, rationals::enumeration};
///
/// let diagonals = || (2u32..).flat_map(|sum| (1..sum).map(move |p| (p, sum - p)));
/// audit(enumeration("Cantor", move || diagonals().filter(|&(p, q)| num_integer::gcd(p, q) == 1)));
/// ```
pub fn enumeration<T: Decimal, I: IntoIterator<Item = (T, T), IntoIter: 'static>>(
    name: impl Into<String>,
    fractions: impl Fn() -> I + Send + Sync + 'static,
) -> Subject {
    subject(name.into(), None, fractions)
}

/// Claims an [`enumeration`] that gives `tree` level by level, from left to right. The [module](super) has an example.
pub fn level_order<T: Decimal, I: IntoIterator<Item = (T, T), IntoIter: 'static>>(
    name: impl Into<String>,
    tree: Tree,
    fractions: impl Fn() -> I + Send + Sync + 'static,
) -> Subject {
    subject(name.into(), Some(tree), fractions)
}

fn subject<T: Decimal, I: IntoIterator<Item = (T, T), IntoIter: 'static>>(
    name: String,
    tree: Option<Tree>,
    fractions: impl Fn() -> I + Send + Sync + 'static,
) -> Subject {
    let start =
        move || -> Fractions { Box::new(fractions().into_iter().map(|(p, q)| (widen(&p), widen(&q)))) };
    Subject::new(name, Enumeration { tree, start: Box::new(start) })
}
