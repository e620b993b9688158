//! Rust closures as a subject.

use std::fmt;
use std::sync::Arc;

use super::calculator::Calculator;
use super::offer::Offer;
use super::views::Subject;
use crate::Int;
use crate::operation::{Op, Range, Reply, Request, Width};

type Import<T> = dyn Fn(&Int) -> Option<T> + Send + Sync;

pub(super) struct Conversion<T> {
    pub(super) import: Box<Import<T>>,
    pub(super) export: Box<dyn Fn(T) -> Int + Send + Sync>,
}

/// Your functions on an integer type `T`, each offered as one of the protocol's operations.
///
/// They are asked only what fits: arguments in `T`'s range, within the operation's domain, and with an exact answer
/// that `T` can hold. So a panic, an overflow included, breaks a law. Where there may be no answer, a panic counts
/// as `None`. An operation that is offered again replaces the earlier one.
///
/// ```
/// use porism_laws::{Operations, audit};
///
/// fn gcd(a: u64, b: u64) -> u64 {
///     if b == 0 { a } else { gcd(b, a % b) }
/// }
/// audit(Operations::new("my gcd").gcd(gcd));
/// ```
pub struct Operations<T> {
    name: String,
    range: Range,
    width: Option<Width>,
    conversion: Arc<Conversion<T>>,
    offers: Vec<Offer>,
}

impl<T: 'static> Operations<T> {
    pub(super) fn with(name: String, range: Range, conversion: Conversion<T>) -> Self {
        Self { name, width: Width::of(&range), range, conversion: Arc::new(conversion), offers: Vec::new() }
    }

    /// Asks only about arguments in this range, and answers between it and 0. It is written as for `--range`:
    /// `u32`, `natural`, `positive`, `-99..=99` or `2..`.
    ///
    /// # Panics
    /// If the text is no range.
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// fn gcd(a: i64, b: i64) -> i64 {
    ///     if b == 0 { a } else { gcd(b, a % b) }
    /// }
    /// audit(Operations::new("gcd of naturals").range("natural").gcd(gcd));
    /// ```
    #[track_caller]
    pub fn range(mut self, range: &str) -> Self {
        self.range = self.range.intersection(&parsed(range));
        self
    }

    /// Asks the operation that was offered last only with this argument in this range. An argument has the name that
    /// it has in the operation's docs, and the range is written as for [`range`](Self::range).
    ///
    /// # Panics
    /// If no operation is on offer yet, if it has no such argument, or if the text is no range.
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// audit(Operations::new("mul_mod").mul_mod(|a: u64, b, m| a % m * (b % m) % m).range_of("m", "u32"));
    /// ```
    #[track_caller]
    pub fn range_of(mut self, argument: &str, range: &str) -> Self {
        let offer = self.last_offer();
        let names: Vec<_> =
            offer.op.numeric_parameters().take(offer.op.parameters.len()).map(|p| p.name).collect();
        let Some(index) = names.iter().position(|name| *name == argument) else {
            panic!("{} has no argument `{argument}`; it has {}", offer.op.name, names.join(", "));
        };
        offer.argument_ranges.retain(|(other, _)| *other != index);
        offer.argument_ranges.push((index, parsed(range)));
        self
    }

    /// Asks the operation that was offered last only where this holds of its arguments.
    ///
    /// # Panics
    /// If no operation is on offer yet, or if it has another number of integer arguments.
    ///
    /// ```
    /// # use porism_laws::{Operations, audit};
    /// let by_mask = |a: u32, b: u32, m: u32| a.wrapping_mul(b) & (m - 1);
    /// audit(Operations::new("modulo 2ᵏ").mul_mod(by_mask).given(|[_, _, m]| m.divides(&(1_u64 << 32).into())));
    /// ```
    #[track_caller]
    pub fn given<const N: usize>(
        mut self,
        holds: impl Fn([&Int; N]) -> bool + Send + Sync + 'static,
    ) -> Self {
        let offer = self.last_offer();
        let count = offer.op.numeric_parameters().take(N + 1).count();
        assert!(count == N, "the precondition takes {N} arguments, and {} does not", offer.op.name);
        let earlier = offer.precondition.take();
        offer.precondition = Some(Arc::new(move |request| {
            earlier.as_ref().is_none_or(|earlier| earlier(request))
                && holds(std::array::from_fn(|index| &request.arguments[index]))
        }));
        self
    }

    #[track_caller]
    fn last_offer(&mut self) -> &mut Offer {
        self.offers.last_mut().expect("an operation is offered before it is limited")
    }

    /// `answer` gets a request, and the conversions to and from `T`.
    #[doc(hidden)]
    pub fn offer(
        self,
        op: Op,
        answer: impl Fn(&Request, &dyn Fn(&Int) -> T, &dyn Fn(T) -> Int) -> Reply + Send + Sync + 'static,
    ) -> Self {
        self.offer_boxed(op, Box::new(answer))
    }

    // This is compiled once for a type, and not again for each closure.
    #[inline(never)]
    fn offer_boxed(mut self, op: Op, answer: Box<Answer<T>>) -> Self {
        let (conversion, mut offer) = (Arc::clone(&self.conversion), Offer::new(op));
        offer.width = self.width;
        offer.closure = Some(Arc::new(move |request| {
            let import =
                |n: &Int| (conversion.import)(n).unwrap_or_else(|| panic!("the type refuses the value {n}"));
            answer(request, &import, &conversion.export)
        }));
        self.offers.retain(|offered| offered.op != op);
        self.offers.push(offer);
        self
    }

    pub(crate) fn holds_negatives(&self) -> bool {
        self.range.contains(&Int::from(-1))
    }
}

type Answer<T> = dyn Fn(&Request, &dyn Fn(&Int) -> T, &dyn Fn(T) -> Int) -> Reply + Send + Sync;

#[track_caller]
fn parsed(range: &str) -> Range {
    match range.parse() {
        Ok(range) => range,
        Err(error) => panic!("bad range `{range}`: {error}"),
    }
}

impl<T> From<Operations<T>> for Subject {
    fn from(operations: Operations<T>) -> Self {
        let offers = operations.offers.iter().map(|offer| offer.within(&operations.range)).collect();
        Calculator::new(operations.name, offers).into()
    }
}

impl<T> fmt::Debug for Operations<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offered: Vec<_> = self.offers.iter().map(|offer| offer.op.name).collect();
        f.debug_struct("Operations").field("name", &self.name).field("offered", &offered).finish()
    }
}
