//! Edit scripts.

/// The edits that turn one word of a part into the next:
///
/// ```text
/// new = push_left + old[pop_left .. len(old) - pop_right] + push_right
/// ```
///
/// Each part has its own word, at first empty. `Display` gives the script as one line of text, which
/// [`ScriptBuf`] parses.
///
/// ```
/// let script = enumerator::Script { pop_left: 1, push_right: &['s'], ..Default::default() };
/// let mut word = enumerator::Word::from("stalk");
/// word.apply(script)?;
/// assert_eq!((word.to_string(), script.len()), ("talks".to_owned(), 2));
/// # Ok::<(), enumerator::PopError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Script<'a> {
    /// Whose word it edits, from 0. A [chosen part](crate::Options::part) beyond `usize::MAX` shows as that.
    pub part: usize,
    /// How many letters go from the start.
    pub pop_left: usize,
    /// How many letters go from the end.
    pub pop_right: usize,
    /// The letters then put at the start, in reading order.
    pub push_left: &'a [char],
    /// The letters then put at the end.
    pub push_right: &'a [char],
}

/// One push or pop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edit {
    /// Removes the first letter.
    PopLeft,
    /// Removes the last letter.
    PopRight,
    /// Puts a letter at the start.
    PushLeft(char),
    /// Puts a letter at the end.
    PushRight(char),
}

impl Script<'_> {
    /// The number of edits.
    #[inline]
    pub fn len(&self) -> usize {
        self.pop_left
            .saturating_add(self.pop_right)
            .saturating_add(self.push_left.len() + self.push_right.len())
    }

    /// Whether it leaves the word as it is. Only a part's first script can, for the empty word.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Calls `take` with each edit: the pops, then the pushes.
    #[inline(always)]
    pub fn for_each_edit(&self, mut take: impl FnMut(Edit)) {
        (0..self.pop_left).for_each(|_| take(Edit::PopLeft));
        (0..self.pop_right).for_each(|_| take(Edit::PopRight));
        self.push_left.iter().rev().for_each(|&letter| take(Edit::PushLeft(letter)));
        self.push_right.iter().for_each(|&letter| take(Edit::PushRight(letter)));
    }
}

/// A [`Script`] that owns its letters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ScriptBuf {
    /// See [`Script::part`].
    pub part: usize,
    /// See [`Script::pop_left`].
    pub pop_left: usize,
    /// See [`Script::pop_right`].
    pub pop_right: usize,
    /// See [`Script::push_left`].
    pub push_left: Vec<char>,
    /// See [`Script::push_right`].
    pub push_right: Vec<char>,
}

impl ScriptBuf {
    /// Borrows it.
    #[inline]
    pub fn as_script(&self) -> Script<'_> {
        let Self { part, pop_left, pop_right, ref push_left, ref push_right } = *self;
        Script { part, pop_left, pop_right, push_left, push_right }
    }

    /// Removes every edit.
    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.pop_left, self.pop_right) = (0, 0);
        self.push_left.clear();
        self.push_right.clear();
    }

    /// Replaces `word[kept..]` by `ending`, and sets the right-hand edits to the fewest that do so.
    #[inline]
    pub(crate) fn retype(
        &mut self,
        word: &mut Vec<char>,
        mut kept: usize,
        ending: impl Iterator<Item = char>,
    ) {
        for letter in ending {
            if self.push_right.is_empty() && word.get(kept) == Some(&letter) {
                kept += 1;
            } else {
                self.push_right.push(letter);
            }
        }
        self.pop_right = word.len() - kept;
        word.truncate(kept);
        word.extend_from_slice(&self.push_right);
    }
}

impl From<Script<'_>> for ScriptBuf {
    fn from(script: Script<'_>) -> Self {
        let Script { part, pop_left, pop_right, push_left, push_right } = script;
        Self { part, pop_left, pop_right, push_left: push_left.to_vec(), push_right: push_right.to_vec() }
    }
}
