use std::io::Write;

use cases::Cases;

use crate::failure::Failure;
use crate::options::{Language, LengthArgs};
use crate::output::{self, WordStyle};

/// List a small set of words that uses every part of the language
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
    language: Language,
    #[command(flatten)]
    style: WordStyle,
}

impl Cover {
    pub(super) fn run(self) -> Result<(), Failure> {
        let dfa = self.language.load_within(self.lengths)?;
        let words = Cases::new(&dfa).lengths(self.lengths).budget(self.language.budget()).cover()?;
        self.style.warn_if_ambiguous(|letter| words.iter().any(|word| word.contains(letter)));
        let mut out = output::stdout();
        words.iter().try_for_each(|word| self.style.write(word, &mut out))?;
        Ok(out.flush()?)
    }
}
