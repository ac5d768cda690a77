//! A jump within one part. It runs the walk itself, but writes no script, and passes whole strata, heads and
//! subtrees by their counts. So the walk then stands exactly where it would have, with no word given.

use automata::{BigUint, OverBudget};

use super::lasso_order;
use super::part::{Stage, StrataWalk};
use super::prune::PrunedTrie;
use super::round_counter::{RoundCounter, weight};
use crate::tables::plan::Anchor;
use crate::tables::{Counts, whole_groups};
use crate::turns::Work;
use crate::turns::jump::Distance;

/// Moves a walk that has not started. `short_counts` are for its short words. `work` must make no blocks.
pub(super) fn jump(
    walk: &mut StrataWalk,
    distance: Distance,
    counter: &mut RoundCounter<'_>,
    short_counts: &mut Counts,
    work: &mut Work,
) -> Result<(), OverBudget> {
    let (plan, part) = (counter.plan, &counter.plan.parts[walk.index]);
    let rounds = walk.strata.clone().take(distance.strata).filter(|&stratum| !part.is_shortlex(stratum));
    for (cursor, anchor) in walk.cursors.iter_mut().zip(&part.anchors) {
        lasso_order::pass_rounds(cursor, anchor, rounds.clone(), counter)?;
    }
    if let (Some(last), Some(words)) =
        (walk.strata.by_ref().take(distance.strata).last(), &mut walk.short_words)
    {
        words.pass(last.hi);
    }
    walk.is_descending ^= distance.turns;

    let mut jump = Jump { words: distance.words, counter };
    loop {
        work.meter.tick(1)?;
        match walk.stage {
            Stage::Finished | Stage::Paused if jump.words == BigUint::ZERO => return Ok(()),
            Stage::Finished | Stage::Paused => walk.start_stratum(plan, work)?,
            Stage::ShortWords => {
                let words = walk.short_words.as_mut().filter(|_| part.has_short_words(walk.stratum));
                let (hi, meter) = (walk.stratum.hi, &mut jump.counter.meter);
                if words.map_or(Ok(false), |words| words.jump(&mut jump.words, hi, short_counts, meter))? {
                    return Ok(());
                }
                walk.start_round(plan);
            }
            Stage::Round(cursor) => {
                let due = walk.run(cursor, plan, work, |walk, work| jump.move_on(walk, cursor, work))?;
                let Some((pads, last)) = due else { continue };
                let words = pads.abs_diff(last) + 1;
                let passed = usize::try_from(&jump.words).map_or(words, |left| left.min(words));
                walk.cursors[cursor].pass_words(passed, pads, last);
                if passed < words {
                    return Ok(());
                }
                jump.words -= passed;
            }
        }
    }
}

struct Jump<'a, 'plan> {
    /// The words yet to pass.
    words: BigUint,
    counter: &'a mut RoundCounter<'plan>,
}

impl Jump<'_, '_> {
    /// Moves a cursor to the next node that is not passed by its count.
    fn move_on(&mut self, walk: &mut StrataWalk, cursor: usize, work: &mut Work) -> Result<(), OverBudget> {
        let plan = self.counter.plan;
        let anchor = &plan.parts[walk.index].anchors[cursor];
        let weight = weight(anchor, walk.stratum);
        let trie = walk.trie(cursor, plan, work);
        let mut trie = PrunedTrie::new(trie, self.counter, weight, &mut self.words);
        let (has_stopped, turns) = (trie.advance()?, trie.turns);
        walk.is_descending ^= turns;
        if has_stopped { Ok(()) } else { self.change_head(walk, anchor, work) }
    }

    /// Moves to the next head. On the first of a length, it also passes an even number of them, which leaves the
    /// direction of padding and the order of the lassos as they are.
    fn change_head(
        &mut self,
        walk: &mut StrataWalk,
        anchor: &Anchor,
        work: &mut Work,
    ) -> Result<(), OverBudget> {
        let (paths, longest) = (&self.counter.plan.heads, walk.stratum.hi - anchor.distance);
        let (was_first, previous) = (walk.heads.is_first(), walk.heads.current(anchor).len());
        walk.heads.advance(anchor, paths, longest, None, work)?;
        let length = walk.heads.current(anchor).len();
        if walk.heads.is_first() || (length == previous && !was_first) {
            return Ok(());
        }
        let rank = u32::from(length == previous);
        let each = self.counter.under_head(anchor, length, walk.stratum)?.words;
        let RoundCounter { heads, meter, .. } = self.counter;
        // A count that stops at the cap may leave no later head, but then the jump is too short to pass any.
        let later =
            heads.paths(&paths.moves, anchor.state, length, meter)?.max((rank + 1).into()) - (rank + 1);
        let passed = whole_groups(&self.words, &each, &later) / 2_u32 * 2_u32;
        if passed != BigUint::ZERO {
            self.words -= each * &passed;
            walk.heads.skip_to(
                anchor,
                paths,
                heads.path(&paths.moves, anchor.state, length, passed + rank, meter)?,
            );
            walk.heads.advance(anchor, paths, longest, None, work)?;
        }
        Ok(())
    }
}
