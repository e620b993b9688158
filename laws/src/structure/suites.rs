//! Structures from a type's operators.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use super::builder::Structure;
use super::element::{Element, Values};

/// Claims that `+` is associative.
///
/// ```
/// porism_laws::audit(porism_laws::structure::semigroup(1..1000u32));
/// ```
pub fn semigroup<T: Element + Add<Output = T>>(values: impl Values<T>) -> Structure<T> {
    Structure::of(values).semigroup(T::add).additive()
}

/// Claims a [`semigroup`] under `+` whose identity is `zero`.
///
/// ```
/// porism_laws::audit(porism_laws::structure::monoid(0..1000u32, 0));
/// ```
pub fn monoid<T: Element + Add<Output = T>>(values: impl Values<T>, zero: T) -> Structure<T> {
    Structure::of(values).monoid(T::add, zero).additive()
}

/// Claims a [`monoid`] in which −a is the inverse of a, and a − b is a + (−b).
///
/// ```
/// porism_laws::audit(porism_laws::structure::group(-1000..1000, 0).abelian());
/// ```
pub fn group<T>(values: impl Values<T>, zero: T) -> Structure<T>
where
    T: Element + Add<Output = T> + Sub<Output = T> + Neg<Output = T>,
{
    Structure::of(values).group(T::add, zero, T::neg).additive().subtraction(T::sub)
}

/// Claims an abelian [`group`] under `+` and a monoid under `*`, which distributes over `+`.
///
/// ```
/// porism_laws::audit(porism_laws::structure::ring(-1000..1000, 0, 1).integral_domain());
/// ```
pub fn ring<T>(values: impl Values<T>, zero: T, one: T) -> Structure<T>
where
    T: Element + Add<Output = T> + Sub<Output = T> + Neg<Output = T> + Mul<Output = T>,
{
    group(values, zero).ring(T::mul, one)
}

/// Claims a commutative [`ring`] in which `/` undoes `*`. It never divides by `zero`.
///
/// ```
/// use porism_core::fraction::Fraction;
/// use proptest::strategy::Strategy;
///
/// let fractions = (-99..99i64, 1..99i64).prop_map(|(p, q)| Fraction::new(p, q));
/// porism_laws::audit(porism_laws::structure::field(fractions, 0.into(), 1.into()));
/// ```
pub fn field<T>(values: impl Values<T>, zero: T, one: T) -> Structure<T>
where
    T: Element + Add<Output = T> + Sub<Output = T> + Neg<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    ring(values, zero, one.clone()).field(move |a| one.clone() / a).division(T::div)
}

/// Claims a [`ring`] that is an integral domain, in which `/` and `%` leave a remainder that is `zero` or has a
/// smaller `norm` than the divisor. It never divides by `zero`, nor asks for its norm.
///
/// The laws of the gcd and of Bézout's identity run too, by Euclid's algorithm unless [`Structure::gcd`] gives another.
///
/// ```
/// porism_laws::audit(porism_laws::structure::euclidean_domain(-1000..1000i64, 0, 1, i64::abs));
/// ```
pub fn euclidean_domain<T, N: Ord + Debug>(
    values: impl Values<T>,
    zero: T,
    one: T,
    norm: impl Fn(T) -> N + Send + Sync + 'static,
) -> Structure<T>
where
    T: Element + Add<Output = T> + Sub<Output = T> + Neg<Output = T> + Mul<Output = T>,
    T: Div<Output = T> + Rem<Output = T>,
{
    ring(values, zero, one).euclidean_domain(|a, b| (a.clone() / b.clone(), a % b), norm)
}

/// Claims that `partial_cmp` is a total order, with which `==`, `<`, `<=`, `>` and `>=` agree.
///
/// To claim that it agrees with subtraction too, call [`Structure::total_order`] on a [`group`].
///
/// ```
/// porism_laws::audit(porism_laws::structure::total_order("[ab]{0,4}"));
/// ```
pub fn total_order<T: Element + PartialOrd>(values: impl Values<T>) -> Structure<T> {
    let operators = [("<", T::lt as fn(&T, &T) -> bool), ("<=", T::le), (">", T::gt), (">=", T::ge)];
    let meanings = [Ordering::is_lt, Ordering::is_le, Ordering::is_gt, Ordering::is_ge];
    let ordered = Structure::of(values).total_order(T::partial_cmp);
    operators
        .into_iter()
        .zip(meanings)
        .fold(ordered, |ordered, ((symbol, test), meaning)| ordered.comparison(symbol, test, meaning))
}
