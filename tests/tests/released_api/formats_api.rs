use std::io::{self, Write};

use formats::automata::{Budget, Compiler, Dfa, OverBudget, PatternError, StateId};
use formats::*;

calls! {
    Symbols::read(bytes: &[u8], encoding: Option<Encoding>) -> Result<Symbols, ReadError>;
    write_att(dfa: &Dfa, out: impl Write) -> io::Result<()>;
    write_symbols(dfa: &Dfa, out: impl Write) -> io::Result<()>;
    Picture::new['a](dfa: &'a Dfa) -> Picture<'a>;
    Picture::set_class['a](this: &mut Picture<'a>, state: StateId, class: usize);
    Picture::add_common_loop['a](this: &mut Picture<'a>, states: [StateId; 2], word: &str);
    Picture::write_dot['a](this: &Picture<'a>, out: impl Write) -> io::Result<()>;
    write_jflap(dfa: &Dfa, out: impl Write) -> io::Result<()>;
    Reader::new() -> Reader;
    Reader::format(this: Reader, format: Format) -> Reader;
    Reader::extension(this: Reader, extension: &str) -> Reader;
    Reader::encoding(this: Reader, encoding: Encoding) -> Reader;
    Reader::columns(this: Reader, columns: Columns) -> Reader;
    Reader::symbols(this: Reader, symbols: Symbols) -> Reader;
    Reader::compiler(this: Reader, compiler: Compiler) -> Reader;
    Reader::budget(this: Reader, budget: Budget) -> Reader;
    Reader::read(this: &Reader, bytes: &[u8]) -> Result<Loaded, ReadError>;
    Encoding::for_name(name: &str) -> Option<Encoding>;
}

implements! {
    Columns: [Copy + std::fmt::Debug + Eq + Auto];
    Symbols: [Clone + std::fmt::Debug + Default + Auto];
    Picture<'static>: [Clone + std::fmt::Debug + Auto];
    ReadError: [Clone + Eq + std::error::Error + From<ErrorKind> + From<OverBudget> + Auto];
    ErrorKind: [Clone + Eq + std::error::Error + Auto];
    Warning: [Clone + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    Format: [Copy + std::fmt::Debug + Eq + Auto];
    Reader: [Clone + std::fmt::Debug + Default + Auto];
    Loaded: [Clone + std::fmt::Debug + Eq + Auto];
    Encoding: [Copy + std::fmt::Debug + Eq + Auto];
}

shapes! {
    Columns { Columns::Acceptor, Columns::Input, Columns::Output, _, }
    ReadError { ReadError { line, kind, .. } => (line: Option<usize>, kind: ErrorKind), }
    ErrorKind {
        ErrorKind::Malformed(value) => (value: String),
        ErrorKind::Unsupported(value) => (value: String),
        ErrorKind::Encoding(value) => (value: String),
        ErrorKind::UnknownFormat,
        ErrorKind::AmbiguousColumns(value) => (value: String),
        ErrorKind::Transducer(one, other) => (one: String, other: String),
        ErrorKind::TooLarge,
        ErrorKind::Pattern(value) => (value: PatternError),
        ErrorKind::Budget(value) => (value: OverBudget),
        _,
    }
    Warning { Warning { line, message, .. } => (line: usize, message: String), }
    Format { Format::Att, Format::Jflap, Format::List, Format::Regex, _, }
    Loaded { Loaded { dfa, warnings, .. } => (dfa: Dfa, warnings: Vec<Warning>), }
}

const _: usize = Reader::MAX_BYTES;

// The second release.

calls! {
    write_att_for(dfa: &Dfa, dialect: Dialect, out: impl Write) -> io::Result<()>;
    Picture::of_partition['a](partition: &formats::partition::Partition<'a>) -> Picture<'a>;
    Picture::fits_svg['a](this: &Picture<'a>) -> bool;
    Picture::to_svg['a](this: &Picture<'a>) -> String;
    ReadError::of_pattern(error: automata::CompileError, line: usize) -> ReadError;
    Reader::dialect(this: Reader, dialect: Dialect) -> Reader;
    Reader::content(this: &Reader, bytes: &[u8]) -> Result<(Content, Vec<Warning>), ReadError>;
}

implements! {
    Dialect: [Copy + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    Setting: [Copy + std::fmt::Debug + Eq + Auto];
    Content: [Clone + std::fmt::Debug + Eq + Auto];
}

shapes! {
    Dialect { Dialect::OpenFst, Dialect::Foma, Dialect::Hfst, Dialect::Lttoolbox, _, }
    ErrorKind { ErrorKind::MalformedFlag(value) => (value: String), _, }
    Warning { Warning { settled_by, .. } => (settled_by: &'static [Setting]), }
    Setting { Setting::Format, Setting::Dialect, Setting::Symbols, Setting::Columns, _, }
    Content {
        Content::Pattern { text, line } => (text: String, line: usize),
        Content::Automaton { dfa, named } => (dfa: Dfa, named: automata::LetterSet),
    }
}
