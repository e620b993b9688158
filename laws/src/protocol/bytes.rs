//! Numbers as bytes, each from 0 to 255: in either order, as a magnitude or in two's complement.

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::operation::Range;

/// The bytes of a, the highest first. Zeros may pad them.
#[operation(
    needs = a >= 0,
    bounded,
    accepts = |bytes| from_bytes_be(bytes) == a,
    names = "to_be_bytes to_big_endian",
    guesses = "to_bytes int_to_bytes long_to_bytes to_byte_array to_byte_array_unsigned to_array to_buffer i2osp"
)]
fn to_bytes_be(a: &Int) -> Vec<u8> {
    reversed(to_bytes_le(a))
}

/// The bytes of a, the lowest first. Zeros may pad them.
#[operation(
    needs = a >= 0,
    bounded,
    accepts = |bytes| from_bytes_le(bytes) == a,
    names = "to_le_bytes to_little_endian",
    guesses = "to_bytes int_to_bytes"
)]
fn to_bytes_le(a: &Int) -> Vec<u8> {
    a.to_bytes(a.bits().div_ceil(8).max(1))
}

/// The bytes of a in two's complement, the highest first. The sign may pad them.
#[operation(
    bounded,
    accepts = |bytes| from_signed_bytes_be(bytes) == a,
    guesses = "to_be_bytes to_bytes_be to_bytes to_byte_array to_der_integer"
)]
fn to_signed_bytes_be(a: &Int) -> Vec<u8> {
    reversed(to_signed_bytes_le(a))
}

/// The bytes of a in two's complement, the lowest first. The sign may pad them.
#[operation(bounded, accepts = |bytes| from_signed_bytes_le(bytes) == a, guesses = "to_le_bytes to_bytes_le to_bytes")]
fn to_signed_bytes_le(a: &Int) -> Vec<u8> {
    a.to_bytes(a.signed_bits().div_ceil(8))
}

/// The value of bytes, the highest first.
#[operation(
    bounded,
    size = 8 * bytes.len() as u64,
    fits = |range| fits(range, bytes, from_bytes_be),
    names = "from_be_bytes from_big_endian from_be_slice",
    guesses = "from_bytes bytes_to_int bytes_to_long from_byte_array_unsigned from_buffer os2ip"
)]
fn from_bytes_be(bytes: Vec<u8>) -> Int {
    from_bytes_le(reversed(bytes))
}

/// The value of bytes, the lowest first.
#[operation(
    bounded,
    size = 8 * bytes.len() as u64,
    fits = |range| fits(range, bytes, from_bytes_le),
    names = "from_le_bytes from_little_endian from_le_slice",
    guesses = "from_bytes bytes_to_int"
)]
fn from_bytes_le(bytes: Vec<u8>) -> Int {
    Int::from_bytes(&bytes, false)
}

/// The value of bytes in two's complement, the highest first.
#[operation(
    bounded,
    size = 8 * bytes.len() as u64,
    fits = |range| fits(range, bytes, from_signed_bytes_be),
    guesses = "from_be_bytes from_bytes_be from_bytes from_der_integer"
)]
fn from_signed_bytes_be(bytes: Vec<u8>) -> Int {
    from_signed_bytes_le(reversed(bytes))
}

/// The value of bytes in two's complement, the lowest first.
#[operation(
    bounded,
    size = 8 * bytes.len() as u64,
    fits = |range| fits(range, bytes, from_signed_bytes_le),
    guesses = "from_le_bytes from_bytes_le from_bytes"
)]
fn from_signed_bytes_le(bytes: Vec<u8>) -> Int {
    Int::from_bytes(&bytes, true)
}

fn reversed(bytes: Vec<u8>) -> Vec<u8> {
    bytes.into_iter().rev().collect()
}

/// A bounded type gets no more bytes than it has.
fn fits(range: &Range, bytes: Vec<u8>, value: fn(Vec<u8>) -> Int) -> bool {
    range.bits().is_none_or(|width| bytes.len() as u64 <= width.div_ceil(8)) && range.contains(&value(bytes))
}
