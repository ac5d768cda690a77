//! Copies sets to another store, so that a text of any length can outlive the store that it has filled.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::store::{Capture, Load, SetId, Store};

impl Store {
    /// The numbers here of some sets of `old`, which has the same program.
    pub(super) fn copy_sets(&mut self, old: &Self, sets: &[SetId]) -> Vec<SetId> {
        let (mut names, mut unvisited) = (BTreeMap::new(), sets.to_vec());
        while let Some(set) = unvisited.pop() {
            if names.insert(set, set).is_none() {
                for load in old.threads(set).iter().map(|&thread| old.thread(thread).1) {
                    unvisited.extend(old.lists.of(load.required).iter().chain([&load.forbidden]));
                }
            }
        }
        // A guard was stored before the threads that carry it, so it is also copied before them.
        for set in names.keys().copied().collect_vec() {
            let threads = old.threads(set).iter().map(|&thread| {
                let (place, load) = old.thread(thread);
                let load = self.copy_load(old, load, &names);
                self.thread_id(place, load)
            });
            let threads = threads.sorted_unstable().collect_vec();
            names.insert(set, self.set(&threads));
        }
        sets.iter().map(|set| names[set]).collect()
    }

    fn copy_load(&mut self, old: &Self, load: Load, names: &BTreeMap<SetId, SetId>) -> Load {
        let required =
            old.lists.of(load.required).iter().map(|set| names[set]).sorted_unstable().collect_vec();
        let captures = old.captures.of(load.captures).iter();
        let captures =
            captures.map(|&capture| Capture { text: self.texts.id(old.texts.of(capture.text)), ..capture });
        let captures = captures.collect_vec();
        Load {
            forbidden: names[&load.forbidden],
            required: self.lists.id(&required),
            captures: self.captures.id(&captures),
            echo: self.texts.id(old.texts.of(load.echo)),
            ..load
        }
    }
}
