//! Plausible and false claims about groups and rings.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use porism_core::group;
use porism_core::permutation::Permutation;
use porism_core::quadratic::Quadratic;

use crate::prelude::*;

/// Every subgroup of S₄. Each is reached from the trivial one by adding one generator at a time.
static SUBGROUPS: LazyLock<BTreeSet<Vec<Permutation>>> = LazyLock::new(|| {
    let (all, mut found, mut pending) = (group::symmetric(4), BTreeSet::new(), vec![Vec::new()]);
    while let Some(generators) = pending.pop() {
        if found.insert(all.subgroup(&generators)) {
            pending.extend(all.elements().iter().map(|a| [generators.clone(), vec![a.clone()]].concat()));
        }
    }
    found
});

fn permutation() -> Inputs<Permutation> {
    let all: Vec<_> = Permutation::all(4).collect();
    count(0..=all.len() - 1).map(move |rank| all[rank].clone()).described("a permutation of four things")
}

/// Each divisor of a group's size is the size of a subgroup.
///
/// Source: the converse of Lagrange's theorem.
/// Catches: taking a theorem to hold both ways.
#[law(refuted, area = "refuted", over = (permutation(), permutation()))]
fn lagrange_converse(p: &Permutation, q: &Permutation) -> Check {
    let group = group::symmetric(4).subgroup(&[p.clone(), q.clone()]);
    let subgroups = SUBGROUPS.iter().filter(|h| h.iter().all(|a| group.binary_search(a).is_ok()));
    let sizes: Vec<usize> = subgroups.map(Vec::len).collect();
    let size = group.len();
    for d in (1..=size).filter(|&d| size.is_multiple_of(d)) {
        claim!(sizes.contains(&d), "⟨{p}, {q}⟩ has {size} elements, and no subgroup of {d}");
    }
    Ok(())
}

type Number = Quadratic<i64, -5>;

fn number() -> Inputs<Number> {
    list(between(-9..=9), 2..=2).map(|z| Number::new(z[0], z[1])).described("a + b√−5")
}

/// In Z\[√−5\] every irreducible p is prime: if it divides a product, it divides a factor.
///
/// Source: a standard result; Stepanov, “Lectures on Number Theory” (Dirichlet’s remark on such rings).
/// Catches: taking factorisation to be unique in every ring.
#[law(refuted, area = "refuted", over = (number(), number()))]
fn unique_factorisation(p: &Number, q: &Number) -> Check {
    assume!(p.norm() > 1 && factorisations(*p).next().is_none());
    for (x, y) in factorisations(*p * *q) {
        let divides_one = x.exact_div(p).is_some() || y.exact_div(p).is_some();
        claim!(divides_one, "({p})({q}) = ({x})({y}), and the irreducible {p} divides neither of those");
    }
    Ok(())
}

/// The ways to write z as xy, up to sign and order, with neither a unit.
fn factorisations(z: Number) -> impl Iterator<Item = (Number, Number)> {
    let most = z.norm().isqrt();
    let reach = most.isqrt();
    let candidates = (0..=reach).flat_map(move |a| (-reach..=reach).map(move |b| Number::new(a, b)));
    candidates
        .filter(move |x| (2..=most).contains(&x.norm()))
        .filter_map(move |x| Some((x, z.exact_div(&x)?)))
}

fn tenths() -> Inputs<f64> {
    between(-1000..=1000).map(|n| n as f64 / 10.0).described("a number with one decimal place")
}

/// 64-bit floats form a semigroup under +: (a + b) + c = a + (b + c).
///
/// Source: a standard result.
/// Catches: a sum that is reordered, as a parallel reduction does.
#[law(refuted, area = "refuted", over = (tenths(), tenths(), tenths()))]
fn float_addition_associative(a: f64, b: f64, c: f64) -> Check {
    let (left, right) = ((a + b) + c, a + (b + c));
    claim!(left == right, "({a} + {b}) + {c} = {left}, while {a} + ({b} + {c}) = {right}");
    Ok(())
}
