//! Stopping work from another thread.
//!
//! A budget is `Copy`, so it cannot own a shared flag, and nothing tells when its last copy is gone. So sixteen
//! cancellers share a word that is never freed: each has one of its low bits, and the high bits count rounds. When
//! all sixteen are cancelled, the word goes on to its next round and serves sixteen new ones. A canceller of an
//! earlier round is thus known to be cancelled, without any record of its own.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard};

/// Stops the work that runs under a [budget with it](crate::Budget::with_canceller), from any thread.
///
/// Cancellers that are all cancelled in the end take no lasting memory. Otherwise each takes about two bytes for
/// good, so a server should cancel its canceller also when the work is done. No method waits for a lock.
///
/// ```
/// use automata::{Budget, Canceller, Limit};
///
/// let canceller = Canceller::new();
/// let mut meter = Budget::default().with_canceller(canceller).meter("searching");
/// let work = std::thread::spawn(move || loop {
///     if let Err(over) = meter.tick(1) {
///         break over.limit;
///     }
/// });
/// canceller.cancel();
/// assert_eq!(work.join().unwrap(), Limit::Cancelled);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Canceller {
    word: &'static AtomicU64,
    /// Its round and its bit, as they lie in the word.
    mark: u64,
}

const FLAGS: u64 = 0xFFFF;

/// The cancellers that are yet to be given out.
static SPARE: Mutex<Vec<Canceller>> = Mutex::new(Vec::new());

/// Gives up soon, because a forked child inherits a held lock without the thread that would release it. Doing
/// without the spare cancellers costs only a word.
fn spare() -> Option<MutexGuard<'static, Vec<Canceller>>> {
    (0..64).find_map(|_| SPARE.try_lock().inspect_err(|_| std::thread::yield_now()).ok())
}

impl Canceller {
    /// A canceller that is unlike every other. Its copies act as one.
    pub fn new() -> Self {
        spare().and_then(|mut spare| spare.pop()).unwrap_or_else(|| {
            let word = Box::leak(Box::new(AtomicU64::new(0)));
            Self::offer(word, 0, 1);
            Self { word, mark: 1 }
        })
    }

    /// Makes all work under it, now and later, stop with [`Limit::Cancelled`](crate::Limit::Cancelled).
    pub fn cancel(self) {
        let set = |word: u64| match word | self.mark {
            full if full & FLAGS == FLAGS => full + 1,
            marked => marked,
        };
        let change = |word| (!self.is_cancelled_in(word)).then(|| set(word));
        if let Ok(after) = self.word.fetch_update(Ordering::AcqRel, Ordering::Acquire, change).map(set)
            && after & FLAGS == 0
        {
            Self::offer(self.word, after, 0);
        }
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(self) -> bool {
        self.is_cancelled_in(self.word.load(Ordering::Acquire))
    }

    fn is_cancelled_in(self, word: u64) -> bool {
        word & !FLAGS != self.mark & !FLAGS || word & self.mark & FLAGS != 0
    }

    /// Adds the cancellers of a word's new round to the spare ones, from bit `first` on.
    fn offer(word: &'static AtomicU64, round: u64, first: u32) {
        if let Some(mut spare) = spare() {
            spare.extend((first..FLAGS.count_ones()).map(|bit| Self { word, mark: round | 1 << bit }));
        }
    }
}

impl PartialEq for Canceller {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.word, other.word) && self.mark == other.mark
    }
}

impl Eq for Canceller {}

impl Default for Canceller {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// One test, since both halves need the spare cancellers to themselves.
    #[test]
    fn cancellers_reuse_their_memory_and_never_wait() {
        let kept = Canceller::new();
        let cancel_new = |_| {
            let canceller = Canceller::new();
            assert!(!canceller.is_cancelled() && canceller != kept);
            canceller.cancel();
            canceller
        };
        let used: Vec<Canceller> = (0..10_000).map(cancel_new).collect();
        let words: BTreeSet<*const AtomicU64> =
            used.iter().map(|used| std::ptr::from_ref(used.word)).collect();
        assert!(words.len() <= 2, "{}", words.len());

        // Cancelling again must not reach the canceller that has the same bit in a later round.
        let fresh: Vec<Canceller> = (0..40).map(|_| Canceller::new()).collect();
        used.iter().for_each(|used| used.cancel());
        assert!(used.iter().all(|used| used.is_cancelled() && !fresh.contains(used)));
        assert!(!kept.is_cancelled() && !fresh.iter().any(|fresh| fresh.is_cancelled()));

        // A forked child may find the lock like this.
        let _held = SPARE.lock().unwrap();
        assert!((0..40).map(cancel_new).all(Canceller::is_cancelled));
    }
}
