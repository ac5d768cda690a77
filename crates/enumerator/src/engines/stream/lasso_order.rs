//! The order in which an anchor's children run, where several hang at one junction node.
//!
//! It is the order of the lassos that the body lies on, and that depends on all of the walk so far: lassos that are
//! left by one edge come back reversed. So a jump must know what the strata that it leaves out would have done.
//!
//! Two lassos that some edge of a stratum parts get the same order from that stratum, whatever came before. A jump
//! therefore walks its last whole stratum. Any other two have always been left together, and for them only the
//! parity of the edges that left them matters.

use automata::{OverBudget, StateId};

use super::cursor::Cursor;
use super::round_counter::RoundCounter;
use crate::tables::plan::{Anchor, Lasso};
use crate::tables::{Moves, Stratum};

/// Reorders the lassos of a cursor that has not moved, as rounds in `strata` would have.
pub(super) fn pass_rounds(
    cursor: &mut Cursor<StateId>,
    anchor: &Anchor,
    strata: impl Iterator<Item = Stratum> + Clone,
    counter: &mut RoundCounter<'_>,
) -> Result<(), OverBudget> {
    let children = anchor.lassos.iter().filter(|lasso| lasso.child.is_some()).count();
    let most_room = strata.clone().last().and_then(|last| last.hi.checked_sub(anchor.shortest()));
    let Some(most_room) = most_room.filter(|_| children > 1) else { return Ok(()) };

    // For each room, whether an odd number of heads have it.
    counter.meter.check_room::<[bool; 2]>(most_room)?;
    let mut is_odd = vec![false; most_room + 1];
    for stratum in strata {
        for (length, heads) in counter.head_lengths(anchor, stratum)? {
            is_odd[stratum.hi - anchor.distance - length] ^= heads.bit(0);
        }
    }
    // For each cost, whether an odd number of heads can afford it.
    (0..most_room).rev().for_each(|cost| is_odd[cost] ^= is_odd[cost + 1]);

    let mut reversed: Vec<usize> = Vec::new();
    for (index, lasso) in anchor.lassos.iter().enumerate() {
        counter.meter.spend(most_room)?;
        reversed.extend(is_left_oddly(lasso, anchor, &counter.plan.moves, &is_odd).then_some(index));
    }
    for (&place, &lasso) in reversed.iter().zip(reversed.iter().rev()) {
        cursor.body.on_lassos[place] = lasso;
    }
    Ok(())
}

/// Whether an odd number of the edges that leave `lasso` lead to a node whose cost is marked in `is_odd`.
fn is_left_oddly(lasso: &Lasso, anchor: &Anchor, moves: &Moves, is_odd: &[bool]) -> bool {
    let (mut state, mut cost, mut depth, mut is_on_pad) = (anchor.state, 0, 0, true);
    let mut parity = false;
    while cost < is_odd.len() {
        let along = lasso.edge(depth);
        // The whole pad is not in the trie.
        let completes_pad = (is_on_pad && depth + 1 == anchor.pad.len()).then(|| anchor.pad[depth]);
        for step in
            moves.from(state).iter().filter(|step| is_odd.get(cost + step.cost as usize) == Some(&true))
        {
            let others = along.map(|edge| edge.letter).into_iter().chain(completes_pad);
            let leaving = step.letters.count() as usize
                - others.filter(|&letter| step.letters.contains(letter)).count();
            parity ^= leaving % 2 == 1;
        }
        let Some(edge) = along else { break };
        is_on_pad = is_on_pad && anchor.pad[depth] == edge.letter;
        (state, cost, depth) = (moves.of(edge).target, cost + moves.of(edge).cost as usize, depth + 1);
    }
    parity
}
