//! Words by length, then by code point, with edits at the right end.

use std::sync::Arc;

use automata::{BigUint, Dfa, Meter, OverBudget, Ranking, StateId};

use crate::blocks::{Block, Blocks};
use crate::graph::{Found, Moves, PathWalk, Paths};
use crate::rota::{Lane, Rota, Source, Turn, Work};
use crate::{Error, Options};

/// A letter's edge on the path and its copies in the word and the script, with room for growth.
type LetterCost = [u8; 32];

pub(crate) struct Shortlex {
    paths: Paths,
    blocks: Blocks,
    walk: PathWalk,
    /// The shortest length not yet started.
    next_length: Option<usize>,
    max_length: usize,
    word: Vec<char>,
    /// The block being played, whose last word has yet to be written into `word`.
    playing: Option<Arc<Block>>,
}

impl Shortlex {
    /// Lists the words of `moves`, which must be in order of letter, from the start state.
    pub(crate) fn new(moves: Moves, options: &Options, meter: &mut Meter) -> Result<Self, OverBudget> {
        let blocks = Blocks::new(&moves, options);
        let paths = Paths::new(moves, meter)?;
        let next_length = paths.next_length(StateId::START, options.lengths.min);
        let max_length = options.lengths.max.unwrap_or(usize::MAX);
        Ok(Self {
            paths,
            blocks,
            walk: PathWalk::new(),
            next_length,
            max_length,
            word: Vec::new(),
            playing: None,
        })
    }

    /// The word of the last script.
    pub(crate) fn word(&self) -> &[char] {
        &self.word
    }

    /// Writes the script of the next word, if that has at most `longest` letters.
    #[inline]
    pub(crate) fn write_next(&mut self, longest: usize, work: &mut Work) -> Result<bool, OverBudget> {
        if let Some(block) = self.playing.take() {
            self.word.truncate(self.walk.len());
            self.word.extend_from_slice(&block.last.ending);
        }
        let found = loop {
            if let Some(found) = self.walk.advance(&mut self.paths, Some(&mut self.blocks), work)? {
                break found;
            }
            match self.next_length.filter(|&length| length <= longest.min(self.max_length)) {
                Some(length) => self.start(length, &work.meter)?,
                None => return Ok(false),
            }
        };
        let kept = self.walk.take_unchanged();
        match found {
            Found::Path => {
                work.script.retype(&mut self.word, kept, self.walk.letters(kept));
                self.blocks.record(&work.script, 0, false, |depth| self.walk.letters(depth));
            }
            Found::Block(block) => {
                let ending = self.walk.letters(kept).chain(block.first.ending.iter().copied());
                work.script.retype(&mut self.word, kept, ending);
                work.playback.start(Arc::clone(&block), &[], &[]);
                self.playing = Some(block);
            }
        }
        Ok(true)
    }

    fn start(&mut self, length: usize, meter: &Meter) -> Result<(), OverBudget> {
        meter.check_room::<LetterCost>(length)?;
        self.walk.start(&self.paths, StateId::START, length, length);
        self.next_length = self.paths.next_length(StateId::START, length + 1);
        Ok(())
    }
}

impl Lane for Shortlex {
    type Shared = ();

    fn advance(&mut self, (): &mut (), work: &mut Work) -> Result<Turn, Error> {
        Ok(if self.write_next(usize::MAX, work)? { Turn::Script } else { Turn::Done })
    }
}

/// The rank of the first word that `options` asks for, and how many follow if it asks for a shard.
pub(crate) fn window(dfa: &Dfa, options: &Options) -> Result<(BigUint, Option<BigUint>), Error> {
    let skip = options.skip.clone().unwrap_or_default();
    let Some((index, count)) = options.shard else { return Ok((skip, None)) };
    if index >= count {
        return Err(Error::Options(format!("there is no shard {index} of {count}: shards count from 0")));
    }
    let infinite = || Error::Options("shards need finitely many words: give a maximum length".to_owned());
    let total = dfa.count(options.lengths, &options.budget)?.finite().ok_or_else(infinite)?;
    let end = &total * (index + 1) / count;
    let start = (total * index / count + skip).min(end.clone());
    Ok((start.clone(), Some(end - start)))
}

/// The engine of [`Method::Shortlex`](crate::Method::Shortlex), from the word of rank `start` on.
pub(crate) fn engine(dfa: &Dfa, options: &Options, start: &BigUint) -> Result<Box<dyn Source>, Error> {
    let mut meter = options.budget.meter("listing the words");
    let mut lanes: Vec<Shortlex> = Vec::new();
    if !options.parts(usize::from(!dfa.is_empty()))?.is_empty() {
        let mut lane = Shortlex::new(Moves::of_dfa(dfa, |_, _| true), options, &mut meter)?;
        if *start == BigUint::ZERO {
            lanes.push(lane);
        } else if let Some(word) = Ranking::new(dfa, options.lengths, &options.budget)?.unrank(start)? {
            lane.start(word.chars().count(), &meter)?;
            lane.walk.skip_to(&lane.paths, &word);
            lanes.push(lane);
        }
    }
    Ok(Rota::boxed(lanes, 0, (), meter))
}
