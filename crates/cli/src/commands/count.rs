use std::io::Write;

use crate::failure::Failure;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output;

/// Print the exact number of words, or "infinite"
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk count '[0-9a-f]{32}'
  wordwalk count '(a|b)*' --not '.*aa.*' --min-length 100 --max-length 100
  wordwalk count '[a-z]+@[a-z]+' --by-length --max-length 8")]
pub(super) struct Count {
    /// Print each length of the range, a tab, and its count
    #[arg(long)]
    by_length: bool,
    /// With --by-length, write one JSON object a line
    #[arg(long, requires = "by_length")]
    json: bool,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Count {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (language, lengths) = (self.language.load()?, self.lengths.get());
        if !self.by_length {
            return Ok(output::print_line(language.count(lengths)?)?);
        }
        let mut out = output::stdout();
        for row in language.count_by_length(lengths)? {
            let (length, count) = row.map_err(language::Error::from)?;
            match self.json {
                true => writeln!(out, r#"{{"length":{length},"count":"{count}"}}"#)?,
                false => writeln!(out, "{length}\t{count}")?,
            }
        }
        Ok(out.flush()?)
    }
}
