//! Bits, bytes, floats, overflow, counting and sieves that are wrong in one plausible way each.

use crate::{Int, Operations, Subject};

fn binary() -> Operations<i64> {
    Operations::<i64>::new("magnitudes for bits")
        .range("i62")
        .abs(|a| (a as i32).wrapping_abs().into())
        .div_ceil(|a, b| (a + b - 1) / b)
        .and(|a, b| a.abs() & b.abs())
        .or(|a, b| a | b)
        .xor(|a, b| a ^ b)
        .not(|a| -a)
        .bit(|a, k| a.abs() >> k & 1 == 1)
        .bit_length(|a| (a as f64).log2() as u32 + 1)
        .to_signed_bytes_le(|a| a.to_le_bytes()[..(a.abs().max(1).ilog2() / 8 + 1) as usize].to_vec())
        .from_signed_bytes_be(|bytes| bytes.into_iter().fold(0, |high, byte| high << 8 | i64::from(byte)))
        .to_f32(|a| Some(a as f64 as f32))
        .from_f64(|x| x.to_string().parse().unwrap())
        .is_square(|n| (n as f64).sqrt().fract() == 0.0)
        .pow(|a, n| (a as f64).powi(n as i32) as i64)
        .shl(|a, k| a << (k % 32))
}

fn overflow() -> Operations<i8> {
    Operations::<i8>::new("overflow at the wrong place")
        .saturating_add(|a, b| a.checked_add(b).unwrap_or(i8::MAX))
        .checked_sub(|a, b| a.checked_add(b.checked_neg()?))
        .overflowing_mul(|a, b| (a.wrapping_mul(b), (i16::from(a) * i16::from(b)).abs() > 127))
        .checked_neg(|a| Some(a.wrapping_neg()))
        .saturating_pow(|a, n| a.checked_pow(n).unwrap_or(i8::MAX))
        .checked_shl(|a, k| (k <= 8).then(|| a.unbounded_shl(k)))
        .overflowing_shr_exact(|a, k| (a.unbounded_shr(k), k > 0))
}

fn theory() -> Operations<i64> {
    let is_prime = |n: &i64| Int::from(*n).is_prime();
    let product = |from: i64, to: i64| (from..=to).map(|k| k as f32).product::<f32>();
    Operations::<i64>::new("slips in counting")
        .range("i40")
        .factorial(move |n| product(1, n.into()) as i64)
        .binomial(|n, k| (1..=k.min(n)).fold(1, |ways, i| ways / i * (n - i + 1)))
        .primes(|n| (2..=n).filter(|&k| (2..k).all(|d| d * d >= n || k % d != 0)).collect())
        .prime_count(move |n| (0..n).filter(is_prime).count() as i64)
        .next_prime(move |n| (n..).find(is_prime).unwrap())
        .divisors(|n| (1..=n.isqrt()).filter(|d| n % d == 0).flat_map(|d| [d, n / d]).collect())
        .moebius(move |n| if is_prime(&n) { -1 } else { 1 })
        .neg_mod(|a, m| m - a.rem_euclid(m))
        .discrete_log(|a, b, m| {
            (0..m)
                .find(|&x| Int::from(a).pow_mod(&x.into(), &m.into()) == Int::from(b))
                .filter(|_| a % 2 == 1)
        })
        .root_mod(|a, k, m| (k == 1 || a.rem_euclid(m) < 2).then_some(a))
        .primitive_root(|_| Some(2))
        .frac_div(|p, q, r, s| (p * s, q * r))
        .frac_floor(|p, q| p / q)
}

pub(super) fn subjects() -> Vec<Subject> {
    vec![binary().into(), overflow().into(), theory().into()]
}
