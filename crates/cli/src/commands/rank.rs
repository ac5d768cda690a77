use std::io::Write;

use language::Spelling;

use crate::failure::{Failure, Status};
use crate::input;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output::{self, WordStyle};
use crate::wording::Options;

/// Print the index in shortlex order of each line of input
#[derive(clap::Args)]
#[command(after_help = "With the same options, `wordwalk words --skip INDEX` starts at that word.
A line that is not among the words stops it, with exit status 1. Blank lines at the end do not.
With --null the input's words end with a zero byte. With --json they are JSON strings if the first one is.

Examples:
  echo zebra | wordwalk rank '[a-z]+'
  wordwalk sample '[A-Z]{2}[0-9]{6}' --limit 5 | wordwalk rank '[A-Z]{2}[0-9]{6}'")]
pub(super) struct Rank {
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    style: WordStyle,
}

impl Rank {
    pub(super) fn run(self) -> Result<(), Failure> {
        input::reserve_for_words(&self.language)?;
        let language = self.language.load()?;
        let mut ranking = language.ranking(self.lengths.get())?;
        let terminator = char::from(self.style.terminator().unwrap_or(b'\n'));
        let absent = |word: &str, line: u64| {
            let why = language.why_no_index(word)?;
            let failure = Failure::new(Status::No, &why).at(input::line_name(line));
            Err(Options.tell(why.remedies()).into_iter().fold(failure, Failure::hint))
        };
        // A blank line that is no word is at fault only if another line follows.
        let mut first_blank = None;
        input::for_each_word(self.style, &language, &mut output::stdout(), |word, line, out| {
            let rank = ranking.rank(word).map_err(|over| Failure::from(over).at(input::line_name(line)))?;
            match (rank, first_blank) {
                (None, _) if word.is_empty() && terminator == '\n' => {
                    first_blank = first_blank.or(Some(line))
                }
                (_, Some(blank)) => return absent("", blank),
                (None, None) => return absent(word, line),
                (Some(rank), None) => write!(out, "{rank}{terminator}")?,
            }
            Ok(())
        })
    }
}
