//! The groups, rings and domains of `core`.

use std::fmt::Display;
use std::ops::Mul;

use num_bigint::BigInt;
use porism_core::algebra::{EuclideanDomain, Field, Ring, Semiring, SteinDomain, monoid};
use porism_core::fraction::Fraction;
use porism_core::gcd::{self, Bezout};
use porism_core::group::{self, FiniteGroup};
use porism_core::matrix::Matrix;
use porism_core::modular::Residue;
use porism_core::polynomial::Polynomial;
use porism_core::quadratic::Quadratic;
use proptest::collection::vec;
use proptest::prelude::{Strategy, any, prop_oneof};

use crate::Subject;
use crate::model::{Coefficient, Poly, Surd};
use crate::structure::{self, Element, Finite, Structure, Values};

pub(super) fn subjects() -> Vec<Subject> {
    [groups(), rings(), domains()].into_iter().flatten().collect()
}

fn groups() -> Vec<Subject> {
    let mut groups = vec![
        Finite::subject("core group Z/12", group::cyclic(12)),
        Finite::subject("core group Z/13", group::cyclic(13)),
        Finite::subject("core group of units modulo 91", group::units(91)),
        Finite::subject("core group A4", group::alternating(4)),
    ];
    groups.extend((3..=6).map(|n| Finite::subject(format!("core group S{n}"), group::symmetric(n))));
    groups.extend([4, 9].map(|n| Finite::subject(format!("core group D{n}"), group::dihedral(n))));
    groups.extend([3, 5].map(general_linear));
    groups
}

/// The invertible 2×2 matrices modulo `p`, for a prime of which 2 is a primitive root.
fn general_linear(p: u8) -> Subject {
    let matrix = move |rows: &[[u8; 2]; 2]| Matrix(rows.map(|row| row.map(|entry| Residue::new(entry, p))));
    let product = move |a: &_, b: &_| matrix(a).mul(matrix(b)).0.map(|row| row.map(|entry| *entry.value()));
    let generators = [[[1, 1], [0, 1]], [[0, 1], [1, 0]], [[2, 0], [0, 1]]];
    let group = FiniteGroup::generated(monoid([[1, 0], [0, 1]], product), &generators, Finite::LARGEST);
    Finite::subject(format!("core group GL(2, {p})"), group.expect("there are under p⁴ matrices"))
}

fn rings() -> Vec<Subject> {
    let (zero, one) = (Fraction::from(BigInt::ZERO), Fraction::from(BigInt::from(1)));
    let matrices = any::<[[i16; 2]; 2]>().prop_map(|rows| Matrix(rows.map(|row| row.map(i64::from))));
    let p = (1 << 61) - 1;
    vec![
        structure::field(fractions(1000), zero, one)
            .total_order(Ord::cmp)
            .displayed()
            .named("core Fraction")
            .into(),
        ring("Z/(2⁶¹ − 1)", residues(p), Residue::new(1, p)).field(|a| a.reciprocal().unwrap_or(a)).into(),
        ring("Z/12", residues(12), Residue::new(1, 12)).commutative().into(),
        structure::ring(matrices, Matrix::scalar(0), Matrix::scalar(1)).named("core Matrix").into(),
        ring("Z[√−5]", quadratics::<-5>(), Quadratic::new(1, 0)).integral_domain().into(),
        ring("Z[ω], d = −19", quadratics::<-19>(), Quadratic::new(1, 0)).integral_domain().into(),
    ]
}

/// Each Euclidean domain for the axioms, and with each of its two gcd algorithms.
fn domains() -> Vec<Subject> {
    let without_euclid = quadratic_model::<-19>()
        .gcd_without_euclid(Surd::over, |a, b| Surd::of(&gcd::stein(&a.to_core::<-19>(), &b.to_core())))
        .named("core gcd::stein Z[ω], d = −19");
    let with_euclid = [
        polynomials("Q[x]", fractions(4), BigInt::from(1).into(), 3),
        polynomials("Z/2[x]", residues(2), Residue::new(1, 2), 7),
        polynomials("Z/7[x]", residues(7), Residue::new(1, 7), 4),
        quadratic::<-1>("Gaussian"),
        quadratic::<-3>("Eisenstein"),
        quadratic::<-2>("Z[√−2]"),
        quadratic::<-7>("Z[ω], d = −7"),
        quadratic::<-11>("Z[ω], d = −11"),
    ];
    with_euclid.into_iter().flatten().chain([without_euclid.into_normal_gcd()]).collect()
}

fn polynomials<T: Coefficient + Element>(
    name: &str,
    values: impl Values<T> + Clone,
    one: T,
    terms: usize,
) -> Vec<Subject> {
    let (values, one) = (vec(values, 1..=terms).prop_map(Polynomial::new), Polynomial::constant(one));
    let model = || {
        structure::ring(values.clone().prop_map(|f| Poly::of(&f)), Poly::of(&one.zero_like()), Poly::of(&one))
            .euclidean_domain(Poly::div_rem, |f| f.degree())
            .prime(Poly::of(&one.smallest_prime()))
    };
    let gcds = gcds(name, model, Poly::to_core::<T>, Poly::of);
    let axioms = ring(name, values, one).euclidean_domain(|a, b| a.div_rem(&b), |f| f.degree());
    [axioms.into()].into_iter().chain(gcds).collect()
}

fn quadratic<const D: i32>(name: &str) -> Vec<Subject>
where
    Quadratic<i128, D>: EuclideanDomain + SteinDomain,
{
    let model = || quadratic_model::<D>().euclidean_domain(Surd::div_rem, |z| z.norm());
    let axioms = ring(name, quadratics::<D>(), Quadratic::new(1, 0))
        .euclidean_domain(|a, b| a.div_rem(&b), |z| z.norm());
    [axioms.into()].into_iter().chain(gcds(name, model, Surd::to_core::<D>, Surd::of)).collect()
}

fn quadratic_model<const D: i32>() -> Structure<Surd>
where
    Quadratic<i128, D>: SteinDomain,
{
    let one = Quadratic::<i128, D>::new(1, 0);
    structure::ring(quadratics::<D>().prop_map(|z| Surd::of(&z)), Surd::of(&one.zero_like()), Surd::of(&one))
        .integral_domain()
        .prime(Surd::of(&one.smallest_prime()))
}

/// Euclid's and Stein's algorithms on `core`'s type `T`. All else that the laws do is done in the model `M`.
fn gcds<M: Element, T: EuclideanDomain + SteinDomain + Ring + 'static>(
    name: &str,
    model: impl Fn() -> Structure<M>,
    to_core: fn(&M) -> T,
    of: fn(&T) -> M,
) -> [Subject; 2] {
    let subject = |algorithm: &str, gcd: fn(&T, &T) -> T, extended: fn(&T, &T) -> Bezout<T>| {
        model()
            .gcd(move |a, b| of(&gcd(&to_core(&a), &to_core(&b))))
            .extended_gcd(move |a, b| {
                let Bezout { gcd, x, y } = extended(&to_core(&a), &to_core(&b));
                (of(&gcd), of(&x), of(&y))
            })
            .named(format!("core gcd::{algorithm} {name}"))
            .into_normal_gcd()
    };
    [subject("euclid", gcd::euclid, gcd::extended_euclid), subject("stein", gcd::stein, gcd::extended_stein)]
}

fn ring<T: Ring + Element + Display>(name: &str, values: impl Values<T>, one: T) -> Structure<T> {
    structure::ring(values, one.zero_like(), one).displayed().named(format!("core {name}"))
}

fn fractions(most: i32) -> impl Values<Fraction<BigInt>> + Clone {
    (-most..=most, 1..=most).prop_map(|(p, q)| Fraction::new(p.into(), q.into()))
}

fn residues(m: u64) -> impl Values<Residue<u64>> + Clone {
    (0..m).prop_map(move |a| Residue::new(a, m))
}

/// Tiny coordinates give units and shared primes.
fn quadratics<const D: i32>() -> impl Values<Quadratic<i128, D>> + Clone {
    prop_oneof![(-4..=4i128, -4..=4i128), (-200..=200i128, -200..=200i128)]
        .prop_map(|(a, b)| Quadratic::new(a, b))
}
