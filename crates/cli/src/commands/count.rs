use crate::failure::Failure;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output;

/// Print the exact number of words, or "infinite"
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk count '[0-9a-f]{32}'
  wordwalk count '(a|b)*' --not '.*aa.*' --min-length 100 --max-length 100")]
pub(super) struct Count {
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Count {
    pub(super) fn run(self) -> Result<(), Failure> {
        Ok(output::print_line(self.language.load()?.count(self.lengths.get())?)?)
    }
}
