//! One graph, and a fixed effort: narrows the number of paths that each component needs, from both sides.

use automata::Budget;

use crate::deadline::{Deadline, Stop};
use crate::exact::{self, Verdict};
use crate::graph::{Cover, Graph};
use crate::{cuts, forest, matching, rotation};

/// The ways to narrow a component's bounds, cheapest first.
#[derive(Clone, Copy)]
enum Tactic {
    Cuts,
    Matching,
    Rotation,
    Forest,
    Exact,
}

struct Component {
    /// Its vertices in the whole graph.
    vertices: Vec<usize>,
    graph: Graph,
    /// The best cover known.
    cover: Cover,
    /// No cover has fewer paths.
    lower_bound: usize,
}

/// Whether `paths` paths cover `graph`. Time grows in step with `effort`, and enough effort always decides.
pub(crate) fn decide(
    graph: Graph,
    paths: usize,
    effort: usize,
    budget: &Budget,
    deadline: Deadline,
) -> Result<Verdict, Stop> {
    let mut components = Vec::new();
    for (vertices, graph) in graph.into_components() {
        let cover = rotation::greedy(&graph, deadline)?;
        components.push(Component { vertices, graph, cover, lower_bound: 1 });
    }
    let mut needed = components.len();
    let mut used: usize = components.iter().map(|component| component.cover.len()).sum();
    for tactic in [Tactic::Cuts, Tactic::Matching, Tactic::Rotation, Tactic::Forest, Tactic::Exact] {
        for component in &mut components {
            if needed > paths || used <= paths {
                break;
            }
            deadline.check()?;
            needed -= component.lower_bound;
            used -= component.cover.len();
            let share = Share { enough: paths.saturating_sub(used), most: paths - needed };
            component.narrow(tactic, share, effort, budget, deadline)?;
            needed += component.lower_bound;
            used += component.cover.len();
        }
    }
    Ok(if needed > paths {
        Verdict::Impossible
    } else if used <= paths {
        Verdict::Covered(components.iter().flat_map(Component::paths_in_whole_graph).collect())
    } else {
        Verdict::Open
    })
}

/// The paths that the other components leave to this one.
#[derive(Clone, Copy)]
struct Share {
    /// A cover by this many settles the question with yes.
    enough: usize,
    /// Needing more than this many settles it with no.
    most: usize,
}

impl Component {
    fn narrow(
        &mut self,
        tactic: Tactic,
        share: Share,
        effort: usize,
        budget: &Budget,
        deadline: Deadline,
    ) -> Result<(), Stop> {
        if !self.is_open(share) {
            return Ok(());
        }
        let (order, edges) = (self.graph.order(), self.graph.edge_count());
        match tactic {
            Tactic::Cuts => self.raise(cuts::lower_bound(&self.graph)),
            Tactic::Matching => self.raise(matching::lower_bound(&self.graph, deadline)?),
            Tactic::Rotation => {
                let goal = self.lower_bound.max(share.enough);
                rotation::improve(
                    &self.graph,
                    &mut self.cover,
                    goal,
                    effort.saturating_mul(16 * order),
                    deadline,
                )?;
            }
            Tactic::Forest => {
                let goal = self.cover.len().min(share.most + 1);
                self.raise(forest::lower_bound(&self.graph, goal, effort.saturating_mul(32), deadline)?);
            }
            Tactic::Exact => {
                let steps = effort.saturating_mul(32 * order);
                while self.is_open(share) {
                    let paths = share.most.min(self.cover.len() - 1);
                    // A large formula waits until the other tactics have had as long as it takes to write.
                    if steps < 16 * (edges + order * paths) {
                        break;
                    }
                    match exact::search(&self.graph, paths, &self.cover, steps, budget, deadline)? {
                        Verdict::Covered(cover) => self.cover = cover,
                        Verdict::Impossible => self.raise(paths + 1),
                        Verdict::Open => break,
                    }
                }
            }
        }
        Ok(())
    }

    fn is_open(&self, share: Share) -> bool {
        self.lower_bound <= share.most && self.cover.len() > self.lower_bound.max(share.enough)
    }

    fn raise(&mut self, lower_bound: usize) {
        self.lower_bound = self.lower_bound.max(lower_bound);
    }

    fn paths_in_whole_graph(&self) -> impl Iterator<Item = Vec<usize>> {
        self.cover.iter().map(|path| path.iter().map(|&index| self.vertices[index]).collect())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::brute_force::{assert_decides, config, fewest_paths, graphs};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn agrees_with_brute_force(graph in graphs()) {
            assert_decides(&graph, |paths| {
                decide(graph.clone(), paths, 64, &Budget::default(), Deadline::default()).unwrap()
            });
        }

        #[test]
        #[ignore = "slow"]
        fn the_exact_tactic_alone_closes_the_bounds(graph in graphs()) {
            let (vertices, fewest): (Vec<usize>, _) = ((0..graph.order()).collect(), fewest_paths(&graph));
            let cover = vertices.iter().map(|&vertex| vec![vertex]).collect();
            let share = Share { enough: 0, most: graph.order() };
            let mut component = Component { vertices, graph, cover, lower_bound: 1 };
            component.narrow(Tactic::Exact, share, usize::MAX, &Budget::default(), Deadline::default()).unwrap();
            prop_assert_eq!((component.lower_bound, component.cover.len()), (fewest, fewest));
        }
    }
}
