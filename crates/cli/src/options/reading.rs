//! How a file is read.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use formats::{Columns, Content, Dialect, Encoding, Format, Reader, Setting, Symbols, Warning};
use itertools::Itertools;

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
    /// AT&T: the tool whose rules the file follows; to write for one, see --for [default: worked out from the file]
    #[arg(long, value_name = "TOOL", conflicts_with = "pattern")]
    dialect: Option<DialectName>,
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
pub(crate) enum DialectName {
    Openfst,
    Foma,
    Hfst,
    Lttoolbox,
}

impl From<DialectName> for Dialect {
    fn from(name: DialectName) -> Self {
        match name {
            DialectName::Openfst => Self::OpenFst,
            DialectName::Foma => Self::Foma,
            DialectName::Hfst => Self::Hfst,
            DialectName::Lttoolbox => Self::Lttoolbox,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum SideName {
    Input,
    Output,
}

impl Reading {
    /// What the file holds, with a pattern left as text.
    pub(super) fn content(&self, path: &Path, reader: Reader) -> Result<Content, Failure> {
        let outcome = self.configure(path, reader)?.content(&files::read(path)?);
        let (content, warnings) = outcome.map_err(|error| Failure::in_file(&files::name(path), error))?;
        warn(path, &warnings);
        Ok(content)
    }

    fn configure(&self, path: &Path, mut reader: Reader) -> Result<Reader, Failure> {
        reader = match self.format {
            Some(FormatName::Att) => reader.format(Format::Att),
            Some(FormatName::Jflap) => reader.format(Format::Jflap),
            Some(FormatName::List) => reader.format(Format::List),
            Some(FormatName::Regex) => reader.format(Format::Regex),
            None if self.acceptor
                || self.side.is_some()
                || self.symbols.is_some()
                || self.dialect.is_some() =>
            {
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
        if let Some(dialect) = self.dialect {
            reader = reader.dialect(dialect.into());
        }
        if let Some(encoding) = self.encoding {
            reader = reader.encoding(encoding);
        }
        if let Some(path) = &self.symbols {
            let symbols = Symbols::read(&files::read(path)?, self.encoding);
            reader = reader.symbols(symbols.map_err(|error| Failure::in_file(&files::name(path), error))?);
        }
        Ok(reader)
    }
}

fn warn(path: &Path, warnings: &[Warning]) {
    for warning in warnings {
        let options = warning.settled_by.iter().filter_map(|setting| match setting {
            Setting::Format => Some("--format"),
            Setting::Dialect => Some("--dialect"),
            Setting::Symbols => Some("--symbols"),
            Setting::Columns => Some("--acceptor, --side"),
            _ => None,
        });
        let options = options.collect_vec().join(" or ");
        let way_out = if options.is_empty() { options } else { format!(" (settle it with {options})") };
        note("warning", format!("{}, {warning}{way_out}", files::name(path)));
    }
}
