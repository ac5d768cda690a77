//! A language as unions, intersections and differences of operands, in a flat list that needs no recursion.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::{Budget, Dfa, Lengths, LetterSet, Nfa, OverBudget, Pattern};

/// An operand of a [`Formula`].
#[derive(Clone, Debug)]
pub(super) enum Leaf {
    Pattern(Pattern),
    Dfa(Arc<Dfa>),
    Nfa(Arc<Nfa>),
    /// All words of these lengths. The letters are left to the other operands.
    Lengths(Lengths),
}

/// A step of a [`Formula`]. It names earlier gates by their index.
#[derive(Clone, Debug)]
pub(super) enum Gate {
    /// The words of this entry of [`Formula::leaves`].
    Leaf(usize),
    /// The words of any of these gates.
    Any(Vec<usize>),
    /// The words that are in each gate marked true, and in none marked false. The first is marked true.
    All(Vec<(usize, bool)>),
}

impl Gate {
    /// The gates that it reads, each with whether a word of that gate counts for it.
    pub(super) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, bool)> {
        let (any, all): (&[_], &[_]) = match self {
            Self::Leaf(_) => (&[], &[]),
            Self::Any(gates) => (gates, &[]),
            Self::All(terms) => (&[], terms),
        };
        any.iter().map(|&gate| (gate, true)).chain(all.iter().copied())
    }
}

/// The language of its last gate.
#[derive(Clone, Debug)]
pub(super) struct Formula {
    pub(super) leaves: Vec<Leaf>,
    pub(super) gates: Vec<Gate>,
    /// No word of the formula has other letters, so its patterns are narrowed to these.
    pub(super) letters: LetterSet,
}

impl Formula {
    pub(super) fn new(letters: LetterSet) -> Self {
        Self { leaves: Vec::new(), gates: Vec::new(), letters }
    }

    /// Adds a gate for `leaf`, and gives its index.
    pub(super) fn add_leaf(&mut self, leaf: Leaf) -> usize {
        self.leaves.push(match leaf {
            Leaf::Pattern(pattern) => {
                Leaf::Pattern(pattern.over(pattern.letters().intersection(&self.letters)))
            }
            other => other,
        });
        self.add_gate(Gate::Leaf(self.leaves.len() - 1))
    }

    pub(super) fn add_gate(&mut self, gate: Gate) -> usize {
        self.gates.push(gate);
        self.root()
    }

    pub(super) fn root(&self) -> usize {
        self.gates.len() - 1
    }

    pub(super) fn leaf_at(&self, gate: usize) -> Option<&Leaf> {
        match self.gates[gate] {
            Gate::Leaf(leaf) => Some(&self.leaves[leaf]),
            _ => None,
        }
    }

    /// Whether a word is in the language, from whether it is in each leaf. `None` stands for "not known", and
    /// is the answer unless the leaves that are known settle it.
    #[inline]
    pub(super) fn verdict(&self, mut of_leaf: impl FnMut(usize) -> Option<bool>) -> Option<bool> {
        let mut values: SmallVec<[Option<bool>; 16]> = SmallVec::new();
        for gate in &self.gates {
            // One term with this value settles the gate.
            let settling = match gate {
                Gate::Leaf(leaf) => {
                    values.push(of_leaf(*leaf));
                    continue;
                }
                Gate::Any(_) => true,
                Gate::All(_) => false,
            };
            let mut value = Some(!settling);
            for (term, keeps) in gate.terms() {
                match values[term] {
                    Some(is_in) if (is_in == keeps) == settling => value = Some(settling),
                    None if value != Some(settling) => value = None,
                    _ => {}
                }
            }
            values.push(value);
        }
        values[self.root()]
    }

    /// For each leaf, whether being in it can help a word into the language.
    pub(super) fn wanted_leaves(&self) -> Vec<bool> {
        let (mut wanted, mut signs) = (vec![false; self.leaves.len()], vec![[false; 2]; self.gates.len()]);
        signs[self.root()] = [false, true];
        for (index, gate) in self.gates.iter().enumerate().rev() {
            let [harms, helps] = signs[index];
            if let Gate::Leaf(leaf) = gate {
                wanted[*leaf] = helps;
            }
            for (term, keeps) in gate.terms() {
                signs[term][usize::from(keeps)] |= helps;
                signs[term][usize::from(!keeps)] |= harms;
            }
        }
        wanted
    }

    /// The same words over just the letters that they can have, so that no filter is followed over the others.
    pub(super) fn narrowed(mut self) -> Self {
        let Gate::All(terms) = &self.gates[self.root()] else { return self };
        let used =
            terms.iter().filter(|(_, keeps)| *keeps).filter_map(|&(gate, _)| match self.leaf_at(gate)? {
                Leaf::Pattern(pattern) => Some(pattern.used_letters()),
                _ => None,
            });
        self.letters = used.fold(self.letters.clone(), |all, used| all.intersection(&used));
        self.part(self.root())
    }

    /// The formula of one of its gates.
    pub(super) fn part(&self, root: usize) -> Self {
        let (mut needed, mut unvisited) = (std::collections::BTreeSet::new(), vec![root]);
        while let Some(gate) = unvisited.pop() {
            if needed.insert(gate) {
                unvisited.extend(self.gates[gate].terms().map(|(term, _)| term));
            }
        }
        let needed = Vec::from_iter(needed);
        let renamed = |gate: usize| needed.binary_search(&gate).expect("the terms of a gate are needed");
        let mut part = Self::new(self.letters.clone());
        for &gate in &needed {
            match &self.gates[gate] {
                Gate::Leaf(leaf) => part.add_leaf(self.leaves[*leaf].clone()),
                Gate::Any(gates) => part.add_gate(Gate::Any(gates.iter().copied().map(renamed).collect())),
                Gate::All(terms) => part
                    .add_gate(Gate::All(terms.iter().map(|&(term, keeps)| (renamed(term), keeps)).collect())),
            };
        }
        part
    }

    /// Works out a value for each gate that is not a leaf, from those before it, and gives the last. A value is
    /// held only until its last reader is done.
    pub(super) fn fold<T>(
        &self,
        budget: &Budget,
        bytes: fn(&T) -> usize,
        mut build: impl FnMut(&Gate, &[Option<Arc<T>>]) -> Result<Arc<T>, OverBudget>,
    ) -> Result<Arc<T>, OverBudget> {
        let mut last_readers = vec![0; self.gates.len()];
        for (index, gate) in self.gates.iter().enumerate() {
            gate.terms().for_each(|(term, _)| last_readers[term] = index);
        }
        let (mut values, mut meter) = (vec![None; self.gates.len()], budget.meter("combining the languages"));
        for (index, gate) in self.gates.iter().enumerate().filter(|(_, gate)| !matches!(gate, Gate::Leaf(_)))
        {
            let value = build(gate, &values)?;
            for (term, _) in gate.terms().filter(|&(term, _)| last_readers[term] == index) {
                meter.release::<u8>(values[term].take().map_or(0, |value| bytes(&value)));
            }
            meter.hold::<u8>(bytes(&value))?;
            values[index] = Some(value);
        }
        Ok(values.pop().flatten().expect("the last gate is not a leaf"))
    }

    /// The states of the largest DFA among the leaves, for which the default budget makes room.
    pub(super) fn largest_input(&self) -> usize {
        let states = |leaf: &Leaf| if let Leaf::Dfa(dfa) = leaf { dfa.state_count() } else { 0 };
        self.leaves.iter().map(states).max().unwrap_or(0)
    }
}
