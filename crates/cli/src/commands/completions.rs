use std::io::Write;

use clap_complete::Shell;

use crate::failure::Failure;
use crate::output;

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk completions bash > wordwalk.bash
  wordwalk completions zsh > _wordwalk")]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self, mut root: clap::Command) -> Result<(), Failure> {
        // The generator panics if a write fails, so it writes to memory.
        let mut script: Vec<u8> = Vec::new();
        clap_complete::generate(self.shell, &mut root, "wordwalk", &mut script);
        let mut out = output::stdout();
        out.write_all(&script)?;
        Ok(out.flush()?)
    }
}
