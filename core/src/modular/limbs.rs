//! Powers modulo a long odd number or a power of 2, on limbs and with no division.
//!
//! A product is formed column by column, so its running sum stays in three registers.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use crate::multiplication::word_inverse;

/// aⁿ mod m, for n ≥ 1 and an odd m of `count` limbs, from the `form` of a: its residue when shifted by that many.
pub(super) fn modulo_odd(form: &[u64], n: &[u64], m: &[u64], count: usize) -> Vec<u64> {
    // Where the length is a constant, the loops are unrolled and nothing is allocated.
    match count {
        2 => Montgomery::new([0; 2], m).power(form, n),
        4 => Montgomery::new([0; 4], m).power(form, n),
        _ => Montgomery::new(vec![0; count], m).power(form, n),
    }
}

/// aⁿ mod 2ᵏ, for k ≥ 1.
pub(super) fn modulo_power_of_two(a: &[u64], n: &[u64], k: usize) -> Vec<u64> {
    let limbs = |n| filled(vec![0; k.div_ceil(64)], n);
    // The order of an odd number divides 2ᵏ, and the k-th power of an even one is 0.
    let (base, is_long) = (limbs(a), length(n) > k);
    if is_long && base[0] % 2 == 0 {
        return Vec::new();
    }
    let mut power = (0..length(n).min(k)).rev().fold(limbs(&[1]), |power, place| {
        let square = low_half(power.len(), |sum, end| sum.add_square(&power[..end]));
        match bit(n, place) {
            0 => square,
            _ => low_half(power.len(), |sum, end| sum.add_products(&square[..end], &base[..end])),
        }
    });
    power[(k - 1) / 64] &= u64::MAX >> (k.wrapping_neg() % 64);
    power
}

/// The low limbs of a product, whose columns `add_column` adds.
fn low_half(count: usize, add_column: impl Fn(&mut Column, usize)) -> Vec<u64> {
    let mut sum = Column::default();
    let limb = |k| {
        add_column(&mut sum, k + 1);
        sum.shift()
    };
    (0..count).map(limb).collect()
}

fn length(n: &[u64]) -> usize {
    n.iter().rposition(|&limb| limb != 0).map_or(0, |top| 64 * top + n[top].ilog2() as usize + 1)
}

fn bit(n: &[u64], place: usize) -> usize {
    (n[place / 64] >> (place % 64)) as usize % 2
}

trait Limbs: Clone + AsRef<[u64]> + AsMut<[u64]> {}

impl<L: Clone + AsRef<[u64]> + AsMut<[u64]>> Limbs for L {}

/// As many of the low limbs of n as these zeros have room for.
fn filled<L: Limbs>(mut zeros: L, n: &[u64]) -> L {
    zeros.as_mut().iter_mut().zip(n).for_each(|(place, &limb)| *place = limb);
    zeros
}

/// A sum of products of limbs.
#[derive(Clone, Copy, Default)]
struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, other: Self) {
        let (low, carry) = self.low.overflowing_add(other.low);
        *self = Self { low, high: self.high.wrapping_add(other.high).wrapping_add(carry.into()) };
    }

    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        self.add(Self { low: u128::from(a).wrapping_mul(b.into()), high: 0 });
    }

    /// Pairs the first of `a` with the last of `b`, and so on.
    #[inline(always)]
    fn add_products(&mut self, a: &[u64], b: &[u64]) {
        for (&a, &b) in a.iter().zip(b.iter().rev()) {
            self.add_product(a, b);
        }
    }

    /// The same of one slice with itself, where each product but the middle one comes twice.
    #[inline(always)]
    fn add_square(&mut self, a: &[u64]) {
        let (half, mut cross) = (a.len() / 2, Self::default());
        cross.add_products(&a[..half], &a[a.len() - half..]);
        self.add(cross);
        self.add(cross);
        if a.len() % 2 == 1 {
            self.add_product(a[half], a[half]);
        }
    }

    /// Takes off the lowest limb.
    #[inline(always)]
    fn shift(&mut self) -> u64 {
        let limb = self.low as u64;
        *self = Self { low: (u128::from(self.high) << 64) + (self.low >> 64), high: 0 };
        limb
    }
}

/// Montgomery's form, with R = 2⁶⁴ to the number of limbs. A form is any number below R of its class.
struct Montgomery<L> {
    zeros: L,
    modulus: L,
    /// −1/modulus, modulo 2⁶⁴.
    factor: u64,
}

impl<L: Limbs> Montgomery<L> {
    fn new(zeros: L, m: &[u64]) -> Self {
        let modulus = filled(zeros.clone(), m);
        Self { factor: word_inverse(modulus.as_ref()[0]).wrapping_neg(), zeros, modulus }
    }

    /// The least residue of a power, from the form of its base, by a window that slides from one odd digit to the next.
    fn power(&self, form: &[u64], n: &[u64]) -> Vec<u64> {
        let (base, width) =
            (filled(self.zeros.clone(), form), (length(n).ilog2() as usize * 3 / 5).clamp(1, 7));
        let square = self.square(&base);
        let odd_powers: Vec<_> = successors(Some(base), |power| Some(self.product(power, &square)))
            .take(1 << (width - 1))
            .collect();
        // The odd digit that ends below this place, as the place of its power, and where it starts.
        let digit = |end: usize| {
            let start = (end.saturating_sub(width)..end).find(|&place| bit(n, place) == 1).unwrap_or(end);
            ((start + 1..end).rfold(0, |digit, place| 2 * digit + bit(n, place)), start)
        };
        let (first, mut end) = digit(length(n));
        let mut power = odd_powers[first].clone();
        while let Some(top) = (0..end).rfind(|&place| bit(n, place) == 1) {
            let (next, start) = digit(top + 1);
            power =
                self.product(&(start..end).fold(power, |power, _| self.square(&power)), &odd_powers[next]);
            end = start;
        }
        let power = (0..end).fold(power, |power, _| self.square(&power));
        // Leaving the form gives at most the modulus.
        let residue = self.product(&power, &filled(self.zeros.clone(), &[1]));
        if residue.as_ref() == self.modulus.as_ref() { Vec::new() } else { residue.as_ref().to_vec() }
    }

    fn product(&self, a: &L, b: &L) -> L {
        self.reduced(|sum, from, to| sum.add_products(&a.as_ref()[from..to], &b.as_ref()[from..to]))
    }

    fn square(&self, a: &L) -> L {
        self.reduced(|sum, from, to| sum.add_square(&a.as_ref()[from..to]))
    }

    /// A product over R. `add_column` adds the column that pairs the limbs from one place up to another.
    #[inline(always)]
    fn reduced(&self, add_column: impl Fn(&mut Column, usize, usize)) -> L {
        let (mut result, mut sum, m) = (self.zeros.clone(), Column::default(), self.modulus.as_ref());
        // The limbs of the multiple of m that clears the low half give way, one by one, to those of the high half.
        let (limbs, count) = (&mut result.as_mut()[..m.len()], m.len());
        for k in 0..count {
            add_column(&mut sum, 0, k + 1);
            sum.add_products(&limbs[..k], &m[1..k + 1]);
            limbs[k] = (sum.low as u64).wrapping_mul(self.factor);
            sum.add_product(limbs[k], m[0]);
            sum.shift();
        }
        for k in 0..count {
            add_column(&mut sum, k + 1, count);
            sum.add_products(&limbs[k + 1..], &m[k + 1..]);
            limbs[k] = sum.shift();
        }
        // What is left is 1 if the result has reached R, and otherwise 0.
        let (mask, mut borrow) = ((sum.low as u64).wrapping_neg(), 0);
        for (limb, &m) in limbs.iter_mut().zip(m) {
            let difference = i128::from(*limb) - i128::from(m & mask) + borrow;
            (*limb, borrow) = (difference as u64, difference >> 64);
        }
        result
    }
}
