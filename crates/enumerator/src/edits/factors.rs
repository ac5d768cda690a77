//! The factors of a word, as its suffix automaton (Blumer and others, 1985).

use std::ops::Range;

use rustc_hash::FxHashMap;

#[derive(Debug)]
pub(crate) struct Factors {
    states: Vec<State>,
    targets: FxHashMap<(u32, char), u32>,
    /// Each state's letters, as a linked list, so that its transitions can be copied.
    letters: Vec<(char, Option<u32>)>,
}

#[derive(Clone, Copy, Debug)]
struct State {
    /// The length of the longest factor that leads here.
    length: u32,
    /// The state of that factor's longest suffix that leads elsewhere.
    link: Option<u32>,
    letters: Option<u32>,
}

impl Factors {
    pub(crate) fn new(word: &str) -> Self {
        let mut factors = Self { states: Vec::new(), targets: FxHashMap::default(), letters: Vec::new() };
        let start = factors.add_state(0, None);
        word.chars().fold(start, |last, letter| factors.extend(last, letter));
        factors
    }

    /// Where `other` has its longest factor in common with the word, in letters.
    pub(crate) fn longest_in(&self, other: &str) -> Range<usize> {
        let (mut state, mut length, mut best) = (0, 0, 0..0);
        for (letter, end) in other.chars().zip(1..) {
            loop {
                if let Some(&target) = self.targets.get(&(state, letter)) {
                    (state, length) = (target, length + 1);
                    break;
                }
                let Some(link) = self.state(state).link else { break };
                (state, length) = (link, self.state(link).length as usize);
            }
            if length > best.len() {
                best = end - length..end;
            }
        }
        best
    }

    /// Appends `letter` to the word that leads to `last`, and returns the longer word's state.
    fn extend(&mut self, last: u32, letter: char) -> u32 {
        let whole = self.add_state(self.state(last).length + 1, Some(0));
        let mut suffix = Some(last);
        while let Some(state) = suffix.filter(|&state| !self.targets.contains_key(&(state, letter))) {
            self.add_transition(state, letter, whole);
            suffix = self.state(state).link;
        }
        let Some(state) = suffix else { return whole };
        let (mut link, length) = (self.targets[&(state, letter)], self.state(state).length + 1);
        if self.state(link).length > length {
            // The shorter factors that lead there now end in one more place, so they get a state of their own.
            let crowded = link;
            link = self.copy_state(crowded, length);
            while let Some(state) = suffix.filter(|&state| self.targets[&(state, letter)] == crowded) {
                self.targets.insert((state, letter), link);
                suffix = self.state(state).link;
            }
            self.states[crowded as usize].link = Some(link);
        }
        self.states[whole as usize].link = Some(link);
        whole
    }

    fn state(&self, state: u32) -> State {
        self.states[state as usize]
    }

    fn add_state(&mut self, length: u32, link: Option<u32>) -> u32 {
        self.states.push(State { length, link, letters: None });
        self.states.len() as u32 - 1
    }

    fn copy_state(&mut self, original: u32, length: u32) -> u32 {
        let State { link, mut letters, .. } = self.state(original);
        let copy = self.add_state(length, link);
        while let Some((letter, next)) = letters.map(|index| self.letters[index as usize]) {
            self.add_transition(copy, letter, self.targets[&(original, letter)]);
            letters = next;
        }
        copy
    }

    fn add_transition(&mut self, state: u32, letter: char, target: u32) {
        self.targets.insert((state, letter), target);
        let next = self.states[state as usize].letters.replace(self.letters.len() as u32);
        self.letters.push((letter, next));
    }
}
