//! The gcd of 196 and 42 three ways, a logarithm with its remainder, and orders modulo a prime.

use num_bigint::BigUint;
use porism_core::algebra::{Product, Sum};
use porism_core::fraction::Fraction;
use porism_core::{division, gcd, logarithm, modular, power, radix};

/// A table of the pairs that an algorithm passes through, with its answer.
fn steps(title: &str, run: impl FnOnce(&mut dyn FnMut(&i32, &i32)) -> i32) -> String {
    let mut text = format!("{title}\n   a    b\n 196   42\n");
    let answer = run(&mut |a, b| text += &format!("{a:4} {b:4}\n"));
    assert_eq!(answer, 14, "{title}");
    text + &format!("gcd = {answer}\n")
}

#[test]
fn gcd_of_196_and_42() {
    let tables = [
        steps("By subtraction", |visit| gcd::by_subtraction_traced(&Sum(0), &196, &42, 99, visit).unwrap()),
        steps("By Euclid", |visit| gcd::euclid_traced(&196, &42, visit)),
        steps("By Stein, on the odd parts; the shared factor 2 returns at the end", |visit| {
            gcd::stein_traced(&196, &42, visit)
        }),
    ];
    crate::snapshot("number_theory/gcd_of_196_and_42", &tables.join("\n"));
}

#[test]
fn logarithm_of_83() {
    let [one, a, b] = [1, 83, 3].map(Fraction::<i32>::from);
    let times = Product(one);
    let answers: [(&str, (u32, _)); 4] = [
        ("subtraction", division::by_subtraction(&times, &a, &b)),
        ("doubling", division::by_doubling(&times, &a, &b)),
        ("Fibonacci steps", division::by_fibonacci(&times, &a, &b)),
        ("bisection", logarithm::by_bisection(&times, &a, &b)),
    ];
    let mut text = format!("{:16} log₃83  remainder\n", "by");
    for (name, (k, r)) in answers {
        assert_eq!((k, r), (4, Fraction::new(83, 81)), "{name}");
        text += &format!("{name:16} {k:6}  {r}\n");
    }
    crate::snapshot("integers/logarithm_of_83", &text);
}

#[test]
fn digits_of_3_to_the_10000() {
    let n = power::pow(&BigUint::from(3u8), &10_000).unwrap();
    let (log, digits) = (logarithm::ilog(&n, &10u8.into()).unwrap(), radix::to_radix(&n, 10));
    assert_eq!((log + 1, digits.len()), (4772, 4772));
    assert_eq!(digits, BigUint::from(3u8).pow(10_000).to_string());
    let (first, last) = (&digits[..20], &digits[digits.len() - 20..]);
    let text = format!("3¹⁰⁰⁰⁰   {first}…{last}\n⌊log₁₀⌋  {log}\ndigits   {}\n", digits.len());
    crate::snapshot("integers/digits_of_3_to_the_10000", &text);
}

#[test]
fn orders_modulo_7_and_11() {
    let row = |numbers: &[u32]| numbers.iter().map(|n| format!("{n:3}")).collect::<String>();
    let table = |p: u32, expected: &[u32]| {
        let units: Vec<_> = (1..p).collect();
        let orders: Vec<_> = units.iter().map(|a| modular::order(a, &p).unwrap()).collect();
        assert_eq!(orders, expected);
        format!("Modulo {p}\na    {}\norder{}\n", row(&units), row(&orders))
    };
    let tables = [table(7, &[1, 3, 6, 3, 6, 2]), table(11, &[1, 10, 5, 5, 5, 10, 10, 10, 5, 2])];
    crate::snapshot("number_theory/orders_modulo_7_and_11", &tables.join("\n"));
}

#[test]
fn bezouts_coefficients_of_196_and_42() {
    let mut text = String::new();
    let found = gcd::extended_by_matrices_traced(&196, &42, |matrix, a, b| {
        let [[x, y], [u, v]] = matrix.0;
        text += &format!("{a:3} = {x:2}·196 + {y:2}·42    {b:3} = {u:2}·196 + {v:2}·42\n");
    });
    assert_eq!((found.gcd, found.x, found.y), (14, -1, 5));
    crate::snapshot("number_theory/bezout_of_196_and_42", &text);
}

#[test]
fn distributivity_at_12_and_18() {
    let fibonacci = |n| porism_core::fibonacci::fibonacci::<u32>(n).unwrap();
    let row = |name: &str, f: &dyn Fn(u64) -> u32| {
        let common = gcd::gcd(&f(12), &f(18));
        assert_eq!(common, f(6));
        format!("{name:9}{:6}{:8}{common:5}{:6}\n", f(12), f(18), f(6))
    };
    let text = format!(
        "f         f(12)   f(18)  gcd  f(6)\n{}{}",
        row("F(n)", &fibonacci),
        row("2ⁿ − 1", &|n| (1 << n) - 1)
    );
    crate::snapshot("number_theory/distributivity", &text);
}
