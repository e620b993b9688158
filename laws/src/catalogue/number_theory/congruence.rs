//! Sums modulo m, and congruences to be solved for an exponent or a base.

use crate::inputs::recipes::{modular, units};
use crate::prelude::*;
use crate::protocol::residues::{ADD_MOD, DISCRETE_LOG, NEG_MOD, PRIMITIVE_ROOT, ROOT_MOD, SUB_MOD};

/// A base, an exponent and a modulus.
fn power_modulo(bits: u64) -> Inputs<(Int, Int, Int)> {
    (at_least(2), integer(), natural())
        .bits(bits)
        .described(
            "a base, an exponent, and a modulus that is often a prime power or shares a prime with them",
        )
        .shaped(units::POWERS)
        .map(|(m, a, n)| (a, n, m))
}

/// Sums, differences and negatives modulo m lie in 0..m, with no overflow for any m that the type holds.
///
/// Source: the definition.
/// Catches: a sum that overflows before it is reduced, or m − 0 left as m.
#[law(area = "modular", over = (positive(), integer(), integer()).costly(2).shaped(modular::OPERANDS).map(|(m, a, b)| (a, b, m)))]
fn sum(subject: &Calculator, a: &Int, b: &Int, m: &Int) -> Check {
    subject.each(&[&ADD_MOD, &SUB_MOD, &NEG_MOD], |op| match op == &NEG_MOD {
        true => subject.answers_each(&[op], &[a, m]),
        false => subject.answers_each(&[op], &[a, b, m]),
    })
}

/// Every power of a has a logarithm to the base a modulo m, even where a shares a factor with m.
///
/// Source: the definition.
/// Catches: a base taken to be a unit, or giant steps that stop one short.
#[law(area = "modular", over = power_modulo(30).costly(4).small_cases(1000))]
fn logarithm(subject: &Calculator, a: &Int, n: &Int, m: &Int) -> Check {
    let b = a.pow_mod(n, m);
    match subject.discrete_log(a, &b, m)? {
        Some(x) => claim!(x >= 0 && a.pow_mod(&x, m) == b, "{a} to the power {x} is not {b} modulo {m}"),
        None => claim!(false, "{a} to the power {n} is {b} modulo {m}"),
    }
    Ok(())
}

/// Every k-th power modulo m has a k-th root, for any modulus.
///
/// Source: the definition.
/// Catches: a root that does not lift to a prime power, as where the prime divides k or the root.
#[law(area = "modular", over = power_modulo(44).costly(4).small_cases(1000).map(|(x, k, m)| (x, (k % 10_000).max(Int::ONE), m)))]
fn root(subject: &Calculator, x: &Int, k: &Int, m: &Int) -> Check {
    let a = x.pow_mod(k, m);
    match subject.root_mod(&a, k, m)? {
        Some(y) => claim!(y.pow_mod(k, m) == a, "{y} to the power {k} is not {a} modulo {m}"),
        None => claim!(false, "{x} to the power {k} is {a} modulo {m}"),
    }
    Ok(())
}

/// A logarithm or a root is given exactly when a search through all the residues finds one.
///
/// Source: the definition.
/// Catches: an answer where there is none, or a search for it that never ends.
#[law(area = "modular", over = (at_least(2).bits(9), integer().bits(10), positive().bits(9)).costly(4).small_cases(1000))]
fn solvable(subject: &Calculator, m: &Int, a: &Int, b: &Int) -> Check {
    subject.answers_each(&[&DISCRETE_LOG, &ROOT_MOD], &[a, b, m])
}

/// Gauss's theorem: there is a unit of order φ(m) exactly when m is 2, 4, pᵏ or 2pᵏ, for an odd prime p.
///
/// Source: a standard result.
/// Catches: a root modulo p that is none modulo p² or 2p, or a prime of φ(m) that is not tried.
#[law(area = "modular", over = at_least(2).bits(44).shaped(units::MODULI).listed(units::traps).costly(4).small_cases(500))]
fn primitive_root(subject: &Calculator, m: &Int) -> Check {
    subject.answers_each(&[&PRIMITIVE_ROOT], &[m])
}
