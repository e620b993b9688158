//! `core`'s integer algorithms: the plain entry points on every type, and each textbook variant on a few.

use num_bigint::{BigInt, BigUint};
use porism_core::algebra::{Product, Ring, Sum};
use porism_core::gcd::Bezout;
use porism_core::integer::{Integer, Natural};
use porism_core::modular::{CrtError, Residue};
use porism_core::power::Method;
use porism_core::{
    counting, division, divisor, fibonacci, float, gcd, logarithm, modular, power, prime, radix, root, sieve,
};

use crate::operation::{Operation, Reply};
use crate::{Number, Operations, Subject};

const FITS: &str = "the answer exists and fits";

/// The textbook variants treat all long numbers alike, so a few limbs show all that more would.
const FEW_LIMBS: &str = "i192";

/// Every operation of the protocol, on numbers of any size. No library has every fixed width, so there the
/// definitions answer.
pub fn reference() -> Operations<BigInt> {
    let integers = plain("BigInt").operators().shl(|a, k| a << k).shr(|a, k| a >> k).div_trunc(truncating);
    let integers = further(super::libraries::with_bits(integers));
    let fixed = Operation::all().iter().filter(|op| op.is_of_fixed_width());
    fixed.fold(super::sequences::with_core(super::rationals::with_core(integers)), |all, op| {
        all.offer(op, |request, _, _| request.op.exact(request).unwrap_or(Reply::Skip))
    })
}

pub(super) fn subjects() -> Vec<Subject> {
    macro_rules! plain {
        ($($type:ident)*) => { vec![$(plain::<$type>(stringify!($type)).into()),*] };
    }
    let mut all: Vec<Subject> = plain!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize BigInt BigUint);
    macro_rules! further {
        ($($type:ident)*) => { [$(further(Operations::<$type>::new(concat!("core theory ", stringify!($type)))).into()),*] };
    }
    all.extend::<[Subject; 4]>(further!(u8 i8 u64 BigInt));
    all.extend(slow_variants());
    all.extend(on_rings::<i8>("i8"));
    all.extend(on_rings::<BigInt>("BigInt"));
    all.push(variant::<u64>("gcd::stein", "u64").gcd(|a, b| gcd::stein(&a, &b)).into());
    all.push(by_factoring());
    all.extend(on_magnitudes::<u8>("u8"));
    all.extend(on_magnitudes::<BigUint>("BigUint"));
    all
}

fn truncating<T: Integer>(a: T, b: T) -> (T, T) {
    division::truncating(&a, &b).expect(FITS)
}

fn count(k: u64) -> u32 {
    k.try_into().expect(FITS)
}

fn triple<T, C>(Bezout { gcd, x, y }: Bezout<T, C>) -> (T, C, C) {
    (gcd, x, y)
}

fn plain<T: Integer<Signed: Number> + Number>(type_name: &str) -> Operations<T> {
    let repeated = |(p, exponent): (T, u64)| vec![p; exponent as usize];
    Operations::<T>::new(format!("core {type_name}"))
        .div_trunc(truncating)
        .div_floor(|a, b| division::flooring(&a, &b).expect(FITS))
        .div_euclid(|a, b| division::euclidean(&a, &b).expect(FITS))
        .gcd(|a, b| gcd::gcd(&a, &b))
        .lcm(|a, b| gcd::lcm(&a, &b).expect(FITS))
        .egcd_signed(|a, b| triple(gcd::extended_gcd(&a, &b)))
        .pow(|a, n| power::pow(&a, &n).expect(FITS))
        .isqrt(|a| root::isqrt(&a).expect(FITS))
        .iroot(|a, k| root::iroot(&a, k.into()).expect(FITS))
        .ilog(|a, b| count(logarithm::ilog(&a, &b).expect(FITS)))
        .mul_mod(|a, b, m| modular::mul_mod(&a, &b, &m))
        .pow_mod(|a, n, m| modular::pow_mod(&a, &n, &m))
        .inv_mod(|a, m| modular::inv_mod(&a, &m))
        .order(|a, m| modular::order(&a, &m))
        .sqrt_mod(|a, p| modular::sqrt_mod(&a, &p))
        .jacobi(|a, n| modular::jacobi(&a, &n))
        .crt(|r1, m1, r2, m2| match modular::crt(&r1, &m1, &r2, &m2) {
            Err(CrtError::Incompatible) => None,
            solution => Some(solution.expect(FITS)),
        })
        .is_prime(|n| prime::is_prime(&n))
        .factor(move |n| prime::factor(&n).into_iter().flat_map(repeated).collect())
        .totient(|n| prime::totient(&n))
        .fib(|n| fibonacci::fibonacci(n.into()).expect(FITS))
        .to_radix(|a, base| radix::to_radix(&a, base))
        .from_radix(|digits, base| radix::from_radix(digits, base).expect(FITS))
}

/// What is built from the plain entry points, so that a few types show all that more would.
fn further<T: Integer + Number>(operations: Operations<T>) -> Operations<T> {
    let (narrow, wide) = (|n: u64| T::from_u64(n).expect(FITS), |n: T| n.to_u64().expect(FITS));
    operations
        .div_ceil(|a, b| division::ceiling(&a, &b).expect(FITS))
        .to_f64(|a| float::to_f64(&a))
        .to_f32(|a| float::to_f32(&a))
        .is_square(|n| root::is_square(&n))
        .add_mod(|a, b, m| modular::add_mod(&a, &b, &m))
        .sub_mod(|a, b, m| modular::sub_mod(&a, &b, &m))
        .neg_mod(|a, m| modular::neg_mod(&a, &m))
        .discrete_log(|a, b, m| modular::discrete_log(&a, &b, &m))
        .root_mod(|a, k, m| modular::root_mod(&a, &k, &m))
        .primitive_root(|m| modular::primitive_root(&m))
        .factorial(|n| counting::factorial(n.into()).expect(FITS))
        .binomial(|n, k| counting::binomial(&n, &k).expect(FITS))
        .next_prime(|n| prime::next_prime(&n).expect(FITS))
        .prime_count(move |n| narrow(sieve::prime_count(wide(n))))
        .primes(move |n| sieve::primes(wide(n) as usize).into_iter().map(|p| narrow(p as u64)).collect())
        .divisors(|n| divisor::divisors(&n))
        .moebius(|n| divisor::moebius(&n))
}

fn variant<T: Number>(name: &str, type_name: &str) -> Operations<T> {
    Operations::new(format!("core {name} {type_name}")).range(FEW_LIMBS)
}

fn pow_mod_by<T: Integer>(method: Method) -> impl Fn(T, T, T) -> T {
    move |a, n, m| {
        let one = Residue::new(T::one(), m.clone());
        method.in_monoid(&Product(one), &Residue::new(a, m), &n).value().clone()
    }
}

/// The variants that take time in proportion to a number, not to its length.
fn slow_variants() -> [Subject; 4] {
    [
        variant::<i8>("gcd::by_search", "i8").gcd(|a, b| gcd::by_search(&a, &b)),
        variant::<i8>("power::Repeated", "i8").pow_mod(pow_mod_by(Method::Repeated)),
        variant::<i8>("gcd::by_subtraction", "i8")
            .range("natural")
            .gcd(|a, b| gcd::by_subtraction(&Sum(0), &a, &b, u64::MAX).expect("integers are commensurable")),
        variant::<i8>("division::by_subtraction", "i8")
            .range("natural")
            .div_floor(|a, b| {
                let (q, r) = division::by_subtraction::<u8, _>(&Sum(0), &a, &b);
                (q.try_into().expect(FITS), r)
            })
            .ilog(|a, b| division::by_subtraction(&Product(1), &a, &b).0),
    ]
    .map(Subject::from)
}

/// Factoring takes time, so the numbers are short.
fn by_factoring() -> Subject {
    variant::<u32>("divisor::gcd_by_factoring", "u32")
        .range("positive")
        .gcd(|a, b| divisor::gcd_by_factoring(&a, &b))
        .into()
}

fn on_rings<T: Integer + Ring + Number>(type_name: &str) -> Vec<Subject> {
    let named = |name: &str| variant::<T>(name, type_name);
    let extended = |name, f: fn(&T, &T) -> Bezout<T>| named(name).egcd(move |a, b| triple(f(&a, &b)));
    let fib = |name, f: fn(&T, u64) -> T| named(name).fib(move |n| f(&T::one(), n.into()));
    let power = |method: Method| {
        let pow = move |a, n| method.in_monoid(&Product(T::one()), &a, &n);
        named(&format!("power::{method:?}")).pow(pow).pow_mod(pow_mod_by(method))
    };
    let variants = [
        named("gcd::euclid").gcd(|a, b| gcd::euclid(&a, &b)),
        named("gcd::stein").gcd(|a, b| gcd::stein(&a, &b)),
        extended("gcd::extended_euclid", gcd::extended_euclid),
        extended("gcd::extended_by_recovery", gcd::extended_by_recovery),
        extended("gcd::extended_by_matrices", gcd::extended_by_matrices),
        extended("gcd::extended_stein", gcd::extended_stein),
        fib("fibonacci::by_addition", fibonacci::by_addition),
        fib("fibonacci::by_matrix", fibonacci::by_matrix),
        fib("fibonacci::by_doubling", fibonacci::by_doubling),
    ];
    let powers = [Method::Recursive, Method::RightToLeft, Method::LeftToRight, Method::Window(3)].map(power);
    variants.into_iter().chain(powers).map(Subject::from).collect()
}

fn on_magnitudes<T: Natural + Number>(type_name: &str) -> [Subject; 6] {
    // Each algorithm divides when it is given +, and takes the logarithm when it is given ×.
    macro_rules! both {
        ($area:ident::$algorithm:ident) => {
            variant::<T>(concat!(stringify!($area), "::", stringify!($algorithm)), type_name)
                .div_floor(|a, b| $area::$algorithm(&Sum(T::zero()), &a, &b))
                .ilog(|a, b| $area::$algorithm(&Product(T::one()), &a, &b).0)
        };
    }
    [
        variant::<T>("gcd::by_doubling", type_name).gcd(|a, b| gcd::by_doubling(&Sum(T::zero()), &a, &b)),
        both!(division::by_doubling),
        both!(division::by_halving),
        both!(division::by_fibonacci),
        both!(division::by_largest_doubling),
        both!(logarithm::by_bisection),
    ]
    .map(Subject::from)
}
