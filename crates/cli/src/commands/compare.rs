use std::io::Write;
use std::path::PathBuf;

use automata::{Comparison, Dfa, Relation};

use crate::failure::{Failure, note};
use crate::options::{Language, LengthArgs};
use crate::output::{self, WordStyle};
use crate::prose::quoted;

/// Tell whether two languages are equal, and give the shortest words that set them apart
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("right").required(true),
    after_help = r"The left language is equal to the right one, a subset or a superset of it, disjoint from it or overlapping.
Both are read with the same options and over the same letters, but --and and --not filter only the left one.
The exit status is 1 unless they are equal.

Examples:
  wordwalk compare '(a|b)*' --with '(a*b*)*'
  wordwalk compare '\d+' --with '[0-9][0-9]*' --json"
)]
pub(super) struct Compare {
    /// The pattern of the right language
    #[arg(long, value_name = "PATTERN", group = "right", allow_hyphen_values = true)]
    with: Option<String>,
    /// Read the right language from a file (- is standard input)
    #[arg(long, value_name = "PATH", group = "right")]
    with_file: Option<PathBuf>,
    #[command(flatten)]
    lengths: LengthArgs,
    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    style: WordStyle,
}

#[derive(serde::Serialize)]
struct Answer<'a> {
    relation: String,
    only_left: &'a Option<String>,
    only_right: &'a Option<String>,
    both: &'a Option<String>,
}

impl Compare {
    pub(super) fn run(self) -> Result<(), Failure> {
        let (other, budget) =
            (self.language.other(self.with.clone(), self.with_file.clone()), self.language.budget());
        if self.language.reads_stdin() && other.reads_stdin() {
            return Err(
                Failure::bad("standard input cannot hold both languages").hint("give --with-file a path")
            );
        }
        let (left, left_letters) = self.language.load_full()?;
        let (right, right_letters) = other
            .load_full()
            .map_err(|failure| if self.with.is_some() { failure.at("--with") } else { failure })?;
        let (left, right) =
            (left.with_lengths(self.lengths, &budget)?, right.with_lengths(self.lengths, &budget)?);
        let letters = left_letters.union(&right_letters);
        let listed = |full: &Dfa| full.restricted_to(&letters, &budget);
        let comparison = listed(&left)?.compare(&listed(&right)?, &budget)?;
        self.print(&comparison)?;
        if comparison.relation() != Relation::Equal {
            return Err(Failure::quiet_no());
        }
        if let Some(word) = left.counterexample(&right, &budget)? {
            let word = quoted(&word);
            note(
                "warning",
                format!("beyond the letters compared they differ, as on {word}; --unicode compares all"),
            );
        }
        Ok(())
    }

    fn print(&self, comparison: &Comparison) -> Result<(), Failure> {
        let (Comparison { only_left, only_right, both, .. }, relation) = (comparison, comparison.relation());
        let mut out = output::stdout();
        let Some(terminator) = self.style.terminator() else {
            let answer = Answer { relation: relation.to_string(), only_left, only_right, both };
            return Ok(output::print_line(serde_json::to_string(&answer).expect("it holds only strings"))?);
        };
        self.style.write(&relation.to_string(), &mut out)?;
        for (label, word) in [("only left", only_left), ("only right", only_right), ("both", both)] {
            match word {
                Some(word) if terminator == 0 => write!(out, "{label}\t{word}\0")?,
                Some(word) => writeln!(out, "{label}\t{word:?}")?,
                None => {}
            }
        }
        Ok(out.flush()?)
    }
}
