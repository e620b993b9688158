//! num-bigint's harder operations, each confirmed modulo two word-sized primes.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

/// The payload of a panic that no subject may be blamed for.
pub(crate) struct OwnFault(pub(crate) String);

/// 2⁶⁴ less either of these is prime.
const GAPS: [u64; 2] = [59, 83];

#[derive(Clone, Copy, PartialEq)]
struct Residues([u64; 2]);

/// n modulo 2⁶⁴ − gap, with no division.
fn fold(mut n: u128, gap: u64) -> u64 {
    while n >> 64 != 0 {
        n = (n >> 64) * u128::from(gap) + u128::from(n as u64);
    }
    (n as u64).checked_sub(gap.wrapping_neg()).unwrap_or(n as u64)
}

impl Residues {
    const ZERO: Self = Self([0; 2]);

    /// Horner's rule, in which 2⁶⁴ counts as the gap. The sums stay below 2⁷², and are folded only at the end.
    fn of(n: &BigInt) -> Self {
        let step = |sum: u128, gap: u64, limb: u64| {
            u128::from(sum as u64) * u128::from(gap)
                + u128::from((sum >> 64) as u64 * gap * gap)
                + u128::from(limb)
        };
        let (mut first, mut second) = (0, 0);
        for limb in n.iter_u64_digits().rev() {
            (first, second) = (step(first, GAPS[0], limb), step(second, GAPS[1], limb));
        }
        Self([fold(first, GAPS[0]), fold(second, GAPS[1])]).signed(n.sign() == Sign::Minus)
    }

    fn of_text(text: &str, base: u32) -> Self {
        let (base, per_word) = (u64::from(base), u64::MAX.ilog(base.into()));
        let digits = text.trim_start_matches(['-', '+']).as_bytes();
        let value = |digit: u8| {
            u64::from(if digit <= b'9' { digit.wrapping_sub(b'0') } else { (digit | 32).wrapping_sub(87) })
        };
        let word = |chunk: &[u8]| {
            chunk.iter().fold(0, |sum: u64, &digit| sum.wrapping_mul(base).wrapping_add(value(digit)))
        };
        // From the right, so that only the first chunk may be short.
        let (chunks, unit) = (digits.rchunks(per_word as usize).rev(), [base.pow(per_word); 2]);
        chunks
            .fold(Self::ZERO, |high, chunk| high.mul_add(unit, [word(chunk); 2]))
            .signed(text.starts_with('-'))
    }

    fn signed(self, negative: bool) -> Self {
        if negative { self.mul_add(GAPS.map(|gap| !gap), [0; 2]) } else { self }
    }

    fn mul_add(self, factor: [u64; 2], term: [u64; 2]) -> Self {
        let wide = |i: usize| u128::from(self.0[i]) * u128::from(factor[i]) + u128::from(term[i]);
        Self([fold(wide(0), GAPS[0]), fold(wide(1), GAPS[1])])
    }
}

fn confirm<T>(what: &str, compute: impl FnOnce() -> T, is_right: impl FnOnce(&T) -> bool) -> T {
    match catch_unwind(AssertUnwindSafe(compute)) {
        Ok(result) if is_right(&result) => result,
        _ => resume_unwind(Box::new(OwnFault(format!("num-bigint got {what} wrong")))),
    }
}

pub(super) fn product(a: &BigInt, b: &BigInt) -> BigInt {
    confirm("a product", || a * b, |product| is_product_plus(product, a, b, &BigInt::ZERO))
}

pub(super) fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    assert!(b.sign() != Sign::NoSign, "attempt to divide by zero");
    let is_remainder =
        |r: &BigInt| r.magnitude() < b.magnitude() && [Sign::NoSign, a.sign()].contains(&r.sign());
    confirm("a division", || a.div_rem(b), |(q, r)| is_remainder(r) && is_product_plus(a, q, b, r))
}

pub(super) fn print(n: &BigInt, base: u32) -> String {
    confirm(
        "a number's digits",
        || n.to_str_radix(base),
        |text| Residues::of_text(text, base) == Residues::of(n),
    )
}

/// The text must be well formed.
pub(super) fn parse(text: &str, base: u32) -> BigInt {
    let read = || BigInt::parse_bytes(text.as_bytes(), base).unwrap_or_default();
    confirm("the value of digits", read, |n| Residues::of_text(text, base) == Residues::of(n))
}

fn is_product_plus(total: &BigInt, a: &BigInt, b: &BigInt, c: &BigInt) -> bool {
    Residues::of(a).mul_add(Residues::of(b).0, Residues::of(c).0) == Residues::of(total)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_with_any_one_bit_wrong_is_noticed() {
        let (a, b) = (-BigInt::from(3).pow(200), BigInt::from(7).pow(90));
        assert!(is_product_plus(&(&a * &b), &a, &b, &BigInt::ZERO));
        assert!((0..600).all(|bit| !is_product_plus(
            &(&a * &b + (BigInt::from(1) << bit)),
            &a,
            &b,
            &BigInt::ZERO
        )));
    }

    #[test]
    fn a_wrong_result_is_our_own_fault() {
        let payload = catch_unwind(|| confirm("a sum", || 5, |&sum| sum == 4)).unwrap_err();
        assert!(payload.is::<OwnFault>());
    }
}
