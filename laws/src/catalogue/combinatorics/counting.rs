//! Factorials and binomial coefficients.

use crate::inputs::recipes::counting;
use crate::prelude::*;

/// n and k, where in a very long row k keeps near an end.
fn choice() -> Inputs<(Int, Int)> {
    (natural(), natural())
        .bits(130)
        .described("n and k, often with a coefficient that barely fits")
        .shaped(counting::CHOICES)
        .map(|(n, k)| if Int::binomial_bits(&n, &k) > 6000 { (n, k % 32) } else { (n, k) })
}

/// The subject's C(n, k), but for the ends of the triangle, which many functions refuse.
fn choose(subject: &Calculator, n: usize, k: usize) -> Result<Int, Stop> {
    if k == 0 || k > n { Ok(u8::from(k == 0).into()) } else { subject.binomial(&n.into(), &k.into()) }
}

/// How often the prime p divides n ≠ 0.
fn valuation(n: &Int, p: &Int) -> usize {
    let quotients = std::iter::successors(Some(n.clone()), |n| Some(n / p));
    quotients.take_while(|n| n != 0 && p.divides(n)).count()
}

/// The digits of n in base p, the lowest first and without end.
fn digits(n: usize, p: &Int) -> impl Iterator<Item = Int> {
    std::iter::successors(Some(Int::from(n)), move |n| Some(n / p)).map(move |n| n % p)
}

/// n! is the product of the numbers from 1 to n.
///
/// Source: the definition.
/// Catches: a product in floats, a wrong entry in a table, or a slip where a fast method takes over.
#[law(over = count(0..=3000).costly(20).small_cases(200))]
fn factorial(subject: &Calculator, n: usize) -> Check {
    let (answer, product) = (subject.factorial(n as u32)?, Int::factorial(n as u32));
    claim!(answer == product, "the product is {product}");
    Ok(())
}

/// C(n, k) = n(n − 1)…(n − k + 1)/k!, with no overflow or rounding on the way to an answer that fits.
///
/// Source: the definition.
/// Catches: a numerator that overflows before it is divided, or a division in floats.
#[law(over = choice().costly(2))]
fn binomial(subject: &Calculator, n: &Int, k: &Int) -> Check {
    let (answer, ways) = (subject.binomial(n, k)?, Int::binomial(n, k));
    claim!(answer == ways, "there are {ways} ways");
    Ok(())
}

/// Pascal's rule: C(n + 1, k + 1) = C(n, k) + C(n, k + 1).
///
/// Source: a standard result.
/// Catches: one wrong entry anywhere in the rows that fit a word.
#[law(over = (count(0..=34), count(0..=34)).costly(2).small_cases(35 * 35).map(|(k, rest)| (k + rest, k)))]
fn pascal(subject: &Calculator, n: usize, k: usize) -> Check {
    let (below, left, right) =
        (choose(subject, n + 1, k + 1)?, choose(subject, n, k)?, choose(subject, n, k + 1)?);
    claim_eq!(&left + &right, below, "{left} + {right}");
    Ok(())
}

/// Vandermonde's identity: C(m + n, r) is the sum of C(m, k)·C(n, r − k) over all k.
///
/// Source: a standard result.
/// Catches: rows that disagree with each other.
#[law(corollary, over = (count(1..=16), count(1..=16), count(1..=8)).costly(20))]
fn vandermonde(subject: &Calculator, m: usize, n: usize, r: usize) -> Check {
    assume!(r <= m + n);
    let whole = choose(subject, m + n, r)?;
    let terms = (0..=r).map(|k| Ok(choose(subject, m, k)? * choose(subject, n, r - k)?));
    claim_eq!(terms.sum::<Result<Int, Stop>>()?, whole, "the sum");
    Ok(())
}

/// Legendre's formula: a prime p divides n! exactly ⌊n/p⌋ + ⌊n/p²⌋ + … times.
///
/// Source: a standard result.
/// Catches: a factor that is lost, or low digits that are rounded away.
#[law(corollary, over = (count(1..=200), prime().bits(6)).costly(10))]
fn legendre(subject: &Calculator, n: usize, p: &Int) -> Check {
    let times = valuation(&subject.factorial(n as u32)?, p);
    let sum: Int = (1..8).map(|i| Int::from(n) / p.pow(i)).sum();
    claim!(sum == Int::from(times), "{p} divides that {times} times, and should {sum} times");
    Ok(())
}

/// Kummer's theorem: a prime p divides C(m + n, m) once for each carry in adding m and n in base p.
///
/// Source: a standard result.
/// Catches: a factor that is cancelled twice, or low digits that are rounded away.
#[law(corollary, over = (count(1..=100), count(0..=100), prime().bits(5)).costly(10))]
fn kummer(subject: &Calculator, m: usize, n: usize, p: &Int) -> Check {
    let times = valuation(&choose(subject, m + n, m)?, p);
    let (mut carry, mut carries) = (false, 0);
    for (x, y) in digits(m, p).zip(digits(n, p)).take(8) {
        carry = x + y + i32::from(carry) >= *p;
        carries += usize::from(carry);
    }
    claim!(
        times == carries,
        "{p} divides that {times} times, and {m} + {n} has {carries} carries in base {p}"
    );
    Ok(())
}

/// Lucas's theorem: modulo a prime p, C(n, k) is the product of the coefficients of their digits in base p.
///
/// Source: a standard result.
/// Catches: an answer that is right only in its leading digits.
#[law(corollary, over = (count(1..=100), count(0..=100), prime().bits(5)).costly(10).map(|(k, rest, p)| (k + rest, k, p)))]
fn lucas(subject: &Calculator, n: usize, k: usize, p: &Int) -> Check {
    let residue = choose(subject, n, k)?.modulo(p);
    let product: Int = digits(n, p).zip(digits(k, p)).take(8).map(|(n, k)| Int::binomial(&n, &k)).product();
    claim!(residue == &product % p, "that is {residue} modulo {p}, and the digits give {}", &product % p);
    Ok(())
}
