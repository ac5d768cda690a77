//! The language, for every command that takes one.

use std::path::{Path, PathBuf};

use automata::{Budget, Compiler, Dfa, LetterSet, Syntax};
use clap::ValueEnum;
use formats::{Columns, Encoding, Format, Reader, Symbols};

use super::{MemoryArg, values};
use crate::failure::{Failure, note};
use crate::files;

#[derive(clap::Args)]
#[command(next_help_heading = "Language", group = clap::ArgGroup::new("source").required(true))]
pub(crate) struct Language {
    /// A pattern, which must match the whole word. Put -- before one that starts with a dash
    #[arg(group = "source", conflicts_with_all = [ "format", "encoding", "symbols", "side", "acceptor"], help_heading = "Arguments")]
    pattern: Option<String>,
    /// Read an automaton, a word list or a pattern from a file (- is standard input)
    #[arg(long, short, value_name = "PATH", group = "source")]
    file: Option<PathBuf>,
    /// The notation of patterns: the regex crate's, or the textbook's with + for union
    #[arg(long, default_value = "regex")]
    syntax: SyntaxName,
    /// Keep only words over these letters, written as the inside of a bracket: a-z0-9
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// Let . \d \w \s and negated classes range over all of Unicode, not just printable ASCII
    #[arg(long)]
    unicode: bool,
    /// Keep only words that also match this; may repeat
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    and: Vec<String>,
    /// Drop the words that match this; may repeat
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    not: Vec<String>,
    /// The most states that a DFA may have [default: 1000000, or more for a larger file]
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,
    #[command(flatten)]
    memory: MemoryArg,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading a file")]
struct Reading {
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum SyntaxName {
    Regex,
    Formal,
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

impl Language {
    pub(crate) fn budget(&self) -> Budget {
        self.max_states.into_iter().fold(self.memory.budget(), Budget::with_max_states)
    }

    /// The pattern on the command line, if it is to be read in the regex crate's syntax.
    pub(crate) fn regex(&self) -> Option<&str> {
        self.pattern.as_deref().filter(|_| self.syntax == SyntaxName::Regex)
    }

    /// The minimal DFA.
    pub(crate) fn load(&self) -> Result<Dfa, Failure> {
        if self.syntax == SyntaxName::Formal
            && self.pattern.as_ref().is_some_and(|pattern| pattern.contains(['|', '∪']))
        {
            note("warning", "in the formal syntax, union is +, and | and ∪ are plain letters");
        }
        let budget = self.budget();
        let base = Compiler::new().budget(budget).syntax(if self.syntax == SyntaxName::Formal {
            Syntax::Formal
        } else {
            Syntax::Regex
        });
        let mut compiler = if self.unicode { base.clone().universe(LetterSet::all()) } else { base.clone() };
        if let Some(class) = &self.alphabet {
            compiler = compiler.alphabet(class).map_err(|error| Failure::from(error).at("--alphabet"))?;
        }
        let mut dfa = match &self.file {
            Some(path) => self.reading.read(path, Reader::new().compiler(compiler.clone()).budget(budget))?,
            None => compiler.compile(self.pattern.as_deref().unwrap_or_default())?,
        };
        if self.file.is_some() && self.alphabet.is_some() {
            dfa = dfa.intersection(&Dfa::all_words(compiler.allowed_letters()), &budget)?;
        }
        // A filter must see every letter that the language has, ASCII or not.
        let filter = |pattern: &str, dfa: &Dfa, option: &str| {
            base.clone()
                .universe(dfa.alphabet())
                .compile(pattern)
                .map_err(|error| Failure::from(error).at(option))
        };
        for pattern in &self.and {
            dfa = dfa.intersection(&filter(pattern, &dfa, "--and")?, &budget)?;
        }
        for pattern in &self.not {
            dfa = dfa.difference(&filter(pattern, &dfa, "--not")?, &budget)?;
        }
        Ok(dfa)
    }
}

impl Reading {
    fn read(&self, path: &Path, mut reader: Reader) -> Result<Dfa, Failure> {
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
