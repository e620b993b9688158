//! Factorials and binomial coefficients, as the laws work them out.

use crate::Int;

impl Int {
    pub(crate) fn factorial(n: u32) -> Self {
        let run = |first: u32| (first..=n).take(64).product::<Self>();
        (1..=n).step_by(64).map(run).product()
    }

    /// For n, k ≥ 0, in min(k, n − k) steps.
    pub(crate) fn binomial(n: &Self, k: &Self) -> Self {
        let (mut ways, mut chosen, steps) = (Self::from(u8::from(k <= n)), Self::ZERO, k.clone().min(n - k));
        while chosen < steps {
            ways = ways * (n - &chosen) / (&chosen + 1);
            chosen += 1;
        }
        ways
    }

    /// No less than the size of that coefficient, and at most four times as much.
    pub(crate) fn binomial_bits(n: &Self, k: &Self) -> u64 {
        let steps = k.clone().min(n - k).max(Self::ZERO);
        (&steps * Self::from(n.bits() - steps.bits() + 2)).to().unwrap_or(u64::MAX)
    }
}
