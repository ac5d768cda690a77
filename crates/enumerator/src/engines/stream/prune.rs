//! A trie whose walk passes over subtrees by their counts, for as long as a jump lasts.

use automata::{BigUint, OverBudget};
use hamilton::{CubeWalker, TreeCursor};

use super::round_counter::RoundCounter;
use super::trie::Trie;
use crate::tables::{Weight, whole_groups};

pub(super) struct PrunedTrie<'a, 'plan> {
    trie: Trie<'a>,
    counter: &'a mut RoundCounter<'plan>,
    weight: Weight,
    /// The words that the jump has yet to pass.
    words: &'a mut BigUint,
    /// Whether the words that were passed turn the direction of padding.
    pub(super) turns: bool,
    failure: Option<OverBudget>,
}

impl<'a, 'plan> PrunedTrie<'a, 'plan> {
    pub(super) fn new(
        trie: Trie<'a>,
        counter: &'a mut RoundCounter<'plan>,
        weight: Weight,
        words: &'a mut BigUint,
    ) -> Self {
        Self { trie, counter, weight, words, turns: false, failure: None }
    }

    /// Like [`Trie::advance`].
    pub(super) fn advance(&mut self) -> Result<bool, OverBudget> {
        let has_stopped = CubeWalker::stopped_at(self.trie.body.is_odd).advance(self);
        self.failure.take().map_or(Ok(has_stopped), Err)
    }

    /// Passes over all that lies below the node, if the jump is long enough, and tells whether it did.
    fn prune(&mut self) -> Result<bool, OverBudget> {
        let Trie { body, anchor, moves, room, .. } = &mut self.trie;
        let Some(edge) = body.path.last().filter(|_| body.is_off_pad_and_lassos()) else { return Ok(false) };
        let slack = if self.weight == Weight::Once { 0 } else { *room - body.cost };
        let subtree =
            self.counter.bodies.below(moves, (body.end, slack), self.weight, &mut self.counter.meter)?;
        if subtree.words > *self.words {
            return Ok(false);
        }
        let own = self.weight.of_path(slack);
        *self.words -= &subtree.words - own.words;
        self.turns ^= subtree.turns ^ own.turns;

        // The next letters of the move have the same subtree, so the walk can go on from the same place in a later
        // one. Each letter that it leaves out would have reversed the lassos, and going sideways does so once.
        let alike = whole_groups(self.words, &subtree.words, &body.letters_alike(anchor, moves).into());
        if let Some(even) = usize::try_from(alike).expect("a move has few letters").checked_sub(1) {
            let letters = even / 2 * 2 + 1;
            body.pop(anchor, moves);
            body.push(
                moves.edge_after(edge, letters).expect("the move has these letters"),
                *room,
                anchor,
                moves,
            );
            *self.words -= &subtree.words * letters;
            self.turns ^= subtree.turns;
        }
        Ok(true)
    }
}

impl TreeCursor for PrunedTrie<'_, '_> {
    fn first_child(&mut self) -> bool {
        match self.prune() {
            Ok(is_pruned) => !is_pruned && self.trie.first_child(),
            Err(error) => {
                self.failure = Some(error);
                false
            }
        }
    }

    fn next_sibling(&mut self) -> bool {
        self.trie.next_sibling()
    }

    fn parent(&mut self) -> bool {
        self.trie.parent()
    }
}
