use std::io::Write;
use std::path::PathBuf;

use language::Target;
use language::formats::Dialect;

use crate::failure::Failure;
use crate::files::Draft;
use crate::options::{LanguageArgs, values};
use crate::output;
use crate::wording::warn;

/// Write the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "Examples:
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
    /// Write AT&T text as this tool reads it, spaces included [default: text that wordwalk reads back]
    #[arg(long = "for", value_name = "TOOL", value_parser = values::name::<Dialect>())]
    tool: Option<Dialect>,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Export {
    pub(super) fn run(self) -> Result<(), Failure> {
        let export = self.language.load()?.export(self.to, self.tool)?;
        warn(export.notes(), None);
        if let Some(path) = self.out.as_deref().filter(|&path| path != "-") {
            return Draft::write(path, |out| export.write_to(out))?.publish();
        }
        let mut out = output::stdout();
        export.write_to(&mut out)?;
        Ok(out.flush()?)
    }
}
