//! Finite groups, from the axioms to Lagrange's theorem and what follows from it.

mod argument;
mod families;

use std::fmt;

use self::argument::{lagranges_argument, powers};
use crate::prelude::*;
use crate::structure::Finite;

/// A place in a list of elements, which wraps round so that it serves any group.
#[derive(Clone, Copy)]
struct Pick(usize);

impl Pick {
    fn of(self, size: usize) -> usize {
        self.0 % size
    }
}

impl fmt::Debug for Pick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "element #{}", self.0)
    }
}

fn element() -> Inputs<Pick> {
    count(0..=Finite::LARGEST).map(Pick).described("an element")
}

fn generators() -> Inputs<Vec<Pick>> {
    list(element(), 0..=3).described("up to three generators of a subgroup")
}

/// A finite group's operation is associative, with an identity and inverses.
///
/// Source: Stepanov, “Group”.
/// Catches: a generator with no inverse, or an identity that is none.
#[law(over = (element(), element(), element()).costly(2).small_cases(64))]
fn axioms(subject: &Finite, a: Pick, b: Pick, c: Pick) -> Check {
    let ([a, b, c], e) = ([a, b, c].map(|pick| pick.of(subject.size())), subject.identity());
    let (op, show) = (|a, b| subject.op(a, b), |a| subject.show(a));
    let (left, right) = (op(op(a, b), c), op(a, op(b, c)));
    claim!(
        left == right,
        "for a, b, c = {}, (ab)c = {} and a(bc) = {}",
        names(subject, &[a, b, c]),
        show(left),
        show(right)
    );
    claim!(op(a, e) == a && op(e, a) == a, "{} is no identity for {}", show(e), show(a));
    powers(subject, a)?;
    let inverse = subject.inverse(a);
    claim!(op(a, inverse) == e && op(inverse, a) == e, "{} is no inverse of {}", show(inverse), show(a));
    Ok(())
}

/// Each element of a finite group has an order, and its powers form an abelian subgroup of that size.
///
/// Source: Stepanov, “Every element of a finite group has finite order”; Stepanov, “Cyclic group of an element”;
/// Stepanov, Problem 162.
/// Catches: powers that fall into a cycle without the identity.
#[law(over = (element(), element(), element()).costly(4).small_cases(64))]
fn finite_order(subject: &Finite, a: Pick, i: Pick, j: Pick) -> Check {
    let a = a.of(subject.size());
    let mut powers = powers(subject, a)?;
    let order = powers.len();
    claim_eq!(subject.order(a), order, "the order of {}", subject.show(a));
    let (i, j) = (i.of(order), j.of(order));
    for product in [subject.op(powers[i], powers[j]), subject.op(powers[j], powers[i])] {
        claim!(
            product == powers[(i + j) % order],
            "the powers {i} and {j} of {} do not add",
            subject.show(a)
        );
    }
    powers.sort_unstable();
    claim!(subject.subgroup(&[a]) == powers, "{} generates more or less than its powers", subject.show(a));
    Ok(())
}

/// For a subgroup H, ab⁻¹ ∈ H is an equivalence whose classes are H's cosets, each of H's size.
///
/// Source: Bendersky, “Equivalence classes and group partitions”, III; Bendersky, “A group-theoretic proof of
/// Euler’s theorem”, V.
/// Names: Lagrange.
/// Catches: left cosets given for right ones, which only a non-abelian group tells apart.
#[law(over = (generators(), element()).costly(8).small_cases(16))]
fn cosets(subject: &Finite, generators: &[Pick], b: Pick) -> Check {
    let (h, name) = subgroup(subject, generators);
    let cosets = subject.cosets(&h);
    let mut members = cosets.concat();
    members.sort_unstable();
    claim!(members.into_iter().eq(0..subject.size()), "the cosets of {name} do not partition the group");
    claim!(cosets.iter().all(|coset| coset.len() == h.len()), "a coset of {name} differs from it in size");
    claim!(cosets.is_sorted() && cosets.iter().all(|coset| coset.is_sorted()), "the cosets are out of order");
    let b = b.of(subject.size());
    let inverse = subject.inverse(b);
    let class: Vec<_> =
        (0..subject.size()).filter(|&a| h.binary_search(&subject.op(a, inverse)).is_ok()).collect();
    claim!(
        class.contains(&b) && cosets.contains(&class),
        "the class of {} is no coset of {name}",
        subject.show(b)
    );
    Ok(())
}

/// Lagrange's theorem: a subgroup's size divides the group's.
///
/// Source: Stepanov, “Lagrange’s Theorem”; Bendersky, “A group-theoretic proof of Euler’s theorem”, V.
/// Catches: a subgroup that is not closed, or an operation that does not cancel.
#[law(over = (generators(), element()).costly(8).small_cases(16))]
fn lagrange(subject: &Finite, generators: &[Pick], a: Pick) -> Check {
    let (h, name) = subgroup(subject, generators);
    let holds = |x: usize| h.binary_search(&x).is_ok();
    claim!(subject.size().is_multiple_of(h.len()), "{name} has {} of {} elements", h.len(), subject.size());
    claim!(generators.iter().all(|g| holds(g.of(subject.size()))), "{name} lacks a generator");
    let a = h[a.of(h.len())];
    claim!(h.iter().all(|&b| holds(subject.op(a, b))), "{} leads out of {name}", subject.show(a));
    Ok(())
}

/// An element's order divides the group's size, so a^|G| = e.
///
/// Source: Stepanov, “Corollary of Lagrange’s theorem”; Stepanov, “Second Corollary”.
/// Names: Lagrange.
/// Catches: an order that is off by one.
#[law(over = element().costly(8).small_cases(16))]
fn element_order(subject: &Finite, a: Pick) -> Check {
    let (a, size) = (a.of(subject.size()), subject.size());
    let power = (0..size).fold(subject.identity(), |power, _| subject.op(power, a));
    claim!(power == subject.identity(), "{} to the power {size} is {}", subject.show(a), subject.show(power));
    let order = subject.order(a);
    claim!(size.is_multiple_of(order), "{} has order {order} in a group of {size}", subject.show(a));
    Ok(())
}

/// Lagrange's argument, link by link: the powers of a are a subgroup; its cosets are of its size and partition the
/// group; so |G| = order·index, and a^|G| = (a^order)^index = e.
///
/// Source: Stepanov, “Lagrange’s Theorem”; Stepanov, “Second Corollary”; Bendersky, “A group-theoretic proof of
/// Euler’s theorem”, VIII.
/// Catches: an operation that does not cancel, so that two cosets overlap.
#[law(over = element().costly(8).small_cases(16))]
fn lagrange_argument(subject: &Finite, a: Pick) -> Check {
    lagranges_argument(subject, a.of(subject.size())).map(drop)
}

/// Every subgroup of a cyclic group is cyclic: in ⟨a⟩, of size n, aⁱ and aʲ generate the powers of a^gcd(i, j, n).
///
/// Source: Stepanov, Problem 161.
/// Catches: powers that do not add, or a closure that stops early.
#[law(over = (element(), element(), element()).costly(8).small_cases(64))]
fn cyclic_subgroups(subject: &Finite, a: Pick, i: Pick, j: Pick) -> Check {
    let a = a.of(subject.size());
    let all = powers(subject, a)?;
    let (n, i, j) = (all.len(), i.of(all.len()), j.of(all.len()));
    let g = num_integer::gcd(num_integer::gcd(i, j), n);
    let mut cyclic = powers(subject, all[g % n])?;
    cyclic.sort_unstable();
    claim!(
        subject.subgroup(&[all[i], all[j]]) == cyclic,
        "the powers {i} and {j} of {} do not generate what its power {g} does",
        subject.show(a)
    );
    Ok(())
}

/// A group of prime size is cyclic: any element but the identity generates it. So it is with every such subgroup.
///
/// Source: Stepanov, Problem 174.
/// Catches: an element other than the identity that is its own square.
#[law(over = (element(), element()).costly(4).small_cases(64))]
fn prime_order_cyclic(subject: &Finite, a: Pick, b: Pick) -> Check {
    if subject.size() == 1 {
        return Err(Stop::lacks("a subgroup of prime size"));
    }
    let h = if Int::from(subject.size()).is_prime() {
        (0..subject.size()).collect()
    } else {
        let powers = powers(subject, a.of(subject.size()))?;
        let order = powers.len();
        let p = (2..=order).find(|&p| order.is_multiple_of(p)).ok_or_else(Stop::unmet)?;
        subject.subgroup(&[powers[order / p]])
    };
    let others: Vec<usize> = h.iter().copied().filter(|&x| x != subject.identity()).collect();
    let b = others[b.of(others.len())];
    claim!(Int::from(h.len()).is_prime(), "an element of prime order generates {} elements", h.len());
    claim!(subject.subgroup(&[b]) == h, "{} does not generate its group of {}", subject.show(b), h.len());
    Ok(())
}

/// The subgroup of the picked generators, and its name.
fn subgroup(group: &Finite, picks: &[Pick]) -> (Vec<usize>, String) {
    let generators: Vec<usize> = picks.iter().map(|pick| pick.of(group.size())).collect();
    (group.subgroup(&generators), format!("⟨{}⟩", names(group, &generators)))
}

fn names(group: &Finite, elements: &[usize]) -> String {
    elements.iter().map(|&a| group.show(a)).collect::<Vec<_>>().join(", ")
}
