//! What `core`'s fractions promise beyond the protocol's operations.

use porism_core::algebra::{Field, Semiring};
use porism_core::fraction::Fraction;

use crate::catalogue::seam::tested;
use crate::prelude::*;

/// p/q in lowest terms, if q is not zero and both terms then fit an `i8`.
fn narrowed(p: i64, q: i64) -> Option<(i8, i8)> {
    let g = Int::from(p).gcd(&Int::from(q)).to::<i64>().filter(|_| q != 0)? * q.signum();
    i8::try_from(p / g).ok().zip(i8::try_from(q / g).ok())
}

/// A checked operation on fractions gives the exact result whenever that fits the type, and otherwise none.
/// The operators agree.
///
/// Source: the definition of the field of fractions.
/// Catches: a numerator that overflows before it is reduced, as in 127/120 + 113/120.
#[law(area = "fraction", over = (between(-128..=127), between(-128..=127), between(1..=11), between(1..=11), between(1..=11)))]
fn exact_or_none(p: i64, r: i64, q_alone: i64, s_alone: i64, shared: i64) -> Check {
    let (q, s) = (q_alone * shared, s_alone * shared);
    let (x, y) = (Fraction::new(p as i8, q as i8), Fraction::new(r as i8, s as i8));
    type Operator = fn(Fraction<i8>, Fraction<i8>) -> Fraction<i8>;
    let operations: [(_, _, Operator, _); 4] = [
        ('+', tested(x.checked_add(&y)), |x, y| x + y, narrowed(p * s + r * q, q * s)),
        ('−', x.checked_sub(&y), |x, y| x - y, narrowed(p * s - r * q, q * s)),
        ('×', x.checked_mul(&y), |x, y| x * y, narrowed(p * r, q * s)),
        ('÷', x.checked_div(&y), |x, y| x / y, narrowed(p * s, q * r)),
    ];
    for (sign, checked, operator, exact) in operations {
        claim!(checked.map(Fraction::into_parts) == exact, "{x} {sign} {y} is {exact:?}, not {checked:?}");
        claim!(checked.is_none_or(|z| operator(x, y) == z), "the operator {sign} disagrees");
    }
    claim_eq!(Fraction::checked_new(p as i8, r as i8).map(Fraction::into_parts), narrowed(p, r), "p/r");
    claim_eq!(x.partial_cmp(&y), Some((p * s).cmp(&(r * q))), "the order");
    cover!(
        narrowed(p * s + r * q, q * s).is_some() && (p * s_alone + r * q_alone).abs() > 128,
        "a sum that cancels to fit"
    );
    Ok(())
}

/// The fractions have the field's constants, negatives and reciprocals, and print in lowest terms.
///
/// Source: the definition of the field of fractions.
/// Catches: a reciprocal that leaves the sign in the denominator.
#[law(area = "fraction", over = (between(-127..=127), between(1..=127)))]
fn field(p: i64, q: i64) -> Check {
    let x = Fraction::new(p as i8, q as i8);
    claim_eq!([x.zero_like(), x.one_like()].map(Fraction::into_parts), [(0, 1), (1, 1)], "zero and one");
    claim_eq!(Some((-x).into_parts()), narrowed(-p, q), "the negative");
    claim_eq!(tested(x.reciprocal().map(Fraction::into_parts)), narrowed(q, p), "the reciprocal");
    let (p, q) = x.into_parts();
    claim_eq!(format!("{x:#}"), format!("{p}/{q}"));
    claim_eq!(x.to_string(), if q == 1 { p.to_string() } else { format!("{p}/{q}") });
    Ok(())
}
