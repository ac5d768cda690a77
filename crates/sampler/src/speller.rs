//! From a rank to its word, as [`Ranking::unrank`] does it, but with no allocation and few long divisions.
//!
//! A *node* is a state with a number of letters still to come. Its words fall into *ways*, each a class of
//! letters that lead to one state. Where nodes with a single way follow each other, their classes make one
//! [`Run`], so one division gives several letters. Nodes are built when a draw first meets them.

use std::ops::Range;

use automata::{BigUint, Budget, LetterSet, Meter, OverBudget, Ranking, StateId};
use rustc_hash::FxHashMap;

use crate::digits;
use crate::runs::{Run, Runs};

/// When the nodes take more than this, or than a sixteenth of the budget, they are built afresh.
const CACHE_BYTES: usize = 32 << 20;

#[derive(Clone, Debug)]
struct Node {
    state: StateId,
    remaining: usize,
    /// Empty until the node is built.
    ways: Range<usize>,
    /// The digits that its number of words takes.
    width: usize,
}

#[derive(Debug)]
struct Way {
    run: Run,
    /// The fraction that one word of the run takes, rounded up.
    unit: u64,
    /// The place of two numbers as wide as the node: the words of the earlier ways, and those of `next`.
    numbers: usize,
    /// The number of the way's words fits 64 bits once it is shifted by this many.
    shift: usize,
    /// The words of `next`, shifted. If bits are lost it is rounded up, so that no quotient is too large.
    divisor: u64,
    next: usize,
}

#[derive(Debug, Default)]
struct Cache {
    nodes: Vec<Node>,
    names: FxHashMap<(StateId, usize), usize>,
    ways: Vec<Way>,
    numbers: Vec<u64>,
    runs: Runs,
}

impl Cache {
    fn name(&mut self, state: StateId, remaining: usize) -> usize {
        *self.names.entry((state, remaining)).or_insert_with(|| {
            self.nodes.push(Node { state, remaining, ways: 0..0, width: 0 });
            self.nodes.len() - 1
        })
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..])
            + self.names.capacity() * size_of::<((StateId, usize), usize)>()
            + size_of_val(&self.ways[..])
            + size_of_val(&self.numbers[..])
            + self.runs.bytes()
    }
}

#[derive(Debug)]
pub(crate) struct Speller {
    ranking: Ranking,
    /// If false, a text leads to sets of states that seldom come again, and no nodes are built.
    is_deterministic: bool,
    cache: Cache,
    cache_bytes: usize,
}

impl Speller {
    pub(crate) fn new(mut ranking: Ranking, budget: &Budget) -> Result<Self, OverBudget> {
        let cache_bytes = CACHE_BYTES.min(budget.max_memory() / 16);
        // Its vectors may double.
        ranking.meter().hold::<[u8; 2]>(cache_bytes)?;
        let is_deterministic = ranking.automaton().is_deterministic();
        Ok(Self { ranking, is_deterministic, cache: Cache::default(), cache_bytes })
    }

    pub(crate) fn meter(&mut self) -> &mut Meter {
        self.ranking.meter()
    }

    /// How many words have this length, which has some.
    pub(crate) fn count(&mut self, length: usize) -> Result<&BigUint, OverBudget> {
        self.endings(StateId::START, length)
    }

    /// Appends the word that has `rank` among those of `length` letters. That uses up the rank.
    #[inline]
    pub(crate) fn spell(
        &mut self,
        length: usize,
        rank: &mut [u64],
        word: &mut Vec<u8>,
    ) -> Result<(), OverBudget> {
        if !self.is_deterministic {
            word.extend(self.ranking.word_of_length(length, digits::number(rank))?.bytes());
            return Ok(());
        }
        let mut name = self.cache.name(StateId::START, length);
        loop {
            let Cache { nodes, ways, numbers, runs, .. } = &self.cache;
            let node = &nodes[name];
            if node.remaining == 0 {
                return Ok(());
            }
            if node.ways.is_empty() {
                name = self.build(name)?;
                continue;
            }
            let ways = &ways[node.ways.clone()];
            // With a constant width, the loops over the digits are unrolled.
            let (way, index) = match node.width {
                1 => descend(ways, numbers, &mut rank[..1]),
                2 => descend(ways, numbers, &mut rank[..2]),
                3 => descend(ways, numbers, &mut rank[..3]),
                width => descend(ways, numbers, &mut rank[..width]),
            };
            runs.spell(&way.run, index * way.unit, word);
            name = way.next;
        }
    }

    /// Builds a node, and returns its name, which is a new one if the cache was full.
    #[cold]
    fn build(&mut self, mut name: usize) -> Result<usize, OverBudget> {
        let Node { state, remaining, .. } = self.cache.nodes[name];
        if self.cache.bytes() > self.cache_bytes {
            self.cache = Cache::default();
            name = self.cache.name(state, remaining);
        }
        let width = self.endings(state, remaining)?.iter_u64_digits().len();
        let (ways, first, mut before) = (self.ways(state, remaining)?, self.cache.ways.len(), BigUint::ZERO);
        for (letters, target) in &ways {
            let (mut run, mut target) = (self.cache.runs.start(), *target);
            self.cache.runs.extend(&mut run, letters);
            while ways.len() == 1
                && run.len() < remaining
                && let [(letters, next)] = &self.ways(target, remaining - run.len())?[..]
                && run.has_room_for(letters)
            {
                self.cache.runs.extend(&mut run, letters);
                target = *next;
            }
            let each = self.endings(target, remaining - run.len())?.clone();
            let all = &each * run.words();
            let shift = if width == 1 { 0 } else { all.bits().saturating_sub(63) as usize };
            let divisor = u64::try_from(&each >> shift).expect("it is shifted to fit") + u64::from(shift > 0);
            let (numbers, next) = (self.cache.numbers.len(), self.cache.name(target, remaining - run.len()));
            self.cache.numbers.extend(digits::padded(&before, width).chain(digits::padded(&each, width)));
            // For a run of one word this wraps to 0, and so does no harm.
            let unit = (u64::MAX / run.words()).wrapping_add(1);
            self.cache.ways.push(Way { run, unit, numbers, shift, divisor, next });
            before += all;
        }
        self.cache.nodes[name] = Node { state, remaining, ways: first..self.cache.ways.len(), width };
        Ok(name)
    }

    /// The letters that start a word of the node, in order, with neighbours that share their target joined.
    fn ways(&mut self, state: StateId, remaining: usize) -> Result<Vec<(LetterSet, StateId)>, OverBudget> {
        let mut steps = Vec::new();
        for index in 0..self.ranking.automaton().moves(state).len() {
            let (letters, target) = self.ranking.automaton().moves(state)[index];
            steps.extend(self.ranking.endings(target, remaining - 1)?.map(|_| (letters, target)));
        }
        let joined = steps.chunk_by(|one, other| one.1 == other.1);
        Ok(joined.map(|steps| (steps.iter().map(|step| step.0).collect(), steps[0].1)).collect())
    }

    fn endings(&mut self, state: StateId, remaining: usize) -> Result<&BigUint, OverBudget> {
        Ok(self.ranking.endings(state, remaining)?.expect("only nodes that have words are met"))
    }
}

/// The way that `rank` lies in, and the index of its word in the way's run. The rank becomes that in the next node.
#[inline(always)]
fn descend<'a>(ways: &'a [Way], numbers: &[u64], rank: &mut [u64]) -> (&'a Way, u64) {
    let width = rank.len();
    let number = |start: usize| &numbers[start..][..width];
    let mut way = &ways[0];
    if ways.len() > 1 {
        way = &ways[ways[1..].partition_point(|way| !digits::is_less(rank, number(way.numbers)))];
        digits::subtract(rank, number(way.numbers), 1);
    }
    if let [rank] = rank {
        let index = *rank / way.divisor;
        *rank %= way.divisor;
        return (way, index);
    }
    let (each, mut index) = (number(way.numbers + width), digits::bits_from(rank, way.shift) / way.divisor);
    digits::subtract(rank, each, index);
    while !digits::is_less(rank, each) {
        digits::subtract(rank, each, 1);
        index += 1;
    }
    (way, index)
}
