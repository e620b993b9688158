//! Powers modulo a long odd number or a power of 2, on limbs and with no division.
//!
//! A product is formed column by column, so its running sum stays in three registers.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::Semigroup;
use crate::integer::Integer;
use crate::multiplication::word_inverse;
use crate::power::Method;

/// aⁿ mod m, for a least residue a, n ≥ 1, and an odd m that is longer than a word.
pub(super) fn modulo_odd<T: Integer>(a: &T, n: &impl Integer, m: &T) -> T {
    let count = m.bits().div_ceil(64);
    let form = match m.double_word() {
        // A machine type has no room for the whole shift.
        Some(_) => (0..2).fold(a.clone(), |form, _| form.mul_div_rem(&(T::one() << 64), m).1),
        None => (a.clone() << (64 * count)) % m,
    };
    // Where the length is a constant, the loops are unrolled and nothing is allocated.
    match count {
        2 => Montgomery::new([0; 2], m).power(&form, n),
        4 => Montgomery::new([0; 4], m).power(&form, n),
        _ => Montgomery::new(vec![0; count as usize], m).power(&form, n),
    }
}

/// aⁿ mod 2ᵏ, for a ≥ 0 and n ≥ 1.
pub(super) fn modulo_power_of_two<T: Integer>(a: &T, n: &impl Integer, k: u64) -> T {
    // The order of an odd number divides 2ᵏ, and the k-th power of an even one is 0.
    let count = k.div_ceil(64) as usize;
    let start = if a.is_odd() { n.bits().min(k) } else { n.bits() };
    if !a.is_odd() && n.to_u64().is_none_or(|n| n >= k) {
        return T::zero();
    }
    let (base, one) = (filled(vec![0; count], a), filled(vec![0; count], &1));
    let mut power = (0..start).rev().fold(one, |power, place| {
        let square = low_product(&power, &power);
        if n.bit(place) { low_product(&square, &base) } else { square }
    });
    power[count - 1] &= u64::MAX >> (k.wrapping_neg() % 64);
    T::from_limbs(&power)
}

fn low_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut sum = Column::default();
    let column = |k| {
        sum.add_products(&a[..=k], &b[..=k]);
        sum.shift()
    };
    (0..a.len()).map(column).collect()
}

trait Limbs: Clone + AsRef<[u64]> + AsMut<[u64]> {}

impl<L: Clone + AsRef<[u64]> + AsMut<[u64]>> Limbs for L {}

/// As many of the low limbs of n as these zeros have room for.
fn filled<L: Limbs>(mut zeros: L, n: &impl Integer) -> L {
    zeros.as_mut().iter_mut().zip(n.limbs()).for_each(|(place, limb)| *place = limb);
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
    fn new(zeros: L, m: &impl Integer) -> Self {
        let modulus = filled(zeros.clone(), m);
        Self { factor: word_inverse(modulus.as_ref()[0]).wrapping_neg(), zeros, modulus }
    }

    /// The least residue of a power, from the form of its base.
    fn power<T: Integer>(&self, form: &T, n: &impl Integer) -> T {
        let width = (n.bits().ilog2() * 2 / 3).clamp(1, 6) as u8;
        let power = Method::Window(width).in_semigroup(self, &filled(self.zeros.clone(), form), n);
        // Leaving the form gives at most the modulus.
        let residue = self.op(&power, &filled(self.zeros.clone(), &1));
        if residue.as_ref() == self.modulus.as_ref() { T::zero() } else { T::from_limbs(residue.as_ref()) }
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

impl<L: Limbs> Semigroup for Montgomery<L> {
    type Element = L;

    fn op(&self, a: &L, b: &L) -> L {
        let (a, b) = (a.as_ref(), b.as_ref());
        if core::ptr::eq(a, b) {
            self.reduced(|sum, from, to| sum.add_square(&a[from..to]))
        } else {
            self.reduced(|sum, from, to| sum.add_products(&a[from..to], &b[from..to]))
        }
    }
}
