//! Verdicts in the forms that only the command gives.

pub(crate) mod folder;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
mod markup;
pub(crate) mod sarif;
