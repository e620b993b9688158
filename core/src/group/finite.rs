//! A group as the list of its elements.

use alloc::{collections::BTreeSet, vec, vec::Vec};
use core::iter;

use crate::algebra::{Group, Monoid, Semigroup};

/// A finite group inside the monoid `M`, such as some invertible matrices among all matrices.
///
/// Inverses need not be given, since in a finite group they are powers. Costs count operations of `M`.
///
/// ```
/// use porism_core::{algebra::{Group, monoid}, group::FiniteGroup};
///
/// let group = FiniteGroup::generated(monoid(1, |a, b| a * b % 15), &[2], 100).unwrap();
/// assert_eq!(group.elements(), [1, 2, 4, 8]);
/// assert_eq!(group.inverse(&2), 8);
/// ```
#[derive(Clone, Debug)]
pub struct FiniteGroup<M: Monoid> {
    pub(super) monoid: M,
    pub(super) elements: Vec<M::Element>,
}

impl<M: Monoid<Element: Ord>> FiniteGroup<M> {
    /// The group of all products of `generators`, which must be invertible, or `None` if it has more than
    /// `limit` elements. It takes one operation for each element and generator.
    pub fn generated(monoid: M, generators: &[M::Element], limit: usize) -> Option<Self> {
        let elements = products(&monoid, generators, limit)?;
        Some(Self { monoid, elements })
    }

    /// The elements, ascending.
    pub fn elements(&self) -> &[M::Element] {
        &self.elements
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// The least k ≥ 1 with aᵏ = e, in k operations.
    ///
    /// # Panics
    /// If no k up to the size of the group will do, as when `a` is not invertible.
    pub fn order(&self, a: &M::Element) -> usize {
        self.cycle(a).len()
    }

    /// The elements, ascending, of the least subgroup that holds `generators`.
    ///
    /// # Panics
    /// If they generate more than the group holds, and so are not all in it.
    pub fn subgroup(&self, generators: &[M::Element]) -> Vec<M::Element> {
        products(&self.monoid, generators, self.size()).expect("a generator is not in the group")
    }

    /// The right cosets Ha of the `subgroup` H, each ascending, in the order of their least elements. It
    /// takes one operation for each element of the group.
    pub fn cosets(&self, subgroup: &[M::Element]) -> Vec<Vec<M::Element>> {
        let mut covered = BTreeSet::new();
        let mut cosets = Vec::new();
        for a in &self.elements {
            if !covered.contains(a) {
                let mut coset: Vec<_> = subgroup.iter().map(|h| self.op(h, a)).collect();
                coset.sort();
                covered.extend(coset.iter().cloned());
                cosets.push(coset);
            }
        }
        cosets
    }

    /// e, a, a², … up to the last power before e comes again.
    fn cycle(&self, a: &M::Element) -> Vec<M::Element> {
        let identity = self.identity();
        let next = |power: &M::Element| Some(self.op(power, a)).filter(|next| *next != identity);
        let mut powers = iter::successors(Some(self.identity()), next);
        let cycle = powers.by_ref().take(self.size()).collect();
        assert!(powers.next().is_none(), "no power of the element is the identity: it is not in the group");
        cycle
    }
}

impl<M: Monoid> Semigroup for FiniteGroup<M> {
    type Element = M::Element;

    fn op(&self, a: &M::Element, b: &M::Element) -> M::Element {
        self.monoid.op(a, b)
    }
}

impl<M: Monoid> Monoid for FiniteGroup<M> {
    fn identity(&self) -> M::Element {
        self.monoid.identity()
    }
}

impl<M: Monoid<Element: Ord>> Group for FiniteGroup<M> {
    /// It costs, and panics, as [`FiniteGroup::order`] does.
    fn inverse(&self, a: &M::Element) -> M::Element {
        self.cycle(a).pop().expect("a cycle holds the identity")
    }
}

/// All products of `generators`, ascending, unless there are more than `limit`.
fn products<M: Monoid<Element: Ord>>(
    monoid: &M,
    generators: &[M::Element],
    limit: usize,
) -> Option<Vec<M::Element>> {
    let mut found = BTreeSet::new();
    let mut pending = vec![monoid.identity()];
    while let Some(a) = pending.pop() {
        if found.insert(a.clone()) {
            if found.len() > limit {
                return None;
            }
            pending.extend(generators.iter().map(|generator| monoid.op(&a, generator)));
        }
    }
    Some(found.into_iter().collect())
}
