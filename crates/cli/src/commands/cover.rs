use std::io::Write;

use super::table::recommend_if_long;
use crate::failure::Failure;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output::{self, WordStyle};

/// List words that take every range and loop of the DFA
#[derive(clap::Args)]
#[command(
    after_help = r"Together the words take both ends of every range of the minimal DFA, end in every final state, and take
each loop zero, one and two times.

Examples:
  wordwalk cover '#([0-9a-f]{3}){1,2}'
  wordwalk cover '[a-z]+@[a-z]+\.(com|org)' --max-length 12 --json"
)]
pub(super) struct Cover {
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    style: WordStyle,
}

impl Cover {
    pub(super) fn run(self) -> Result<(), Failure> {
        let words = self.language.load()?.cover(self.lengths.get())?;
        self.style.warn_if_ambiguous(|letter| words.iter().any(|word| word.contains(letter)));
        recommend_if_long(words.len());
        let mut out = output::stdout();
        words.iter().try_for_each(|word| self.style.write(word, &mut out))?;
        Ok(out.flush()?)
    }
}
