//! A small set of words that uses every part of the DFA.
//!
//! Each branch *owes* the ends of its ranges, and pays one each time that a word takes it. Loops and final
//! states get their shortest words first. Then each branch gets words until it owes nothing.

use automata::{Meter, OverBudget};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::loops::{self, Loops};
use super::pairs;
use crate::paths::{BranchId, Node, Route, Routes};

/// Short words that each test one thing say the most. If they are more than this, longer ones test several.
const MOST_PLAIN_WORDS: usize = 40;
/// Words for [pairs] of branches fill the cover up to this size at most.
const MOST_WORDS_WITH_PAIRS: usize = 80;
/// A word that tests several things may be this much longer than the longest that is needed anyway.
const SPARE_LETTERS: usize = 8;

pub(crate) fn cover(routes: &Routes<'_>, meter: &mut Meter) -> Result<Vec<String>, OverBudget> {
    let mut words = words_up_to(routes, usize::MAX, meter)?;
    words.sort_by_cached_key(|word| (word.chars().count(), word.clone()));
    Ok(words)
}

/// The size of the cover, or some number above `most` if it is larger.
pub(crate) fn count_up_to(routes: &Routes<'_>, most: usize, meter: &mut Meter) -> Result<usize, OverBudget> {
    Ok(words_up_to(routes, most, meter)?.len())
}

fn words_up_to(routes: &Routes<'_>, most: usize, meter: &mut Meter) -> Result<Vec<String>, OverBudget> {
    let mut words = Cover::new(routes, false, meter.clone())?.build(MOST_PLAIN_WORDS)?;
    if words.len() > MOST_PLAIN_WORDS {
        words = Cover::new(routes, true, meter.clone())?.build(most)?;
    }
    pairs::add(routes, &mut words, MOST_WORDS_WITH_PAIRS, meter)?;
    Ok(words)
}

/// A node that a search has come to.
struct Visit {
    node: Node,
    /// The length of the route after one more branch.
    length: usize,
    /// The index of the visit before, and the branch from there.
    from: Option<(usize, BranchId)>,
}

struct Cover<'a> {
    routes: &'a Routes<'a>,
    is_packed: bool,
    /// For each branch, how many of its class's ends have been used.
    paid: Vec<usize>,
    /// For each state, whether a word has ended there.
    has_ended: Vec<bool>,
    /// For each node, the least length at which a search has found no branch that owes from there. Debts only
    /// fall, so no later search need look.
    fails_from: Vec<usize>,
    /// For each node, whether the current search has come there.
    is_reached: Vec<bool>,
    words: FxHashSet<String>,
    meter: Meter,
}

impl<'a> Cover<'a> {
    fn new(routes: &'a Routes<'a>, is_packed: bool, mut meter: Meter) -> Result<Self, OverBudget> {
        meter.hold::<usize>(routes.branches.len())?;
        meter.hold::<bool>(routes.dfa.state_count() + routes.node_count())?;
        meter.hold::<usize>(routes.node_count())?;
        Ok(Self {
            routes,
            is_packed,
            paid: vec![0; routes.branches.len()],
            has_ended: vec![false; routes.dfa.state_count()],
            fails_from: vec![usize::MAX; routes.node_count()],
            is_reached: vec![false; routes.node_count()],
            words: FxHashSet::default(),
            meter,
        })
    }

    /// The words, in no order. It gives up once they are more than `most`.
    fn build(mut self, most: usize) -> Result<Vec<String>, OverBudget> {
        self.take_loops(most)?;
        self.take_branches(most)?;
        for state in self.routes.states() {
            if self.words.len() <= most
                && !self.has_ended[state.index()]
                && let Some(route) = self.routes.ending_in(state)
            {
                self.spell(&route)?;
            }
        }
        Ok(self.words.into_iter().collect())
    }

    fn take_loops(&mut self, most: usize) -> Result<(), OverBudget> {
        let mut taken: FxHashSet<Route> = FxHashSet::default();
        let mut loops = Loops::new(self.routes, &mut self.meter)?;
        for closing in loops::closing_branches(self.routes) {
            if self.words.len() > most {
                break;
            }
            let turn = loops.shortest(closing, &mut self.meter)?;
            for times in 0..=2 {
                self.meter.spend((self.routes.lengths.min + 1).saturating_mul(times * turn.len() + 1))?;
                if let Some((route, _)) =
                    self.routes.through(self.routes.branches[closing].target, &turn.repeat(times))
                    && !taken.contains(&route)
                {
                    self.meter.hold::<BranchId>(route.len())?;
                    self.spell(&route)?;
                    taken.insert(route);
                }
            }
        }
        Ok(())
    }

    fn take_branches(&mut self, most: usize) -> Result<(), OverBudget> {
        let routes = self.routes;
        self.meter.hold::<(BranchId, Node, usize)>(routes.branches.len())?;
        let places = (0..routes.branches.len()).filter_map(|branch| {
            routes
                .place(routes.branches[branch].source, &[branch])
                .map(|(node, length)| (branch, node, length))
        });
        let mut places = places.collect_vec();
        let longest = places.iter().map(|&(.., length)| length).fold(0, usize::max) + SPARE_LETTERS;
        let longest = routes.lengths.max.into_iter().fold(longest, usize::min);
        if !self.is_packed {
            // The longest words pay for the most on their way.
            places.sort_by_key(|&(.., length)| std::cmp::Reverse(length));
        }
        for (branch, node, _) in places {
            while self.owes(branch) && self.words.len() <= most {
                let mut route = routes.route_to(node);
                route.push(branch);
                if self.is_packed {
                    self.pack(&mut route, longest)?;
                }
                routes.finish(&mut route);
                self.spell(&route)?;
            }
        }
        Ok(())
    }

    fn owes(&self, branch: BranchId) -> bool {
        self.paid[branch] < self.routes.class(branch).ends.len()
    }

    /// Leads a route on to the nearest branch that owes, again and again, while it can end within `longest`.
    fn pack(&mut self, route: &mut Route, longest: usize) -> Result<(), OverBudget> {
        route.iter().for_each(|&branch| self.paid[branch] += 1);
        while let Some(detour) = self.nearest_owing(route, longest)? {
            detour.iter().for_each(|&branch| self.paid[branch] += 1);
            route.extend(detour);
        }
        // They are paid for real when the route is spelled.
        route.iter().for_each(|&branch| self.paid[branch] -= 1);
        Ok(())
    }

    fn nearest_owing(&mut self, route: &[BranchId], longest: usize) -> Result<Option<Route>, OverBudget> {
        let (routes, start) = (self.routes, self.routes.node_after(route));
        let steps_per_edge = 2 * loops::steps_per_edge(routes.dfa.state_count());
        let mut visits = vec![Visit { node: start, length: route.len() + 1, from: None }];
        self.is_reached[routes.index(start)] = true;
        let (mut current, mut found, mut is_cut) = (0, None, false);
        'search: while let Some(&Visit { node, length, .. }) = visits.get(current) {
            self.meter.spend(steps_per_edge * (1 + routes.branches_of(node.state).len()))?;
            self.meter.check_room::<[Visit; 2]>(visits.len())?;
            for branch in routes.branches_of(node.state) {
                let next = routes.follow(node, branch);
                let (Some(rest), index) = (routes.distance_to_end(next), routes.index(next)) else {
                    continue;
                };
                if length + rest > longest {
                    is_cut = true;
                } else if self.owes(branch) {
                    found = Some((current, branch));
                    break 'search;
                } else if length + 1 >= self.fails_from[index] {
                    is_cut |= self.fails_from[index] > 0;
                } else if !std::mem::replace(&mut self.is_reached[index], true) {
                    visits.push(Visit { node: next, length: length + 1, from: Some((current, branch)) });
                }
            }
            current += 1;
        }
        for visit in &visits {
            let index = routes.index(visit.node);
            self.is_reached[index] = false;
            if found.is_none() {
                // A search that no length cut short would fail at every length.
                self.fails_from[index] = self.fails_from[index].min(if is_cut { visit.length } else { 0 });
            }
        }
        let back = std::iter::successors(found, |&(visit, _)| visits[visit].from);
        let mut detour: Route = back.map(|(_, branch)| branch).collect();
        detour.reverse();
        Ok(found.map(|_| detour))
    }

    fn spell(&mut self, route: &[BranchId]) -> Result<(), OverBudget> {
        let letters = route.iter().map(|&branch| {
            let class = self.routes.class(branch);
            self.paid[branch] += 1;
            *class.ends.get(self.paid[branch] - 1).unwrap_or(&class.readable)
        });
        let word: String = letters.collect();
        self.meter.spend(route.len())?;
        // The word, and its copy while the words are sorted.
        self.meter.hold::<String>(2)?;
        self.meter.hold::<u8>(2 * word.len())?;
        self.has_ended[self.routes.node_after(route).state.index()] = true;
        self.words.insert(word);
        Ok(())
    }
}
