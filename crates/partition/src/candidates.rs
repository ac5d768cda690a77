//! Which groups of components may have a common loop, found without trying every pair.
//!
//! Two states with a common loop can both read a word of any length without leaving their components. So all the
//! loopable states read words together, a letter at a time, and fall into *sets*: the states that one word leaves.
//! Only groups that still share a set are candidates.

use automata::{Meter, OverBudget, StateId};
use itertools::Itertools;

use crate::{Graph, Loops};

/// The steps that it takes at least to test one pair of groups.
const STEPS_PER_PAIR: usize = 16;

/// A state with its group. A set is sorted, so each group's states are together.
type Member = (usize, StateId);

pub(crate) struct Candidates {
    /// The groups of each set, in order.
    groups_of_set: Vec<Vec<usize>>,
    sets_of_group: Vec<Vec<usize>>,
}

impl Candidates {
    /// Reads on for as long as that has cost less than testing the pairs that are left.
    pub(crate) fn new(
        graph: &impl Graph,
        loops: &Loops,
        groups: &[&[usize]],
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let members = groups.iter().enumerate().flat_map(|(group, components)| {
            components
                .iter()
                .flat_map(|&component| &loops.components()[component])
                .map(move |&state| (group, state))
        });
        let mut sets: Vec<Vec<Member>> = vec![members.collect()];
        let mut best = vec![(0..groups.len()).collect_vec()];
        let pairs = |sets: &[Vec<usize>]| sets.iter().map(|groups| groups.len().pow(2) / 2).sum::<usize>();
        let (mut spent, mut allowed) = (0, STEPS_PER_PAIR * pairs(&best));
        while let Some(next) = read_letter(graph, loops, &sets, (&mut spent, allowed), meter)? {
            sets = next;
            let groups = sets.iter().map(|set| set.iter().map(|member| member.0).dedup().collect());
            let groups: Vec<Vec<usize>> = groups.sorted_unstable().dedup().collect();
            if STEPS_PER_PAIR * pairs(&groups) < allowed {
                (allowed, best) = (STEPS_PER_PAIR * pairs(&groups), groups);
            }
        }
        let mut sets_of_group = vec![Vec::new(); groups.len()];
        for (set, groups) in best.iter().enumerate() {
            groups.iter().for_each(|&group| sets_of_group[group].push(set));
        }
        Ok(Self { groups_of_set: best, sets_of_group })
    }

    /// The groups before `group` that may have a common loop with it, in order.
    pub(crate) fn before(&self, group: usize, meter: &mut Meter) -> Result<Vec<usize>, OverBudget> {
        let sets = self.sets_of_group[group].iter().map(|&set| &self.groups_of_set[set]);
        let others =
            sets.flat_map(|groups| groups.iter().copied().take_while(|&other| other < group)).collect_vec();
        meter.tick(others.len())?;
        Ok(others.into_iter().sorted_unstable().dedup().collect())
    }
}

/// The sets after one more letter, less those within one group. `None` once `spent` reaches `allowed`, or if the
/// sets would outgrow the budget.
fn read_letter(
    graph: &impl Graph,
    loops: &Loops,
    sets: &[Vec<Member>],
    (spent, allowed): (&mut usize, usize),
    meter: &mut Meter,
) -> Result<Option<Vec<Vec<Member>>>, OverBudget> {
    let (mut next, mut held): (Vec<Vec<Member>>, usize) = (Vec::new(), 0);
    for set in sets {
        let steps = || {
            set.iter().flat_map(|&(group, state)| {
                loops.transitions_inside(graph, state).map(move |step| (group, step))
            })
        };
        // Two ranges meet only if one holds the other's first letter, so those letters are enough.
        let letters = steps().map(|(_, step)| step.letters.first()).sorted_unstable().dedup().collect_vec();
        let mut reached: Vec<(char, Member)> = Vec::new();
        for (group, step) in steps() {
            let from = letters.partition_point(|&letter| letter < step.letters.first());
            let taken = letters[from..].partition_point(|&letter| letter <= step.letters.last());
            (*spent, held) = (*spent + taken, held + taken);
            meter.tick(8 * taken)?;
            if *spent >= allowed || meter.check_room::<(char, Member, Member)>(2 * held).is_err() {
                return Ok(None);
            }
            reached.extend(letters[from..][..taken].iter().map(|&letter| (letter, (group, step.target))));
        }
        reached.sort_unstable();
        reached.dedup();
        let by_letter = reached.chunk_by(|one, other| one.0 == other.0);
        let found = by_letter.map(|members| members.iter().map(|&(_, member)| member).collect_vec());
        next.extend(found.filter(|set| set[0].0 != set[set.len() - 1].0));
    }
    next.sort_unstable();
    next.dedup();
    Ok((*spent < allowed && next != sets).then_some(next))
}
