//! Words by their number in shortlex order, and numbers by their word.
//!
//! It needs no DFA, only an automaton in which a word has at most one run: the words that follow a text are then
//! the sum of those of each state that the text leads to. The reversal of a DFA is such an automaton.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::endings::Endings;
use super::layers::{Layer, allocated_limbs, limbs};
use crate::{Budget, Dfa, Lengths, LetterRange, Meter, OverBudget, StateId, TrimNfa};

/// Numbers the words of a range of lengths from 0, by length and then by code point.
///
/// It keeps the counts that its questions have needed, within the budget: for a word of n letters, at most n for
/// each state. Every method fails with [`OverBudget`] if those of one length do not fit.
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
    automaton: TrimNfa,
    lengths: Lengths,
    endings: Endings,
    /// For each length so far, how many words of the range are no longer.
    totals: Vec<BigUint>,
    /// The paths of the last length in `totals`.
    layer: Layer,
    meter: Meter,
}

impl Ranking {
    /// Numbers the words of `dfa` whose length is in `lengths`.
    ///
    /// # Errors
    /// If a few copies of the DFA do not fit the budget.
    pub fn new(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Self, OverBudget> {
        let mut meter = budget.meter(Self::TASK);
        Self::of_unambiguous(TrimNfa::of_dfa(dfa, &mut meter)?, lengths, meter)
    }

    /// Numbers the words of `dfa`, each read backwards.
    pub(crate) fn of_reversal(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Self, OverBudget> {
        let mut meter = budget.meter(Self::TASK);
        meter.hold::<u8>(2 * dfa.memory())?;
        let automaton = TrimNfa::new(&crate::Nfa::of_dfa(dfa).reversed(), &mut meter)?;
        meter.release::<u8>(2 * dfa.memory());
        Self::of_unambiguous(automaton, lengths, meter)
    }

    const TASK: &str = "the table of word counts";

    fn of_unambiguous(automaton: TrimNfa, lengths: Lengths, mut meter: Meter) -> Result<Self, OverBudget> {
        let endings = Endings::new(&automaton, &mut meter)?;
        let (lengths, layer) =
            (lengths.capped(endings.longest()), Layer::new(automaton.state_count(), &mut meter)?);
        Ok(Self { automaton, lengths, endings, totals: Vec::new(), layer, meter })
    }

    /// Its range of lengths. That has an end if it was given one, or if the language is finite.
    pub fn lengths(&self) -> Lengths {
        self.lengths
    }

    /// The number of `word`, or `None` if it is not among the words.
    ///
    /// # Errors
    /// If the counts up to its length do not fit the budget.
    pub fn rank(&mut self, word: &str) -> Result<Option<BigUint>, OverBudget> {
        let is_word = self.lengths.contains(word.chars().count()) && self.automaton.accepts(word);
        is_word.then(|| self.words_before(word)).transpose()
    }

    /// The number of the first word that comes after `text`, which need not be a word itself.
    ///
    /// That is how many words are `text` or come before it, so it is their total if none comes after.
    ///
    /// # Errors
    /// If the counts up to its length do not fit the budget.
    pub fn rank_after(&mut self, text: &str) -> Result<BigUint, OverBudget> {
        match self.rank(text)? {
            Some(rank) => Ok(rank + 1_u32),
            None => self.words_before(text),
        }
    }

    /// How many words of `length` letters lead from `state` of the DFA to a final state, unless there is none.
    ///
    /// The range of lengths plays no part in it.
    ///
    /// # Errors
    /// If the counts up to that length do not fit the budget.
    pub fn endings(&mut self, state: StateId, length: usize) -> Result<Option<&BigUint>, OverBudget> {
        self.endings.fill(state, length, &mut self.meter)?;
        Ok(self.endings.get(state, length))
    }

    /// The word with this number, or `None` if there are not that many.
    ///
    /// # Errors
    /// If the counts up to its length do not fit the budget.
    pub fn unrank(&mut self, rank: &BigUint) -> Result<Option<String>, OverBudget> {
        self.meter.forget_steps();
        while self.totals.last().is_none_or(|total| total <= rank) {
            if self.lengths.is_empty() || self.lengths.max.is_some_and(|max| max < self.totals.len()) {
                return Ok(None);
            }
            self.add_total()?;
        }
        let length = self.totals.partition_point(|total| total <= rank);
        self.word_of_length(length, rank - self.words_shorter_than(length)).map(Some)
    }

    /// A word drawn uniformly, or `None` if there is none or there are infinitely many.
    ///
    /// `random` must give uniform 64-bit numbers. The same numbers give the same word on any machine.
    ///
    /// # Errors
    /// If the counts up to the greatest length do not fit the budget.
    pub fn sample(&mut self, mut random: impl FnMut() -> u64) -> Result<Option<String>, OverBudget> {
        let Some(max) = self.lengths.max.filter(|_| !self.lengths.is_empty()) else { return Ok(None) };
        let total = self.words_up_to(max)?;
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

    /// The automaton whose states [`Self::endings`] takes.
    #[doc(hidden)]
    pub fn automaton(&self) -> &TrimNfa {
        &self.automaton
    }

    /// The meter of its tables, for what a caller builds on them.
    #[doc(hidden)]
    pub fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }

    /// The lengths of the range that have a word, up to `max`, and how many words those are. It keeps no counts.
    #[doc(hidden)]
    pub fn survey(&mut self, max: usize) -> Result<(Vec<usize>, BigUint), OverBudget> {
        let meter = &mut self.meter.clone();
        let (mut layer, mut found, mut total) =
            (Layer::new(self.automaton.state_count(), meter)?, Vec::new(), BigUint::ZERO);
        for length in (0..=max).take_while(|_| self.lengths.min <= max) {
            let count = layer.words(|state| self.lengths.min <= length && self.automaton.is_final(state));
            if !count.is_zero() {
                meter.hold::<[usize; 2]>(1)?;
                found.push(length);
                total += count;
            }
            layer.lengthen(&self.endings.branches, meter)?;
        }
        self.meter.hold::<usize>(found.capacity())?;
        Ok((found, total))
    }

    /// The word with this number among those of `length` letters.
    ///
    /// # Panics
    /// If there are not that many.
    #[doc(hidden)]
    pub fn word_of_length(&mut self, length: usize, mut rest: BigUint) -> Result<String, OverBudget> {
        self.endings.fill(StateId::START, length, &mut self.meter)?;
        let (mut word, mut states, mut ways) =
            (String::with_capacity(length), vec![StateId::START], Vec::new());
        for left in (0..length).rev() {
            ways.clear();
            let moves = states.iter().flat_map(|&state| self.automaton.moves(state));
            ways.extend(
                moves.filter_map(|&(letters, to)| Some((letters, (to, self.endings.get(to, left)?)))),
            );
            self.meter.tick(ways.len() * (8 + limbs(&rest)))?;
            ways.sort_by_key(|(letters, _)| letters.first());
            let letter = pick_letter(&ways, &mut rest);
            states.clear();
            states.extend(ways.iter().filter(|(letters, _)| letters.contains(letter)).map(|(_, (to, _))| to));
            word.push(letter);
        }
        Ok(word)
    }

    fn words_before(&mut self, text: &str) -> Result<BigUint, OverBudget> {
        let length = text.chars().count();
        if let Some(max) = self.lengths.max.filter(|&max| max < length) {
            return self.words_up_to(max).cloned();
        }
        if !self.lengths.contains(length) {
            return Ok(BigUint::zero());
        }
        self.words_up_to(length)?;
        self.endings.fill(StateId::START, length, &mut self.meter)?;
        let (mut before, mut states) =
            (self.words_shorter_than(length), Vec::from_iter(self.automaton.start()));
        for (letter, left) in text.chars().zip((0..length).rev()) {
            states.retain(|&state| self.endings.get(state, left + 1).is_some());
            let place = LetterRange::from(letter).start();
            let earlier = states.iter().flat_map(|&state| {
                self.automaton.moves(state).iter().take_while(|(letters, _)| letters.first() < letter)
            });
            // A class such as `\w` is hundreds of ranges to one state, and needs just one multiplication.
            for (target, moves) in &earlier.chunk_by(|&&(_, target)| target) {
                let letters: u64 =
                    moves.map(|(letters, _)| u64::from(letters.end().min(place) - letters.start())).sum();
                before += self.endings.get(target, left).map_or(BigUint::ZERO, |each| each * letters);
            }
            self.meter.tick(states.len() * (8 + limbs(&before)))?;
            self.automaton.step(&mut states, letter);
        }
        Ok(before)
    }

    fn words_shorter_than(&self, length: usize) -> BigUint {
        match length {
            0 => BigUint::zero(),
            _ => self.totals[length - 1].clone(),
        }
    }

    fn words_up_to(&mut self, length: usize) -> Result<&BigUint, OverBudget> {
        self.meter.forget_steps();
        while self.totals.len() <= length {
            self.add_total()?;
        }
        Ok(&self.totals[length])
    }

    /// After an error, all is as it was.
    fn add_total(&mut self) -> Result<(), OverBudget> {
        let length = self.totals.len();
        let count = self.layer.words(|state| self.lengths.contains(length) && self.automaton.is_final(state));
        // A copy has no spare digits.
        let total = (count + self.words_shorter_than(length)).clone();
        let bytes = size_of::<[BigUint; 2]>() + size_of::<u64>() * allocated_limbs(&total);
        if self.meter.check_room::<u8>(bytes).is_err() {
            self.endings.forget(&mut self.meter);
        }
        self.meter.hold::<u8>(bytes)?;
        self.layer
            .lengthen(&self.endings.branches, &mut self.meter)
            .inspect_err(|_| self.meter.release::<u8>(bytes))?;
        self.totals.push(total);
        Ok(())
    }
}

/// The first letter of the word with the number `rest`, which becomes its number among those with that letter.
/// Each way has its letters, and how many words follow each of them. They are sorted, and may overlap.
fn pick_letter(mut ways: &[(LetterRange, (StateId, &BigUint))], rest: &mut BigUint) -> char {
    let (mut open, mut place): (Vec<(u32, &BigUint)>, u32) = (Vec::new(), 0);
    loop {
        if open.is_empty() {
            place = ways.first().expect("the rank lies among the words").0.start();
        }
        while let Some(&(letters, (_, each))) = ways.first().filter(|way| way.0.start() == place) {
            open.push((letters.end(), each));
            ways = &ways[1..];
        }
        let end =
            open.iter().fold(ways.first().map_or(u32::MAX, |way| way.0.start()), |end, way| end.min(way.0));
        let each: BigUint = open.iter().map(|&(_, each)| each).sum();
        let all = &each * (end - place);
        if *rest < all {
            let offset = (&*rest / &each).to_u32().expect("it is less than the number of letters");
            *rest -= each * offset;
            return LetterRange::from_ordinals(place + offset, end).first();
        }
        *rest -= all;
        open.retain(|way| way.0 > end);
        place = end;
    }
}
