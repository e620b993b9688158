//! Integers as bits, bytes and floats. None of it uses num-bigint's own conversions, which the laws judge.

use num_bigint::BigUint;

use crate::Int;

impl Int {
    /// The residue modulo 2ᵏ: the low bits of two's complement.
    pub(crate) fn unsigned_part(&self, k: u64) -> Self {
        let low = self.low_bits(k);
        if self.is_negative() && !low.is_zero() { Self::power_of_two(k) - low } else { low }
    }

    /// The same bits, of which the highest counts as negative.
    pub(crate) fn signed_part(&self, k: u64) -> Self {
        let low = self.unsigned_part(k);
        if k > 0 && low.bit(k - 1) { low - Self::power_of_two(k) } else { low }
    }

    /// The fewest bits that hold this in two's complement.
    pub(crate) fn signed_bits(&self) -> u64 {
        1 + if self.is_negative() { (self + 1).bits() } else { self.bits() }
    }

    /// The lowest bytes of two's complement, the lowest first.
    pub(crate) fn to_bytes(&self, count: u64) -> Vec<u8> {
        let low = self.unsigned_part(8 * count).to_bigint();
        low.iter_u32_digits()
            .flat_map(u32::to_le_bytes)
            .chain(std::iter::repeat(0))
            .take(count as usize)
            .collect()
    }

    /// The value of bytes, the lowest first.
    pub(crate) fn from_bytes(bytes: &[u8], is_signed: bool) -> Self {
        let word = |bytes: &[u8]| bytes.iter().rfold(0, |high, &byte| high << 8 | u32::from(byte));
        let n = Self::from(BigUint::new(bytes.chunks(4).map(word).collect()));
        if is_signed { n.signed_part(8 * bytes.len() as u64) } else { n }
    }

    /// Combines two numbers bit by bit, in two's complement.
    pub(crate) fn bitwise(&self, other: &Self, combine: fn(i128, i128) -> i128) -> Self {
        if let (Some(a), Some(b)) = (self.to(), other.to()) {
            return combine(a, b).into();
        }
        let count = self.bits().max(other.bits()) / 8 + 1;
        let pairs = self.to_bytes(count).into_iter().zip(other.to_bytes(count));
        Self::from_bytes(&pairs.map(|(a, b)| combine(a.into(), b.into()) as u8).collect::<Vec<_>>(), true)
    }

    /// The nearest number with at most this many significant bits; of two, that whose last such bit is 0.
    pub(crate) fn rounded(&self, precision: u32) -> Self {
        let Some(dropped @ 1..) = self.bits().checked_sub(precision.into()) else { return self.clone() };
        let goes_up = self.bit(dropped - 1) && (self.twos() < dropped - 1 || self.bit(dropped));
        let magnitude = ((self.abs() >> dropped) + i32::from(goes_up)) << dropped;
        if self.is_negative() { -magnitude } else { magnitude }
    }

    /// The same value as a double, if there is one.
    ///
    /// ```
    /// use porism_laws::Int;
    ///
    /// assert_eq!(Int::from(-3).to_double(), Some(-3.0));
    /// assert_eq!((Int::from(2).pow(53) + 1).to_double(), None);
    /// ```
    pub fn to_double(&self) -> Option<f64> {
        if self.bits() > f64::MAX_EXP as u64 || self.bits() - self.twos() > f64::MANTISSA_DIGITS.into() {
            return None;
        }
        let scale = f64::from_bits((1023 + self.twos()) << 52);
        Some((self >> self.twos()).to::<i64>()? as f64 * scale)
    }

    /// The value of a double, if it is an integer.
    ///
    /// ```
    /// use porism_laws::Int;
    ///
    /// assert_eq!(Int::from_double(1e22), Some(Int::from(10).pow(22)));
    /// assert_eq!(Int::from_double(0.5), None);
    /// ```
    pub fn from_double(x: f64) -> Option<Self> {
        let shift = (x.abs().to_bits() >> 52).saturating_sub(1023 + 52);
        let mantissa = x / f64::from_bits((1023 + shift) << 52);
        (x.fract() == 0.0).then(|| Self::from(mantissa as i64) << shift)
    }
}
