use crate::failure::Failure;
use crate::options::ListingArgs;
use crate::output;
use crate::wording::warn;

/// List the words as edit scripts, one a line
#[derive(clap::Args)]
#[command(after_help = r"A script is: part, pop_left, pop_right, push_left, push_right, between tabs.
Each part has its own word, at first empty. A script pops that many letters at each end, then pushes.
With --edits substitute, it is = and a whole word, or ~ and each position, from 0, with its new letter.

Examples:
  wordwalk edits 'a*b*' --limit 10
  wordwalk edits '(a|b)*' --min-length 30 --limit 5 --json
  wordwalk edits '[01]{30}' --order gray --limit 5
  wordwalk edits 'id_[0-9]{4}' --edits substitute --limit 5
  wordwalk edits 'x(ab)*' --edits right --limit 5")]
pub(super) struct Edits {
    #[command(flatten)]
    listing: ListingArgs,
    /// Write each script as a JSON object, one a line
    #[arg(long, help_heading = "Output")]
    json: bool,
}

impl Edits {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (language, listing) = self.listing.load()?;
        if listing.substitutes() {
            let scripts = language.rewrites(&listing)?;
            warn(scripts.notes(), None);
            let progress = self.listing.progress.start(|| scripts.total());
            return output::write_lines(
                if self.json { scripts.json_lines() } else { scripts.lines() },
                &progress,
            );
        }
        let scripts = language.scripts(&listing)?;
        warn(scripts.notes(), None);
        let progress = self.listing.progress.start(|| scripts.total());
        output::write_lines(if self.json { scripts.json_lines() } else { scripts.lines() }, &progress)
    }
}
