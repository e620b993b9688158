//! The two ways to read a path's matrix as a fraction.

use alloc::vec::Vec;

use super::enumeration::matrices;
use super::path::{Path, Turn};
use crate::continued_fraction;
use crate::fraction::Fraction;
use crate::integer::Integer;

/// A tree that holds each positive rational once. Both put a fraction on the node whose
/// [matrix](Path::matrix) is `[[a, b], [c, d]]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tree {
    /// (a + b)/(c + d). A search tree, in which each node is the mediant of its bounds.
    SternBrocot,
    /// (b + d)/(a + c), also named after Calkin and Wilf. The children of p/q are p/(p + q) and (p + q)/q.
    EisensteinStern,
}

impl Tree {
    /// The fraction at the end of `path`, if it fits `T`.
    ///
    /// ```
    /// use porism_core::fraction::Fraction;
    /// use porism_core::rationals::{Path, Tree};
    ///
    /// let fifth = Path::from_index(&5).unwrap();
    /// assert_eq!(Tree::SternBrocot.fraction(&fifth), Some(Fraction::new(2, 3)));
    /// ```
    pub fn fraction<T: Integer>(self, path: &Path<T>) -> Option<Fraction<T>> {
        self.read(&path.matrix()?)
    }

    /// The path to `fraction`, if that is positive. It takes one division for each run.
    ///
    /// ```
    /// use porism_core::{fraction::Fraction, rationals::Tree};
    ///
    /// let path = Tree::SternBrocot.path(&Fraction::new(1, 10u128.pow(30))).unwrap();
    /// assert_eq!(path.to_string(), "L^999999999999999999999999999999");
    /// ```
    pub fn path<T: Integer>(self, fraction: &Fraction<T>) -> Option<Path<T>> {
        if *fraction.numerator() <= T::zero() {
            return None;
        }
        let mut runs: Vec<T> = continued_fraction::terms(fraction).collect();
        // Euclid's subtractions stop at 1/1, one short of the last quotient.
        let last = runs.pop()? - T::one();
        let turns = [Turn::Right, Turn::Left].into_iter().cycle();
        let path: Path<T> = turns.zip(runs.into_iter().chain([last])).collect();
        Some(match self {
            Self::SternBrocot => path,
            Self::EisensteinStern => path.reversed(),
        })
    }

    /// The fractions in level order, from a state of four integers and with one division each. It ends before
    /// the first that does not fit `T`.
    ///
    /// ```
    /// let first = porism_core::rationals::Tree::SternBrocot.fractions::<u8>().map(|x| x.into_parts());
    /// assert!(first.take(5).eq([(1, 1), (1, 2), (2, 1), (1, 3), (2, 3)]));
    /// ```
    pub fn fractions<T: Integer>(self) -> impl Iterator<Item = Fraction<T>> {
        matrices().map_while(move |matrix| self.read(&matrix)).fuse()
    }

    fn read<T: Integer>(self, [[a, b], [c, d]]: &[[T; 2]; 2]) -> Option<Fraction<T>> {
        Some(match self {
            Self::SternBrocot => Fraction::from_coprime(a.checked_add(b)?, c.checked_add(d)?),
            Self::EisensteinStern => Fraction::from_coprime(b.checked_add(d)?, a.checked_add(c)?),
        })
    }
}
