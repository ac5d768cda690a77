//! OpenFst's symbol tables.

use rustc_hash::FxHashMap;

use crate::error::{ErrorKind, ReadError, excerpt};
use crate::text::{self, Encoding};

/// The customary name of number 0.
pub(super) const EPSILON: &str = "<eps>";

/// The names of numeric labels. Number 0 is always epsilon.
///
/// ```
/// use formats::{Format, Reader, Symbols};
///
/// let reader = Reader::new().format(Format::Att).symbols(Symbols::read(b"<eps> 0\ncat 7\n", None)?);
/// assert!(reader.read(b"0 1 7\n1\n")?.dfa.accepts("cat"));
/// # Ok::<(), formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    names: FxHashMap<u64, Box<str>>,
    numbers: FxHashMap<Box<str>, u64>,
}

impl Symbols {
    /// The most symbols in a table: about twice as many as there are letters.
    const MAX_SYMBOLS: usize = 1 << 21;

    /// Reads a table: a name and a number on each line. `encoding` is as for [`Reader::encoding`](crate::Reader::encoding).
    ///
    /// # Errors
    /// If the bytes are not text, a line is not of that form, a number has two names, or there are over two million.
    pub fn read(bytes: &[u8], encoding: Option<Encoding>) -> Result<Self, ReadError> {
        let mut symbols = Self::default();
        for (line, content) in text::lines(&text::decode(bytes, encoding)?) {
            let fault = |cause: String| Err(ErrorKind::Malformed(cause).at(line));
            let entry = content
                .trim_ascii_end()
                .rsplit_once([' ', '\t'])
                .and_then(|(name, number)| Some((name, number.parse().ok()?)));
            let Some((name, number)) = entry else {
                return fault("a line of a symbol table is a name and a number".to_owned());
            };
            let name = if name.trim_ascii().is_empty() { " " } else { name.trim_ascii() };
            if let Some(other) = symbols.names.insert(number, name.into()).filter(|other| **other != *name) {
                return fault(format!(
                    "symbol {number} is both {:?} and {:?}",
                    excerpt(&other),
                    excerpt(name)
                ));
            }
            symbols.numbers.insert(name.into(), number);
            if symbols.names.len() > Self::MAX_SYMBOLS {
                return fault(format!("a symbol table has at most {} symbols", Self::MAX_SYMBOLS));
            }
        }
        Ok(symbols)
    }

    pub(super) fn has_name(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    /// The name of a label, which is a number or already a name.
    pub(super) fn name<'a>(&'a self, label: &'a str, is_numeric: bool) -> Result<&'a str, ErrorKind> {
        let number = if is_numeric { label.parse().ok() } else { self.numbers.get(label).copied() };
        match number {
            Some(0) => Ok(EPSILON),
            _ if !is_numeric => Ok(label),
            _ => number.and_then(|number| self.names.get(&number).map(|name| &**name)).ok_or_else(|| {
                ErrorKind::Malformed(format!("the symbol table has no symbol {}", excerpt(label)))
            }),
        }
    }
}
