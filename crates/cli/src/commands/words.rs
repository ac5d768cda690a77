use crate::failure::Failure;
use crate::options::ListingArgs;
use crate::output::{self, WordStyle};
use crate::wording::warn;

/// List the words, one a line
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  wordwalk words '(a|b)*' --max-length 3
  wordwalk words '[0-9]{4}' --not '.*(00|11).*' --limit 5
  wordwalk words '[a-z]{3}' --shard 2/8")]
pub(super) struct Words {
    #[command(flatten)]
    listing: ListingArgs,
    #[command(flatten)]
    style: WordStyle,
}

impl Words {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (language, listing) = self.listing.load()?;
        let words = language.words(&listing)?;
        warn(words.notes(), None);
        self.style.warn_if_ambiguous(|letter| words.letters().contains(letter));
        let progress = self.listing.progress.start(|| words.total());
        let lines = match self.style.terminator() {
            Some(terminator) => words.lines(terminator),
            None => words.json_lines(),
        };
        output::write_lines(lines, &progress)
    }
}
