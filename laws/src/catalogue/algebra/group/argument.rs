//! The proof that a^|G| = e, as a computation. It uses nothing of a group but its operation.

use std::iter;

use crate::prelude::*;
use crate::structure::Finite;

/// e, a, a², … until e comes again.
pub(super) fn powers(group: &Finite, a: usize) -> Result<Vec<usize>, Stop> {
    let next = |&power: &usize| Some(group.op(power, a)).filter(|&next| next != group.identity());
    let powers: Vec<_> = iter::successors(Some(group.identity()), next).take(group.size() + 1).collect();
    claim!(powers.len() <= group.size(), "no power of {} is the identity", group.show(a));
    Ok(powers)
}

/// Checks each link for the element a. Returns its order, and the index of its subgroup.
pub(super) fn lagranges_argument(group: &Finite, a: usize) -> Result<(usize, usize), Stop> {
    let (size, e, name) = (group.size(), group.identity(), group.show(a));

    // The powers of a are a subgroup H.
    let subgroup = powers(group, a)?;
    let order = subgroup.len();
    for (i, &h) in subgroup.iter().enumerate() {
        claim!(group.op(a, h) == subgroup[(i + 1) % order], "{name} leads out of its powers");
        claim!(
            group.op(h, subgroup[(order - i) % order]) == e,
            "{} has no inverse among them",
            group.show(h)
        );
    }

    // Each element lies in its coset Hb, which is as large as H and meets no other.
    let (mut is_covered, mut index) = (vec![false; size], 0);
    for b in 0..size {
        if is_covered[b] {
            continue;
        }
        for hb in subgroup.iter().map(|&h| group.op(h, b)) {
            claim!(!is_covered[hb], "{} comes twice in the cosets of ⟨{name}⟩", group.show(hb));
            is_covered[hb] = true;
        }
        claim!(is_covered[b], "{} is not in its own coset of ⟨{name}⟩", group.show(b));
        index += 1;
    }
    claim_eq!(order * index, size, "the order {order} of {name} times its index {index}");

    // So a^|G| = (a^order)^index = e^index = e.
    let power = |base: usize, n: usize| (0..n).fold(e, |power, _| group.op(base, power));
    let (by_links, direct) = (power(power(a, order), index), power(a, size));
    claim!(by_links == e, "({name}^{order})^{index} is {}", group.show(by_links));
    claim!(direct == by_links, "{name}^{size} is {}", group.show(direct));
    Ok((order, index))
}
