//! How `#[law]` joins what `over` gives to a function's parameters. The traits are here for their messages.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use num_traits::PrimInt;
use proptest::strategy::Strategy;

use crate::Int;
use crate::inputs::{Inputs, IntoInputs, strategy, within};

/// One input as it is written. `(&&&Written(make)).inputs()` takes the first reading that fits its type.
pub struct Written<T>(pub fn() -> T);

pub trait AsInputs<T: IntoInputs> {
    fn inputs(self) -> Inputs<T::Value>;
}

impl<T: IntoInputs> AsInputs<T> for &&&Written<T> {
    fn inputs(self) -> Inputs<T::Value> {
        self.0().into_inputs()
    }
}

pub trait AsRange<T> {
    fn inputs(self) -> Inputs<T>;
}

macro_rules! ranges {
    ($($range:ident)*) => {$(
        impl<T: PrimInt + Into<Int> + TryFrom<i128> + TryFrom<u128> + 'static> AsRange<T> for &&Written<$range<T>> {
            fn inputs(self) -> Inputs<T> {
                within(self.0())
            }
        }
    )*};
}

ranges!(Range RangeInclusive RangeFrom RangeTo RangeToInclusive);

pub trait AsStrategy<T> {
    fn inputs(self) -> Inputs<T::Value>
    where
        T: Input;
}

impl<T> AsStrategy<T> for &Written<T> {
    fn inputs(self) -> Inputs<T::Value>
    where
        T: Input,
    {
        T::inputs(self.0)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not something that a law can range over",
    label = "expected an input such as `integer()`, a range of machine integers, or a proptest strategy",
    note = "for a few fixed values, write `proptest::sample::select(vec![…])`"
)]
pub trait Input: Sized {
    type Value;

    fn inputs(make: fn() -> Self) -> Inputs<Self::Value>;
}

#[diagnostic::do_not_recommend]
impl<S: Strategy<Value: Debug + 'static> + 'static> Input for S {
    type Value = S::Value;

    fn inputs(make: fn() -> Self) -> Inputs<S::Value> {
        strategy(make)
    }
}

#[diagnostic::on_unimplemented(
    message = "the law has {N} parameters for inputs, and `over` gives `{Self}`",
    label = "expected a tuple of {N} inputs, one for each parameter",
    note = "a parameter for the subject comes first, and is named `subject`"
)]
pub trait Row<'a, const N: usize> {
    type Parts;

    fn parts(&'a self) -> Self::Parts;
}

macro_rules! rows {
    ($($length:literal: $($part:ident $place:tt)*;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($part: 'a),*> Row<'a, $length> for ($($part,)*) {
            type Parts = ($(&'a $part,)*);

            fn parts(&'a self) -> Self::Parts {
                ($(&self.$place,)*)
            }
        }
    )*};
}

rows! {
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
    7: A 0 B 1 C 2 D 3 E 4 F 5 G 6;
    8: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7;
    9: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8;
    10: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9;
    11: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10;
    12: A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11;
}

#[diagnostic::on_unimplemented(
    message = "this parameter is `{P}`, and its input gives `{Self}`",
    label = "expected `{Self}` or `&{Self}`",
    note = "`integer()` and its kind give an exact `Int`; for a machine integer, give a range such as `0..=u64::MAX`"
)]
pub trait Gives<P> {
    fn given(&self) -> P;
}

#[diagnostic::do_not_recommend]
impl<V: Clone> Gives<V> for V {
    fn given(&self) -> V {
        self.clone()
    }
}

/// What a law's name stands for when its module has no such function. Unlike a function, it is not `Send`.
#[derive(Clone, Copy)]
pub struct Nested(pub PhantomData<*const ()>);

#[diagnostic::on_unimplemented(
    message = "a law cannot stand inside a function",
    label = "move this to the top level of its module",
    note = "`#[law]` makes a test of it, so it needs no `#[test]` around it"
)]
pub trait TopLevel {}

#[diagnostic::do_not_recommend]
impl<F: Send> TopLevel for F {}

pub const fn at_top_level(_: impl TopLevel + Copy) {}
