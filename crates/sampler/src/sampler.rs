//! The front door: turns options into one way of drawing.

use std::hash::{BuildHasher, RandomState};

use automata::raw::if_it_fits;
use automata::{Dfa, Language, OverBudget, Ranking};
use chacha20::ChaCha8Rng;
use chacha20::rand_core::SeedableRng;

use crate::branching::Branching;
use crate::digits;
use crate::error::Error;
use crate::options::{Options, Spread};
use crate::permutation::Permutation;
use crate::ranked::Ranked;

/// Draws words of a language. Unless they are [unique](Options::unique), they never end.
///
/// As an iterator it allocates each word, and ends after an error.
#[derive(Debug)]
pub struct Sampler {
    source: Source,
    random: ChaCha8Rng,
    word: Vec<u8>,
    missing_dfa: Option<OverBudget>,
}

#[derive(Debug)]
enum Source {
    Words(Ranked),
    Lengths(Ranked),
    Branches(Branching),
    /// The images of the indexes from `next` up to `end`, which are as wide as the total.
    Unique {
        ranked: Ranked,
        permutation: Permutation,
        next: Vec<u64>,
        end: Vec<u64>,
    },
    Empty,
    Failed,
}

impl Sampler {
    /// Prepares to draw words of `dfa`.
    ///
    /// # Errors
    /// If the options do not go together, if infinitely many words would need the same chance, or if the tables do
    /// not fit the budget.
    pub fn new(dfa: &Dfa, options: &Options) -> Result<Self, Error> {
        let Options { lengths, budget, .. } = options;
        Self::start(
            options,
            || Ranking::new(dfa, *lengths, budget),
            || Branching::of_dfa(dfa, *lengths, budget),
        )
    }

    /// Prepares to draw words of `language`, the same ones as from its DFA. That need not fit: any automaton that can
    /// [number the words](Language::ranking) will do, and [`Spread::Branches`] then [follows an NFA](Self::missing_dfa).
    ///
    /// # Errors
    /// As for [`Self::new`], or if no such automaton fits the budget.
    pub fn from_language(language: &Language, options: &Options) -> Result<Self, Error> {
        let (Options { lengths, budget, .. }, mut missing_dfa) = (options, None);
        let branching = || match language.dfa_for(*lengths, budget) {
            Err(over) if over.is_size_limit() => {
                missing_dfa = Some(over.clone());
                let nfa = language.to_nfa(&budget.for_stand_in());
                Branching::of_nfa(&if_it_fits(nfa)?.ok_or(over)?, *lengths, budget)
            }
            dfa => Branching::of_dfa(&*dfa?, *lengths, budget),
        };
        let sampler = Self::start(options, || language.ranking(*lengths, budget), branching)?;
        Ok(Self { missing_dfa, ..sampler })
    }

    /// What stopped the DFA, if the branches are those of an NFA. Every word can still be drawn, but with another
    /// chance, and the words of a seed may change in any release.
    pub fn missing_dfa(&self) -> Option<&OverBudget> {
        self.missing_dfa.as_ref()
    }

    fn start(
        options: &Options,
        ranking: impl Fn() -> Result<Ranking, OverBudget>,
        branching: impl FnOnce() -> Result<Option<Branching>, OverBudget>,
    ) -> Result<Self, Error> {
        let mut random =
            ChaCha8Rng::seed_from_u64(options.seed.unwrap_or_else(|| RandomState::new().hash_one(())));
        let ranked = || Ranked::new(ranking()?, &options.budget);
        let unless_empty = |source: fn(Ranked) -> Source| {
            ranked().map(|ranked| if ranked.total().bits() == 0 { Source::Empty } else { source(ranked) })
        };
        let source = match options.spread {
            Spread::Words if options.is_unique => unique(ranked()?, options, &mut random)?,
            _ if options.is_unique => return Err(Error::UniqueSpread),
            _ if options.skip.is_some() || options.shard.is_some() => return Err(Error::NotUnique),
            Spread::Words => unless_empty(Source::Words)?,
            Spread::Lengths => unless_empty(Source::Lengths)?,
            Spread::Branches => branching()?.map_or(Source::Empty, Source::Branches),
        };
        Ok(Self { source, random, word: Vec::new(), missing_dfa: None })
    }

    /// The next word, lent, or `None` once unique words have run out.
    ///
    /// # Errors
    /// If there is no word to draw, or the counts for its length do not fit the budget.
    #[inline]
    #[expect(clippy::missing_panics_doc, reason = "only if an invariant breaks")]
    pub fn next_word(&mut self) -> Result<Option<&str>, Error> {
        let mut word = std::mem::take(&mut self.word);
        word.clear();
        let has_word = self.append_word(&mut word)?;
        self.word = word;
        Ok(has_word.then(|| str::from_utf8(&self.word).expect("it is made of whole letters")))
    }

    /// Appends the next word to `bytes` as UTF-8, which is the fastest way to take it. It returns `false` once
    /// unique words have run out.
    ///
    /// # Errors
    /// As for [`Self::next_word`]. `bytes` may then end in part of a word.
    #[inline]
    pub fn append_word(&mut self, bytes: &mut Vec<u8>) -> Result<bool, Error> {
        let (Self { source, random, .. }, word) = (self, bytes);
        match source {
            Source::Words(ranked) => {
                ranked.spell(|rank, total| digits::draw_below(rank, total, random), word)?
            }
            Source::Lengths(ranked) => ranked.draw_by_length(random, word)?,
            Source::Branches(branching) => branching.draw(random, word)?,
            Source::Unique { ranked, permutation, next, end } if digits::is_less(next, end) => {
                let pick = |rank: &mut [u64], total: &[u64]| {
                    rank.copy_from_slice(next);
                    permutation.apply(rank, total);
                };
                ranked.spell(pick, word)?;
                digits::increment(next);
            }
            Source::Unique { .. } | Source::Failed => return Ok(false),
            Source::Empty => return Err(Error::Empty),
        }
        Ok(true)
    }
}

fn unique(ranked: Ranked, options: &Options, random: &mut ChaCha8Rng) -> Result<Source, Error> {
    let (total, (index, count)) = (ranked.total(), options.shard.unwrap_or((0, 1)));
    if index >= count {
        return Err(Error::NoSuchShard(index, count));
    }
    let end = total * (index + 1) / count;
    let next = options.skip.iter().fold(total * index / count, |start, skip| start + skip).min(end.clone());
    let [next, end] =
        [next, end].map(|index| digits::padded(&index, total.iter_u64_digits().len()).collect());
    Ok(Source::Unique { permutation: Permutation::new(total, random), ranked, next, end })
}

impl Iterator for Sampler {
    type Item = Result<String, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = self.next_word().transpose()?.map(str::to_owned);
        if word.is_err() {
            self.source = Source::Failed;
        }
        Some(word)
    }
}
