//! The Jacobi symbol, which both the test for primes and the square root need.

use crate::integer::Integer;
use crate::reduction::reduce;

/// The Jacobi symbol (a/n): −1, 0 or 1. For a prime n it is 1 on the squares other than zero, and −1 on the
/// rest. It takes O(log n) divisions.
///
/// # Panics
/// Unless `n` is odd and positive.
///
/// ```
/// use porism_core::modular::jacobi;
/// assert_eq!([0, 1, 2, 3, 4].map(|a| jacobi(&a, &5)), [0, 1, -1, -1, 1]);
/// ```
pub fn jacobi<T: Integer>(a: &T, n: &T) -> i8 {
    let (mut a, mut n, mut symbol) = (reduce(a, n), n.clone(), 1);
    assert!(n.is_odd(), "the Jacobi symbol needs an odd modulus");
    while !a.is_zero() {
        let twos = a.twos();
        a = a >> twos;
        // (2/n) = −1 for n ≡ ±3 (mod 8), and turning the symbol over negates it for a ≡ n ≡ 3 (mod 4).
        if (twos.is_odd() && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    if n == T::one() { symbol } else { 0 }
}
