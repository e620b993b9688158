//! A function on the naturals, as a subject.

use std::fmt;

use super::views::Subject;
use crate::Int;

type Witness = dyn Fn(u32, u32) -> (Int, Int) + Send + Sync;

/// A function on the naturals that should distribute over gcd: f(gcd(m, n)) = gcd(f(m), f(n)), up to sign.
///
/// The `distributes` laws ask it about arguments up to 200.
///
/// ```
/// use porism_laws::{Audit, Function, Int, audit};
///
/// audit(Function::new("3ⁿ − 2ⁿ", |n| Int::from(3).pow(n) - Int::from(2).pow(n)));
/// assert!(!Audit::of(Function::new("n² + n", |n| n * n + n)).run().passed());
/// ```
pub struct Function {
    name: String,
    function: Box<dyn Fn(u32) -> Int + Send + Sync>,
    pub(crate) witness: Option<Box<Witness>>,
}

impl Function {
    /// The values may be machine integers, num-bigint's, or [`Int`].
    pub fn new<T: Into<Int>>(
        name: impl Into<String>,
        function: impl Fn(u32) -> T + Send + Sync + 'static,
    ) -> Self {
        Self { name: name.into(), function: Box::new(move |n| function(n).into()), witness: None }
    }

    /// Gives the reason why it distributes: for x, y ≥ 1, a pair (a, b) with f(x + y) = a·f(x) + b·f(y) and
    /// gcd(a, f(y)) = 1. Without one, `distributes::linear_witness` is skipped.
    ///
    /// ```
    /// # use porism_laws::{Function, audit};
    /// audit(Function::new("6n", |n| 6 * n).witness(|_, _| (1, 1)));
    /// ```
    pub fn witness<T: Into<Int>>(
        mut self,
        witness: impl Fn(u32, u32) -> (T, T) + Send + Sync + 'static,
    ) -> Self {
        self.witness = Some(Box::new(move |x, y| {
            let (a, b) = witness(x, y);
            (a.into(), b.into())
        }));
        self
    }

    pub(crate) fn at(&self, n: usize) -> Int {
        (self.function)(n as u32)
    }
}

impl From<Function> for Subject {
    fn from(function: Function) -> Self {
        Self::new(function.name.clone(), function)
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Function").field(&self.name).finish()
    }
}
