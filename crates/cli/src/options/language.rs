//! The language, for every command that takes one.

use std::path::{Path, PathBuf};

use automata::{Budget, CompileError, Compiler, Dfa, Lengths, LetterSet, Pattern, Syntax};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use explorer::Setup;
use formats::{Content, ReadError, Reader};

use super::MemoryArg;
use super::definition::{Definition, explained};
use super::reading::Reading;
use crate::failure::{Failure, note};
use crate::files;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Language", group = clap::ArgGroup::new("source").required(true))]
pub(crate) struct Language {
    /// A pattern, which must match the whole word unless --search is given. Put -- before one that starts with a dash
    #[arg(group = "source", conflicts_with_all = ["format", "encoding", "symbols", "side", "acceptor"], help_heading = "Arguments")]
    pattern: Option<String>,
    /// Read an automaton, a word list or a pattern from a file (- is standard input)
    #[arg(long, short, value_name = "PATH", group = "source")]
    file: Option<PathBuf>,
    /// The dialect of patterns. auto is the first of regex (the Rust crate's), pcre and js that accepts the
    /// pattern; formal is the textbook's, with + for union
    #[arg(long, default_value = "auto", value_parser = syntax_names())]
    syntax: Syntax,
    /// Flags for the patterns, such as i, m, s, x and u
    #[arg(long, value_name = "LETTERS")]
    flags: Option<String>,
    /// Take the words that contain a match, as grep and JSON Schema do
    #[arg(long)]
    search: bool,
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

fn syntax_names() -> impl TypedValueParser<Value = Syntax> {
    PossibleValuesParser::new(Syntax::ALL.iter().map(|syntax| syntax.name()))
        .map(|name| Syntax::from_name(&name).expect("it is one of the names"))
}

impl Language {
    pub(crate) fn budget(&self) -> Budget {
        self.max_states.into_iter().fold(self.memory.budget(), Budget::with_max_states)
    }

    /// The compiler of the main pattern and of the filters.
    pub(crate) fn compiler(&self) -> Result<Compiler, Failure> {
        let compiler = Compiler::new()
            .budget(self.budget())
            .syntax(self.syntax)
            .flags(self.flags.as_deref().unwrap_or_default())
            .search(self.search);
        let compiler = if self.unicode { compiler.universe(LetterSet::all()) } else { compiler };
        let narrowed = self.alphabet.iter().try_fold(compiler, |compiler, class| compiler.alphabet(class));
        narrowed.map_err(|error| Failure::from(error).at("--alphabet"))
    }

    /// The pattern on the command line, if it may be read in the regex crate's syntax.
    pub(crate) fn regex(&self) -> Option<&str> {
        self.pattern.as_deref().filter(|_| matches!(self.syntax, Syntax::Auto | Syntax::Regex))
    }

    /// The minimal DFA.
    pub(crate) fn load(&self) -> Result<Dfa, Failure> {
        self.load_within(Lengths::ALL)
    }

    /// The minimal DFA or, if that does not fit, one that is right for these lengths.
    pub(crate) fn load_within(&self, lengths: impl Into<Lengths>) -> Result<Dfa, Failure> {
        Ok(self.define()?.dfa_within(lengths.into())?)
    }

    /// The minimal DFA with open-ended classes over all of Unicode, and the letters that [`Self::load`] keeps.
    pub(crate) fn load_full(&self) -> Result<(Dfa, LetterSet), Failure> {
        let definition = self.define_for(self.compiler()?.universe(LetterSet::all()))?;
        Ok((definition.in_full().dfa_within(Lengths::ALL)?, definition.letters))
    }

    /// The same options for another pattern or file, without the filters.
    pub(crate) fn other(&self, pattern: Option<String>, file: Option<PathBuf>) -> Self {
        Self { pattern, file, and: Vec::new(), not: Vec::new(), ..self.clone() }
    }

    /// Whether the language comes from standard input.
    pub(crate) fn reads_stdin(&self) -> bool {
        self.file.as_deref().is_some_and(|path| path == "-")
    }

    /// Reads the pattern or the file and the filters, and gives their warnings.
    pub(crate) fn define(&self) -> Result<Definition, Failure> {
        self.define_for(self.compiler()?)
    }

    /// `wildcards` tells which letters the identity symbols of a file stand for.
    fn define_for(&self, wildcards: Compiler) -> Result<Definition, Failure> {
        let (compiler, budget) = (self.compiler()?, self.budget());
        let content = self.file.as_ref().map(|path| {
            Ok::<_, Failure>((
                path,
                self.reading.content(path, Reader::new().compiler(wildcards).budget(budget))?,
            ))
        });
        let mut definition = match content.transpose()? {
            None => Definition::of_pattern(
                parse(&compiler, self.pattern.as_deref().unwrap_or_default(), "")?,
                budget,
            ),
            Some((path, Content::Pattern { text, line })) => {
                let placed = |error| Failure::in_file(&files::name(path), ReadError::of_pattern(error, line));
                Definition::of_pattern(parse(&compiler, &text, "").map_err(placed)?, budget)
            }
            Some((_, Content::Automaton { mut dfa, named })) => {
                if self.alphabet.is_some() {
                    dfa = dfa.restricted_to(compiler.allowed_letters(), &budget)?;
                }
                Definition::of_dfa(dfa, named.union(&compiler.open_letters()), budget)
            }
        };
        for (option, patterns, keeps) in [("--and", &self.and, true), ("--not", &self.not, false)] {
            for filter in parse_filters(&compiler, patterns, option)? {
                definition = definition.filtered(filter, keeps);
            }
        }
        Ok(definition)
    }

    /// The same language and options for the explorer, which builds its patterns itself.
    pub(crate) fn explorer_setup(&self) -> Result<Setup, Failure> {
        let compiler = self.compiler()?;
        let [and, not] = [(&self.and, "--and"), (&self.not, "--not")]
            .map(|(patterns, option)| parse_filters(&compiler, patterns, option));
        let setup =
            Setup::new().filters(and?, not?).compiler(compiler).syntax(self.syntax).budget(self.budget());
        let setup = self.options_in_force().into_iter().fold(setup, Setup::remark);
        Ok(match (&self.pattern, &self.file) {
            (Some(pattern), _) => setup.pattern(pattern),
            (None, Some(path)) => {
                let (dfa, letters) = self.load_full()?;
                setup.automaton(files::name(path.file_name().map_or(path, Path::new)), dfa, letters)
            }
            (None, None) => setup,
        })
    }

    fn options_in_force(&self) -> Option<String> {
        let switches = [(self.search, "--search"), (self.unicode, "--unicode")];
        let mut options: Vec<String> =
            switches.iter().filter(|(is_on, _)| *is_on).map(|(_, option)| option.to_string()).collect();
        for (option, values) in [
            ("--flags", self.flags.as_slice()),
            ("--alphabet", self.alphabet.as_slice()),
            ("--and", &self.and),
            ("--not", &self.not),
        ] {
            options.extend(values.iter().map(|value| format!("{option} '{value}'")));
        }
        (!options.is_empty()).then(|| format!("in force from the command line: {}", options.join(" ")))
    }
}

fn parse_filters(compiler: &Compiler, patterns: &[String], option: &str) -> Result<Vec<Pattern>, Failure> {
    let place = format!("{option}: ");
    patterns
        .iter()
        .map(|text| parse(compiler, text, &place).map_err(|error| Failure::from(error).at(option)))
        .collect()
}

fn parse(compiler: &Compiler, text: &str, place: &str) -> Result<Pattern, CompileError> {
    let pattern = compiler.parse(text)?;
    pattern.notes().iter().for_each(|remark| note("warning", format!("{place}{}", explained(remark))));
    Ok(pattern)
}
