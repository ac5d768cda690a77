use std::io::Write;

use language::cases::Miss;

use super::table::recommend_if_long;
use crate::failure::Failure;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output::{self, WordStyle};
use crate::wording::warn;

/// List texts that are one slip away from a word
#[derive(clap::Args)]
#[command(
    after_help = r"The pattern's full meaning rejects each of them, not just its words over printable ASCII.

Examples:
  wordwalk misses '#([0-9a-f]{3}){1,2}'
  wordwalk misses '[0-9]+(\.[0-9]+)?' --explain --limit 10"
)]
pub(super) struct Misses {
    /// At most N, the most telling ones [default: as many as make 250 with the cover, or 100 if that is more]
    #[arg(long, short = 'n', value_name = "N")]
    limit: Option<usize>,
    /// Name each fault, and the word that it came from
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    style: WordStyle,
}

#[derive(serde::Serialize)]
struct Explained<'a> {
    word: &'a str,
    fault: String,
    source: &'a str,
}

impl Misses {
    pub(super) fn run(self) -> Result<(), Failure> {
        let language::Misses { misses, notes, .. } =
            self.language.load()?.misses(self.lengths.get(), self.limit)?;
        warn(&notes, None);
        self.style.warn_if_ambiguous(|letter| misses.iter().any(|miss| miss.word.contains(letter)));
        recommend_if_long(misses.len());
        let mut out = output::stdout();
        for Miss { word, source, fault, .. } in &misses {
            if self.explain {
                let explained = Explained { word, fault: fault.to_string(), source };
                self.style.write_with(word, &format!("{source:?} with {fault}"), &explained, &mut out)?;
            } else {
                self.style.write(word, &mut out)?;
            }
        }
        Ok(out.flush()?)
    }
}
