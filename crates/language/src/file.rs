//! A file's bytes, and how to read them.

use formats::{Columns, Dialect, Encoding, Format, Reader, Symbols};

use crate::error::Error;
use crate::remedy::Setting;

/// The content of a file that holds an automaton, a word list or a pattern, for [`Builder::file`](crate::Builder::file).
///
/// The format is told by the name, or else by the content. A setting for AT&T text implies that format.
///
/// ```
/// use language::{File, Language};
///
/// let file = File::new(b"0\t1\ta\ta\n1\t1\tb\tb\n1\n").name("loop.att");
/// assert!(Language::builder().file(&file)?.contains("abb")?);
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct File<'a> {
    pub(crate) bytes: &'a [u8],
    name: &'a str,
    format: Option<Format>,
    encoding: Option<&'a str>,
    dialect: Option<Dialect>,
    columns: Option<Columns>,
    symbols: Option<&'a [u8]>,
}

impl<'a> File<'a> {
    /// A file with this content.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, ..Self::default() }
    }

    /// Gives the file's name or path, of which only the extension is used.
    #[must_use]
    pub fn name(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    /// Sets the format.
    #[must_use]
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Names the encoding of a file that is not Unicode, as in `windows-1252`.
    #[must_use]
    pub fn encoding(self, name: impl Into<Option<&'a str>>) -> Self {
        Self { encoding: name.into(), ..self }
    }

    /// Names the tool whose rules an AT&T file follows.
    #[must_use]
    pub fn dialect(self, dialect: impl Into<Option<Dialect>>) -> Self {
        Self { dialect: dialect.into(), ..self }
    }

    /// Says what the columns of an AT&T file are.
    #[must_use]
    pub fn columns(self, columns: impl Into<Option<Columns>>) -> Self {
        Self { columns: columns.into(), ..self }
    }

    /// Gives the content of the symbol table for the numeric labels of an AT&T file.
    #[must_use]
    pub fn symbols(self, table: impl Into<Option<&'a [u8]>>) -> Self {
        Self { symbols: table.into(), ..self }
    }

    pub(crate) fn reader(&self) -> Result<Reader, Error> {
        let encoding = self.encoding.map(named_encoding).transpose()?;
        let symbols = self.symbols.map(|table| Symbols::read(table, encoding)).transpose();
        let symbols = symbols.map_err(|error| Error::from(error).within(Setting::Symbols))?;
        let is_att = self.dialect.is_some() || self.columns.is_some() || symbols.is_some();
        let extension = std::path::Path::new(self.name).extension().unwrap_or_default().to_string_lossy();

        let mut reader = Reader::new().extension(&extension);
        reader = self.format.or(is_att.then_some(Format::Att)).into_iter().fold(reader, Reader::format);
        reader = encoding.into_iter().fold(reader, Reader::encoding);
        reader = self.dialect.into_iter().fold(reader, Reader::dialect);
        reader = self.columns.into_iter().fold(reader, Reader::columns);
        Ok(symbols.into_iter().fold(reader, Reader::symbols))
    }
}

fn named_encoding(name: &str) -> Result<Encoding, Error> {
    Encoding::for_name(name).ok_or_else(|| {
        let known = "utf-8, utf-16le, utf-16be, windows-1252, koi8-r and shift_jis";
        Error::options(format!("there is no encoding {name:?}; some are {known}"), [])
            .within(Setting::Encoding)
    })
}
