//! Hosts load code, list what is callable, call it with plain values, and describe the result.
//! They know no operation.
#![allow(dead_code, unused_imports)]

pub(crate) mod compiled;
mod interpreter;
mod javascript;
mod language;
mod listing;
mod python;
mod session;
#[cfg(test)]
mod tests;
mod value;
pub(crate) mod wire;

use std::path::Path;

use javascript::JavaScript;
pub(crate) use javascript::javascript_chains;
pub(crate) use language::{Host, Language};
pub(crate) use listing::{Function, Listing, Need, Parameter, Type};
pub(crate) use python::python_chains;
pub(crate) use session::Session;
pub(crate) use value::{Held, Outcome, Thrown, Value};

const LANGUAGES: &[&dyn Language] = &[
    &python::Python,
    &JavaScript { is_typed: false },
    &JavaScript { is_typed: true },
    &compiled::C,
    &compiled::Cpp,
    &compiled::Rust,
];

/// The language of a file, by its extension.
pub(crate) fn language_of(path: &Path) -> Option<&'static dyn Language> {
    let extension = path.extension()?.to_str()?;
    LANGUAGES.iter().copied().find(|language| language.extensions().contains(&extension))
}
