//! Splits the letters into *blocks* that a state's threads cannot tell apart, so that each is tried once.

use std::sync::Arc;

use itertools::Itertools;

use super::store::{SetId, Store};
use crate::raw::Interner;
use crate::{LetterRange, Meter, OverBudget};

pub(super) struct Blocks {
    /// A letter of each block.
    pub(super) letters: Vec<char>,
    /// In order, each with its block.
    pub(super) ranges: Vec<(LetterRange, u32)>,
}

/// A class that a thread reads, and whether the thread records which of its letters came.
type Reading = (u32, bool);

pub(super) struct Splitter {
    /// Whether each letter that a group records is a block of its own.
    pub(super) splits_recorded: bool,
    known: Vec<Arc<Blocks>>,
    keys: Interner<Reading>,
    readings: Vec<Reading>,
    /// For each set and each class, the number of the last search that met it.
    sets_met: Vec<u64>,
    classes_met: Vec<[u64; 2]>,
    searches: u64,
}

impl Splitter {
    pub(super) fn new() -> Self {
        let (known, readings, sets_met, classes_met) = Default::default();
        Self {
            splits_recorded: true,
            known,
            keys: Interner::new(),
            readings,
            sets_met,
            classes_met,
            searches: 0,
        }
    }

    /// The blocks for the `unvisited` sets, with the guards of their threads.
    pub(super) fn split(
        &mut self,
        unvisited: &mut Vec<SetId>,
        store: &mut Store,
        meter: &mut Meter,
    ) -> Result<Arc<Blocks>, OverBudget> {
        self.searches += 1;
        self.readings.clear();
        while let Some(set) = unvisited.pop() {
            meter.spend(1 + 2 * store.threads(set).len())?;
            for index in 0..store.threads(set).len() {
                let thread = store.threads(set)[index];
                let (place, load) = store.thread(thread);
                let mut is_recorded = false;
                if store.is_loaded(thread) {
                    is_recorded = self.splits_recorded && store.is_recording(load);
                    for &guard in store.lists.of(load.required).iter().chain([&load.forbidden]) {
                        if meets(slot(&mut self.sets_met, guard), self.searches) {
                            unvisited.push(guard);
                        }
                    }
                }
                let Some(class) = store.class_read_by(place, load) else { continue };
                if meets(&mut slot(&mut self.classes_met, class)[usize::from(is_recorded)], self.searches) {
                    self.readings.push((class, is_recorded));
                }
            }
        }
        self.readings.sort_unstable();
        let (index, is_new) = self.keys.intern(&self.readings);
        if is_new {
            meter.hold::<u8>(Interner::cost(&self.readings) + size_of::<Blocks>())?;
            self.known.push(Arc::new(self.sweep(store, meter)?));
        }
        Ok(self.known[index].clone())
    }

    fn sweep(&self, store: &Store, meter: &mut Meter) -> Result<Blocks, OverBudget> {
        let ranges: usize =
            self.readings.iter().map(|&(class, _)| store.classes.letters(class).ranges().len()).sum();
        meter.check_room::<[(u32, Reading); 2]>(ranges)?;
        meter.spend(32 * ranges)?;
        let bounds = self.readings.iter().flat_map(|&reading| {
            let ranges = store.classes.letters(reading.0).ranges().iter();
            ranges.flat_map(move |range| [(range.start(), reading), (range.end(), reading)])
        });

        let mut found = Blocks { letters: Vec::new(), ranges: Vec::new() };
        let mut known = Interner::new();
        let (mut open, mut block_of): (Vec<Reading>, Vec<u32>) = Default::default();
        for ((start, reading), (end, _)) in bounds.sorted_unstable().tuple_windows() {
            match open.binary_search(&reading) {
                Ok(index) => drop(open.remove(index)),
                Err(index) => open.insert(index, reading),
            }
            meter.spend(open.len())?;
            if start == end || open.is_empty() {
                continue;
            }
            let (index, is_new) = known.intern(&open);
            if is_new {
                meter.check_room::<u8>(known.bytes())?;
                block_of.push(found.letters.len() as u32);
            }
            let range = LetterRange::from_ordinals(start, end);
            let is_recorded = open.iter().any(|&(_, is_recorded)| is_recorded);
            meter.hold::<(char, (LetterRange, u32))>(if is_recorded { range.count() as usize } else { 1 })?;
            if is_recorded {
                for letter in range.letters() {
                    found.ranges.push((letter.into(), found.letters.len() as u32));
                    found.letters.push(letter);
                }
            } else {
                found.letters.extend(is_new.then_some(range.first()));
                found.ranges.push((range, block_of[index]));
            }
        }
        Ok(found)
    }
}

/// The entry for a number, in a table that grows with the numbers.
#[inline]
pub(super) fn slot<T: Clone + Default>(table: &mut Vec<T>, id: u32) -> &mut T {
    if id as usize >= table.len() {
        table.resize(id as usize + 1, T::default());
    }
    &mut table[id as usize]
}

/// Whether this search meets an entry for the first time.
#[inline]
fn meets(met_by: &mut u64, search: u64) -> bool {
    std::mem::replace(met_by, search) != search
}
