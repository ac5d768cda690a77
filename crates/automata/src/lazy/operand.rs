//! A leaf of a formula as a deterministic automaton, with the moves found so far.

use std::sync::Arc;

use smallvec::SmallVec;

use super::formula::Leaf;
use crate::construction::{Subsets, sorted_moves};
use crate::limits::if_it_fits;
use crate::pattern::{Machine, Outline, Program};
use crate::{Automaton, Dfa, Lengths, LetterRange, LetterSet, Meter, Nfa, OverBudget, StateId};

/// What an operand is made from, and made from again when its cache is full.
#[derive(Clone)]
pub(super) enum Origin {
    Table(Arc<Dfa>),
    /// With whether its letters are all those of the formula.
    Program(Arc<Program>, bool),
    Nfa(Arc<Nfa>),
    Lengths(Lengths),
}

impl Origin {
    pub(super) fn new(leaf: &Leaf, letters: &LetterSet, meter: &mut Meter) -> Result<Self, OverBudget> {
        Ok(match leaf {
            Leaf::Pattern(pattern) => Self::Program(pattern.program(meter)?, pattern.letters() == letters),
            Leaf::Dfa(dfa) => Self::Table(dfa.clone()),
            Leaf::Nfa(nfa) => Self::Nfa(nfa.clone()),
            Leaf::Lengths(lengths) => Self::Lengths(*lengths),
        })
    }

    /// The same words in a form whose moves are quicker to list. A thread that holds a group's text is slow to
    /// step, so where there are few texts, each is stepped once and becomes a state of an NFA.
    pub(super) fn quickened(self, letters: &LetterSet, meter: &mut Meter) -> Result<Self, OverBudget> {
        const MOST_LETTERS: u32 = 1 << 10;
        const STEPS: usize = 1 << 20;
        let Self::Program(program, _) = &self else { return Ok(self) };
        if program.ranges().is_some() || letters.count() > MOST_LETTERS {
            return Ok(self);
        }
        let mut trial = meter.budget().at_most(STEPS).meter("building the NFA");
        let Some(nfa) = if_it_fits(program.to_nfa(&mut trial))? else { return Ok(self) };
        meter.hold::<u8>(nfa.memory()).map(|()| Self::Nfa(nfa.into()))
    }

    pub(super) fn outline(&self, meter: &mut Meter) -> Result<Option<Outline>, OverBudget> {
        match self {
            Self::Table(dfa) => Outline::of_dfa(dfa, meter).map(Some),
            Self::Program(program, _) => program.outline(meter).map(Some),
            Self::Nfa(nfa) => Outline::of_nfa(nfa, meter).map(Some),
            Self::Lengths(_) => Ok(None),
        }
    }

    /// A bit for each ASCII letter that may lead elsewhere than the letter before it.
    pub(super) fn ascii_bounds(&self) -> u128 {
        fn bounds(ranges: impl Iterator<Item = LetterRange>) -> u128 {
            let places = ranges.flat_map(|range| [range.start(), range.end()]);
            places.filter(|&place| place < u128::BITS).fold(0, |bits, place| bits | 1 << place)
        }
        match self {
            Self::Table(dfa) => bounds(dfa.edges().map(|(_, step)| step.letters)),
            Self::Program(program, _) => program.ranges().map_or(u128::MAX, bounds),
            Self::Nfa(nfa) => bounds(nfa.transitions.iter().map(|&(_, (letters, _))| letters)),
            Self::Lengths(_) => 0,
        }
    }

    pub(super) fn start(&self, meter: &mut Meter) -> Result<Operand, OverBudget> {
        let kind = match self {
            Self::Table(dfa) => Kind::Table(dfa.clone()),
            Self::Program(program, has_all_letters) => {
                Kind::Pattern(Box::new(Machine::new(program.clone(), meter)?), *has_all_letters)
            }
            Self::Nfa(nfa) => Kind::Subsets(Box::new(Subsets::new(nfa, meter)?)),
            Self::Lengths(lengths) => Kind::Lengths(*lengths),
        };
        meter.hold::<Operand>(1)?;
        Ok(Operand { kind, spans: Vec::new(), moves: Vec::new(), found: Vec::new() })
    }
}

/// How many more letters a word may have.
#[derive(Clone, Copy)]
pub(super) enum Rest {
    Exactly(usize),
    AtMost(usize),
}

pub(super) struct Operand {
    kind: Kind,
    /// Where the moves of each state lie. A product comes to the same state again and again, so they are kept.
    spans: Vec<Option<(usize, usize)>>,
    moves: Vec<(LetterRange, StateId)>,
    /// Room for the moves of one state.
    found: Vec<(LetterRange, StateId)>,
}

enum Kind {
    Table(Arc<Dfa>),
    Pattern(Box<Machine>, bool),
    Subsets(Box<Subsets>),
    /// Its state is the number of letters read, up to the last one that matters.
    Lengths(Lengths),
}

impl Operand {
    /// `None` if it has no word.
    pub(super) fn start(&self) -> Option<StateId> {
        match &self.kind {
            Kind::Table(dfa) => dfa.start(),
            Kind::Pattern(machine, _) => Some(machine.start()),
            Kind::Subsets(subsets) => Some(subsets.start()),
            Kind::Lengths(lengths) => (!lengths.is_empty()).then_some(StateId::START),
        }
    }

    pub(super) fn is_final(&self, state: StateId) -> bool {
        match &self.kind {
            Kind::Table(dfa) => dfa.is_final(state),
            Kind::Pattern(machine, _) => machine.is_final(&state),
            Kind::Subsets(subsets) => subsets.is_final(&state),
            Kind::Lengths(lengths) => lengths.contains(state.index()),
        }
    }

    /// Whether `state` is known to accept every word over the `letters` of the formula.
    pub(super) fn accepts_all(&self, state: StateId, letters: &LetterSet) -> bool {
        match &self.kind {
            Kind::Table(dfa) => {
                let stays =
                    dfa.transitions(state).iter().map(|step| (step.target == state).then_some(step.letters));
                dfa.is_final(state) && stays.eq(letters.ranges().iter().copied().map(Some))
            }
            Kind::Pattern(machine, has_all_letters) => *has_all_letters && machine.has_matched(state),
            Kind::Subsets(subsets) => subsets.accepts_all(state, letters),
            Kind::Lengths(_) => false,
        }
    }

    /// The verdict on all words over `letters` from `state`, if it is known to be the same for all.
    #[inline]
    pub(super) fn verdict(&self, state: Option<StateId>, letters: &LetterSet) -> Option<bool> {
        state.map_or(Some(false), |state| self.accepts_all(state, letters).then_some(true))
    }

    /// False only if no word with that many letters leads from `state` to an end.
    pub(super) fn may_end(&self, state: StateId, rest: Rest, outline: Option<&Outline>) -> bool {
        let passes = |node| match rest {
            Rest::Exactly(length) => outline.is_none_or(|outline| outline.ends_after(node, length)),
            Rest::AtMost(length) => outline.is_none_or(|outline| outline.ends_within(node, length)),
        };
        match (&self.kind, rest) {
            (Kind::Lengths(lengths), Rest::Exactly(more)) => {
                lengths.contains(state.index().saturating_add(more))
            }
            (Kind::Lengths(lengths), Rest::AtMost(more)) => lengths.min <= state.index().saturating_add(more),
            _ if outline.is_none() => true,
            (Kind::Table(_), _) => passes(state),
            (Kind::Pattern(machine, _), _) => machine.has_thread(state, passes),
            (Kind::Subsets(subsets), _) => subsets.has_member(state, passes),
        }
    }

    /// The state after one letter.
    pub(super) fn step(
        &mut self,
        state: StateId,
        letter: char,
        meter: &mut Meter,
    ) -> Result<Option<StateId>, OverBudget> {
        match &mut self.kind {
            Kind::Table(dfa) => Ok(dfa.step(state, letter)),
            Kind::Pattern(machine, _) => machine.step(state, letter, meter),
            Kind::Subsets(subsets) => subsets.step(state, letter, meter),
            Kind::Lengths(lengths) => Ok(lengths.after_a_letter(state.index()).map(StateId::new)),
        }
    }

    /// The number here of a state of `old`, which has the same origin.
    pub(super) fn adopt(
        &mut self,
        old: &Self,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<StateId, OverBudget> {
        match (&mut self.kind, &old.kind) {
            (Kind::Pattern(machine, _), Kind::Pattern(old, _)) => machine.adopt(old, state, meter),
            (Kind::Subsets(subsets), Kind::Subsets(old)) => subsets.adopt(old, state, meter),
            _ => Ok(state),
        }
    }

    /// See [`Machine::blur_moves`].
    pub(super) fn blur_moves(&mut self) {
        if let Kind::Pattern(machine, _) = &mut self.kind {
            machine.blur_moves();
        }
    }

    /// Calls `take` with ranges that together hold the letters that end a word from `state`.
    pub(super) fn last_letters(
        &mut self,
        state: StateId,
        meter: &mut Meter,
        take: impl FnMut(LetterRange),
    ) -> Result<(), OverBudget> {
        if let Kind::Subsets(subsets) = &self.kind {
            subsets.last_letters(state, take);
            return meter.spend(8 * subsets.members(state).len());
        }
        let moves: SmallVec<[_; 8]> = self.moves(state, meter)?.into();
        moves
            .into_iter()
            .filter(|&(_, target)| self.is_final(target))
            .map(|(letters, _)| letters)
            .for_each(take);
        Ok(())
    }

    /// The moves of `state`, sorted by letter.
    pub(super) fn moves(
        &mut self,
        state: StateId,
        meter: &mut Meter,
    ) -> Result<&[(LetterRange, StateId)], OverBudget> {
        if let Some(&Some((start, end))) = self.spans.get(state.index()) {
            return Ok(&self.moves[start..end]);
        }
        self.found.clear();
        match &self.kind {
            Kind::Table(dfa) => {
                self.found.extend(dfa.transitions(state).iter().map(|step| (step.letters, step.target)));
                return Ok(&self.found);
            }
            Kind::Lengths(lengths) => {
                let read = lengths.after_a_letter(state.index());
                self.found.extend(read.map(|read| (('\0'..=char::MAX).into(), StateId::new(read))));
                return Ok(&self.found);
            }
            Kind::Pattern(machine, _) => sorted_moves(&**machine, &state, &mut self.found, meter)?,
            Kind::Subsets(subsets) => sorted_moves(&**subsets, &state, &mut self.found, meter)?,
        }
        meter.hold::<Option<(usize, usize)>>((state.index() + 1).saturating_sub(self.spans.len()))?;
        meter.hold::<(LetterRange, StateId)>(self.found.len())?;
        self.spans.resize(self.spans.len().max(state.index() + 1), None);
        self.spans[state.index()] = Some((self.moves.len(), self.moves.len() + self.found.len()));
        self.moves.extend_from_slice(&self.found);
        Ok(&self.found)
    }
}
