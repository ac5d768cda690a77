//! The first word of a formula, from a search that stops there and builds no DFA.
//!
//! A word must be in some terms, and outside the others. For each of the first kind the search guesses one state of
//! its NFA. For the second kind it must follow the *set* of all states, but a smaller set is always as good as a
//! larger one beside the same guesses, so the larger one is dropped. These are the antichains of De Wulf, Doyen,
//! Henzinger and Raskin (2006). Of the 2⁴¹ sets of `[ab]*a[ab]{40}`, one for each length is left.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::formula::{Formula, Gate, Leaf};
use super::joined::{Joined, Plan};
use super::nondeterministic::for_each_overlap;
use super::operand::Rest;
use crate::construction::{Subsets, sorted_moves};
use crate::raw::Interner;
use crate::{Automaton, Budget, Lengths, LetterRange, LetterSet, Meter, Nfa, OverBudget, StateId, TrimNfa};

const TASK: &str = "searching for a word";
/// A term whose NFA takes more steps than this is run as it is, on demand.
const NFA_STEPS: usize = 1 << 24;
/// A set is compared with no more than this many others. Where few contain each other, more would be quadratic.
const MOST_RIVALS: usize = 256;

impl Formula {
    /// The first word in shortlex order whose length is in `lengths`.
    pub(super) fn first_word(&self, lengths: Lengths, budget: &Budget) -> Result<Option<String>, OverBudget> {
        let choices = match &self.gates[self.root()] {
            Gate::Any(gates) => gates.clone(),
            _ => vec![self.root()],
        };
        let mut words: Vec<String> = Vec::new();
        for gate in choices {
            let lengths = lengths.capped(words.last().map(|word| word.chars().count()));
            words.extend(self.part(gate).search(lengths, &mut budget.meter(TASK), Search::first_word)?);
        }
        Ok(words.into_iter().min_by_key(|word| (word.chars().count(), word.clone())))
    }

    /// One of its shortest words of these lengths, which is quicker to find than the first.
    pub(super) fn some_word(
        &self,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Result<Option<String>, OverBudget> {
        self.search(lengths, meter, Search::some_word)
    }

    fn search(
        &self,
        lengths: Lengths,
        meter: &mut Meter,
        find: impl Fn(&mut Search, usize) -> Result<Option<Vec<char>>, OverBudget>,
    ) -> Result<Option<String>, OverBudget> {
        self.search_relaxed(meter, |formula, meter| {
            let mut search = Search::new(formula, lengths, meter.budget())?;
            search.meter.spend(meter.steps())?;
            let word = find(&mut search, lengths.max.unwrap_or(usize::MAX));
            meter.spend(search.meter.steps() - meter.steps())?;
            Ok(word?.map(String::from_iter))
        })
    }
}

/// The moves of one state, sorted by first letter.
type Row = Vec<(LetterRange, u32)>;

/// A term of which the search holds one state.
enum Term {
    /// The word must be in it.
    Guessed(TrimNfa),
    /// With whether the word must be in it. If not, [`Self::REJECTED`] is a state too.
    Followed(Box<(Joined, Plan)>, bool),
}

impl Term {
    const REJECTED: u32 = u32::MAX;

    fn followed(formula: Formula, keeps: bool, meter: &mut Meter) -> Result<Self, OverBudget> {
        let plan = Plan::for_search(formula, meter)?;
        Ok(Self::Followed((plan.start(meter)?, plan).into(), keeps))
    }

    fn is_content(&self, state: u32) -> bool {
        match self {
            Self::Guessed(nfa) => nfa.is_final(StateId::new(state as usize)),
            Self::Followed(run, keeps) => {
                (state != Self::REJECTED && run.0.is_final(&StateId::new(state as usize))) == *keeps
            }
        }
    }

    fn moves(&self, state: u32, meter: &mut Meter) -> Result<Row, OverBudget> {
        let (id, mut moves) = (StateId::new(state as usize), Vec::new());
        match self {
            Self::Guessed(nfa) => moves.extend_from_slice(nfa.moves(id)),
            Self::Followed(..) if state == Self::REJECTED => {}
            Self::Followed(run, _) => {
                sorted_moves(&run.0, &id, &mut moves, meter)?;
                moves.retain(|&(_, target)| run.0.may_end(target, Rest::AtMost(usize::MAX), &run.1));
            }
        }
        let moves = moves.into_iter().map(|(letters, target)| (letters, target.index() as u32)).collect();
        Ok(if let Self::Followed(_, false) = self { completed(moves) } else { moves })
    }
}

/// Sends every letter that has no move to [`Term::REJECTED`].
fn completed(mut moves: Row) -> Row {
    let gaps = moves.iter().map(|&(letters, _)| letters).collect::<LetterSet>().complement();
    moves.extend(gaps.ranges().iter().map(|&gap| (gap, Term::REJECTED)));
    moves.sort_unstable();
    moves
}

/// Where a search stands after some text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Node {
    /// A number in [`Search::tuples`].
    guesses: u32,
    /// A state of [`Search::avoided`], or [`Term::REJECTED`].
    set: u32,
}

/// A node that has been searched from, or is about to be.
#[derive(Clone, Copy)]
struct Rival {
    /// A bit for each member of its set, by which most comparisons end at once.
    signature: u64,
    set: u32,
    /// How many letters that search may add.
    reach: usize,
}

struct Search {
    terms: Vec<Term>,
    /// A state of each term.
    tuples: Interner<u32>,
    /// The union of the NFAs that the word must be outside of.
    avoided: Subsets,
    /// Where the moves of each tuple, and of each set, lie in `moves`.
    spans: [FxHashMap<u32, Range<usize>>; 2],
    moves: Vec<(LetterRange, u32)>,
    /// The reach of each node that has been searched from, and some of those nodes by their guesses.
    reaches: FxHashMap<Node, usize>,
    rivals: FxHashMap<u32, Vec<Rival>>,
    meter: Meter,
}

/// What a node may hold in the growing tables of a search.
type NodeCost =
    ([(Node, usize); 3], [(char, Node, usize); 2], [Rival; 2], [(u32, Vec<Rival>); 3], [Rival; 4]);

impl Search {
    fn new(formula: &Formula, lengths: Lengths, budget: &Budget) -> Result<Self, OverBudget> {
        let mut meter = budget.meter(TASK);
        let (mut terms, mut avoided) = (Vec::new(), Nfa::new());
        let parts = match &formula.gates[formula.root()] {
            Gate::All(terms) => terms.clone(),
            _ => vec![(formula.root(), true)],
        };
        let small = budget.at_most(NFA_STEPS);
        for (part, keeps) in parts.into_iter().map(|(gate, keeps)| (formula.part(gate), keeps)) {
            let is_deterministic = matches!(part.leaf_at(part.root()), Some(Leaf::Dfa(_) | Leaf::Lengths(_)));
            match (!is_deterministic).then(|| part.to_nfa(&small)) {
                Some(Ok(nfa)) if keeps => terms.push(Term::Guessed(TrimNfa::new(&nfa, &mut meter)?)),
                Some(Ok(nfa)) => meter.hold::<u8>(nfa.memory()).map(|()| avoided.unite(&nfa))?,
                Some(Err(over)) if !over.is_size_limit() => return Err(over),
                _ => terms.push(Term::followed(part, keeps, &mut meter)?),
            }
        }
        if lengths.min > 0 {
            let mut long_enough = Formula::new(formula.letters.clone());
            long_enough.add_leaf(Leaf::Lengths(Lengths { max: None, ..lengths }));
            terms.push(Term::followed(long_enough, true, &mut meter)?);
        }
        let (spans, moves, reaches, rivals) = Default::default();
        let avoided = Subsets::new(&avoided, &mut meter)?;
        Ok(Self { terms, tuples: Interner::new(), avoided, spans, moves, reaches, rivals, meter })
    }

    fn starts(&mut self) -> Result<Option<Node>, OverBudget> {
        self.meter.tick(self.terms.len())?;
        let has_words =
            self.terms.iter().all(|term| !matches!(term, Term::Guessed(nfa) if nfa.start().is_none()));
        let set = self.avoided.start().index() as u32;
        Ok(has_words.then(|| Node { guesses: self.tuples.id(&vec![0; self.terms.len()]), set }))
    }

    fn some_word(&mut self, max_length: usize) -> Result<Option<Vec<char>>, OverBudget> {
        let starts = Vec::from_iter(self.starts()?.map(|node| ('\0', node)));
        Ok(self.shortest(starts, max_length)?.map(|word| word[1..].to_vec()))
    }

    /// Finds some shortest word, and then lowers its letters from left to right.
    fn first_word(&mut self, max_length: usize) -> Result<Option<Vec<char>>, OverBudget> {
        let Some(mut word) = self.some_word(max_length)? else { return Ok(None) };
        let mut nodes = Vec::from_iter(self.starts()?);
        for place in 0..word.len() {
            let mut moves = Vec::new();
            nodes.iter().try_for_each(|&node| self.add_moves(node, &mut moves))?;
            moves.sort_unstable();
            loop {
                let lower = moves.iter().map(|(letters, node)| (letters.first(), *node));
                let lower = lower.take_while(|&(letter, _)| letter < word[place]).collect();
                let Some(rest) = self.shortest(lower, word.len() - place - 1)? else { break };
                word[place..].copy_from_slice(&rest);
            }
            moves.retain(|(letters, _)| letters.contains(word[place]));
            nodes = moves.into_iter().map(|(_, node)| node).sorted_unstable().dedup().collect();
        }
        Ok(Some(word))
    }

    /// The letter of one of the `starts`, and then a shortest text of at most `reach` letters that ends a word from
    /// there. A search that finds nothing leaves its nodes behind, so that the next one need not try them.
    fn shortest(
        &mut self,
        starts: Vec<(char, Node)>,
        mut reach: usize,
    ) -> Result<Option<Vec<char>>, OverBudget> {
        // Each node with the letter that led to it, and the index of the node before.
        let mut found: Vec<(char, Node, Option<usize>)> = Vec::new();
        let mut level = starts.into_iter().map(|(letter, node)| (letter, node, None)).collect_vec();
        let mut moves = Vec::new();
        while !level.is_empty() {
            let first = found.len();
            found.extend(self.admit(&level, reach)?);
            level.clear();
            if let Some(end) = (first..found.len()).find(|&index| self.is_end(found[index].1)) {
                self.meter.release::<NodeCost>(self.reaches.len());
                (self.reaches, self.rivals) = Default::default();
                let path = std::iter::successors(Some(end), |&index| found[index].2).collect_vec();
                return Ok(Some(path.into_iter().rev().map(|index| found[index].0).collect()));
            }
            let Some(less) = reach.checked_sub(1) else { break };
            for (index, &(_, node, _)) in found.iter().enumerate().skip(first) {
                self.add_moves(node, &mut moves)?;
                let is_new = |node: &Node| self.reaches.get(node).is_none_or(|&known| known < less);
                let onward = moves.drain(..).filter(|(_, node)| is_new(node));
                level.extend(onward.map(|(letters, node)| (letters.first(), node, Some(index))));
                self.meter.check_room::<[(char, Node, Option<usize>); 4]>(level.len())?;
            }
            reach = less;
        }
        Ok(None)
    }

    /// Those of a level that no other node makes needless, in their order.
    fn admit<T: Copy>(
        &mut self,
        level: &[(char, Node, T)],
        reach: usize,
    ) -> Result<Vec<(char, Node, T)>, OverBudget> {
        let members =
            |set: u32| (set != Term::REJECTED).then(|| self.avoided.members(StateId::new(set as usize)));
        let mut admitted = Vec::new();
        for index in
            (0..level.len()).sorted_by_cached_key(|&index| members(level[index].1.set).map(|set| set.len()))
        {
            let node = level[index].1;
            self.meter.spend(16)?;
            if self.reaches.get(&node).is_some_and(|&known| known >= reach) {
                continue;
            }
            self.meter.hold::<NodeCost>(usize::from(self.reaches.insert(node, reach).is_none()))?;
            let own = members(node.set);
            let own = own.as_deref().unwrap_or_default();
            let signature = own.iter().fold(0, |bits, state| bits | 1 << (state.index() % 64));
            let rivals = self.rivals.entry(node.guesses).or_default();
            let mut steps = 16 + own.len() + rivals.len() / 4;
            let is_needless = rivals.iter().any(|rival| {
                rival.signature & !signature == 0 && rival.reach >= reach && {
                    steps += own.len();
                    let mut own = own.iter();
                    members(rival.set)
                        .is_none_or(|theirs| theirs.iter().all(|state| own.any(|own| own == state)))
                }
            });
            self.meter.spend(steps)?;
            if !is_needless {
                // The first rivals are the smallest sets, and the latest ones are the most like those to come.
                if rivals.len() == MOST_RIVALS {
                    rivals.drain(MOST_RIVALS / 4..MOST_RIVALS / 2);
                }
                rivals.push(Rival { signature, set: node.set, reach });
                admitted.push(index);
            }
        }
        Ok(admitted.into_iter().sorted_unstable().map(|index| level[index]).collect())
    }

    fn is_end(&self, node: Node) -> bool {
        self.terms.iter().zip(self.tuples.of(node.guesses)).all(|(term, &state)| term.is_content(state))
            && (node.set == Term::REJECTED || !self.avoided.is_final(&StateId::new(node.set as usize)))
    }

    fn add_moves(&mut self, node: Node, moves: &mut Vec<(LetterRange, Node)>) -> Result<(), OverBudget> {
        let guessed = self.row(0, node.guesses, Self::moves_of_guesses)?;
        let followed = self.row(1, node.set, Self::moves_of_set)?;
        self.meter.spend(guessed.len() + followed.len())?;
        for_each_overlap(&self.moves[guessed], &self.moves[followed], |letters, guesses, set| {
            moves.push((letters, Node { guesses, set }));
            self.meter.check_room::<[(LetterRange, Node); 2]>(moves.len())?;
            self.meter.spend(8)
        })
    }

    fn row(
        &mut self,
        kind: usize,
        state: u32,
        find: fn(&mut Self, u32) -> Result<Row, OverBudget>,
    ) -> Result<Range<usize>, OverBudget> {
        if let Some(span) = self.spans[kind].get(&state) {
            return Ok(span.clone());
        }
        let row = find(self, state)?;
        self.meter.hold::<[(LetterRange, u32); 2]>(row.len() + 3)?;
        let span = self.moves.len()..self.moves.len() + row.len();
        self.moves.extend(row);
        self.spans[kind].insert(state, span.clone());
        Ok(span)
    }

    fn moves_of_guesses(&mut self, guesses: u32) -> Result<Row, OverBudget> {
        // The tuples of the terms so far, end to end.
        let (mut joint, mut tuples) = (vec![(LetterRange::from('\0'..=char::MAX), 0)], Vec::new());
        for (width, (term, &state)) in self.terms.iter().zip(self.tuples.of(guesses)).enumerate() {
            let (own, so_far, shorter) = (
                term.moves(state, &mut self.meter)?,
                std::mem::take(&mut joint),
                std::mem::take(&mut tuples),
            );
            for_each_overlap(&so_far, &own, |letters, start: usize, target| {
                joint.push((letters, tuples.len()));
                tuples.extend(shorter[start..start + width].iter().copied().chain([target]));
                self.meter.check_room::<[u32; 16]>(tuples.len())?;
                self.meter.spend(16 + width)
            })?;
            joint.sort_unstable();
        }
        let name = |(letters, start): (LetterRange, usize)| {
            let tuple = &tuples[start..start + self.terms.len()];
            let (name, is_new) = self.tuples.intern(tuple);
            self.meter
                .hold::<u8>(if is_new { Interner::cost(tuple) } else { 0 })
                .map(|()| (letters, name as u32))
        };
        joint.into_iter().map(name).collect()
    }

    fn moves_of_set(&mut self, set: u32) -> Result<Row, OverBudget> {
        let mut moves = Vec::new();
        if set != Term::REJECTED {
            sorted_moves(&self.avoided, &StateId::new(set as usize), &mut moves, &mut self.meter)?;
        }
        Ok(completed(moves.into_iter().map(|(letters, target)| (letters, target.index() as u32)).collect()))
    }
}
