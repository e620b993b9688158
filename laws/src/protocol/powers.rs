//! Powers and their two inverses, and the sequences that grow like them.

use porism_macros::protocol_operation as operation;

use crate::Int;

/// aⁿ, where 0⁰ = 1.
#[operation(
    searches,
    size = if a.bits() > 1 { a.bits() * u64::from(n) } else { 0 },
    names = "ipow",
    words = "pow power",
    guesses = "bin_pow qpow exp exponent exponentiate exponentiation"
)]
fn pow(a: &Int, n: u32) -> Int {
    a.pow(n)
}

/// ⌊√a⌋.
#[operation(
    needs = a >= 0,
    bounded,
    names = "int_sqrt integer_sqrt integer_square_root floor_sqrt sqrt_floor",
    guesses = "sqrt square_root"
)]
fn isqrt(a: &Int) -> Int {
    a.isqrt()
}

/// Whether n is the square of an integer.
#[operation(needs = n >= 0, names = "is_perfect_square", words = "is_square perfect_square", guesses = "square")]
fn is_square(n: &Int) -> bool {
    n.isqrt().pow(2) == n
}

/// The k-th root of a, rounded down.
#[operation(
    needs = a >= 0 && k >= 1,
    bounded,
    names = "int_root integer_root integer_nth_root inth_root",
    guesses = "root nth_root kth_root"
)]
fn iroot(a: &Int, k: u32) -> Int {
    if a.bits() <= k.into() {
        return a.min(&Int::ONE).clone();
    }
    // Newton's method falls steadily from any start above the root.
    let mut root = Int::power_of_two(a.bits().div_ceil(k.into()));
    loop {
        let next = (&root * Int::from(k - 1) + a / root.pow(k - 1)) / Int::from(k);
        if next >= root {
            return root;
        }
        root = next;
    }
}

/// The logarithm of a to the base b, rounded down.
#[operation(needs = a >= 1 && b >= 2, names = "int_log integer_log floor_log", guesses = "log logarithm")]
fn ilog(a: &Int, b: &Int) -> u32 {
    let mut k = ((a.bits() - 1) / b.bits()) as u32;
    let mut above = b.pow(k + 1);
    while above <= *a {
        (k, above) = (k + 1, above * b);
    }
    k
}

/// The Fibonacci number F(n), where F(0) = 0 and F(1) = 1.
#[operation(searches, size = u64::from(n) * 7 / 10, names = "fibonacci fibo nth_fibonacci fibonacci_number")]
fn fib(n: u32) -> Int {
    Int::fibonacci(n.into())
}

/// The least (x, y) with x² − dy² = 1 and y > 0, if there is one.
#[operation(
    needs = d >= 1,
    searches,
    size = Int::pell(d).map_or(0, |(x, _)| x.bits()),
    names = "solve_pell pell_solve pell_equation"
)]
fn pell(d: &Int) -> Option<(Int, Int)> {
    Int::pell(d)
}
