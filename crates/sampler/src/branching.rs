//! Random walks through an automaton, for [`Spread::Branches`](crate::Spread::Branches).

use std::ops::Range;

use automata::{Budget, Dfa, Lengths, Meter, Nfa, OverBudget, ShortestPaths, StateId, Transition, TrimNfa};
use chacha20::ChaCha8Rng;
use chacha20::rand_core::Rng;

use crate::runs::{Run, Runs};

const TASK: &str = "the table of word lengths";
/// The letters that a walk may take beyond what it needs, when the lengths have no end.
const SPARE_LETTERS: usize = 64;
/// The length of a word that does not exist.
const NEVER: u32 = u32::MAX;

#[derive(Debug)]
enum Way {
    End,
    /// A branch, with the letters after it that leave no choice of state.
    On(Run, StateId),
}

#[derive(Debug)]
pub(crate) struct Branching {
    automaton: TrimNfa,
    min: usize,
    max: usize,
    /// For each number up to `min`, a row: how long each state's shortest ending of at least that length is.
    shortest: Vec<u32>,
    /// Each state's place in `ways`, which is empty until a walk meets it.
    ways_of: Vec<Range<usize>>,
    ways: Vec<Way>,
    runs: Runs,
    meter: Meter,
}

impl Branching {
    /// `None` if there is no word to walk to.
    pub(crate) fn of_dfa(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Option<Self>, OverBudget> {
        let mut meter = budget.meter(TASK);
        Self::new(TrimNfa::of_dfa(dfa, &mut meter)?, lengths.capped(dfa.longest_length()), meter)
    }

    /// As [`Self::of_dfa`].
    pub(crate) fn of_nfa(nfa: &Nfa, lengths: Lengths, budget: &Budget) -> Result<Option<Self>, OverBudget> {
        let mut meter = budget.meter(TASK);
        Self::new(TrimNfa::new(nfa, &mut meter)?, lengths, meter)
    }

    fn new(automaton: TrimNfa, lengths: Lengths, mut meter: Meter) -> Result<Option<Self>, OverBudget> {
        let states = automaton.state_count();
        if states == 0 || lengths.is_empty() {
            return Ok(None);
        }
        // A search for shortest paths comes and goes meanwhile.
        meter.check_room::<[u32; 2]>(4 * states + automaton.edges().count())?;
        meter.hold::<Range<usize>>(states)?;
        let shortest = shortest_endings(&automaton, lengths.min, &mut meter)?;
        let first = shortest[lengths.min * states] as usize;
        let max = match lengths.max {
            Some(max) => max,
            None => longest_detour(&automaton, &shortest, &mut meter)?.max(first) + SPARE_LETTERS,
        };
        let max = max.min(NEVER as usize - 1);
        Ok((first <= max).then(|| Self {
            automaton,
            min: lengths.min,
            max,
            shortest,
            ways_of: vec![0..0; states],
            ways: Vec::new(),
            runs: Runs::default(),
            meter,
        }))
    }

    /// Appends the word of one walk.
    #[inline]
    pub(crate) fn draw(&mut self, random: &mut ChaCha8Rng, word: &mut Vec<u8>) -> Result<(), OverBudget> {
        let (mut state, mut length) = (StateId::START, 0);
        loop {
            if self.ways_of[state.index()].is_empty() {
                self.build(state)?;
            }
            let ways = &self.ways[self.ways_of[state.index()].clone()];
            let (fraction, index) = random.next_u64().carrying_mul(ways.len() as u64, 0);
            // A way that leaves no word in the range is drawn again, so the others keep equal chances.
            match &ways[index as usize] {
                Way::End if length >= self.min => return Ok(()),
                Way::On(run, target) if self.can_end(*target, length + run.len()) => {
                    self.runs.spell(run, fraction, word);
                    (state, length) = (*target, length + run.len());
                    if self.automaton.moves(state).is_empty() {
                        return Ok(());
                    }
                }
                _ => {}
            }
        }
    }

    #[inline]
    fn can_end(&self, state: StateId, length: usize) -> bool {
        let row = self.min.saturating_sub(length) * self.automaton.state_count();
        length + self.shortest[row + state.index()] as usize <= self.max
    }

    #[cold]
    fn build(&mut self, state: StateId) -> Result<(), OverBudget> {
        let first = self.ways.len();
        self.ways.extend(self.automaton.is_final(state).then_some(Way::End));
        for (letters, mut target) in self.automaton.branches(state) {
            let mut run = self.runs.start();
            self.runs.extend(&mut run, &letters);
            while !self.automaton.is_final(target)
                && let [(letters, next)] = &self.automaton.branches(target)[..]
                && run.has_room_for(letters)
            {
                self.runs.extend(&mut run, letters);
                target = *next;
            }
            self.ways.push(Way::On(run, target));
        }
        self.ways_of[state.index()] = first..self.ways.len();
        // Their vectors may double.
        self.meter.hold::<[Way; 2]>(self.ways.len() - first)?;
        self.meter.check_room::<[u8; 2]>(self.runs.bytes())
    }
}

fn shortest_endings(automaton: &TrimNfa, min: usize, meter: &mut Meter) -> Result<Vec<u32>, OverBudget> {
    let (states, moves) = (automaton.state_count(), automaton.edges().count());
    meter.hold::<u32>(states.saturating_mul(min.saturating_add(1)))?;
    let finals = automaton.states().filter(|&state| automaton.is_final(state));
    let to_finals = ShortestPaths::to_goals(states, automaton.edges(), finals, meter)?;
    let mut shortest = Vec::with_capacity(states * (min + 1));
    shortest.extend(automaton.states().map(|state| to_finals.distance(state).expect("it is trimmed") as u32));
    for row in (0..min).map(|length| length * states) {
        meter.spend(moves)?;
        for state in automaton.states() {
            let endings = automaton.moves(state).iter().map(|(_, target)| shortest[row + target.index()]);
            shortest.push(endings.fold(NEVER, u32::min).saturating_add(1));
        }
    }
    Ok(shortest)
}

/// The least length within which each move lies on some word.
fn longest_detour(automaton: &TrimNfa, shortest: &[u32], meter: &mut Meter) -> Result<usize, OverBudget> {
    let turned = automaton.edges().map(|(source, step)| (step.target, Transition { target: source, ..step }));
    let from_start = ShortestPaths::to_goals(automaton.state_count(), turned, automaton.start(), meter)?;
    let through = automaton.edges().map(|(source, step)| {
        from_start.distance(source).expect("it is trimmed") + 1 + shortest[step.target.index()] as usize
    });
    Ok(through.fold(0, usize::max))
}
