//! What the laws see of a rotation or a reversal: lists of labels, whatever the items really are.

use std::sync::Arc;

use porism_core::sequence::Cost;

use super::cost::{ReversalCost, RotationCost};
use super::element::{Element, Token};
use crate::check::Cause;
use crate::protocol::sequences::REVERSE;
use crate::{Calculator, Int, Stop, Subject};

/// No slice is larger than this, which is past the sizes at which rotations turn to other methods.
const MOST_BYTES: usize = 4 << 20;

/// No request to a calculator has more items than this.
const MOST_INTEGERS: usize = 4096;

/// A subject that moves items, which a law knows by their labels.
pub(crate) trait Moves: Send + Sync {
    /// The labels of `n` items, as different as the subject's items can be.
    fn items(&self, n: usize) -> Result<Vec<usize>, Stop>;
}

pub(crate) trait Rotates: Moves {
    fn rotated(&self, items: &[usize], k: usize) -> Result<Vec<usize>, Stop>;

    /// The subject's own reversal, if it has one.
    fn reversal(&self) -> Option<&dyn Reverses> {
        None
    }
}

pub(crate) trait Reverses: Moves {
    fn reversed(&self, items: &[usize]) -> Result<Vec<usize>, Stop>;

    /// As [`reversed`](Self::reversed), with a buffer of this size if the subject takes one.
    fn reversed_with(&self, items: &[usize], _buffer: usize) -> Result<Vec<usize>, Stop> {
        self.reversed(items)
    }
}

/// What a call tells besides the order of the items.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) new_middle: Option<usize>,
    pub(crate) cost: Option<Cost>,
}

/// All that came of one call.
pub(crate) struct Run {
    pub(crate) items: Vec<usize>,
    pub(crate) findings: Findings,
    pub(crate) drops: usize,
}

type Runner = dyn Fn(&[usize], usize) -> Result<Run, Stop> + Send + Sync;

/// A Rust function that moves items about, with the cost `C` that is claimed for it.
pub(crate) struct Function<C> {
    pub(crate) claimed: Option<C>,
    labels: usize,
    longest: usize,
    run: Box<Runner>,
}

/// Its number is k.
pub(crate) type Rotation = Function<RotationCost>;

/// Its number is the size of a buffer, which most ignore.
pub(crate) type Reversal = Function<ReversalCost>;

impl<C> Function<C> {
    fn new<T: Element>(
        claimed: Option<C>,
        function: impl Fn(&mut Vec<T>, usize) -> Findings + Send + Sync + 'static,
    ) -> Arc<Self> {
        let run = erased(Box::new(function));
        Arc::new(Self { claimed, labels: T::LABELS, longest: MOST_BYTES / size_of::<T>().max(1), run })
    }

    pub(crate) fn run(&self, items: &[usize], number: usize) -> Result<Run, Stop> {
        (self.run)(items, number)
    }
}

type Typed<T> = dyn Fn(&mut Vec<T>, usize) -> Findings + Send + Sync;

/// The function comes boxed so that this is compiled once for each type of item.
fn erased<T: Element>(function: Box<Typed<T>>) -> Box<Runner> {
    Box::new(move |labels, number| {
        let mut items: Vec<T> = labels.iter().map(|&label| T::with_label(label)).collect();
        let (findings, drops) = Token::<0>::drops_during(|| function(&mut items, number));
        let mut labels = Vec::with_capacity(items.len());
        for item in &items {
            match item.label() {
                Some(label) => labels.push(label),
                None => {
                    return Err(Stop::broken(format!("the item at {} has bytes of another", labels.len())));
                }
            }
        }
        Ok(Run { items: labels, findings, drops })
    })
}

impl Rotation {
    pub(crate) fn subject<T: Element>(
        name: impl Into<String>,
        claimed: Option<RotationCost>,
        rotate: impl Fn(&mut Vec<T>, usize) -> Findings + Send + Sync + 'static,
    ) -> Subject {
        let function = Self::new(claimed, rotate);
        Subject::named(name).viewed_as(Arc::clone(&function)).viewed_as::<dyn Rotates>(function)
    }
}

impl Reversal {
    pub(crate) fn subject<T: Element>(
        name: impl Into<String>,
        claimed: Option<ReversalCost>,
        reverse: impl Fn(&mut Vec<T>, usize) -> Findings + Send + Sync + 'static,
    ) -> Subject {
        let function = Self::new(claimed, reverse);
        Subject::named(name).viewed_as(Arc::clone(&function)).viewed_as::<dyn Reverses>(function)
    }
}

fn labels(n: usize, different: usize, longest: usize) -> Result<Vec<usize>, Stop> {
    if n > longest || different == 0 {
        Err(Stop(Cause::Unfit))
    } else {
        Ok((0..different).cycle().take(n).collect())
    }
}

impl<C: Send + Sync> Moves for Function<C> {
    fn items(&self, n: usize) -> Result<Vec<usize>, Stop> {
        labels(n, self.labels, self.longest)
    }
}

impl Rotates for Rotation {
    fn rotated(&self, items: &[usize], k: usize) -> Result<Vec<usize>, Stop> {
        Ok(self.run(items, k)?.items)
    }
}

impl Reverses for Reversal {
    fn reversed(&self, items: &[usize]) -> Result<Vec<usize>, Stop> {
        self.reversed_with(items, 0)
    }

    fn reversed_with(&self, items: &[usize], buffer: usize) -> Result<Vec<usize>, Stop> {
        Ok(self.run(items, buffer)?.items)
    }
}

/// A calculator may rotate and reverse, so the laws of sequences see it too.
impl From<Calculator> for Subject {
    fn from(calculator: Calculator) -> Self {
        let calculator = Arc::new(calculator);
        Self::named(calculator.name.clone())
            .viewed_as::<dyn Rotates>(calculator.clone())
            .viewed_as::<dyn Reverses>(calculator.clone())
            .viewed_as(calculator)
    }
}

impl Calculator {
    /// The integer that stands for the label 0: zero, if the range lets the others count up from there.
    fn first_item(&self) -> Int {
        let range = self.range();
        let below_zero = range.max.as_ref().filter(|&max| max <= 0).map(|max| max - MOST_INTEGERS as i32);
        below_zero.unwrap_or(Int::ZERO).max(range.min.unwrap_or_else(|| i128::MIN.into()))
    }

    fn on_labels(
        &self,
        labels: &[usize],
        ask: impl FnOnce(&[Int]) -> Result<Vec<Int>, Stop>,
    ) -> Result<Vec<usize>, Stop> {
        let first = self.first_item();
        let items: Vec<Int> = labels.iter().map(|&label| &first + Int::from(label)).collect();
        let answer = ask(&items)?;
        if answer.len() != items.len() {
            return Err(Stop::broken(format!("there were {} items", items.len())));
        }
        let different = self.different_items();
        let label = |item: &Int| (item - &first).to().filter(|&label| label < different);
        answer
            .iter()
            .map(|item| label(item).ok_or_else(|| Stop::broken(format!("{item} was not an item"))))
            .collect()
    }

    fn different_items(&self) -> usize {
        let room = self.range().max.and_then(|max| (max - self.first_item() + 1).to());
        room.unwrap_or(usize::MAX).min(MOST_INTEGERS)
    }
}

impl Moves for Calculator {
    fn items(&self, n: usize) -> Result<Vec<usize>, Stop> {
        labels(n, self.different_items(), MOST_INTEGERS)
    }
}

impl Rotates for Calculator {
    fn rotated(&self, items: &[usize], k: usize) -> Result<Vec<usize>, Stop> {
        self.on_labels(items, |items| self.rotate(k, items))
    }

    fn reversal(&self) -> Option<&dyn Reverses> {
        self.offers(&REVERSE).then_some(self)
    }
}

impl Reverses for Calculator {
    fn reversed(&self, items: &[usize]) -> Result<Vec<usize>, Stop> {
        self.on_labels(items, |items| self.reverse(items))
    }
}
