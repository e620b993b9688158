//! An integer type of a fixed width, as a request names it: `u8`, `i64`, `u256`.

use std::fmt;

use super::range::Range;
use crate::Int;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width {
    pub bits: u32,
    pub is_signed: bool,
}

impl Width {
    pub fn named(name: &str) -> Option<Self> {
        let bits = name.strip_prefix(['u', 'i'])?.parse().ok().filter(|bits| (1..=65_536).contains(bits))?;
        Some(Self { bits, is_signed: name.starts_with('i') })
    }

    /// The type that holds exactly this range.
    pub fn of(range: &Range) -> Option<Self> {
        let bits = range.bits()?.try_into().ok().filter(|&bits| bits > 0)?;
        Some(Self { bits, is_signed: range.min.as_ref()?.is_negative() })
            .filter(|width| width.range() == *range)
    }

    pub fn range(self) -> Range {
        Range::of_type(self.bits.into(), self.is_signed)
    }

    pub fn holds(self, n: &Int) -> bool {
        if self.is_signed {
            n.signed_bits() <= self.bits.into()
        } else {
            n >= 0 && n.bits() <= self.bits.into()
        }
    }

    pub fn checked(self, n: Int) -> Option<Int> {
        self.holds(&n).then_some(n)
    }

    pub fn wrapping(self, n: Int) -> Int {
        if self.is_signed { n.signed_part(self.bits.into()) } else { n.unsigned_part(self.bits.into()) }
    }

    pub fn saturating(self, n: Int) -> Int {
        let Range { min, max } = self.range();
        if n.is_negative() { min.into_iter().fold(n, Int::max) } else { max.into_iter().fold(n, Int::min) }
    }

    pub fn overflowing(self, n: Int) -> (Int, bool) {
        let overflows = !self.holds(&n);
        (self.wrapping(n), overflows)
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_signed { 'i' } else { 'u' }, self.bits)
    }
}
