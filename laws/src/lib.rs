//! Finds bugs in arithmetic and sequence code by checking it against theorems.
//!
//! One statement in a test audits a function, or a whole type:
//!
//! ```
//! use porism_laws::{Operations, audit};
//!
//! fn gcd(a: u64, b: u64) -> u64 {
//!     if b == 0 { a } else { gcd(b, a % b) }
//! }
//! audit(Operations::new("my gcd").gcd(gcd));
//! ```
//!
//! | to | see |
//! |---|---|
//! | audit operations on integers | [`Operations`], [`audit`], [`Audit`] |
//! | check that a type is a monoid, ring or field | [`structure`] |
//! | audit a rotation or a reversal | [`sequence`] |
//! | audit an enumeration of the rationals, or paths in their trees | [`rationals`] |
//! | state a theorem of your own | [`macro@law`], [`inputs`], [`claim!`] |
//! | keep your own proptest or quickcheck test | [`inputs::hard`], [`Property`] |
//! | declare an operation of your own | [`macro@operation`] |
//! | read the result | [`Report`] |

// So that `#[law]` can name this crate from inside it too.
extern crate self as porism_laws;

// In layers: each imports only from those before it.
mod error;
mod int;
mod notation;
#[allow(missing_docs, reason = "public only for the macros and the command")]
mod panics;
mod trail;

mod check;
#[allow(missing_docs, reason = "public only for the macros and the command")]
mod operation;

pub mod inputs;

mod subject;

mod protocol;

mod model;
pub mod rationals;

#[doc(hidden)]
#[allow(missing_docs, reason = "public only for its macro")]
pub mod whole_type;

pub mod sequence;
pub mod structure;

#[allow(missing_docs, reason = "public only for the macros")]
mod joining;
#[allow(missing_docs, reason = "public only for the macros and the command")]
mod law;

#[allow(missing_docs, reason = "public only for the macros and the command")]
mod builtin;
mod catalogue;

#[allow(missing_docs, reason = "public only for the macros and the command")]
mod verdict;

#[allow(missing_docs, reason = "public only for the command")]
mod samples;

#[allow(missing_docs, reason = "public only for the macros and the command")]
mod engine;
#[allow(missing_docs, reason = "public only for the macros and the command")]
mod report;

mod outcome;
mod scout;

mod audit;
mod property;

#[allow(missing_docs, reason = "public only for the macros and the command")]
mod harness;
#[cfg(test)]
mod teeth;

pub use audit::{Audit, audit};
pub use check::{Check, Stop};
pub use error::Error;
pub use int::Int;
pub use outcome::{Outcome, Report};
/// Makes a function a law: a test, and part of every audit of its kind of subject.
///
/// The id is the module's name and the function's, as in `gcd::zero`. The doc comment is the statement, and may go
/// on with lines that start `Source:`, `Names:` and `Catches:`. A first parameter named `subject` takes each
/// [`Subject`] of its kind. The others take the inputs, by reference or by value. The function stands at the top
/// level of a module, and returns a [`Check`].
///
/// | option | meaning |
/// |---|---|
/// | `over = …` | one for each parameter: [`inputs`], a range of machine integers, or a proptest strategy |
/// | `on = […]` | the subjects of the law's own test. Without it they are Porism's built-in ones, as the test's name then says |
/// | `area = "…"` | the first half of the id, if not the module's name |
/// | `corollary` | it follows from other laws, so it gets a fifth of the time, and of the cases on built-in subjects |
/// | `refuted` | the claim is false, and its test passes only if the search finds a counterexample |
///
/// ```
/// use porism_laws::prelude::*;
///
/// /// The gcd divides the difference.
/// ///
/// /// Source: Euclid, Elements VII.
/// #[law(over = related_pair())]
/// fn divides_difference(subject: &Calculator, a: &Int, b: &Int) -> Check {
///     let g = subject.gcd(a, b)?;
///     claim!(g.divides(&(a - b)), "{g} does not divide {a} − {b}");
///     Ok(())
/// }
/// # fn main() {
/// # assert!(!Audit::of(Operations::new("min").gcd(u8::min)).law("divides_difference").run().passed());
/// # }
/// ```
pub use porism_macros::law;
/// Declares an operation: something that a law can ask, and that a closure can be offered as.
///
/// The function is the definition, over exact integers, and its doc comment says what the answer is. It takes `&Int`
/// for an integer of the subject and `u32` for a count. It returns `Int`, a pair or triple of them, `Vec<Int>`, `bool`,
/// or an `Option` of one. [`Calculator`] and [`Operations`] each gain a method of its name, through the traits
/// `AskName` and `OfferName`, which stand beside it.
///
/// | option | meaning |
/// |---|---|
/// | `needs = …` | its domain, as a condition on the parameters |
/// | `modulus = m` | this parameter is at an edge when it is 1 |
/// | `size = …` | about how many bits the answer has, where that is far more than the arguments have |
/// | `accepts = \|answer\| …` | whether an answer is right, where several are |
/// | `searches` | an honest method may take time that grows with the value, and not with its length |
///
/// ```
/// use porism_laws::operation;
/// use porism_laws::prelude::*;
///
/// /// The mean of a and b, rounded down.
/// #[operation]
/// fn midpoint(a: &Int, b: &Int) -> Int {
///     (a + b).div_floor(&Int::from(2))
/// }
///
/// /// The midpoint lies between its ends.
/// #[law(over = (natural(), natural()), on = [Operations::new("std").midpoint(u32::midpoint)])]
/// fn lies_between(subject: &Calculator, a: &Int, b: &Int) -> Check {
///     let middle = subject.midpoint(a, b)?;
///     claim!(a.min(b) <= &middle && &middle <= a.max(b), "{middle} is not between them");
///     Ok(())
/// }
/// # fn main() {
/// audit(Operations::new("std").midpoint(u32::midpoint));
/// assert!(!Audit::of(Operations::new("by the sum").midpoint(|a: u32, b| a.wrapping_add(b) / 2)).run().passed());
/// # }
/// ```
pub use porism_macros::operation;
pub use property::{Case, Property, test_result};
pub use subject::{Calculator, Function, Number, Operations, Subject};
pub use verdict::Verdict;

/// All that a law or an audit needs: `use porism_laws::prelude::*`.
pub mod prelude {
    pub use crate::inputs::{
        Draw, Inputs, IntoInputs, at_least, between, count, draw, integer, list, natural, nonzero, positive,
        prime, related_pair,
    };
    pub use crate::{
        Audit, Calculator, Check, Function, Int, Operations, Stop, Subject, assume, audit, claim, claim_eq,
        cover, law,
    };
}

/// For the macros, the test harness and the command. None of it is a promise.
#[doc(hidden)]
pub mod __private {
    pub use linkme;

    pub use crate::builtin::core_integers::reference;
    pub use crate::builtin::subjects as built_in_subjects;
    pub use crate::engine::saved::named_folder;
    pub use crate::engine::{Batch, Event, Executor, Limits, Pairing, Progress, Settings, Trial, run};
    pub use crate::harness::{ids, run_alone, test, test_defined_in};
    pub use crate::inputs::Case;
    pub use crate::joining::{
        AsInputs, AsRange, AsStrategy, Gives, Nested, Row as LawRow, Written, at_top_level,
    };
    pub use crate::law::{Body, Definition, LAWS, Law};
    pub use crate::operation::*;
    pub use crate::panics::catch;
    pub use crate::protocol::*;
    pub use crate::report::{faults, readable, text};
    pub use crate::samples::Samples;
    pub use crate::subject::transcript::cover;
    pub use crate::subject::{Offer, Place};
    pub use crate::verdict::{Counterexample, Fault, Findings, Row, Unchecked};

    /// Calls a closure, and so tells the compiler the type of its parameter.
    pub fn apply<A, R>(argument: A, function: impl FnOnce(A) -> R) -> R {
        function(argument)
    }
}

/// The manual's Rust samples run as doc tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/auditing.md")]
    struct Auditing;
    #[doc = include_str!("../../docs/adding-a-law.md")]
    struct AddingALaw;
    #[doc = include_str!("../../docs/properties.md")]
    struct Properties;
}
