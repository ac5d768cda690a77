//! Drops from a set the threads that another one covers, which keeps wide repeats small.
//!
//! In `.{0,40}:.{0,40}`, every colon so far starts a thread in the second repeat. The latest has the most
//! letters left, so it alone decides. Keeping all would give a state for each set of colons.

use super::store::{Load, Store, ThreadId};

/// Room for the threads that stand in copies of repeats.
#[derive(Default)]
pub(super) struct Covering {
    /// A thread's family and load, the sum of its ranks, and the thread.
    ranked: Vec<((u32, ThreadId), u32, ThreadId)>,
}

impl Covering {
    /// Thins out `threads[from..]`, and gives the number of comparisons.
    pub(super) fn drop_covered(
        &mut self,
        threads: &mut Vec<ThreadId>,
        from: usize,
        store: &mut Store,
    ) -> usize {
        self.ranked.clear();
        let mut kept = from;
        for index in from..threads.len() {
            let (place, load) = store.thread(threads[index]);
            let standing = store.program.standings[place as usize];
            if standing.family == 0 {
                threads[kept] = threads[index];
                kept += 1;
            } else {
                // The number of a thread at a fixed place stands for its load.
                let kin = (standing.family, if load == Load::NONE { 0 } else { store.thread_id(0, load) });
                self.ranked.push((kin, store.program.ranks.of(standing.ranks).iter().sum(), threads[index]));
            }
        }
        threads.truncate(kept);
        // A thread that covers another has the smaller sum of ranks, and so comes first.
        self.ranked.sort_unstable();
        let ranks = |thread: ThreadId| {
            store.program.ranks.of(store.program.standings[store.thread(thread).0 as usize].ranks)
        };
        let mut comparisons = 0;
        for kin in self.ranked.chunk_by(|one, other| one.0 == other.0) {
            let first = threads.len();
            for &(_, _, thread) in kin {
                let covers = |&other: &ThreadId| {
                    ranks(other).iter().zip(ranks(thread)).all(|(other, own)| other <= own)
                };
                comparisons += threads.len() - first;
                if !threads[first..].iter().any(covers) {
                    threads.push(thread);
                }
            }
        }
        comparisons
    }
}
