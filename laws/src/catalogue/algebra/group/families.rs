//! The groups that `core` builds by name, held to their definitions.

use porism_core::algebra::{Monoid, Product, Semigroup};
use porism_core::group::{self, FiniteGroup};
use porism_core::permutation::Permutation;

use super::argument::lagranges_argument;
use crate::catalogue::seam::tested;
use crate::prelude::*;
use crate::structure::Finite;

/// Euler's theorem from Lagrange's: the units modulo m are a group of size φ(m), so a^φ(m) = (a^order)^index = 1.
/// For a prime m, φ(m) = m − 1, which gives Fermat's little theorem.
///
/// Source: Stepanov, “New Proof of Little Fermat Theorem”; Stepanov, “New Proof of Euler Theorem”; Bendersky, “A
/// group-theoretic proof of Euler’s theorem”.
/// Names: Lagrange.
/// Catches: a group of units that holds a zero divisor, or lacks 0 modulo 1.
#[law(area = "group", over = (count(1..=400), count(0..=400)).costly(2).small_cases(400))]
fn fermat_euler(m: usize, pick: usize) -> Check {
    let (units, modulus) = (group::units(m as u32), Int::from(m));
    let coprime: Vec<u64> = (0..m as u64).filter(|&a| Int::from(a).gcd(&modulus) == 1).collect();
    claim_eq!(tested(units.elements().to_vec()), coprime, "the list of units modulo {m}");
    let (phi, place) = (coprime.len(), pick % coprime.len());
    let (order, index) = lagranges_argument(&Finite::new(units), place)?;

    // The last link again, on the integers.
    let power = |base: &Int, n: usize| base.pow_mod(&n.into(), &modulus);
    let (a, one) = (Int::from(coprime[place]), Int::ONE % &modulus);
    claim_eq!(power(&a, order), one, "{a}^{order}");
    claim_eq!(power(&a, phi), power(&power(&a, order), index), "{a}^φ({m})");
    cover!(modulus.is_prime(), "a prime modulus");
    claim!(modulus.is_prime() == (phi == m - 1), "φ({m}) is {phi}, and it is m − 1 just for the primes");
    Ok(())
}

/// Z/n is 0..n under addition modulo n, and k generates its n/gcd(n, k) multiples of gcd(n, k).
///
/// Source: a standard result; Stepanov, “Example of a cyclic group” (the group alone).
/// Catches: a generated subgroup that is too large.
#[law(area = "group", over = (count(1..=200), count(0..=200), count(0..=200)).costly(2))]
fn cyclic(n: usize, j: usize, k: usize) -> Check {
    let group = group::cyclic(n as u32);
    let [j, k, n] = [j % n, k % n, n].map(|x| x as u64);
    claim!(group.elements().iter().copied().eq(0..n), "the elements are {:?}", group.elements());
    claim_eq!((group.identity(), group.op(&j, &k)), (0, (j + k) % n));
    let g = Int::from(n).gcd(&k.into());
    claim_eq!(tested(group.subgroup(&[k])), (0..n).filter(|&x| g.divides(&x.into())).collect::<Vec<_>>());
    Ok(())
}

/// Neighbouring swaps generate Sₙ, of size n!; 3-cycles generate Aₙ, of half that; a turn and a flip generate the
/// dihedral group, of size 2n.
///
/// Source: a standard result.
/// Catches: a closure that stops early, or a limit that is off by one.
#[law(area = "group", over = count(3..=6))]
fn generators(n: usize) -> Check {
    let cycles =
        |length| (0..=n - length).map(|i| Permutation::cycle(n, &Vec::from_iter(i..i + length))).collect();
    let flip = Permutation::from_images((0..n).rev().collect()).map_err(|e| Stop::broken(e.to_string()))?;
    let factorial: usize = (1..=n).product();
    let families: [(_, _, Vec<_>, _); 3] = [
        ("symmetric", group::symmetric(n), cycles(2), factorial),
        ("alternating", group::alternating(n), cycles(3), factorial / 2),
        ("dihedral", group::dihedral(n), [cycles(n), vec![flip]].concat(), 2 * n),
    ];
    for (name, named, generators, size) in families {
        let within = |limit| FiniteGroup::generated(Product(Permutation::identity(n)), &generators, limit);
        claim_eq!(tested(named.size()), size, "the size of the {name} group");
        claim_eq!(named.identity(), Permutation::identity(n), "the identity of the {name} group");
        let (p, q) = (&generators[0], &generators[generators.len() - 1]);
        claim_eq!(named.op(p, q), p * q, "the product of {p} and {q} in the {name} group");
        for limit in [size, size + 2] {
            let agrees = within(limit).is_some_and(|generated| generated.elements() == named.elements());
            claim!(agrees, "the {name} group is not what its generators give within a limit of {limit}");
        }
        claim!(
            within(size - 1).is_none() && within(1).is_none(),
            "the {name} group passes a limit below its size"
        );
    }
    Ok(())
}

/// Sₙ is abelian exactly when n ≤ 2.
///
/// Source: Stepanov, Problem 261.
/// Catches: a product that does not depend on the order of its factors.
#[law(area = "group", over = count(1..=5))]
fn symmetric_not_abelian(n: usize) -> Check {
    let group = group::symmetric(n);
    let op = |p, q| tested(group.op(p, q));
    let all = || group.elements().iter();
    claim_eq!(all().all(|p| all().all(|q| op(p, q) == op(q, p))), n <= 2, "whether S{n} is abelian");
    Ok(())
}
