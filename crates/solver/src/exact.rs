//! The exact search: choose edges with a SAT solver, and forbid each cycle when it appears.

use automata::Budget;
use batsat::Lit;

use crate::deadline::{Deadline, Stop};
use crate::formula::Formula;
use crate::graph::{Cover, Graph};

/// Whether a graph has a cover by so many paths.
#[derive(Debug)]
pub(crate) enum Verdict {
    Covered(Cover),
    Impossible,
    /// It needs more effort.
    Open,
}

/// Looks for a cover by at most `paths` paths, in at most `steps` steps, starting from the edges of `hint`.
pub(crate) fn search(
    graph: &Graph,
    paths: usize,
    hint: &Cover,
    steps: usize,
    budget: &Budget,
    deadline: Deadline,
) -> Result<Verdict, Stop> {
    let mut encoding = Encoding::new(graph, paths, hint, Formula::new(steps, budget, deadline))?;
    loop {
        match encoding.formula.solve()? {
            None => return Ok(Verdict::Open),
            Some(false) => return Ok(Verdict::Impossible),
            Some(true) => {}
        }
        let (cover, cycles) = encoding.paths_and_cycles();
        if cover.len() + cycles.len() <= paths {
            return Ok(Verdict::Covered([cover, cycles].concat()));
        }
        cycles.iter().try_for_each(|cycle| encoding.forbid(cycle))?;
    }
}

/// Every vertex has two sides, and each side takes an edge or is the end of a path.
struct Encoding {
    formula: Formula,
    /// Each vertex's neighbours, with whether the edge to each is taken.
    edges: Vec<Vec<(usize, Lit)>>,
    /// Whether each vertex ends a path.
    ends: Vec<Lit>,
}

impl Encoding {
    fn new(graph: &Graph, paths: usize, hint: &Cover, mut formula: Formula) -> Result<Self, Stop> {
        let mut successors = vec![None; graph.order()];
        for &[one, other] in hint.iter().flat_map(|path| path.array_windows()) {
            successors[one] = Some(other);
        }
        let mut edges = vec![Vec::new(); graph.order()];
        let (mut ends, mut all_ends) = (Vec::new(), Vec::new());
        for one in 0..graph.order() {
            for other in graph.neighbours(one).filter(|&other| other > one) {
                let taken =
                    formula.variable(successors[one] == Some(other) || successors[other] == Some(one));
                edges[one].push((other, taken));
                edges[other].push((one, taken));
            }
            let (is_end, is_alone) = (formula.variable(false), formula.variable(false));
            formula.require([!is_alone, is_end])?;
            let sides: Vec<Lit> =
                edges[one].iter().map(|&(_, taken)| taken).chain([is_end, is_alone]).collect();
            formula.require_between(2, 2, &sides)?;
            ends.push(is_end);
            all_ends.extend([is_end, is_alone]);
        }
        formula.require_between(0, 2 * paths, &all_ends)?;
        Ok(Self { formula, edges, ends })
    }

    /// What the taken edges form in the model last found.
    fn paths_and_cycles(&self) -> (Cover, Vec<Vec<usize>>) {
        let mut is_seen = vec![false; self.ends.len()];
        let mut follow = |start: usize| {
            let (mut trail, mut next) = (Vec::new(), Some(start).filter(|&start| !is_seen[start]));
            while let Some(vertex) = next {
                is_seen[vertex] = true;
                trail.push(vertex);
                let leads_on =
                    |&&(other, taken): &&(usize, Lit)| !is_seen[other] && self.formula.holds(taken);
                next = self.edges[vertex].iter().find(leads_on).map(|&(other, _)| other);
            }
            (!trail.is_empty()).then_some(trail)
        };
        let ends = (0..self.ends.len()).filter(|&vertex| self.formula.holds(self.ends[vertex]));
        let paths = ends.filter_map(&mut follow).collect();
        (paths, (0..self.ends.len()).filter_map(follow).collect())
    }

    /// Rules out every way to close these vertices off: a path must leave them or end among them.
    fn forbid(&mut self, cycle: &[usize]) -> Result<(), Stop> {
        let mut is_inside = vec![false; self.ends.len()];
        cycle.iter().for_each(|&vertex| is_inside[vertex] = true);
        let edges = cycle.iter().flat_map(|&vertex| &self.edges[vertex]);
        let exits = edges.filter(|&&(other, _)| !is_inside[other]).map(|&(_, taken)| taken);
        self.formula.require(exits.chain(cycle.iter().map(|&vertex| self.ends[vertex])))
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use proptest::prelude::*;

    use super::*;
    use crate::Error;
    use crate::brute_force::{assert_decides, config, graph_where, graphs};

    proptest! {
        #![proptest_config(config())]

        #[test]
        #[ignore = "slow"]
        fn agrees_with_brute_force(graph in graphs()) {
            assert_decides(&graph, |paths| {
                search(&graph, paths, &Cover::new(), usize::MAX, &Budget::default(), Deadline::default()).unwrap()
            });
        }
    }

    #[test]
    fn stops_at_each_limit() {
        // Counting to see that the sides are unequal is beyond resolution.
        let graph = graph_where(42, |one, other| (one < 20) != (other < 20));
        let run = |steps, bytes, timeout| {
            let budget = Budget::default().with_max_memory(bytes);
            search(&graph, 1, &Cover::new(), steps, &budget, Deadline::after(timeout, budget))
        };
        assert!(matches!(run(1000, usize::MAX, None), Ok(Verdict::Open)));
        assert!(matches!(run(usize::MAX, 1000, None), Err(Stop::Failed(Error::Budget(_)))));
        assert!(matches!(run(usize::MAX, usize::MAX, Some(Duration::from_millis(50))), Err(Stop::TimedOut)));
    }
}
