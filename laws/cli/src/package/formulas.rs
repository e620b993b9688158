//! The mathematics of the meanings that are no declared operation. Each gives `None` where it may not be asked.

use porism_laws::__private::{Operation, Reply, Request};
use porism_laws::Int;

/// A number is factored only up to this size, by us and so by the package.
const FACTORED_BITS: u64 = 48;

pub(super) fn one(n: Int) -> Option<Vec<Int>> {
    Some(vec![n])
}

pub(super) fn truth(is_so: bool) -> Option<Vec<Int>> {
    one(u8::from(is_so).into())
}

pub(super) fn sign(n: &Int) -> Option<Vec<Int>> {
    one((n.cmp(&Int::ZERO) as i8).into())
}

pub(super) fn place(k: &Int) -> Option<Int> {
    Some(Int::power_of_two(k.to()?))
}

pub(super) fn bitwise(
    a: &Int,
    b: &Int,
    combine: fn(num_bigint::BigInt, num_bigint::BigInt) -> num_bigint::BigInt,
) -> Option<Vec<Int>> {
    one(combine(a.to_bigint(), b.to_bigint()).into())
}

pub(super) fn divisor(b: &Int) -> Option<&Int> {
    (!b.is_zero()).then_some(b)
}

pub(super) fn exactly(a: &Int, b: &Int) -> Option<Vec<Int>> {
    divisor(b)?.divides(a).then(|| vec![a / b])
}

pub(super) fn ratio(p: Int, q: Int) -> Option<Vec<Int>> {
    let g = if divisor(&q)?.is_negative() { -p.gcd(&q) } else { p.gcd(&q) };
    Some(vec![p / &g, q / g])
}

/// A number with the sign of p/q − r/s.
pub(super) fn excess(n: &[Int]) -> Int {
    &n[0] * &n[3] - &n[2] * &n[1]
}

pub(super) fn residue(a: Int, m: &Int) -> Option<Vec<Int>> {
    one(a.modulo(divisor(m)?))
}

pub(super) fn inverse(a: &Int, m: &Int) -> Option<Int> {
    (m > 1).then(|| a.to_bigint().modinv(&m.to_bigint()))?.map(Int::from)
}

/// n(n − 1)…, with k factors, if those are few.
pub(super) fn falling(n: &Int, k: &Int) -> Option<Int> {
    Some(
        (0..k.to::<u32>().filter(|&k| k <= 1000 && n.bits() <= 64)?)
            .map(|step| n - Int::from(step))
            .product(),
    )
}

fn exact(name: &str, arguments: &[Int]) -> Option<Reply> {
    let op = Operation::named(name)?;
    let request = Request { op, digits: None, arguments: arguments.to_vec() };
    op.is_in_domain(&request).then(|| op.exact(&request))?
}

/// Whether a has a k-th root modulo m.
pub(super) fn has_root(a: &Int, k: &Int, m: &Int) -> Option<Vec<Int>> {
    let reply = (m.bits() <= 11 && k.bits() <= 32)
        .then(|| exact("root_mod", &[a.clone(), k.clone(), m.clone()]))??;
    truth(reply != Reply::None)
}

/// The primes of a number, each with its exponent.
pub(super) fn factored(n: &Int) -> Option<Vec<(Int, u32)>> {
    let reply = (n.bits() <= FACTORED_BITS).then(|| exact("factor", std::slice::from_ref(n)))??;
    let Reply::Values(mut primes) = reply else { return None };
    primes.sort();
    Some(primes.chunk_by(Int::eq).map(|same| (same[0].clone(), same.len() as u32)).collect())
}

/// The multiplicative function with this value at each power of a prime.
pub(super) fn multiplicative(n: &Int, at: fn(&Int, u32) -> Int) -> Option<Vec<Int>> {
    one(factored(n)?.iter().map(|(p, e)| at(p, *e)).product())
}

pub(super) fn carmichael(n: &Int) -> Option<Vec<Int>> {
    let at = |(p, e): (Int, u32)| p.pow(e - 1 - u32::from(p == 2 && e > 2)) * (p - 1);
    one(factored(n)?.into_iter().map(at).fold(Int::ONE, |lcm, next| &next / lcm.gcd(&next) * lcm))
}

pub(super) fn generates(a: &Int, m: &Int) -> Option<Vec<Int>> {
    let units: Int =
        factored(m).filter(|_| m > 2 && a.gcd(m) == 1)?.iter().map(|(p, e)| p.pow(e - 1) * (p - 1)).product();
    truth(factored(&units)?.iter().all(|(p, _)| a.modulo(m).pow_mod(&(&units / p), m) != 1))
}

pub(super) fn previous_prime(n: &Int) -> Option<Vec<Int>> {
    let first = (n >= 3 && n.bits() <= 128).then(|| n - 1);
    one(std::iter::successors(first, |n| Some(n - 1)).find(Int::is_prime)?)
}

/// How often p divides n, where it does.
pub(super) fn valuation(n: &Int, p: &Int) -> Option<Vec<Int>> {
    let first = (p >= 2 && n >= 1 && n.bits() <= 2000 && p.divides(n)).then(|| n / p)?;
    one(std::iter::successors(Some(first), |n| p.divides(n).then(|| n / p)).count().into())
}

/// Rounded towards 0.
pub(super) fn root(n: &Int, k: u32) -> Int {
    n.to_bigint().nth_root(k).into()
}

pub(super) fn logarithm(n: &Int, base: &Int) -> Option<u32> {
    let first = (n >= 1 && n.bits() <= 4000 && base >= 2).then(|| base.clone())?;
    Some(
        std::iter::successors(Some(first), |power| Some(power * base)).take_while(|power| power <= n).count()
            as u32,
    )
}

/// The base and the greatest exponent, which may be 1.
pub(super) fn as_power(n: &Int) -> Option<Vec<Int>> {
    let most = (n >= 2 && n.bits() <= 400).then(|| n.bits() as u32)?;
    let exponent = (1..most).rev().find(|&k| root(n, k).pow(k) == *n)?;
    Some(vec![root(n, exponent), exponent.into()])
}

pub(super) fn from_twos(word: &Int, width: &Int) -> Option<Int> {
    let whole = place(width).filter(|whole| word >= 0 && word < whole && width >= 1)?;
    Some(if word * 2 < whole { word.clone() } else { word - whole })
}

/// The bits of a word, the highest first, rearranged.
pub(super) fn rearranged(word: &Int, width: &Int, change: impl Fn(&mut [u8])) -> Option<Vec<Int>> {
    let mut bits = format!("{:0>1$}", word.to_radix(2), width.to::<u16>()?.into()).into_bytes();
    change(&mut bits);
    one(Int::from_radix(std::str::from_utf8(&bits).ok()?, 2)?)
}
