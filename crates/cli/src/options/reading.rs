//! How a file is read.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use language::formats::{Columns, Dialect, Format};
use language::{Builder, Error, File, Language, Named};

use super::values;
use crate::failure::Failure;
use crate::files;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading a file")]
pub(super) struct ReadingArgs {
    /// The file's format [default: by its extension, else by its content]
    #[arg(long, value_parser = values::name::<Format>(), hide_short_help = true)]
    format: Option<Format>,
    /// The file's encoding, if it is not Unicode: windows-1252, shift_jis…
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    encoding: Option<String>,
    /// AT&T: the tool whose rules the file follows; to write for one, see --for [default: worked out from the file]
    #[arg(long, value_name = "TOOL", value_parser = values::name::<Dialect>(), hide_short_help = true)]
    dialect: Option<Dialect>,
    /// AT&T: the symbol table for numeric labels
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    symbols: Option<PathBuf>,
    /// AT&T: which side of a transducer to take
    #[arg(long, conflicts_with = "acceptor", value_parser = sides(), hide_short_help = true)]
    side: Option<Columns>,
    /// AT&T: a fourth column is a weight
    #[arg(long, hide_short_help = true)]
    acceptor: bool,
}

fn sides() -> impl TypedValueParser<Value = Columns> {
    PossibleValuesParser::new([Columns::Input, Columns::Output].map(Columns::name))
        .try_map(|name| Columns::named(&name))
}

impl ReadingArgs {
    /// The outer error is the system's, and the inner one is about the content.
    pub(super) fn read(&self, builder: &Builder, path: &Path) -> Result<Result<Language, Error>, Failure> {
        let symbols = self.symbols.as_deref().map(files::read).transpose()?;
        let (bytes, name) = (files::read(path)?, path.to_string_lossy());
        let file = File::new(&bytes)
            .name(&name)
            .format(self.format)
            .encoding(self.encoding.as_deref())
            .dialect(self.dialect)
            .columns(self.side.or(self.acceptor.then_some(Columns::Acceptor)))
            .symbols(symbols.as_deref());
        Ok(builder.file(&file))
    }

    pub(super) fn first_given(&self) -> Option<&'static str> {
        let options = [
            ("--format", self.format.is_some()),
            ("--encoding", self.encoding.is_some()),
            ("--dialect", self.dialect.is_some()),
            ("--symbols", self.symbols.is_some()),
            ("--side", self.side.is_some()),
            ("--acceptor", self.acceptor),
        ];
        options.into_iter().find(|&(_, is_given)| is_given).map(|(option, _)| option)
    }
}
