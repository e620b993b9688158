//! Factorials and binomial coefficients.

use crate::gcd::gcd;
use crate::integer::Integer;

/// n!, or `None` if it does not fit. The factors are multiplied in a balanced tree, so that long products have
/// operands of like length.
///
/// ```
/// use porism_core::counting::factorial;
/// assert_eq!(factorial::<u8>(5), Some(120));
/// assert_eq!(factorial::<u8>(6), None);
/// ```
pub fn factorial<T: Integer>(n: u64) -> Option<T> {
    product_above(0, n)
}

/// The product of the `count` numbers that follow `start`.
fn product_above<T: Integer>(start: u64, count: u64) -> Option<T> {
    match count {
        0 => Some(T::one()),
        1 => T::from_u64(start + 1),
        _ => {
            let half = count / 2;
            product_above::<T>(start, half)?.checked_mul(&product_above(start + half, count - half)?)
        }
    }
}

/// The number of ways to choose `k` of `n` things, which is 0 for k > n, or `None` if it does not fit. Nothing
/// overflows on the way to an answer that fits. It takes min(k, n − k) steps.
///
/// # Panics
/// If `n` or `k` is negative.
///
/// ```
/// use porism_core::counting::binomial;
/// assert_eq!(binomial(&10u8, &5), Some(252));
/// assert_eq!(binomial(&11u8, &5), None);
/// ```
pub fn binomial<T: Integer>(n: &T, k: &T) -> Option<T> {
    assert!(!n.is_negative() && !k.is_negative(), "a binomial coefficient counts things");
    if k > n {
        return Some(T::zero());
    }
    let k = k.clone().min(n.clone() - k);
    let (mut ways, mut chosen) = (T::one(), T::zero());
    while chosen < k {
        let left = n.clone() - &chosen;
        chosen = chosen + T::one();
        // `chosen` divides ways·left, so what it does not share with `left` divides `ways`.
        let shared = gcd(&left, &chosen);
        ways = (ways / (chosen.clone() / &shared)).checked_mul(&(left / shared))?;
    }
    Some(ways)
}
