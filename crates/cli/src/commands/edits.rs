use crate::failure::{Failure, note};
use crate::options::{Listing, Loaded};
use crate::output;

/// List the words as edit scripts, one a line
#[derive(clap::Args)]
#[command(after_help = r"A script is: part, pop_left, pop_right, push_left, push_right, between tabs.
Each part has its own word, at first empty. A script pops that many letters at each end, then pushes.

Examples:
  wordwalk edits 'a*b*' --limit 10
  wordwalk edits '(a|b)*' --min-length 30 --limit 5 --json
  wordwalk edits '[01]{30}' --order gray --limit 5
  wordwalk edits 'x(ab)*' --edits right --limit 5")]
pub(super) struct Edits {
    #[command(flatten)]
    listing: Listing,
    /// Write each script as a JSON object, one a line
    #[arg(long, help_heading = "Output")]
    json: bool,
}

impl Edits {
    pub(super) fn run(self) -> Result<(), Failure> {
        let options = self.listing.options()?;
        let dfa = match self.listing.load(true)? {
            Loaded::Dfa(dfa) => dfa,
            Loaded::Words(words) => return words.write_scripts(self.json),
        };
        let (enumerator, progress) = self.listing.start(&dfa, &options)?;
        if enumerator.bounds().falls_back && !dfa.is_empty() {
            let cause =
                if dfa.is_finite() { "the language is finite" } else { "the range of lengths is narrow" };
            note(
                "note",
                format!("{cause}, so walk falls back to shortlex; for short scripts, use --order gray"),
            );
        }
        let lines = if self.json { enumerator.json_script_lines() } else { enumerator.script_lines() };
        output::write_lines(lines, &progress)
    }
}
