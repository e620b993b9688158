//! The inputs that break arithmetic, for a proptest or quickcheck test of your own.
//!
//! Each comes as a function, which gives a proptest strategy, and as a type, which is quickcheck's `Arbitrary`. Both
//! shrink. They serve any [`Decimal`] type, over its whole range or up to 4096 bits.
//!
//! ```
//! use porism_laws::inputs::hard::{self, Division};
//! use proptest::prelude::*;
//!
//! proptest!(|((a, b) in hard::division::<u128>())| prop_assert_eq!(a / b * b + a % b, a));
//!
//! fn divides(Division(a, b): Division<u128>) -> bool {
//!     a / b * b + a % b == a
//! }
//! quickcheck::quickcheck(divides as fn(_) -> _);
//! ```

use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use quickcheck::{Arbitrary, Gen};

use super::combine::IntoInputs;
use super::decimal::{Decimal, ends, narrow, widen};
use super::generator::Generator;
use super::numbers::{self, at_least, natural, nonzero, positive};
use super::recipes::{self, arithmetic, euclid, modular, powers, pseudoprimes};
use super::simpler;
use super::source::Inputs;
use super::space::{Case, Space, Value};
use crate::Int;
use crate::int::primes;
use crate::operation::Range;

/// One kind of input: the row of numbers that it is made from, and what else must hold of each.
struct Shape {
    space: Space,
    accepts: fn(&Int) -> bool,
}

impl Shape {
    fn of(inputs: impl IntoInputs) -> Self {
        Self { space: inputs.into_inputs().into_parts().0, accepts: |_| true }
    }

    fn within<T: Decimal>(mut self) -> Self {
        let (min, max) = ends::<T>();
        let range = Range { min, max };
        self.space.slots.iter_mut().for_each(|slot| slot.range = slot.range.intersection(&range));
        self
    }

    /// The greatest number up to this one that is accepted.
    fn number<T: Decimal>(accepts: fn(&Int) -> bool, value: &Value) -> T {
        let n = (0..).map(|less| value.int() - less).find(accepts);
        n.as_ref().and_then(narrow).expect("the type holds each number between its ends")
    }
}

/// A shape, ready for quickcheck, which asks for each value on its own.
struct Source {
    generator: Generator,
    accepts: fn(&Int) -> bool,
    /// Whether no value has been shrunk since the last was drawn.
    is_fresh: Cell<bool>,
}

impl Source {
    fn of<A: 'static>(shape: fn() -> Shape) -> Rc<Self> {
        thread_local! {
            static KNOWN: RefCell<HashMap<TypeId, Rc<Source>>> = RefCell::default();
        }
        let make = || {
            let Shape { space, accepts } = shape();
            Rc::new(Self {
                generator: Generator::unbounded(&space).expect("the type holds some such value"),
                accepts,
                is_fresh: Cell::new(false),
            })
        };
        KNOWN.with_borrow_mut(|known| Rc::clone(known.entry(TypeId::of::<A>()).or_insert_with(make)))
    }

    /// quickcheck takes the first of these that fails, so they are made as it asks for them.
    fn simpler(self: Rc<Self>, case: Case) -> impl Iterator<Item = Case> {
        // quickcheck names the arguments of a failure only once a shrink has failed too, and a pseudoprime has none.
        let itself = self.is_fresh.take().then(|| case.clone());
        let batches = (0..).map(move |doublings| {
            let simpler = simpler::candidates(&self.generator.space.slots, &case);
            let accepted = simpler.filter(|case| case.iter().all(|value| (self.accepts)(value.int())));
            accepted
                .take(8 << doublings)
                .skip((8 << doublings >> 1) * usize::from(doublings > 0))
                .collect::<Vec<_>>()
        });
        itself.into_iter().chain(batches.take_while(|batch| !batch.is_empty()).flatten())
    }
}

/// quickcheck favours a few special words, so one word alone would often repeat a case.
pub(crate) fn seed(source: &mut Gen) -> u64 {
    (0..4).fold(0, |seed, _| seed.rotate_left(13) ^ u64::arbitrary(source))
}

/// The numbers are listed in the public order, each with its place in the shape's row.
macro_rules! hard {
    ($($(#[$doc:meta])* fn $function:ident -> $value:ty, struct $type:ident($($number:ident $place:literal),*) = $shape:expr;)*) => {$(
        $(#[$doc])*
        #[allow(unused_parens, reason = "one number is no tuple")]
        pub fn $function<T: Decimal>() -> Inputs<$value> {
            let Shape { space, accepts } = $shape.within::<T>();
            Inputs::new(space, std::sync::Arc::new(move |case| ($(Shape::number(accepts, &case[$place])),*)))
        }

        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $type<T>($(#[doc = stringify!($number)] pub T),*);

        impl<T: Decimal> Arbitrary for $type<T> {
            fn arbitrary(random: &mut Gen) -> Self {
                let source = Source::of::<Self>(|| $shape.within::<T>());
                source.is_fresh.set(true);
                let case = source.generator.any_case(seed(random));
                Self($(Shape::number(source.accepts, &case[$place])),*)
            }

            fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                let Self($($number),*) = self;
                let mut row = [$(($place, Value::Int(widen($number)))),*];
                row.sort_by_key(|(place, _)| *place);
                let simpler = Source::of::<Self>(|| $shape.within::<T>()).simpler(row.map(|(_, value)| value).into());
                Box::new(simpler.map(|case| Self($(Shape::number(|_| true, &case[$place])),*)))
            }
        }
    )*};
}

fn two() -> (Inputs<Int>, Inputs<Int>) {
    (numbers::integer(), numbers::integer())
}

hard! {
    /// One integer: an end of the range, a neighbour of a power, or a pattern of full and empty limbs.
    fn integer -> T, struct Integer(n 0) = Shape::of(numbers::integer());

    /// Two integers whose sum or difference has long carries.
    fn terms -> (T, T), struct Terms(a 0, b 1) = Shape::of(two().into_inputs().shaped(arithmetic::SUMS));

    /// Two integers to multiply: balanced, lopsided, and with a product that only just fits.
    fn factors -> (T, T), struct Factors(a 0, b 1) = Shape::of(two().into_inputs().shaped(arithmetic::PRODUCTS));

    /// A dividend and a nonzero divisor, built from an extreme quotient and remainder.
    fn division -> (T, T), struct Division(a 0, b 1) =
        Shape::of((numbers::integer(), nonzero()).into_inputs().shaped(recipes::division::PAIRS));

    /// Two integers with a planted gcd, or with a chosen chain of Euclid's quotients.
    fn related -> (T, T), struct Related(a 0, b 1) = Shape::of(two().into_inputs().shaped(euclid::PAIRS));

    /// Two integers a and b, and a modulus m ≥ 1 at whose edges they or their product lie.
    fn modular -> (T, T, T), struct Modular(a 1, b 2, m 0) =
        Shape::of((positive(), two()).into_inputs().shaped(modular::OPERANDS));

    /// A base a, an exponent n ≥ 0, and a modulus m ≥ 1 that is often even, a prime power or just under a limb.
    fn modular_power -> (T, T, T), struct ModularPower(a 1, n 2, m 0) =
        Shape::of((positive(), numbers::integer(), natural()).bits(1024).shaped(modular::POWERS));

    /// A natural number, often beside a square or a higher power.
    fn radicand -> T, struct Radicand(n 0) = Shape::of(natural().shaped(powers::ROOTS));

    /// A proven prime, of up to 640 bits.
    fn prime -> T, struct Prime(p 0) = Shape::of(numbers::prime().listed(recipes::primes::traps));

    /// A composite number of up to 700 bits, often a Carmichael number or a strong or Lucas pseudoprime.
    fn composite -> T, struct Composite(n 0) = Shape {
        accepts: primes::is_proven_not_prime,
        ..Shape::of(at_least(4).bits(700).shaped(pseudoprimes::COMPOSITES).listed(pseudoprimes::traps))
    };
}
