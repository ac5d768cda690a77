use std::io::Write;
use std::path::PathBuf;

use formats::Picture;
use partition::Partition;

use crate::failure::{Failure, note};
use crate::files::Draft;
use crate::options::{Language, WritingArgs};
use crate::output;

/// Write the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk export 'a*b*|b*a*' --to svg --out picture.svg
  wordwalk export '(a+b)*abb' --syntax formal --to jflap --out homework.jff
  wordwalk export 'new york|paris' --to att --for foma")]
pub(super) struct Export {
    /// The format; symbols is the table that OpenFst's fstcompile needs beside att
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Write this file, whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    writing: WritingArgs,
    #[command(flatten)]
    language: Language,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    Att,
    Jflap,
    Dot,
    Svg,
    Symbols,
}

impl Export {
    pub(super) fn run(self) -> Result<(), Failure> {
        if self.writing.is_given() && !matches!(self.to, Target::Att | Target::Symbols) {
            return Err(Failure::bad("--for names a dialect of AT&T text, so it needs --to att"));
        }
        let dfa = self.language.load()?;
        self.writing.check(&dfa)?;
        let picture = match self.to {
            Target::Dot | Target::Svg => {
                Picture::of_partition(&Partition::new(&dfa, &self.language.budget())?)
            }
            _ => Picture::new(&dfa),
        };
        if self.to == Target::Svg && !picture.fits_svg() {
            note("warning", "the DFA is too large to draw, so this is a summary; --to dot has no limit");
        }
        let content = |out: &mut dyn Write| match self.to {
            Target::Att => self.writing.write_att(&dfa, out),
            Target::Jflap => formats::write_jflap(&dfa, out),
            Target::Dot => picture.write_dot(out),
            Target::Svg => out.write_all(picture.to_svg().as_bytes()),
            Target::Symbols => formats::write_symbols(&dfa, out),
        };
        if let Some(path) = self.out.as_deref().filter(|&path| path != "-") {
            return Draft::write(path, content)?.publish();
        }
        let mut out = output::stdout();
        content(&mut out)?;
        Ok(out.flush()?)
    }
}
