//! A structure from closures, claim by claim.

use std::any::type_name;
use std::cmp::Ordering;
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::sync::Arc;

use super::algebra::{Algebra, Claim, Comparison, Value, binary, unary};
use super::domain::Domain;
use super::element::{Element, Values};
use crate::Subject;

/// Values of a type, operations on them, and claims about those. Hand it to [`audit`](crate::audit).
///
/// Each claim includes those beneath it. Operations take their operands by value, so `T::mul` will do.
///
/// ```
/// use porism_laws::{audit, structure::Structure};
/// use proptest::prelude::any;
///
/// // Sets of bits, with symmetric difference as + and intersection as ×.
/// audit(Structure::of(any::<u8>()).group(|a, b| a ^ b, 0, |a| a).ring(|a, b| a & b, !0).commutative());
/// ```
///
/// # Panics
/// A method panics if the claim that it builds on has not been made, and so does an audit of a structure
/// with no claim.
#[must_use = "nothing is checked until the structure is audited"]
pub struct Structure<T> {
    name: String,
    algebra: Algebra,
    element: PhantomData<fn(T) -> T>,
}

impl<T: Element> Structure<T> {
    /// The `values`, with no claim yet.
    pub fn of(values: impl Values<T>) -> Self {
        Self { name: short_name::<T>(), algebra: Algebra::new(values), element: PhantomData }
    }

    /// Sets the name in reports, which is otherwise the type's.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Claims that `op` is associative.
    pub fn semigroup(mut self, op: impl Fn(T, T) -> T + Send + Sync + 'static) -> Self {
        assert!(
            !self.algebra.is(Claim::Semigroup),
            "{} already has an operation: audit each on its own, or give the second to `ring`",
            self.name
        );
        self.algebra.operations.add = Some(binary(op));
        self.claim(Claim::Semigroup)
    }

    /// Claims a [semigroup](Self::semigroup) with this `identity`, on either side.
    pub fn monoid(mut self, op: impl Fn(T, T) -> T + Send + Sync + 'static, identity: T) -> Self {
        self.algebra.operations.zero = Some(Value::new(identity));
        self.semigroup(op).claim(Claim::Monoid)
    }

    /// Claims a [monoid](Self::monoid) in which every element has this `inverse`, on either side.
    pub fn group(
        mut self,
        op: impl Fn(T, T) -> T + Send + Sync + 'static,
        identity: T,
        inverse: impl Fn(T) -> T + Send + Sync + 'static,
    ) -> Self {
        self.algebra.operations.neg = Some(unary(inverse));
        self.monoid(op, identity).claim(Claim::Group)
    }

    /// Claims that the operation of a semigroup, monoid or group commutes.
    pub fn abelian(self) -> Self {
        self.builds_on(Claim::Semigroup, "abelian").claim(Claim::Abelian)
    }

    /// Claims that a [group](Self::group) is abelian, and that `mul` and `one` are a monoid that distributes
    /// over it.
    pub fn ring(mut self, mul: impl Fn(T, T) -> T + Send + Sync + 'static, one: T) -> Self {
        self.algebra.operations.mul = Some(binary(mul));
        self.algebra.operations.one = Some(Value::new(one));
        self.builds_on(Claim::Group, "ring").additive().abelian().claim(Claim::Ring)
    }

    /// Claims that the multiplication of a [ring](Self::ring) commutes.
    pub fn commutative(self) -> Self {
        self.builds_on(Claim::Ring, "commutative").claim(Claim::CommutativeRing)
    }

    /// Claims that a [ring](Self::ring) is commutative, that 1 ≠ 0, and that it has no zero divisors.
    pub fn integral_domain(self) -> Self {
        self.builds_on(Claim::Ring, "integral_domain").commutative().claim(Claim::IntegralDomain)
    }

    /// Claims that a [ring](Self::ring) is an integral domain in which all but zero have this `reciprocal`.
    pub fn field(mut self, reciprocal: impl Fn(T) -> T + Send + Sync + 'static) -> Self {
        self.algebra.operations.reciprocal = Some(unary(reciprocal));
        self.builds_on(Claim::Ring, "field").integral_domain().claim(Claim::Field)
    }

    /// Claims that a [ring](Self::ring) is an integral domain in which `div_rem` gives a quotient, and a
    /// remainder that is zero or has a smaller `norm` than the divisor. Zero is never a divisor, and its norm
    /// is never asked for.
    ///
    /// The laws of the gcd and of Bézout's identity run too, by Euclid's algorithm unless [`gcd`](Self::gcd) gives
    /// another.
    pub fn euclidean_domain<N: Ord + Debug>(
        mut self,
        div_rem: impl Fn(T, T) -> (T, T) + Send + Sync + 'static,
        norm: impl Fn(T) -> N + Send + Sync + 'static,
    ) -> Self {
        let norm = Arc::new(move |a: &Value| norm(a.get::<T>().clone()));
        let same_norm = Arc::clone(&norm);
        let operations = &mut self.algebra.operations;
        operations.cmp_norm = Some(Box::new(move |a, b| norm(a).cmp(&norm(b))));
        operations.show_norm = Some(Box::new(move |a| format!("{:?}", same_norm(a))));
        operations.div_rem = Some(Box::new(move |a, b| {
            <[T; 2]>::from(div_rem(a.get::<T>().clone(), b.get::<T>().clone())).map(Value::new)
        }));
        self.builds_on(Claim::Ring, "euclidean_domain").integral_domain().claim(Claim::EuclideanDomain)
    }

    /// Claims that `gcd` gives a greatest common divisor in a [Euclidean domain](Self::euclidean_domain). Any of its
    /// associates will do.
    ///
    /// ```
    /// # use porism_laws::{audit, structure};
    /// audit(structure::euclidean_domain(-99..99i64, 0, 1, i64::abs).gcd(num_integer::gcd).prime(2));
    /// ```
    pub fn gcd(self, gcd: impl Fn(T, T) -> T + Send + Sync + 'static) -> Self {
        self.builds_on(Claim::EuclideanDomain, "gcd").with_gcd(gcd)
    }

    /// Claims that `extended_gcd` gives (g, x, y) in a [Euclidean domain](Self::euclidean_domain), where g = xa + yb
    /// is a greatest common divisor.
    pub fn extended_gcd(mut self, extended_gcd: impl Fn(T, T) -> (T, T, T) + Send + Sync + 'static) -> Self {
        self.algebra.operations.extended_gcd = Some(Box::new(move |a, b| {
            <[T; 3]>::from(extended_gcd(a.get::<T>().clone(), b.get::<T>().clone())).map(Value::new)
        }));
        self.builds_on(Claim::EuclideanDomain, "extended_gcd")
    }

    /// Names a prime of an [integral domain](Self::integral_domain), for the steps of Stein's algorithm.
    pub fn prime(mut self, prime: T) -> Self {
        self.algebra.operations.prime = Some(Value::new(prime));
        self.builds_on(Claim::IntegralDomain, "prime")
    }

    /// Claims that `cmp`, such as `T::cmp` or `T::partial_cmp`, is a total order that agrees with `==`. On a
    /// [group](Self::group) it must also agree with subtraction: a < b exactly when a − b < 0.
    pub fn total_order<O: Into<Option<Ordering>>>(
        mut self,
        cmp: impl Fn(&T, &T) -> O + Send + Sync + 'static,
    ) -> Self {
        self.algebra.operations.cmp = Some(Box::new(move |a, b| cmp(a.get(), b.get()).into()));
        self.claim(Claim::TotalOrder)
    }

    /// Shows values by `Display` rather than `Debug`.
    pub(crate) fn displayed(mut self) -> Self
    where
        T: Display,
    {
        self.algebra.show = Box::new(|a| a.get::<T>().to_string());
        self
    }

    /// Claims a gcd in a domain with no Euclidean division. `quotient` divides where that leaves no remainder.
    pub(crate) fn gcd_without_euclid(
        mut self,
        quotient: fn(&T, &T) -> Option<T>,
        gcd: fn(T, T) -> T,
    ) -> Self {
        self.algebra.operations.quotient =
            Some(Box::new(move |a, b| quotient(a.get(), b.get()).map(Value::new)));
        self.with_gcd(gcd)
    }

    /// A subject for the laws of the gcd alone, which is claimed to be always the same one of its associates.
    pub(crate) fn into_normal_gcd(mut self) -> Subject {
        self.algebra.has_normal_gcd = true;
        Subject::new(self.name, Domain::new(Arc::new(self.algebra)))
    }

    fn with_gcd(mut self, gcd: impl Fn(T, T) -> T + Send + Sync + 'static) -> Self {
        self.algebra.operations.gcd = Some(binary(gcd));
        self
    }

    pub(super) fn additive(mut self) -> Self {
        self.algebra.is_additive = true;
        self
    }

    pub(super) fn subtraction(mut self, sub: fn(T, T) -> T) -> Self {
        self.algebra.operations.sub = Some(binary(sub));
        self
    }

    pub(super) fn division(mut self, div: fn(T, T) -> T) -> Self {
        self.algebra.operations.div = Some(binary(div));
        self
    }

    pub(super) fn comparison(
        mut self,
        symbol: &'static str,
        test: fn(&T, &T) -> bool,
        meaning: fn(Ordering) -> bool,
    ) -> Self {
        let test = Box::new(move |a: &Value, b: &Value| test(a.get(), b.get()));
        self.algebra.operations.comparisons.push(Comparison { symbol, test, meaning });
        self
    }

    fn claim(mut self, claim: Claim) -> Self {
        self.algebra.claims.push(claim);
        self
    }

    fn builds_on(self, claim: Claim, method: &str) -> Self {
        assert!(
            self.algebra.is(claim),
            "claim that {} is {} before calling `{method}`",
            self.name,
            claim.noun()
        );
        self
    }
}

impl<T> From<Structure<T>> for Subject {
    fn from(Structure { name, algebra, .. }: Structure<T>) -> Self {
        assert!(!algebra.claims.is_empty(), "nothing is claimed of {name}: call a method such as `monoid`");
        let algebra = Arc::new(algebra);
        let subject = Self::named(name).viewed_as(Arc::clone(&algebra));
        if algebra.is(Claim::EuclideanDomain) {
            subject.viewed_as(Arc::new(Domain::new(algebra)))
        } else {
            subject
        }
    }
}

impl<T> Debug for Structure<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Structure").field("name", &self.name).field("claims", &self.algebra.claims).finish()
    }
}

/// A type's name without its paths: `Wrapping<u8>`.
pub(super) fn short_name<T>() -> String {
    let paths = type_name::<T>().split_inclusive(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':'));
    paths.map(|path| path.rsplit("::").next().unwrap_or(path)).collect()
}
