//! Integer roots, by Newton's method.

use crate::integer::Integer;
use crate::power::pow;

/// ⌊√a⌋, or `None` if `a` is negative. It costs a few divisions at the length of `a`.
///
/// ```
/// assert_eq!(porism_core::root::isqrt(&u64::MAX), Some(u32::MAX.into()));
/// ```
pub fn isqrt<T: Integer>(a: &T) -> Option<T> {
    iroot(a, 2)
}

/// Whether `a` is the square of an integer. It costs an [`isqrt`].
///
/// ```
/// use porism_core::root::is_square;
/// assert!(is_square(&121i8) && !is_square(&-1));
/// ```
pub fn is_square<T: Integer>(a: &T) -> bool {
    isqrt(a).is_some_and(|root| root.clone() * root == *a)
}

/// The r with rᵏ ≤ a < (r+1)ᵏ, or `None` if `a` is negative or `k` is zero. It costs a few powers and
/// divisions at the length of `a`.
///
/// ```
/// use porism_core::root::iroot;
/// assert_eq!(iroot(&124i8, 3), Some(4));
/// assert_eq!(iroot(&125i8, 3), Some(5));
/// ```
pub fn iroot<T: Integer>(a: &T, k: u64) -> Option<T> {
    if a.is_negative() || k == 0 {
        return None;
    }
    if k == 1 || a.is_zero() {
        return Some(a.clone());
    }
    // The root of the leading digits gives the upper half of the root's bits, and a start from above.
    let unknown = a.bits().div_ceil(k) / 2;
    if unknown == 0 {
        return Some(T::one());
    }
    let mut x = (iroot(&(a.clone() >> (unknown * k)), k)? + T::one()) << unknown;
    let degree = T::from_u64(k).expect("the degree is less than the number of bits");
    loop {
        let quotient = pow(&x, &(k - 1)).map_or(T::zero(), |power| a.clone() / power);
        if quotient >= x {
            return Some(x);
        }
        // ⌊((k−1)x + quotient)/k⌋, arranged so that nothing exceeds x.
        let last = x - T::one();
        x = last.clone() - (last - quotient) / &degree;
    }
}
