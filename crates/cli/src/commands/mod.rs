//! The commands, one a file.

mod analyze;
mod compare;
mod completions;
mod count;
mod cover;
mod distance;
mod edits;
mod explore;
mod export;
mod man;
mod matching;
mod misses;
mod partition;
mod rank;
mod replay;
mod sample;
mod solve;
mod table;
mod words;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches};

use crate::failure::Failure;
use crate::help;

/// List the words of any regular language, each exactly once
#[derive(clap::Parser)]
#[command(
    name = "wordwalk",
    bin_name = "wordwalk",
    version,
    max_term_width = 110,
    after_long_help = r"Examples:
  wordwalk words '[a-z]+@[a-z]+\.(com|org)' --limit 20
  wordwalk edits 'a*b*' --limit 10
  wordwalk analyze 'a*|b*'
  wordwalk count '[0-9a-f]{32}'

Exit status:
  0 done, 1 the answer is no, 2 bad usage, bad input or a failed write, 3 over a budget or timeout"
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

// In the order of the help, which cuts them into jobs.
#[derive(clap::Subcommand)]
enum Command {
    Words(words::Words),
    Edits(edits::Edits),
    Replay(replay::Replay),
    Sample(sample::Sample),
    Count(count::Count),
    Match(matching::Match),
    Rank(rank::Rank),
    Compare(compare::Compare),
    Analyze(analyze::Analyze),
    Explore(explore::Explore),
    Table(table::Table),
    Cover(cover::Cover),
    Misses(misses::Misses),
    Export(export::Export),
    Completions(completions::Completions),
    Man(man::Manual),
    Partition(partition::Partition),
    Distance(distance::Distance),
    Solve(solve::Solve),
}

impl Cli {
    pub(crate) fn from_arguments(arguments: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        Self::from_arg_matches(&Self::arranged().try_get_matches_from(arguments)?)
    }

    fn arranged() -> clap::Command {
        help::arrange(Self::command())
    }

    pub(crate) fn run(self) -> Result<(), Failure> {
        match self.command {
            Command::Words(command) => command.run(),
            Command::Edits(command) => command.run(),
            Command::Replay(command) => command.run(),
            Command::Analyze(command) => command.run(),
            Command::Explore(command) => command.run(),
            Command::Count(command) => command.run(),
            Command::Sample(command) => command.run(),
            Command::Table(command) => command.run(),
            Command::Cover(command) => command.run(),
            Command::Misses(command) => command.run(),
            Command::Match(command) => command.run(),
            Command::Rank(command) => command.run(),
            Command::Compare(command) => command.run(),
            Command::Partition(command) => command.run(),
            Command::Export(command) => command.run(),
            Command::Distance(command) => command.run(),
            Command::Solve(command) => command.run(),
            Command::Completions(command) => command.run(Self::arranged()),
            Command::Man(command) => command.run(Self::arranged()),
        }
    }
}
