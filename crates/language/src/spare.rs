//! A tool that is kept between questions.

use std::sync::Mutex;

/// Keeps one tool, such as a matcher with its cache, for the next question. Nobody ever waits for it: a thread
/// that finds it taken makes its own, so a child that was forked in the middle of a question goes on too.
pub(crate) struct Spare<T>(Mutex<Option<Box<T>>>);

impl<T> Default for Spare<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T> Spare<T> {
    /// Runs `work` with the tool. A tool that fails is not kept, since it may have stopped halfway.
    pub(crate) fn with<A, E>(
        &self,
        make: impl FnOnce() -> Result<T, E>,
        work: impl FnOnce(&mut T) -> Result<A, E>,
    ) -> Result<A, E> {
        let kept = self.0.try_lock().ok().and_then(|mut kept| kept.take());
        let mut tool = kept.map_or_else(|| make().map(Box::new), Ok)?;
        let answer = work(&mut tool)?;
        let displaced = self.0.try_lock().map(|mut kept| kept.replace(tool));
        drop(displaced);
        Ok(answer)
    }
}
