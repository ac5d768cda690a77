use std::ops::ControlFlow;
use std::str::FromStr;

use enumerator::automata::{BigUint, Budget, CompileError, Dfa, Lengths, OverBudget, PatternError};
use enumerator::*;
use partition::{ConnectedLoops, Partition};

calls! {
    Bounds::of(dfa: &Dfa, method: Method, budget: &Budget) -> Result<Bounds, Error>;
    Bounds::of_partition(partition: &Partition<'_>, method: Method, budget: &Budget) -> Result<Bounds, Error>;
    Metric::distance(this: Metric, one: &str, other: &str) -> usize;
    Metric::ruler(this: Metric, word: &str) -> Ruler<'_>;
    Ruler::distance['a](this: &Ruler<'a>, other: &str) -> usize;
    shortest_script(from: &str, to: &str) -> ScriptBuf;
    Enumerator::new(dfa: &Dfa, options: &Options) -> Result<Enumerator, Error>;
    Enumerator::from_pattern(pattern: &str) -> Result<Enumerator, Error>;
    Enumerator::words(this: Enumerator) -> Words;
    Enumerator::scripts(this: Enumerator) -> Scripts;
    Enumerator::lines(this: Enumerator, terminator: u8) -> Lines;
    Enumerator::drive(this: &mut Enumerator, sink: &mut impl Sink) -> Result<(), Error>;
    Lines::word_count(this: &Lines) -> u64;
    Lines::next_chunk['s](this: &'s mut Lines) -> Result<Option<&'s [u8]>, Error>;
    Options::new() -> Options;
    Options::method(this: Options, method: Method) -> Options;
    Options::lengths(this: Options, lengths: impl Into<Lengths>) -> Options;
    Options::limit(this: Options, words: u64) -> Options;
    Options::part(this: Options, index: impl Into<BigUint>) -> Options;
    Options::skip(this: Options, words: impl Into<BigUint>) -> Options;
    Options::shard(this: Options, index: u64, count: u64) -> Options;
    Options::budget(this: Options, budget: Budget) -> Options;
    Options::plain(this: Options, is_plain: bool) -> Options;
    Options::total(this: &Options, dfa: &Dfa) -> Option<u64>;
    Periodic::new(dfa: &Dfa, part: impl Into<BigUint>, budget: &Budget) -> Result<Periodic, Error>;
    Periodic::prefix(this: &mut Periodic) -> impl Iterator<Item = ScriptBuf>;
    Periodic::period(this: &mut Periodic) -> impl Iterator<Item = ScriptBuf>;
    Script::len['a](this: &Script<'a>) -> usize;
    Script::is_empty['a](this: &Script<'a>) -> bool;
    Script::for_each_edit['a](this: &Script<'a>, take: impl FnMut(Edit));
    ScriptBuf::as_script['s](this: &'s ScriptBuf) -> Script<'s>;
    Script::write_line['a](this: &Script<'a>, line: &mut String);
    Word::new() -> Word;
    Word::len(this: &Word) -> usize;
    Word::is_empty(this: &Word) -> bool;
    Word::letters(this: &Word) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator;
    Word::edit(this: &mut Word, edit: Edit) -> Option<char>;
    Word::apply(this: &mut Word, script: Script<'_>) -> Result<(), PopError>;
}

implements! {
    Bounds: [Copy + std::fmt::Debug + Eq + Auto];
    Metric: [Copy + std::fmt::Debug + Default + Eq + Auto];
    Ruler<'static>: [std::fmt::Debug + Auto];
    Enumerator: [Engine + std::fmt::Debug + Send + Unpin];
    Scripts: [std::fmt::Debug + Iterator<Item = Result<ScriptBuf, Error>> + Send + Unpin];
    Words: [std::fmt::Debug + Iterator<Item = Result<String, Error>> + Send + Unpin];
    Error: [Clone + Eq + std::error::Error + Auto + From<PatternError> + From<worddag::Full>
        + From<CompileError> + From<OverBudget>];
    Lines: [std::fmt::Debug + Send + Unpin];
    Method: [Copy + std::fmt::Debug + Default + Eq + Auto];
    Options: [Clone + std::fmt::Debug + Default + Auto];
    Periodic: [std::fmt::Debug + Auto];
    Script<'static>: [Copy + std::fmt::Debug + Default + Eq + std::hash::Hash + std::fmt::Display + Auto];
    Edit: [Copy + std::fmt::Debug + Eq + std::hash::Hash + Auto];
    ScriptBuf: [Clone + std::fmt::Debug + Default + Eq + std::hash::Hash + From<Script<'static>>
        + std::fmt::Display + FromStr<Err = ParseScriptError> + Auto];
    ParseScriptError: [Clone + Eq + std::error::Error + Auto];
    Word: [Clone + std::fmt::Debug + Default + Eq + std::hash::Hash + From<&'static str>
        + std::fmt::Display + Auto];
    PopError: [Copy + Eq + std::error::Error + Auto];
}

shapes! {
    Bounds { Bounds { width, distance, .. } => (width: usize, distance: Option<usize>), }
    Metric { Metric::PushPop, Metric::Right, Metric::Left, Metric::Levenshtein, _, }
    Error {
        Error::Pattern(value) => (value: PatternError),
        Error::Budget(value) => (value: OverBudget),
        Error::OutOfMemory,
        Error::NoSuchPart(value) => (value: BigUint),
        Error::NotSlender(value) => (value: Box<ConnectedLoops>),
        Error::TooManyParts(value) => (value: BigUint),
        Error::Options(value) => (value: String),
        Error::AlreadyStarted,
        Error::PaperTooLarge { needed, allowed, .. } => (needed: String, allowed: usize),
        Error::NotConnected { shortest, longest, radius, .. }
            => (shortest: usize, longest: usize, radius: usize),
        _,
    }
    Method {
        Method::Stream,
        Method::Shortlex,
        Method::Dag,
        Method::Paper { width, radius } => (width: Option<usize>, radius: Option<usize>),
        Method::Right,
        Method::Left,
        _,
    }
    Script<'static> {
        Script { part, pop_left, pop_right, push_left, push_right }
            => (part: usize, pop_left: usize, pop_right: usize, push_left: &'static [char], push_right: &'static [char]),
    }
    Edit {
        Edit::PopLeft,
        Edit::PopRight,
        Edit::PushLeft(value) => (value: char),
        Edit::PushRight(value) => (value: char),
    }
    ScriptBuf {
        ScriptBuf { part, pop_left, pop_right, push_left, push_right }
            => (part: usize, pop_left: usize, pop_right: usize, push_left: Vec<char>, push_right: Vec<char>),
    }
    ParseScriptError {
        ParseScriptError::FieldCount(value) => (value: usize),
        ParseScriptError::NotANumber(one, other) => (one: &'static str, other: String),
        ParseScriptError::BadEscape(value) => (value: &'static str),
        _,
    }
    PopError { PopError { pops, length, .. } => (pops: usize, length: usize), }
}

const _: usize = Options::MAX_PARTS;

struct Silent;

impl Engine for Silent {
    fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        Ok(None)
    }

    fn steps(&self) -> u64 {
        0
    }
}

impl Sink for Silent {
    fn edit(&mut self, _: usize, _: Edit) {}

    fn word(&mut self, _: usize) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

const _: Option<(&mut dyn Engine, &mut dyn Sink)> = None;

/// Calls that leave a type to inference, which a wider signature would break.
#[test]
fn arguments_are_inferred() {
    let budget = Default::default();
    let dfa = Dfa::from_words([], &budget).unwrap();
    assert_eq!(dfa.count((..=5).into(), &budget), dfa.count(Default::default(), &budget));
    let options = Options::new().lengths(2..=5).skip(1_u32).shard(0, 2);
    assert_eq!(Enumerator::new(&dfa, &options).unwrap().words().count(), 0);
}

// The second release.

calls! {
    drive(engine: &mut (impl Engine + ?Sized), sink: &mut impl Sink) -> Result<(), Error>;
    Analysis::new(partition: &Partition<'_>, options: &Options) -> Result<Analysis, Error>;
    Bounds::of_run(dfa: &Dfa, options: &Options) -> Result<Bounds, Error>;
    Bounds::of_partitioned_run(partition: &Partition<'_>, options: &Options) -> Result<Bounds, Error>;
    Enumerator::bounds(this: &Enumerator) -> Bounds;
    Enumerator::next_script['s](this: &'s mut Enumerator) -> Result<Option<Script<'s>>, Error>;
    Enumerator::json_lines(this: Enumerator) -> Lines;
    Enumerator::script_lines(this: Enumerator) -> Lines;
    Enumerator::json_script_lines(this: Enumerator) -> Lines;
    Enumerator::follow[T: Follow](this: Enumerator, empty: T, visit: impl FnMut(usize, &Word, &T) -> ControlFlow<()>)
        -> Result<(), Error>;
    Error::options_cause(this: &Error) -> Option<OptionsCause>;
    Options::after(this: Options, text: impl Into<String>) -> Options;
    Scripts::new[E: Engine](engine: E) -> Scripts<E>;
    Words::new[E: Engine](engine: E) -> Words<E>;
}

implements! {
    Analysis: [Clone + std::fmt::Debug + Auto];
    Enumerator: [Clone + Sync + IntoIterator<Item = Result<String, Error>, IntoIter = Words>];
    Scripts: [Clone + Sync];
    Words: [Clone + Sync];
    Scripts<Silent>: [Iterator<Item = Result<ScriptBuf, Error>>];
    Words<Silent>: [Iterator<Item = Result<String, Error>>];
    Lines: [Sync];
    Error: [From<PopError>];
    OptionsCause: [Copy + std::fmt::Debug + Eq + Auto];
}

shapes! {
    Analysis {
        Analysis { parts, is_orderable, stack_parts, bounds, .. }
            => (parts: usize, is_orderable: bool, stack_parts: Result<BigUint, ConnectedLoops>, bounds: Result<Bounds, Error>),
    }
    Bounds { Bounds { falls_back, parts, .. } => (falls_back: bool, parts: Option<usize>), }
    Error { Error::Pop(value) => (value: PopError), _, }
    Method { Method::Gray, _, }
    OptionsCause {
        OptionsCause::CannotJump,
        OptionsCause::CannotResume,
        OptionsCause::NoSuchShard,
        OptionsCause::InfiniteShards,
        OptionsCause::Width,
        OptionsCause::Radius,
        _,
    }
}

#[derive(Clone)]
struct Indifferent;

impl Follow for Indifferent {
    fn push_left(&mut self, _: char) {}

    fn push_right(&mut self, _: char) {}

    fn pop_left(&mut self, _: char) {}

    fn pop_right(&mut self, _: char) {}
}

mod re_exports {
    use enumerator::{BigUint, ConnectedLoops, Limit, OverBudget, Partition, PatternError, PatternErrorKind};
}
