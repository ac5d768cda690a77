//! The most letters that a step can replace.
//!
//! After one letter has changed, the old run and the new one are in a pair of states. The rest is a game: the old
//! word shows its next letter, and the new word keeps it for nothing or replaces it for 1. The nearest completion
//! sees the whole old word, so it pays no more than the game's value. That value is found for each number of
//! letters left, until the values repeat.

use automata::{Budget, Dfa, Lengths, Meter, OverBudget, StateId};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::liveness::Liveness;

/// The game is given up after so many steps, a fraction of a second…
const MOST_STEPS: usize = 1 << 25;
/// …or when it costs this much for each pair. Where no bound exists, its values rise for ever.
const MOST_FOR_A_PAIR: usize = 16;

/// The letters that lead the old run to one state.
struct Threat {
    state: StateId,
    /// Whether the new run has no transition for one of them.
    is_forcing: bool,
    replies: Vec<Reply>,
}

/// A state that the new run can go to.
struct Reply {
    state: StateId,
    /// The number of the pair that the runs are then in.
    pair: usize,
    /// Whether a letter of the threat leads there.
    is_shared: bool,
}

/// The pairs of an old and a new state that can occur, by number.
#[derive(Default)]
struct Game {
    pairs: Vec<[StateId; 2]>,
    numbers: FxHashMap<[StateId; 2], usize>,
    threats: Vec<Vec<Threat>>,
    /// So many pairs, from the first, are those that one changed letter leads to.
    openings: usize,
}

/// A bound on the replacements of a script, if one is found. The greatest length is one.
pub(crate) fn bound(dfa: &Dfa, lengths: Lengths, budget: &Budget) -> Result<Option<usize>, OverBudget> {
    let mut meter = budget.with_max_steps(MOST_STEPS).meter("bounding the scripts");
    let longest = lengths.capped(dfa.longest_length()).max;
    match Game::new(dfa, &mut meter).and_then(|game| game.value(dfa, longest, &mut meter)) {
        Ok(value) => Ok(value.map(|value| 1 + value).or(longest)),
        Err(over) if over.is_size_limit() => Ok(longest),
        Err(over) => Err(over),
    }
}

impl Game {
    fn new(dfa: &Dfa, meter: &mut Meter) -> Result<Self, OverBudget> {
        let mut game = Self::default();
        for state in dfa.states() {
            meter.tick(1 + dfa.transitions(state).len())?;
            let targets = dfa.transitions(state).iter().map(|step| step.target).unique().collect_vec();
            for (&old, &new) in targets.iter().cartesian_product(&targets).filter(|(old, new)| old != new) {
                game.number([old, new], meter)?;
            }
        }
        game.openings = game.pairs.len();
        while let Some(&[old, new]) = game.pairs.get(game.threats.len()) {
            let threats = if old == new { Vec::new() } else { game.threats_at(dfa, old, new, meter)? };
            game.threats.push(threats);
        }
        Ok(game)
    }

    fn threats_at(
        &mut self,
        dfa: &Dfa,
        old: StateId,
        new: StateId,
        meter: &mut Meter,
    ) -> Result<Vec<Threat>, OverBudget> {
        let (mut threats, branches) = (Vec::new(), dfa.branches(new));
        for (letters, target) in dfa.branches(old) {
            meter.hold::<(Threat, Reply)>(2 * branches.len() + 4)?;
            let (mut replies, mut shared) = (Vec::new(), 0);
            for &(ref others, state) in &branches {
                meter.spend(8 * (letters.ranges().len() + others.ranges().len()))?;
                let count = letters.intersection(others).count();
                replies.push(Reply {
                    state,
                    pair: self.number([target, state], meter)?,
                    is_shared: count > 0,
                });
                shared += count;
            }
            threats.push(Threat { state: target, is_forcing: shared < letters.count(), replies });
        }
        Ok(threats)
    }

    fn number(&mut self, pair: [StateId; 2], meter: &mut Meter) -> Result<usize, OverBudget> {
        meter.spend(32)?;
        let number = *self.numbers.entry(pair).or_insert(self.pairs.len());
        if number == self.pairs.len() {
            meter.hold::<([[StateId; 2]; 2], [usize; 3], Vec<Threat>)>(2)?;
            self.pairs.push(pair);
        }
        Ok(number)
    }

    /// The most that the new word pays after any opening, in words of up to `longest` letters, unless it is given up.
    fn value(
        &self,
        dfa: &Dfa,
        longest: Option<usize>,
        meter: &mut Meter,
    ) -> Result<Option<usize>, OverBudget> {
        if self.openings == 0 {
            return Ok(Some(0));
        }
        let mut liveness = Liveness::new(dfa, meter)?;
        let replies: usize = self.threats.iter().flatten().map(|threat| threat.replies.len()).sum();
        let (mut values, mut most) = (vec![0; self.pairs.len()], 0);
        let mut earlier = (0, values.clone());
        for left in 1..longest.unwrap_or(usize::MAX) {
            meter.spend(2 * (self.pairs.len() + replies))?;
            liveness.reach(left, meter)?;
            let value_of = |(pair, threats): (&[StateId; 2], &Vec<Threat>)| {
                let is_live = pair.iter().all(|&state| liveness.is_live(state, left));
                let cost = |threat: &Threat| threat.cost(&values, |state| liveness.is_live(state, left - 1));
                threats.iter().filter(|_| is_live).map(cost).fold(0, usize::max)
            };
            values = self.pairs.iter().zip(&self.threats).map(value_of).collect();
            most = values[..self.openings].iter().copied().fold(most, usize::max);
            if most > MOST_FOR_A_PAIR * self.pairs.len() {
                return Ok(None);
            }
            if liveness.phase(left) == liveness.phase(earlier.0) && values == earlier.1 {
                break;
            }
            if left.is_power_of_two() {
                earlier = (left, values.clone());
            }
        }
        Ok(Some(most))
    }
}

impl Threat {
    /// What the worst of its letters costs, given the `values` and the live states after that letter.
    fn cost(&self, values: &[usize], is_live: impl Fn(StateId) -> bool) -> usize {
        if !is_live(self.state) {
            return 0;
        }
        let value = |reply: &Reply| is_live(reply.state).then(|| values[reply.pair]);
        let replacing =
            1 + self.replies.iter().filter_map(value).min().expect("a live state has a live letter");
        let keeping = self.replies.iter().filter(|reply| reply.is_shared).map(value);
        let forced = if self.is_forcing { replacing } else { 0 };
        keeping.map(|kept| kept.map_or(replacing, |kept| kept.min(replacing))).fold(forced, usize::max)
    }
}
