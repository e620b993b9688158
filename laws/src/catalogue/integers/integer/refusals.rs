//! The protocol asks only what has an answer that fits. These laws ask `core` the rest.

use porism_core::algebra::{Product, Sum};
use porism_core::modular::{self, CrtError, Residue};
use porism_core::power::{self, Method};
use porism_core::radix::{self, ParseError};
use porism_core::{division, fibonacci, gcd, logarithm, prime, root};

use super::exact::{Exact, narrow};
use crate::catalogue::seam::tested;
use crate::panics;
use crate::prelude::*;

fn answers_of<T: Exact>(a: &Int, b: &Int) -> Check {
    let name = std::any::type_name::<T>();
    let (Some(x), Some(y)) = (narrow::<T>(a), narrow::<T>(b)) else { return Ok(()) };
    let lcm = if a == 0 { Int::ZERO } else { (a * b).abs() / a.gcd(b) };
    claim_eq!(tested(gcd::lcm(&x, &y)), narrow(&lcm), "in {name}, the lcm");

    let divides = b != 0 && narrow::<T>(&(a / b)).is_some();
    let divisions = [division::truncating, division::flooring, division::euclidean];
    claim_eq!(
        divisions.map(|divide| divide(&x, &y).is_some()),
        [divides; 3],
        "in {name}, which divisions exist"
    );
    claim_eq!(logarithm::ilog(&x, &y).is_some(), a >= 1 && b >= 2, "in {name}, whether there is a logarithm");
    claim_eq!(root::isqrt(&x).is_some(), a >= 0, "in {name}, whether there is a square root");
    claim!(a >= 2 || !prime::is_prime(&x), "in {name}, {a} is called prime");

    let Some(n) = b.to::<u32>() else { return Ok(()) };
    claim_eq!(power::pow(&x, &n), narrow(&a.pow(n)), "in {name}, aᵇ");
    claim_eq!(fibonacci::fibonacci::<T>(n.into()), narrow(&Int::fibonacci(n.into())), "in {name}, F(b)");
    claim_eq!(
        root::iroot(&x, n.into()).is_some(),
        a >= 0 && n > 0,
        "in {name}, whether there is a b-th root"
    );
    Ok(())
}

/// A function of `core` that returns an option gives `None` exactly when the answer does not exist or does not fit.
///
/// Source: a standard result.
/// Catches: an overflow that wraps silently, as in `MIN / -1`.
#[law(area = "integer", over = (between(-128..=255), between(-128..=255)).small_cases(4000))]
fn none_when_unfit(a: i64, b: i64) -> Check {
    let (a, b) = (a.into(), b.into());
    answers_of::<i8>(&a, &b)?;
    answers_of::<u8>(&a, &b)
}

/// `core` gives the least solution of two congruences, or says whether there is none or it does not fit.
///
/// Source: a standard result.
/// Catches: a solution refused because the lcm of the moduli does not fit, though the solution does.
#[law(area = "modular", over = (between(-128..=127), between(1..=127), between(-128..=127), between(1..=127)))]
fn least_solution(r1: i64, m1: i64, r2: i64, m2: i64) -> Check {
    let least = (0..m2).map(|t| r1.rem_euclid(m1) + t * m1).find(|x| (x - r2) % m2 == 0);
    let (expected, word) = match least.map(i8::try_from) {
        None => (Err(CrtError::Incompatible), "contradict"),
        Some(Err(_)) => (Err(CrtError::OutOfRange), "fit"),
        Some(Ok(x)) => (Ok(x), ""),
    };
    let found = tested(modular::crt(&(r1 as i8), &(m1 as i8), &(r2 as i8), &(m2 as i8)));
    claim_eq!(found, expected, "the solution in i8");
    claim!(found.err().is_none_or(|error| error.to_string().contains(word)), "the message lacks {word:?}");
    Ok(())
}

/// `core` parses an optional sign and digits of either case, however many zeros lead them, and names the fault in any
/// other text.
///
/// Source: a standard result.
/// Catches: leading zeros that overflow the place value, or a lone sign read as 0.
#[law(area = "radix", over = (list(count(0..=11), 0..=9), count(2..=36)))]
fn parse_errors(picks: Vec<usize>, base: usize) -> Check {
    const ALPHABET: [char; 12] = ['0', '1', '-', '0', '0', '+', '0', '7', 'a', 'F', 'z', '√'];
    let (text, base): (String, _) = (picks.iter().map(|&i| ALPHABET[i]).collect(), base as u32);
    let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let (expected, word) = match (digits.chars().find(|c| !c.is_digit(base)), i8::from_str_radix(&text, base))
    {
        (Some(c), _) => (Err(ParseError::NotADigit(c)), format!("{c:?}")),
        (None, _) if digits.is_empty() => (Err(ParseError::NoDigits), "no digits".into()),
        (None, value) => (value.or(Err(ParseError::OutOfRange)), "fit".into()),
    };
    let found = tested(radix::from_radix::<i8>(&text, base));
    claim_eq!(found, expected, "{text:?} in i8");
    claim!(found.err().is_none_or(|error| error.to_string().contains(&word)), "the message lacks {word:?}");
    Ok(())
}

/// What a panic must mention, and a call that breaks a precondition when it is given any n ≤ 0.
type Misuse = (&'static str, fn(i8));

const MISUSES: &[Misuse] = &[
    ("positive exponent", |n| _ = Method::Recursive.in_semigroup(&Sum(0), &1, &n)),
    ("not negative", |n| _ = power::pow(&1, &(n - 1))),
    ("window", |n| _ = Method::Window(17 * n.unsigned_abs().min(9)).in_monoid(&Sum(0), &1, &1)),
    ("dividend", |n| _ = division::by_doubling::<u8, _>(&Sum(0), &(n - 1), &1)),
    ("divisor", |n| _ = division::by_halving::<u8, _>(&Sum(0), &1, &n)),
    ("divisor", |n| _ = logarithm::by_bisection::<u8, _>(&Product(1), &(1 - n), &1)),
    ("quotient does not fit", |n| _ = division::by_fibonacci::<u8, _>(&Sum(0), &(256 - i32::from(n)), &1)),
    ("magnitude", |n| _ = gcd::by_subtraction(&Sum(0), &(n - 1), &1, 9)),
    ("does not fit", |n| _ = gcd::gcd(&i8::MIN, &if n == 0 { 0 } else { i8::MIN })),
    ("does not fit", |n| _ = gcd::extended_stein(&i8::MIN, &if n == 0 { 0 } else { i8::MIN })),
    ("modulus", |n| _ = modular::mul_mod(&1, &1, &n)),
    ("exponent", |n| _ = modular::pow_mod(&2, &(n - 1), &7)),
    ("odd modulus", |n| _ = modular::jacobi(&1, &(2 - 2 * n))),
    ("not prime", |n| _ = modular::sqrt_mod(&1, &(4 - 2 * n))),
    ("different moduli", |n| _ = Residue::new(1, 2) + Residue::new(1, 3 - n)),
    ("positive", |n| _ = prime::totient(&n)),
    ("base", |n| _ = radix::to_radix(&1, if n == 0 { 1 } else { 36 + u32::from(n.unsigned_abs()) })),
];

/// A call to `core` that breaks a stated precondition panics, with a message that names the cause.
///
/// Source: a standard result.
/// Catches: a modulus or divisor of 0 that hangs, or gives an answer.
#[law(area = "integer", over = (count(0..=MISUSES.len() - 1), between(-9..=0)))]
fn preconditions(misuse: usize, n: i64) -> Check {
    let (cause, call) = MISUSES[misuse];
    let message = tested(panics::catch(|| call(n as i8)).err().map(panics::Panic::blame_subject));
    claim!(
        message.as_ref().is_some_and(|text| text.contains(cause)),
        "the panic for {cause:?} is {message:?}"
    );
    Ok(())
}
