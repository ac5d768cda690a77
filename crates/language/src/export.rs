//! A language as the text of a file.

use std::io::{self, Write};
use std::sync::Arc;

use automata::{Budget, Dfa, Meter, OverBudget, Syntax, quoted};
use formats::{Dialect, Picture};
use partition::Partition;

use crate::error::Error;
use crate::language::Language;
use crate::names::Named;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// AT&T text.
    Att,
    /// JFLAP's XML.
    Jflap,
    /// Graphviz's DOT, with the loops coloured by part.
    Dot,
    /// The same picture, laid out.
    Svg,
    /// The symbol table that OpenFst needs beside AT&T text.
    Symbols,
    /// One line with the [pattern](Language::pattern).
    Regex,
}

impl Named for Target {
    const CHOICE: &str = "to";

    fn names() -> Vec<(&'static str, Self)> {
        vec![
            ("att", Self::Att),
            ("jflap", Self::Jflap),
            ("dot", Self::Dot),
            ("svg", Self::Svg),
            ("symbols", Self::Symbols),
            ("regex", Self::Regex),
        ]
    }
}

/// Who is to read an export.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// A tool that reads AT&T text.
    Tool(Dialect),
    /// An engine that reads patterns.
    Engine(Syntax),
}

impl Named for Audience {
    const CHOICE: &str = "dialect";

    fn names() -> Vec<(&'static str, Self)> {
        let tools = Dialect::ALL.iter().map(|&tool| (tool.name(), Self::Tool(tool)));
        let syntaxes = Syntax::ALL.iter().filter(|syntax| !matches!(syntax, Syntax::Auto | Syntax::Mask));
        tools.chain(syntaxes.map(|&syntax| (syntax.name(), Self::Engine(syntax)))).collect()
    }
}

/// The minimal DFA of a language's listed words, or its pattern, ready to be written.
///
/// ```
/// use language::{Language, Target};
///
/// assert_eq!(Language::new("ab*")?.export(Target::Att, None)?.text()?, "0\t1\ta\ta\n1\t1\tb\tb\n1\n");
/// assert_eq!(Language::new("a.")?.export(Target::Att, None)?.notes().len(), 1);
/// # Ok::<(), language::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Export {
    content: Content,
    budget: Budget,
    notes: Vec<Note>,
}

#[derive(Clone, Debug)]
enum Content {
    /// These formats spell out each letter of a range, so they can be far larger than the DFA.
    Att(Arc<Dfa>, Option<Dialect>),
    Jflap(Arc<Dfa>),
    Symbols(Arc<Dfa>),
    Text(String),
}

impl Language {
    /// Prepares to write the listed words as an automaton, or all the strings as a pattern.
    ///
    /// # Errors
    /// If the DFA does not fit the budget, if the audience does not read the format, if a tool has no label for some
    /// letter, or as for [`Self::pattern`].
    pub fn export(&self, target: Target, audience: impl Into<Option<Audience>>) -> Result<Export, Error> {
        let mismatch = |cause, to: &str| {
            Err(Error::options(cause, [Remedy::Set(Setting::To, to.into()), Remedy::Drop(Setting::For)]))
        };
        let syntax = match (target, audience.into()) {
            (Target::Regex, None) => None,
            (Target::Regex, Some(Audience::Engine(syntax))) => Some(syntax),
            (_, None) => return self.export_dfa(target, None),
            (Target::Att | Target::Symbols, Some(Audience::Tool(tool))) => {
                return self.export_dfa(target, Some(tool));
            }
            (_, Some(Audience::Tool(_))) => return mismatch("only AT&T text is written for a tool", "att"),
            (_, Some(Audience::Engine(_))) => {
                return mismatch("only a pattern is written in a syntax", "regex");
            }
        };
        let written = self.pattern(syntax)?;
        Ok(Export { content: Content::Text(written.text + "\n"), budget: self.budget, notes: written.notes })
    }

    fn export_dfa(&self, target: Target, tool: Option<Dialect>) -> Result<Export, Error> {
        let (dfa, mut notes) = (self.dfa()?, Vec::from_iter(self.unlisted_note()));
        if let Some(tool) = tool {
            formats::write_att_for(&Dfa::all_words(&dfa.alphabet()), tool, io::sink()).map_err(|cause| {
                Error::options(cause, [Remedy::Give(Setting::Alphabet), Remedy::Drop(Setting::For)])
            })?;
        }
        let content = match target {
            Target::Att => Content::Att(dfa, tool),
            Target::Jflap => Content::Jflap(dfa),
            Target::Symbols => Content::Symbols(dfa),
            Target::Regex => unreachable!("a pattern is no automaton"),
            Target::Dot => {
                let picture = Picture::of_partition(&Partition::new(&dfa, &self.budget)?);
                Content::Text(text_within(&self.budget, |out| picture.write_dot(out))?)
            }
            Target::Svg if Picture::new(&dfa).fits_svg() => {
                Content::Text(Picture::of_partition(&Partition::new(&dfa, &self.budget)?).to_svg())
            }
            // A summary shows no parts, which take long to find in a large DFA.
            Target::Svg => {
                let remedy = Remedy::Set(Setting::To, "dot".into());
                notes.push(Note::new("the DFA is too large to draw, so this is a summary", [remedy]));
                Content::Text(Picture::new(&dfa).to_svg())
            }
        };
        Ok(Export { content, budget: self.budget, notes })
    }

    /// The note that some strings are not listed, with one of them.
    fn unlisted_note(&self) -> Option<Note> {
        let text = match self.unlisted_string().transpose()? {
            Ok(word) => format!(
                "the export has only the listed letters, so it leaves out strings such as {}",
                quoted(&word)
            ),
            Err(_) => "the export has only the listed letters, so it may leave out strings".to_owned(),
        };
        Some(Note::new(text, [Remedy::Enable(Setting::Unicode), Remedy::Give(Setting::Alphabet)]))
    }
}

impl Export {
    /// Warnings about what the file leaves out.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Writes the file, without holding it.
    ///
    /// # Errors
    /// If `out` fails, or the format cannot hold some letter.
    pub fn write_to(&self, mut out: impl Write) -> io::Result<()> {
        match &self.content {
            Content::Att(dfa, Some(tool)) => formats::write_att_for(dfa, *tool, out),
            Content::Att(dfa, None) => formats::write_att(dfa, out),
            Content::Jflap(dfa) => formats::write_jflap(dfa, out),
            Content::Symbols(dfa) => formats::write_symbols(dfa, out),
            Content::Text(text) => out.write_all(text.as_bytes()),
        }
    }

    /// The file as a string.
    ///
    /// # Errors
    /// If it does not fit the budget, or the format cannot hold some letter.
    pub fn text(&self) -> Result<String, Error> {
        text_within(&self.budget, |out| self.write_to(out))
    }
}

fn text_within(
    budget: &Budget,
    write: impl FnOnce(&mut MeteredText) -> io::Result<()>,
) -> Result<String, Error> {
    let mut text = MeteredText { bytes: Vec::new(), meter: budget.meter("holding the text") };
    write(&mut text).map_err(|error| match error.downcast::<OverBudget>() {
        Ok(over) => over.into(),
        Err(cause) => Error::options(cause, []),
    })?;
    Ok(String::from_utf8(text.bytes).expect("every format is written as UTF-8"))
}

struct MeteredText {
    bytes: Vec<u8>,
    meter: Meter,
}

impl Write for MeteredText {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A vector grows by doubling.
        self.meter.hold::<[u8; 2]>(bytes.len()).map_err(io::Error::other)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
