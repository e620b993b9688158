//! Values from quickcheck, in proptest's clothes.

use std::fmt::Debug;
use std::marker::PhantomData;

use proptest::prelude::Rng;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use quickcheck::{Arbitrary, Gen};

use super::element::Values;

/// quickcheck's own default for the size of a generator.
const LARGEST_SIZE: usize = 100;

/// The values of a quickcheck [`Arbitrary`] type, shrunk by its own [`shrink`](Arbitrary::shrink).
///
/// ```
/// use std::num::Wrapping;
/// use porism_laws::{audit, structure::{self, arbitrary}};
///
/// audit(structure::ring(arbitrary::<Wrapping<u32>>(), Wrapping(0), Wrapping(1)));
/// ```
pub fn arbitrary<T: Arbitrary + Debug>() -> impl Values<T> {
    Generated(PhantomData)
}

#[derive(Debug)]
struct Generated<T>(PhantomData<fn() -> T>);

impl<T: Arbitrary + Debug> Strategy for Generated<T> {
    type Tree = Shrinks<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let size = 1 + runner.rng().next_u32() as usize % LARGEST_SIZE;
        let failing = T::arbitrary(&mut Gen::from_size_and_seed(size, runner.rng().next_u64()));
        Ok(Shrinks { untried: failing.shrink(), failing, on_trial: None })
    }
}

/// quickcheck's search: try each shrink of the last failing value, and start again from the first that fails.
struct Shrinks<T> {
    failing: T,
    untried: Box<dyn Iterator<Item = T>>,
    on_trial: Option<T>,
}

impl<T: Arbitrary + Debug> ValueTree for Shrinks<T> {
    type Value = T;

    fn current(&self) -> T {
        self.on_trial.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(failing) = self.on_trial.take() {
            self.untried = failing.shrink();
            self.failing = failing;
        }
        self.complicate()
    }

    fn complicate(&mut self) -> bool {
        self.on_trial = self.untried.next();
        self.on_trial.is_some()
    }
}
