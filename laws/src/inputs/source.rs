//! Inputs with their type, which are proptest strategies too.

use std::fmt;
use std::sync::{Arc, OnceLock};

use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::dice::Recipe;
use super::generator::Generator;
use super::simpler;
use super::space::{Case, Space, Value};
use crate::Int;

pub(crate) type Builder<T> = Arc<dyn Fn(&[Value]) -> T + Send + Sync>;

/// A source of values of type `T`, and a proptest strategy for them.
///
/// ```
/// use porism_laws::inputs::positive;
/// use proptest::test_runner::TestRunner;
///
/// let result = TestRunner::deterministic().run(&positive(), |n| {
///     proptest::prop_assert!(n < 1000);
///     Ok(())
/// });
/// assert!(result.unwrap_err().to_string().ends_with("1000"));
/// ```
pub struct Inputs<T> {
    space: Space,
    build: Builder<T>,
    /// Made when proptest first asks for a value. `None` if there is none.
    generator: OnceLock<Option<Arc<Generator>>>,
}

impl<T> Inputs<T> {
    pub(crate) fn new(space: Space, build: Builder<T>) -> Self {
        Self { space, build, generator: OnceLock::new() }
    }

    pub(crate) fn into_parts(self) -> (Space, Builder<T>) {
        (self.space, self.build)
    }

    pub(super) fn with(mut self, change: impl FnOnce(&mut Space)) -> Self {
        change(&mut self.space);
        Self::new(self.space, self.build)
    }

    /// Builds most random cases by these recipes, which give the first values of a case, in order.
    pub(crate) fn shaped(self, recipes: &'static [Recipe]) -> Self {
        self.with(|space| space.recipes.push((0, recipes)))
    }

    /// Also runs each row of a table of known traps. A row gives the first values of a case.
    pub(crate) fn listed(self, table: fn() -> &'static [Vec<Int>]) -> Self {
        self.with(|space| space.table = Some(table))
    }
}

impl<T> Clone for Inputs<T> {
    fn clone(&self) -> Self {
        Self { space: self.space.clone(), build: Arc::clone(&self.build), generator: self.generator.clone() }
    }
}

impl<T> fmt::Debug for Inputs<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.space.description)
    }
}

impl<T: fmt::Debug> Strategy for Inputs<T> {
    type Tree = Tree<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let generator = self.generator.get_or_init(|| Generator::unbounded(&self.space).map(Arc::new));
        let generator = generator.clone().ok_or("no value fits")?;
        let case = generator.any_case(any::<u64>().new_tree(runner)?.current());
        Ok(Tree::new(generator, Arc::clone(&self.build), case))
    }
}

/// A case, and how far its shrinking has come.
pub struct Tree<T> {
    generator: Arc<Generator>,
    build: Builder<T>,
    /// The simplest case known to fail.
    failing: Case,
    candidate: Option<Case>,
    tried: usize,
}

impl<T> Tree<T> {
    pub(crate) fn new(generator: Arc<Generator>, build: Builder<T>, case: Case) -> Self {
        Self { generator, build, failing: case, candidate: None, tried: 0 }
    }

    fn advance(&mut self) -> bool {
        self.candidate = simpler::candidates(&self.generator.space.slots, &self.failing).nth(self.tried);
        self.tried += 1;
        self.candidate.is_some()
    }
}

impl<T: fmt::Debug> ValueTree for Tree<T> {
    type Value = T;

    fn current(&self) -> T {
        (self.build)(self.candidate.as_ref().unwrap_or(&self.failing))
    }

    fn simplify(&mut self) -> bool {
        if let Some(candidate) = self.candidate.take() {
            (self.failing, self.tried) = (candidate, 0);
        }
        self.advance()
    }

    fn complicate(&mut self) -> bool {
        let had_candidate = self.candidate.is_some();
        if had_candidate {
            self.advance();
        }
        had_candidate
    }
}
