//! Bits: those of two's complement, without end to the left.

use porism_macros::protocol_operation as operation;

use super::arithmetic::is_within_width;
use crate::Int;

/// The bits that are set in both.
#[operation(names = "bit_and bitand bitwise_and", words = "and")]
fn and(a: &Int, b: &Int) -> Int {
    a.bitwise(b, |a, b| a & b)
}

/// The bits that are set in either.
#[operation(names = "bit_or bitor bitwise_or", words = "or")]
fn or(a: &Int, b: &Int) -> Int {
    a.bitwise(b, |a, b| a | b)
}

/// The bits that are set in just one.
#[operation(names = "bit_xor bitxor bitwise_xor", words = "xor")]
fn xor(a: &Int, b: &Int) -> Int {
    a.bitwise(b, |a, b| a ^ b)
}

/// Every bit flipped, which is −a − 1. A range without negatives is not asked.
#[operation(names = "bit_not bitnot bitwise_not", words = "not", guesses = "invert complement")]
fn not(a: &Int) -> Int {
    -a - 1
}

/// Whether the bit that is worth 2ᵏ is set. A bounded type is asked only within its width.
#[operation(fits = |range| is_within_width(range, k), names = "test_bit bit_test is_bit_set", words = "bit get_bit", guesses = "testn")]
fn bit(a: &Int, k: u32) -> bool {
    if a.is_negative() { !(a + 1).bit(k.into()) } else { a.bit(k.into()) }
}

/// a mod 2ᵏ. A bounded type is asked only within its width.
#[operation(
    size = if a.is_negative() { u64::from(k) } else { 0 },
    fits = |range| is_within_width(range, k),
    names = "keep_bits mod_power_of_2 mod_2exp",
    words = "low_bits",
    guesses = "mask maskn"
)]
fn low_bits(a: &Int, k: u32) -> Int {
    a.unsigned_part(k.into())
}

/// How many binary digits a has; 0 has none.
#[operation(needs = a >= 0, names = "bit_len bitlen significant_bits", guesses = "bits num_bits bit_size bit_width count_bits")]
fn bit_length(a: &Int) -> u32 {
    a.bits() as u32
}

/// How many bits are set.
#[operation(
    needs = a >= 0,
    names = "popcount pop_count popcnt population_count hamming_weight count_set_bits count_one_bits",
    guesses = "bit_count count_bits set_bits num_bits ones"
)]
fn count_ones(a: &Int) -> u32 {
    a.to_bytes(a.bits().div_ceil(8)).into_iter().map(u8::count_ones).sum()
}

/// How often 2 divides a.
#[operation(
    needs = a > 0,
    words = "trailing_zeros count_trailing_zeros ctz",
    guesses = "trailing_zeroes trailing zero_bits lowest_set_bit bit_scan1"
)]
fn trailing_zeros(a: &Int) -> u32 {
    a.twos() as u32
}
