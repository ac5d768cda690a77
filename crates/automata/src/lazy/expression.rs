//! A language as it was put together. Expressions share their parts, and may be of any depth.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Formula, Gate, Leaf};
use super::memo::Memo;
use crate::{Budget, Dfa, Lengths, LetterSet, Meter, OverBudget};

pub(super) struct Expression {
    kind: Kind,
    /// No word has other letters.
    pub(super) letters: Arc<LetterSet>,
    pub(super) dfa: Memo<Dfa>,
}

enum Kind {
    Leaf(Leaf),
    Pair(Operation, [Arc<Expression>; 2]),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Union,
    Intersection,
    Difference,
}

impl Expression {
    pub(super) fn leaf(leaf: Leaf) -> Arc<Self> {
        let letters = match &leaf {
            Leaf::Pattern(pattern) => pattern.letters().clone(),
            Leaf::Dfa(dfa) => dfa.alphabet(),
            Leaf::Nfa(nfa) => nfa.alphabet(),
            Leaf::Lengths(_) => LetterSet::all(),
        };
        Self::new(Kind::Leaf(leaf), letters.into())
    }

    pub(super) fn pair(operation: Operation, left: &Arc<Self>, right: &Arc<Self>) -> Arc<Self> {
        let letters = match operation {
            Operation::Union => left.letters.union(&right.letters),
            Operation::Intersection => left.letters.intersection(&right.letters),
            Operation::Difference => (*left.letters).clone(),
        };
        let letters = if letters == *left.letters { left.letters.clone() } else { letters.into() };
        Self::new(Kind::Pair(operation, [left.as_operand(), right.as_operand()]), letters)
    }

    fn new(kind: Kind, letters: Arc<LetterSet>) -> Arc<Self> {
        let known = match &kind {
            Kind::Leaf(Leaf::Dfa(dfa)) if dfa.is_known_minimal() => Some(dfa.clone()),
            _ => None,
        };
        Arc::new(Self { kind, letters, dfa: Memo::new(known) })
    }

    /// A pair gives way to its DFA. Else a loop that adds a word and counts would keep every DFA that it built.
    fn as_operand(self: &Arc<Self>) -> Arc<Self> {
        match (&self.kind, self.dfa.get()) {
            (Kind::Pair(..), Some(dfa)) => {
                Self::new(Kind::Leaf(Leaf::Dfa(dfa.clone())), self.letters.clone())
            }
            _ => self.clone(),
        }
    }

    pub(super) fn as_leaf(&self) -> Option<&Leaf> {
        if let Kind::Leaf(leaf) = &self.kind { Some(leaf) } else { None }
    }

    pub(super) fn restricted_to(self: &Arc<Self>, letters: &LetterSet) -> Arc<Self> {
        let kept = self.letters.intersection(letters);
        match &self.kind {
            _ if kept == *self.letters => self.clone(),
            Kind::Leaf(Leaf::Pattern(pattern)) => Self::leaf(Leaf::Pattern(pattern.over(kept))),
            _ => Self::pair(
                Operation::Intersection,
                self,
                &Self::leaf(Leaf::Dfa(Dfa::all_words(&kept).into())),
            ),
        }
    }

    /// The same words as this expression has of `lengths`, with its outermost bounds on lengths taken into those.
    pub(super) fn unbounded(&self, mut lengths: Lengths) -> (&Self, Lengths) {
        let mut expression = self;
        while let (Kind::Pair(Operation::Intersection, [left, right]), None) =
            (&expression.kind, expression.dfa.get())
            && let Kind::Leaf(Leaf::Lengths(bounds)) = right.kind
        {
            lengths = Lengths { min: lengths.min.max(bounds.min), ..lengths.capped(bounds.max) };
            expression = left;
        }
        (expression, lengths)
    }

    /// The formula in which each part whose DFA is known is that DFA.
    pub(super) fn formula(&self, budget: &Budget) -> Result<Formula, OverBudget> {
        self.flatten(|part| part.dfa.get().cloned(), budget)
    }

    /// The formula that keeps patterns and NFAs, which may be far smaller than their DFAs.
    pub(super) fn formula_as_given(&self, budget: &Budget) -> Result<Formula, OverBudget> {
        self.flatten(|_| None, budget)
    }

    fn flatten(&self, dfa_of: fn(&Self) -> Option<Arc<Dfa>>, budget: &Budget) -> Result<Formula, OverBudget> {
        let meter = &mut budget.meter("combining the languages");
        let mut formula = Formula::new((*self.letters).clone());
        let mut gates: FxHashMap<*const Self, usize> = FxHashMap::default();
        // A pair comes up twice: to find its terms, and once those have their gates.
        let mut pending = vec![(self, Vec::new())];
        while let Some((part, terms)) = pending.pop() {
            if gates.contains_key(&(part as *const Self)) {
                continue;
            }
            let gate_of = |term: &Self| gates[&(term as *const Self)];
            let gate = match (dfa_of(part), &part.kind) {
                (_, Kind::Pair(Operation::Union, _)) if !terms.is_empty() => {
                    formula.add_gate(Gate::Any(terms.into_iter().map(|(term, _)| gate_of(term)).collect()))
                }
                _ if !terms.is_empty() => formula.add_gate(Gate::All(
                    terms.into_iter().map(|(term, keeps)| (gate_of(term), keeps)).collect(),
                )),
                (Some(dfa), _) => formula.add_leaf(Leaf::Dfa(dfa)),
                (None, Kind::Leaf(leaf)) => formula.add_leaf(leaf.clone()),
                (None, Kind::Pair(operation, _)) => {
                    let terms = part.terms(*operation == Operation::Union, dfa_of, meter)?;
                    pending.push((part, terms.clone()));
                    pending.extend(terms.into_iter().rev().map(|(term, _)| (term, Vec::new())));
                    continue;
                }
            };
            gates.insert(part, gate);
        }
        Ok(formula)
    }

    /// The terms of the widest union, or else intersection, that starts at this pair, from left to right.
    fn terms(
        &self,
        is_union: bool,
        dfa_of: fn(&Self) -> Option<Arc<Dfa>>,
        meter: &mut Meter,
    ) -> Result<Vec<(&Self, bool)>, OverBudget> {
        let (mut terms, mut met, mut pending) = (Vec::new(), FxHashSet::default(), vec![(self, true)]);
        while let Some((part, keeps)) = pending.pop() {
            meter.spend(16)?;
            if !met.insert((part as *const Self, keeps)) {
                continue;
            }
            match &part.kind {
                // To be outside a union is to be outside each of its sides.
                Kind::Pair(operation, [left, right])
                    if (*operation == Operation::Union) == (is_union || !keeps)
                        && (std::ptr::eq(part, self) || dfa_of(part).is_none()) =>
                {
                    pending.extend([(&**right, keeps && *operation != Operation::Difference), (left, keeps)]);
                }
                _ => terms.push((part, keeps)),
            }
        }
        meter.hold::<[(usize, bool); 4]>(terms.len())?;
        Ok(terms)
    }

    fn take_parts(&mut self) -> impl Iterator<Item = Arc<Self>> + use<> {
        match std::mem::replace(&mut self.kind, Kind::Leaf(Leaf::Lengths(Lengths::ALL))) {
            Kind::Leaf(_) => None,
            Kind::Pair(_, parts) => Some(parts),
        }
        .into_iter()
        .flatten()
    }
}

impl Drop for Expression {
    /// Takes the parts out before each is dropped, so that no drop calls another.
    fn drop(&mut self) {
        let mut parts: Vec<Arc<Self>> = self.take_parts().collect();
        while let Some(part) = parts.pop() {
            parts.extend(Arc::into_inner(part).into_iter().flat_map(|mut part| part.take_parts()));
        }
    }
}
