//! `core`'s division of magnitudes, under + and under ×.

use std::cell::Cell;

use num_bigint::{BigInt, BigUint};
use porism_core::algebra::{Monoid, Product, Semigroup};
use porism_core::division::{
    Archimedean, Halvable, by_doubling, by_fibonacci, by_halving, by_largest_doubling, by_subtraction,
};
use porism_core::fraction::Fraction;
use porism_core::logarithm::by_bisection;

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// The integers under +, with a count of the operations and the largest number formed.
#[derive(Default)]
struct Counting {
    operations: Cell<u64>,
    largest: Cell<Option<Int>>,
}

impl Counting {
    fn note(&self, result: Int) -> Int {
        self.operations.set(self.operations.get() + 1);
        self.largest.set(self.largest.take().max(Some(result.clone())));
        result
    }
}

impl Semigroup for Counting {
    type Element = Int;

    fn op(&self, a: &Int, b: &Int) -> Int {
        self.note(a + b)
    }
}

impl Monoid for Counting {
    fn identity(&self) -> Int {
        Int::ZERO
    }
}

impl Archimedean for Counting {
    fn difference(&self, a: &Int, b: &Int) -> Int {
        self.note(a - b)
    }
}

impl Halvable for Counting {
    fn half(&self, a: &Int) -> Int {
        self.note(a / 2)
    }
}

/// The k ≥ 2 with F(k) ≤ q < F(k+1), and the fewest Fibonacci numbers that add up to q, for q ≥ 1.
fn zeckendorf(q: &Int) -> (u64, u64) {
    let (mut numbers, mut next) = (vec![Int::ONE], Int::from(2));
    while next <= *q {
        let after = &next + &numbers[numbers.len() - 1];
        numbers.push(std::mem::replace(&mut next, after));
    }
    let take =
        |(rest, terms): (Int, u64), f: &Int| if *f <= rest { (rest - f, terms + 1) } else { (rest, terms) };
    (numbers.len() as u64 + 1, numbers.iter().rev().fold((q.clone(), 0), take).1)
}

/// For a quotient q ≥ 1, with L = ⌊log₂q⌋ and w = popcount(q), division takes 2L + w operations by doubling, 3L + w by
/// halving, L(L + 3)/2 + w by bisection, and q by subtraction. By Fibonacci steps it takes 3k − 2 + z, where
/// F(k) ≤ q < F(k+1) and q is a sum of z Fibonacci numbers and no fewer. By Brandt's largest doubling it
/// takes 2i + 1 for each bit i of q that is set. None forms a number above the dividend.
///
/// Source: counts of our own, of the algorithms in the sources; Stepanov, “Computing quotient and remainder”;
/// Stepanov, “Floyd-Knuth: no halving”; Sanders, “Divide Like An Egyptian”; Sanders, “Jon Brandt to the Rescue?”;
/// Sanders, “Prior Art”.
/// Names: Brandt, Floyd-Knuth.
/// Catches: a test of a < b + b in place of a − b < b, which overflows near a type's maximum.
#[law(area = "division", over = (positive().bits(60), positive().bits(60), natural().bits(60)).costly(2))]
fn operation_count(q: &Int, b: &Int, excess: &Int) -> Check {
    let r = excess % b;
    let a = q * b + &r;
    let check = |name, divide: fn(&Counting, &Int, &Int) -> (u64, Int), expected: u64| {
        let counting = Counting::default();
        let (quotient, remainder) = divide(&counting, &a, b);
        claim_eq!((&Int::from(quotient), &remainder), (q, &r), "{a} ÷ {b} by {name}");
        claim_eq!(tested(counting.operations.get()), expected, "the count by {name}");
        claim!(counting.largest.take().is_none_or(|n| n <= a), "{name} forms a number above {a}");
        Ok(())
    };
    let (log, weight) = (q.bits() - 1, (0..q.bits()).filter(|&i| q.bit(i)).count() as u64);
    let (k, z) = zeckendorf(q);
    check("doubling", by_doubling, 2 * log + weight)?;
    check("halving", by_halving, 3 * log + weight)?;
    check(
        "the largest doubling",
        by_largest_doubling,
        (0..q.bits()).filter(|&i| q.bit(i)).map(|i| 2 * i + 1).sum(),
    )?;
    check("bisection", by_bisection, log * (log + 3) / 2 + weight)?;
    check("Fibonacci steps", by_fibonacci, 3 * k - 2 + z)?;
    q.to().filter(|&q| q < 1000).map_or(Ok(()), |q| check("subtraction", by_subtraction, q))
}

type Ratio = Fraction<BigInt>;
type Logarithm = fn(&Product<Ratio>, &Ratio, &Ratio) -> (BigUint, Ratio);

/// Over the rationals, division under × gives the logarithm with a remainder: a = bᵏ·r with 1 ≤ r < b, for a ≥ 1
/// and b > 1.
///
/// Source: Sanders, “What’s a Remainder?”.
/// Names: Brandt.
/// Catches: an algorithm that is right only because integer division discards the remainder.
#[law(area = "logarithm", over = (natural().bits(24), between(1..=99), between(1..=40), between(1..=6)).costly(4))]
fn remainder(a_above_one: &Int, a_under: i64, b_above_one: i64, b_under: i64) -> Check {
    let (a_under, b_under) = (Int::from(a_under), Int::from(b_under));
    let (a_over, b_over) = (a_above_one + &a_under, Int::from(b_above_one) + &b_under);
    let ratio = |p: &Int, q: &Int| Ratio::new(p.to_bigint(), q.to_bigint());
    let (a, b, times) =
        (ratio(&a_over, &a_under), ratio(&b_over, &b_under), Product(ratio(&Int::ONE, &Int::ONE)));
    let variants: [(&str, Logarithm); 5] = [
        ("the largest doubling", by_largest_doubling),
        ("subtraction", by_subtraction),
        ("doubling", by_doubling),
        ("Fibonacci steps", by_fibonacci),
        ("bisection", by_bisection),
    ];
    for (name, logarithm) in variants {
        let (k, r) = tested(logarithm(&times, &a, &b));
        let k = u32::try_from(k).map_err(|_| Stop::broken(format!("the logarithm by {name} is huge")))?;
        let (r_over, r_under) = (Int::from(r.numerator().clone()), Int::from(r.denominator().clone()));
        claim!(
            &a_over * b_under.pow(k) * &r_under == &a_under * b_over.pow(k) * &r_over,
            "by {name}, {a} is not ({b})^{k}·{r}"
        );
        claim!(r_over >= r_under && r_over * &b_under < r_under * &b_over, "by {name}, {r} is not in 1..{b}");
    }
    Ok(())
}
