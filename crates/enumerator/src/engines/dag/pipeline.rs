//! The preparation of one stratum's scripts, in steps whose cost depends only on the language.

use automata::{Dfa, Lengths, Meter, OverBudget};
use hamilton::{Hops, Tree};
use worddag::NodeId;

use super::growth::{Grown, Growth};
use super::label::{Dag, StateLabels};
use super::ladder::Ladder;
use super::reducer::Reducer;
use super::script_queue::ScriptQueue;
use super::spanning::{Progress, Rooting, Spanning, Vertex, WORD_BYTES};
use crate::tables::Stratum;
use crate::{Error, ScriptBuf};

#[derive(Clone)]
enum Stage {
    Growing,
    Spanning,
    Rooting(Rooting),
    /// With the number of words still to come. A cycle has one more hop, back to its start.
    Ordering(Hops<Vertex>, usize),
    Ready,
}

#[derive(Clone)]
pub(super) struct Pipeline<G> {
    dag: Dag,
    growth: G,
    ladder: Option<Ladder>,
    radius: usize,
    lengths: Lengths,
    stratum: Stratum,
    stage: Stage,
    spanning: Spanning,
    /// The tree of the stratum before. Freeing it would be a delay that grows with the stratum.
    spare_tree: Option<Tree<Vertex>>,
    reducer: Reducer,
    pub(super) scripts: ScriptQueue,
    /// The size of the largest stratum begun.
    most_words: usize,
    /// What the meter has been told.
    accounted: usize,
    nodes: Vec<NodeId>,
    script: ScriptBuf,
}

impl<G: Growth> Pipeline<G> {
    pub(super) fn new(dfa: Dfa, growth: G, ladder: Option<Ladder>, radius: usize, lengths: Lengths) -> Self {
        Self {
            dag: Dag::new(StateLabels(dfa)),
            growth,
            ladder,
            radius,
            lengths,
            stratum: Stratum::default(),
            stage: Stage::Ready,
            spanning: Spanning::default(),
            spare_tree: None,
            reducer: Reducer::new(),
            scripts: ScriptQueue::default(),
            most_words: 0,
            accounted: 0,
            nodes: Vec::new(),
            script: ScriptBuf::default(),
        }
    }

    pub(super) fn dfa(&self) -> &Dfa {
        &self.dag.annotation().0
    }

    #[inline]
    pub(super) fn is_ready(&self) -> bool {
        matches!(self.stage, Stage::Ready)
    }

    #[inline]
    pub(super) fn is_growing(&self) -> bool {
        matches!(self.stage, Stage::Growing)
    }

    /// Starts on a stratum of `words` words.
    pub(super) fn begin(
        &mut self,
        stratum: Stratum,
        words: usize,
        is_last: bool,
        meter: &mut Meter,
    ) -> Result<(), OverBudget> {
        self.most_words = self.most_words.max(words);
        self.account(meter)?;
        self.growth.begin(stratum, is_last);
        self.spanning.begin(stratum.lo < stratum.hi);
        (self.stratum, self.stage) = (stratum, Stage::Growing);
        Ok(())
    }

    /// Brings the meter up to date. The queue counts twice, for the one that is being handed out.
    pub(super) fn account(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        let stacks = self.growth.bytes() + self.spanning.bytes() + 2 * self.scripts.bytes();
        let stacks = stacks.saturating_add(self.most_words.saturating_mul(WORD_BYTES));
        // A stack has room for up to twice what it holds, but they do not all grow at once.
        let bytes = stacks.saturating_add(stacks / 2).saturating_add(self.dag.memory()).max(self.accounted);
        meter.hold::<u8>(bytes - self.accounted)?;
        self.accounted = bytes;
        Ok(())
    }

    #[inline]
    pub(super) fn step(&mut self) -> Result<(), Error> {
        match &mut self.stage {
            Stage::Growing => match self.growth.step(&mut self.dag)? {
                Grown::Nothing => {}
                Grown::Word(word) => self.spanning.add_word(word, &mut self.dag),
                Grown::All => self.stage = Stage::Spanning,
            },
            Stage::Spanning => match self.spanning.search(&mut self.dag, self.radius, &mut self.nodes) {
                Progress::Going => {}
                Progress::Connected => self.enter_stratum(),
                Progress::Stuck => {
                    let Stratum { lo: shortest, hi: longest } = self.stratum;
                    return Err(Error::NotConnected { shortest, longest, radius: self.radius });
                }
            },
            Stage::Rooting(rooting) => {
                if !rooting.step(&self.spanning, &self.dag)
                    && let Stage::Rooting(rooting) = std::mem::replace(&mut self.stage, Stage::Ready)
                {
                    self.stage = Stage::Ordering(rooting.into_hops(), self.spanning.word_count() - 1);
                }
            }
            Stage::Ordering(hops, words) => {
                let Some(hop) = hops.next() else {
                    if let Stage::Ordering(hops, _) = std::mem::replace(&mut self.stage, Stage::Ready) {
                        self.spare_tree = Some(hops.into_tree());
                    }
                    return Ok(());
                };
                hop.edges().for_each(|(from, to)| self.spanning.route(from, to, &self.dag, &mut self.nodes));
                self.nodes.drain(..).for_each(|node| self.reducer.step_to(node, &self.dag));
                if *words > 0 {
                    *words -= 1;
                    self.queue_word();
                }
            }
            Stage::Ready => {}
        }
        Ok(())
    }

    /// Goes to the stratum's first word. Below the ladder's foot words are short, and any will do.
    fn enter_stratum(&mut self) {
        let rungs = self.ladder.as_mut().and_then(|ladder| ladder.climb(self.stratum, &self.dag));
        self.stage = match rungs.or(self.spanning.first_word().map(|word| (word, word))) {
            Some((start, end)) => {
                self.reducer.travel_to(start, &self.dag);
                self.queue_word();
                Stage::Rooting(Rooting::new(&self.spanning, (start, end), &self.dag, self.spare_tree.take()))
            }
            None => Stage::Ready,
        };
    }

    /// Queues the script to the current word. If that is not wanted, its edits go into the next script.
    #[inline]
    fn queue_word(&mut self) {
        if self.lengths.contains(self.reducer.length()) {
            self.reducer.write(&mut self.script);
            self.scripts.push(&self.script);
        }
    }
}
