//! How a subject's own integers cross the boundary.

use std::fmt::Display;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};

use super::operations::{Conversion, Operations};
use crate::operation::Range;
use crate::{Int, panics};

mod sealed {
    use crate::Int;

    pub trait Sealed: Sized {
        fn from_int(n: &Int) -> Option<Self>;
    }
}

/// An integer type that needs no conversion: the machine types, and num-bigint 0.5's two.
///
/// For any other, see [`Operations::by_text`] and [`Operations::by_bytes`].
///
/// ```
/// use porism_laws::{Number, Operations, audit};
///
/// fn comparison<T: Number + Ord>() -> Operations<T> {
///     Operations::new("Ord::cmp").compare(|a: T, b| a.cmp(&b))
/// }
/// audit(comparison::<i16>());
/// ```
pub trait Number: sealed::Sealed + Into<Int> + 'static {}

macro_rules! numbers {
    ($($($type:ty),* => $from_int:expr;)*) => {$($(
        impl Number for $type {}

        impl sealed::Sealed for $type {
            fn from_int(n: &Int) -> Option<Self> {
                $from_int(n)
            }
        }
    )*)*};
}

numbers! {
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => Int::to;
    BigInt => |n: &Int| Some(n.to_bigint());
    BigUint => |n: &Int| n.to_bigint().to_biguint();
}

/// What a type can hold, by which numbers come back unchanged. Up to 2¹⁷ bits, it finds the exact ends.
fn probe(survives: &dyn Fn(&Int) -> bool) -> Range {
    let end = |sign: i32| {
        let holds = |magnitude: Int| panics::catch(|| survives(&(magnitude * sign))).unwrap_or(false);
        let too_wide =
            (0..=17).map(|doublings| 1_u64 << doublings).find(|&bits| !holds(Int::power_of_two(bits) + 1))?;
        let width = (0..=too_wide.ilog2()).rev().fold(0, |bits, place| {
            if holds(Int::power_of_two(bits | 1 << place) - 1) { bits | 1 << place } else { bits }
        });
        let mut end = Int::power_of_two(width) - 1;
        if holds(&end + 1) {
            // The end is 2ᵏ for a signed type's least value, and may be anything for a decimal type.
            end += 1;
            for place in (0..width).rev().take(if holds(&end + 1) { usize::MAX } else { 0 }) {
                end = Some(&end + Int::power_of_two(place))
                    .filter(|further| holds(further.clone()))
                    .unwrap_or(end);
            }
        }
        Some(end * sign)
    };
    Range { min: end(-1), max: end(1) }
}

impl<T: 'static> Operations<T> {
    /// No operations yet, on a machine integer or one of num-bigint's.
    pub fn new(name: impl Into<String>) -> Self
    where
        T: Number,
    {
        let range = probe(&|n| T::from_int(n).is_some());
        let conversion = Conversion { import: Box::new(T::from_int), export: Box::new(T::into) };
        Self::with(name.into(), range, conversion)
    }

    /// No operations yet, on a type that reads and writes decimal text by `FromStr` and `Display`.
    ///
    /// The range is found by trial: the type holds the numbers that come back unchanged.
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// audit(Operations::<u16>::by_text("u16").operators());
    /// ```
    pub fn by_text(name: impl Into<String>) -> Self
    where
        T: FromStr + Display,
    {
        Self::by_decimal(name, |text| text.parse().ok(), T::to_string)
    }

    /// As [`by_text`](Self::by_text), with the conversions given. `read` returns `None` for what does not fit.
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// use std::num::Wrapping;
    ///
    /// let read = |text: &str| text.parse::<i16>().ok().map(Wrapping);
    /// audit(Operations::by_decimal("Wrapping<i16>", read, |n| n.0.to_string()).operators());
    /// ```
    pub fn by_decimal(
        name: impl Into<String>,
        read: impl Fn(&str) -> Option<T> + Send + Sync + 'static,
        write: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        let export = move |value| write(&value).parse().unwrap_or_else(|error| panic!("{error}"));
        Self::probed(
            name.into(),
            Conversion { import: Box::new(move |n| read(&n.to_string())), export: Box::new(export) },
        )
    }

    /// No operations yet, on a type that converts to and from a sign (`true` for negative) and the little-endian
    /// bytes of the magnitude. `read` returns `None` for what does not fit, and the range is found by trial.
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// use num_bigint::BigUint;
    ///
    /// let read = |negative: bool, bytes: &[u8]| (!negative).then(|| BigUint::from_bytes_le(bytes));
    /// audit(Operations::by_bytes("BigUint", read, |n| (false, n.to_bytes_le())).add(|a, b| a + b));
    /// ```
    pub fn by_bytes(
        name: impl Into<String>,
        read: impl Fn(bool, &[u8]) -> Option<T> + Send + Sync + 'static,
        write: impl Fn(&T) -> (bool, Vec<u8>) + Send + Sync + 'static,
    ) -> Self {
        let import = move |n: &Int| read(n.is_negative(), &n.to_bigint().to_bytes_le().1);
        let export = move |value| {
            let (negative, bytes) = write(&value);
            BigInt::from_bytes_le(if negative { Sign::Minus } else { Sign::Plus }, &bytes).into()
        };
        Self::probed(name.into(), Conversion { import: Box::new(import), export: Box::new(export) })
    }

    fn probed(name: String, conversion: Conversion<T>) -> Self {
        let range = probe(&|n| (conversion.import)(n).is_some_and(|value| (conversion.export)(value) == n));
        Self::with(name, range, conversion)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn probing_finds_the_exact_ends() {
        for text in ["u8", "i64", "u256", "i1024", "natural", "-999999..=999999", "..="] {
            let range: Range = text.parse().unwrap();
            assert_eq!(probe(&|n| range.contains(n)), range);
        }
    }
}
