//! Arithmetic modulo a number.

use porism_macros::protocol_operation as operation;

use super::divisibility::{egcd, lcm_fits};
use crate::Int;
use crate::int::primes;
use crate::operation::Known;

/// a·b, reduced to `0..m`.
#[operation(
    needs = m >= 1,
    modulus = m,
    bounded,
    names = "mod_mul mod_mult mult_mod mod_multiply multiply_mod modular_multiply modular_multiplication",
    guesses = "mul multiply"
)]
fn mul_mod(a: &Int, b: &Int, m: &Int) -> Int {
    (a * b).modulo(m)
}

/// aⁿ, reduced to `0..m`.
#[operation(
    needs = n >= 0 && m >= 1,
    modulus = m,
    bounded,
    names = "mod_pow mod_exp exp_mod power_mod mod_power modular_pow modular_power modular_exp \
        mod_exponentiation modular_exponentiation",
    words = "pow power",
    guesses = "bin_pow qpow exp exponentiation big_mod square_multiply square_and_multiply"
)]
fn pow_mod(a: &Int, n: &Int, m: &Int) -> Int {
    a.pow_mod(n, m)
}

/// The x in `0..m` with ax ≡ 1, if there is one.
#[operation(
    needs = m >= 2,
    modulus = m,
    bounded,
    names = "mod_inv mod_inverse inverse_mod modular_inverse modular_inv multiplicative_inverse \
        mod_multiplicative_inverse modular_multiplicative_inverse",
    guesses = "inverse invert inv mul_inv"
)]
fn inv_mod(a: &Int, m: &Int) -> Option<Int> {
    let (g, x, _) = egcd(a, m);
    (g == 1).then(|| x.modulo(m))
}

/// The least k ≥ 1 with aᵏ ≡ 1, if there is one.
#[operation(
    needs = m >= 2,
    modulus = m,
    bounded,
    searches,
    names = "multiplicative_order mult_order n_order order_mod mod_order",
    words = "order",
    guesses = "ord"
)]
fn order(a: &Int, m: &Int) -> Known<Option<Int>> {
    if a.gcd(m) != 1 {
        return Some(None);
    }
    let units = primes::totient(&primes::factors(m)?);
    let without = |k: Int, p: &Int| Some(&k / p).filter(|less| a.pow_mod(less, m) == 1).unwrap_or(k);
    Some(Some(primes::factors(&units)?.iter().fold(units, without)))
}

/// Either x with x² ≡ a, if there is one.
#[operation(
    needs = !primes::is_proven_not_prime(p),
    domain = "a prime p",
    modulus = p,
    bounded,
    searches,
    accepts = |root| root.map_or_else(|| p != 2 && jacobi(a, p) < 0, |x| p.divides(&(&x * &x - a))),
    names = "mod_sqrt modular_sqrt sqrt_mod_p sqrt_mod_prime tonelli_shanks tonelli cipolla"
)]
fn sqrt_mod(a: &Int, p: &Int) -> Option<Int> {
    if p == 2 || p.divides(a) {
        return Some(a.modulo(p));
    }
    if jacobi(a, p) < 0 {
        return None;
    }
    // Cipolla: where ω² = t² − a is no square, (t + ω)^((p + 1)/2) is a root.
    let t = (0..).map(Int::from).find(|t: &Int| jacobi(&(t * t - a), p) < 0)?;
    let (square, half) = ((&t * &t - a).modulo(p), (p + 1) / 2);
    let times =
        |(x, y): &(Int, Int), (u, v): &(Int, Int)| ((x * u + y * v * &square) % p, (x * v + y * u) % p);
    let power = (0..half.bits()).rev().fold((Int::ONE, Int::ZERO), |power, place| {
        let squared = times(&power, &power);
        if half.bit(place) { times(&squared, &(t.clone(), Int::ONE)) } else { squared }
    });
    Some(power.0)
}

/// The Jacobi symbol (a/n).
#[operation(
    needs = n > 0 && n.is_odd(),
    domain = "an odd positive n",
    modulus = n,
    names = "jacobi_symbol",
    words = "jacobi",
    guesses = "kronecker kronecker_symbol legendre legendre_symbol"
)]
fn jacobi(a: &Int, n: &Int) -> i8 {
    let (mut a, mut n, mut sign) = (a.modulo(n), n.clone(), 1);
    while !a.is_zero() {
        let odd = &a >> a.twos();
        if (a.twos() % 2 == 1 && n.bit(1) != n.bit(2)) != (odd.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &odd, odd);
    }
    if n == 1 { sign } else { 0 }
}

/// An x that is r1 modulo m1 and r2 modulo m2, if there is one. The moduli may share a factor.
#[operation(
    needs = m1 >= 1 && m2 >= 1,
    modulus = m1,
    modulus = m2,
    bounded,
    searches,
    fits = |range| lcm_fits(range, m1, m2),
    accepts = |x| x.map_or_else(|| crt(r1, m1, r2, m2).is_none(), |x| m1.divides(&(&x - r1)) && m2.divides(&(x - r2))),
    names = "chinese_remainder chinese_remainder_theorem solve_crt",
    guesses = "congruences chinese garner excrt"
)]
fn crt(r1: &Int, m1: &Int, r2: &Int, m2: &Int) -> Option<Int> {
    let (g, x, _) = egcd(m1, m2);
    g.divides(&(r2 - r1)).then(|| (r1 + (r2 - r1) / &g * x * m1).modulo(&(m1 / &g * m2)))
}
