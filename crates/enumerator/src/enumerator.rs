//! The front door: picks an engine, and hands its scripts on in several forms.

use std::fmt;

use automata::Dfa;
use rustc_hash::FxHashMap;

use crate::blocks::Playback;
use crate::rota::Source;
use crate::{
    Engine, Error, Lines, Method, Options, Script, ScriptBuf, Sink, Word, dag, periodic, shortlex, stream,
};

/// Lists the words of a language, each exactly once. It owns its data and is `Send`.
pub struct Enumerator {
    source: Box<dyn Source>,
    /// How many more words may be given. With no limit, it starts at more than can ever be.
    allowed: u64,
    is_ascii: bool,
    has_started: bool,
}

impl Enumerator {
    /// Prepares to list the words of `dfa`. A minimal DFA gives the shortest scripts, but any will do.
    pub fn new(dfa: &Dfa, options: &Options) -> Result<Self, Error> {
        if options.method != Method::Shortlex && (options.skip.is_some() || options.shard.is_some()) {
            return Err(Error::Options(
                "only shortlex order can skip words or be cut into shards".to_owned(),
            ));
        }
        let (start, shard_size) = shortlex::window(dfa, options)?;
        let source = match options.method {
            Method::Stream => stream::engine(dfa, options),
            Method::Shortlex => shortlex::engine(dfa, options, &start),
            Method::Dag => dag::guided_engine(dfa, options),
            Method::Paper { width, radius } => dag::paper_engine(dfa, width, radius, options),
            Method::Right => periodic::engine(dfa, options),
            Method::Left => {
                periodic::on_reversal(dfa, &options.budget, |reversed| periodic::engine(reversed, options))
            }
        }?;
        let shard_size = shard_size.and_then(|size| u64::try_from(size).ok());
        let allowed = shard_size.into_iter().chain(options.limit).min().unwrap_or(u64::MAX);
        Ok(Self {
            source,
            allowed,
            is_ascii: dfa.edges().all(|(_, step)| step.letters.last().is_ascii()),
            has_started: false,
        })
    }

    /// Prepares to list every word of a pattern, with the default [`Compiler`](automata::Compiler) and options.
    pub fn from_pattern(pattern: &str) -> Result<Self, Error> {
        Self::new(&Dfa::from_pattern(pattern)?, &Options::new())
    }

    /// The words, as strings. If a script has been taken before, it gives [`Error::AlreadyStarted`].
    pub fn words(self) -> Words {
        Words { failure: self.check_unstarted().err(), scripts: self.scripts(), words: FxHashMap::default() }
    }

    /// The scripts still to come, each allocated.
    pub fn scripts(self) -> Scripts {
        Scripts { enumerator: Some(self) }
    }

    /// The words as UTF-8, each followed by `terminator`, in large chunks. If a script has been taken
    /// before, it gives [`Error::AlreadyStarted`].
    pub fn lines(self, terminator: u8) -> Lines {
        Lines::new(self, terminator)
    }

    /// Feeds `sink` until it says to stop or the words run out. This is the fastest way to take scripts.
    pub fn drive(&mut self, sink: &mut impl Sink) -> Result<(), Error> {
        while let Some(script) = self.next_script()? {
            let part = script.part;
            script.for_each_edit(|edit| sink.edit(part, edit));
            if sink.word(part).is_break()
                || self.play(|playback, limit| playback.drive(part, limit, sink)).is_break()
            {
                break;
            }
        }
        Ok(())
    }

    /// Whether every letter is one byte of UTF-8.
    pub(crate) fn is_ascii(&self) -> bool {
        self.is_ascii
    }

    /// Words can be spelled only by who has seen every script.
    pub(crate) fn check_unstarted(&self) -> Result<(), Error> {
        if self.has_started { Err(Error::AlreadyStarted) } else { Ok(()) }
    }

    /// Lets `take` play the current block, up to the number of scripts that it is told.
    #[inline]
    pub(crate) fn play<T>(&mut self, take: impl FnOnce(&mut Playback, usize) -> T) -> T {
        let work = self.source.work();
        let before = work.playback.remaining();
        let result = take(&mut work.playback, self.allowed.min(before as u64) as usize);
        let played = (before - work.playback.remaining()) as u64;
        self.allowed -= played;
        work.steps += played;
        result
    }
}

impl Engine for Enumerator {
    #[inline]
    fn next_script(&mut self) -> Result<Option<Script<'_>>, Error> {
        if self.allowed == 0 {
            return Ok(None);
        }
        let script = self.source.next_script()?;
        (self.allowed, self.has_started) = (self.allowed - 1, true);
        Ok(script)
    }

    fn steps(&self) -> u64 {
        self.source.steps()
    }
}

impl fmt::Debug for Enumerator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Enumerator").field("steps", &self.steps()).finish_non_exhaustive()
    }
}

/// The iterator of [`Enumerator::scripts`]. It ends after an error.
#[derive(Debug)]
pub struct Scripts {
    enumerator: Option<Enumerator>,
}

impl Iterator for Scripts {
    type Item = Result<ScriptBuf, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let script = self.enumerator.as_mut()?.next_script().transpose()?.map(ScriptBuf::from);
        if script.is_err() {
            self.enumerator = None;
        }
        Some(script)
    }
}

/// The iterator of [`Enumerator::words`]. It ends after an error.
#[derive(Debug)]
pub struct Words {
    scripts: Scripts,
    words: FxHashMap<usize, Word>,
    failure: Option<Error>,
}

impl Iterator for Words {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(failure) = self.failure.take() {
            self.scripts.enumerator = None;
            return Some(Err(failure));
        }
        Some(self.scripts.next()?.map(|script| {
            let word = self.words.entry(script.part).or_default();
            script.as_script().for_each_edit(|edit| _ = word.edit(edit));
            word.letters().collect()
        }))
    }
}
