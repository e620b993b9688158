//! Inputs with their types erased: a case is a row of integers and lists, one for each slot.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::dice::Recipe;
use crate::Int;
use crate::int::primes;
use crate::operation::Range;

const USUAL_BITS: u64 = 4096;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Int(Int),
    List(Vec<Int>),
}

/// A value for each slot.
pub type Case = Vec<Value>;

impl Value {
    pub(crate) fn int(&self) -> &Int {
        &self.ints()[0]
    }

    pub(crate) fn ints(&self) -> &[Int] {
        match self {
            Self::Int(n) => std::slice::from_ref(n),
            Self::List(items) => items,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Integer,
    Nonzero,
    Prime,
    /// Bounded by the law, and not by the subject's range.
    Count,
    /// A seed for proptest.
    Seed,
}

type Shrinks = dyn Fn(&[Int]) -> usize + Send + Sync;

#[derive(Clone)]
pub(crate) struct Slot {
    pub(crate) kind: Kind,
    pub(crate) range: Range,
    pub(crate) bits: Option<u64>,
    /// For a list, how long it may be.
    pub(crate) lengths: Option<RangeInclusive<usize>>,
    /// For the seed of a strategy, how many simpler values it has to offer. The steps taken so far follow the seed.
    pub(crate) shrinks: Option<Arc<Shrinks>>,
}

impl Slot {
    pub(crate) fn new(kind: Kind, min: Option<Int>, max: Option<Int>) -> Self {
        Self { kind, range: Range { min, max }, bits: None, lengths: None, shrinks: None }
    }

    pub(crate) fn count<T: Into<Int>>(range: RangeInclusive<T>) -> Self {
        let (min, max) = range.into_inner();
        let (min, max) = (min.into(), max.into());
        assert!(min <= max, "the range {min}..={max} is empty");
        Self::new(Kind::Count, Some(min), Some(max))
    }

    /// Whether the subject's range bounds this slot.
    pub(crate) fn is_operand(&self) -> bool {
        !matches!(self.kind, Kind::Count | Kind::Seed)
    }

    /// The greatest size of a value.
    pub(crate) fn width(&self) -> u64 {
        let cap = if self.is_operand() { self.bits.unwrap_or(USUAL_BITS) } else { 128 };
        self.range.bits().map_or(cap, |bits| bits.min(cap))
    }

    /// Whether n may stand here, taking on trust that a prime is one.
    pub(crate) fn holds(&self, n: &Int) -> bool {
        let is_short = !self.is_operand() || n.bits() <= self.bits.unwrap_or(USUAL_BITS);
        is_short && self.range.contains(n) && !(self.kind == Kind::Nonzero && n.is_zero())
    }

    /// n if it may stand here; for a prime, the greatest one up to n.
    pub(crate) fn fit(&self, n: Int) -> Option<Int> {
        let n = if self.kind == Kind::Prime { primes::at_most(&n)? } else { n };
        self.holds(&n).then_some(n)
    }

    pub(crate) fn admits(&self, value: &Value) -> bool {
        let has_shape = match (value, &self.lengths) {
            (Value::Int(_), None) => true,
            (Value::List(items), Some(lengths)) => lengths.contains(&items.len()),
            (Value::List(steps), None) => self.shrinks.is_some() && !steps.is_empty(),
            _ => false,
        };
        let is_composite = |n| self.kind == Kind::Prime && primes::is_proven_not_prime(n);
        has_shape && value.ints().iter().all(|n| self.holds(n) && !is_composite(n))
    }
}

#[derive(Clone)]
pub(crate) struct Space {
    pub(crate) slots: Vec<Slot>,
    /// Sets of recipes, each with the first slot that it fills.
    pub(crate) recipes: Vec<(usize, &'static [Recipe])>,
    pub(crate) table: Option<fn() -> &'static [Vec<Int>]>,
    pub(crate) cost: u64,
    pub(crate) small_cases: Option<u64>,
    pub(crate) description: String,
}

impl Space {
    pub(crate) fn of(slots: Vec<Slot>, description: String) -> Self {
        Self { slots, recipes: Vec::new(), table: None, cost: 1, small_cases: None, description }
    }

    /// Adds the slots of another space, and returns where they start.
    pub(crate) fn append(&mut self, other: Self) -> usize {
        let start = self.slots.len();
        self.slots.extend(other.slots);
        self.recipes.extend(other.recipes.into_iter().map(|(first, recipes)| (start + first, recipes)));
        self.table = self.table.or(other.table.filter(|_| start == 0));
        self.cost = self.cost.max(other.cost);
        self.small_cases = self.small_cases.max(other.small_cases);
        self.description += if self.description.is_empty() { "" } else { "; " };
        self.description += &other.description;
        start
    }
}

/// The size of a case: the bits of its largest number, or of its longest list's length.
pub(crate) fn case_bits(slots: &[Slot], case: &[Value]) -> u64 {
    let sized = slots.iter().zip(case).filter(|(slot, _)| slot.kind != Kind::Seed);
    let bits = |value: &Value| {
        value.ints().iter().map(Int::bits).fold(Int::from(value.ints().len()).bits(), u64::max)
    };
    sized.map(|(_, value)| bits(value)).max().unwrap_or(0)
}
