//! State elimination: an automaton whose edges are terms loses state after state, until one edge is left.

use std::collections::{BTreeMap, BTreeSet};

use automata::{Dfa, Meter, OverBudget};
use itertools::Itertools;

use super::loops::Edge;
use super::term::{Counts, Term, Terms};

/// The deepest nesting that the `regex` crate and PCRE take.
pub(super) const MAX_DEPTH: usize = 250;

/// The work after which one elimination gives up, beside a share for each edge.
const EFFORT: usize = 12_000_000;

/// The edges that leave each state, in order of target. The last two states are the entry and the exit.
#[derive(Clone, PartialEq)]
pub(super) struct Rows(Vec<Vec<(usize, Term)>>);

impl Rows {
    /// The states of `dfa`, with these edges.
    pub(super) fn of(
        dfa: &Dfa,
        edges: impl IntoIterator<Item = Edge>,
        terms: &mut Terms,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let exit = (dfa.state_count() + 1, Term::EMPTY_WORD);
        let mut rows =
            dfa.states().map(|state| Vec::from_iter(dfa.is_final(state).then_some(exit))).collect_vec();
        for (from, letters, to) in edges {
            rows[from.index()].push((to.index(), terms.letters(letters)));
            terms.charge(meter)?;
        }
        rows.iter_mut().for_each(|row| row.sort_unstable());
        rows.extend([vec![(0, Term::EMPTY_WORD)], Vec::new()]);
        Ok(Self(rows))
    }

    /// Where a state has all the edges of another, and at least `fewest`, an empty edge to that other replaces them.
    ///
    /// The DFA of `a?b?c?d?` has an edge between any two states, and this makes it a chain again.
    pub(super) fn shared(&self, fewest: usize) -> Self {
        let states = &self.0[..self.0.len() - 2];
        let largest_first =
            (0..states.len()).sorted_by_key(|&state| std::cmp::Reverse(states[state].len())).collect_vec();
        let mut shared = self.clone();
        for (whole, row) in states.iter().zip(&mut shared.0) {
            let mut links = Vec::new();
            for &other in
                largest_first.iter().filter(|&&other| (fewest..whole.len()).contains(&states[other].len()))
            {
                if states[other].iter().all(|edge| row.binary_search(edge).is_ok()) {
                    row.retain(|edge| states[other].binary_search(edge).is_err());
                    links.push((other, Term::EMPTY_WORD));
                }
            }
            row.extend(links);
        }
        shared
    }

    /// The automaton of the words read backwards.
    pub(super) fn turned(&self) -> Self {
        let mut turned = vec![Vec::new(); self.0.len()];
        let last = self.0.len() - 1;
        let swapped = |state: usize| if state + 1 >= last { 2 * last - 1 - state } else { state };
        for (from, row) in self.0.iter().enumerate() {
            row.iter().for_each(|&(to, term)| turned[swapped(to)].push((swapped(from), term)));
        }
        Self(turned)
    }

    /// The term of the automaton, unless it looks like growing well past `bound` characters, or takes too long.
    ///
    /// The next state to go is the one that adds the least text (Delgado and Morais, 2004). `bias` multiplies that
    /// figure for each state, to give other orders.
    pub(super) fn eliminate(
        &self,
        bias: impl Fn(usize) -> usize,
        bound: usize,
        terms: &mut Terms,
        meter: &mut Meter,
    ) -> Result<Option<Term>, OverBudget> {
        let (entry, exit) = (self.0.len() - 2, self.0.len() - 1);
        let bytes = |edges: usize| self.0.len() * (size_of::<Node>() + 512) + 64 * edges;
        meter.check_room::<u8>(bytes(self.0.iter().map(Vec::len).sum()))?;
        let mut graph = Graph { nodes: vec![Node::default(); self.0.len()], length: 0, edges: 0 };
        for (from, row) in self.0.iter().enumerate() {
            row.iter().for_each(|&(to, term)| _ = graph.add(from, term, to, terms));
            terms.charge(meter)?;
        }
        let most = graph.length.saturating_add(bound.saturating_mul(4));
        let until_work = terms.work + EFFORT + 200 * graph.edges;
        let rank = |graph: &Graph, terms: &Terms, state: usize| {
            let node = &graph.nodes[state];
            (
                (node.growth(terms).saturating_add(2)).saturating_mul(bias(state)),
                node.length_in + node.length_out,
                state,
            )
        };
        let mut ranks = (0..entry).map(|state| rank(&graph, terms, state)).collect_vec();
        let mut queue: BTreeSet<_> = ranks.iter().copied().collect();
        while let Some((.., state)) = queue.pop_first() {
            let (sources, around, targets) = graph.remove(state, terms);
            for (&(from, before), &(to, after)) in sources.iter().cartesian_product(&targets) {
                let path = terms.sequence(&[before, around, after]);
                let edge = graph.add(from, path, to, terms);
                terms.charge(meter)?;
                meter.check_room::<u8>(bytes(graph.edges))?;
                if terms.work > until_work
                    || graph.length > most
                    || terms.length(edge) / 4 > bound
                    || terms.depth(edge) > MAX_DEPTH
                {
                    return Ok(None);
                }
            }
            for &(neighbour, _) in sources.iter().chain(&targets).filter(|&&(neighbour, _)| neighbour < entry)
            {
                queue.remove(&ranks[neighbour]);
                ranks[neighbour] = rank(&graph, terms, neighbour);
                queue.insert(ranks[neighbour]);
            }
        }
        Ok(Some(graph.nodes[entry].targets[&exit]))
    }
}

#[derive(Clone, Default)]
struct Node {
    sources: BTreeSet<usize>,
    targets: BTreeMap<usize, Term>,
    /// Its edge to itself, which the other fields leave out.
    own_loop: Option<Term>,
    /// The characters of the edges that arrive, and of those that leave.
    length_in: usize,
    length_out: usize,
}

impl Node {
    /// The characters that its elimination adds, if nothing is shared.
    fn growth(&self, terms: &Terms) -> usize {
        let (ins, outs) = (self.sources.len(), self.targets.len());
        let around = self.own_loop.map_or(0, |term| weight(term, terms));
        let copies = [(self.length_in, outs), (self.length_out, ins), (around, ins.saturating_mul(outs))];
        copies
            .into_iter()
            .map(|(length, copies)| length.saturating_mul(copies.saturating_sub(1)))
            .fold(0, usize::saturating_add)
    }
}

/// The characters of an edge, with one for the `|` beside it.
fn weight(term: Term, terms: &Terms) -> usize {
    terms.length(term) + 1
}

struct Graph {
    nodes: Vec<Node>,
    /// The characters of all edges but loops.
    length: usize,
    edges: usize,
}

type Edges = Vec<(usize, Term)>;

impl Graph {
    /// Adds the words of `term` to an edge, and gives the edge's new term.
    fn add(&mut self, from: usize, term: Term, to: usize, terms: &mut Terms) -> Term {
        terms.work += 16;
        let old = if from == to { self.nodes[from].own_loop } else { self.take(from, to, terms) };
        let term = old.map_or(term, |old| terms.union(old, term));
        if from == to {
            return *self.nodes[from].own_loop.insert(term);
        }
        self.nodes[from].targets.insert(to, term);
        self.nodes[to].sources.insert(from);
        self.nodes[from].length_out += weight(term, terms);
        self.nodes[to].length_in += weight(term, terms);
        self.length += weight(term, terms);
        self.edges += 1;
        term
    }

    fn take(&mut self, from: usize, to: usize, terms: &Terms) -> Option<Term> {
        let term = self.nodes[from].targets.remove(&to)?;
        self.nodes[to].sources.remove(&from);
        self.nodes[from].length_out -= weight(term, terms);
        self.nodes[to].length_in -= weight(term, terms);
        self.length -= weight(term, terms);
        self.edges -= 1;
        Some(term)
    }

    /// Removes a state, and gives the edges into it, any number of rounds of its loop, and the edges out of it.
    fn remove(&mut self, state: usize, terms: &mut Terms) -> (Edges, Term, Edges) {
        let Node { sources, targets, own_loop, .. } = self.nodes[state].clone();
        let mut take = |from, to| self.take(from, to, terms).expect("both ends of an edge know of it");
        let sources = sources.into_iter().map(|from| (from, take(from, state))).collect();
        let targets = targets.into_keys().map(|to| (to, take(state, to))).collect();
        (sources, terms.repeat(own_loop.unwrap_or(Term::EMPTY_WORD), Counts::ANY), targets)
    }
}
