//! The steps that `core`'s gcd algorithms take.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use num_bigint::BigInt;
use porism_core::algebra::Sum;
use porism_core::gcd::{by_subtraction, by_subtraction_traced, euclid_traced, stein_traced};

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// The pairs that an algorithm shows on its way.
type Trace = Vec<(Int, Int)>;

fn record(trace: &mut Trace) -> impl FnMut(&BigInt, &BigInt) {
    |a, b| trace.push((a.clone().into(), b.clone().into()))
}

/// How many divisions Euclid's algorithm takes, having checked that each step is one.
fn divisions(a: &Int, b: &Int) -> Result<u64, Stop> {
    let mut trace = vec![(a.clone(), b.clone())];
    euclid_traced(&a.to_bigint(), &b.to_bigint(), record(&mut trace));
    let trace = tested(trace);
    for ((a, b), next) in trace.iter().zip(&trace[1..]) {
        claim_eq!(*next, (b.clone(), a % b), "the pair after ({a}, {b})");
    }
    claim!(trace.last().is_some_and(|(_, r)| r.is_zero()), "the steps stop short of a zero remainder");
    Ok(trace.len() as u64 - 1)
}

/// Lamé's theorem: for 0 < b ≤ a and b < F(k+2), Euclid's algorithm takes at most k divisions, and on
/// (F(k+2), F(k+1)) it takes exactly k.
///
/// Source: the lecture notes, Theorem 3.7 (the upper bound).
/// Catches: a remainder that is not fully reduced, which leaves the gcd right and the algorithm slow.
#[law(area = "gcd", over = related_pair().bits(320).costly(2))]
fn lame(a: &Int, b: &Int) -> Check {
    let (a, b) = (a.abs().max(b.abs()), a.abs().min(b.abs()));
    assume!(b > 0);
    let (mut k, mut lower, mut upper) = (1, Int::ONE, Int::from(2));
    while upper <= b {
        (k, lower, upper) = (k + 1, upper.clone(), lower + upper);
    }
    let taken = divisions(&a, &b)?;
    claim!(taken <= k, "it takes {taken} divisions, though {b} < F({})", k + 2);
    claim_eq!(divisions(&upper, &lower)?, k, "the number of divisions on ({upper}, {lower})");
    Ok(())
}

/// The gcd of positive a and b by subtraction takes one step fewer than the sum of Euclid's quotients, and a
/// lower limit stops it.
///
/// Source: a standard result; Stepanov, “gcm0” (the algorithm).
/// Catches: a step limit that is out by one.
#[law(area = "gcd", over = (between(1..=5000), between(1..=5000)))]
fn subtraction_count(a: i64, b: i64) -> Check {
    let (mut g, mut r, mut quotients) = (a, b, 0);
    while r != 0 {
        (g, r, quotients) = (r, g % r, quotients + (g / r) as u64);
    }
    let steps = quotients - 1;
    claim_eq!(by_subtraction(&Sum(0), &a, &b, steps), Some(g), "the measure within {steps} steps");
    if let Some(fewer) = steps.checked_sub(1) {
        claim_eq!(tested(by_subtraction(&Sum(0), &a, &b, fewer)), None, "the measure within {fewer} steps");
    }
    Ok(())
}

/// Stein's algorithm on nonzero a and b subtracts at most log₂|ab| + 1 times, each time the smaller of two odd
/// numbers from the larger, and their gcd stays the odd part of gcd(a, b).
///
/// Source: a standard result; Stepanov, “Stein’s algorithm” (without the bound).
/// Catches: a missing swap or a wrong sign, which can leave the gcd right and the algorithm slow.
#[law(area = "gcd", over = (nonzero(), nonzero()).bits(120).costly(4))]
fn stein_count(a: &Int, b: &Int) -> Check {
    let mut trace = Trace::new();
    stein_traced(&a.to_bigint(), &b.to_bigint(), record(&mut trace));
    let trace = tested(trace);
    let (most, odd_part) = ((a * b).bits(), |n: Int| &n >> n.twos());
    claim!((1..=most).contains(&(trace.len() as u64)), "it subtracts {} times, not 1 to {most}", trace.len());
    for (c, d) in &trace {
        claim!(c.is_odd() && d.is_odd() && c.abs() >= d.abs(), "it subtracts {d} from {c}");
    }
    for ((c, d), (e, f)) in trace.iter().zip(&trace[1..]) {
        let (rest, kept) = (odd_part(c.abs() - d.abs()), d.abs());
        claim_eq!(
            (e.abs(), f.abs()),
            (rest.clone().max(kept.clone()), rest.min(kept)),
            "the pair after ({c}, {d})"
        );
    }
    claim_eq!(trace[trace.len() - 1].1.abs(), odd_part(a.gcd(b)), "the last number");
    Ok(())
}

/// The length x + y√2, exactly.
#[derive(Clone, Debug, PartialEq)]
struct Segment(Int, Int);

impl Segment {
    fn squared(&self) -> Self {
        let Self(x, y) = self;
        Self(x * x + y * y * 2, x * y * 2)
    }
}

impl Add for Segment {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Segment {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl PartialOrd for Segment {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        // x is compared with −y√2 through t·|t|, which keeps order and removes the root.
        let Self(x, y) = self.clone() - other.clone();
        (&x * x.abs() + &y * y.abs() * 2).partial_cmp(&0)
    }
}

/// A square's side and diagonal have no common measure: every two subtractions leave the side and diagonal of a
/// smaller square, so they never end.
///
/// Source: Stepanov, “The Assumption”; Stepanov, “Elements, Book X”.
/// Names: Pythagoras.
/// Catches: a gcd by subtraction that has no way to give up, or that claims a measure when it does.
#[law(area = "gcd", over = (positive().bits(64), count(1..=40)).costly(8))]
fn incommensurable(side: &Int, squares: usize) -> Check {
    let (side, diagonal) = (Segment(side.clone(), Int::ZERO), Segment(Int::ZERO, side.clone()));
    let (zero, mut pairs) = (Segment(Int::ZERO, Int::ZERO), Vec::new());
    let measure = by_subtraction_traced(&Sum(zero.clone()), &side, &diagonal, 2 * squares as u64, |a, b| {
        pairs.push(if a < b { (a.clone(), b.clone()) } else { (b.clone(), a.clone()) });
    });
    claim!(!tested(measure.is_some()), "it finds a common measure");
    claim_eq!(pairs.len(), 2 * squares, "the number of subtractions");
    let mut last = &side;
    for (side, diagonal) in pairs.iter().skip(1).step_by(2) {
        claim!(zero < *side && side < last, "{side:?} is no shorter side than {last:?}");
        claim_eq!(diagonal.squared(), side.squared() + side.squared(), "the square on {diagonal:?}");
        last = side;
    }
    Ok(())
}
