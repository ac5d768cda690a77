//! An engine's scripts and words as iterators, which allocate each item.

use crate::edits::PerPart;
use crate::{Engine, Enumerator, Error, ScriptBuf, Word};

impl Enumerator {
    /// The words, as strings. If a script has been taken before, it gives [`Error::AlreadyStarted`].
    pub fn words(self) -> Words {
        Words { failure: self.driver.check_unstarted().err(), ..Words::new(self) }
    }

    /// The scripts still to come, each allocated.
    pub fn scripts(self) -> Scripts {
        Scripts::new(self)
    }
}

impl IntoIterator for Enumerator {
    type Item = Result<String, Error>;
    type IntoIter = Words;

    fn into_iter(self) -> Words {
        self.words()
    }
}

/// The iterator of [`Enumerator::scripts`]. It ends after an error.
#[derive(Clone, Debug)]
pub struct Scripts<E = Enumerator> {
    engine: Option<E>,
}

impl<E: Engine> Scripts<E> {
    /// The scripts of any engine.
    pub fn new(engine: E) -> Self {
        Self { engine: Some(engine) }
    }
}

impl<E: Engine> Iterator for Scripts<E> {
    type Item = Result<ScriptBuf, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let script = self.engine.as_mut()?.next_script().transpose()?.map(ScriptBuf::from);
        if script.is_err() {
            self.engine = None;
        }
        Some(script)
    }
}

/// The iterator of [`Enumerator::words`]. It ends after an error.
#[derive(Clone, Debug)]
pub struct Words<E = Enumerator> {
    engine: Option<E>,
    words: PerPart<Word>,
    failure: Option<Error>,
}

impl<E: Engine> Words<E> {
    /// The words of any engine that has yet to give its first script.
    pub fn new(engine: E) -> Self {
        Self { engine: Some(engine), words: PerPart::default(), failure: None }
    }

    fn next_word(&mut self) -> Result<Option<String>, Error> {
        self.failure.take().map_or(Ok(()), Err)?;
        let Some(engine) = &mut self.engine else { return Ok(None) };
        let Some(script) = engine.next_script()? else { return Ok(None) };
        let word = self.words.of(script.part);
        word.apply(script)?;
        Ok(Some(word.letters().collect()))
    }
}

impl<E: Engine> Iterator for Words<E> {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_word().inspect_err(|_| self.engine = None).transpose()
    }
}
