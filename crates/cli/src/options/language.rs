//! The language, for every command that takes one.

use std::path::PathBuf;

use automata::{Budget, Compiler, Dfa, LetterSet, Syntax};
use clap::ValueEnum;
use formats::Reader;

use super::MemoryArg;
use super::reading::Reading;
use crate::failure::{Failure, note};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Language", group = clap::ArgGroup::new("source").required(true))]
pub(crate) struct Language {
    /// A pattern, which must match the whole word. Put -- before one that starts with a dash
    #[arg(group = "source", conflicts_with_all = ["format", "encoding", "symbols", "side", "acceptor"], help_heading = "Arguments")]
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum SyntaxName {
    Regex,
    Formal,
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
        self.load_over(self.unicode)
    }

    /// The minimal DFA with open-ended classes over all of Unicode, and the letters that [`Self::load`] keeps.
    #[allow(dead_code)]
    pub(crate) fn load_full(&self) -> Result<(Dfa, LetterSet), Failure> {
        let dfa = self.load_over(true)?;
        let letters = if self.file.is_some() { dfa.alphabet() } else { self.load()?.alphabet() };
        Ok((dfa, letters.union(&LetterSet::printable_ascii())))
    }

    /// The same options for another pattern or file, without the filters.
    #[allow(dead_code)]
    pub(crate) fn other(&self, pattern: Option<String>, file: Option<PathBuf>) -> Self {
        Self { pattern, file, and: Vec::new(), not: Vec::new(), ..self.clone() }
    }

    /// Whether the language comes from standard input.
    #[allow(dead_code)]
    pub(crate) fn reads_stdin(&self) -> bool {
        self.file.as_deref().is_some_and(|path| path == "-")
    }

    fn load_over(&self, unicode: bool) -> Result<Dfa, Failure> {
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
        let mut compiler = if unicode { base.clone().universe(LetterSet::all()) } else { base.clone() };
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
