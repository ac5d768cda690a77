//! The receiving end of a stream of edits.

use std::ops::ControlFlow;

use crate::{Edit, Script};

/// Takes the edits one by one; see [`Enumerator::drive`](crate::Enumerator::drive).
///
/// Each part has its own word, so keep one state for each part. [`Follow`](crate::Follow) does that for you.
///
/// ```
/// use std::collections::HashMap;
/// use std::ops::ControlFlow;
/// use enumerator::{Edit, Enumerator, Options, Sink, automata::Dfa};
///
/// /// Adds up the lengths of the words without looking at any.
/// #[derive(Default)]
/// struct Letters { lengths: HashMap<usize, usize>, total: usize }
///
/// impl Sink for Letters {
///     fn edit(&mut self, part: usize, edit: Edit) {
///         let length = self.lengths.entry(part).or_default();
///         match edit {
///             Edit::PopLeft | Edit::PopRight => *length -= 1,
///             Edit::PushLeft(_) | Edit::PushRight(_) => *length += 1,
///         }
///     }
///
///     fn word(&mut self, part: usize) -> ControlFlow<()> {
///         self.total += *self.lengths.entry(part).or_default();
///         ControlFlow::Continue(())
///     }
/// }
///
/// let mut letters = Letters::default();
/// Enumerator::new(&Dfa::from_pattern("a*|b*")?, &Options::new().lengths(..=3))?.drive(&mut letters)?;
/// assert_eq!(letters.total, 2 * (1 + 2 + 3));
/// # Ok::<(), enumerator::Error>(())
/// ```
pub trait Sink {
    /// Takes one edit of a part's word, which is at first empty.
    fn edit(&mut self, part: usize, edit: Edit);

    /// The part's word is now a word of the language. `Break` stops the enumeration, which can be resumed.
    fn word(&mut self, part: usize) -> ControlFlow<()>;
}

impl Script<'_> {
    /// Gives `sink` the edits, and then the word.
    #[inline(always)]
    pub(crate) fn feed(self, sink: &mut impl Sink) -> ControlFlow<()> {
        self.for_each_edit(|edit| sink.edit(self.part, edit));
        sink.word(self.part)
    }
}
