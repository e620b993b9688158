//! The `porism` command.

// In layers: each imports only from those before it.
mod process;

mod hosts;

mod discovery;

mod package;

mod formats;

mod command;

fn main() -> std::process::ExitCode {
    command::main()
}
