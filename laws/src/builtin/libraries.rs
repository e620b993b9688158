//! The standard library, num-integer and num-bigint.

use num_bigint::{BigInt, BigUint};

use crate::operation::Request;
use crate::protocol::divisibility::{EGCD, LCM};
use crate::{Int, Operations, Subject};

const OVERFLOWS_AT_MIN: &str =
    "num-integer 0.1.47 overflows on the least value of a signed type, though the answer fits";

fn overflows_at_min(request: &Request, min: Int) -> bool {
    [&LCM, &EGCD].contains(&request.op) && min < 0 && request.arguments.contains(&min)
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
    big.into_iter().chain(machine_types!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)).collect()
}
