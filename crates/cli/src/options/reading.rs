//! How a file is read.

use std::path::{Path, PathBuf};

use automata::Dfa;
use clap::ValueEnum;
use formats::{Columns, Encoding, Format, Reader, Symbols};

use super::values;
use crate::failure::{Failure, note};
use crate::files;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Reading a file")]
pub(super) struct Reading {
    /// The file's format [default: by its extension, else by its content]
    #[arg(long)]
    format: Option<FormatName>,
    /// The file's encoding, if it is not Unicode: windows-1252, shift_jis…
    #[arg(long, value_name = "NAME", value_parser = values::encoding)]
    encoding: Option<Encoding>,
    /// AT&T: the symbol table for numeric labels
    #[arg(long, value_name = "FILE")]
    symbols: Option<PathBuf>,
    /// AT&T: which side of a transducer to take
    #[arg(long, conflicts_with = "acceptor")]
    side: Option<SideName>,
    /// AT&T: a fourth column is a weight
    #[arg(long)]
    acceptor: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Att,
    Jflap,
    List,
    Regex,
}

#[derive(Clone, Copy, ValueEnum)]
enum SideName {
    Input,
    Output,
}

impl Reading {
    pub(super) fn read(&self, path: &Path, mut reader: Reader) -> Result<Dfa, Failure> {
        reader = match self.format {
            Some(FormatName::Att) => reader.format(Format::Att),
            Some(FormatName::Jflap) => reader.format(Format::Jflap),
            Some(FormatName::List) => reader.format(Format::List),
            Some(FormatName::Regex) => reader.format(Format::Regex),
            None if self.acceptor || self.side.is_some() || self.symbols.is_some() => {
                reader.format(Format::Att)
            }
            None => reader.extension(&path.extension().unwrap_or_default().to_string_lossy()),
        };
        reader = match self.side {
            Some(SideName::Input) => reader.columns(Columns::Input),
            Some(SideName::Output) => reader.columns(Columns::Output),
            None if self.acceptor => reader.columns(Columns::Acceptor),
            None => reader,
        };
        if let Some(encoding) = self.encoding {
            reader = reader.encoding(encoding);
        }
        if let Some(path) = &self.symbols {
            let symbols = Symbols::read(&files::read(path)?, self.encoding);
            reader = reader.symbols(symbols.map_err(|error| Failure::in_file(&files::name(path), error))?);
        }
        let name = files::name(path);
        let loaded = reader.read(&files::read(path)?).map_err(|error| Failure::in_file(&name, error))?;
        loaded.warnings.iter().for_each(|warning| note("warning", format!("{name}, {warning}")));
        Ok(loaded.dfa)
    }
}
