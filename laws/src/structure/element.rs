//! What a suite asks of a type, and of its values.

use std::fmt::Debug;

use proptest::strategy::Strategy;

/// What a suite asks of any type. Every type with these traits has it.
pub trait Element: Clone + Debug + PartialEq + Send + Sync + 'static {}

impl<T: Clone + Debug + PartialEq + Send + Sync + 'static> Element for T {}

/// A proptest strategy for `T` that threads can share. Every such strategy has this trait.
///
/// One made by `boxed` or `prop_recursive` cannot be shared, so make it on demand:
/// `Just(()).prop_flat_map(|()| strategy())`.
pub trait Values<T>: Strategy<Value = T> + Send + Sync + 'static {}

impl<S: Strategy + Send + Sync + 'static> Values<S::Value> for S {}
