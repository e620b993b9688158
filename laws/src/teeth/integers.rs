//! Operations on integers that are wrong in one plausible way each.

use num_integer::Integer;

use super::judge::assert_breaks;
use crate::{Function, Int, Operations, Subject, audit};

fn wrong(name: &str) -> Operations<i64> {
    Operations::new(name).range("i32")
}

/// Wrong in every operation, by a small slip that does not crash.
fn slipshod() -> Operations<i64> {
    let fibonacci = |n: u32| Int::fibonacci(n.into()).to::<i64>().unwrap();
    wrong("slipshod")
        .add(|a, b| a ^ b)
        .sub(|a, b| (a - b).abs())
        .mul(|a, b| (a * b) as i16 as i64)
        .square(|a| a * a.abs())
        .compare(|a, b| a.abs().cmp(&b.abs()))
        .shr(|a, k| a / (1 << k))
        .div_floor(|a, b| if a == b { (0, -b) } else { (a / b, a % b) })
        .gcd(|a, b| if a < b { a.gcd(&b) + 1 } else { a.gcd(&b) * 2 })
        .lcm(|a, b| (a * b).abs())
        .egcd(|a, b| (a + b, 1, 2))
        .pow(|a, n| a * i64::from(n) + 2)
        .isqrt(|a| (a as f32).sqrt() as i64)
        .ilog(|a, b| (a + 1).ilog(b))
        .mul_mod(|a, b, m| if a > 99 { a % m } else { (a * b - 1) % m + 1 })
        .pow_mod(|a, n, m| a * n % m)
        .inv_mod(|a, m| Some(a.extended_gcd(&m).x.rem_euclid(m)))
        .order(|_, m| Some(m - 1))
        .sqrt_mod(|a, p| (0..p.min(4)).find(|x| (x * x - a) % p == 0))
        .jacobi(|a, n| i8::from(a.gcd(&n) == 1))
        .crt(|r1, _, _, _| Some(r1))
        .is_prime(|n| n % 2 == 1)
        .factor(|n| vec![n])
        .totient(|n| n - 1)
        .fib(move |n| fibonacci(n) + i64::from(n > 5))
        .pell(|d| Some((2 * d + 1, 2)))
        .to_radix(|a, _| a.to_string())
        .frac_reduce(|p, q| (p / p.gcd(&q), q / p.gcd(&q)))
        .frac_add(|p, q, r, s| (p * s + r * q, q * s))
        .frac_cmp(|p, q, r, s| (p * s).cmp(&(r * q)))
        .frac_closest(|p, q, bound| (p * bound / q, bound))
}

pub(super) fn subjects() -> Vec<Subject> {
    vec![
        slipshod().into(),
        wrong("all coprime").gcd(|_, _| 1).into(),
        wrong("a difference for a gcd").gcd(|a, b| a - b).into(),
        wrong("a remainder equal to the divisor").div_trunc(|a, b| ((a - 1) / b, (a - 1) % b + 1)).into(),
        Function::new("n² + n", |n| n * n + n).witness(|_, _| (1, 1)).into(),
    ]
}

#[test]
fn euclids_lemma_rejects_a_gcd_that_is_seldom_one() {
    let shy = wrong("shy").gcd(|a, b| if a.gcd(&b) == 1 && a.abs() > 9 { 2 } else { a.gcd(&b) });
    assert_breaks(shy, "gcd::euclids_lemma");
}

#[test]
fn the_ideal_rejects_a_negative_generator() {
    let negated = wrong("negated").egcd(|a, b| {
        let found = a.extended_gcd(&b);
        (-found.gcd, -found.x, -found.y)
    });
    assert_breaks(negated, "bezout::ideal");
}

#[test]
fn a_function_may_distribute_and_not_be_zero_at_zero() {
    audit(Function::new("gcd(n, 6)", |n| n.gcd(&6)));
    audit(Function::new("1", |_| 1));
}

#[test]
fn fermat_and_euler_use_each_link_of_the_subject() {
    let power = || wrong("a right power").pow_mod(|a, n, m| porism_core::modular::pow_mod(&a, &n, &m));
    for law in ["modular::fermat", "modular::euler"] {
        assert_breaks(power().totient(|n| n), law);
        assert_breaks(power().totient(|n| 2 * porism_core::prime::totient(&n)), law);
        assert_breaks(power().order(|_, m| Some(porism_core::prime::totient(&m))), law);
        assert_breaks(power().is_prime(|n| n % 2 == 1), law);
    }
}

#[test]
fn distributivity_uses_the_gcd_of_the_subject() {
    let fibonacci = || wrong("a right F").fib(|n| Int::fibonacci(n.into()).to().unwrap());
    for law in ["distributes::fibonacci", "distributes::fibonacci_multiples"] {
        assert_breaks(fibonacci().gcd(|a, b| a.gcd(&b).min(9)), law);
    }
}
