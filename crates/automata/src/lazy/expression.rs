//! A language as it was put together. Expressions share their parts, and may be of any depth.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Formula, Gate, Leaf};
use super::memo::Memo;
use crate::{Budget, Dfa, Lengths, LetterSet, Meter, Nfa, OverBudget};

pub(super) struct Expression {
    kind: Kind,
    /// No word has other letters.
    pub(super) letters: Arc<LetterSet>,
    pub(super) dfa: Memo<Dfa>,
    /// The DFA of the words read backwards.
    pub(super) reversal: Memo<Dfa>,
}

enum Kind {
    Leaf(Leaf),
    Pair(Operation, [Arc<Expression>; 2]),
    Repetition(Arc<Expression>, Lengths),
    Reversal(Arc<Expression>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Union,
    Intersection,
    Difference,
    Concatenation,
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
            Operation::Union | Operation::Concatenation => left.letters.union(&right.letters),
            Operation::Intersection => left.letters.intersection(&right.letters),
            Operation::Difference => (*left.letters).clone(),
        };
        let letters = if letters == *left.letters { left.letters.clone() } else { letters.into() };
        Self::new(Kind::Pair(operation, [left.as_operand(), right.as_operand()]), letters)
    }

    pub(super) fn repeated(self: &Arc<Self>, times: Lengths) -> Arc<Self> {
        Self::new(Kind::Repetition(self.as_operand(), times), self.letters.clone())
    }

    pub(super) fn reversed(self: &Arc<Self>) -> Arc<Self> {
        Self::new(Kind::Reversal(self.as_operand()), self.letters.clone())
    }

    fn new(kind: Kind, letters: Arc<LetterSet>) -> Arc<Self> {
        let known = match &kind {
            Kind::Leaf(Leaf::Dfa(dfa)) if dfa.is_known_minimal() => Some(dfa.clone()),
            _ => None,
        };
        Arc::new(Self { kind, letters, dfa: Memo::new(known), reversal: Memo::new(None) })
    }

    /// All but a leaf give way to their DFA. Else a loop that adds a word and counts would keep every DFA.
    fn as_operand(self: &Arc<Self>) -> Arc<Self> {
        match self.dfa.get().filter(|_| self.as_leaf().is_none()) {
            Some(dfa) => Self::new(Kind::Leaf(Leaf::Dfa(dfa.clone())), self.letters.clone()),
            None => self.clone(),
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
        // All but a leaf come up twice: to find their terms, and once those have their gates.
        let mut pending: Vec<(&Self, Vec<(&Self, bool)>)> = vec![(self, Vec::new())];
        while let Some((part, terms)) = pending.pop() {
            if gates.contains_key(&(part as *const Self)) {
                continue;
            }
            let gate = if !terms.is_empty() {
                let terms = terms.into_iter().map(|(term, keeps)| (gates[&(term as *const Self)], keeps));
                part.add_gate(terms.collect(), &mut formula, meter)?
            } else if let Some(leaf) = dfa_of(part).map(Leaf::Dfa).or_else(|| part.as_leaf().cloned()) {
                formula.add_leaf(leaf)
            } else {
                let terms = part.terms(dfa_of, meter)?;
                pending.push((part, terms.clone()));
                pending.extend(terms.into_iter().rev().map(|(term, _)| (term, Vec::new())));
                continue;
            };
            gates.insert(part, gate);
        }
        // The terms that went into an NFA are no longer read.
        Ok(formula.part(formula.root()))
    }

    /// A set operation becomes a gate. Any other becomes a leaf with its NFA.
    fn add_gate(
        &self,
        terms: Vec<(usize, bool)>,
        formula: &mut Formula,
        meter: &mut Meter,
    ) -> Result<usize, OverBudget> {
        let budget = *meter.budget();
        let nfa_of = |gate: usize| formula.part(gate).to_nfa(&budget);
        let gates = terms.iter().map(|&(gate, _)| gate);
        let nfa = match self.kind {
            Kind::Pair(Operation::Union, _) => return Ok(formula.add_gate(Gate::Any(gates.collect()))),
            Kind::Pair(Operation::Concatenation, _) => Nfa::concatenation(gates.map(nfa_of), meter)?,
            Kind::Pair(..) => return Ok(formula.add_gate(Gate::All(terms))),
            Kind::Repetition(_, times) => nfa_of(terms[0].0)?.repetition(times, meter)?,
            Kind::Reversal(_) => {
                let nfa = nfa_of(terms[0].0)?;
                meter.hold::<u8>(nfa.memory())?;
                Arc::unwrap_or_clone(nfa).reversed()
            }
            Kind::Leaf(_) => unreachable!("a leaf has no terms"),
        };
        Ok(formula.add_leaf(Leaf::Nfa(nfa.into())))
    }

    /// The terms of the widest union, intersection or concatenation that starts here, from left to right, each with
    /// whether a word must be in it.
    fn terms(
        &self,
        dfa_of: fn(&Self) -> Option<Arc<Dfa>>,
        meter: &mut Meter,
    ) -> Result<Vec<(&Self, bool)>, OverBudget> {
        use Operation::{Concatenation, Difference, Intersection, Union};
        let outer = match &self.kind {
            Kind::Pair(operation, _) => *operation,
            Kind::Repetition(part, _) | Kind::Reversal(part) => return Ok(vec![(part, true)]),
            Kind::Leaf(_) => unreachable!("a leaf has no terms"),
        };
        let is_opened = |inner: Operation, keeps: bool| match (outer, keeps) {
            // To be outside a union is to be outside each of its sides.
            (_, false) => inner == Union,
            (Intersection | Difference, true) => matches!(inner, Intersection | Difference),
            (Union | Concatenation, true) => inner == outer,
        };
        let (mut terms, mut met, mut pending) = (Vec::new(), FxHashSet::default(), vec![(self, true)]);
        while let Some((part, keeps)) = pending.pop() {
            meter.spend(16)?;
            if outer != Concatenation && !met.insert((part as *const Self, keeps)) {
                continue;
            }
            match &part.kind {
                Kind::Pair(inner, [left, right])
                    if is_opened(*inner, keeps) && (std::ptr::eq(part, self) || dfa_of(part).is_none()) =>
                {
                    pending.extend([(&**right, keeps && *inner != Difference), (left, keeps)]);
                }
                _ => {
                    meter.hold::<[(usize, bool); 8]>(1)?;
                    terms.push((part, keeps));
                }
            }
        }
        Ok(terms)
    }

    fn take_parts(&mut self, parts: &mut Vec<Arc<Self>>) {
        match std::mem::replace(&mut self.kind, Kind::Leaf(Leaf::Lengths(Lengths::ALL))) {
            Kind::Leaf(_) => {}
            Kind::Pair(_, both) => parts.extend(both),
            Kind::Repetition(part, _) | Kind::Reversal(part) => parts.push(part),
        }
    }
}

impl Drop for Expression {
    /// Takes the parts out before each is dropped, so that no drop calls another.
    fn drop(&mut self) {
        let mut parts = Vec::new();
        self.take_parts(&mut parts);
        while let Some(part) = parts.pop() {
            Arc::into_inner(part).into_iter().for_each(|mut part| part.take_parts(&mut parts));
        }
    }
}
