//! A value that is kept up to date as letters come and go at the ends of a word.

use std::ops::ControlFlow;

use super::per_part::PerPart;
use crate::{Edit, Sink, Word};

/// A function of a word that is cheap to update when one letter changes; see
/// [`Enumerator::follow`](crate::Enumerator::follow). Each part gets its own clone of the empty word's value.
///
/// ```
/// use std::ops::ControlFlow;
/// use enumerator::{Enumerator, Follow, Options, automata::Dfa};
///
/// #[derive(Clone)]
/// struct DigitSum(u32);
///
/// impl Follow for DigitSum {
///     fn push_left(&mut self, letter: char) { self.push_right(letter) }
///     fn push_right(&mut self, letter: char) { self.0 += letter as u32 - '0' as u32 }
///     fn pop_left(&mut self, letter: char) { self.pop_right(letter) }
///     fn pop_right(&mut self, letter: char) { self.0 -= letter as u32 - '0' as u32 }
/// }
///
/// let mut found = Vec::new();
/// let enumerator = Enumerator::new(&Dfa::from_pattern("2*|3*")?, &Options::new().lengths(..=9))?;
/// enumerator.follow(DigitSum(0), |_part, word, sum| {
///     found.extend((sum.0 == 6).then(|| word.to_string()));
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(found, ["33", "222"]);
/// # Ok::<(), enumerator::Error>(())
/// ```
pub trait Follow: Clone {
    /// `letter` is put at the start.
    fn push_left(&mut self, letter: char);

    /// `letter` is put at the end.
    fn push_right(&mut self, letter: char);

    /// The first letter, which is `letter`, is removed.
    fn pop_left(&mut self, letter: char);

    /// The last letter, which is `letter`, is removed.
    fn pop_right(&mut self, letter: char);
}

/// The sink that keeps each part's word and value. It must get every script from the first.
pub(crate) struct Follower<T, V> {
    parts: PerPart<(Word, T)>,
    visit: V,
}

impl<T: Follow, V> Follower<T, V> {
    pub(crate) fn new(empty: T, visit: V) -> Self {
        Self { parts: PerPart::new((Word::new(), empty)), visit }
    }
}

impl<T: Follow, V: FnMut(usize, &Word, &T) -> ControlFlow<()>> Sink for Follower<T, V> {
    #[inline(always)]
    fn edit(&mut self, part: usize, edit: Edit) {
        let (word, value) = self.parts.of(part);
        let popped = word.edit(edit);
        let popped = || popped.expect("a script pops only letters that its word has");
        match edit {
            Edit::PopLeft => value.pop_left(popped()),
            Edit::PopRight => value.pop_right(popped()),
            Edit::PushLeft(letter) => value.push_left(letter),
            Edit::PushRight(letter) => value.push_right(letter),
        }
    }

    #[inline]
    fn word(&mut self, part: usize) -> ControlFlow<()> {
        let (word, value) = self.parts.of(part);
        (self.visit)(part, word, value)
    }
}
