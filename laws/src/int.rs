//! The exact integers in which laws are stated.

mod binary;
mod confirmed;
mod counting;
mod operators;
pub(crate) mod primes;
mod theory;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

pub(crate) use confirmed::OwnFault;

/// An exact integer that does not trust its own arithmetic.
///
/// Values that fit 128 bits need no allocation. Beyond that num-bigint does the work, and every product,
/// quotient and decimal form is confirmed modulo two word-sized primes, in linear time. If that fails, the audit
/// ends with an error of Porism's own, and no subject is blamed.
///
/// Operators take values, references, and an `i32` on the right. `/` and `%` truncate, and panic on a zero divisor.
///
/// ```
/// use porism_laws::Int;
///
/// let n = Int::from(2).pow(200) - 1;
/// assert!(Int::from(3).divides(&n));
/// assert_eq!(n.gcd(&Int::from(1_000_000)), 125);
/// assert_eq!((&n % 7).to::<u8>(), Some(3));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` holds only what `Small` cannot, so each value has one form.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i128),
    Big(BigInt),
}

use Repr::{Big, Small};

impl Int {
    /// Zero.
    pub const ZERO: Self = Self(Small(0));
    /// One.
    pub const ONE: Self = Self(Small(1));

    /// The same value as a machine integer, if it fits.
    pub fn to<T: TryFrom<i128> + TryFrom<u128>>(&self) -> Option<T> {
        match &self.0 {
            Small(n) => T::try_from(*n).ok(),
            Big(n) => T::try_from(n.to_u128()?).ok(),
        }
    }

    /// The same value in num-bigint's type.
    pub fn to_bigint(&self) -> BigInt {
        self.big().into_owned()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n) => *n < 0,
            Big(n) => n.sign() == Sign::Minus,
        }
    }

    /// Whether 2 does not divide this.
    pub fn is_odd(&self) -> bool {
        self.bit(0)
    }

    /// The magnitude.
    pub fn abs(&self) -> Self {
        match self.0 {
            Small(n @ 0..) => Self(Small(n)),
            _ if self.is_negative() => -self,
            _ => self.clone(),
        }
    }

    /// The number of binary digits in the magnitude; 0 has none.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => (128 - n.unsigned_abs().leading_zeros()).into(),
            Big(n) => n.bits(),
        }
    }

    #[doc(hidden)]
    pub fn power_of_two(exponent: u64) -> Self {
        if exponent < 127 { Self(Small(1 << exponent)) } else { Self::ONE << exponent }
    }

    /// 2ᵏ − 1.
    pub(crate) fn ones(k: u64) -> Self {
        if k < 127 { Self(Small((1 << k) - 1)) } else { Self::power_of_two(k) - 1 }
    }

    /// A binary digit of the magnitude.
    pub(crate) fn bit(&self, place: u64) -> bool {
        match &self.0 {
            Small(n) => place < 128 && n.unsigned_abs() >> place & 1 == 1,
            Big(n) => n.magnitude().bit(place),
        }
    }

    /// How often 2 divides this; 0 for 0.
    pub(crate) fn twos(&self) -> u64 {
        match &self.0 {
            Small(0) => 0,
            Small(n) => n.trailing_zeros().into(),
            Big(n) => n.trailing_zeros().unwrap_or(0),
        }
    }

    /// The magnitude modulo 2ᵏ.
    pub(crate) fn low_bits(&self, k: u64) -> Self {
        let magnitude = self.abs();
        &magnitude - (&magnitude >> k << k)
    }

    /// The value of digits 0-9 and a-z, in either case, after an optional sign.
    #[doc(hidden)]
    pub fn from_radix(text: &str, base: u32) -> Option<Self> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|digit| char::from(digit).is_digit(base)) {
            return None;
        }
        Some(
            i128::from_str_radix(text, base).map_or_else(|_| confirmed::parse(text, base).into(), Self::from),
        )
    }

    #[doc(hidden)]
    pub fn to_radix(&self, base: u32) -> String {
        confirmed::print(&self.big(), base)
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned((*n).into()),
            Big(n) => Cow::Borrowed(n),
        }
    }
}

macro_rules! from_machine_integers {
    ($($type:ty)*) => {$(
        impl From<$type> for Int {
            fn from(n: $type) -> Self {
                i128::try_from(n).map_or_else(|_| Self(Big(n.into())), |n| Self(Small(n)))
            }
        }
    )*};
}
from_machine_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Self {
        Self(n.to_i128().map_or(Big(n), Small))
    }
}

impl From<BigUint> for Int {
    fn from(n: BigUint) -> Self {
        BigInt::from(n).into()
    }
}

impl From<&Int> for Int {
    fn from(n: &Int) -> Self {
        n.clone()
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (a, b) => compare_long(a, b),
        }
    }
}

#[inline(never)]
fn compare_long(a: &Repr, b: &Repr) -> Ordering {
    match (a, b) {
        (Small(a), Small(b)) => a.cmp(b),
        (Big(a), Big(b)) => a.cmp(b),
        (Big(a), Small(_)) => a.sign().cmp(&Sign::NoSign),
        (Small(_), Big(b)) => Sign::NoSign.cmp(&b.sign()),
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) if n.unsigned_abs() >> 63 == 0 => (*n as i64).fmt(f),
            Small(n) => n.fmt(f),
            Big(_) => f.pad_integral(!self.is_negative(), "", self.to_radix(10).trim_start_matches('-')),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads a decimal integer. The error names the text that is not one.
impl FromStr for Int {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::from_radix(text, 10)
            .ok_or_else(|| crate::Error::new(format!("`{text}` is not a decimal integer")))
    }
}
