//! Random words.

use automata::{BigUint, Lengths, LetterSet};
use sampler::{Fitter, Options, Sampler, Spread};

use crate::error::{Error, raising};
use crate::language::Language;
use crate::note::Note;
use crate::remedy::{Remedy, Setting};

/// What [`Language::sample`] draws. By default the draws are uniform and independent.
#[derive(Clone, Debug, Default)]
pub struct Sampling {
    lengths: Lengths,
    spread: Spread,
    seed: Option<u64>,
    is_unique: bool,
    skip: Option<BigUint>,
    shard: Option<(u64, u64)>,
}

impl Sampling {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws only words of these lengths.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Sets what has the same chance.
    #[must_use]
    pub fn spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// Fixes the words, on any machine and in every release.
    #[must_use]
    pub fn seed(self, seed: impl Into<Option<u64>>) -> Self {
        Self { seed: seed.into(), ..self }
    }

    /// With `true`, gives every word once, in a shuffled order, and then ends.
    #[must_use]
    pub fn unique(self, is_unique: bool) -> Self {
        Self { is_unique, ..self }
    }

    /// Jumps over this many unique words, of the shard if there is one.
    #[must_use]
    pub fn skip(self, words: impl Into<Option<BigUint>>) -> Self {
        Self { skip: words.into(), ..self }
    }

    /// With `(i, n)`, gives only stretch `i`, from 0, of `n` equal stretches of the unique words.
    #[must_use]
    pub fn shard(self, shard: impl Into<Option<(u64, u64)>>) -> Self {
        Self { shard: shard.into(), ..self }
    }

    fn options(&self) -> Options {
        let mut options = Options::new().lengths(self.lengths).spread(self.spread).unique(self.is_unique);
        options = self.seed.into_iter().fold(options, Options::seed);
        options = self.skip.iter().cloned().fold(options, Options::skip);
        self.shard.into_iter().fold(options, |options, (index, count)| options.shard(index, count))
    }
}

impl Language {
    /// Draws listed words at random. Unless they are unique, they never end.
    ///
    /// ```
    /// use language::{Language, Sampling};
    ///
    /// let mut plates = Language::new("[A-Z]{2}-[0-9]{4}")?.sample(&Sampling::new().seed(1))?;
    /// assert_eq!(plates.next().transpose()?.as_deref(), Some("MZ-6294"));
    /// # Ok::<(), language::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the settings do not go together, if infinitely many words would need the same chance, or if the tables
    /// do not fit the budget.
    pub fn sample(&self, sampling: &Sampling) -> Result<Samples, Error> {
        let words = &self.sets.listed;
        let sampler =
            Sampler::from_language(words, &sampling.options().budget(self.budget)).map_err(|error| {
                match error {
                    sampler::Error::Infinite if !sampling.is_unique => {
                        Error::from(error).or_first(Remedy::Set(Setting::Spread, "branches".into()))
                    }
                    error => error.into(),
                }
            })?;
        let is_adrift = sampling.seed.is_none() && (sampling.skip.is_some() || sampling.shard.is_some());
        let text = "each run has its own order, so its shards and skips do not fit those of another";
        let mut notes = Vec::from_iter(is_adrift.then(|| Note::new(text, [Remedy::Give(Setting::Seed)])));
        notes.extend(sampler.missing_dfa().map(|over| {
            Note::new(format!("{over}, so the branches are those of an NFA"), [raising(over)])
                .aiming("for the DFA's")
        }));
        let letters = words.known_dfa().map_or_else(|| words.letters(), |dfa| dfa.alphabet());
        Ok(Samples { sampler, letters, notes })
    }

    /// Prepares to turn any text into a listed word of these lengths, as a property-based test needs. `None` if
    /// there is no such word.
    ///
    /// # Errors
    /// If no DFA for these lengths fits the budget.
    pub fn fitter(&self, lengths: impl Into<Lengths>) -> Result<Option<Fitter>, Error> {
        let lengths = lengths.into();
        match Fitter::new(&*self.dfa_for(lengths)?, lengths, &self.budget) {
            Err(sampler::Error::Empty) => Ok(None),
            fitter => Ok(Some(fitter?)),
        }
    }
}

/// The draws of [`Language::sample`]. As an iterator it allocates each word, and ends after an error.
#[derive(Debug)]
pub struct Samples {
    sampler: Sampler,
    letters: LetterSet,
    notes: Vec<Note>,
}

impl Samples {
    /// Warnings about these draws.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// No word has any other letter.
    pub fn letters(&self) -> &LetterSet {
        &self.letters
    }

    /// Appends the next word to `bytes` as UTF-8, which is the fastest way to take it. It returns `false` once
    /// unique words have run out.
    ///
    /// # Errors
    /// If there is no word to draw, or the budget runs out. `bytes` may then end in part of a word.
    #[inline]
    pub fn append_word(&mut self, bytes: &mut Vec<u8>) -> Result<bool, Error> {
        Ok(self.sampler.append_word(bytes)?)
    }
}

impl Iterator for Samples {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.sampler.next().map(|word| Ok(word?))
    }
}
