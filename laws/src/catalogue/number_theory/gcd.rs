//! The greatest common divisor.

mod steps;

use crate::inputs::recipes::euclid;
use crate::int::primes;
use crate::prelude::*;

/// Three integers whose product fits where each alone would.
fn factors() -> Inputs<(Int, Int, Int)> {
    (integer(), integer(), integer())
        .bits(640)
        .described("three integers, often of a short product")
        .shaped(euclid::FACTORS)
}

/// Three integers with many factors in common.
fn entangled() -> Inputs<(Int, Int, Int)> {
    (integer(), integer(), integer())
        .bits(640)
        .described("three integers, often with common factors")
        .shaped(euclid::TRIPLES)
}

/// For the laws that follow from the first two, and so need not repeat their long cases.
fn short_pair() -> Inputs<(Int, Int)> {
    related_pair().bits(640)
}

/// The greatest divisor of n that is coprime to m.
fn coprime_part(n: &Int, m: &Int) -> Int {
    let common = n.gcd(m);
    if common == 1 || n.is_zero() { n.clone() } else { coprime_part(&(n / &common), &(&common * &common)) }
}

/// The gcd of a and b divides both, and is not negative.
///
/// Source: Backhouse and Ferreira, §2.1.1, equation 3; the lecture notes, Definition 3.2.
/// Catches: a negative gcd, as Euclid's algorithm gives when the remainder takes the dividend's sign.
#[law(over = (integer(), integer()).bits(16_384).shaped(euclid::PAIRS))]
fn common_divisor(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let g = subject.gcd(a, b)?;
    claim!(g >= 0, "{g} is negative");
    claim!(g.divides(a), "{g} does not divide {a}");
    claim!(g.divides(b), "{g} does not divide {b}");
    Ok(())
}

/// The common divisors of a and b are exactly the divisors of their gcd.
///
/// Source: Backhouse and Ferreira, §2.1.1, equation 3; the lecture notes, Definition 3.2.
/// Catches: a common divisor that is not the greatest, as when Stein's algorithm loses a factor of 2.
#[law(over = (integer(), integer()).bits(16_384).shaped(euclid::PAIRS))]
fn greatest(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let (g, k) = (subject.gcd(a, b)?, a.gcd(b));
    cover!(k > 1, "a common factor");
    claim!(k.divides(&g), "the common divisor {k} does not divide {g}");
    claim!(g.divides(&k), "{g} is no common divisor of {a} and {b}");
    Ok(())
}

/// gcd(a, 0) = gcd(0, a) = |a|.
///
/// Source: Backhouse and Ferreira, §2.1.1, equation 4.
/// Catches: an early return that forgets the sign, or a loop that never ends on 0.
#[law(corollary, over = integer())]
fn zero(subject: &Calculator, a: &Int) -> Check {
    for (x, y) in [(a, &Int::ZERO), (&Int::ZERO, a)] {
        claim!(subject.gcd(x, y)? == a.abs(), "it should be |{a}| = {}", a.abs());
    }
    Ok(())
}

/// gcd(a, a) = |a|.
///
/// Source: Backhouse and Ferreira, §2.1.1, equation 4.
/// Catches: a strict comparison where the operands may be equal.
#[law(corollary, over = integer())]
fn idempotent(subject: &Calculator, a: &Int) -> Check {
    claim!(subject.gcd(a, a)? == a.abs(), "it should be |{a}| = {}", a.abs());
    Ok(())
}

/// gcd(a, b) = gcd(b, a).
///
/// Source: Backhouse and Ferreira, §2.1.1, equation 5; the lecture notes, Lemma 3.3.
/// Catches: code that takes the first operand to be the larger.
#[law(corollary, over = short_pair())]
fn commutative(subject: &Calculator, a: &Int, b: &Int) -> Check {
    claim!(subject.gcd(a, b)? == subject.gcd(b, a)?, "the order should not matter");
    Ok(())
}

/// gcd(gcd(a, b), c) = gcd(a, gcd(b, c)).
///
/// Source: Backhouse and Ferreira, §2.1.1, equation 6.
/// Catches: a result that is right only for some sizes or signs of operand.
#[law(corollary, over = entangled())]
fn associative(subject: &Calculator, a: &Int, b: &Int, c: &Int) -> Check {
    let left = subject.gcd(&subject.gcd(a, b)?, c)?;
    let right = subject.gcd(a, &subject.gcd(b, c)?)?;
    claim!(left == right, "one grouping gives {left}, and the other {right}");
    Ok(())
}

/// gcd(−a, b) = gcd(a, b).
///
/// Source: the lecture notes, the remark after Algorithm 3.6.
/// Catches: a shift or a comparison that goes wrong on a negative operand.
#[law(corollary, over = short_pair())]
fn sign(subject: &Calculator, a: &Int, b: &Int) -> Check {
    assume!(a != 0);
    claim!(subject.gcd(&-a, b)? == subject.gcd(a, b)?, "a sign should not matter");
    Ok(())
}

/// Adding a multiple of one operand to the other keeps the gcd: gcd(a + kb, b) = gcd(a, b).
///
/// Source: the lecture notes, Corollary 3.4; Backhouse and Ferreira, §2.2, equation 10 (for one subtraction).
/// Catches: a wrong first step when one operand is much the longer.
#[law(corollary, over = factors())]
fn shift(subject: &Calculator, a: &Int, b: &Int, k: &Int) -> Check {
    claim!(subject.gcd(&(a + k * b), b)? == subject.gcd(a, b)?, "adding {k}·{b} should not matter");
    Ok(())
}

/// gcd(ka, kb) = |k|·gcd(a, b).
///
/// Source: Backhouse and Ferreira, §3.1, equation 14.
/// Catches: a gcd of many limbs that is cut to one.
#[law(corollary, over = factors())]
fn scaling(subject: &Calculator, a: &Int, b: &Int, k: &Int) -> Check {
    let (scaled, g) = (subject.gcd(&(k * a), &(k * b))?, subject.gcd(a, b)?);
    claim_eq!(k.abs() * &g, scaled, "|{k}|·{g}");
    Ok(())
}

/// k divides both ap and bp exactly when it divides gcd(a, b)·p.
///
/// Source: Backhouse and Ferreira, §3.1, equation 11.
/// Catches: a gcd with a factor too few or too many.
#[law(corollary, over = (short_pair(), integer().bits(64)))]
fn scaled_divisors(subject: &Calculator, pair: &(Int, Int), p: &Int) -> Check {
    let (a, b) = pair;
    let scaled = subject.gcd(a, b)? * p;
    // If any k tells the two sides apart, the greatest on one side does.
    for k in [&scaled, &(a * p).gcd(&(b * p))] {
        let divides_both = k.divides(&(a * p)) && k.divides(&(b * p));
        claim!(divides_both == k.divides(&scaled), "with p = {p}, k = {k} divides only one side");
    }
    Ok(())
}

/// A factor coprime to b does not matter: gcd(ap, b) = gcd(a, b) when gcd(p, b) = 1.
///
/// Source: Backhouse and Ferreira, §3.1, equation 15.
/// Catches: a stray factor that survives from one operand.
#[law(corollary, over = factors())]
fn coprime_factor(subject: &Calculator, a: &Int, b: &Int, seed: &Int) -> Check {
    let p = coprime_part(seed, b);
    assume!(p.gcd(b) == 1);
    claim!(subject.gcd(&(a * &p), b)? == subject.gcd(a, b)?, "the factor {p} is coprime to {b}");
    Ok(())
}

/// Euclid's lemma: gcd(k, a) = 1 exactly when k divides b whenever it divides ab. In any case k divides gcd(k, a)·b.
///
/// Source: Backhouse and Ferreira, §3.1, equation 11; Backhouse and Ferreira, §3.1, equation 12.
/// Catches: operands called coprime that are not, or the reverse.
#[law(corollary, over = factors())]
fn euclids_lemma(subject: &Calculator, k: &Int, a: &Int, multiple: &Int) -> Check {
    assume!(k != 0);
    let g = subject.gcd(k, a)?;
    // Every b for which k divides ab is a multiple of this one.
    let least = k.abs() / k.gcd(a);
    match k.divides(&least) {
        true => claim!(g == 1, "{k} divides b whenever it divides {a}·b, so the two are coprime"),
        false => claim!(g != 1, "{k} divides {a}·{least}, and does not divide {least}"),
    }
    for b in [&least * multiple, least] {
        claim!(k.divides(&(&g * &b)), "{k} divides {a}·{b}, and does not divide {g}·{b}");
    }
    Ok(())
}

/// Gauss's way to the gcd of positive numbers: it is the product of the primes that their factorisations share.
///
/// Source: Stepanov, “Gauss gcd ‘algorithm’”.
/// Names: Gauss.
/// Catches: a repeated prime that is taken once, or as often as the longer number has it.
#[law(corollary, over = (positive(), positive()).bits(32).costly(2).shaped(euclid::PAIRS))]
fn by_factoring(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let g = subject.gcd(a, b)?;
    let (of_a, mut of_b) = primes::factors(a).zip(primes::factors(b)).ok_or_else(Stop::unmet)?;
    let shared = of_a.iter().filter_map(|p| Some(of_b.remove(of_b.iter().position(|q| q == p)?)));
    let shared: Vec<Int> = shared.collect();
    claim!(g == shared.iter().product::<Int>(), "the primes that they share are {shared:?}");
    Ok(())
}

/// Stein's steps: gcd(2a, 2b) = 2·gcd(a, b), and gcd(2a, b) = gcd(a, b) for odd b.
///
/// Source: Stepanov, “Stein’s Mathematics”.
/// Catches: a miscount of the trailing zeros.
#[law(corollary, over = short_pair())]
fn stein_steps(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let g = subject.gcd(a, b)?;
    claim!(subject.gcd(&(a * 2), &(b * 2))? == &g * 2, "doubling both should double {g}");
    claim!(!b.is_odd() || subject.gcd(&(a * 2), b)? == g, "{b} is odd, so doubling {a} should not matter");
    Ok(())
}

/// The segment from (0, 0) to (a, b) holds gcd(a, b) lattice points besides the origin.
///
/// Source: Backhouse and Ferreira, §3.3, equation 18.
/// Catches: any wrong value on small operands, by a count that owes nothing to Euclid.
#[law(corollary, over = (integer(), integer()).bits(7).costly(2))]
fn lattice_points(subject: &Calculator, a: &Int, b: &Int) -> Check {
    let g = subject.gcd(a, b)?;
    let [x, y] = [a, b].map(|n| n.abs().to::<u32>().expect("the operands are short"));
    let points = (1..=x.max(y)).filter(|step| (step * x.min(y)).is_multiple_of(x.max(y))).count();
    claim!(g == Int::from(points), "the segment holds {points}");
    Ok(())
}
