//! The language, for every command that takes one.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use explorer::Setup;
use language::{Budget, Builder, File, Language, Syntax};

use super::reading::ReadingArgs;
use super::{MemoryArg, values};
use crate::failure::Failure;
use crate::files;
use crate::wording::{say, warn};

#[derive(clap::Args)]
#[command(next_help_heading = "Language", group = clap::ArgGroup::new("source").required(true))]
pub(crate) struct LanguageArgs {
    /// A pattern, which must match the whole word
    ///
    /// Put -- before one that starts with a dash.
    #[arg(group = "source", help_heading = "Arguments")]
    pattern: Option<String>,
    /// Read an automaton, a word list or a pattern from a file
    ///
    /// - is standard input.
    #[arg(long, short, value_name = "PATH", group = "source")]
    file: Option<PathBuf>,
    /// The dialect of patterns
    ///
    /// auto is the first of regex (the Rust crate's), pcre and js that accepts the pattern. formal is the
    /// textbook's, with + for union, xsd is XML Schema's, and mask is hashcat's, as in Summer?d?d.
    #[arg(long, default_value = "auto", value_parser = values::name::<Syntax>())]
    syntax: Syntax,
    /// Flags for the patterns, such as i, m, s, x and u
    #[arg(long, value_name = "LETTERS")]
    flags: Option<String>,
    /// Read patterns as literals: /…/flags, #…#flags
    ///
    /// Under auto, a literal is read as JavaScript, and failing that as PCRE.
    #[arg(long, hide_short_help = true)]
    delimited: bool,
    /// Define ?1 to ?4 for masks, as in 1=?l?d; may repeat
    #[arg(long, value_name = "N=SET", value_parser = values::charset, hide_short_help = true)]
    charset: Vec<(usize, String)>,
    /// Let (?&NAME) in patterns stand for the words of a file; may repeat
    #[arg(long, value_name = "NAME=PATH", value_parser = values::definition, hide_short_help = true)]
    define: Vec<(String, PathBuf)>,
    #[arg(skip)]
    definitions: OnceLock<Vec<(String, Language)>>,
    /// Take the words that contain a match, as grep does
    #[arg(long)]
    search: bool,
    /// Only words over these letters, as in a-z0-9
    ///
    /// The class is written as the inside of a bracket.
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// List . \d \w and the like over all of Unicode
    ///
    /// By default they are listed over printable ASCII and the letters that the pattern names.
    #[arg(long)]
    unicode: bool,
    /// Keep only words that also match this; may repeat
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    and: Vec<String>,
    /// Drop the words that match this; may repeat
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    not: Vec<String>,
    /// The most states that a DFA may have [default: 1000000, or more for a larger file]
    #[arg(long, value_name = "N", hide_short_help = true)]
    max_states: Option<usize>,
    #[command(flatten)]
    memory: MemoryArg,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl LanguageArgs {
    pub(crate) fn budget(&self) -> Budget {
        self.max_states.into_iter().fold(self.memory.budget(), Budget::with_max_states)
    }

    /// The pattern on the command line, if it may be read in the regex crate's syntax.
    pub(crate) fn regex(&self) -> Option<&str> {
        self.pattern.as_deref().filter(|_| matches!(self.syntax, Syntax::Auto | Syntax::Regex))
    }

    /// Whether the language comes from standard input.
    pub(crate) fn reads_stdin(&self) -> bool {
        self.file.iter().chain(self.define.iter().map(|(_, path)| path)).any(|path| path == "-")
    }

    pub(crate) fn file_name(&self) -> Option<String> {
        self.file.as_deref().map(files::name)
    }

    /// Reads the language, and gives its warnings.
    pub(crate) fn load(&self) -> Result<Language, Failure> {
        self.warn_of(self.read()?)
    }

    /// Like [`Self::load`], for a command that goes by the whole meaning.
    pub(crate) fn load_in_full(&self) -> Result<Language, Failure> {
        if self.unicode {
            say(
                "warning",
                "--unicode: this only widens what is listed, and every letter counts here; drop --unicode",
            );
        }
        self.warn_of(self.read()?.in_full())
    }

    /// Reads the language, and leaves its warnings to the caller.
    pub(crate) fn read(&self) -> Result<Language, Failure> {
        self.read_with(
            &self.builder()?,
            self.pattern.as_deref(),
            self.file.as_deref(),
            self.file_name().as_deref(),
        )
    }

    /// Reads another pattern or file, which messages call `name`, with the same options but for the filters.
    pub(crate) fn read_other(
        &self,
        pattern: Option<&str>,
        file: Option<&Path>,
        name: &str,
    ) -> Result<Language, Failure> {
        self.read_with(&self.builder()?.unfiltered(), pattern, file, Some(name))
    }

    pub(crate) fn refuse_idle_file_options(&self) -> Result<(), Failure> {
        match self.reading.first_given().filter(|_| self.file.is_none()) {
            Some(option) => {
                Err(Failure::bad(format!("{option} is for reading a file")).hint("give --file, or drop it"))
            }
            None => Ok(()),
        }
    }

    fn builder(&self) -> Result<Builder, Failure> {
        let builder = Language::builder()
            .budget(self.budget())
            .syntax(self.syntax)
            .flags(self.flags.as_deref().unwrap_or_default())
            .delimited(self.delimited.then_some(true))
            .search(self.search)
            .unicode(self.unicode)
            .alphabet(self.alphabet.as_deref());
        let builder =
            self.charset.iter().fold(builder, |builder, (number, set)| builder.charset(*number, set));
        let definitions = self.definitions()?.iter();
        let builder = definitions.fold(builder, |builder, (name, language)| builder.define(name, language));
        Ok(self.not.iter().fold(self.and.iter().fold(builder, Builder::and), Builder::not))
    }

    /// They are read once, since a path may be a pipe.
    fn definitions(&self) -> Result<&[(String, Language)], Failure> {
        if let Some(known) = self.definitions.get() {
            return Ok(known);
        }
        let read = |(name, path): &(String, PathBuf)| {
            let (bytes, title) = (files::read(path)?, files::name(path));
            let language = Language::builder().budget(self.budget()).file(&File::new(&bytes).name(&title));
            let language = language.map_err(|error| Failure::of(&error, Some(&title)))?;
            warn(language.notes(), Some(&title));
            Ok((name.clone(), language))
        };
        let definitions = self.define.iter().map(read).collect::<Result<_, Failure>>()?;
        Ok(self.definitions.get_or_init(|| definitions))
    }

    fn read_with(
        &self,
        builder: &Builder,
        pattern: Option<&str>,
        file: Option<&Path>,
        name: Option<&str>,
    ) -> Result<Language, Failure> {
        let language = match file {
            Some(path) => self.reading.read(builder, path)?,
            None => builder.pattern(pattern.unwrap_or_default()),
        };
        language.map_err(|error| Failure::of(&error, name))
    }

    fn warn_of(&self, language: Language) -> Result<Language, Failure> {
        self.refuse_idle_file_options()?;
        warn(language.notes(), self.file_name().as_deref());
        warn(&language.why_empty(), None);
        Ok(language)
    }

    /// The same language and options for the explorer, which reads its patterns itself.
    pub(crate) fn explorer_setup(&self) -> Result<Setup, Failure> {
        // The filters keep the dialect and the flags of the command line, whatever is chosen on the page.
        let builder = self.builder()?.unfiltered();
        let mut remark = String::new();
        let [and, not] = [(&self.and, "--and"), (&self.not, "--not")].map(|(patterns, option)| {
            remark.extend(patterns.iter().map(|text| format!(" {option} '{text}'")));
            let filters = patterns.iter().filter_map(|text| match builder.pattern(text) {
                Ok(filter) => filter.source().cloned().map(Ok),
                Err(error) => Some(Err(Failure::of(&error, Some(option)))),
            });
            filters.collect::<Result<Vec<_>, _>>()
        });
        let mut setup = Setup::new()
            .filters(and?, not?)
            .builder(builder)
            .budget(self.budget())
            .syntax(self.syntax)
            .flags(self.flags.as_deref().unwrap_or_default())
            .search(self.search)
            .delimited(self.delimited)
            .unicode(self.unicode)
            .alphabet(self.alphabet.as_deref().unwrap_or_default());
        if !remark.is_empty() {
            setup = setup.remark(format!("in force from the command line:{remark}"));
        }
        Ok(match (&self.pattern, &self.file) {
            (Some(pattern), _) => setup.pattern(pattern),
            (None, Some(path)) => {
                setup.language(files::name(path.file_name().map_or(path, Path::new)), self.load()?)
            }
            (None, None) => setup,
        })
    }
}
