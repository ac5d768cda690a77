//! The `wordwalk` command, as a function. The library to build on is `wordwalk-language`.

mod commands;
mod failure;
mod files;
mod help;
mod input;
mod options;
mod output;
mod progress;
mod signals;
mod terminal;
mod wording;

use std::ffi::OsString;
use std::process::ExitCode;

use crate::commands::Cli;
use crate::failure::Failure;

/// Runs the command on the process's arguments and standard streams.
pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// Runs the command on these arguments, of which the first is its name, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    signals::survive_file_size_limit();
    let outcome = match Cli::from_arguments(arguments) {
        Ok(cli) => cli.run(),
        Err(usage) if usage.use_stderr() => {
            terminal::write_usage_error(&usage);
            return 2;
        }
        Err(help) => help.print().map_err(Failure::from),
    };
    outcome.map_or_else(Failure::report, |()| 0)
}
