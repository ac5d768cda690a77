//! Hopcroft's minimization, on ranges of letters.

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::limits::unmetered;
use crate::raw::ByState;
use crate::{Dfa, Meter, OverBudget, StateId, Transition};

/// What a state holds at the peak, which is while it is minimized: its rows in the table, in the copy and in
/// the index of bounds, its place in [`Blocks`], and its new name.
pub(crate) type StateCost = ([(usize, bool); 2], usize, (StateId, [u32; 2], Span), Option<StateId>);
/// Likewise a transition: itself and its copy, and its two bounds before and after they are grouped.
pub(crate) type TransitionCost = ([Transition; 2], [(StateId, Bound); 2], [Bound; 2]);

impl Dfa {
    /// The minimal DFA of the same language, numbered breadth first from the start.
    ///
    /// This is Hopcroft's algorithm, in O(m log n) for n states and m ranges, whatever the ranges' sizes.
    /// The letters that lead from a state into a block are told by the *bounds* at which they start and
    /// stop, so blocks are split by bounds and never by single letters. It starts from blocks of states with
    /// equal fingerprints, which often leaves it little to do.
    #[must_use]
    pub fn minimize(&self) -> Self {
        unmetered(|meter| self.minimize_within(meter))
    }

    /// Like [`Self::minimize`], but it can be interrupted.
    #[doc(hidden)]
    pub fn minimize_within(&self, meter: &mut Meter) -> Result<Self, OverBudget> {
        let Some(start) = self.start() else { return Ok(Self::empty()) };
        let mut blocks = Blocks::new(&self.fingerprints(meter)?);
        blocks.split(self.states().filter(|&state| self.is_final(state)));
        let (incoming, bound_count) = incoming_bounds(self, &blocks, meter)?;

        let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); bound_count];
        let mut bounds_met: Vec<u32> = Vec::new();
        // A split gives the new number to the smaller half, so one pass over the numbers is the work list.
        let mut splitter = 0;
        while splitter < blocks.spans.len() && blocks.spans.len() < self.state_count() {
            for &state in blocks.members(splitter) {
                meter.tick(1 + incoming.of(state).len())?;
                for bound in incoming.of(state) {
                    if bound.beyond != state && blocks.block_of[bound.beyond.index()] as usize == splitter {
                        continue;
                    }
                    if sources[bound.id as usize].is_empty() {
                        bounds_met.push(bound.id);
                    }
                    sources[bound.id as usize].push(bound.source);
                }
            }
            for id in bounds_met.drain(..) {
                meter.tick(sources[id as usize].len())?;
                blocks.split(sources[id as usize].drain(..));
            }
            splitter += 1;
        }
        self.renumber(start, |state| Some(blocks.block(state)[0]), meter).map(Self::marked_minimal)
    }
}

/// One end of a transition's range.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    /// Equal for equal places in the alphabet.
    id: u32,
    source: StateId,
    /// The target of the letter just outside the range, or the range's own target if there is none.
    /// When both targets are in one block, the letters into that block do not stop here.
    beyond: StateId,
}

/// The bounds of the transitions into each state, and the number of ids. A source that is alone in its block
/// cannot be split off, and is left out.
fn incoming_bounds(
    dfa: &Dfa,
    blocks: &Blocks,
    meter: &mut Meter,
) -> Result<(ByState<Bound>, usize), OverBudget> {
    let mut ids: FxHashMap<u32, u32> = FxHashMap::default();
    let mut bounds: Vec<(StateId, Bound)> = Vec::with_capacity(2 * dfa.transition_count());
    for source in dfa.states().filter(|&source| blocks.block(source).len() > 1) {
        let steps = dfa.transitions(source);
        meter.tick(1 + steps.len())?;
        for (index, step) in steps.iter().enumerate() {
            let (start, end) = (step.letters.start(), step.letters.end());
            let before = steps[..index].last().filter(|other| other.letters.end() == start);
            let after = steps.get(index + 1).filter(|other| other.letters.start() == end);
            for (place, neighbour) in [(start, before), (end, after)] {
                let fresh = ids.len() as u32;
                let id = *ids.entry(place).or_insert(fresh);
                bounds.push((step.target, Bound { id, source, beyond: neighbour.unwrap_or(step).target }));
            }
        }
    }
    Ok((ByState::within(dfa.state_count(), bounds.iter().copied(), meter)?, ids.len()))
}

/// A partition of the states that splits in time linear in the states named.
struct Blocks {
    /// Each block is a slice of this.
    states: Vec<StateId>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    spans: Vec<Span>,
    touched: Vec<u32>,
}

/// `start..marked` are the block's states that the current split has named.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    start: u32,
    marked: u32,
    end: u32,
}

impl Span {
    fn new(start: u32, end: u32) -> Self {
        Self { start, marked: start, end }
    }
}

impl Blocks {
    /// A block for each distinct key. They are numbered in the order of their first states, so that work on one
    /// state after another also reads these tables in order.
    fn new(keys: &[u32]) -> Self {
        let mut known = FxHashMap::with_capacity_and_hasher(keys.len(), FxBuildHasher);
        let block_of = keys.iter().map(|&key| {
            let fresh = known.len() as u32;
            *known.entry(key).or_insert(fresh)
        });
        let block_of: Vec<u32> = block_of.collect();
        let mut spans = vec![Span::new(0, 0); known.len()];
        block_of.iter().for_each(|&block| spans[block as usize].end += 1);
        let mut start = 0;
        for span in &mut spans {
            start += std::mem::replace(span, Span::new(start, start)).end;
        }
        let (mut states, mut place_of) = (vec![StateId::START; keys.len()], Vec::with_capacity(keys.len()));
        for (state, &block) in block_of.iter().enumerate() {
            let end = &mut spans[block as usize].end;
            states[*end as usize] = StateId::new(state);
            place_of.push(*end);
            *end += 1;
        }
        Self { states, place_of, block_of, spans, touched: Vec::new() }
    }

    /// The states in the block of `state`.
    fn block(&self, state: StateId) -> &[StateId] {
        self.members(self.block_of[state.index()] as usize)
    }

    fn members(&self, block: usize) -> &[StateId] {
        let span = self.spans[block];
        &self.states[span.start as usize..span.end as usize]
    }

    /// Parts the `named` states, which are distinct, from the others of their blocks.
    fn split(&mut self, named: impl Iterator<Item = StateId>) {
        for state in named {
            let block = self.block_of[state.index()];
            let span = &mut self.spans[block as usize];
            if span.end - span.start == 1 {
                continue;
            }
            if span.marked == span.start {
                self.touched.push(block);
            }
            let (place, displaced) = (self.place_of[state.index()], self.states[span.marked as usize]);
            self.states.swap(place as usize, span.marked as usize);
            self.place_of.swap(state.index(), displaced.index());
            span.marked += 1;
        }
        while let Some(block) = self.touched.pop() {
            let Span { start, marked, end } = self.spans[block as usize];
            let (mut smaller, mut larger) = (Span::new(start, marked), Span::new(marked, end));
            if marked - start > end - marked {
                (smaller, larger) = (larger, smaller);
            }
            self.spans[block as usize] = larger;
            if smaller.start < smaller.end {
                for state in &self.states[smaller.start as usize..smaller.end as usize] {
                    self.block_of[state.index()] = self.spans.len() as u32;
                }
                self.spans.push(smaller);
            }
        }
    }
}
