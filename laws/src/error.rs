//! Why something could not be done at all.

use std::fmt;

/// An audit that could not run, or text that could not be read. The message names the cause.
///
/// ```
/// let error = "twelve".parse::<porism_laws::Int>().unwrap_err();
/// assert_eq!(error.to_string(), "`twelve` is not a decimal integer");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    /// Whether one subject's process misbehaved, and nothing else is amiss.
    pub(crate) is_breach: bool,
}

impl Error {
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), is_breach: false }
    }

    #[doc(hidden)]
    pub fn breach(message: impl Into<String>) -> Self {
        Self { message: message.into(), is_breach: true }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
