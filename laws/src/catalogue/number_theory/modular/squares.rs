//! Squares modulo a prime, and the Jacobi symbol.

use crate::inputs::recipes::euclid;
use crate::prelude::*;

/// Euler's criterion: 1 for a nonzero square modulo the prime p, −1 for a non-square, and 0 for a multiple of p.
fn legendre(a: &Int, p: &Int) -> Int {
    let power = a.pow_mod(&(p / 2), p);
    if power > 1 { power - p } else { power }
}

/// The Jacobi symbol (a/p) is a^((p − 1)/2) for an odd prime, and is multiplicative in its odd positive modulus.
///
/// Source: a standard result.
/// Catches: a wrong sign from reciprocity, or for a negative or even numerator.
#[law(area = "modular", over = (integer().bits(320), list(prime().bits(130), 0..=4)).costly(4))]
fn jacobi(subject: &Calculator, a: &Int, primes: &[Int]) -> Check {
    let odd = || primes.iter().filter(|p| p.is_odd());
    let answer = subject.jacobi(a, &odd().product())?;
    let symbol: Int = odd().map(|p| legendre(a, p)).product();
    claim!(answer == symbol, "Euler's criterion modulo {:?} gives {symbol}", odd().collect::<Vec<_>>());
    Ok(())
}

/// For any odd n > 0, the Jacobi symbol (a/n) is what quadratic reciprocity and its supplement for 2 give.
///
/// Source: a standard result.
/// Catches: a miscount of trailing zeros across limbs, or a common factor that is missed.
#[law(area = "modular", over = (integer(), positive()).bits(2048).shaped(euclid::PAIRS).map(|(a, n)| (a, &n >> n.twos())))]
fn reciprocity(subject: &Calculator, a: &Int, n: &Int) -> Check {
    let answer = subject.jacobi(a, n)?;
    let (mut top, mut bottom, mut is_flipped) = (a.modulo(n), n.clone(), false);
    while top != 0 {
        let odd = &top >> top.twos();
        is_flipped ^= top.twos() % 2 == 1 && bottom.bit(1) != bottom.bit(2);
        is_flipped ^= odd.bit(1) && bottom.bit(1);
        (top, bottom) = (bottom % &odd, odd);
    }
    let symbol = i32::from(bottom == 1) * if is_flipped { -1 } else { 1 };
    claim!(answer == symbol, "reciprocity gives {symbol}");
    Ok(())
}

/// Modulo a prime a square root x has x² ≡ a, and there is none exactly when Euler's criterion says so.
///
/// Source: a standard result.
/// Catches: a slip in the Tonelli-Shanks loop, which runs long only when many twos divide p − 1.
#[law(area = "modular", over = (prime().bits(260), integer().bits(260)).costly(4).small_cases(900))]
fn square_root(subject: &Calculator, p: &Int, a: &Int) -> Check {
    match subject.sqrt_mod(a, p)? {
        Some(x) => claim!(p.divides(&(&x * &x - a)), "{x}² is not {a} modulo {p}"),
        None => claim!(p > 2 && legendre(a, p) == -1, "by Euler's criterion {a} is a square modulo {p}"),
    }
    Ok(())
}
