//! Sums modulo a number, and the inverses of its powers.

use porism_macros::protocol_operation as operation;

use crate::Int;
use crate::int::primes;
use crate::operation::Known;

/// How many candidates Porism tries, where it knows no better way to an answer.
const SEARCHED: u32 = 1 << 12;

/// a + b, reduced to `0..m`.
#[operation(needs = m >= 1, modulus = m, bounded, names = "mod_add modular_addition", guesses = "add")]
fn add_mod(a: &Int, b: &Int, m: &Int) -> Int {
    (a + b).modulo(m)
}

/// a − b, reduced to `0..m`.
#[operation(needs = m >= 1, modulus = m, bounded, names = "mod_sub mod_subtract modular_subtraction", guesses = "sub subtract")]
fn sub_mod(a: &Int, b: &Int, m: &Int) -> Int {
    (a - b).modulo(m)
}

/// −a, reduced to `0..m`.
#[operation(needs = m >= 1, modulus = m, bounded, names = "mod_neg mod_negate", guesses = "neg negate")]
fn neg_mod(a: &Int, m: &Int) -> Int {
    (-a).modulo(m)
}

/// Any x ≥ 0 with aˣ ≡ b, if there is one. a may share a factor with m.
#[operation(
    needs = m >= 2,
    modulus = m,
    bounded,
    searches,
    accepts = |x| match x {
        Some(x) => Some(x >= 0 && a.pow_mod(&x, m) == b.modulo(m)),
        None => discrete_log(a, b, m).map(|x| x.is_none()),
    },
    names = "discrete_logarithm dlog bsgs exbsgs ex_bsgs baby_step_giant_step baby_giant pohlig_hellman mod_log log_mod",
    guesses = "shanks log"
)]
fn discrete_log(a: &Int, b: &Int, m: &Int) -> Known<Option<Int>> {
    let (b, mut power) = (b.modulo(m), Int::ONE);
    search(m, |_| {
        let next = (&power * a).modulo(m);
        std::mem::replace(&mut power, next) == b
    })
}

/// Any x with xᵏ ≡ a, if there is one.
#[operation(
    needs = k >= 1 && m >= 2,
    modulus = m,
    bounded,
    searches,
    accepts = |x| match x {
        Some(x) => Some(x.pow_mod(k, m) == a.modulo(m)),
        None => root_mod(a, k, m).map(|x| x.is_none()),
    },
    names = "nthroot_mod nth_root_mod kth_root_mod mod_root modular_root discrete_root"
)]
fn root_mod(a: &Int, k: &Int, m: &Int) -> Known<Option<Int>> {
    let a = a.modulo(m);
    search(m, |x| x.pow_mod(k, m) == a)
}

/// The first x in `0..m` that passes, unless that takes too long to tell.
fn search(m: &Int, passes: impl FnMut(&Int) -> bool) -> Known<Option<Int>> {
    let found = (0..SEARCHED).map(Int::from).take_while(|x| x < m).find(passes);
    (found.is_some() || *m <= Int::from(SEARCHED)).then_some(found)
}

/// Any number whose powers are all the units, if there is one. m and φ(m) must be easy to factor.
#[operation(
    needs = m >= 2,
    modulus = m,
    bounded,
    searches,
    accepts = |g| match g {
        Some(g) => generates(m).map(|generates| generates(&g)),
        None => primitive_root(m).map(|g| g.is_none()),
    },
    names = "prim_root primroot smallest_primitive_root least_primitive_root",
    guesses = "generator primitive"
)]
fn primitive_root(m: &Int) -> Known<Option<Int>> {
    // Gauss: only 2, 4, pᵏ and 2pᵏ have one, for an odd prime p.
    let odd = primes::factors(&(m >> m.twos()))?;
    if m != 4 && (m.twos() > 1 || odd.first() != odd.last()) {
        return Some(None);
    }
    Some((1_u64..).map(Int::from).find(generates(m)?))
}

/// A test of whether a number has the order φ(m).
fn generates(m: &Int) -> Known<impl Fn(&Int) -> bool> {
    let units = primes::totient(&primes::factors(m)?);
    let primes = primes::factors(&units)?;
    Some(move |g: &Int| g.gcd(m) == 1 && primes.iter().all(|p| g.pow_mod(&(&units / p), m) != 1))
}
