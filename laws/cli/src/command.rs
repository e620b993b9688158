//! The `porism` command.

mod arguments;
mod audit;
mod describe;
mod operations;
mod output;
mod progress;
mod reference;
mod serve;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Verb};
use output::{complain, print};

/// Runs the command on the process's arguments.
pub(crate) fn main() -> ExitCode {
    let done = |()| ExitCode::SUCCESS;
    let result = match Arguments::parse().verb {
        Verb::Audit(options) => audit::run(*options),
        Verb::List { format } => print(&describe::list(format)).map(done),
        Verb::Explain { law } => describe::explain(&law).and_then(|text| print(&text)).map(done),
        Verb::Operations => print(&operations::table()).map(done),
        Verb::Serve => serve::run().map(done),
        Verb::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "porism", &mut script);
            print(&String::from_utf8_lossy(&script)).map(done)
        }
    };
    result.unwrap_or_else(|error| {
        complain(&error);
        ExitCode::from(2)
    })
}
