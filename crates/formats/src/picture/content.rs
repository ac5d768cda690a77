//! What a picture shows.

use std::collections::BTreeMap;

use automata::{Dfa, LetterRange, StateId};
use partition::Partition;

use super::labels;

/// Light enough for black text, and apart for the colour-blind.
const FILLS: [&str; 6] = ["#a6d4f2", "#f7cd80", "#8fd9c0", "#e6b8d3", "#f7f0a0", "#eeb08a"];

/// A drawing of a DFA, with its classes of loopable states and their common loops if they are given.
///
/// ```
/// use formats::automata::{Dfa, StateId};
///
/// let dfa = Dfa::from_pattern("a*b")?;
/// let mut picture = formats::Picture::new(&dfa);
/// picture.set_class(StateId::START, 0);
/// picture.write_dot(std::io::stdout())?;
/// assert!(picture.to_svg().starts_with("<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture<'a> {
    pub(super) dfa: &'a Dfa,
    pub(super) classes: BTreeMap<StateId, usize>,
    pub(super) common_loops: Vec<([StateId; 2], String)>,
}

/// The colour of a class.
pub(super) enum Fill {
    Named(&'static str),
    /// From 0 to 1, round the wheel.
    Hue(f64),
}

impl Fill {
    pub(super) fn of(class: usize) -> Self {
        FILLS.get(class).map_or(Self::Hue((class as f64 * 0.618).fract()), |&fill| Self::Named(fill))
    }
}

impl<'a> Picture<'a> {
    /// A plain drawing of `dfa`.
    pub fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, classes: BTreeMap::new(), common_loops: Vec::new() }
    }

    /// A drawing of the partition's DFA, with its classes and the common loops that hold them together.
    pub fn of_partition(partition: &Partition<'a>) -> Self {
        let mut picture = Self::new(partition.dfa());
        let states = partition.dfa().states();
        picture.classes.extend(states.filter_map(|state| Some((state, partition.class_of(state)?))));
        for common in partition.common_loops() {
            picture.add_common_loop(common.states, &common.word);
        }
        picture
    }

    /// Marks `state` as loopable, by a thick outline, and fills it with the colour of its class.
    pub fn set_class(&mut self, state: StateId, class: usize) {
        self.classes.insert(state, class);
    }

    /// Joins two compatible states by a dashed line that shows their common loop.
    pub fn add_common_loop(&mut self, states: [StateId; 2], word: &str) {
        self.common_loops.push((states, format!("common loop {}", labels::of_word(word))));
    }

    /// One arrow for all the transitions from `state` to each target, with its label.
    pub(super) fn arrows(&self, state: StateId) -> impl Iterator<Item = (StateId, String)> + use<> {
        let mut by_target: BTreeMap<StateId, Vec<LetterRange>> = BTreeMap::new();
        for step in self.dfa.transitions(state) {
            by_target.entry(step.target).or_default().push(step.letters);
        }
        by_target.into_iter().map(|(target, ranges)| (target, labels::of_ranges(&ranges)))
    }
}
