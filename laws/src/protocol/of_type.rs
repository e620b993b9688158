//! Whole sets of operations, from the traits that a type has.

use std::fmt::Display;
use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Not, Rem, Sub};

use num_integer::{Integer, Roots};
use num_traits::ops::overflowing::{OverflowingAdd, OverflowingMul, OverflowingSub};
use num_traits::{
    CheckedNeg, CheckedShl, CheckedShr, FromBytes, FromPrimitive, PrimInt, SaturatingAdd, SaturatingMul,
    SaturatingSub, Signed, ToBytes, ToPrimitive, WrappingAdd, WrappingMul, WrappingNeg, WrappingShl,
    WrappingShr, WrappingSub, Zero,
};

use crate::Operations;

impl<T: Clone + 'static> Operations<T> {
    /// A whole type that has num-traits' `Num` and num-integer's `Integer`: see [`num_integer`](Self::num_integer).
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// audit(Operations::<u32>::of_type());
    /// ```
    pub fn of_type() -> Self
    where
        T: Integer + Display,
    {
        Self::by_decimal(std::any::type_name::<T>(), |text| T::from_str_radix(text, 10).ok(), T::to_string)
            .num_integer()
    }

    /// Offers `+`, `-`, `*`, comparison, and `/` with `%` as truncating division.
    pub fn operators(self) -> Self
    where
        T: Ord + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T> + Rem<Output = T>,
    {
        self.add(T::add)
            .sub(T::sub)
            .mul(T::mul)
            .square(|a| a.clone() * a)
            .compare(|a, b| a.cmp(&b))
            .div_trunc(|a, b| (a.clone() / b.clone(), a % b))
    }

    /// Offers the [`operators`](Self::operators), and the traits' divisions, gcd, lcm and parsing; also the extended
    /// gcd, if the type is signed.
    pub fn num_integer(self) -> Self
    where
        T: Integer,
    {
        let is_signed = self.holds_negatives();
        let offered = self
            .operators()
            .div_trunc(|a, b| a.div_rem(&b))
            .div_floor(|a, b| a.div_mod_floor(&b))
            .div_ceil(|a, b| Integer::div_ceil(&a, &b))
            .gcd(|a, b| a.gcd(&b))
            .lcm(|a, b| a.lcm(&b))
            .from_radix(|digits, base| {
                T::from_str_radix(digits, base).unwrap_or_else(|_| panic!("it does not parse"))
            });
        let extended = |a: T, b| {
            let found = a.extended_gcd(&b);
            (found.gcd, found.x, found.y)
        };
        if is_signed { offered.egcd(extended) } else { offered }
    }

    /// Offers the square and k-th roots of num-integer's `Roots`.
    pub fn roots(self) -> Self
    where
        T: Roots,
    {
        self.isqrt(|a| a.sqrt()).iroot(|a, k| a.nth_root(k))
    }

    /// Offers unary `-` and `!`, and the magnitude of num-traits' `Signed`.
    ///
    /// ```
    /// # use porism_laws::{Audit, Operations};
    /// let whole = Operations::<i32>::new("i32").signed().bitwise().floats().bytes().fixed_width();
    /// Audit::of(whole).cases(20).assert();
    /// ```
    pub fn signed(self) -> Self
    where
        T: Signed + Not<Output = T>,
    {
        self.neg(T::neg).abs(|a| a.abs()).not(T::not)
    }

    /// Offers `&`, `|` and `^`.
    pub fn bitwise(self) -> Self
    where
        T: BitAnd<Output = T> + BitOr<Output = T> + BitXor<Output = T>,
    {
        self.and(T::bitand).or(T::bitor).xor(T::bitxor)
    }

    /// Offers the conversions to and from floats of num-traits' `ToPrimitive` and `FromPrimitive`.
    pub fn floats(self) -> Self
    where
        T: ToPrimitive + FromPrimitive,
    {
        self.to_f64(|a| a.to_f64())
            .to_f32(|a| a.to_f32())
            .from_f64(|x| T::from_f64(x).unwrap_or_else(|| panic!("the type refuses the value {x}")))
    }

    /// Offers num-traits' `ToBytes` and `FromBytes` in both orders: in two's complement, if the type is signed.
    pub fn bytes(self) -> Self
    where
        T: Zero + ToBytes + FromBytes,
        for<'a> &'a <T as FromBytes>::Bytes: TryFrom<&'a [u8]>,
    {
        let is_signed = self.holds_negatives();
        // A type of a fixed width reads only all of its bytes.
        let read = move |mut bytes: Vec<u8>, is_highest_first: bool| {
            let turn = |bytes: &mut [u8]| is_highest_first.then(|| bytes.reverse());
            turn(&mut bytes);
            let padding = if is_signed && bytes.last() >= Some(&0x80) { 0xff } else { 0 };
            bytes.resize(bytes.len().max(T::zero().to_le_bytes().as_ref().len()), padding);
            turn(&mut bytes);
            let Ok(bytes) = bytes[..].try_into() else { panic!("the type refuses {} bytes", bytes.len()) };
            if is_highest_first { T::from_be_bytes(bytes) } else { T::from_le_bytes(bytes) }
        };
        let (from_be, from_le) = (move |bytes| read(bytes, true), move |bytes| read(bytes, false));
        let (to_be, to_le) =
            (|a: T| a.to_be_bytes().as_ref().to_vec(), |a: T| a.to_le_bytes().as_ref().to_vec());
        match is_signed {
            true => self
                .to_signed_bytes_be(to_be)
                .to_signed_bytes_le(to_le)
                .from_signed_bytes_be(from_be)
                .from_signed_bytes_le(from_le),
            false => self.to_bytes_be(to_be).to_bytes_le(to_le).from_bytes_be(from_be).from_bytes_le(from_le),
        }
    }

    /// Offers the checked, wrapping, saturating and overflowing arithmetic that num-traits has traits for, and the
    /// counts of bits of its `PrimInt`.
    pub fn fixed_width(self) -> Self
    where
        T: PrimInt + CheckedNeg + CheckedShl + CheckedShr,
        T: WrappingAdd + WrappingSub + WrappingMul + WrappingNeg + WrappingShl + WrappingShr,
        T: SaturatingAdd + SaturatingSub + SaturatingMul + OverflowingAdd + OverflowingSub + OverflowingMul,
    {
        macro_rules! offer {
            ($offered:expr; $($trait:ident::$method:ident)*) => { $offered$(.$method(|a, b| $trait::$method(&a, &b)))* };
        }
        use num_traits::{CheckedAdd, CheckedMul, CheckedSub};
        offer!(self;
            CheckedAdd::checked_add CheckedSub::checked_sub CheckedMul::checked_mul
            WrappingAdd::wrapping_add WrappingSub::wrapping_sub WrappingMul::wrapping_mul
            SaturatingAdd::saturating_add SaturatingSub::saturating_sub SaturatingMul::saturating_mul
            OverflowingAdd::overflowing_add OverflowingSub::overflowing_sub OverflowingMul::overflowing_mul
        )
        .checked_neg(|a| a.checked_neg())
        .wrapping_neg(|a| a.wrapping_neg())
        .checked_shl(|a, k| a.checked_shl(k))
        .checked_shr(|a, k| a.checked_shr(k))
        .wrapping_shl(|a, k| a.wrapping_shl(k))
        .wrapping_shr(|a, k| a.wrapping_shr(k))
        .bit_length(|a| T::zero().leading_zeros() - a.leading_zeros())
        .count_ones(T::count_ones)
        .trailing_zeros(T::trailing_zeros)
    }
}
