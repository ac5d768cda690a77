use std::io::Write;

use automata::{Dfa, Lengths, Ranking};

use crate::failure::{Failure, Status};
use crate::input;
use crate::options::{Language, LengthArgs};
use crate::output::{self, WordStyle};
use crate::prose::quoted;

/// Print the index in shortlex order, from 0, of each line of standard input
#[derive(clap::Args)]
#[command(after_help = "With the same options, `wordwalk words --skip INDEX` starts at that word.
A line that is not among the words stops it, with exit status 1.
With --null the input's words end with a zero byte. With --json they are JSON strings if the first one is.

Examples:
  echo zebra | wordwalk rank '[a-z]+'
  wordwalk sample '[A-Z]{2}[0-9]{6}' --limit 5 | wordwalk rank '[A-Z]{2}[0-9]{6}'")]
pub(super) struct Rank {
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    style: WordStyle,
}

impl Rank {
    pub(super) fn run(self) -> Result<(), Failure> {
        input::reserve_for_words(&self.language)?;
        let (dfa, budget) = (self.language.load_within(self.lengths)?, self.language.budget());
        let mut ranking = Ranking::new(&dfa, Lengths::from(self.lengths), &budget)?;
        let terminator = char::from(self.style.terminator().unwrap_or(b'\n'));
        input::for_each_word(self.style, &dfa, &budget, &mut output::stdout(), |word, line, out| {
            let rank = ranking
                .rank(word)
                .map_err(Failure::from)
                .and_then(|rank| rank.ok_or_else(|| absent(word, &dfa)));
            Ok(write!(out, "{}{terminator}", rank.map_err(|failure| failure.at(input::line_name(line)))?)?)
        })
    }
}

fn absent(word: &str, dfa: &Dfa) -> Failure {
    let mismatch = dfa.mismatch(word);
    let cause = mismatch.as_ref().map_or("its length is out of range".to_owned(), ToString::to_string);
    let failure = Failure::new(Status::No, format!("{} is not among the words: {cause}", quoted(word)));
    match mismatch.and_then(|mismatch| mismatch.found) {
        Some(letter) if !matches!(letter, ' '..='~') && !dfa.alphabet().contains(letter) => {
            failure.hint("open-ended classes list letters outside printable ASCII only with --unicode")
        }
        _ => failure,
    }
}
