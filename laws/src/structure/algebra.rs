//! A structure with its type erased, so that each axiom is written and compiled once.

use std::any::Any;
use std::cmp::Ordering;
use std::sync::Arc;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Reason, TestRunner};

use super::element::{Element, Values};
use crate::{Check, Stop};

/// An element of any structure.
#[derive(Clone, Debug)]
pub(super) struct Value(Arc<dyn Any + Send + Sync>);

impl Value {
    pub(super) fn new<T: Element>(element: T) -> Self {
        Self(Arc::new(element))
    }

    pub(super) fn get<T: Element>(&self) -> &T {
        self.0.downcast_ref().expect("all values of a structure have one type")
    }
}

pub(super) type Tree = Box<dyn ValueTree<Value = Value>>;
pub(super) type Unary<R = Value> = Box<dyn Fn(&Value) -> R + Send + Sync>;
pub(super) type Binary<R = Value> = Box<dyn Fn(&Value, &Value) -> R + Send + Sync>;
type Source = Box<dyn Fn(&mut TestRunner) -> Result<Tree, Reason> + Send + Sync>;

pub(super) fn unary<T: Element>(f: impl Fn(T) -> T + Send + Sync + 'static) -> Unary {
    Box::new(move |a| Value::new(f(a.get::<T>().clone())))
}

pub(super) fn binary<T: Element>(f: impl Fn(T, T) -> T + Send + Sync + 'static) -> Binary {
    Box::new(move |a, b| Value::new(f(a.get::<T>().clone(), b.get::<T>().clone())))
}

/// What a structure may be claimed to be. There is one law for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Claim {
    Semigroup,
    Monoid,
    Group,
    Abelian,
    Ring,
    CommutativeRing,
    IntegralDomain,
    Field,
    EuclideanDomain,
    TotalOrder,
}

impl Claim {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Semigroup => "a semigroup",
            Self::Monoid => "a monoid",
            Self::Group => "a group",
            Self::Abelian => "abelian",
            Self::Ring => "a ring",
            Self::CommutativeRing => "a commutative ring",
            Self::IntegralDomain => "an integral domain",
            Self::Field => "a field",
            Self::EuclideanDomain => "a Euclidean domain",
            Self::TotalOrder => "a total order",
        }
    }
}

/// The operations behind the claims. The first is called `add` even where it is written ∘.
#[derive(Default)]
pub(super) struct Operations {
    pub(super) add: Option<Binary>,
    pub(super) zero: Option<Value>,
    pub(super) neg: Option<Unary>,
    pub(super) sub: Option<Binary>,
    pub(super) mul: Option<Binary>,
    pub(super) one: Option<Value>,
    pub(super) reciprocal: Option<Unary>,
    pub(super) div: Option<Binary>,
    pub(super) div_rem: Option<Binary<[Value; 2]>>,
    pub(super) cmp_norm: Option<Binary<Ordering>>,
    pub(super) show_norm: Option<Unary<String>>,
    pub(super) cmp: Option<Binary<Option<Ordering>>>,
    pub(super) comparisons: Vec<Comparison>,
    /// Division by a nonzero element, exact where that can be, in a domain that has no `div_rem`.
    pub(super) quotient: Option<Binary<Option<Value>>>,
    pub(super) gcd: Option<Binary>,
    pub(super) extended_gcd: Option<Binary<[Value; 3]>>,
    pub(super) prime: Option<Value>,
}

/// An operator such as `<=`, and the orderings on which it should be true.
pub(super) struct Comparison {
    pub(super) symbol: &'static str,
    pub(super) test: Binary<bool>,
    pub(super) meaning: fn(Ordering) -> bool,
}

/// The subject of the `axioms` laws.
pub(crate) struct Algebra {
    pub(super) values: Source,
    pub(super) show: Unary<String>,
    pub(super) eq: Binary<bool>,
    pub(super) claims: Vec<Claim>,
    pub(super) operations: Operations,
    /// Whether messages write a + b, 0 and −a, rather than a ∘ b, e and a⁻¹.
    pub(super) is_additive: bool,
    /// Whether a gcd is always the same one of its associates.
    pub(super) has_normal_gcd: bool,
}

impl Algebra {
    pub(super) fn new<T: Element>(values: impl Values<T>) -> Self {
        let values = values.prop_map(Value::new);
        Self {
            values: Box::new(move |runner| Ok(Box::new(values.new_tree(runner)?))),
            show: Box::new(|a| format!("{:?}", a.get::<T>())),
            eq: Box::new(|a, b| a.get::<T>() == b.get::<T>()),
            claims: Vec::new(),
            operations: Operations::default(),
            is_additive: false,
            has_normal_gcd: false,
        }
    }

    pub(crate) fn is(&self, claim: Claim) -> bool {
        self.claims.contains(&claim)
    }

    /// Skips the law unless the structure makes this claim.
    pub(crate) fn claims(&self, claim: Claim) -> Check {
        if self.is(claim) { Ok(()) } else { Err(Stop::lacks(format!("the claim to be {}", claim.noun()))) }
    }
}
