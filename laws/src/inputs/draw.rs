//! A seed as an input.

use std::fmt;

use proptest::test_runner::TestRunner;

use super::numbers::one;
use super::seed::Seed;
use super::source::Inputs;
use super::space::{Kind, Slot};
use crate::Int;

/// A seed, for a law that draws values of its own. The engine does not shrink it.
pub fn draw() -> Inputs<Draw> {
    one(Slot::new(Kind::Seed, Some(Int::ZERO), None), "a seed", |n| Draw(Seed::unpacked(n)))
}

/// The randomness of one case: see [`draw`].
///
/// ```
/// use porism_laws::prelude::*;
/// use proptest::strategy::{Strategy, ValueTree};
///
/// /// Lowering an ASCII letter twice is lowering it once.
/// #[law(over = draw())]
/// fn idempotent(draw: &Draw) -> Check {
///     let letter = proptest::char::any().new_tree(&mut draw.runner()).unwrap().current().to_ascii_lowercase();
///     claim_eq!(letter.to_ascii_lowercase(), letter);
///     Ok(())
/// }
/// # fn main() { assert!(Audit::of(Subject::new("nothing", ())).law("::idempotent").run().passed()) }
/// ```
#[derive(Clone, Copy)]
pub struct Draw(Seed);

impl Draw {
    /// A number that decides the case.
    pub fn seed(&self) -> u64 {
        self.0.word
    }

    /// How large the values should be, from 1 to 100. It grows as the run goes on.
    pub fn size(&self) -> usize {
        self.0.size.clamp(1, 100)
    }

    /// A proptest runner whose choices depend on the seed alone.
    pub fn runner(&self) -> TestRunner {
        self.0.runner()
    }
}

impl fmt::Debug for Draw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Draw").field("seed", &self.seed()).field("size", &self.size()).finish()
    }
}
