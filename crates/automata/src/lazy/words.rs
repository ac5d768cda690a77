//! Shortlex order without a DFA: a depth-first search for each length.

use std::fmt;

use super::joined::Plan;
use super::search_tree::{Choice, Goal, SearchTree};
use crate::{Lengths, Meter, OverBudget};

/// Lines that have been found wait no longer than this many steps for more, which take some milliseconds.
const STEPS_PER_CHUNK: u64 = 1 << 22;

/// The words of a [`Language`](crate::Language), by length and then by code point.
///
/// The time between two words has no bound but the budget's steps: a look-around can make a long stretch of
/// words fail late.
pub struct ShortlexWords {
    tree: SearchTree,
    /// The lengths that have not been started.
    lengths: Lengths,
    goal: Goal,
    /// The first word, if another search has found it and it has yet to be given.
    first: Option<String>,
    /// One for each letter of `word`, which it may still replace.
    path: Vec<Choice>,
    word: String,
    /// The word that the edits so far have spelled.
    edited: String,
    /// Whether the current length has had a word.
    has_found: bool,
    /// The steps that the words before the last one took.
    earlier_steps: u64,
    failure: Option<OverBudget>,
}

impl ShortlexWords {
    /// `meter` holds the plan.
    pub(super) fn new(plan: Plan, lengths: Lengths, meter: Meter) -> Result<Self, OverBudget> {
        Ok(Self {
            tree: SearchTree::new(plan, meter)?,
            lengths,
            goal: Goal { length: 0, must_accept: true },
            first: None,
            path: Vec::new(),
            word: String::new(),
            edited: String::new(),
            has_found: true,
            earlier_steps: 0,
            failure: None,
        })
    }

    /// Spares it the search for the first word, which is this one, or `None` if there is none.
    pub(super) fn starting_at(self, first: Option<String>) -> Self {
        let lengths = match &first {
            Some(word) => Lengths { min: word.chars().count(), ..self.lengths },
            None => (0..0).into(),
        };
        Self { first, lengths, ..self }
    }

    /// The next word, or `None` after the last.
    ///
    /// # Errors
    /// If the search for it outgrows the budget. After an error it gives that error again.
    pub fn next_word(&mut self) -> Result<Option<&str>, OverBudget> {
        self.earlier_steps = self.steps();
        self.tree.meter.forget_steps();
        match self.failure.clone().map_or_else(|| self.advance(), Err) {
            Ok(has_word) => Ok(has_word.then_some(&self.word)),
            Err(over) => Err(self.failure.insert(over).clone()),
        }
    }

    /// Like [`Self::next_word`], as a change to the word of the edit before: how many letters go from its end, and which
    /// are then put there.
    ///
    /// # Errors
    /// As for [`Self::next_word`].
    pub fn next_edit(&mut self) -> Result<Option<(usize, &str)>, OverBudget> {
        if self.next_word()?.is_none() {
            return Ok(None);
        }
        let shared = self.edited.chars().zip(self.word.chars()).take_while(|(old, new)| old == new);
        let kept: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
        let pops = self.edited.drain(kept..).count();
        self.edited.push_str(&self.word[kept..]);
        Ok(Some((pops, &self.word[kept..])))
    }

    /// Appends up to `most` words to `lines` as UTF-8, each followed by `terminator`, and gives their number. This is
    /// the fastest way to take them. It stops early after about 128 KiB, or where words are slow to come, but gives 0
    /// only after the last word.
    ///
    /// # Errors
    /// As for [`Self::next_word`], once the words before the error have been given.
    pub fn append_lines(
        &mut self,
        lines: &mut Vec<u8>,
        terminator: u8,
        most: u64,
    ) -> Result<u64, OverBudget> {
        let (mut count, full, late) = (0, lines.len() + (1 << 17), self.steps() + STEPS_PER_CHUNK);
        while count < most && lines.len() < full && self.steps() < late {
            match self.next_word() {
                Ok(Some(word)) => lines.extend_from_slice(word.as_bytes()),
                Err(over) if count == 0 => return Err(over),
                Ok(None) | Err(_) => break,
            }
            lines.push(terminator);
            count += 1;
            count += self.append_siblings(lines, terminator, most - count);
        }
        Ok(count)
    }

    /// The steps that it has taken so far. A step is a few nanoseconds of work.
    pub fn steps(&self) -> u64 {
        self.earlier_steps.saturating_add(self.tree.meter.steps() as u64)
    }

    /// Leaves out `word`, which need not be in the language, and all before it. Call it before the first word.
    ///
    /// # Errors
    /// If the states along the word do not fit the budget.
    pub fn after(mut self, word: &str) -> Result<Self, OverBudget> {
        self.first.take_if(|first| (first.chars().count(), first.as_str()) <= (word.chars().count(), word));
        if self.first.is_none() {
            self.pass(word)?;
        }
        Ok(self)
    }

    /// Puts the search just past `word`.
    fn pass(&mut self, word: &str) -> Result<(), OverBudget> {
        let length = word.chars().count();
        if self.lengths.contains(length) && self.tree.reach(length)? {
            self.goal = Goal { length, must_accept: true };
            self.retrace(word)?;
        }
        self.lengths.min = self.lengths.min.max(length + 1);
        Ok(())
    }

    /// Appends the next words that differ from this one only in a last letter of ASCII, if the word is short.
    #[inline]
    fn append_siblings(&mut self, lines: &mut Vec<u8>, terminator: u8, most: u64) -> u64 {
        /// A copy of fixed width is a few stores.
        const WIDTH: usize = 32;
        let (mut line, length) = ([terminator; WIDTH], self.word.len());
        let Some(choice) = self.path.last_mut().filter(|_| length < WIDTH && most >= 128) else { return 0 };
        let Some(mut last) = self.word.bytes().last().filter(u8::is_ascii) else { return 0 };
        line[..length].copy_from_slice(self.word.as_bytes());
        let start = lines.len();
        for letters in self.tree.letters_from(choice) {
            let end = (u32::from(letters.last()) + 1).min(128);
            for letter in u32::from(letters.first()).max(u32::from(last) + 1)..end {
                let at = lines.len();
                lines.extend_from_slice(&line);
                lines.truncate(at + length + 1);
                last = letter as u8;
                lines[at + length - 1] = last;
            }
        }
        choice.letter = Some(last.into());
        self.word.pop();
        self.word.push(last.into());
        ((lines.len() - start) / (length + 1)) as u64
    }

    fn advance(&mut self) -> Result<bool, OverBudget> {
        if let Some(first) = self.first.take() {
            self.pass(&first)?;
            assert_eq!(self.word, first, "the first word lies on a path");
            return Ok(true);
        }
        while !self.resume()? {
            let length = self.lengths.min;
            let may_go_on = !self.lengths.is_empty()
                && self.tree.reach(length)?
                && (self.has_found || self.begin(Goal { length, must_accept: false })?);
            if !may_go_on {
                self.lengths = (0..0).into();
                return Ok(false);
            }
            self.lengths.min += 1;
            self.has_found = self.begin(Goal { length, must_accept: true })?;
            if self.has_found {
                break;
            }
        }
        Ok(true)
    }

    /// Finds the first path of a search.
    fn begin(&mut self, goal: Goal) -> Result<bool, OverBudget> {
        self.goal = goal;
        self.path.clear();
        self.word.clear();
        match self.tree.root(goal)? {
            None => Ok(false),
            Some(_) if goal.length == 0 => Ok(true),
            Some(root) => {
                self.path.push(self.tree.open(root, goal)?);
                self.resume()
            }
        }
    }

    /// Finds the next path of the current search.
    #[inline]
    fn resume(&mut self) -> Result<bool, OverBudget> {
        loop {
            let left = self.goal.length - self.path.len();
            let Some(choice) = self.path.last_mut() else { return Ok(false) };
            if choice.letter.is_some() {
                self.word.pop();
            }
            let Some((letter, mut child)) = self.tree.next_letter(choice) else {
                let done = self.path.pop().expect("a choice is open");
                self.path.last_mut().into_iter().for_each(|parent| parent.has_found |= done.has_found);
                self.tree.close(done)?;
                continue;
            };
            self.word.push(letter);
            if left == 0 {
                choice.has_found = true;
                return Ok(true);
            }
            if self.tree.is_full() {
                self.tree.forget()?;
                child = self.retrace(&self.word.clone())?.expect("the word was on a path");
                self.tree.make_room();
            }
            self.path.push(self.tree.open(child, Goal { length: left, ..self.goal })?);
        }
    }

    /// Puts the search just past the paths up to `letters`. Gives the node after them, if they are on a path.
    fn retrace(&mut self, letters: &str) -> Result<Option<u32>, OverBudget> {
        self.path.clear();
        self.word.clear();
        let mut node = self.tree.root(self.goal)?;
        for (letter, length) in letters.chars().zip((1..=self.goal.length).rev()) {
            let Some(parent) = node else { break };
            let choice = self.tree.open(parent, Goal { length, ..self.goal })?;
            node = self.tree.child(&choice, letter);
            // Its earlier letters are not tried, so it must not be taken for a dead end.
            self.path.push(Choice { letter: Some(letter), has_found: true, ..choice });
            self.word.push(letter);
        }
        Ok(node)
    }
}

impl Iterator for ShortlexWords {
    type Item = Result<String, OverBudget>;

    /// It ends after an error.
    fn next(&mut self) -> Option<Self::Item> {
        self.failure.is_none().then(|| self.next_word().map(|word| word.map(str::to_owned)).transpose())?
    }
}

impl fmt::Debug for ShortlexWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ShortlexWords").field("word", &self.word).finish_non_exhaustive()
    }
}
