//! The standard library, num-integer and num-bigint.

use num_bigint::{BigInt, BigUint};

use crate::operation::{Request, Shape};
use crate::protocol::divisibility::{EGCD, LCM};
use crate::{Int, Operations, Subject};

const OVERFLOWS_AT_MIN: &str =
    "num-integer 0.1.47 overflows on the least value of a signed type, though the answer fits";

fn overflows_at_min(request: &Request, min: Int) -> bool {
    [&LCM, &EGCD].contains(&request.op) && min < 0 && request.arguments.contains(&min)
}

const LOSES_A_LOW_BIT: &str = "num-bigint 0.5.1 misses bits below the top two limbs that should break a tie";

fn loses_a_low_bit(request: &Request) -> bool {
    request.op.shape == Shape::Float && request.arguments[0].bits() > 128
}

macro_rules! machine_types {
    ($($type:ident)*) => {
        [$(
            Operations::new(concat!("std ", stringify!($type)))
                .pow($type::pow)
                .isqrt($type::isqrt)
                .ilog($type::ilog)
                .div_euclid(|a, b| (a.div_euclid(b), a.rem_euclid(b)))
                .into(),
            Subject::from(Operations::<$type>::new(concat!("num-integer ", stringify!($type))).num_integer().roots())
                .allowing(OVERFLOWS_AT_MIN, |request| overflows_at_min(request, $type::MIN.into())),
        )*]
    };
}

/// The standard library's bits, bytes, floats and overflow. Its shifts that lose bits are told by shifting back.
macro_rules! fixed_width {
    ($type:ident) => {{
        let left = |a: $type, k| (a.unbounded_shl(k), a.unbounded_shl(k).unbounded_shr(k) != a);
        let right = |a: $type, k| (a.unbounded_shr(k), a.unbounded_shr(k).unbounded_shl(k) != a);
        let exact = |(n, is_inexact): ($type, bool)| (!is_inexact).then_some(n);
        Operations::<$type>::new(concat!("std bits ", stringify!($type)))
            .bitwise()
            .floats()
            .bytes()
            .fixed_width()
            .overflowing_neg($type::overflowing_neg)
            .saturating_neg(|a| (0 as $type).saturating_sub(a))
            .checked_pow($type::checked_pow)
            .wrapping_pow($type::wrapping_pow)
            .saturating_pow($type::saturating_pow)
            .overflowing_pow($type::overflowing_pow)
            .overflowing_shl($type::overflowing_shl)
            .overflowing_shr($type::overflowing_shr)
            .unbounded_shl($type::unbounded_shl)
            .unbounded_shr($type::unbounded_shr)
            .overflowing_shl_exact(left)
            .overflowing_shr_exact(right)
            .checked_shl_exact(move |a, k| exact(left(a, k)))
            .checked_shr_exact(move |a, k| exact(right(a, k)))
            .saturating_shl(move |a, k| {
                exact(left(a, k)).unwrap_or(if a > 0 { $type::MAX } else { $type::MIN })
            })
    }};
}

/// num-bigint's signs, bits, bytes and floats.
pub(super) fn with_bits(operations: Operations<BigInt>) -> Operations<BigInt> {
    let count = |n: Option<u64>| n.and_then(|n| n.try_into().ok()).expect("there is a count, and it fits");
    operations
        .signed()
        .bitwise()
        .floats()
        .bytes()
        .to_bytes_be(|a| a.to_bytes_be().1)
        .to_bytes_le(|a| a.to_bytes_le().1)
        .from_bytes_be(|bytes| BigUint::from_bytes_be(&bytes).into())
        .from_bytes_le(|bytes| BigUint::from_bytes_le(&bytes).into())
        .bit(|a, k| a.bit(k.into()))
        .low_bits(|a, k| &a - (&a >> k << k))
        .bit_length(move |a| count(Some(a.bits())))
        .count_ones(move |a| count(Some(a.magnitude().count_ones())))
        .trailing_zeros(move |a| count(a.trailing_zeros()))
}

macro_rules! big_types {
    ($($type:ident)*) => {
        [$(
            Operations::<$type>::new(concat!("num-bigint ", stringify!($type)))
                .num_integer()
                .roots()
                .shl(|a, k| a << k)
                .shr(|a, k| a >> k)
                .pow(|a, n| a.pow(n))
                .div_euclid(|a, b| num_traits::Euclid::div_rem_euclid(&a, &b))
                .pow_mod(|a, n, m| a.modpow(&n, &m))
                .inv_mod(|a, m| a.modinv(&m))
                .to_radix(|a, base| a.to_str_radix(base))
                .into(),
        )*]
    };
}

pub(super) fn subjects() -> Vec<Subject> {
    let big: [Subject; 2] = big_types!(BigInt BigUint);
    let bits: [Subject; 5] = [
        Subject::from(with_bits(Operations::new("num-bigint bits BigInt")))
            .allowing(LOSES_A_LOW_BIT, loses_a_low_bit),
        fixed_width!(u8).into(),
        fixed_width!(i8).signed().into(),
        fixed_width!(u64).into(),
        fixed_width!(i128).signed().into(),
    ];
    big.into_iter()
        .chain(bits)
        .chain(machine_types!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize))
        .collect()
}
