//! The plain entry points beside their peers.

use std::cell::RefCell;
use std::fmt::LowerHex;
use std::hint::black_box;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{ExtendedGcd, Gcd};
use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_modular::{ModularInteger, ModularPow, MontgomeryInt};
use num_prime::nt_funcs::is_prime64;
use porism_core::integer::Integer;
use porism_core::{gcd as ours, logarithm, modular, prime, rotate};

use crate::gmp::Mpz;
use crate::race::{Race, Track};

/// Enough inputs of a word or two that no branch predictor learns them.
pub const MANY: usize = 1 << 16;

pub fn draw<T>(count: usize, mut one: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| one(&mut rng)).collect()
}

/// A number of exactly `bits` bits, a multiple of 32.
pub fn long(rng: &mut Rng, bits: usize) -> BigUint {
    BigUint::new((0..bits / 32).map(|_| rng.u32(..)).collect()) | BigUint::from(1u8) << (bits - 1)
}

pub fn low_word(n: &BigUint) -> u64 {
    n.iter_u64_digits().next().unwrap_or(0)
}

/// Every a from 1 to 10⁶ with every base of 2, 3, 5 and 7, shuffled.
pub fn logarithm_inputs() -> Vec<(u64, u64)> {
    let mut inputs: Vec<_> = (1..=1_000_000).flat_map(|a| [2, 3, 5, 7].map(|base| (a, base))).collect();
    Rng::with_seed(1).shuffle(&mut inputs);
    inputs
}

fn convert<T, U, const N: usize>(pairs: &[[T; N]], to: impl Fn(&T) -> U) -> Vec<[U; N]> {
    pairs.iter().map(|pair| pair.each_ref().map(&to)).collect()
}

pub fn gcd_words(track: &mut Track) {
    fn race<T>(track: &mut Track, label: &str, random: fn(&mut Rng) -> T)
    where
        T: Integer + Copy + Into<u128> + LowerHex + gcd::Gcd + num_integer::Integer,
    {
        let pairs = draw(MANY, |rng| [random(rng), random(rng)]);
        let (gmp, mut g) = (convert(&pairs, Mpz::new), Mpz::new(&0));
        track.race(
            Race::new(label)
                .enter("Porism", &pairs, |[a, b]| ours::gcd(a, b).into() as u64)
                .rival("gcd", &pairs, |&[a, b]| gcd::Gcd::gcd(a, b).into() as u64)
                .rival("num-integer", &pairs, |&[a, b]| num_integer::gcd(a, b).into() as u64)
                .rival("GMP", &gmp, |[a, b]| g.gcd(a, b)),
        );
    }
    race(track, "u32", |rng| rng.u32(..));
    race(track, "u64", |rng| rng.u64(..));
    race(track, "u128", |rng| rng.u128(..));
}

/// The same pairs for each library, the smaller number first.
struct LongPairs {
    label: String,
    num: Vec<[BigUint; 2]>,
    dashu: Vec<[UBig; 2]>,
    gmp: Vec<[Mpz; 2]>,
}

fn long_pairs() -> impl Iterator<Item = LongPairs> {
    [256, 512, 1024, 2048, 4096, 8192, 16384].into_iter().map(|bits| {
        // Euclid takes about 150,000 steps over the pairs of each size.
        let mut num = draw((1 << 18) / bits, |rng| [long(rng, bits), long(rng, bits)]);
        num.iter_mut().for_each(|pair| pair.sort());
        let dashu = convert(&num, |n| UBig::from_le_bytes(&n.to_bytes_le()));
        LongPairs { label: format!("{bits} bits"), dashu, gmp: convert(&num, Mpz::new), num }
    })
}

fn dashu_low_word(n: &UBig) -> u64 {
    n.as_words().first().copied().unwrap_or(0)
}

pub fn gcd_long(track: &mut Track) {
    for LongPairs { label, num, dashu, gmp } in long_pairs() {
        let mut g = Mpz::new(&0);
        track.race(
            Race::new(label)
                .enter("Porism", &num, |[a, b]| low_word(&ours::gcd(a, b)))
                .rival("dashu-int", &dashu, |[a, b]| dashu_low_word(&Gcd::gcd(a, b)))
                .enter("GMP", &gmp, |[a, b]| g.gcd(a, b))
                .enter("num-bigint", &num, |[a, b]| low_word(&num_integer::Integer::gcd(a, b))),
        );
    }
}

pub fn extended_gcd(track: &mut Track) {
    for LongPairs { label, num, dashu, gmp } in long_pairs() {
        let signed = convert(&num, |n| BigInt::from(n.clone()));
        let [mut g, mut x, mut y] = [0; 3].map(|zero| Mpz::new(&zero));
        let theirs = |[a, b]: &[BigInt; 2]| black_box(num_integer::Integer::extended_gcd(a, b)).gcd;
        track.race(
            Race::new(label)
                .enter("Porism", &signed, |[a, b]| {
                    low_word(&black_box(ours::extended_gcd(a, b)).gcd.into_parts().1)
                })
                .rival("dashu-int", &dashu, |[a, b]| dashu_low_word(&black_box(a.gcd_ext(b)).0))
                .enter("GMP", &gmp, |[a, b]| g.extended_gcd(&mut x, &mut y, a, b))
                .enter("num-bigint", &signed, |pair| low_word(&theirs(pair).into_parts().1)),
        );
    }
}

pub fn inverse(track: &mut Track) {
    for LongPairs { label, num, dashu, gmp } in long_pairs() {
        let mut x = Mpz::new(&0);
        let theirs =
            |[a, m]: &[UBig; 2]| Some(ConstDivisor::new(m.clone()).reduce(a.clone()).inv()?.residue());
        track.race(
            Race::new(label)
                .enter("Porism", &num, |[a, m]| modular::inv_mod(a, m).map_or(0, |x| low_word(&x)))
                .rival("dashu-int", &dashu, |pair| theirs(pair).map_or(0, |x| dashu_low_word(&x)))
                .enter("GMP", &gmp, |[a, m]| x.inverse(a, m).unwrap_or(0))
                .enter("num-bigint", &num, |[a, m]| a.modinv(m).map_or(0, |x| low_word(&x))),
        );
    }
}

pub fn pow_mod(track: &mut Track) {
    let inputs = draw(MANY, |rng| (rng.u64(..), rng.u64(..), rng.u64(..) | 1));
    track.race(
        Race::new("u64, odd modulus").enter("Porism", &inputs, |(a, n, m)| modular::pow_mod(a, n, m)).rival(
            "num-modular",
            &inputs,
            |(a, n, m)| MontgomeryInt::new(*a, m).pow(n).residue(),
        ),
    );
}

fn dashu_power([a, n, m]: &[UBig; 3]) -> UBig {
    ConstDivisor::new(m.clone()).reduce(a.clone()).pow(n).residue()
}

/// Base, exponent and modulus have the same length. The modulus is an odd number times 2 to the power `twos`.
fn long_power(track: &mut Track, bits: usize, twos: usize) {
    let one = BigUint::from(1u8);
    let num = draw((1 << 24) / (bits * bits), |rng| {
        [long(rng, bits), long(rng, bits), (long(rng, bits) >> twos | &one) << twos]
    });
    let dashu = convert(&num, |n| UBig::from_le_bytes(&n.to_bytes_le()));
    let (gmp, mut x) = (convert(&num, Mpz::new), Mpz::new(&0));
    track.race(
        Race::new(if twos == 0 {
            format!("{bits} bits")
        } else {
            format!("{bits} bits, {twos} of them twos")
        })
        .enter("Porism", &num, |[a, n, m]| low_word(&modular::pow_mod(a, n, m)))
        .rival("dashu-int", &dashu, |operands| dashu_low_word(&dashu_power(operands)))
        .rival("num-bigint", &num, |[a, n, m]| low_word(&a.modpow(n, m)))
        .enter("GMP", &gmp, |[a, n, m]| x.pow_mod(a, n, m)),
    );
}

pub fn pow_mod_even_word(track: &mut Track) {
    let words = draw(MANY, |rng| [rng.u64(..), rng.u64(..), rng.u64(2..) & !1]);
    let (dashu, num) = (convert(&words, |&n| UBig::from(n)), convert(&words, |&n| BigUint::from(n)));
    let (gmp, mut x) = (convert(&words, Mpz::new), Mpz::new(&0));
    track.race(
        Race::new("u64, even modulus")
            .enter("Porism", &words, |[a, n, m]| modular::pow_mod(a, n, m))
            .rival("num-modular", &words, |[a, n, m]| a.powm(n, m))
            .rival("dashu-int", &dashu, |operands| dashu_low_word(&dashu_power(operands)))
            .rival("num-bigint", &num, |[a, n, m]| low_word(&a.modpow(n, m)))
            .enter("GMP", &gmp, |[a, n, m]| x.pow_mod(a, n, m)),
    );
}

pub fn pow_mod_256(track: &mut Track) {
    long_power(track, 256, 0);
}

pub fn pow_mod_2048(track: &mut Track) {
    long_power(track, 2048, 0);
}

pub fn pow_mod_even_long(track: &mut Track) {
    for (bits, twos) in [(256, 1), (256, 128), (2048, 1), (2048, 1024)] {
        long_power(track, bits, twos);
    }
}

pub fn is_prime(track: &mut Track) {
    let prime_below = |n: u64| (0..n).rev().find(|&n| is_prime64(n)).expect("n is above 2");
    let workloads = [
        ("random u64", draw(MANY, |rng| rng.u64(..))),
        ("primes below 2⁶⁴", draw(MANY / 4, |rng| prime_below(rng.u64(3..)))),
        ("primes below 2³²", draw(MANY / 4, |rng| prime_below(rng.u64(3..1 << 32)))),
    ];
    for (label, inputs) in workloads {
        track.race(Race::new(label).enter("Porism", &inputs, |n| prime::is_prime(n).into()).rival(
            "num-prime",
            &inputs,
            |&n| is_prime64(n).into(),
        ));
    }
}

pub fn ilog(track: &mut Track) {
    let inputs = logarithm_inputs();
    track.race(
        Race::new("a ≤ 10⁶, bases 2, 3, 5, 7")
            .enter("Porism", &inputs, |(a, base)| logarithm::ilog(a, base).expect("a ≥ 1 and base ≥ 2"))
            .rival("u64::ilog", &inputs, |(a, base)| a.ilog(*base).into()),
    );
}

/// Rotates `items` by `k`, and digests what that did to the first item, which is the same wherever earlier
/// rotations have left a sequence that counts up modulo a divisor of its length.
pub fn timed_rotation<T>(
    items: &RefCell<Vec<T>>,
    k: usize,
    key: fn(&T) -> u64,
    rotate: impl Fn(&mut [T], usize),
) -> u64 {
    let items = &mut items.borrow_mut()[..];
    let before = key(&items[0]);
    rotate(black_box(items), k);
    (key(&items[0]) + PERIOD - before) % PERIOD
}

pub const PERIOD: u64 = 100;

pub fn rotate(track: &mut Track) {
    fn races<T>(track: &mut Track, item: fn(u8) -> T, key: fn(&T) -> u64) {
        for exponent in 2..=7 {
            let n = 10usize.pow(exponent);
            let items = RefCell::new((0..n as u64).map(|i| item((i % PERIOD) as u8)).collect());
            let ks = draw(((1 << 26) / (n * size_of::<T>())).clamp(8, MANY), |rng| rng.usize(1..n));
            track.race(
                Race::new(format!("{n} × {} B", size_of::<T>()))
                    .enter("Porism", &ks, |&k| {
                        timed_rotation(&items, k, key, |s, k| _ = rotate::rotate(s, k))
                    })
                    .rival("rotate_left", &ks, |&k| timed_rotation(&items, k, key, <[T]>::rotate_left)),
            );
        }
    }
    races(track, |i| i, |&i| i.into());
    races(track, u32::from, |&i| i.into());
    races(track, u64::from, |&i| i);
    races(track, |i| [u64::from(i); 3], |item| item[0]);
    races(track, |i| [u64::from(i); 8], |item| item[0]);
}
