//! Arithmetic operators on [`Int`].

use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};

use num_bigint::BigInt;

use super::Repr::{Big, Small};
use super::{Int, confirmed};

impl Int {
    /// The truncated quotient and its remainder.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Some(a), Some(b @ 1..)) = (self.word(), divisor.word()) {
            return ((a / b).into(), (a % b).into());
        }
        if let (&Small(a), &Small(b)) = (&self.0, &divisor.0)
            && let Some(q) = a.checked_div(b)
        {
            return (q.into(), (a - q * b).into());
        }
        let (q, r) = confirmed::div_rem(&self.big(), &divisor.big());
        (q.into(), r.into())
    }

    fn word(&self) -> Option<u64> {
        if let Small(n) = self.0 { n.try_into().ok() } else { None }
    }

    #[inline(always)]
    fn combine(&self, other: &Self, small: fn(i128, i128) -> Option<i128>, big: Binary) -> Self {
        if let (&Small(a), &Small(b)) = (&self.0, &other.0)
            && let Some(result) = small(a, b)
        {
            return Self(Small(result));
        }
        self.combine_long(other, big)
    }

    /// Apart, so that small values do not pay for its frame.
    #[inline(never)]
    fn combine_long(&self, other: &Self, big: Binary) -> Self {
        big(&self.big(), &other.big()).into()
    }
}

type Binary = fn(&BigInt, &BigInt) -> BigInt;

/// The general check for overflow is slow, and most factors are words.
fn checked_product(a: i128, b: i128) -> Option<i128> {
    match (u64::try_from(a), u64::try_from(b)) {
        (Ok(a), Ok(b)) => (u128::from(a) * u128::from(b)).try_into().ok(),
        _ => a.checked_mul(b),
    }
}

macro_rules! operator {
    ($trait:ident $method:ident |$a:ident, $b:ident| $body:expr) => {
        impl $trait<&Int> for &Int {
            type Output = Int;
            fn $method(self, $b: &Int) -> Int {
                let $a = self;
                $body
            }
        }
        operator!(@forward $trait $method (Int, Int) (Int, &Int) (&Int, Int));
        operator!(@small $trait $method Int, &Int);
    };
    (@forward $trait:ident $method:ident $(($left:ty, $right:ty))*) => {$(
        impl $trait<$right> for $left {
            type Output = Int;
            fn $method(self, other: $right) -> Int {
                <&Int as $trait<&Int>>::$method(&self, &other)
            }
        }
    )*};
    (@small $trait:ident $method:ident $($left:ty),*) => {$(
        impl $trait<i32> for $left {
            type Output = Int;
            fn $method(self, other: i32) -> Int {
                self.$method(Int::from(other))
            }
        }
    )*};
}

operator!(Add add |a, b| a.combine(b, i128::checked_add, |a, b| a + b));
operator!(Sub sub |a, b| a.combine(b, i128::checked_sub, |a, b| a - b));
operator!(Mul mul |a, b| a.combine(b, checked_product, confirmed::product));
operator!(Div div |a, b| a.div_rem(b).0);
operator!(Rem rem |a, b| a.div_rem(b).1);

macro_rules! assigning_operators {
    ($($trait:ident $method:ident $plain:ident $operation:ident;)*) => {$(
        impl<T> std::ops::$trait<T> for Int
        where
            Int: $plain<T, Output = Int>,
        {
            fn $method(&mut self, other: T) {
                *self = $plain::$operation(std::mem::replace(self, Int::ZERO), other);
            }
        }
    )*};
}

assigning_operators! {
    AddAssign add_assign Add add;
    SubAssign sub_assign Sub sub;
    MulAssign mul_assign Mul mul;
    DivAssign div_assign Div div;
    RemAssign rem_assign Rem rem;
}

macro_rules! unary_operators {
    ($($type:ty),*) => {$(
        impl Neg for $type {
            type Output = Int;
            fn neg(self) -> Int {
                Int::ZERO - self
            }
        }

        impl Shl<u64> for $type {
            type Output = Int;
            fn shl(self, places: u64) -> Int {
                match self.0 {
                    Small(n) if self.bits() + places < 128 => Int(Small(n << places)),
                    _ => (&*self.big() << places).into(),
                }
            }
        }

        /// Rounds down.
        impl Shr<u64> for $type {
            type Output = Int;
            fn shr(self, places: u64) -> Int {
                match &self.0 {
                    Small(n) => Int(Small(n >> places.min(127))),
                    Big(n) => (n >> places).into(),
                }
            }
        }

        impl PartialEq<i32> for $type {
            fn eq(&self, other: &i32) -> bool {
                self.0 == Small((*other).into())
            }
        }

        impl PartialOrd<i32> for $type {
            fn partial_cmp(&self, other: &i32) -> Option<Ordering> {
                Some(Int::cmp(self, &Int::from(*other)))
            }
        }
    )*};
}
unary_operators!(Int, &Int);

impl PartialEq<&Int> for Int {
    fn eq(&self, other: &&Int) -> bool {
        self.0 == other.0
    }
}

impl PartialEq<Int> for &Int {
    fn eq(&self, other: &Int) -> bool {
        self.0 == other.0
    }
}

impl<T: Into<Int>> Sum<T> for Int {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term.into())
    }
}

impl<T: Into<Int>> Product<T> for Int {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::ONE, |product, factor| product * factor.into())
    }
}
