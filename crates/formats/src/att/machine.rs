//! One machine of a file, with its labels understood, and its way into an NFA.
//!
//! Flags make the NFA's state a pair: a state of the machine, and the values of the features. A feature that no
//! later flag tests is forgotten. Without that, the dozens of features of a real morphology would multiply.

use automata::{LetterSet, Meter, Nfa, OverBudget, StateId};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::flag::{Flag, Value};

/// What an arc reads.
pub(super) enum Reading {
    Word(String),
    /// Any one letter that is not [named](Machine::named).
    Wildcard,
    Flag(Flag<u32>),
}

#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub(super) from: u32,
    pub(super) to: u32,
    /// An index into [`Machine::readings`].
    pub(super) reading: u32,
}

#[derive(Default)]
pub(super) struct Machine {
    pub(super) start: Option<u32>,
    pub(super) finals: Vec<bool>,
    pub(super) transitions: Vec<Transition>,
    pub(super) readings: Vec<Reading>,
    /// The letters that are a whole label, on either side.
    pub(super) named: Vec<char>,
    pub(super) feature_count: usize,
}

type Values = Box<[Value<u32>]>;

impl Machine {
    /// The letters that its arcs spell out.
    pub(super) fn letters(&self) -> impl Iterator<Item = char> {
        let words = self.readings.iter().filter_map(|reading| match reading {
            Reading::Word(word) => Some(word.chars()),
            _ => None,
        });
        words.flatten().unique()
    }

    /// Adds the machine's words to those of `nfa`, and tells whether it has any. Wildcards range over `open_letters`.
    pub(super) fn add_to(
        mut self,
        nfa: &mut Nfa,
        open_letters: &LetterSet,
        meter: &mut Meter,
    ) -> Result<bool, OverBudget> {
        let Some(start) = self.start else { return Ok(false) };
        let unnamed =
            self.named.iter().copied().collect::<LetterSet>().complement().intersection(open_letters);
        let is_tested = self.tested_later(meter)?;
        self.transitions.sort_unstable_by_key(|step| step.from);

        let mut pairs = Pairs::default();
        let unset = pairs.number_of(&vec![Value::Unset; self.feature_count], meter)?;
        let first = pairs.state_of((start, unset), nfa, meter)?;
        nfa.add_start(first);
        let (mut values, mut has_word): (Vec<Value<u32>>, _) = (Vec::new(), false);
        while let Some(((state, number), from)) = pairs.unvisited.pop() {
            if self.finals[state as usize] {
                nfa.set_final(from);
                has_word = true;
            }
            for step in with_key(&self.transitions, state, |step| step.from) {
                meter.spend(16 + self.feature_count)?;
                let reading = &self.readings[step.reading as usize];
                values.clear();
                values.extend(&pairs.values[number as usize]);
                let passes = match reading {
                    Reading::Word(_) => true,
                    Reading::Wildcard => !unnamed.ranges().is_empty(),
                    Reading::Flag(flag) => flag.apply(&mut values),
                };
                if !passes {
                    continue;
                }
                let is_tested = &is_tested[step.to as usize * self.feature_count..];
                for (value, _) in values.iter_mut().zip(is_tested).filter(|(_, is_tested)| !**is_tested) {
                    *value = Value::Unset;
                }
                let next = if *values == *pairs.values[number as usize] {
                    number
                } else {
                    pairs.number_of(&values, meter)?
                };
                let to = pairs.state_of((step.to, next), nfa, meter)?;
                match reading {
                    Reading::Word(word) => {
                        meter.check_room::<(StateId, automata::Transition)>(word.len())?;
                        nfa.add_word(from, word, to);
                    }
                    Reading::Wildcard => {
                        unnamed.ranges().iter().for_each(|&range| nfa.add_transition(from, range, to))
                    }
                    Reading::Flag(_) => nfa.add_epsilon(from, to),
                }
                meter.check_room::<u8>(nfa.memory())?;
            }
        }
        Ok(has_word)
    }

    /// For each state and feature, whether some path from the state tests the feature before it sets it.
    fn tested_later(&mut self, meter: &mut Meter) -> Result<Vec<bool>, OverBudget> {
        let (features, size) = (self.feature_count, self.feature_count.saturating_mul(self.finals.len()));
        meter.hold::<bool>(size)?;
        let mut is_tested = vec![false; size];
        if features > 0 {
            self.transitions.sort_unstable_by_key(|step| step.to);
        }
        let flag_of = |step: &Transition| match self.readings[step.reading as usize] {
            Reading::Flag(flag) => Some(flag),
            _ => None,
        };
        for feature in 0..features as u32 {
            meter.spend(4 * self.transitions.len())?;
            let tests =
                self.transitions.iter().filter(|step| flag_of(step).is_some_and(|flag| flag.tests(feature)));
            let mut unvisited: Vec<u32> = tests.map(|step| step.from).collect();
            while let Some(state) = unvisited.pop() {
                if !std::mem::replace(&mut is_tested[state as usize * features + feature as usize], true) {
                    let arriving = with_key(&self.transitions, state, |step| step.to);
                    let keeping =
                        arriving.filter(|step| !flag_of(step).is_some_and(|flag| flag.overwrites(feature)));
                    unvisited.extend(keeping.map(|step| step.from));
                }
            }
        }
        Ok(is_tested)
    }
}

/// The transitions whose key, by which they are sorted, is `state`.
fn with_key(
    sorted: &[Transition],
    state: u32,
    key: impl Fn(&Transition) -> u32,
) -> impl Iterator<Item = &Transition> {
    sorted[sorted.partition_point(|step| key(step) < state)..]
        .iter()
        .take_while(move |step| key(step) == state)
}

/// A state of the machine, and the number of the features' values.
type Pair = (u32, u32);

/// The pairs reached so far.
#[derive(Default)]
struct Pairs {
    values: Vec<Values>,
    numbers: FxHashMap<Values, u32>,
    states: FxHashMap<Pair, StateId>,
    unvisited: Vec<(Pair, StateId)>,
}

impl Pairs {
    fn number_of(&mut self, values: &[Value<u32>], meter: &mut Meter) -> Result<u32, OverBudget> {
        if let Some(&number) = self.numbers.get(values) {
            return Ok(number);
        }
        meter.hold::<Value<u32>>(2 * values.len())?;
        meter.hold::<(Values, Values, u32)>(1)?;
        let number = self.values.len() as u32;
        self.values.push(values.into());
        self.numbers.insert(values.into(), number);
        Ok(number)
    }

    fn state_of(&mut self, pair: Pair, nfa: &mut Nfa, meter: &mut Meter) -> Result<StateId, OverBudget> {
        if let Some(&state) = self.states.get(&pair) {
            return Ok(state);
        }
        meter.hold::<(Pair, StateId)>(2)?;
        let state = nfa.add_state();
        self.states.insert(pair, state);
        self.unvisited.push((pair, state));
        Ok(state)
    }
}
