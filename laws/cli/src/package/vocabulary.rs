//! What the methods of number types compute, and what they are called. Easy calls decide among the candidates.

use std::sync::LazyLock;

use porism_laws::__private::Operation;
use porism_laws::Int;

use super::formulas::*;
use super::kind::Realm;
use super::meaning::{Formula, Gives, Meaning, Role};
use super::registry::Door;
use crate::hosts::Type;

const DIVISION: &str = "div divide dividedby over quotient quo idiv intdiv floordiv divtoint dividedtointegerby mod modulo \
    rem remainder modr divmod divrem quotrem divideandremainder divfloor modfloor divmodfloor diveuclid remeuclid \
    divremeuclid tdiv tmod tdivmod fdiv fmod fdivmod cdiv cmod cdivmod divceil umod wrappingdiv wrappingrem reducemod";
const SHIFT_RIGHT: &str = "shr shiftright rightshift rshift signedrightshift fdiv2exp tdiv2exp";
const COMPARISON: &str = "cmp compare compareto comparedto partialcmp";

/// More names of the declared operations, among methods. Those with `!` are strict.
const METHODS: &[(&str, &str)] = &[
    ("add!", "sum"),
    ("sub!", "difference"),
    ("mul!", "multipliedby mulf product"),
    ("square!", "squared"),
    ("neg!", "negate negated negative unaryminus"),
    ("abs!", "absolutevalue unsignedabs magnitude"),
    ("cmp!", COMPARISON),
    ("pow!", "exponentiatedby topower"),
    ("shl!", "mul2exp"),
    ("shr", SHIFT_RIGHT),
    ("div_trunc!", DIVISION),
    ("div_floor!", DIVISION),
    ("div_euclid!", DIVISION),
    ("gcd!", ""),
    ("lcm!", ""),
    ("egcd", "extendedgcd"),
    ("iroot", "irootrem"),
    ("pow_mod", "powmod powm modpowint"),
    ("inv_mod", "invm invmod modinverse"),
    ("sqrt_mod", "sqrtmod"),
    ("low_bits", "asuintn fmod2exp"),
    ("bit", "test"),
    ("bit_length", "sizeinbits"),
    ("is_prime", "isprobabprime isprobable"),
    ("is_square", "isperfectsquare"),
    ("factorial", "facui"),
    ("binomial", "binuiui"),
    ("fib", "fibui"),
    ("jacobi", "legendre legendresymbol"),
    ("moebius", "moebiusmu"),
];

/// A name, with `!` if strict; the roles and the result, a letter each, with `w` for one of words; the operation whose inputs
/// it borrows; a statement; its words; and its formula, unless it is that operation.
type Row = (&'static str, &'static str, &'static str, &'static str, &'static str, Option<Formula>);

#[rustfmt::skip]
const MORE: &[Row] = &[
    ("value", "a=c", "neg", "The same number", "", Some(|n| one(n[0].clone()))),
    ("numeral", "ak=c", "to_radix", "The same number, in a base", "", Some(|n| (n[1] >= 2 && n[1] <= 36).then(|| vec![n[0].clone()]))),
    ("eq!", "aa=t", "cmp", "Whether a = b", "eq equal equals equalto", Some(|n| truth(n[0] == n[1]))),
    ("ne!", "aa=t", "cmp", "Whether a ≠ b", "ne neq notequal notequals", Some(|n| truth(n[0] != n[1]))),
    ("lt!", "aa=t", "cmp", "Whether a < b", "lt less lesser lessthan", Some(|n| truth(n[0] < n[1]))),
    ("le!", "aa=t", "cmp", "Whether a ≤ b", "le lte leq lesserorequals lessthanorequal lessthanorequalto", Some(|n| truth(n[0] <= n[1]))),
    ("gt!", "aa=t", "cmp", "Whether a > b", "gt greater greaterthan", Some(|n| truth(n[0] > n[1]))),
    ("ge!", "aa=t", "cmp", "Whether a ≥ b", "ge gte geq greaterorequals greaterthanorequal greaterthanorequalto", Some(|n| truth(n[0] >= n[1]))),
    ("cmp_abs!", "aa=s", "cmp", "How |a| compares with |b|", "ucmp compareabs cmpabs abscmp", Some(|n| sign(&(n[0].abs() - n[1].abs())))),
    ("min!", "aa=1", "cmp", "The lesser of a and b", "min minimum", Some(|n| one(n[0].clone().min(n[1].clone())))),
    ("max!", "aa=1", "cmp", "The greater of a and b", "max maximum", Some(|n| one(n[0].clone().max(n[1].clone())))),
    ("abs_diff!", "aa=1", "sub", "|a − b|", "absdiff", Some(|n| one((&n[0] - &n[1]).abs()))),
    ("sign!", "a=s", "neg", "The sign of a", "sign signum sgn", Some(|n| sign(&n[0]))),
    ("is_zero!", "a=t", "neg", "Whether a = 0", "zero eqz", Some(|n| truth(n[0].is_zero()))),
    ("is_nonzero!", "a=t", "neg", "Whether a ≠ 0", "bool nonzero", Some(|n| truth(!n[0].is_zero()))),
    ("is_one!", "a=t", "neg", "Whether a = 1", "one", Some(|n| truth(n[0] == 1))),
    ("is_unit!", "a=t", "neg", "Whether a = ±1", "unit", Some(|n| truth(n[0].bits() == 1))),
    ("is_negative!", "a=t", "neg", "Whether a < 0", "neg negative", Some(|n| truth(n[0] < 0))),
    ("is_positive!", "a=t", "neg", "Whether a > 0", "pos positive", Some(|n| truth(n[0] > 0))),
    ("is_natural!", "a=t", "neg", "Whether a ≥ 0", "pos positive nonnegative", Some(|n| truth(n[0] >= 0))),
    ("is_odd!", "a=t", "neg", "Whether a is odd", "odd", Some(|n| truth(n[0].is_odd()))),
    ("is_even!", "a=t", "neg", "Whether a is even", "even", Some(|n| truth(!n[0].is_odd()))),
    ("is_power_of_two", "a=t", "neg", "Whether a is a power of 2", "poweroftwo", Some(|n| (n[0] > 0).then(|| truth(n[0] == Int::power_of_two(n[0].bits() - 1)))?)),
    ("is_multiple!", "aa=t", "div_trunc", "Whether b divides a", "divisible divisibleby multipleof", Some(|n| truth(divisor(&n[1])?.divides(&n[0])))),
    ("next!", "a=1", "neg", "a + 1", "next inc increment succ", Some(|n| one(&n[0] + 1))),
    ("previous!", "a=1", "neg", "a − 1", "prev dec decrement pred", Some(|n| one(&n[0] - 1))),
    ("div_up!", "aa=2", "div_trunc", "The quotient rounded up, and the remainder", DIVISION, Some(|n| {
        let q = -(-&n[0]).div_floor(divisor(&n[1])?);
        Some(vec![q.clone(), &n[0] - q * &n[1]])
    })),
    ("rem_of_magnitudes!", "aa=1", "div_trunc", "|a| mod |b|", "mod modn modint", Some(|n| one(n[0].abs() % divisor(&n[1])?.abs()))),
    ("div_real!", "aa=d", "div_trunc", "a/b, in its whole part", "div divide dividedby truediv", Some(|n| one(&n[0] / divisor(&n[1])?))),
    ("sqrt_real", "a=d", "isqrt", "√a, in its whole part", "sqrt squareroot", Some(|n| (n[0] >= 0).then(|| vec![n[0].isqrt()]))),
    ("div_exact!", "aa=1", "div_trunc", "a/b, where b divides a", "div divide dividedby truediv divexact exactdiv", Some(|n| exactly(&n[0], &n[1]))),
    ("div_round", "aa=1", "div_trunc", "a/b to the nearest, a half away from 0", "divround", Some(|n| {
        let size = (n[0].abs() * 2 + divisor(&n[1])?.abs()) / (n[1].abs() * 2);
        one(if n[0].is_negative() == n[1].is_negative() { size } else { -size })
    })),
    ("sqrt_exact", "a=1", "isqrt", "√a, where a is a square", "sqrt squareroot", Some(|n| {
        let root = (n[0] >= 0).then(|| n[0].isqrt())?;
        (&root * &root == n[0]).then(|| vec![root])
    })),
    ("shr_trunc", "ak=1", "shr", "a/2ᵏ, rounded towards 0", SHIFT_RIGHT, Some(|n| one(&n[0] / place(&n[1])?))),
    ("signed_low_bits", "ak=1", "low_bits", "The low k bits of a, in two's complement", "asintn", Some(|n| {
        let half = (n[1] >= 1).then(|| place(&(&n[1] - 1)))??;
        one((&n[0] + &half).modulo(&(&half * 2)) - half)
    })),
    ("set_bit", "ak=1", "bit", "a with bit k set", "setbit bitset", Some(|n| bitwise(&n[0], &place(&n[1])?, |a, b| a | b))),
    ("clear_bit", "ak=1", "bit", "a with bit k cleared", "clearbit bitclear", Some(|n| bitwise(&n[0], &place(&n[1])?, |a, b| a & !b))),
    ("flip_bit", "ak=1", "bit", "a with bit k flipped", "flipbit bitflip togglebit", Some(|n| bitwise(&n[0], &place(&n[1])?, |a, b| a ^ b))),
    ("add_bit", "ak=1", "bit", "a + 2ᵏ", "binc", Some(|n| one(&n[0] + place(&n[1])?))),
    ("and_not", "aa=1", "and", "The bits of a that b lacks", "andnot", Some(|n| bitwise(&n[0], &n[1], |a, b| a & !b))),
    ("byte_length", "a=1", "bit_length", "How many bytes a has", "bytelength sizeinbytes bytelen", Some(|n| (n[0] >= 0).then(|| vec![n[0].bits().div_ceil(8).into()]))),
    ("write_bit", "akk=1", "bit", "a with bit k as given", "set setbit", Some(|n| {
        let cleared = bitwise(&n[0], &place(&n[1]).filter(|_| n[2] <= 1)?, |a, b| a & !b)?;
        bitwise(&cleared[0], &(place(&n[1])? * &n[2]), |a, b| a | b)
    })),
    ("to_twos!", "ak=1", "low_bits", "a in two's complement of k bits, where it fits", "totwos", Some(|n| (n[1] > Int::from(n[0].bits())).then(|| residue(n[0].clone(), &place(&n[1])?))?)),
    ("from_twos", "ak=1", "low_bits", "What k bits stand for in two's complement", "fromtwos", Some(|n| one(from_twos(&n[0], &n[1])?))),
    ("not_within", "ak=1", "low_bits", "The k bits of a, each flipped", "notn", Some(|n| one(place(&n[1]).filter(|whole| n[0] >= 0 && n[0] < *whole)? - 1 - &n[0]))),
    ("trailing_ones", "a=1", "neg", "How many of the lowest bits of a are set", "trailingones", Some(|n| one((&n[0] + 1).to_bigint().trailing_zeros()?.into()))),
    ("next_power_of_two", "a=1", "bit_length", "The least power of 2 that is not below a", "nextpoweroftwo", Some(|n| (n[0] > 0).then(|| vec![Int::power_of_two((&n[0] - 1).bits())]))),
    ("next_multiple", "aa=1", "div_trunc", "The least multiple of b that is not below a", "nextmultipleof", Some(|n| (n[1] > 0).then(|| vec![&n[0] + (-&n[0]).modulo(&n[1])]))),
    ("previous_multiple", "aa=1", "div_trunc", "The greatest multiple of b that is not above a", "prevmultipleof", Some(|n| (n[1] > 0).then(|| vec![&n[0] - n[0].modulo(&n[1])]))),
    ("mean_floor", "aa=1", "add", "⌊(a + b)/2⌋", "averagefloor", Some(|n| one((&n[0] + &n[1]).div_floor(&2.into())))),
    ("midpoint", "aa=1", "add", "(a + b)/2, where down is towards 0", "midpoint", Some(|n| Some(&n[0] + &n[1]).filter(|sum| sum >= 0 || !sum.is_odd()).map(|sum| vec![sum / 2]))),
    ("mean_ceil", "aa=1", "add", "⌈(a + b)/2⌉", "averageceil", Some(|n| one((&n[0] + &n[1] + 1).div_floor(&2.into())))),
    ("log2", "a=1", "bit_length", "⌊log₂ a⌋", "log2", Some(|n| one(n[0].bits().checked_sub(1).filter(|_| n[0] > 0)?.into()))),
    ("log10", "a=1", "ilog", "⌊log₁₀ a⌋", "log10", Some(|n| one(logarithm(&n[0], &10.into())?.into()))),
    ("cbrt", "a=1", "iroot", "∛a, rounded towards 0", "cbrt icbrt", Some(|n| one(root(&n[0], 3)))),
    ("cbrt_real", "a=d", "iroot", "∛a, in its whole part", "cbrt cuberoot", Some(|n| one(root(&n[0], 3)))),
    ("sqrt_rem", "a=2", "isqrt", "⌊√a⌋, and what its square leaves of a", "sqrtrem isqrtrem", Some(|n| (n[0] >= 0).then(|| vec![n[0].isqrt(), &n[0] - n[0].isqrt().pow(2)]))),
    ("flagged_root", "ak=2", "iroot", "The k-th root rounded down, and whether it is exact", "integernthroot iroot", Some(|n| {
        let k = n[1].to().filter(|&k| k >= 1 && n[0] >= 0)?;
        Some(vec![root(&n[0], k), u8::from(root(&n[0], k).pow(k) == n[0]).into()])
    })),
    ("flagged_log", "aa=2", "ilog", "The logarithm rounded down, and whether it is exact", "integerlog", Some(|n| logarithm(&n[0], &n[1]).map(|k| vec![k.into(), u8::from(n[1].pow(k) == n[0]).into()]))),

    ("rotate_left!", "ak=w", "shr", "The bits of a, rotated left", "rotateleft rotl", Some(|n| n[1].to().and_then(|k| rearranged(&n[0], &n[2], |bits| bits.rotate_left(k))))),
    ("rotate_right!", "ak=w", "shr", "The bits of a, rotated right", "rotateright rotr", Some(|n| n[1].to().and_then(|k| rearranged(&n[0], &n[2], |bits| bits.rotate_right(k))))),
    ("logical_shift!", "ak=w", "shr", "The bits of a, shifted right with zeros", "shiftrightunsigned shru unsignedshr", Some(|n| one(&n[0] / place(&n[1])?))),
    ("arithmetic_shift!", "ak=w", "shr", "The bits of a, shifted right with copies of the highest", "arithmeticshr signedshr", Some(|n| one(from_twos(&n[0], &n[2])?.div_floor(&place(&n[1])?)))),
    ("reverse_bits!", "a=w", "neg", "The bits of a, in reverse", "reversebits", Some(|n| rearranged(&n[0], &n[1], <[u8]>::reverse))),
    ("swap_bytes!", "a=w", "neg", "The bytes of a, in reverse", "swapbytes", Some(|n| rearranged(&n[0], &n[1], |bits| { bits.reverse(); bits.chunks_mut(8).for_each(<[u8]>::reverse) }).filter(|_| &n[1] % 8 == 0))),
    ("leading_zeros!", "a=w", "neg", "How many of the highest bits of a are clear", "leadingzeros countleadingzeros clz", Some(|n| one(&n[1] - Int::from(n[0].bits())))),
    ("leading_ones!", "a=w", "neg", "How many of the highest bits of a are set", "leadingones", Some(|n| one(&n[1] - Int::from((place(&n[1])? - 1 - &n[0]).bits())))),
    ("count_zeros!", "a=w", "neg", "How many bits of a are clear", "countzeros", Some(|n| one(&n[1] - Int::from(n[0].to_bigint().magnitude().count_ones())))),

    ("previous_prime", "a=1", "next_prime", "The greatest prime below n", "prevprime previousprime", Some(|n| previous_prime(&n[0]))),
    ("divisor_count", "a=1", "totient", "How many divisors n has", "divisorcount numdivisors countdivisors", Some(|n| multiplicative(&n[0], |_, e| (e + 1).into()))),
    ("divisor_sum", "a=1", "totient", "The sum of the divisors of n", "divisorsigma divisorsum sigma", Some(|n| multiplicative(&n[0], |p, e| (p.pow(e + 1) - 1) / (p - 1)))),
    ("is_square_free", "a=t", "moebius", "Whether no square above 1 divides n", "squarefree", Some(|n| multiplicative(&n[0], |_, e| u8::from(e == 1).into()))),
    ("carmichael", "a=1", "totient", "The greatest order of a unit modulo n", "reducedtotient carmichael carmichaellambda", Some(|n| carmichael(&n[0]))),
    ("is_generator", "am=t", "order", "Whether a generates the units modulo m", "primitiveroot", Some(|n| generates(&n[0], &n[1]))),
    ("valuation", "aa=1", "ilog", "How often b divides a", "multiplicity valuation", Some(|n| valuation(&n[0], &n[1]))),
    ("is_power", "a=t", "iroot", "Whether n is a square, a cube or a higher power", "power perfectpower", Some(|n| truth(as_power(&n[0])?[1] > 1))),
    ("as_power", "a=2", "iroot", "A perfect power as its least base, and the exponent", "perfectpower", Some(|n| as_power(&n[0]).filter(|power| power[1] > 1))),
    ("double_factorial", "k=1", "factorial", "n(n − 2)(n − 4)…", "factorial2 doublefac doublefactorial", Some(|n| one((1..=n[0].to::<u32>().filter(|&n| n <= 3000)?).rev().step_by(2).map(Int::from).product()))),
    ("catalan", "k=1", "factorial", "The n-th Catalan number", "catalan", Some(|n| one(falling(&(&n[0] * 2), &n[0])? / falling(&(&n[0] + 1), &n[0])?))),
    ("arrangements", "ak=1", "binomial", "n!/(n − k)!", "perm permutations", Some(|n| (n[0] >= n[1]).then(|| one(falling(&n[0], &n[1])?))?)),
    ("lucas", "k=1", "fib", "The n-th Lucas number", "lucas luc", Some(|n| one(Int::fibonacci(n[0].to::<u64>()? + 1) * 2 - Int::fibonacci(n[0].to()?)))),
    ("is_residue", "am=t", "sqrt_mod", "Whether a is a square modulo m", "quadresidue quadraticresidue", Some(|n| has_root(&n[0], &2.into(), &n[1]))),
    ("is_power_residue", "aam=t", "root_mod", "Whether a is a k-th power modulo m", "nthpowresidue", Some(|n| has_root(&n[0], &n[1], &n[2]))),

    ("ratio!", "aa=f", "frac_reduce", "p/q in lowest terms", "", None),
    ("add!", "ff=f", "frac_add", "p/q + r/s", "add plus", None),
    ("sub!", "ff=f", "frac_sub", "p/q − r/s", "sub subtract minus", None),
    ("mul!", "ff=f", "frac_mul", "p/q · r/s", "mul multiply times", None),
    ("div!", "ff=f", "frac_div", "p/q ÷ r/s", "div divide truediv over", None),
    ("cmp!", "ff=s", "frac_cmp", "How p/q compares with r/s", COMPARISON, None),
    ("floor!", "f=1", "frac_floor", "⌊p/q⌋", "floor", None),
    ("ceil!", "f=1", "frac_ceil", "⌈p/q⌉", "ceil ceiling", None),
    ("trunc!", "f=1", "frac_floor", "p/q, rounded towards 0", "trunc int tointeger", Some(|n| one(&n[0] / &n[1]))),
    ("fract!", "f=f", "frac_floor", "p/q less its whole part", "fract", Some(|n| ratio(&n[0] % &n[1], n[1].clone()))),
    ("is_integer!", "f=t", "frac_floor", "Whether p/q is whole", "integer", Some(|n| truth(n[1] == 1))),
    ("is_zero!", "f=t", "frac_reduce", "Whether p/q = 0", "zero", Some(|n| truth(n[0].is_zero()))),
    ("numerator!", "f=1", "frac_reduce", "The numerator in lowest terms", "numerator numer", Some(|n| one(n[0].clone()))),
    ("denominator!", "f=1", "frac_reduce", "The denominator in lowest terms", "denominator denom", Some(|n| one(n[1].clone()))),
    ("neg!", "f=f", "frac_reduce", "−p/q", "neg negate", Some(|n| ratio(-&n[0], n[1].clone()))),
    ("abs!", "f=f", "frac_reduce", "|p/q|", "abs", Some(|n| ratio(n[0].abs(), n[1].clone()))),
    ("inverse!", "f=f", "frac_reduce", "q/p", "inverse inv invert recip reciprocal reciprocate", Some(|n| ratio(n[1].clone(), n[0].clone()))),
    ("pow!", "fk=f", "frac_reduce", "(p/q)ᵏ", "pow", Some(|n| ratio(n[0].pow(n[2].to()?), n[1].pow(n[2].to()?)))),
    ("quotient!", "ff=1", "frac_div", "⌊p/q ÷ r/s⌋", "floordiv", Some(|n| one((&n[0] * &n[3]).div_floor(&(divisor(&n[2])? * &n[1]))))),
    ("round", "f=1", "frac_floor", "p/q to the nearest, where that is no tie", "round", Some(|n| (n[1] != 2).then(|| vec![(&n[0] * 2 + &n[1]).div_floor(&(&n[1] * 2))]))),
    ("rem_trunc", "ff=f", "frac_add", "What p/q leaves after r/s, with its own sign", "mod rem", Some(|n| ratio(&n[0] * &n[3] % (divisor(&n[2])? * &n[1]), &n[1] * &n[3]))),
    ("rem_floor", "ff=f", "frac_add", "What p/q leaves after r/s, with the sign of r/s", "mod rem", Some(|n| {
        let (a, b) = (&n[0] * &n[3], divisor(&n[2])? * &n[1]);
        ratio(&a - a.div_floor(&b) * b, &n[1] * &n[3])
    })),
    ("eq!", "ff=t", "frac_cmp", "Whether p/q = r/s", "eq equal equals", Some(|n| truth(excess(n) == 0))),
    ("ne!", "ff=t", "frac_cmp", "Whether p/q ≠ r/s", "ne neq notequals", Some(|n| truth(excess(n) != 0))),
    ("lt!", "ff=t", "frac_cmp", "Whether p/q < r/s", "lt lesser lessthan", Some(|n| truth(excess(n) < 0))),
    ("le!", "ff=t", "frac_cmp", "Whether p/q ≤ r/s", "le lte leq lesserorequals", Some(|n| truth(excess(n) <= 0))),
    ("gt!", "ff=t", "frac_cmp", "Whether p/q > r/s", "gt greater greaterthan", Some(|n| truth(excess(n) > 0))),
    ("ge!", "ff=t", "frac_cmp", "Whether p/q ≥ r/s", "ge gte geq greaterorequals", Some(|n| truth(excess(n) >= 0))),

    ("add!", "rr=r", "add_mod", "a + b, modulo m", "add plus", None),
    ("sub!", "rr=r", "sub_mod", "a − b, modulo m", "sub subtract minus", None),
    ("mul!", "rr=r", "mul_mod", "a·b, modulo m", "mul multiply times", None),
    ("neg!", "r=r", "neg_mod", "−a, modulo m", "neg negate", None),
    ("pow!", "ra=r", "pow_mod", "aⁿ, modulo m", "pow power", None),
    ("inverse", "r=r", "inv_mod", "The inverse of a, modulo m", "inv invm inverse invert", None),
    ("sqrt", "r=r", "sqrt_mod", "A square root of a, modulo a prime", "sqrt", None),
    ("square!", "r=r", "neg_mod", "a², modulo m", "sqr square", Some(|n| residue(&n[0] * &n[0], &n[1]))),
    ("shl", "rk=r", "mul_mod", "a·2ᵏ, modulo m", "shl", Some(|n| residue(&n[0] * place(&n[1])?, &n[2]))),
    ("div", "rr=r", "mul_mod", "a/b, modulo m", "div divide truediv", Some(|n| residue(&n[0] * inverse(&n[1], &n[2])?, &n[2]))),
    ("ne!", "rr=t", "add_mod", "Whether a ≢ b", "ne neq", Some(|n| truth(n[0] != n[1]))),
    ("eq!", "rr=t", "add_mod", "Whether a ≡ b", "eq equals", Some(|n| truth(n[0] == n[1]))),
];

pub(super) static MEANINGS: LazyLock<Vec<Meaning>> = LazyLock::new(|| {
    let declared = Operation::all().iter().filter(|op| !op.name.starts_with("frac_"));
    let mut all: Vec<_> = declared.filter_map(|&op| Meaning::of(op)).collect();
    for meaning in &mut all {
        if let Some((name, words)) =
            METHODS.iter().find(|(name, _)| name.trim_end_matches('!') == meaning.name)
        {
            meaning.words.extend(words.split_whitespace());
            meaning.is_strict = name.ends_with('!');
        }
    }
    all.extend(MORE.iter().map(|&(name, signature, op, statement, words, formula)| {
        let (letters, result) = signature.split_once('=').expect("a signature has a result");
        let role = |letter| match letter {
            'k' => Role::Count,
            'm' => Role::Modulus,
            'f' => Role::Fraction,
            'r' => Role::Residue,
            _ => Role::Operand,
        };
        let roles: Vec<_> = letters.chars().map(role).collect();
        Meaning {
            name: name.trim_end_matches('!'),
            statement,
            words: words.split_whitespace().collect(),
            realm: match roles[0] {
                _ if result == "f" => Realm::Fractions,
                Role::Fraction => Realm::Fractions,
                Role::Residue => Realm::Residues,
                _ => Realm::Integers,
            },
            roles,
            gives: match result {
                "c" => Gives::Conversion,
                "d" => Gives::Real,
                "t" => Gives::Truth,
                "s" => Gives::Sign,
                "f" => Gives::Fraction,
                "r" => Gives::Residue,
                "w" => Gives::Integers(1),
                count => Gives::Integers(count.parse().expect("any other result is a count")),
            },
            op: Operation::named(op).expect("a row borrows from an operation that is declared"),
            formula,
            is_of_words: result == "w",
            is_strict: name.ends_with('!'),
        }
    }));
    all
});

/// Affixes that tell only the form of a call: in place, reflected, with a machine integer, in a context.
const FORM_PREFIXES: &str = "i r red is get checked strict const inplace";
const FORM_SUFFIXES: &str = "n assign vartime";

/// Those that may tell another convention too.
const OTHER_PREFIXES: &str = "u bitwise big mod";
const OTHER_SUFFIXES: &str = "int small number ui si mut ref";

/// In small letters, without underscores.
pub(super) fn bare(word: &str) -> String {
    word.to_lowercase().replace('_', "")
}

pub(super) fn is_among(word: &str, words: &str) -> bool {
    let word = bare(word);
    words.split(' ').any(|listed| listed == word)
}

fn stems(word: &str, prefixes: &str, suffixes: &str) -> Vec<String> {
    let mut stems = vec![word.to_string()];
    for _ in 0..2 {
        let shorter =
            stems.iter().flat_map(|stem| prefixes.split(' ').filter_map(|prefix| stem.strip_prefix(prefix)));
        stems.extend(shorter.map(String::from).collect::<Vec<_>>());
    }
    let shorter =
        stems.iter().flat_map(|stem| suffixes.split(' ').filter_map(|suffix| stem.strip_suffix(suffix)));
    stems.extend(shorter.map(String::from).collect::<Vec<_>>());
    stems
}

/// Whether a door is named as one that makes a number from a plain value.
pub(super) fn is_making(door: &Door) -> bool {
    let word = bare(&door.word);
    let starts = ["new", "from", "tryfrom", "parse", "valueof", "of", "big"];
    let is_named = starts.iter().any(|start| word.starts_with(start));
    door.product().is_some_and(|product| {
        is_named || door.parameters.iter().all(|p| p.declared.is_none()) || bare(product) == word
    })
}

fn is_showing(word: &str) -> bool {
    let starts = ["to", "as", "into", "tryinto"];
    starts.iter().any(|start| word.starts_with(start)) && !word.contains("sign")
        || word.contains("byte") && !word.contains("len")
        || word.ends_with("value") && !word.contains("abs")
        || is_among(word, "int str index valueof clone copy pos digits hex format floor ceil trunc numerator")
}

/// How surely a name speaks for a meaning.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Naming {
    /// With an affix that may change it.
    Loose,
    Usual,
    /// By a name that means nothing else.
    Plain,
}

/// The meanings that a door's name suggests. A function, unlike a method, takes no affix.
pub(super) fn suggestions(door: &Door) -> Vec<(&'static Meaning, Naming)> {
    let word = bare(&door.word);
    let is_method =
        door.parameters.iter().any(|p| p.declared.is_some()) || door.name.starts_with(char::is_uppercase);
    let (usual, loose) = match is_method {
        true => {
            let all = [[FORM_PREFIXES, OTHER_PREFIXES], [FORM_SUFFIXES, OTHER_SUFFIXES]]
                .map(|lists| lists.join(" "));
            (stems(&word, FORM_PREFIXES, FORM_SUFFIXES), stems(&word, &all[0], &all[1]))
        }
        false => (stems(&word, "is", ""), stems(&word, "is bitwise big", "")),
    };
    let (makes, shows) = (is_making(door), door.receiver().is_some() && is_showing(&word));
    let naming = |meaning: &Meaning| {
        let spells = |known: &str, stem: &str| known.bytes().filter(|&byte| byte != b'_').eq(stem.bytes());
        let names =
            |stems: &[String]| meaning.words.iter().any(|known| stems.iter().any(|stem| spells(known, stem)));
        let is_plain = meaning.op.names.iter().chain([&meaning.op.name]).any(|name| spells(name, &word))
            && !meaning.op.words.contains(&meaning.op.name);
        match meaning.gives {
            Gives::Conversion if makes || shows => Some(Naming::Loose),
            Gives::Float if word == "into" && door.result == Some(Type::Float) => Some(Naming::Loose),
            _ if meaning.name == "ratio" => makes.then_some(Naming::Usual),
            _ if is_plain && meaning.formula.is_none() && meaning.realm == Realm::Integers => {
                Some(Naming::Plain)
            }
            _ if names(&usual) => Some(Naming::Usual),
            _ => names(&loose).then_some(Naming::Loose),
        }
    };
    MEANINGS.iter().filter_map(|meaning| Some((meaning, naming(meaning)?))).collect()
}
