use std::fs;
use std::io::Write;
use std::path::PathBuf;

use clap::CommandFactory;

use super::Cli;
use crate::failure::Failure;
use crate::{files, output};

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk man > wordwalk.1
  wordwalk man --out man1")]
pub(super) struct Man {
    /// Write it into this folder, with a page for each command
    #[arg(long, short, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Man {
    pub(super) fn run(self) -> Result<(), Failure> {
        let command = Cli::command().disable_help_subcommand(true);
        if let Some(folder) = &self.out {
            let written = fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(command, folder));
            return written.map_err(|error| files::cannot_write(folder, &error));
        }
        let mut out = output::stdout();
        clap_mangen::Man::new(command).render(&mut out)?;
        Ok(out.flush()?)
    }
}
