//! Tuples of inputs, and refinements of them.

use std::sync::Arc;

use super::source::Inputs;
use super::space::Space;

mod sealed {
    pub trait Sealed {}
}

/// [`Inputs`], or a tuple of up to eight of them.
///
/// ```
/// use porism_laws::prelude::*;
///
/// let multiples = (integer(), integer()).bits(64).map(|(a, k)| (&a * k, a)).described("a multiple of a, and a");
/// assert_eq!(format!("{multiples:?}"), "a multiple of a, and a");
/// ```
pub trait IntoInputs: Sized + sealed::Sealed {
    /// The value of one case.
    type Value: 'static;

    /// These inputs as one.
    fn into_inputs(self) -> Inputs<Self::Value>;

    /// Builds each value from a simpler one, which is what shrinks and is saved.
    fn map<U>(self, build: impl Fn(Self::Value) -> U + Send + Sync + 'static) -> Inputs<U> {
        let (space, inner) = self.into_inputs().into_parts();
        Inputs::new(space, Arc::new(move |case| build(inner(case))))
    }

    /// Sets the greatest size, in bits, of each integer here that has none yet, and lowers any that is greater.
    fn bits(self, bits: u64) -> Inputs<Self::Value> {
        self.into_inputs().with(|space| {
            for slot in &mut space.slots {
                slot.bits = Some(slot.bits.map_or(bits, |set| set.min(bits)));
            }
        })
    }

    /// Runs only one in `factor` of the usual number of cases, for a check that takes long.
    fn costly(self, factor: u64) -> Inputs<Self::Value> {
        self.into_inputs().with(|space| space.cost = factor.max(1))
    }

    /// Runs this many of the smallest cases. For two inputs, the first n² are all pairs of their first n values.
    fn small_cases(self, cases: u64) -> Inputs<Self::Value> {
        self.into_inputs().with(|space| space.small_cases = Some(cases))
    }

    /// Says in words what the inputs are, for `porism explain` and the reference.
    fn described(self, description: &str) -> Inputs<Self::Value> {
        self.into_inputs().with(|space| space.description = description.into())
    }
}

impl<T> sealed::Sealed for Inputs<T> {}

impl<T: 'static> IntoInputs for Inputs<T> {
    type Value = T;

    fn into_inputs(self) -> Self {
        self
    }
}

impl sealed::Sealed for () {}

impl IntoInputs for () {
    type Value = ();

    fn into_inputs(self) -> Inputs<()> {
        Inputs::new(Space::of(Vec::new(), "one fixed case".into()), Arc::new(|_| ()))
    }
}

macro_rules! tuples {
    ($(($($part:ident $type:ident),*))*) => {$(
        impl<$($type),*> sealed::Sealed for ($($type,)*) {}

        impl<$($type: IntoInputs),*> IntoInputs for ($($type,)*) {
            type Value = ($($type::Value,)*);

            fn into_inputs(self) -> Inputs<Self::Value> {
                let ($($part,)*) = self;
                let mut space = Space::of(Vec::new(), String::new());
                $(
                    let (part, build) = $part.into_inputs().into_parts();
                    let $part = (space.append(part), build);
                )*
                Inputs::new(space, Arc::new(move |case| ($($part.1(&case[$part.0..]),)*)))
            }
        }
    )*};
}

tuples! {
    (a A, b B)
    (a A, b B, c C)
    (a A, b B, c C, d D)
    (a A, b B, c C, d D, e E)
    (a A, b B, c C, d D, e E, f F)
    (a A, b B, c C, d D, e E, f F, g G)
    (a A, b B, c C, d D, e E, f F, g G, h H)
}
