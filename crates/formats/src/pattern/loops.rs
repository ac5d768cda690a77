//! A small NFA for a language with a run such as `.*` in it.
//!
//! The DFA of `.*abab.*` tracks every partial match, with edges back from each state, and those make its pattern
//! long. Once the start has its loop on all letters again, no word needs them.

use automata::{Budget, Dfa, LetterSet, Nfa, OverBudget, StateId};
use itertools::Itertools;

use super::stretches::stretch;

pub(super) type Edge = (StateId, LetterSet, StateId);

pub(super) fn edges_of(dfa: &Dfa) -> impl Iterator<Item = Edge> {
    dfa.states().flat_map(|from| dfa.branches(from).into_iter().map(move |(letters, to)| (from, letters, to)))
}

/// Other edges for the states of a minimal DFA, with the same words, if any state can have a wider loop.
///
/// It builds a DFA for each edge, and adds their transitions to `work`.
pub(super) fn with_wide_loops(
    dfa: &Dfa,
    budget: &Budget,
    work: &mut usize,
) -> Result<Option<Vec<Edge>>, OverBudget> {
    let edges = edges_of(dfa).collect_vec();
    // A loop adds no word if its letters only lead to states with all the words of their source.
    let futures = dfa.states().map(|state| stretch(dfa, state, None)).collect_vec();
    *work += dfa.state_count() * dfa.transition_count();
    let mut loops = vec![LetterSet::default(); dfa.state_count()];
    for (from, letters, to) in edges.iter().filter(|(_, _, to)| !futures[to.index()].is_finite()) {
        *work += dfa.transition_count();
        if futures[from.index()].difference(&futures[to.index()], budget)?.is_empty() {
            loops[from.index()] = loops[from.index()].union(letters);
        }
    }
    let mut loops = dfa
        .states()
        .zip(loops)
        .filter(|(_, letters)| letters.count() > 0)
        .map(|(state, letters)| (state, letters, state))
        .collect_vec();
    if loops.iter().all(|own| edges.contains(own)) {
        return Ok(None);
    }
    // The last edge is the first to go, so the plain ways forward come first.
    let paths = dfa.paths_from(dfa.start());
    let mut edges = edges.into_iter().filter(|(from, _, to)| from != to).collect_vec();
    edges.append(&mut loops);
    edges.sort_by_key(|&(from, _, to)| (paths.distance(to) <= paths.distance(from), paths.distance(from)));
    for place in (0..edges.len()).rev() {
        let edge = edges.remove(place);
        *work += 2 * dfa.transition_count();
        match nfa_of(dfa, &edges).to_dfa(budget) {
            Ok(without) if without == *dfa => {}
            Err(over) if !over.is_size_limit() => return Err(over),
            _ => edges.insert(place, edge),
        }
    }
    Ok(Some(edges))
}

fn nfa_of(dfa: &Dfa, edges: &[Edge]) -> Nfa {
    let mut nfa = Nfa::new();
    for state in dfa.states() {
        nfa.add_state();
        if dfa.is_final(state) {
            nfa.set_final(state);
        }
    }
    nfa.add_start(StateId::START);
    for (from, letters, to) in edges {
        letters.ranges().iter().for_each(|&range| nfa.add_transition(*from, range, *to));
    }
    nfa
}
