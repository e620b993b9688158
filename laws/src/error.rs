//! Why something could not be done at all.

use std::fmt;

/// An audit that could not run, or text that could not be read. The message names the cause.
///
/// ```
/// let error = "twelve".parse::<porism_laws::Int>().unwrap_err();
/// assert_eq!(error.to_string(), "`twelve` is not a decimal integer");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    #[doc(hidden)]
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
