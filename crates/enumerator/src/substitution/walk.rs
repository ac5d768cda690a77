//! The words of one length, in the order of nearest completion.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use automata::{BigUint, Dfa, Meter, OverBudget, StateId, Transition};
use itertools::Itertools;
use num_integer::Integer;

use super::liveness::Liveness;
use super::nearest::{Nearest, OldWord};

/// A position that has several live letters.
#[derive(Clone, Copy)]
struct Choice {
    position: usize,
    letters: u32,
    /// How many of them it has yet to take under the present prefix.
    left: u32,
}

/// All that a position of the word can hold, here and in a printer, in vectors that double.
type Position = [(char, StateId, Choice, (usize, char)); 2];

#[derive(Clone)]
pub(super) struct Walk {
    dfa: Arc<Dfa>,
    pub(super) liveness: Liveness,
    pub(super) word: Vec<char>,
    /// The state before each letter, and after the last.
    states: Vec<StateId>,
    /// From left to right. Positions with no choice are left out, so that fixed text costs a step nothing.
    choices: Vec<Choice>,
    /// What the last step replaced, from left to right.
    pub(super) replaced: Vec<(usize, char)>,
    nearest: Nearest,
    pub(super) steps: u64,
}

impl Walk {
    /// A walk that has no word until it is [started](Self::start).
    pub(super) fn new(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.hold::<Transition>(dfa.transition_count() + dfa.state_count())?;
        Ok(Self {
            dfa: Arc::new(dfa.clone()),
            liveness: Liveness::new(dfa, meter)?,
            word: Vec::new(),
            states: Vec::new(),
            choices: Vec::new(),
            replaced: Vec::new(),
            nearest: Nearest::default(),
            steps: 0,
        })
    }

    /// Goes to the least word of `length` letters, which must exist.
    pub(super) fn start(&mut self, length: usize, meter: &mut Meter) -> Result<(), OverBudget> {
        meter.release::<Position>(self.word.len());
        meter.hold::<Position>(length)?;
        self.word.resize(length, '\0');
        self.states.resize(length + 1, StateId::START);
        for position in 0..length {
            meter.tick(1)?;
            let step = self.live_steps(position).next().expect("a live state has a live letter");
            (self.word[position], self.states[position + 1]) = (step.letters.first(), step.target);
        }
        self.steps += length as u64;
        self.choices.clear();
        self.renew_choices(0, 0..length);
        Ok(())
    }

    /// Goes to the next word of this length, and tells whether there is one.
    #[inline]
    pub(super) fn advance(&mut self, meter: &mut Meter) -> Result<bool, OverBudget> {
        let Some(index) = self.choices.iter().rposition(|choice| choice.left > 0) else { return Ok(false) };
        self.steps += 1;
        self.choices[index].left -= 1;
        self.choices[index + 1..].iter_mut().for_each(|choice| choice.left = choice.letters - 1);
        let position = self.choices[index].position;
        let (letter, state) = self.next_letter(position);
        self.replaced.clear();
        if state == self.states[position + 1] {
            self.word[position] = letter;
            self.replaced.push((position, letter));
        } else {
            let end = self.complete((position, letter, state), meter)?;
            self.renew_choices(index + 1, position + 1..end);
        }
        Ok(true)
    }

    /// Passes up to `most` words that differ only in one letter, which rises by one. Gives its position and the
    /// letters that it had. All letters must be ASCII.
    #[inline]
    pub(super) fn sweep(&mut self, most: u32) -> Option<(usize, RangeInclusive<u8>)> {
        let Choice { position, left, .. } = *self.choices.last()?;
        let letter = self.word[position] as u8;
        let last =
            self.dfa.transitions(self.states[position])[self.step_index(position)].letters.last() as u8;
        let count = u32::from(last - letter).min(left).min(most) as u8;
        self.choices.last_mut()?.left -= u32::from(count);
        self.word[position] = char::from(letter + count);
        (count > 0).then(|| (position, letter + 1..=letter + count))
    }

    /// Whether the words of this length are a mask: each position has its letters, whatever the others are.
    pub(super) fn is_mask(&self) -> bool {
        self.choices.iter().all(|choice| self.live_steps(choice.position).map(|step| step.target).all_equal())
    }

    /// Goes from the first word of a [mask](Self::is_mask) to the one of this `rank`.
    ///
    /// The digits of the rank tell how far each position is in its present round. Each round before that began
    /// with the letter that the one before it ended on, and so one letter earlier.
    pub(super) fn jump_in_mask(&mut self, mut rank: BigUint, meter: &mut Meter) -> Result<(), OverBudget> {
        for index in (0..self.choices.len()).rev() {
            meter.spend(8 + rank.bits() as usize / 32)?;
            let Choice { position, letters, .. } = self.choices[index];
            let small = |number: BigUint| u32::try_from(number).expect("it is below the number of letters");
            let (rounds, digit) = rank.div_rem(&letters.into());
            let digit = small(digit);
            let offset = (digit + letters - small(&rounds % letters)) % letters;
            let letter =
                self.live_steps(position).flat_map(|step| step.letters.letters()).nth(offset as usize);
            self.word[position] = letter.expect("it is below the number of letters");
            self.choices[index].left = letters - 1 - digit;
            rank = rounds;
        }
        Ok(())
    }

    fn is_live(&self, position: usize, step: &Transition) -> bool {
        self.liveness.is_live(step.target, self.word.len() - position - 1)
    }

    fn live_steps(&self, position: usize) -> impl Iterator<Item = Transition> {
        let steps = self.dfa.transitions(self.states[position]);
        steps.iter().filter(move |step| self.is_live(position, step)).copied()
    }

    /// Which of its state's transitions the word takes at `position`.
    #[inline]
    fn step_index(&self, position: usize) -> usize {
        let letter = self.word[position];
        self.dfa.transitions(self.states[position]).partition_point(|step| step.letters.last() < letter)
    }

    /// The live letter that follows the one at `position`, in a circle, and the state that it leads to.
    #[inline]
    fn next_letter(&self, position: usize) -> (char, StateId) {
        let (earlier, later) =
            self.dfa.transitions(self.states[position]).split_at(self.step_index(position) + 1);
        let taken = earlier[earlier.len() - 1];
        if let Some(letter) = (self.word[position]..=taken.letters.last()).nth(1) {
            return (letter, taken.target);
        }
        let is_live = |step: &&Transition| step.target == taken.target || self.is_live(position, step);
        let step = later.iter().chain(earlier).find(is_live).expect("the step that was taken is live");
        (step.letters.first(), step.target)
    }

    /// Makes a change and its nearest completion. Gives the position from which the run is the old one.
    fn complete(&mut self, change: (usize, char, StateId), meter: &mut Meter) -> Result<usize, OverBudget> {
        let old =
            OldWord { dfa: &self.dfa, liveness: &self.liveness, letters: &self.word, states: &self.states };
        self.nearest.search(old, change, meter)?;
        self.steps += self.nearest.steps() as u64;
        let mut end = 0;
        for reading in self.nearest.found() {
            end = end.max(reading.position + 1);
            self.states[reading.position + 1] = reading.state;
            if std::mem::replace(&mut self.word[reading.position], reading.letter) != reading.letter {
                self.replaced.push((reading.position, reading.letter));
            }
        }
        self.replaced.reverse();
        Ok(end)
    }

    /// Finds the choices anew at `positions`, whose states have changed. `first` choices lie before those.
    fn renew_choices(&mut self, first: usize, positions: Range<usize>) {
        let mut choices = std::mem::take(&mut self.choices);
        let stale = choices[first..].partition_point(|choice| choice.position < positions.end);
        let fresh = positions.filter_map(|position| {
            let letters: u32 = self.live_steps(position).map(|step| step.letters.count()).sum();
            (letters > 1).then(|| Choice { position, letters, left: letters - 1 })
        });
        choices.splice(first..first + stale, fresh);
        self.choices = choices;
    }
}
