//! The `escalier` program: arguments, files, progress and pictures. It holds no mathematics.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run()
}
