//! What `core`'s modular arithmetic promises beyond the protocol.

use porism_core::algebra::{Field, Semiring};
use porism_core::integer::Integer;
use porism_core::modular::{Residue, sqrt_mod};

use crate::catalogue::seam::tested;
use crate::prelude::*;

fn residues_of<T: Integer + Into<Int> + TryFrom<num_bigint::BigInt>>(a: &Int, b: &Int, m: &Int) -> Check {
    let narrow = |n: &Int| T::try_from(n.to_bigint()).ok();
    let residue = |n| Some(Residue::new(narrow(n)?, narrow(m)?));
    let Some((x, y)) = residue(a).zip(residue(b)) else { return Ok(()) };
    let results = [
        ("a", x.clone(), a.clone()),
        ("a + b", x.clone() + y.clone(), a + b),
        ("a − b", x.clone() - y.clone(), a - b),
        ("a·b", x.clone() * y, a * b),
        ("−a", -x.clone(), -a),
        ("0", x.zero_like(), Int::ZERO),
        ("1", x.one_like(), Int::ONE),
    ];
    for (name, found, exact) in results {
        let parts: [Int; 2] = tested([found.value(), found.modulus()].map(|n| n.clone().into()));
        claim_eq!(parts, [exact.modulo(m), m.clone()], "the residue of {name}, with its modulus,");
        claim_eq!(found.to_string(), parts[0].to_string(), "the text of {name}");
    }
    let one = x.reciprocal().map(|reciprocal| (reciprocal.value().clone().into() * a).modulo(m));
    claim_eq!(one, (a.gcd(m) == 1).then(|| Int::ONE.modulo(m)), "a times its reciprocal");
    Ok(())
}

/// Taking residues respects +, − and ×, for any modulus that the type holds, and exactly the units have a
/// reciprocal.
///
/// Source: a standard result; Bendersky, “A group-theoretic proof of Euler’s theorem”, III (the units).
/// Catches: a sum of two residues that overflows before it is reduced.
#[law(area = "modular", over = (integer(), integer(), positive()).bits(130).costly(2))]
fn residues(a: &Int, b: &Int, m: &Int) -> Check {
    residues_of::<i8>(a, b, m)?;
    residues_of::<u128>(&a.abs(), &b.abs(), m)?;
    residues_of::<num_bigint::BigInt>(a, b, m)
}

/// Of the square roots ±x of x² modulo a prime, `core` gives the lesser residue.
///
/// Source: a standard result.
/// Catches: a root that depends on the method's arbitrary choices.
#[law(area = "modular", over = (natural(), prime()).bits(60).costly(4))]
fn least_square_root(x: &Int, p: &Int) -> Check {
    let word = |n: Int| n.to::<u64>().ok_or_else(Stop::unmet);
    let least = x.modulo(p).min((-x).modulo(p));
    claim_eq!(tested(sqrt_mod(&word(x * x % p)?, &word(p.clone())?)), Some(word(least)?), "the root of {x}²");
    Ok(())
}
