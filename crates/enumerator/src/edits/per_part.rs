//! One value for each part.

use rustc_hash::FxHashMap;

/// Parts change seldom, so the value last asked for is kept out of the map.
#[derive(Clone, Debug, Default)]
pub(crate) struct PerPart<T> {
    part: usize,
    current: T,
    others: FxHashMap<usize, T>,
    initial: T,
}

impl<T: Clone> PerPart<T> {
    pub(crate) fn new(initial: T) -> Self {
        Self { part: 0, current: initial.clone(), others: FxHashMap::default(), initial }
    }

    #[inline]
    pub(crate) fn of(&mut self, part: usize) -> &mut T {
        if part != self.part {
            self.switch_to(part);
        }
        &mut self.current
    }

    #[cold]
    fn switch_to(&mut self, part: usize) {
        let value = self.others.remove(&part).unwrap_or_else(|| self.initial.clone());
        self.others.insert(self.part, std::mem::replace(&mut self.current, value));
        self.part = part;
    }
}
