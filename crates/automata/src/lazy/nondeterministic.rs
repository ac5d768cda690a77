//! A small NFA of a formula. Only what a word must not be in is determinized.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::formula::{Formula, Gate, Leaf};
use super::operand::Origin;
use crate::limits::if_it_fits;
use crate::{Budget, Lengths, LetterRange, LetterSet, Meter, Nfa, OverBudget, StateId, TrimNfa};

/// A filter with no more states than this is minimized before it multiplies the states of an NFA.
const SMALL_FILTER: usize = 2_000;

impl Formula {
    /// The formula of the words read backwards. Each leaf is reversed on its own, so nothing is determinized.
    pub(super) fn reversed(&self, budget: &Budget) -> Result<Self, OverBudget> {
        let meter = &mut budget.meter("reversing the language");
        let reversed = |leaf: &Leaf| match leaf {
            Leaf::Lengths(_) => Ok(leaf.clone()),
            _ => Ok(Leaf::Nfa(Arc::unwrap_or_clone(leaf.to_nfa(meter)?).reversed().into())),
        };
        Ok(Self { leaves: self.leaves.iter().map(reversed).collect::<Result<_, _>>()?, ..self.clone() })
    }

    /// Not trimmed.
    pub(super) fn to_nfa(&self, budget: &Budget) -> Result<Arc<Nfa>, OverBudget> {
        let meter = || budget.meter("building the NFA");
        if let Some(leaf) = self.leaf_at(self.root()) {
            return leaf.to_nfa(&mut meter());
        }
        self.fold(budget, Nfa::memory, |gate, built: &[Option<Arc<Nfa>>]| {
            let operand = |term: usize| match &built[term] {
                Some(nfa) => Leaf::Nfa(nfa.clone()),
                None => self.leaf_at(term).expect("an inner gate is built before it is read").clone(),
            };
            let mut terms = gate.terms().map(|(term, keeps)| (operand(term), keeps));
            if let Gate::Any(_) = gate {
                let (mut union, mut held) = (Nfa::new(), meter());
                for (leaf, _) in terms {
                    let nfa = leaf.to_nfa(&mut held.clone())?;
                    held.hold::<u8>(nfa.memory())?;
                    union.unite(&nfa);
                }
                return Ok(union.into());
            }
            let source = terms.next().expect("a gate has terms").0.to_nfa(&mut meter())?;
            terms.try_fold(source, |nfa, (leaf, keeps)| {
                let meter = &mut meter();
                let nfa = TrimNfa::new(&nfa, meter)?;
                filtered(&nfa, leaf, keeps, &self.letters, budget, meter).map(Arc::new)
            })
        })
    }
}

impl Leaf {
    pub(super) fn to_nfa(&self, meter: &mut Meter) -> Result<Arc<Nfa>, OverBudget> {
        match self {
            Self::Pattern(pattern) => pattern.program(meter)?.to_nfa(meter).map(Arc::new),
            Self::Dfa(dfa) => meter.hold::<u8>(2 * dfa.memory()).map(|()| Nfa::of_dfa(dfa).into()),
            Self::Nfa(nfa) => Ok(nfa.clone()),
            Self::Lengths(lengths) => counter(*lengths, meter).map(Arc::new),
        }
    }
}

/// The automaton of all words of these lengths.
fn counter(lengths: Lengths, meter: &mut Meter) -> Result<Nfa, OverBudget> {
    let (mut nfa, last) = (Nfa::new(), lengths.max.unwrap_or(lengths.min));
    meter.spend(last)?;
    meter.hold::<[(StateId, (LetterRange, StateId)); 2]>(last)?;
    nfa.finals = (0..=last).map(|read| lengths.contains(read)).collect();
    nfa.add_start(StateId::START);
    for (read, next) in (0..=last).filter_map(|read| Some((read, lengths.after_a_letter(read)?))) {
        nfa.add_transition(StateId::new(read), '\0'..=char::MAX, StateId::new(next));
    }
    Ok(nfa)
}

/// The words of `nfa` that are in `filter`, or else those that are not.
fn filtered(
    nfa: &TrimNfa,
    filter: Leaf,
    keeps: bool,
    letters: &LetterSet,
    budget: &Budget,
    meter: &mut Meter,
) -> Result<Nfa, OverBudget> {
    if keeps && !matches!(filter, Leaf::Lengths(_)) {
        let other = TrimNfa::new(&*filter.to_nfa(meter)?, meter)?;
        let Some(start) = other.start() else { return Ok(Nfa::new()) };
        return product(nfa, start, budget, meter, |state, row, _| {
            row.extend_from_slice(other.moves(state));
            Ok(other.is_final(state))
        });
    }
    let filter = if_it_fits(filter.to_dfa(&budget.with_max_states(SMALL_FILTER)))?.map_or(filter, Leaf::Dfa);
    let mut other = Origin::new(&filter, letters, meter)?.start(meter)?;
    product(nfa, other.start(), budget, meter, |state, row, meter| {
        let moves = state.map_or(Ok(&[][..]), |state| other.moves(state, meter))?;
        row.extend(moves.iter().map(|&(letters, target)| (letters, Some(target))));
        if !keeps {
            let gaps = row.iter().map(|&(letters, _)| letters).collect::<LetterSet>().complement();
            row.retain(|(_, target)| target.is_none_or(|target| !other.accepts_all(target, letters)));
            row.extend(gaps.ranges().iter().map(|&gap| (gap, None)));
            row.sort_unstable();
        }
        Ok(state.is_some_and(|state| other.is_final(state)) == keeps)
    })
}

/// The words of both `nfa` and another automaton. `visit` lists the moves of a state of that one by their first
/// letters, and tells whether it is final.
fn product<S: Copy + Eq + std::hash::Hash>(
    nfa: &TrimNfa,
    start: S,
    budget: &Budget,
    meter: &mut Meter,
    mut visit: impl FnMut(S, &mut Vec<(LetterRange, S)>, &mut Meter) -> Result<bool, OverBudget>,
) -> Result<Nfa, OverBudget> {
    // A low limit on states is meant for DFAs, and must leave room for the way around them.
    let most_states = budget.for_input(nfa.state_count()).max_states().max(Budget::default().max_states());
    let states = budget.with_max_states(most_states).meter("building the NFA");
    let mut pairs = Vec::from_iter(nfa.start().map(|own| (own, start)));
    let mut names: FxHashMap<(StateId, S), StateId> =
        pairs.iter().map(|&pair| (pair, StateId::START)).collect();
    let (mut product, mut row) = (Nfa { starts: Vec::from_iter(nfa.start()), ..Nfa::new() }, Vec::new());
    while let Some(&(own, other)) = pairs.get(product.state_count()) {
        row.clear();
        let source = StateId::new(product.state_count());
        product.finals.push(visit(other, &mut row, meter)? && nfa.is_final(own));
        meter.hold::<[((StateId, S), StateId); 4]>(1)?;
        meter.spend(16 + nfa.moves(own).len() + row.len())?;
        for_each_overlap(nfa.moves(own), &row, |letters, own, other| {
            let target = *names.entry((own, other)).or_insert_with(|| {
                pairs.push((own, other));
                StateId::new(pairs.len() - 1)
            });
            product.transitions.push((source, (letters, target)));
            states.check_states(pairs.len())?;
            meter.spend(16)?;
            meter.hold::<[(StateId, (LetterRange, StateId)); 2]>(1)
        })?;
    }
    Ok(product)
}

/// Calls `take` for each pair of moves that share letters. Both lists are sorted by first letter.
pub(super) fn for_each_overlap<L: Copy, R: Copy>(
    mut left: &[(LetterRange, L)],
    mut right: &[(LetterRange, R)],
    mut take: impl FnMut(LetterRange, L, R) -> Result<(), OverBudget>,
) -> Result<(), OverBudget> {
    while let ([(one, own), left_rest @ ..], [(other, theirs), right_rest @ ..]) = (left, right) {
        if one.first() <= other.first() {
            let mut shared = right.iter().map_while(|&(other, to)| Some((one.intersection(other)?, to)));
            shared.try_for_each(|(letters, theirs)| take(letters, *own, theirs))?;
            left = left_rest;
        } else {
            let mut shared = left.iter().map_while(|&(one, to)| Some((one.intersection(*other)?, to)));
            shared.try_for_each(|(letters, own)| take(letters, own, *theirs))?;
            right = right_rest;
        }
    }
    Ok(())
}
