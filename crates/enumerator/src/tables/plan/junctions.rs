//! A spanning tree of junctions for each class.

use automata::{Meter, OverBudget, ShortestPaths, StateId};
use itertools::Itertools;
use partition::{Classes, Graph};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::lasso::Lasso;
use super::{Anchor, Periods};
use crate::tables::Position;

/// Two anchors, each with a word that leads it to a state on which `cycle` is a loop.
struct Junction {
    sides: [(usize, String); 2],
    cycle: String,
}

/// Sorts the anchors into parts and gives them their lassos. A part's first anchor stays first, as the root.
pub(super) fn trees<P: Position>(
    (graph, classes): (&impl Graph, &Classes),
    anchors: Vec<Anchor>,
    from_anchors: &ShortestPaths,
    moves: &P::Table,
    periods: &mut Periods,
    meter: &mut Meter,
) -> Result<Vec<Vec<Anchor>>, OverBudget> {
    let junctions = spanning_junctions(graph, classes, &anchors, from_anchors, meter)?;
    let mut junctions_at: Vec<Vec<&Junction>> = vec![Vec::new(); anchors.len()];
    for junction in &junctions {
        junction.sides.iter().for_each(|(anchor, _)| junctions_at[*anchor].push(junction));
    }

    let mut unplaced: Vec<Option<Anchor>> = anchors.into_iter().map(Some).collect();
    let mut trees: Vec<Vec<Anchor>> = (0..classes.part_count).map(|_| Vec::new()).collect();
    for first in 0..unplaced.len() {
        let Some(mut root) = unplaced[first].take() else { continue };
        root.lassos.push(Lasso::of_pads(&root.pad, periods));
        let tree = &mut trees[root.part];
        assert!(tree.is_empty(), "junctions join all the anchors of a class");
        tree.push(root);
        let mut numbers = vec![first];
        let mut parent = 0;
        while let Some(&number) = numbers.get(parent) {
            for Junction { sides, cycle } in &junctions_at[number] {
                let near = usize::from(sides[1].0 == number);
                let (other, lead) = &sides[1 - near];
                let Some(mut child) = unplaced[*other].take() else { continue };
                child.parent = Some(parent);
                child.lassos.push(child.lasso::<P>([lead, cycle], moves, periods, meter)?);
                let mut exit = tree[parent].lasso::<P>([&sides[near].1, cycle], moves, periods, meter)?;
                exit.child = Some(tree.len());
                tree[parent].lassos.push(exit);
                tree.push(child);
                numbers.push(*other);
            }
            parent += 1;
        }
    }
    Ok(trees)
}

/// Junctions that join the anchors of each class without a cycle.
///
/// Each state belongs to the anchor nearest behind it. Two anchors meet where a transition crosses from one's
/// states to the other's and a loop lies ahead, or where their states have a common loop.
fn spanning_junctions(
    graph: &impl Graph,
    classes: &Classes,
    anchors: &[Anchor],
    from_anchors: &ShortestPaths,
    meter: &mut Meter,
) -> Result<Vec<Junction>, OverBudget> {
    const AFTER_ANCHOR: &str = "a state at or after a loop lies after an anchor";
    let to_loops = &classes.to_loops;
    let numbers: FxHashMap<StateId, usize> = anchors.iter().map(|anchor| anchor.state).zip(0..).collect();
    let owner = |state: StateId| numbers[&from_anchors.goal(state).expect(AFTER_ANCHOR)];
    let lead = |state: StateId| from_anchors.word(state).expect(AFTER_ANCHOR);
    let mut sets: UnionFind<usize> = UnionFind::new(anchors.len());
    let mut junctions: Vec<Junction> = Vec::new();
    let mut add = |sides: [(usize, String); 2], cycle: String, meter: &mut Meter| {
        let letters = sides.iter().map(|(_, lead)| lead.len()).sum::<usize>() + cycle.len();
        meter.hold::<u8>(letters)?;
        junctions.push(Junction { sides, cycle });
        Ok(())
    };
    for &source in from_anchors.reached() {
        meter.tick(graph.transitions(source).len())?;
        for step in graph.transitions(source) {
            let Some(ahead) = to_loops.goal(step.target) else { continue };
            let [one, other] = [source, step.target].map(owner);
            if sets.union(one, other) {
                let onward = to_loops.word(step.target).expect("a loop lies ahead");
                let crossing = format!("{}{}{onward}", lead(source), step.letters.first());
                let cycle =
                    classes.loops.shortest_loop_in(graph, ahead, meter)?.expect("the state is loopable");
                add([(one, crossing), (other, lead(step.target) + &onward)], cycle, meter)?;
            }
        }
    }
    for common in classes.common_loops.iter().sorted_by_key(|common| common.word.len()) {
        let [one, other] = common.states.map(owner);
        if sets.union(one, other) {
            add(common.states.map(|state| (owner(state), lead(state))), common.word.clone(), meter)?;
        }
    }
    Ok(junctions)
}
