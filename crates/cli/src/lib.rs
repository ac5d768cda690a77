//! The `wordwalk` command, as a function. The library to build on is `wordwalk-enumerator`.

mod commands;
mod failure;
mod files;
mod input;
mod options;
mod output;
mod progress;
mod prose;
mod signals;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Cli;
use crate::failure::Failure;

/// Runs the command on the process's arguments and standard streams.
pub fn main() -> ExitCode {
    signals::survive_file_size_limit();
    let outcome = match Cli::try_parse() {
        Ok(cli) => cli.run(),
        Err(usage) if usage.use_stderr() => {
            terminal::write_usage_error(&usage);
            return ExitCode::from(2);
        }
        Err(help) => help.print().map_err(Failure::from),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
