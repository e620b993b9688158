//! Continued fractions of rationals and of square roots.

use num_bigint::BigInt;
use porism_core::continued_fraction as expansion;
use porism_core::fraction::Fraction;

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// The convergents of any terms by the plain recurrence, on exact integers.
fn exact_convergents(terms: impl IntoIterator<Item = Int>) -> impl Iterator<Item = (Int, Int)> {
    let start = [(Int::from(0), Int::from(1)), (Int::from(1), Int::from(0))];
    terms.into_iter().scan(start, |[older, newer], a| {
        *older = (&a * &newer.0 + &older.0, &a * &newer.1 + &older.1);
        std::mem::swap(older, newer);
        Some(newer.clone())
    })
}

fn parts<T: porism_core::integer::Integer + Into<Int>>(x: Fraction<T>) -> (Int, Int) {
    let (p, q) = x.into_parts();
    (p.into(), q.into())
}

/// Neighbouring convergents have determinant ±1 and lie on opposite sides of the value. A rational's last
/// convergent is itself.
///
/// Source: a standard result.
/// Catches: a first term that truncates a negative value instead of flooring it.
#[law(over = (integer(), positive()).bits(256).costly(2))]
fn convergents(p: &Int, q: &Int) -> Check {
    let terms: Vec<BigInt> = tested(expansion::terms(&Fraction::new(p.to_bigint(), q.to_bigint())).collect());
    claim!(terms.len() == 1 || terms.last() > Some(&1.into()), "the terms {terms:?} are not the shortest");
    let all: Vec<(Int, Int)> = expansion::convergents(terms.clone()).map(parts).collect();
    claim_eq!(all.len(), terms.len(), "the number of convergents");
    for (i, ((a, b), (c, d))) in all.iter().zip(&all[1..]).enumerate() {
        let side = if i % 2 == 0 { 1 } else { -1 };
        claim!(c * b - a * d == side, "the determinant of {a}/{b} and {c}/{d} is not {side}");
        claim!((a * q - p * b) * side < 0, "{a}/{b} is on the wrong side");
    }
    claim!(all.last().is_some_and(|(a, b)| a * q == p * b), "the last convergent is {:?}", all.last());
    Ok(())
}

/// On a machine type the convergents end exactly before the first that does not fit.
///
/// Source: the recurrence pₖ = aₖpₖ₋₁ + pₖ₋₂.
/// Catches: an overflow of aₖpₖ₋₁ on the way to −128/3 = [−43; 3].
#[law(over = (between(-64..=12), list(between(1..=4), 0..=9)))]
fn ends_before_overflow(first: i64, rest: &[i64]) -> Check {
    let terms = || [first].into_iter().chain(rest.iter().copied());
    let fit = |(p, q): &(Int, Int)| p.to::<i8>().and(q.to::<i8>()).is_some();
    let expected: Vec<_> = exact_convergents(terms().map(Int::from)).take_while(fit).collect();
    claim_eq!(
        tested(expansion::convergents(terms().map(|a| a as i8)).map(parts).collect::<Vec<_>>()),
        expected
    );
    cover!(expected.len() <= rest.len(), "an overflow");
    Ok(())
}

/// For n not a square, the terms of √n repeat from the second on, and the period is a palindrome followed by
/// 2⌊√n⌋. The root of a square has one term.
///
/// Source: a standard result; Bendersky, “Project Euler problem 66 and continued fractions” (the algorithm, and the
/// period’s last term).
/// Catches: terms computed through floating point, which go wrong after some twenty.
#[law(over = count(0..=65_535).small_cases(256).costly(2))]
fn period(n: usize) -> Check {
    let root = tested(expansion::sqrt(n as u16));
    let (floor, period) = (root.floor, &root.period);
    claim_eq!(usize::from(floor), n.isqrt(), "the first term");
    let Some((&last, palindrome)) = period.split_last() else {
        claim!(n.isqrt().pow(2) == n && root.to_string() == format!("[{floor}]"), "it is {root}");
        return Ok(());
    };
    claim!(last == 2 * floor && palindrome.iter().eq(palindrome.iter().rev()), "it is {root}");
    claim!(palindrome.iter().all(|&a| a < last), "{root} is not the shortest period");
    // [floor; period, period, …] is the fixed point x = [floor; palindrome, floor + x], and that is √n just if:
    let terms = || [&floor].into_iter().chain(palindrome).chain([&floor]).map(|&a| Int::from(a));
    let all: Vec<_> = exact_convergents(terms()).collect();
    let ((p0, q0), (p1, q1)) = (&all[all.len() - 2], &all[all.len() - 1]);
    claim!(p0 == q1 && *p1 == q0 * &Int::from(n), "{root} is not √{n}");
    let twice = [&floor].into_iter().chain(period).chain(period).copied();
    claim!(expansion::sqrt_terms(n as u16).take(2 * period.len() + 1).eq(twice), "the terms do not repeat");
    let listed: Vec<String> = period.iter().map(u16::to_string).collect();
    claim_eq!(root.to_string(), format!("[{floor}; {}]", listed.join(",")));
    Ok(())
}

/// The convergents of √n lie by turns below and above it, however large n is.
///
/// Source: a standard result.
/// Catches: a floor of the root that is off by one beyond 2⁵².
#[law(over = positive().bits(256).costly(2))]
fn brackets_root(n: &Int) -> Check {
    let all: Vec<_> =
        tested(expansion::convergents(expansion::sqrt_terms(n.to_bigint())).take(12).map(parts).collect());
    let errors: Vec<Int> = all.iter().map(|(p, q)| p * p - n * q * q).collect();
    let by_turns = errors.iter().enumerate().all(|(i, e)| !e.is_zero() && e.is_negative() == (i % 2 == 0));
    claim!(errors == [Int::from(0)] || (errors.len() == 12 && by_turns), "p² − nq² runs through {errors:?}");
    Ok(())
}
