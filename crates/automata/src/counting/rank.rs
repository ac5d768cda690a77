//! Words by their number in shortlex order, and numbers by their word.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::layers::{Layer, Stepper, allocated_limbs, limbs};
use crate::{Budget, Dfa, Lengths, LetterRange, Meter, OverBudget, StateId};

/// Numbers the words of a range of lengths from 0, by length and then by code point.
///
/// It keeps a table of counts for each length up to the longest that it was asked about, within the budget.
///
/// ```
/// use automata::{Budget, Dfa, Lengths, Ranking};
///
/// let dfa = Dfa::from_pattern("[a-z]+")?;
/// let mut ranking = Ranking::new(&dfa, Lengths::ALL, &Budget::default())?;
/// assert_eq!(ranking.unrank(&26_u32.into())?.as_deref(), Some("aa"));
/// assert_eq!(ranking.rank("zz")?, Some(701_u32.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Ranking {
    dfa: Dfa,
    lengths: Lengths,
    stepper: Stepper,
    /// For each length, how many words of that length lead from each state to a final one.
    endings: Vec<Layer>,
    /// For each length, how many words of the range are no longer.
    totals: Vec<BigUint>,
    meter: Meter,
}

impl Ranking {
    /// Numbers the words of `dfa` whose length is in `lengths`.
    pub fn new(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Self, OverBudget> {
        let mut ranking = Self {
            dfa: dfa.clone(),
            lengths: lengths.capped(dfa.longest_length()),
            stepper: Stepper::backwards(dfa),
            endings: Vec::new(),
            totals: Vec::new(),
            meter: budget.meter("the table of word counts"),
        };
        ranking.grow()?;
        Ok(ranking)
    }

    /// The number of `word`, or `None` if it is not among the words.
    pub fn rank(&mut self, word: &str) -> Result<Option<BigUint>, OverBudget> {
        let is_word = self.lengths.contains(word.chars().count()) && self.dfa.accepts(word);
        is_word.then(|| self.words_before(word)).transpose()
    }

    /// The number of the first word that comes after `text`, which need not be a word itself.
    ///
    /// That is how many words are `text` or come before it, so it is their total if none comes after.
    pub fn rank_after(&mut self, text: &str) -> Result<BigUint, OverBudget> {
        match self.rank(text)? {
            Some(rank) => Ok(rank + 1_u32),
            None => self.words_before(text),
        }
    }

    /// How many words of `length` letters lead from `state` to a final state, unless there is none.
    ///
    /// The range of lengths plays no part in it.
    pub fn endings(&mut self, state: StateId, length: usize) -> Result<Option<&BigUint>, OverBudget> {
        self.grow_to(length)?;
        Ok(self.endings[length].get(state))
    }

    /// The word with this number, or `None` if there are not that many.
    pub fn unrank(&mut self, rank: &BigUint) -> Result<Option<String>, OverBudget> {
        while self.totals.last().is_none_or(|total| total <= rank) {
            if self.lengths.is_empty() || self.lengths.max.is_some_and(|max| max < self.totals.len()) {
                return Ok(None);
            }
            self.grow()?;
        }
        let length = self.totals.partition_point(|total| total <= rank);
        let mut rest = rank - self.words_shorter_than(length);
        let mut state = StateId::START;
        let mut word = String::with_capacity(length);
        for endings in self.endings[..length].iter().rev() {
            for step in self.dfa.transitions(state) {
                let Some(each) = endings.get(step.target) else { continue };
                let all = each * step.letters.count();
                if rest < all {
                    let offset = &rest / each;
                    let letter = offset.to_usize().and_then(|offset| step.letters.letters().nth(offset));
                    word.push(letter.expect("the rank lies among the words of this transition"));
                    rest -= offset * each;
                    state = step.target;
                    break;
                }
                rest -= all;
            }
        }
        Ok(Some(word))
    }

    /// A word drawn uniformly, or `None` if there is none or there are infinitely many.
    ///
    /// `random` must give uniform 64-bit numbers. The same numbers give the same word on any machine.
    pub fn sample(&mut self, mut random: impl FnMut() -> u64) -> Result<Option<String>, OverBudget> {
        let Some(max) = self.lengths.max.filter(|_| !self.lengths.is_empty()) else { return Ok(None) };
        self.grow_to(max)?;
        let total = &self.totals[max];
        if total.is_zero() {
            return Ok(None);
        }
        // Drawing as many bits as the total has, and again if that is too much, favours no rank.
        let mut draw = || {
            let bytes: Vec<u8> = (0..limbs(total)).flat_map(|_| random().to_le_bytes()).collect();
            BigUint::from_bytes_le(&bytes) >> (total.bits().next_multiple_of(64) - total.bits())
        };
        let mut rank = draw();
        while rank >= *total {
            rank = draw();
        }
        self.unrank(&rank)
    }

    fn words_before(&mut self, text: &str) -> Result<BigUint, OverBudget> {
        let length = text.chars().count();
        if let Some(max) = self.lengths.max.filter(|&max| max < length) {
            self.grow_to(max)?;
            return Ok(self.totals[max].clone());
        }
        let Some(mut state) = self.dfa.start().filter(|_| self.lengths.contains(length)) else {
            return Ok(BigUint::zero());
        };
        self.grow_to(length)?;
        let mut before = self.words_shorter_than(length);
        for (letter, endings) in text.chars().zip(self.endings[..length].iter().rev()) {
            let earlier = self.dfa.transitions(state).iter().take_while(|step| step.letters.first() < letter);
            let place = LetterRange::from(letter).start();
            // A class such as `\w` is hundreds of ranges to one state, and needs just one multiplication.
            for (target, steps) in &earlier.chunk_by(|step| step.target) {
                let letters: u32 =
                    steps.map(|step| step.letters.end().min(place) - step.letters.start()).sum();
                if let Some(each) = endings.get(target) {
                    before += each * letters;
                }
            }
            let Some(next) = self.dfa.step(state, letter) else { break };
            state = next;
        }
        Ok(before)
    }

    fn words_shorter_than(&self, length: usize) -> BigUint {
        match length {
            0 => BigUint::zero(),
            _ => self.totals[length - 1].clone(),
        }
    }

    fn grow_to(&mut self, length: usize) -> Result<(), OverBudget> {
        (self.endings.len()..=length).try_for_each(|_| self.grow())
    }

    /// Adds the next length to the tables.
    fn grow(&mut self) -> Result<(), OverBudget> {
        let layer = match self.endings.last() {
            Some(shorter) => self.stepper.next(shorter, &mut self.meter)?,
            None => {
                Layer::ones(self.dfa.states().filter(|&state| self.dfa.is_final(state)), &mut self.meter)?
            }
        };
        let mut total = self.words_shorter_than(self.totals.len());
        if let Some(count) = layer.get(StateId::START).filter(|_| self.lengths.contains(self.totals.len())) {
            total += count;
        }
        self.meter.hold::<BigUint>(1)?;
        self.meter.hold::<u64>(allocated_limbs(&total))?;
        self.totals.push(total);
        self.endings.push(layer);
        Ok(())
    }
}
