use std::io::{self, Write};
use std::path::PathBuf;

use language::{Comparison, Relation};

use crate::failure::Failure;
use crate::files;
use crate::options::{LanguageArgs, LengthArgs};
use crate::output::{self, WordStyle};
use crate::wording::warn;

/// Tell how two languages differ, with the shortest witnesses
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("right").required(true),
    after_help = r"The left language is equal to the right one, a subset or a superset of it, disjoint from it or overlapping.
It goes by all that the patterns match, whatever the letters; --alphabet narrows that. Both are read with the
same options and in one dialect, but --and and --not filter only the left one.
The exit status is 1 unless they are equal.

Examples:
  wordwalk compare '(a|b)*' --with '(a*b*)*'
  wordwalk compare '\d+' --with '[0-9][0-9]*' --syntax js --json"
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
    language: LanguageArgs,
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
        if self.language.reads_stdin() && self.with_file.as_deref().is_some_and(|path| path == "-") {
            return Err(
                Failure::bad("standard input cannot hold both languages").hint("give --with-file a path")
            );
        }
        if self.with_file.is_none() {
            self.language.refuse_idle_file_options()?;
        }
        let right_name = self.with_file.as_deref().map_or("--with".to_owned(), files::name);
        let left = self.language.read()?;
        let right = self.language.read_other(self.with.as_deref(), self.with_file.as_deref(), &right_name)?;
        let comparison = left.compare(&right, self.lengths.get())?;
        for note in &comparison.notes {
            let name =
                if note.place().is_right { Some(right_name.clone()) } else { self.language.file_name() };
            warn([note], name.as_deref());
        }
        output::unless_unread(self.print(&comparison))?;
        if comparison.relation == Relation::Equal { Ok(()) } else { Err(Failure::quiet_no()) }
    }

    fn print(&self, comparison: &Comparison) -> io::Result<()> {
        let Comparison { relation, only_left, only_right, both, .. } = comparison;
        let mut out = output::stdout();
        let Some(terminator) = self.style.terminator() else {
            let answer = Answer { relation: relation.to_string(), only_left, only_right, both };
            return output::print_line(serde_json::to_string(&answer).expect("it holds only strings"));
        };
        self.style.write(&relation.to_string(), &mut out)?;
        for (label, word) in [("only left", only_left), ("only right", only_right), ("both", both)] {
            match word {
                Some(word) if terminator == 0 => write!(out, "{label}\t{word}\0")?,
                Some(word) => writeln!(out, "{label}\t{word:?}")?,
                None => {}
            }
        }
        out.flush()
    }
}
