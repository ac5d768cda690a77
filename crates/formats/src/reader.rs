//! The way in for every format.

use automata::{Budget, Compiler};

use crate::att::{self, Columns, Dialect, Symbols};
use crate::error::{ErrorKind, ReadError, Setting, Warning};
use crate::format::Format;
use crate::parsed::{Content, Loaded, Parsed};
use crate::text::{self, Encoding};
use crate::{foreign, jflap, masks, mata, plain};

/// Reads a file's bytes into the minimal DFA of its language.
///
/// The format is the one that is [set](Self::format), or else the one that the [extension](Self::extension) names,
/// or else the one that all of the content fits.
///
/// ```
/// let loaded = formats::Reader::new().extension("list").read(b"fig\r\nplum \r\n")?;
/// assert!(loaded.dfa.accepts("fig") && loaded.dfa.accepts("plum "));
/// assert_eq!(loaded.warnings[0].line, 2);
/// # Ok::<(), formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    format: Option<Format>,
    extension: String,
    encoding: Option<Encoding>,
    dialect: Option<Dialect>,
    columns: Option<Columns>,
    symbols: Option<Symbols>,
    compiler: Compiler,
    budget: Budget,
}

impl Reader {
    /// The longest file, in bytes.
    pub const MAX_BYTES: usize = text::MAX_BYTES;

    /// A reader that works out the format and the encoding, with the default budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Gives the file's extension, in either case and without its dot, to tell the format by.
    #[must_use]
    pub fn extension(self, extension: &str) -> Self {
        Self { extension: extension.to_ascii_lowercase(), ..self }
    }

    /// Sets the encoding of a file that has no byte-order mark.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// Names the tool whose rules an AT&T file follows. Otherwise they are worked out from the file.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect: Some(dialect), ..self }
    }

    /// Says what the columns of an AT&T file are.
    #[must_use]
    pub fn columns(self, columns: Columns) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// Gives the table for the numeric labels of an AT&T file.
    #[must_use]
    pub fn symbols(self, symbols: Symbols) -> Self {
        Self { symbols: Some(symbols), ..self }
    }

    /// Sets the compiler for [`Format::Regex`]. The reader's budget replaces its own.
    ///
    /// The identity and unknown symbols of an AT&T file range over the same letters as its open classes.
    #[must_use]
    pub fn compiler(self, compiler: Compiler) -> Self {
        Self { compiler, ..self }
    }

    /// Sets the budget.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Reads the content of a file into its minimal DFA, which can be exponentially larger than the file.
    ///
    /// # Errors
    /// Those of [`Self::content`], and [`ErrorKind::Pattern`] if the file's pattern is refused.
    pub fn read(&self, bytes: &[u8]) -> Result<Loaded, ReadError> {
        let (content, warnings) = self.content(bytes)?;
        let dfa = match content {
            Content::Automaton { dfa, .. } => dfa,
            Content::Pattern { text, line } => {
                let compiler = self.compiler.clone().budget(self.budget);
                compiler.compile(&text).map_err(|error| ReadError::of_pattern(error, line))?
            }
        };
        Ok(Loaded { dfa, warnings })
    }

    /// As [`Self::read`], for a program that compiles patterns in its own way.
    ///
    /// # Errors
    /// Those of [`Self::parse`], and [`ErrorKind::Budget`] if the DFA is too large.
    pub fn content(&self, bytes: &[u8]) -> Result<(Content, Vec<Warning>), ReadError> {
        let (parsed, warnings) = self.parse(bytes)?;
        let content = match parsed {
            Parsed::Pattern { text, line } => Content::Pattern { text, line },
            Parsed::Words(dfa) => Content::Automaton { named: dfa.alphabet(), dfa },
            Parsed::Automaton { nfa, named } => {
                // Flags can make the NFA far larger than the file, and that earns no room.
                let budget = self.budget.for_input(nfa.state_count().min(bytes.len()));
                Content::Automaton { dfa: nfa.to_dfa(&budget)?, named }
            }
        };
        Ok((content, warnings))
    }

    /// Reads a file without determinizing it. The time is about linear in the file, unless it has flag diacritics.
    ///
    /// # Errors
    /// If the bytes are not text, the format is not known, or the file breaks its rules or does not fit in the
    /// budget's memory. [`ErrorKind`] tells which.
    pub fn parse(&self, bytes: &[u8]) -> Result<(Parsed, Vec<Warning>), ReadError> {
        let given = self.format.or_else(|| Format::of_extension(&self.extension));
        let text = text::decode(bytes, self.encoding).map_err(|error| {
            // It is no use asking for the encoding of a file that would then be refused.
            let is_moot = given.is_none() && matches!(error.kind, ErrorKind::Encoding(_));
            let name = is_moot.then(|| foreign::name(&self.extension, &String::from_utf8_lossy(bytes)));
            name.flatten().map_or(error, |name| ErrorKind::OtherFormat(name.to_owned()).into())
        })?;
        let format = given.map_or_else(|| Format::of_content(&self.extension, &text), Ok)?;
        let mut warnings: Vec<Warning> = Vec::new();
        let parsed = match format {
            Format::Att => self.parse_att(&text, given.is_none(), &mut warnings)?,
            Format::Jflap => jflap::read(&text, &self.budget, &mut warnings)?,
            Format::List => plain::read_list(&text, &self.budget, &mut warnings)?,
            Format::Regex => plain::read_pattern(&text, self.compiler.has_flag('x'), &mut warnings)?,
            Format::Mata => mata::read(&text, &self.budget, &mut warnings)?,
            Format::Hcmask => masks::read(&text, &self.budget, &mut warnings)?,
        };
        if given.is_none() && format == Format::Hcmask {
            warnings.push(
                Warning::new(1, "the lines are read as hashcat's masks, not as a list")
                    .settled_by(&[Setting::Format]),
            );
        }
        if text.trim_ascii().is_empty() {
            warnings.push(Warning::new(1, "the file is empty, and so is its language"));
        }
        if format != Format::Att && self.att_settings().has_any() {
            let message =
                format!("the settings for AT&T text do nothing, since the format is {}", format.name());
            warnings.push(Warning::new(1, message).settled_by(&[Setting::Format]));
        }
        warnings.extend(self.encoding.and_then(|chosen| chosen.overruled_by(bytes)));
        Ok((parsed, warnings))
    }

    fn att_settings(&self) -> att::Settings<'_> {
        att::Settings { dialect: self.dialect, columns: self.columns, symbols: self.symbols.as_ref() }
    }

    fn parse_att(
        &self,
        text: &str,
        is_guess: bool,
        warnings: &mut Vec<Warning>,
    ) -> Result<Parsed, ReadError> {
        let settings = self.att_settings();
        let att::Built { nfa, named, is_empty } =
            att::read(text, settings, &self.compiler.open_letters(), &self.budget, warnings)?;
        if is_guess && !settings.has_any() && is_rather_a_list(text, is_empty, warnings) {
            return plain::read_list(text, &self.budget, warnings);
        }
        Ok(Parsed::Automaton { nfa, named })
    }
}

/// A list of numbers looks like AT&T text. Judges by whether it has a word as that, and says what doubt is left.
fn is_rather_a_list(text: &str, is_empty: bool, warnings: &mut Vec<Warning>) -> bool {
    let is_all_numbers = text.split_whitespace().all(|field| field.replace(',', ".").parse::<f64>().is_ok());
    let (message, settings): (_, &[Setting]) = match (is_all_numbers, is_empty) {
        (true, true) => {
            warnings.clear();
            (
                "the lines of numbers are read as a list, since as AT&T text they have no word",
                &[Setting::Format],
            )
        }
        (true, false) => {
            warnings.retain(|warning| !warning.settled_by.contains(&Setting::Symbols));
            let message = "the lines of numbers are read as AT&T text with digits for letters, not as a list";
            (message, &[Setting::Format, Setting::Symbols])
        }
        (false, true) => {
            ("the file is read as AT&T text, which has no word, not as a list", &[Setting::Format])
        }
        (false, false) => return false,
    };
    warnings.push(Warning::new(1, message).settled_by(settings));
    is_all_numbers && is_empty
}
