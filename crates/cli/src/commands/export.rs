use std::io::Write;
use std::path::PathBuf;

use language::{Audience, Target};

use crate::failure::Failure;
use crate::files::Draft;
use crate::options::{LanguageArgs, values};
use crate::output;
use crate::wording::warn;

/// Write the minimal DFA, or a pattern
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wordwalk export '/users/[^/]+' --not /users/me --to regex
  wordwalk export 'a*b*|b*a*' --to svg --out picture.svg
  wordwalk export '(a+b)*abb' --syntax formal --to jflap --out homework.jff
  wordwalk export 'new york|paris' --to att --for foma")]
pub(super) struct Export {
    /// The format; symbols is the table that OpenFst's fstcompile needs beside att
    #[arg(long, value_name = "FORMAT", value_parser = values::name::<Target>())]
    to: Target,
    /// Write this file, whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The tool that reads the AT&T text, or the syntax of the pattern
    ///
    /// By default, AT&T text is as wordwalk reads it back, and a pattern means the same to PCRE, JavaScript, Python,
    /// Java and the regex crate.
    #[arg(long = "for", value_name = "TOOL|SYNTAX", value_parser = values::name::<Audience>())]
    audience: Option<Audience>,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Export {
    pub(super) fn run(self) -> Result<(), Failure> {
        let export = self.language.load()?.export(self.to, self.audience)?;
        warn(export.notes(), None);
        if let Some(path) = self.out.as_deref().filter(|&path| path != "-") {
            return Draft::write(path, |out| export.write_to(out))?.publish();
        }
        let mut out = output::stdout();
        export.write_to(&mut out)?;
        Ok(out.flush()?)
    }
}
