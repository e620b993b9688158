//! Without process groups and `poll` no process is started, so there the command audits only the built-in subjects.

use std::convert::Infallible;
use std::time::{Duration, Instant};

use porism_laws::Error;

use super::launch::{Launch, Silence};

pub(crate) struct Child(Infallible);

macro_rules! unreachable_methods {
    ($($name:ident($($argument:ty),*) -> $result:ty;)*) => {$(
        pub(crate) fn $name(&self, $(_: $argument),*) -> $result {
            match self.0 {}
        }
    )*};
}

impl Child {
    pub(crate) fn spawn(_: &Launch) -> Result<Self, Error> {
        Err(Error::new("auditing a file, a package or a program needs a Unix-like system"))
    }

    unreachable_methods! {
        send(&str) -> ();
        flush() -> ();
        buffered_line() -> Option<String>;
        read_line(Instant, &dyn Fn() -> bool) -> Result<String, Silence>;
        watch_for_sanitizers() -> ();
        delay() -> Duration;
        pages_touched() -> Option<u64>;
        has_filled_a_large_stack(Option<u64>) -> bool;
        diagnose_silence() -> Option<String>;
        speaks_at_the_end() -> bool;
        stderr() -> String;
    }
}
