//! Words by length, then by code point, with edits at the right end.

use std::sync::Arc;

use automata::{BigUint, Meter, OverBudget, StateId};

use super::{Found, PathWalk, Setting};
use crate::Error;
use crate::blocks::{Block, Carry, Difference, Place, Tree, Variation};
use crate::tables::{Counts, Edge, Moves, Paths, Stratum};
use crate::turns::{PartWalk, Request, Turn, Work};

/// A walk in shortlex order, on a DFA or on an NFA.
pub(crate) trait Shortlex: Clone + Send + Sync + 'static {
    /// The word of the last script.
    fn word(&self) -> &[char];

    /// Writes the script of the next word, if that has at most `longest` letters.
    fn write_next(&mut self, longest: usize, work: &mut Work) -> Result<bool, OverBudget>;

    /// The turn of a walk that is a whole part. It never pauses.
    #[inline]
    fn turn(&mut self, work: &mut Work) -> Result<Turn, OverBudget> {
        Ok(if self.write_next(usize::MAX, work)? { Turn::Script } else { Turn::Done })
    }
}

#[derive(Clone)]
pub(crate) struct ShortlexWalk {
    paths: Arc<Paths>,
    walk: PathWalk,
    /// The shortest length not yet started.
    next_length: Option<usize>,
    max_length: usize,
    word: Vec<char>,
    /// The block being played, whose last word has yet to be written into `word`.
    playing: Option<Arc<Block>>,
}

impl ShortlexWalk {
    /// Lists the words of `moves`, which must be in order of letter, from the start state.
    pub(crate) fn new(moves: Moves, request: &Request, meter: &mut Meter) -> Result<Self, OverBudget> {
        let paths = Arc::new(Paths::new(moves, meter)?);
        let next_length = paths.next_length(StateId::START, request.lengths.min);
        let max_length = request.lengths.max.unwrap_or(usize::MAX);
        Ok(Self { paths, walk: PathWalk::new(), next_length, max_length, word: Vec::new(), playing: None })
    }

    /// Makes `word`, which must be in the language, the next to be given.
    pub(crate) fn skip_to(&mut self, word: &str, meter: &Meter) -> Result<(), OverBudget> {
        self.start(word.chars().count(), meter)?;
        self.walk.skip_to(self.paths.moves.spell(StateId::START, word.chars()));
        Ok(())
    }

    /// How many of the words that it has yet to start on are in `stratum`.
    pub(crate) fn count(
        &self,
        stratum: Stratum,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Result<BigUint, OverBudget> {
        let first =
            self.next_length.and_then(|next| self.paths.next_length(StateId::START, next.max(stratum.lo)));
        std::iter::successors(first, |length| self.paths.next_length(StateId::START, length.checked_add(1)?))
            .take_while(|&length| length <= stratum.hi.min(self.max_length))
            .map(|length| counts.paths(&self.paths.moves, StateId::START, length, meter))
            .sum()
    }

    /// Skips the words of up to `length` letters. The walk must have given no word.
    pub(crate) fn pass(&mut self, length: usize) {
        let after = |next: usize| self.paths.next_length(StateId::START, next.max(length.checked_add(1)?));
        self.next_length = self.next_length.and_then(after);
    }

    /// Skips up to `words` words of at most `longest` letters, and subtracts them from `words`. The walk must have
    /// given no word. Returns whether such a word is left.
    pub(crate) fn jump(
        &mut self,
        words: &mut BigUint,
        longest: usize,
        counts: &mut Counts,
        meter: &mut Meter,
    ) -> Result<bool, OverBudget> {
        while let Some(length) = self.next_length.filter(|&length| length <= longest.min(self.max_length)) {
            let count = counts.paths(&self.paths.moves, StateId::START, length, meter)?;
            if *words < count {
                self.start(length, meter)?;
                let rank = std::mem::take(words);
                self.walk.skip_to(counts.path(&self.paths.moves, StateId::START, length, rank, meter)?);
                return Ok(true);
            }
            *words -= count;
            self.pass(length);
        }
        Ok(false)
    }

    fn start(&mut self, length: usize, meter: &Meter) -> Result<(), OverBudget> {
        // A letter is on the path, in the word and in the script, each of which may reserve double.
        meter.check_room::<(Edge, char, char)>(length.saturating_mul(2))?;
        self.walk.start(&self.paths, StateId::START, length, length);
        self.next_length = self.paths.next_length(StateId::START, length + 1);
        Ok(())
    }
}

impl Shortlex for ShortlexWalk {
    fn word(&self) -> &[char] {
        &self.word
    }

    #[inline]
    fn write_next(&mut self, longest: usize, work: &mut Work) -> Result<bool, OverBudget> {
        if let Some(block) = self.playing.take() {
            self.word.truncate(self.walk.len());
            self.word.extend_from_slice(&block.last.ending);
        }
        // No engine has as many parts as a DFA can have states.
        let tree = Tree::Words { part: work.script.part as u32 };
        let setting = Setting { tree, carry: Carry::default(), letters: 0 };
        let found = loop {
            if let Some(found) = self.walk.advance(&self.paths, Some(setting), work)? {
                break found;
            }
            match self.next_length.filter(|&length| length <= longest.min(self.max_length)) {
                Some(length) => self.start(length, &work.meter)?,
                None => return Ok(false),
            }
        };
        let kept = self.walk.take_unchanged();
        if let Found::Block(block) = found {
            self.playing = Some(block);
        }
        let ending = self.playing.iter().flat_map(|block| &block.first.ending).copied();
        work.script.retype(&mut self.word, kept, self.walk.letters(kept).chain(ending));
        let (pop_right, push_right) = (work.script.pop_right, &*work.script.push_right);
        work.blocks.note_word(Difference { pop_right, push_right, ..Difference::default() }, |place| {
            let Place::After(depth) = place else { unreachable!("short words have no head") };
            Variation { ending: self.word[depth..].to_vec(), ..Variation::default() }
        });
        if let Some(block) = &self.playing {
            work.blocks.note_block(block);
            work.playback.new_batch();
            work.playback.start(Some(Arc::clone(block)), &[], &[]);
        }
        Ok(true)
    }
}

impl PartWalk for ShortlexWalk {
    type Shared = ();

    fn advance(&mut self, (): &mut (), work: &mut Work) -> Result<Turn, Error> {
        Ok(self.turn(work)?)
    }
}
