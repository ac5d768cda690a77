//! Splits the letters into *blocks* that a state's threads cannot tell apart, so that each is tried once.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::program::{ANY_LETTER, Instruction};
use super::store::{SetId, Store};
use crate::pattern::tree::Folding;
use crate::raw::Interner;
use crate::{LetterRange, LetterSet, Meter, OverBudget};

pub(super) struct Blocks {
    /// A letter of each block, and the classes that hold it, as a number in `classes`.
    pub(super) blocks: Vec<(char, u32)>,
    pub(super) classes: Interner<u32>,
    /// In order, each with its block.
    pub(super) ranges: Vec<(LetterRange, u32)>,
}

/// A class that a thread reads, and whether the thread records which of its letters came.
type Reading = (u32, bool);

pub(super) struct Splitter {
    /// The classes of the letters that back-references wait for. They are numbered after the program's.
    echoes: Vec<LetterSet>,
    echo_ids: FxHashMap<(char, Option<Folding>), u32>,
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
        let (echoes, echo_ids, known, readings, sets_met, classes_met) = Default::default();
        Self { echoes, echo_ids, known, keys: Interner::new(), readings, sets_met, classes_met, searches: 0 }
    }

    /// The class of a letter that [`Self::split`] has seen a back-reference wait for.
    pub(super) fn echo_class(&self, letter: char, folding: Option<Folding>) -> u32 {
        self.echo_ids[&(letter, folding)]
    }

    /// The blocks for the `unvisited` sets, with the guards of their threads.
    pub(super) fn split(
        &mut self,
        unvisited: &mut Vec<SetId>,
        store: &Store,
        meter: &mut Meter,
    ) -> Result<Arc<Blocks>, OverBudget> {
        self.searches += 1;
        self.readings.clear();
        while let Some(set) = unvisited.pop() {
            meter.spend(1 + 2 * store.threads(set).len())?;
            for &thread in store.threads(set) {
                let (place, load) = store.thread(thread);
                let mut is_recorded = false;
                if store.is_loaded(thread) {
                    is_recorded = store.captures.of(load.captures).iter().any(|capture| capture.is_open);
                    for &guard in store.lists.of(load.required).iter().chain([&load.forbidden]) {
                        if meets(slot(&mut self.sets_met, guard), self.searches) {
                            unvisited.push(guard);
                        }
                    }
                }
                let class = match store.program.instructions[place as usize] {
                    Instruction::Letter { class, .. } => class,
                    Instruction::Matched => ANY_LETTER,
                    Instruction::Echo { folding, .. } => {
                        self.add_echo(store.texts.of(load.echo)[0], folding, store)
                    }
                    _ => continue,
                };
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

    fn add_echo(&mut self, letter: char, folding: Option<Folding>, store: &Store) -> u32 {
        *self.echo_ids.entry((letter, folding)).or_insert_with(|| {
            let letter = LetterSet::from_iter([letter]);
            let equals = folding.map_or(letter.clone(), |folding| folding.close(&letter));
            self.echoes.push(equals.intersection(&store.program.classes[ANY_LETTER as usize]));
            (store.program.classes.len() + self.echoes.len() - 1) as u32
        })
    }

    fn sweep(&self, store: &Store, meter: &mut Meter) -> Result<Blocks, OverBudget> {
        let classes = &store.program.classes;
        let letters =
            |class: usize| classes.get(class).unwrap_or_else(|| &self.echoes[class - classes.len()]);
        let ranges: usize =
            self.readings.iter().map(|&(class, _)| letters(class as usize).ranges().len()).sum();
        meter.check_room::<[(u32, Reading); 2]>(ranges)?;
        meter.spend(32 * ranges)?;
        let bounds = self.readings.iter().flat_map(|&reading| {
            let ranges = letters(reading.0 as usize).ranges().iter();
            ranges.flat_map(move |range| [(range.start(), reading), (range.end(), reading)])
        });

        let mut found = Blocks { blocks: Vec::new(), classes: Interner::new(), ranges: Vec::new() };
        let (mut open, mut open_classes, mut block_of): (Vec<Reading>, Vec<u32>, Vec<u32>) =
            Default::default();
        for ((start, reading), (end, _)) in bounds.sorted_unstable().tuple_windows() {
            match open.binary_search(&reading) {
                Ok(index) => drop(open.remove(index)),
                Err(index) => open.insert(index, reading),
            }
            meter.spend(open.len())?;
            if start == end || open.is_empty() {
                continue;
            }
            open_classes.clear();
            open_classes.extend(open.iter().map(|&(class, _)| class));
            let (classes, is_new) = found.classes.intern(&open_classes);
            if is_new {
                meter.hold::<u8>(Interner::cost(&open_classes))?;
                block_of.push(found.blocks.len() as u32);
            }
            let range = LetterRange::from_ordinals(start, end);
            let is_recorded = open.iter().any(|&(_, is_recorded)| is_recorded);
            meter.hold::<((char, u32), (LetterRange, u32))>(if is_recorded {
                range.count() as usize
            } else {
                1
            })?;
            if is_recorded {
                for letter in range.letters() {
                    found.ranges.push((letter.into(), found.blocks.len() as u32));
                    found.blocks.push((letter, classes as u32));
                }
            } else {
                found.blocks.extend(is_new.then_some((range.first(), classes as u32)));
                found.ranges.push((range, block_of[classes]));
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
