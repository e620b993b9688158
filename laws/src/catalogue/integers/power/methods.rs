//! `core`'s methods of taking a power, in structures other than the integers.

use std::array::from_fn;
use std::cell::Cell;

use porism_core::algebra::{Group, Monoid, Product, Semigroup, Sum, monoid, semigroup};
use porism_core::modular::Residue;
use porism_core::power::Method;

use crate::catalogue::seam::tested;
use crate::prelude::*;

const BINARY: [Method; 3] = [Method::Recursive, Method::RightToLeft, Method::LeftToRight];

fn methods() -> impl Iterator<Item = Method> {
    BINARY.into_iter().chain([Method::Repeated]).chain([1, 2, 5, 16].map(Method::Window))
}

/// The permutations of seven places, as their images.
struct Shuffles;

type Shuffle = [usize; 7];

impl Semigroup for Shuffles {
    type Element = Shuffle;

    fn op(&self, a: &Shuffle, b: &Shuffle) -> Shuffle {
        b.map(|i| a[i])
    }
}

impl Monoid for Shuffles {
    fn identity(&self) -> Shuffle {
        from_fn(|i| i)
    }
}

impl Group for Shuffles {
    fn inverse(&self, a: &Shuffle) -> Shuffle {
        let mut places = self.identity();
        places.sort_by_key(|&i| a[i]);
        places
    }
}

/// Every method gives the repeated product where the operation is associative and not commutative: in the
/// semigroup of strings, the monoid of matrices and the group of permutations.
///
/// Source: a standard result; Sanders, “Multiply Like An Egyptian” (that associativity is enough).
/// Catches: a method that leans on more than associativity, or mistakes n = 0 or n < 0.
#[law(area = "power", over = (list(between(0..=99), 7..=7), count(0..=300)).costly(4))]
fn keeps_order(keys: Vec<i64>, n: usize) -> Check {
    let strings = semigroup(|a: &String, b| a.clone() + b);
    let text = format!("{}-{}", keys[0], keys[1]);

    type Square = [[i64; 2]; 2];
    let times =
        |a: &Square, b: &Square| from_fn(|i| from_fn(|j| (a[i][0] * b[0][j] + a[i][1] * b[1][j]) % 10_007));
    let (identity, matrix) = ([[1, 0], [0, 1]], [[keys[0], keys[1]], [keys[2], keys[3]]]);
    let product = (0..n).fold(identity, |product, _| times(&product, &matrix));

    let mut shuffle = Shuffles.identity();
    shuffle.sort_by_key(|&i| keys[i]);
    let shuffled = (0..n).fold(Shuffles.identity(), |all, _| Shuffles.op(&all, &shuffle));

    for method in methods() {
        claim_eq!(
            tested(method.in_semigroup(&strings, &text, &(n + 1))),
            text.repeat(n + 1),
            "{method:?} on {text:?}"
        );
        claim_eq!(
            method.in_monoid(&monoid(identity, times), &matrix, &n),
            product,
            "{method:?} on {matrix:?}"
        );
        claim_eq!(method.in_group(&Shuffles, &shuffle, &n), shuffled, "{method:?} on {shuffle:?}");
        let undoing = method.in_group(&Shuffles, &shuffle, &-(n as i64));
        claim_eq!(Shuffles.op(&shuffled, &undoing), Shuffles.identity(), "by {method:?}, {shuffle:?}ⁿ⁻ⁿ");
    }
    Ok(())
}

/// Any power exists in a group. Under + it is the multiple n·a, and among the units modulo a prime a⁻ⁿ·aⁿ = 1.
///
/// Source: a standard result.
/// Catches: an exponent that is negated, which overflows at its type's least value.
#[law(area = "power", over = (between(1..=1008), between(-128..=127)).costly(4))]
fn negative_exponent(a: i64, n: i64) -> Check {
    let (p, exponent) = (1009, n as i8);
    let (one, residue) = (Residue::new(1, p), Residue::new(a, p));
    let positive = Int::from(a).pow_mod(&n.abs().into(), &p.into());
    for method in methods() {
        claim_eq!(tested(method.in_group(&Sum(0), &a, &exponent)), n * a, "by {method:?}, {n}·{a}");
        let found = Int::from(*method.in_group(&Product(one), &residue, &exponent).value());
        let is_right = if n < 0 { &found * &positive % Int::from(p) == 1 } else { found == positive };
        claim!(is_right, "{method:?} gives {found} for {a}^{n} modulo {p}");
    }
    Ok(())
}

/// The binary methods take ⌊log₂n⌋ + popcount(n) − 1 operations for n ≥ 1. A window of k bits takes
/// (m − 1) + k(d − 1) + (z − 1), where n has d digits in base 2ᵏ, z of them not zero and m the largest. The repeated
/// product takes n − 1.
///
/// Source: a standard result; the lecture notes, §3.3 (the order of growth).
/// Catches: a needless last squaring, which can overflow, or a product with the identity.
#[law(area = "power", over = (positive().bits(126), count(1..=8)))]
fn operation_count(n: &Int, width: usize) -> Check {
    let digits = |width: u64| (0..n.bits().div_ceil(width)).map(move |i| (n >> (i * width)).low_bits(width));
    let nonzero = |width| digits(width).filter(|digit| *digit > 0).count() as u64;
    let check = |method: Method, expected: Int| {
        let operations = Cell::new(0u64);
        let counted = semigroup(|a: &Int, b| {
            operations.set(operations.get() + 1);
            a + b
        });
        claim_eq!(method.in_semigroup(&counted, &Int::ONE, &n.to_bigint()), *n, "by {method:?}, {n}·1");
        claim_eq!(Int::from(tested(operations.get())), expected, "the count of {method:?}");
        Ok(())
    };
    for method in BINARY {
        check(method, (n.bits() - 1 + nonzero(1) - 1).into())?;
    }
    if n < 1000 {
        check(Method::Repeated, n - 1)?;
    }
    let k = width as u64;
    let table = digits(k).fold(Int::ZERO, Int::max) - 1;
    check(Method::Window(width as u8), table + Int::from(k * (digits(k).count() as u64 - 1) + nonzero(k) - 1))
}
