//! The two ends of a stream of scripts.

use std::ops::ControlFlow;

use crate::{Edit, Error, Script};

/// A source of scripts.
pub trait Engine {
    /// Lends the next script, or gives `None` after the last. After an error, it repeats the error.
    fn next_script(&mut self) -> Result<Option<Script<'_>>, Error>;

    /// The steps taken so far, which measure delay without a clock.
    ///
    /// What one step costs depends on the language, and never on the length of the word.
    fn steps(&self) -> u64;
}

/// Something that follows the current word edit by edit; see [`Enumerator::drive`](crate::Enumerator::drive).
///
/// ```
/// use std::ops::ControlFlow;
/// use enumerator::{Edit, Enumerator, Sink};
///
/// /// Adds up the lengths of the words without looking at any.
/// #[derive(Default)]
/// struct Letters { current: usize, total: usize }
///
/// impl Sink for Letters {
///     fn edit(&mut self, _part: usize, edit: Edit) {
///         match edit {
///             Edit::PopLeft | Edit::PopRight => self.current -= 1,
///             Edit::PushLeft(_) | Edit::PushRight(_) => self.current += 1,
///         }
///     }
///
///     fn word(&mut self, _part: usize) -> ControlFlow<()> {
///         self.total += self.current;
///         ControlFlow::Continue(())
///     }
/// }
///
/// let mut letters = Letters::default();
/// Enumerator::from_pattern("[ab]{1,2}")?.drive(&mut letters)?;
/// assert_eq!(letters.total, 2 + 4 * 2);
/// # Ok::<(), enumerator::Error>(())
/// ```
pub trait Sink {
    /// Takes one edit of a part's word, which is at first empty.
    fn edit(&mut self, part: usize, edit: Edit);

    /// The part's word is now a word of the language. `Break` stops the enumeration, which can be resumed.
    fn word(&mut self, part: usize) -> ControlFlow<()>;
}
