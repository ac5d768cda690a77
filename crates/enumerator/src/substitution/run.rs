//! The words that a request asks for: length after length, from the first that is not skipped up to the limit.

use std::ops::RangeInclusive;

use automata::{BigUint, Dfa, Meter, OverBudget, Ranking};

use super::walk::Walk;
use crate::turns::{Request, Window};
use crate::{Error, Rewrite};

/// The steps of the budget that one step of the walk is worth, while it skips words.
const SKIPPING_COST: usize = 16;

#[derive(Clone)]
pub(crate) struct Run {
    walk: Walk,
    meter: Meter,
    next: Next,
    max_length: usize,
    /// How many more words may be given. With no limit, it starts at more than can ever be.
    allowed: u64,
}

#[derive(Clone)]
enum Next {
    /// The first word of at least this length.
    Length(usize),
    /// The word that a jump has led to.
    Present,
    /// The word after the walk's.
    Step,
    End,
    Failure(OverBudget),
}

impl Run {
    pub(crate) fn new(dfa: &Dfa, request: &Request) -> Result<Self, Error> {
        let Window { start, size } =
            request.window(|| Ok(dfa.count(request.lengths, &request.budget)?.finite()))?;
        let (size, mut meter) = (size.and_then(|size| u64::try_from(size).ok()), request.meter());
        let mut run = Self {
            walk: Walk::new(dfa, &mut meter)?,
            meter,
            next: if dfa.is_empty() { Next::End } else { Next::Length(request.lengths.min) },
            max_length: request.lengths.max.unwrap_or(usize::MAX),
            allowed: size.into_iter().chain(request.limit).min().unwrap_or(u64::MAX),
        };
        if start != BigUint::ZERO && run.allowed > 0 {
            run.next = if run.jump(dfa, request, &start)? { Next::Present } else { Next::End };
        }
        Ok(run)
    }

    /// The word of the last script.
    pub(crate) fn word(&self) -> &[char] {
        &self.walk.word
    }

    pub(crate) fn steps(&self) -> u64 {
        self.walk.steps
    }

    #[inline]
    pub(crate) fn next_script(&mut self) -> Result<Option<Rewrite<'_>>, OverBudget> {
        if self.allowed == 0 {
            return Ok(None);
        }
        let is_spelled = self.advance().inspect_err(|over| self.next = Next::Failure(over.clone()))?;
        let Some(is_spelled) = is_spelled else { return Ok(None) };
        self.allowed -= 1;
        Ok(Some(if is_spelled {
            Rewrite::Spell(&self.walk.word)
        } else {
            Rewrite::Replace(&self.walk.replaced)
        }))
    }

    /// See [`Walk::sweep`]. It may be called only after a script was given.
    #[inline]
    pub(super) fn sweep(&mut self) -> Option<(usize, RangeInclusive<u8>)> {
        let (position, letters) = self.walk.sweep(u32::try_from(self.allowed).unwrap_or(u32::MAX))?;
        self.allowed -= letters.len() as u64;
        Some((position, letters))
    }

    /// Goes to the next word, if there is one, and tells whether it must be spelled.
    #[inline]
    fn advance(&mut self) -> Result<Option<bool>, OverBudget> {
        self.meter.tick(1)?;
        let min = match self.next {
            Next::Step if self.walk.advance(&mut self.meter)? => return Ok(Some(false)),
            Next::Step => self.walk.word.len() + 1,
            Next::Length(min) => min,
            Next::Present => {
                self.next = Next::Step;
                return Ok(Some(true));
            }
            Next::End => return Ok(None),
            Next::Failure(ref over) => return Err(over.clone()),
        };
        self.next = Next::End;
        let Some(length) = self.walk.liveness.next_length(min, self.max_length, &mut self.meter)? else {
            return Ok(None);
        };
        self.walk.start(length, &mut self.meter)?;
        self.next = Next::Step;
        Ok(Some(true))
    }

    /// Goes to the word that has `start` others before it, and tells whether there is one.
    fn jump(&mut self, dfa: &Dfa, request: &Request, start: &BigUint) -> Result<bool, Error> {
        // Shortlex order has the same lengths at the same ranks, and starts each with the same word.
        let mut ranking = Ranking::new(dfa, request.lengths, &request.budget)?;
        let Some(length) = ranking.unrank(start)?.map(|word| word.chars().count()) else { return Ok(false) };
        self.walk.liveness.reach(length, &mut self.meter)?;
        self.walk.start(length, &mut self.meter)?;
        let rank = start - ranking.rank(&String::from_iter(self.word()))?.expect("the walk is at a word");
        if self.walk.is_mask() {
            self.walk.jump_in_mask(rank, &mut self.meter)?;
            return Ok(true);
        }
        let most_steps = (request.budget.max_steps() / SKIPPING_COST) as u64;
        let too_far = || Error::TooFarToWalk(rank.clone());
        for _ in 0..u64::try_from(&rank).ok().filter(|&words| words <= most_steps).ok_or_else(too_far)? {
            self.meter.tick(1)?;
            assert!(self.walk.advance(&mut self.meter)?, "the rank lies among the words of this length");
            if self.walk.steps > most_steps {
                return Err(too_far());
            }
        }
        Ok(true)
    }
}
