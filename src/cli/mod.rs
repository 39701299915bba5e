//! From the arguments to an exit status.

mod allocator;
mod arguments;
mod commands;
mod conditions;
mod failure;
mod format;
mod input;
mod output;
mod progress;
mod report;
mod session;
mod signals;
mod stop;

use std::process::ExitCode;

use failure::{Failure, Result};
use session::Session;

pub fn run() -> ExitCode {
    stop::on_panic();
    let arguments = arguments::Arguments::from_process();
    let outcome =
        Session::start(arguments.common).and_then(|session| arguments.command.run(&session));
    progress::clear();
    match outcome {
        Ok(()) | Err(Failure::Closed) => ExitCode::SUCCESS,
        Err(failure) => {
            progress::note(&failure);
            ExitCode::from(failure.status())
        }
    }
}
