//! The command's two streams.

use std::io::{ErrorKind, Write};

use porism_laws::__private::readable::inert;
use porism_laws::Error;

pub(super) fn complain(error: &Error) {
    let text = error.to_string().lines().map(inert).collect::<Vec<_>>().join("\n");
    let _ = writeln!(anstream::stderr(), "\x1b[1;31merror:\x1b[0m {text}");
}

/// Colour is dropped unless stdout is a terminal that wants it. A reader that has gone is no error.
pub(super) fn print(text: &str) -> Result<(), Error> {
    let mut stdout = anstream::stdout();
    quiet_if_closed(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()))
}

pub(super) fn quiet_if_closed(result: std::io::Result<()>) -> Result<(), Error> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
