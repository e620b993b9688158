//! A subject, and the kinds as which laws may see it.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use super::calculator::Calculator;
use crate::operation::{Range, Request};

/// A fault that is known, and waived wherever it shows.
#[derive(Clone)]
pub(crate) struct KnownFault {
    pub(crate) reason: &'static str,
    pub(crate) shows_in: fn(&Request) -> bool,
}

/// Something to audit, with a name for reports.
///
/// A law whose first parameter is `subject: &K` runs on every subject that was made from a `K`.
/// [`Operations`](crate::Operations) converts into a subject, of the kind [`Calculator`].
///
/// ```
/// use porism_laws::prelude::*;
///
/// struct Sort(fn(&mut [i64]));
///
/// /// Sorting leaves the items in order.
/// #[law(over = list(between(-9..=9), 0..=20))]
/// fn ascends(subject: &Sort, mut items: Vec<i64>) -> Check {
///     subject.0(&mut items);
///     claim!(items.is_sorted(), "{items:?} is out of order");
///     Ok(())
/// }
/// # fn main() {
/// audit(Subject::new("slice::sort", Sort(<[i64]>::sort)));
/// # }
/// ```
#[derive(Clone)]
pub struct Subject {
    name: Arc<str>,
    /// Each is an `Arc<K>`, for a kind `K` that may be a trait object.
    views: Vec<Arc<dyn Any + Send + Sync>>,
    /// Whether it is one of the many in the default audit.
    pub(crate) is_built_in: bool,
    pub(crate) known_faults: Vec<KnownFault>,
    /// What the report should say about how the subject was read.
    #[doc(hidden)]
    pub notes: Vec<String>,
    /// Patterns of the laws that are waived for this subject alone.
    #[doc(hidden)]
    pub allowed: Vec<String>,
    /// Whether its failures at edges are waived.
    #[doc(hidden)]
    pub allows_edges: bool,
}

impl Subject {
    /// A subject for the laws that take a `&K`.
    pub fn new<K: Send + Sync + 'static>(name: impl Into<String>, subject: K) -> Self {
        Self::named(name).viewed_as(Arc::new(subject))
    }

    /// A subject of no kind yet.
    pub(crate) fn named(name: impl Into<String>) -> Self {
        Self {
            name: name.into().into(),
            views: Vec::new(),
            is_built_in: false,
            known_faults: Vec::new(),
            notes: Vec::new(),
            allowed: Vec::new(),
            allows_edges: false,
        }
    }

    /// Also offers this subject to the laws that take a `&K`, as in `viewed_as::<dyn Rotates>(..)`.
    #[doc(hidden)]
    pub fn viewed_as<K: ?Sized + Send + Sync + 'static>(mut self, view: Arc<K>) -> Self {
        self.views.push(Arc::new(view));
        self
    }

    /// Reports a failure whose last request `shows_in` picks as `allowed`, and goes on looking for others.
    pub(crate) fn allowing(mut self, reason: &'static str, shows_in: fn(&Request) -> bool) -> Self {
        self.known_faults.push(KnownFault { reason, shows_in });
        self
    }

    /// The same subject, asked only about integers in this range.
    #[doc(hidden)]
    pub fn within(&self, range: &Range) -> Self {
        let Some(calculator) = self.view::<Calculator>() else { return self.clone() };
        // The first view of a kind is the one that is found.
        let narrowed: Self = calculator.within(range).into();
        Self { views: [narrowed.views, self.views.clone()].concat(), ..self.clone() }
    }

    #[doc(hidden)]
    pub fn view<K: ?Sized + 'static>(&self) -> Option<&K> {
        self.views.iter().find_map(|view| view.downcast_ref::<Arc<K>>()).map(|view| &**view)
    }

    #[doc(hidden)]
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Subject").field(&self.name).finish()
    }
}
