use std::io::Write;

use crate::failure::Failure;
use crate::options::{Listing, Loaded};
use crate::output::{self, WordStyle};

/// List the words, one a line
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  wordwalk words '(a|b)*' --max-length 3
  wordwalk words '[0-9]{4}' --not '.*(00|11).*' --limit 5
  wordwalk words '[a-z]{3}' --shard 2/8")]
pub(super) struct Words {
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    style: WordStyle,
}

/// A byte that UTF-8 never has.
const BREAK: u8 = 0xFF;

impl Words {
    pub(super) fn run(self) -> Result<(), Failure> {
        let options = self.listing.options()?;
        let dfa = match self.listing.load(false)? {
            Loaded::Dfa(dfa) => dfa,
            Loaded::Words(words) => return words.write_words(self.style),
        };
        self.style.check(&dfa);
        let (enumerator, progress) = self.listing.start(&dfa, &options)?;
        let (mut lines, mut out) =
            (enumerator.lines(self.style.terminator().unwrap_or(BREAK)), output::stdout());
        while let Some(chunk) = lines.next_chunk()? {
            match chunk.strip_suffix(&[BREAK]) {
                Some(words) => words
                    .split(|&byte| byte == BREAK)
                    .try_for_each(|word| self.style.write(&String::from_utf8_lossy(word), &mut out))?,
                None => out.write_all(chunk)?,
            }
            out.flush()?;
            progress.set(lines.word_count());
        }
        Ok(())
    }
}
