//! Growth as the paper writes it: complete every node that is nearer than d to the language, in phases.

use std::collections::BTreeMap;

use automata::{BigUint, Budget, Dfa, Lengths};
use worddag::{NodeId, Push, Side};

use super::growth::{Grown, Growth};
use super::label::{Dag, is_word};
use crate::stack::{Queue, Stack};
use crate::tables::Stratum;
use crate::{Error, OptionsCause};

/// The paper's ℓ and d.
#[derive(Clone, Copy)]
pub(super) struct Constants {
    pub(super) width: usize,
    pub(super) radius: usize,
}

impl Constants {
    pub(super) fn new(dfa: &Dfa, width: Option<usize>, radius: Option<usize>) -> Result<Self, Error> {
        let states = dfa.state_count();
        let width = width
            .or(radius.map(|radius| radius.div_ceil(2).max(2 * states)))
            .unwrap_or(states.saturating_pow(2).saturating_mul(8));
        let radius = radius.unwrap_or(width.saturating_mul(2));
        let (least, most) = (width.saturating_add(2 * states), width.saturating_mul(2));
        if width < 2 * states {
            Err(OptionsCause::Width.with(format!("{}, not {width}", 2 * states)))
        } else if radius < least || radius > most {
            let range = format!("it must be from {least} to {most}, not {radius}");
            Err(OptionsCause::Radius.with(format!("with width {width} and {states} states, {range}")))
        } else {
            Ok(Self { width, radius })
        }
    }

    /// Refuses a start-up that cannot fit. It makes all the words of up to ℓ letters, and the language's
    /// words of two more strata.
    fn check_start_up(self, dfa: &Dfa, budget: &Budget) -> Result<(), Error> {
        let allowed = budget.max_memory() / (Dag::NODE_BYTES + size_of::<u32>());
        let (letters, width) = (dfa.alphabet().count(), self.width);
        let too_large = |needed: String| Err(Error::PaperTooLarge { needed, allowed });
        let mut needed: BigUint = match letters {
            0 => 1_u32.into(),
            1 => BigUint::from(width) + 1_u32,
            _ if width > 64 => return too_large(format!("{letters}^{width}")),
            _ => (0..=width as u32).map(|length| BigUint::from(letters).pow(length)).sum(),
        };
        if letters > 1 && needed <= allowed.into() {
            needed += dfa
                .count(Lengths::from(width + 1..=3 * width), budget)?
                .finite()
                .expect("the lengths are bounded");
        }
        if needed > allowed.into() { too_large(needed.to_string()) } else { Ok(()) }
    }
}

#[derive(Clone)]
pub(super) struct Phases {
    constants: Constants,
    alphabet: Vec<char>,
    /// Phase i makes the words of up to iℓ letters.
    phase: usize,
    /// Each node's distance to the language within the DAG. The radius stands for anything from there on.
    distances: Stack<u32>,
    /// Nodes whose distance has fallen, and whose neighbours have yet to be updated.
    fallen: Queue<NodeId>,
    /// The paper's B_j: nodes to complete, by their length modulo ℓ. Empty queues are left out.
    queues: BTreeMap<usize, Queue<NodeId>>,
    /// The paper's B: nodes to complete in the next phase.
    buffer: Queue<NodeId>,
    /// Emptied queues. Freeing one would be a delay that grows with the phase.
    spare_queues: Vec<Queue<NodeId>>,
    /// The node being completed, with the number of its pushes that have been started.
    completing: Option<(NodeId, usize)>,
    push: Option<Push>,
    stratum: Stratum,
    /// The language's words not yet handed on, and those among them that belong to later strata.
    found: Stack<NodeId>,
    later: Stack<NodeId>,
}

impl Phases {
    pub(super) fn new(dfa: &Dfa, constants: Constants, budget: &Budget) -> Result<Self, Error> {
        constants.check_start_up(dfa, budget)?;
        Ok(Self {
            constants,
            alphabet: dfa.alphabet().letters().collect(),
            phase: 1,
            distances: Stack::default(),
            fallen: Queue::default(),
            queues: BTreeMap::new(),
            buffer: Queue::default(),
            spare_queues: Vec::new(),
            completing: None,
            push: None,
            stratum: Stratum::default(),
            found: Stack::default(),
            later: Stack::default(),
        })
    }

    fn far(&self) -> u32 {
        self.constants.radius.min(u32::MAX as usize - 1) as u32
    }

    /// Annotates a new node. The first phase completes all that are shorter than ℓ, near or not.
    fn admit(&mut self, node: NodeId, dag: &Dag) {
        self.distances.push(self.far());
        if dag.label(node).length() < self.constants.width {
            self.schedule(node, dag);
        }
        if is_word(dag, node) {
            self.found.push(node);
            self.lower(node, 0, dag);
        }
        for (_, parent) in Side::BOTH.into_iter().filter_map(|side| dag.parent(node, side)) {
            self.lower(node, self.distances[parent.index()] + 1, dag);
        }
    }

    fn lower(&mut self, node: NodeId, distance: u32, dag: &Dag) {
        let old = self.distances[node.index()];
        if distance < old {
            self.distances[node.index()] = distance;
            self.fallen.push(node);
            if old == self.far() && dag.label(node).length() >= self.constants.width {
                self.schedule(node, dag);
            }
        }
    }

    fn schedule(&mut self, node: NodeId, dag: &Dag) {
        let (length, width) = (dag.label(node).length(), self.constants.width);
        let queue = if length / width >= self.phase {
            &mut self.buffer
        } else {
            self.queues.entry(length % width).or_insert_with(|| self.spare_queues.pop().unwrap_or_default())
        };
        queue.push(node);
    }

    /// Takes a step of the current phase, or returns `false` if that is over.
    fn work(&mut self, dag: &mut Dag) -> Result<bool, Error> {
        if self.distances.len() < dag.node_count() {
            self.admit(dag.newest(), dag);
        } else if let Some(node) = self.fallen.pop() {
            let distance = self.distances[node.index()] + 1;
            dag.neighbours(node).for_each(|neighbour| self.lower(neighbour, distance, dag));
        } else if let Some(push) = &mut self.push {
            if push.step(dag)?.is_some() {
                self.push = None;
            }
        } else if let Some((node, started)) =
            self.completing.take().filter(|&(_, started)| started < 2 * self.alphabet.len())
        {
            let (side, letter) =
                (Side::BOTH[started / self.alphabet.len()], self.alphabet[started % self.alphabet.len()]);
            (self.push, self.completing) = (Some(Push::new(node, side, letter)), Some((node, started + 1)));
        } else if let Some(mut lowest) = self.queues.first_entry() {
            self.completing = lowest.get_mut().pop().map(|node| (node, 0));
            if self.completing.is_none() {
                self.spare_queues.push(lowest.remove());
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}

impl Growth for Phases {
    fn begin(&mut self, stratum: Stratum, _: bool) {
        self.stratum = stratum;
        std::mem::swap(&mut self.found, &mut self.later);
    }

    fn step(&mut self, dag: &mut Dag) -> Result<Grown, Error> {
        if self.work(dag)? {
            return Ok(Grown::Nothing);
        }
        // Stratum i, counted from 1, is taken after phase i + 2.
        if self.phase < self.stratum.lo / self.constants.width + 3 {
            self.phase += 1;
            let empty = self.spare_queues.pop().unwrap_or_default();
            self.queues.insert(0, std::mem::replace(&mut self.buffer, empty));
            return Ok(Grown::Nothing);
        }
        let Some(word) = self.found.pop() else { return Ok(Grown::All) };
        let length = dag.label(word).length();
        if length > self.stratum.hi {
            self.later.push(word);
        }
        Ok(if (self.stratum.lo..=self.stratum.hi).contains(&length) {
            Grown::Word(word)
        } else {
            Grown::Nothing
        })
    }

    fn bytes(&self) -> usize {
        let queues = self.queues.values().chain(&self.spare_queues).chain([&self.buffer, &self.fallen]);
        queues.map(Queue::bytes).sum::<usize>()
            + self.distances.bytes()
            + self.found.bytes()
            + self.later.bytes()
    }
}
