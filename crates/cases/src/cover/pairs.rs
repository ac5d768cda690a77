//! Further covering words, which take the ends of a range beside each branch that can stand next to it.
//!
//! The minimal DFA joins places that a pattern spells apart: in `1[0-9][0-9]|2[0-4][0-9]` both last classes are
//! one branch. A fault in one of them shows only after the right branch.

use std::collections::VecDeque;

use automata::{Meter, OverBudget};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::paths::{BranchId, Node, Route, Routes};

/// A DFA with more branches has far more pairs than a small cover can take.
const MOST_BRANCHES: usize = 400;
/// A word may be this much longer than the shortest through the pair that it is made for.
const SPARE_LETTERS: usize = 12;

/// Two branches in a row. The second is `None` where the word ends.
type Pair = (BranchId, Option<BranchId>);

/// A letter that has been taken as the first or the second of a pair.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Taken {
    First(Pair, char),
    Second(Pair, char),
}

/// Adds words while there are fewer than `most`.
pub(crate) fn add(
    routes: &Routes<'_>,
    words: &mut Vec<String>,
    most: usize,
    meter: &mut Meter,
) -> Result<(), OverBudget> {
    if words.len() >= most || routes.branches.len() > MOST_BRANCHES {
        return Ok(());
    }
    let mut pairs = Pairs { routes, taken: FxHashSet::default() };
    words.iter().for_each(|word| pairs.take(word));
    let mut queue: VecDeque<Pair> = (0..routes.branches.len())
        .flat_map(|first| pairs.seconds(first).map(move |second| (first, second)))
        .collect();
    while words.len() < most
        && let Some(pair) = queue.pop_front()
    {
        if pairs.owed(pair) > 0
            && let Some(route) = pairs.route(pair, meter)?
        {
            let (word, earlier) = (pairs.spell(&route), pairs.taken.len());
            meter.hold::<u8>(2 * word.len())?;
            pairs.take(&word);
            assert!(pairs.taken.len() > earlier, "the word pays for something at its pair");
            words.push(word);
            queue.push_back(pair);
        }
    }
    Ok(())
}

struct Pairs<'a> {
    routes: &'a Routes<'a>,
    taken: FxHashSet<Taken>,
}

impl Pairs<'_> {
    fn seconds(&self, first: BranchId) -> impl Iterator<Item = Option<BranchId>> + use<> {
        let middle = self.routes.branches[first].target;
        self.routes
            .dfa
            .is_final(middle)
            .then_some(None)
            .into_iter()
            .chain(self.routes.branches_of(middle).map(Some))
    }

    /// How many more times a pair must be taken.
    fn owed(&self, pair: Pair) -> usize {
        let missing = |branch: BranchId, side: fn(Pair, char) -> Taken| {
            self.routes
                .class(branch)
                .ends
                .iter()
                .filter(|&&end| !self.taken.contains(&side(pair, end)))
                .count()
        };
        missing(pair.0, Taken::First).max(pair.1.map_or(0, |second| missing(second, Taken::Second)))
    }

    /// A route through `pair` that goes on to other pairs that owe, if the lengths allow one.
    fn route(&self, (first, second): Pair, meter: &mut Meter) -> Result<Option<Route>, OverBudget> {
        let (routes, middle) = (self.routes, [first].into_iter().chain(second).collect_vec());
        let Some((mut route, start)) = routes.through(routes.branches[first].source, &middle) else {
            return Ok(None);
        };
        meter.spend(8 * route.len() + routes.lengths.min)?;
        if second.is_none() {
            return Ok((route.len() == start + 1).then_some(route));
        }
        let longest = routes.lengths.max.into_iter().fold(route.len() + SPARE_LETTERS, usize::min);
        route.truncate(start + 2);
        while let Some(detour) = self.nearest_owing(&route, longest, meter)? {
            route.extend(detour);
        }
        routes.finish(&mut route);
        Ok(Some(route))
    }

    /// The shortest way on to a pair that owes more than `route` can pay.
    fn nearest_owing(
        &self,
        route: &[BranchId],
        longest: usize,
        meter: &mut Meter,
    ) -> Result<Option<Route>, OverBudget> {
        let routes = self.routes;
        let passed: FxHashMap<Pair, usize> =
            route.windows(2).map(|pair| (pair[0], Some(pair[1]))).counts().into_iter().collect();
        meter.spend(8 * route.len())?;
        let mut is_reached = vec![false; routes.branches.len()];
        let mut queue: VecDeque<(Node, Route)> = VecDeque::from([(routes.node_after(route), Route::new())]);
        while let Some((node, detour)) = queue.pop_front() {
            let last = *detour.last().or(route.last()).expect("the route has its pair");
            for branch in routes.branches_of(node.state) {
                meter.spend(32 + detour.len())?;
                let (next, pair) = (routes.follow(node, branch), (last, Some(branch)));
                if routes
                    .distance_to_end(next)
                    .is_none_or(|rest| route.len() + detour.len() + 1 + rest > longest)
                {
                    continue;
                }
                let longer = || [&detour[..], &[branch]].concat();
                if self.owed(pair) > passed.get(&pair).copied().unwrap_or(0) {
                    return Ok(Some(longer()));
                }
                if !std::mem::replace(&mut is_reached[branch], true) {
                    queue.push_back((next, longer()));
                }
            }
        }
        Ok(None)
    }

    /// What `letter` at a position of `route` would take.
    fn takings(route: &[BranchId], at: usize, letter: char) -> impl Iterator<Item = Taken> + use<> {
        let second = at.checked_sub(1).map(|before| Taken::Second((route[before], Some(route[at])), letter));
        second.into_iter().chain([Taken::First((route[at], route.get(at + 1).copied()), letter)])
    }

    /// The word whose letters each take the most that is new.
    fn spell(&self, route: &[BranchId]) -> String {
        let mut taken_here: FxHashSet<Taken> = FxHashSet::default();
        let letters = route.iter().enumerate().map(|(at, &branch)| {
            let class = self.routes.class(branch);
            let is_new = |taking: &Taken| !self.taken.contains(taking) && !taken_here.contains(taking);
            let gains = class
                .ends
                .iter()
                .rev()
                .map(|&end| (Self::takings(route, at, end).filter(is_new).count(), end));
            let best = gains.filter(|&(gain, _)| gain > 0).max_by_key(|&(gain, _)| gain);
            let letter = best.map_or(class.readable, |(_, end)| end);
            taken_here.extend(Self::takings(route, at, letter));
            letter
        });
        letters.collect()
    }

    fn take(&mut self, word: &str) {
        let route = self.routes.route_of(word);
        self.taken
            .extend(word.chars().enumerate().flat_map(|(at, letter)| Self::takings(&route, at, letter)));
    }
}
