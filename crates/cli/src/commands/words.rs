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

impl Words {
    pub(super) fn run(self) -> Result<(), Failure> {
        let options = self.listing.options()?;
        let dfa = match self.listing.load(false)? {
            Loaded::Dfa(dfa) => dfa,
            Loaded::Words(words) => return words.write_words(self.style),
        };
        self.style.check(&dfa);
        let (enumerator, progress) = self.listing.start(&dfa, &options)?;
        let lines = match self.style.terminator() {
            Some(terminator) => enumerator.lines(terminator),
            None => enumerator.json_lines(),
        };
        output::write_lines(lines, &progress)
    }
}
