//! The `porism` command. Its code is in `porism-laws`, behind a feature that library users leave off.

mod hosts;

fn main() -> std::process::ExitCode {
    porism_laws::__private::main()
}
