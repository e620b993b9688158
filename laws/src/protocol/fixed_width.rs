//! Arithmetic in a type of a fixed width, where overflow is part of the answer. Each request names the type.

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::operation::{Op, Width};

/// Declares the four ways to treat the overflow of one exact result.
macro_rules! in_four_ways {
    ($($all:ident = $what:literal, |$width:ident, $($name:ident: $type:ty),*| $exact:expr;
       $checked:ident $wrapping:ident $saturating:ident $overflowing:ident
       $CHECKED:ident $WRAPPING:ident $SATURATING:ident $OVERFLOWING:ident)*) => {$(
        pub(crate) static $all: &[Op] = &[&$CHECKED, &$WRAPPING, &$SATURATING, &$OVERFLOWING];

        #[doc = $what]
        /// if it fits.
        #[operation(bounded)]
        fn $checked($width: Width, $($name: $type),*) -> Option<Int> {
            $width.checked($exact)
        }

        #[doc = $what]
        /// cut to the width.
        #[operation(bounded)]
        fn $wrapping($width: Width, $($name: $type),*) -> Int {
            $width.wrapping($exact)
        }

        #[doc = $what]
        /// or else the nearest value that fits.
        #[operation(bounded)]
        fn $saturating($width: Width, $($name: $type),*) -> Int {
            $width.saturating($exact)
        }

        #[doc = $what]
        /// cut to the width, and whether it did not fit.
        #[operation(bounded)]
        fn $overflowing($width: Width, $($name: $type),*) -> (Int, bool) {
            $width.overflowing($exact)
        }
    )*};
}

in_four_ways! {
    SUMS = "a + b,", |width, a: &Int, b: &Int| a + b;
    checked_add wrapping_add saturating_add overflowing_add
    CHECKED_ADD WRAPPING_ADD SATURATING_ADD OVERFLOWING_ADD

    DIFFERENCES = "a − b,", |width, a: &Int, b: &Int| a - b;
    checked_sub wrapping_sub saturating_sub overflowing_sub
    CHECKED_SUB WRAPPING_SUB SATURATING_SUB OVERFLOWING_SUB

    PRODUCTS = "a·b,", |width, a: &Int, b: &Int| a * b;
    checked_mul wrapping_mul saturating_mul overflowing_mul
    CHECKED_MUL WRAPPING_MUL SATURATING_MUL OVERFLOWING_MUL

    NEGATIONS = "−a,", |width, a: &Int| -a;
    checked_neg wrapping_neg saturating_neg overflowing_neg
    CHECKED_NEG WRAPPING_NEG SATURATING_NEG OVERFLOWING_NEG

    POWERS = "aⁿ,", |width, a: &Int, n: u32| power(width, a, n);
    checked_pow wrapping_pow saturating_pow overflowing_pow
    CHECKED_POW WRAPPING_POW SATURATING_POW OVERFLOWING_POW
}

/// aⁿ; or, where that is far too long, a number that is too long as well and has its sign and low bits.
fn power(width: Width, a: &Int, n: u32) -> Int {
    let beyond = Int::power_of_two(u64::from(width.bits) + 1);
    match a.pow_mod(&n.into(), &beyond) {
        _ if a.bits().saturating_sub(1) * u64::from(n) <= width.bits.into() => a.pow(n),
        low if a.is_negative() && n % 2 == 1 => low - beyond * 2,
        low => low + beyond,
    }
}

// Shifts have two conventions. In that of Rust's own types it is the count that overflows.

pub(crate) static SHIFTS: &[Op] =
    &[&CHECKED_SHL, &WRAPPING_SHL, &OVERFLOWING_SHL, &CHECKED_SHR, &WRAPPING_SHR, &OVERFLOWING_SHR];

/// a·2ᵏ cut to the width, if k is less than the width.
#[operation(bounded)]
fn checked_shl(width: Width, a: &Int, k: u32) -> Option<Int> {
    (k < width.bits).then(|| unbounded_shl(width, a, k))
}

/// a·2ᵏ cut to the width, with k taken modulo the width.
#[operation(bounded, fits = |_| can_mask(width, k))]
fn wrapping_shl(width: Width, a: &Int, k: u32) -> Int {
    unbounded_shl(width, a, k % width.bits)
}

/// As `wrapping_shl`, and whether k is the width or more.
#[operation(bounded, fits = |_| can_mask(width, k))]
fn overflowing_shl(width: Width, a: &Int, k: u32) -> (Int, bool) {
    (wrapping_shl(width, a, k), k >= width.bits)
}

/// ⌊a/2ᵏ⌋, if k is less than the width.
#[operation(bounded)]
fn checked_shr(width: Width, a: &Int, k: u32) -> Option<Int> {
    (k < width.bits).then(|| a >> k.into())
}

/// ⌊a/2ᵏ⌋, with k taken modulo the width.
#[operation(bounded, fits = |_| can_mask(width, k))]
fn wrapping_shr(width: Width, a: &Int, k: u32) -> Int {
    a >> (k % width.bits).into()
}

/// As `wrapping_shr`, and whether k is the width or more.
#[operation(bounded, fits = |_| can_mask(width, k))]
fn overflowing_shr(width: Width, a: &Int, k: u32) -> (Int, bool) {
    (wrapping_shr(width, a, k), k >= width.bits)
}

/// Masking a count and reducing it agree only for a width that is a power of 2.
fn can_mask(width: Width, k: u32) -> bool {
    k < width.bits || width.bits.is_power_of_two()
}

// In the other convention a shift overflows when it loses a bit.

pub(crate) static EXACT_SHIFTS: &[Op] = &[
    &CHECKED_SHL_EXACT,
    &UNBOUNDED_SHL,
    &SATURATING_SHL,
    &OVERFLOWING_SHL_EXACT,
    &CHECKED_SHR_EXACT,
    &UNBOUNDED_SHR,
    &OVERFLOWING_SHR_EXACT,
];

/// a·2ᵏ, if it fits.
#[operation(bounded, names = "checked_shl arithmetic_checked_shl")]
fn checked_shl_exact(width: Width, a: &Int, k: u32) -> Option<Int> {
    width.checked(shifted(width, a, k))
}

/// a·2ᵏ cut to the width, for any k.
#[operation(bounded, names = "wrapping_shl")]
fn unbounded_shl(width: Width, a: &Int, k: u32) -> Int {
    width.wrapping(shifted(width, a, k))
}

/// a·2ᵏ, or else the nearest value that fits.
#[operation(bounded)]
fn saturating_shl(width: Width, a: &Int, k: u32) -> Int {
    width.saturating(shifted(width, a, k))
}

/// a·2ᵏ cut to the width, and whether it did not fit.
#[operation(bounded, names = "overflowing_shl")]
fn overflowing_shl_exact(width: Width, a: &Int, k: u32) -> (Int, bool) {
    width.overflowing(shifted(width, a, k))
}

/// a/2ᵏ, if it is an integer.
#[operation(bounded, names = "checked_shr")]
fn checked_shr_exact(width: Width, a: &Int, k: u32) -> Option<Int> {
    let (quotient, is_inexact) = overflowing_shr_exact(width, a, k);
    (!is_inexact).then_some(quotient)
}

/// ⌊a/2ᵏ⌋, for any k.
#[operation(bounded, names = "wrapping_shr")]
fn unbounded_shr(width: Width, a: &Int, k: u32) -> Int {
    a >> k.min(width.bits).into()
}

/// ⌊a/2ᵏ⌋, and whether that dropped a bit that was set.
#[operation(bounded, names = "overflowing_shr")]
fn overflowing_shr_exact(width: Width, a: &Int, k: u32) -> (Int, bool) {
    (unbounded_shr(width, a, k), a != 0 && a.twos() < k.into())
}

/// A shift by the width has lost all that a longer one would.
fn shifted(width: Width, a: &Int, k: u32) -> Int {
    a << k.min(width.bits).into()
}
