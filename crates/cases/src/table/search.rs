//! The search for a text that one pattern matches and another does not.
//!
//! It is breadth first, with the most readable letter first, so its text is a shortest one and easy to read. But a
//! bound such as `{1,253}` lies behind more states than a search can visit. So after many states it keeps only the
//! first few of each depth, which lead to texts like `aaa…a`, and soon gets that deep.
//!
//! Those few never spell an address that must end in a comma, a state and five digits. A search of the patterns' NFAs
//! does, but it takes longer on an easy pattern.

use automata::{Language, Lengths, LetterSet, Meter, OverBudget};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::letters::{Letter, Letters};
use super::runner::{DEAD, Runner, State};

/// The steps of building the NFA for a byte of a pattern.
const NFA_STEPS_PER_BYTE: usize = 400;

/// How a search goes, and how far.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Whether it searches the NFAs, and so never narrows.
    pub(super) is_on_nfas: bool,
    /// The states that it visits before it narrows.
    pub(super) states: usize,
    /// The states of each depth that it then keeps.
    pub(super) width: usize,
    /// The steps for all the work on one slip.
    pub(super) steps: usize,
    /// No such search starts once all the work has taken so many steps.
    pub(super) until: usize,
}

impl Effort {
    /// Where each state takes many steps, the search narrows sooner, and further.
    fn width_after(self, states: usize, steps: usize) -> usize {
        match steps / (self.steps / 8) {
            0 if states <= self.states => usize::MAX,
            0..=3 => self.width,
            _ => self.width / 4,
        }
    }
}

pub(super) enum Outcome {
    Found(Vec<Letter>),
    /// There is no such text.
    Same,
    Unknown,
}

pub(super) struct Search<'s, 'a> {
    /// The two that must disagree, and then those that must give a certain verdict.
    pub(super) runners: Vec<&'s mut Runner<'a>>,
    /// The verdicts of the runners from the third on.
    pub(super) verdicts: Vec<bool>,
    pub(super) lengths: Lengths,
    pub(super) effort: Effort,
}

/// A state of each runner.
type States = SmallVec<[State; 4]>;

impl Search<'_, '_> {
    /// Its text is printable ASCII if that will do.
    pub(super) fn run(&mut self, letters: &Letters, meter: &mut Meter) -> Result<Outcome, OverBudget> {
        let mut over = |count: usize| match self.effort.is_on_nfas {
            true => self.on_nfas(letters, count, meter),
            false => self.in_breadth(count, meter),
        };
        match over(letters.count())? {
            Outcome::Found(text) if !letters.are_plain(&text) => match over(letters.plain)? {
                plain @ Outcome::Found(_) => Ok(plain),
                _ => Ok(Outcome::Found(text)),
            },
            outcome => Ok(outcome),
        }
    }

    /// Searches the texts over the first `count` letters.
    fn on_nfas(&mut self, letters: &Letters, count: usize, meter: &mut Meter) -> Result<Outcome, OverBudget> {
        let allowed: LetterSet = (0..count).map(|letter| letters.char(letter)).collect();
        let language = |runner: &Runner<'_>| Language::from(runner.pattern.in_full()).restricted_to(&allowed);
        for [one, other] in [[1, 0], [0, 1]] {
            let bytes: usize = self.runners.iter().map(|runner| runner.pattern.text().len()).sum();
            meter.spend(NFA_STEPS_PER_BYTE * bytes)?;
            let mut goal = language(self.runners[one]).difference(&language(self.runners[other]));
            for (filter, &verdict) in self.runners[2..].iter().zip(&self.verdicts) {
                goal = if verdict {
                    goal.intersection(&language(filter))
                } else {
                    goal.difference(&language(filter))
                };
            }
            if let Some(word) = goal.some_word(self.lengths, meter)? {
                let text = word.chars().flat_map(|letter| letters.within(letter.into()));
                return self.readable(text.collect(), meter).map(Outcome::Found);
            }
        }
        Ok(Outcome::Same)
    }

    /// The text with the most readable letters that make the same moves.
    fn readable(&mut self, mut text: Vec<Letter>, meter: &mut Meter) -> Result<Vec<Letter>, OverBudget> {
        let mut states: States = self.runners.iter().map(|runner| runner.start()).collect();
        for letter in &mut text {
            let rows = rows(&mut self.runners, &states, meter)?;
            *letter = (0..*letter)
                .find(|&other| rows.iter().all(|row| row[other] == row[*letter]))
                .unwrap_or(*letter);
            states = rows.iter().map(|row| row[*letter]).collect();
        }
        Ok(text)
    }

    /// Searches the texts over the first `letters` letters.
    fn in_breadth(&mut self, letters: usize, meter: &mut Meter) -> Result<Outcome, OverBudget> {
        let start: States = self.runners.iter().map(|runner| runner.start()).collect();
        // A text that is still too short has another future than a longer one in the same states.
        let mut seen = FxHashSet::from_iter([(start.clone(), 0)]);
        // For each visit, the one before it and the letter between them.
        let mut visits: Vec<(usize, Letter)> = vec![(0, 0)];
        let (mut layer, mut is_whole, mut targets) = (vec![(start, 0)], true, Vec::new());
        for length in 0.. {
            let found =
                layer.iter().find(|(states, _)| self.lengths.contains(length) && self.is_goal(states));
            if let Some(&(_, visit)) = found {
                let back = std::iter::successors(Some(visits[visit]), |&(before, _)| Some(visits[before]));
                let mut text: Vec<Letter> = back.take(length).map(|(_, letter)| letter).collect();
                text.reverse();
                return Ok(Outcome::Found(text));
            }
            if layer.is_empty() || self.lengths.max == Some(length) {
                break;
            }
            let width = self.effort.width_after(visits.len(), meter.steps());
            is_whole &= layer.len() <= width;
            layer.truncate(width);
            for (states, visit) in std::mem::take(&mut layer) {
                self.find_targets(&states, letters, &mut targets, meter)?;
                for (letter, next) in targets.drain(..) {
                    if seen.insert((next.clone(), self.lengths.min.min(length + 1))) {
                        meter.hold::<[(States, usize); 4]>(1)?;
                        layer.push((next, visits.len()));
                        visits.push((visit, letter));
                    }
                }
            }
        }
        Ok(if is_whole { Outcome::Same } else { Outcome::Unknown })
    }

    fn is_goal(&self, states: &States) -> bool {
        let mut verdicts = self.runners.iter().zip(states).map(|(runner, &state)| runner.is_final(state));
        verdicts.next() != verdicts.next() && verdicts.eq(self.verdicts.iter().copied())
    }

    /// Adds the states that follow `states` and may lead to a goal, with the first letter of each run of letters.
    fn find_targets(
        &mut self,
        states: &States,
        letters: usize,
        targets: &mut Vec<(Letter, States)>,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        let rows = rows(&mut self.runners, states, meter)?;
        for letter in (0..letters).filter(|&letter| rows[0][letter] != DEAD || rows[1][letter] != DEAD) {
            let is_new = letter == 0 || rows.iter().any(|row| row[letter] != row[letter - 1]);
            if is_new && rows[2..].iter().zip(&self.verdicts).all(|(row, &must)| !must || row[letter] != DEAD)
            {
                targets.push((letter, rows.iter().map(|row| row[letter]).collect()));
            }
        }
        meter.spend(letters + 16 * targets.len())
    }
}

fn rows<'r>(
    runners: &'r mut [&mut Runner<'_>],
    states: &States,
    meter: &mut Meter,
) -> Result<SmallVec<[&'r [State]; 4]>, OverBudget> {
    runners.iter_mut().zip(states).map(|(runner, &state)| runner.row(state, meter)).collect()
}
