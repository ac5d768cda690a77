//! From which states exactly so many letters lead to a final state.
//!
//! A table of states by lengths would be quadratic. So each state keeps its lengths as arithmetic progressions,
//! mostly one, and the table stops growing once the set of live states repeats.

use automata::{ByState, Dfa, Meter, OverBudget, StateId};

/// The lengths from `first` to `last` that are `step` apart.
#[derive(Clone, Copy)]
struct Progression {
    first: usize,
    step: usize,
    last: usize,
}

#[derive(Clone)]
pub(super) struct Liveness {
    sources: ByState<StateId>,
    /// For each state, in rising order.
    lengths: Vec<Vec<Progression>>,
    /// The greatest length in the table, with its live states.
    latest: (usize, Vec<StateId>),
    /// An earlier one, which moves up at each power of two, as in Brent's search for a cycle.
    earlier: (usize, Vec<StateId>),
    /// Whether those two have the same states, so that the lengths between them repeat for ever.
    repeats: bool,
}

impl Liveness {
    pub(super) fn new(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.hold::<(Vec<Progression>, usize, [StateId; 2])>(dfa.state_count())?;
        meter.hold::<[StateId; 2]>(dfa.transition_count())?;
        let edges = dfa.edges().map(|(source, step)| (step.target, source));
        let finals: Vec<StateId> = dfa.states().filter(|&state| dfa.is_final(state)).collect();
        let mut liveness = Self {
            sources: ByState::within(dfa.state_count(), edges, meter)?,
            lengths: vec![Vec::new(); dfa.state_count()],
            latest: (0, finals.clone()),
            earlier: (0, finals),
            repeats: false,
        };
        liveness.record_latest(meter)?;
        Ok(liveness)
    }

    /// Whether `length` letters lead from `state` to a final state. The table must [reach](Self::reach) that far.
    #[inline]
    pub(super) fn is_live(&self, state: StateId, length: usize) -> bool {
        let (lengths, length) = (&self.lengths[state.index()], self.phase(length));
        assert!(length <= self.latest.0);
        lengths.get(lengths.partition_point(|lengths| lengths.last < length)).is_some_and(|lengths| {
            lengths.first <= length
                && (lengths.step == 1 || (length - lengths.first).is_multiple_of(lengths.step))
        })
    }

    /// A length of the table that has the same live states, and the same after any number of letters more.
    #[inline]
    pub(super) fn phase(&self, length: usize) -> usize {
        let (start, end) = (self.earlier.0, self.latest.0);
        if self.repeats && length >= end { start + (length - start) % (end - start) } else { length }
    }

    /// The least length from `min` to `max` that a word has. The table then reaches it.
    pub(super) fn next_length(
        &mut self,
        min: usize,
        max: usize,
        meter: &mut Meter,
    ) -> Result<Option<usize>, OverBudget> {
        for length in min..=max {
            self.reach(length, meter)?;
            if self.is_live(StateId::START, length) {
                return Ok(Some(length));
            }
            if self.repeats && length - min > self.latest.0 {
                break;
            }
        }
        Ok(None)
    }

    /// Makes the table hold every length up to `length`.
    pub(super) fn reach(&mut self, length: usize, meter: &mut Meter) -> Result<(), OverBudget> {
        while self.latest.0 < length && !self.repeats {
            if self.latest.0.is_power_of_two() {
                self.earlier.clone_from(&self.latest);
            }
            let mut states: Vec<StateId> =
                self.latest.1.iter().flat_map(|&state| self.sources.of(state)).copied().collect();
            meter.spend(8 + 4 * states.len())?;
            states.sort_unstable();
            states.dedup();
            self.repeats = states == self.earlier.1;
            self.latest = (self.latest.0 + 1, states);
            self.record_latest(meter)?;
        }
        Ok(())
    }

    fn record_latest(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        let length = self.latest.0;
        for state in &self.latest.1 {
            let lengths = &mut self.lengths[state.index()];
            match lengths.last_mut() {
                Some(open) if open.first == open.last || open.last + open.step == length => {
                    (open.step, open.last) = (length - open.last, length);
                }
                _ => {
                    // A vector starts with room for four, and doubles.
                    meter.hold::<Progression>(if lengths.is_empty() { 4 } else { 2 })?;
                    lengths.push(Progression { first: length, step: 1, last: length });
                }
            }
        }
        Ok(())
    }
}
