//! The number theory that laws judge by. None of it calls `porism-core`.

use super::Int;

impl Int {
    /// This to a power, in O(log n) products. 0⁰ is 1.
    pub fn pow(&self, n: u32) -> Self {
        (0..u32::BITS - n.leading_zeros()).rev().fold(Self::ONE, |power, place| {
            let square = &power * &power;
            if n >> place & 1 == 1 { square * self } else { square }
        })
    }

    /// Whether `multiple` is this times an integer. 0 divides only 0.
    pub fn divides(&self, multiple: &Self) -> bool {
        if self.is_zero() { multiple.is_zero() } else { (multiple % self).is_zero() }
    }

    /// The quotient, rounded down. Panics if `divisor` is 0.
    pub fn div_floor(&self, divisor: &Self) -> Self {
        let (q, r) = self.div_rem(divisor);
        if !r.is_zero() && r.is_negative() != divisor.is_negative() { q - 1 } else { q }
    }

    /// The residue in `0..|m|`. Panics if `m` is 0.
    pub fn modulo(&self, m: &Self) -> Self {
        let r = self % m;
        if r.is_negative() { r + m.abs() } else { r }
    }

    /// The greatest common divisor, which is never negative, in quadratic time.
    ///
    /// Each step maps the pair by a matrix of determinant ±1, so the steps are their own certificate.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.abs(), other.abs());
        loop {
            if let (Some(a), Some(b)) = (a.to(), b.to()) {
                return gcd_of_words(a, b).into();
            }
            if a < b {
                (a, b) = (b, a);
            }
            if b.is_zero() {
                return a;
            }
            (a, b) = leap(&a, &b).unwrap_or_else(|| (b.clone(), &a % &b));
        }
    }

    /// This to the power `n`, in `0..m`, in O(log n) products. Panics unless n ≥ 0 and m ≥ 1.
    pub fn pow_mod(&self, n: &Self, m: &Self) -> Self {
        assert!(n >= 0 && m >= 1, "pow_mod needs n ≥ 0 and m ≥ 1");
        let base = self.modulo(m);
        if let (Some(base), Some(n), Some(m)) = (base.to(), n.to(), m.to()) {
            return pow_mod_words(base, n, m).into();
        }
        (0..n.bits()).rev().fold(Self::ONE % m, |power, place| {
            let square = &power * &power % m;
            if n.bit(place) { square * &base % m } else { square }
        })
    }

    /// The floor of the square root of the magnitude.
    #[doc(hidden)]
    pub fn isqrt(&self) -> Self {
        let n = self.abs();
        if let Some(n) = n.to::<u128>() {
            return n.isqrt().into();
        }
        let quarter = n.bits() / 4;
        let mut root = ((&n >> (2 * quarter)).isqrt() + 1) << quarter;
        while &root * &root > n {
            root = (&root + &n / &root) >> 1;
        }
        root
    }

    /// The Fibonacci number F(n), with F(0) = 0 and F(1) = 1, in O(log n) products.
    ///
    /// ```
    /// assert_eq!(porism_laws::Int::fibonacci(10), 55);
    /// ```
    pub fn fibonacci(n: u64) -> Self {
        let doubled = |(f, next): (Self, Self), place: u32| {
            let (even, odd) = (&f * (&next * 2 - &f), &f * &f + &next * &next);
            if n >> place & 1 == 1 { (odd.clone(), even + odd) } else { (even, odd) }
        };
        (0..u64::BITS - n.leading_zeros()).rev().fold((Self::ZERO, Self::ONE), doubled).0
    }

    /// The least solution of x² − dy² = 1 with y > 0, by the cyclic method, or `None` for a square.
    pub(crate) fn pell(d: &Self) -> Option<(Self, Self)> {
        let root = d.isqrt();
        if &root * &root == d {
            return None;
        }
        // Throughout, x² − dy² = k, and k divides x + my.
        let (mut x, mut y, mut k, mut m) = (Self::ONE, Self::ZERO, Self::ONE, Self::ZERO);
        while k != 1 || y.is_zero() {
            let size = k.abs();
            m = &root - (&root + &m).modulo(&size);
            (x, y, k) = ((&x * &m + d * &y) / &size, (&x + &y * &m) / &size, (&m * &m - d) / &k);
        }
        Some((x, y))
    }
}

/// Many steps of Euclid at once, guessed from the top bits of a ≥ b. A wrong guess costs time, not truth.
fn leap(a: &Int, b: &Int) -> Option<(Int, Int)> {
    let dropped = a.bits().checked_sub(126)?;
    let mut upper = [(a >> dropped).to::<i128>()?, 1, 0];
    let mut lower = [(b >> dropped).to::<i128>()?, 0, 1];
    while lower[0] >> 66 != 0 {
        let q = upper[0] / lower[0];
        (upper, lower) = (lower, [0, 1, 2].map(|i| upper[i] - q * lower[i]));
    }
    let [next_a, next_b] = [upper, lower].map(|row| (a * Int::from(row[1]) + b * Int::from(row[2])).abs());
    (next_a <= *b && next_b < *b).then_some((next_a, next_b))
}

pub(super) fn gcd_of_words(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

pub(super) fn mul_mod_words(a: u64, b: u64, m: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(m)) as u64
}

pub(super) fn pow_mod_words(base: u64, n: u128, m: u64) -> u64 {
    (0..u128::BITS - n.leading_zeros()).rev().fold(1 % m, |power, place| {
        let square = mul_mod_words(power, power, m);
        if n >> place & 1 == 1 { mul_mod_words(square, base, m) } else { square }
    })
}
