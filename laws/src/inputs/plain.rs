//! Ranges and proptest strategies as inputs.

use std::fmt::Debug;
use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use num_traits::PrimInt;
use proptest::strategy::{Strategy, ValueTree};

use super::numbers::one;
use super::seed::Seed;
use super::source::Inputs;
use super::space::{Kind, Slot, Space};
use crate::Int;

/// A range with more values than this has room for the shapes that break arithmetic.
const FEW: i32 = 1 << 16;

/// The most candidates for one step of a strategy's shrinking.
const MOST_CANDIDATES: usize = 1000;

/// A machine integer in a range. In `#[law(over = …)]` the range alone will do.
///
/// ```
/// use porism_laws::inputs::{list, within};
///
/// assert_eq!(format!("{:?}", list(within(1..10u8), 0..=3)), "a list of 0 to 3, each an integer in 1..=9");
/// ```
///
/// # Panics
/// If the range is empty.
pub fn within<T>(range: impl RangeBounds<T>) -> Inputs<T>
where
    T: PrimInt + Into<Int> + TryFrom<i128> + TryFrom<u128> + 'static,
{
    let end = |bound: Bound<&T>, inwards: i32, otherwise: T| match bound {
        Bound::Included(&n) => n.into(),
        Bound::Excluded(&n) => n.into() + inwards,
        Bound::Unbounded => otherwise.into(),
    };
    let (min, max): (Int, Int) =
        (end(range.start_bound(), 1, T::min_value()), end(range.end_bound(), -1, T::max_value()));
    let description = format!("an integer in {min}..={max}");
    let kind = if &max - &min < FEW { Kind::Count } else { Kind::Integer };
    one(Slot { kind, ..Slot::count(min..=max) }, description, |n| n.to().expect("it stays in its range"))
}

/// The values of a proptest strategy, which also shrinks them. In `#[law(over = …)]` the strategy alone will do.
///
/// The strategy is made afresh for each value, so it need not be `Send`.
///
/// ```
/// use porism_laws::inputs::strategy;
/// use porism_laws::prelude::*;
///
/// fn word_and_count() -> Inputs<(String, Int)> {
///     (strategy(|| "[a-z]+"), natural()).into_inputs()
/// }
/// ```
///
/// # Panics
/// When a value is asked of a strategy that rejects nearly all of its own.
pub fn strategy<S: Strategy<Value: Debug + 'static> + 'static>(make: fn() -> S) -> Inputs<S::Value> {
    // A case is a seed, and then for each step of shrinking how many candidates were passed over.
    let replay = move |case: &[Int]| {
        let tree = make().new_tree(&mut Seed::unpacked(&case[0]).runner());
        let mut tree = tree.unwrap_or_else(|reason| panic!("the strategy gives no value: {reason}"));
        for passed_over in &case[1..] {
            tree.simplify();
            (0..passed_over.to().unwrap_or(0).min(MOST_CANDIDATES)).for_each(|_| _ = tree.complicate());
        }
        tree
    };
    let candidates = move |case: &[Int]| {
        let mut tree = replay(case);
        if tree.simplify() { 1 + (1..MOST_CANDIDATES).take_while(|_| tree.complicate()).count() } else { 0 }
    };
    let slot = Slot { shrinks: Some(Arc::new(candidates)), ..Slot::new(Kind::Seed, Some(Int::ZERO), None) };
    let space = Space::of(vec![slot], "a value of a proptest strategy".into());
    Inputs::new(space, Arc::new(move |case| replay(case[0].ints()).current()))
}
