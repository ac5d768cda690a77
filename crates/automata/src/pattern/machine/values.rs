//! The texts that a bounded group can hold, and perhaps some more.
//!
//! A look-around runs apart from the thread that asks it. Where a group's text must pass between the two, the
//! thread guesses it from this list and has the guess checked.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::pattern::tree::{Node, NodeId, Tree};
use crate::{LetterSet, Meter, OverBudget, StateId};

type Texts = Vec<Vec<char>>;

pub(super) fn values(
    tree: &Tree,
    group: usize,
    letters: &LetterSet,
    meter: &mut Meter,
) -> Result<Texts, OverBudget> {
    let mut known: FxHashMap<NodeId, Texts> = FxHashMap::default();
    let mut pending: Vec<NodeId> = tree.groups[group].to_vec();
    while let Some(&node) = pending.last() {
        let sources = sources(tree, node);
        meter.spend(16 + sources.len())?;
        if sources.iter().any(|source| !known.contains_key(source)) {
            pending.extend(sources.iter().filter(|source| !known.contains_key(source)));
            continue;
        }
        let parts = sources.iter().map(|source| &known[source]).collect_vec();
        let mut texts = combine(tree, node, &parts, letters, meter)?;
        texts.sort_unstable();
        texts.dedup();
        known.insert(node, texts);
        pending.pop();
    }
    Ok(tree.groups[group].iter().flat_map(|body| known[body].clone()).sorted_unstable().dedup().collect())
}

/// The nodes that a node's texts are made from. In a bounded group these lead into no cycle.
fn sources(tree: &Tree, node: NodeId) -> Vec<NodeId> {
    match tree.nodes[node] {
        Node::Look(..) => Vec::new(),
        Node::Repeat(repeat, _) if repeat.max == Some(0) => Vec::new(),
        Node::BackReference(reference, _) => {
            tree.references[reference].groups.iter().flat_map(|&group| tree.groups[group].clone()).collect()
        }
        _ => tree.children(node).to_vec(),
    }
}

fn combine(
    tree: &Tree,
    node: NodeId,
    parts: &[&Texts],
    letters: &LetterSet,
    meter: &mut Meter,
) -> Result<Texts, OverBudget> {
    let empty_text = || vec![Vec::new()];
    let one_of = |class: &LetterSet, meter: &mut Meter| {
        let class = class.intersection(letters);
        meter.hold::<(Vec<char>, char)>(class.count() as usize)?;
        Ok(class.letters().map(|letter| vec![letter]).collect_vec())
    };
    match tree.nodes[node] {
        Node::Class(class) => one_of(&tree.classes[class], meter),
        // The group is bounded, so the graph has no loop.
        Node::Graph(graph) => {
            let (graph, mut all, mut unfinished) =
                (&tree.graphs[graph], Vec::new(), vec![(StateId::START, empty_text())]);
            while let Some((state, texts)) = unfinished.pop() {
                for &(class, target) in graph.edges.of(state) {
                    let next = combine(tree, class, &[], letters, meter)?;
                    unfinished.push((target, joined(&texts, &next, meter)?));
                }
                all.extend(texts.into_iter().filter(|_| graph.finals[state.index()]));
            }
            Ok(all)
        }
        Node::Choice(_) => parts.iter().map(|part| joined(&empty_text(), part, meter)).flatten_ok().collect(),
        Node::Repeat(repeat, _) if !parts.is_empty() => {
            // An endless repeat in a bounded group reads nothing, so one round stands for all.
            let (min, max) = repeat.max.map_or((repeat.min.min(1), 1), |max| (repeat.min, max));
            let (mut all, mut round) = (if min == 0 { empty_text() } else { Vec::new() }, empty_text());
            for count in 1..=max {
                round = joined(&round, parts[0], meter)?.into_iter().sorted_unstable().dedup().collect();
                all.extend(round.iter().filter(|_| count >= min).cloned());
            }
            Ok(all)
        }
        Node::BackReference(_, folding) => {
            let mut all = empty_text();
            for text in parts.iter().copied().flatten() {
                let mut cases = empty_text();
                for &letter in text {
                    let letter = LetterSet::from_iter([letter]);
                    let equals = folding.map_or(letter.clone(), |folding| folding.close(&letter));
                    cases = joined(&cases, &one_of(&equals, meter)?, meter)?;
                }
                all.extend(cases);
            }
            Ok(all)
        }
        _ => parts.iter().try_fold(empty_text(), |texts, part| joined(&texts, part, meter)),
    }
}

fn joined(starts: &Texts, ends: &Texts, meter: &mut Meter) -> Result<Texts, OverBudget> {
    meter.spend(16)?;
    meter.hold::<[Vec<char>; 2]>(starts.len().saturating_mul(ends.len()))?;
    let join = |(start, end): (&Vec<char>, &Vec<char>)| {
        meter.hold::<[char; 2]>(start.len() + end.len()).map(|()| [&start[..], end].concat())
    };
    starts.iter().cartesian_product(ends).map(join).collect()
}
