//! Subsets of an NFA's states, made when a path steps into them.
//!
//! States are numbered in the shortlex order of their tails. So a sorted set has the tail of its first member, and
//! the members that cannot end a word within some slack are its last. Those are dropped, which makes many sets
//! equal: near the end of a word of `(a|b)*a(a|b){40}`, one state is left of 42.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use automata::{LetterRange, Meter, OverBudget, StateId, Transition};
use itertools::Itertools;
use partition::Graph;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::table::NfaTable;
use crate::stack::Stack;
use crate::tables::{Edge, Position};

/// The most bytes that the caches of a run's positions take together.
const CACHE_BYTES: usize = 8 << 20;

/// What the [`Subset`]s of one NFA share.
pub(crate) struct Subsets {
    nfa: NfaTable,
    /// For each state of the given NFA, its number here.
    numbers: Vec<StateId>,
    distances: Vec<u32>,
    /// The first letter of each state's tail, and a state that has the rest.
    tails: Vec<(char, StateId)>,
    /// The most bytes of one position's cache.
    cache_bytes: usize,
    /// The number of rows made so far, by any position.
    rows: AtomicU32,
}

impl Subsets {
    /// The table for this many `positions` at a time, whose caches take a small share of `max_memory`.
    pub(crate) fn new(
        given: &NfaTable,
        positions: usize,
        max_memory: usize,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let (paths, all_caches) = (given.paths_to_finals(meter)?, CACHE_BYTES.min(max_memory / 16));
        meter.hold::<u8>(all_caches)?;
        meter.hold::<(StateId, u32, (char, StateId))>(given.state_count())?;
        let distance = |state| paths.distance(state).expect("the NFA is trimmed");
        let mut numbers = vec![StateId::START; given.state_count()];
        let (mut order, mut tails) = (Vec::new(), Vec::new());
        for level in paths.reached().chunk_by(|&one, &other| distance(one) == distance(other)) {
            meter.tick(level.len())?;
            let tail = |state| {
                let nearer =
                    given.transitions(state).iter().filter(|it| distance(it.target) < distance(state));
                // A final state has an empty tail, so its entry is never read.
                nearer
                    .map(|it| (it.letters.first(), numbers[it.target.index()]))
                    .min()
                    .unwrap_or(('\0', StateId::START))
            };
            for (tail, state) in level.iter().map(|&state| (tail(state), state)).sorted_unstable() {
                numbers[state.index()] = StateId::new(order.len());
                order.push(state);
                tails.push(tail);
            }
        }
        let edges = given.edges().map(|(source, step)| {
            (numbers[source.index()], Transition { target: numbers[step.target.index()], ..step })
        });
        let nfa = NfaTable::new(order.iter().map(|&state| given.is_final(state)).collect(), edges, meter)?;
        let distances = order.iter().map(|&state| distance(state) as u32).collect();
        Ok(Self {
            nfa,
            numbers,
            distances,
            tails,
            cache_bytes: all_caches / positions,
            rows: AtomicU32::new(0),
        })
    }

    #[inline]
    fn distance(&self, state: StateId) -> usize {
        self.distances[state.index()] as usize
    }

    #[inline(never)]
    fn row(&self, members: &[StateId]) -> Row {
        let (mut states, mut moves) = (members.to_vec(), Vec::<SetMove>::new());
        self.nfa.split(members, |letters, set| {
            // The many ranges of one class of letters lead to the same set.
            let same = moves.iter().rev().take(2).find(|step| states[step.targets.clone()] == *set);
            let targets = same.map(|step| step.targets.clone()).unwrap_or_else(|| {
                states.extend_from_slice(set);
                states.len() - set.len()..states.len()
            });
            moves.push(SetMove {
                letters,
                cost: 1 + self.distance(set[0]) - self.distance(members[0]),
                targets,
            });
        });
        moves.sort_by_key(|step| step.cost);
        let number = self.rows.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |rows| rows.checked_add(1));
        Row {
            number: number.ok().map(|number| StateId::new(number as usize)),
            size: members.len(),
            states,
            moves,
        }
    }
}

/// A set of states with its moves.
struct Row {
    /// No other row has it. Once numbers run out, the walk goes on without blocks.
    number: Option<StateId>,
    /// The number of members.
    size: usize,
    /// The members, and then the sets that they lead to.
    states: Vec<StateId>,
    /// By cost, and then by letter.
    moves: Vec<SetMove>,
}

struct SetMove {
    letters: LetterRange,
    cost: usize,
    /// A stretch of its row's states.
    targets: Range<usize>,
}

impl Row {
    /// With its allocations, and its entry in a growing cache.
    fn bytes(&self) -> usize {
        let (states, moves) = (self.states.capacity(), self.moves.capacity());
        size_of::<Self>() + 112 + states * size_of::<StateId>() + moves * size_of::<SetMove>()
    }

    #[inline]
    fn edge(&self, index: usize) -> Option<Edge> {
        self.moves.get(index).map(|step| Edge { index: index as u32, letter: step.letters.first() })
    }
}

/// A node of the path.
#[derive(Clone)]
struct Node {
    row: Arc<Row>,
    is_detour: bool,
    /// Whether the row counts towards the path's memory here, as no node above has it.
    is_charged: bool,
}

/// The end of a path in the subset automaton. It holds the sets along the path, and a cache of recent ones.
#[derive(Clone)]
pub(crate) struct Subset {
    end: Node,
    above: Stack<Node>,
    path_bytes: usize,
    /// Rows by the hash of their members. It is emptied when it is full.
    cache: FxHashMap<u64, Arc<Row>>,
    cache_bytes: usize,
}

impl Position for Subset {
    type Table = Subsets;

    fn at(state: StateId, table: &Subsets) -> Self {
        let row = Arc::new(table.row(&[table.numbers[state.index()]]));
        let (path_bytes, end) = (row.bytes(), Node { row, is_detour: false, is_charged: true });
        Self { end, above: Stack::default(), path_bytes, cache: FxHashMap::default(), cache_bytes: 0 }
    }

    fn distance(state: StateId, table: &Subsets) -> usize {
        table.distance(table.numbers[state.index()])
    }

    #[inline]
    fn first_edge(&self, _: &Subsets) -> Option<Edge> {
        self.end.row.edge(0)
    }

    #[inline]
    fn next_edge(&self, edge: Edge, _: &Subsets) -> Option<Edge> {
        let (row, index) = (&self.end.row, edge.index as usize);
        let letter = (edge.letter..=row.moves[index].letters.last()).nth(1);
        letter.map(|letter| Edge { letter, ..edge }).or_else(|| row.edge(index + 1))
    }

    fn edge_of(&self, letter: char, _: &Subsets) -> Option<Edge> {
        let index = self.end.row.moves.iter().position(|step| step.letters.contains(letter))?;
        Some(Edge { index: index as u32, letter })
    }

    #[inline]
    fn cost(&self, edge: Edge, _: &Subsets) -> usize {
        self.end.row.moves[edge.index as usize].cost
    }

    #[inline]
    fn push(&mut self, edge: Edge, slack: usize, table: &Subsets) -> usize {
        let source = &*self.end.row;
        let (step, distance) = (&source.moves[edge.index as usize], table.distance(source.states[0]));
        let (targets, cost) = (&source.states[step.targets.clone()], step.cost);
        let fitting = targets.partition_point(|&state| 1 + table.distance(state) - distance <= slack);
        let (members, is_detour) = (&targets[..fitting], cost > 0 || source.edge(0) != Some(edge));

        let hash = FxBuildHasher.hash_one(members);
        let row = match self.cache.get(&hash).filter(|row| row.states[..row.size] == *members) {
            Some(row) => Arc::clone(row),
            None => {
                let row = Arc::new(table.row(members));
                if self.cache_bytes + row.bytes() > table.cache_bytes {
                    self.cache.clear();
                    self.cache_bytes = 0;
                }
                self.cache_bytes += row.bytes();
                self.cache.insert(hash, Arc::clone(&row));
                row
            }
        };
        // One reference is the cache's.
        let is_charged = Arc::strong_count(&row) == 2;
        self.path_bytes += if is_charged { row.bytes() } else { 0 };
        self.above.push(std::mem::replace(&mut self.end, Node { row, is_detour, is_charged }));
        cost
    }

    #[inline]
    fn pop(&mut self, last: Edge, table: &Subsets) -> usize {
        let left = std::mem::replace(&mut self.end, self.above.pop().expect("the path has an edge"));
        self.path_bytes -= if left.is_charged { left.row.bytes() } else { 0 };
        self.cost(last, table)
    }

    #[inline]
    fn ends_in_detour(&self, _: Edge, _: &Subsets) -> bool {
        self.end.is_detour
    }

    #[inline]
    fn tail(&self, table: &Subsets) -> impl Iterator<Item = char> {
        let mut state = self.end.row.states[0];
        (0..table.distance(state)).map(move |_| {
            let (letter, rest) = table.tails[state.index()];
            state = rest;
            letter
        })
    }

    #[inline]
    fn tail_len(&self, table: &Subsets) -> usize {
        table.distance(self.end.row.states[0])
    }

    #[inline]
    fn block_state(&self, _: Option<Edge>, _: &Subsets) -> Option<StateId> {
        self.end.row.number
    }

    #[inline]
    fn as_state(&self) -> Option<StateId> {
        None
    }

    #[inline]
    fn check_room(&self, meter: &Meter) -> Result<(), OverBudget> {
        meter.check_room::<u8>(self.path_bytes + self.above.bytes())
    }

    /// Reads the cycle until a set comes again. The periods of the members can multiply, hence the meter.
    fn close_lasso(
        state: StateId,
        [lead, cycle]: [&str; 2],
        table: &Subsets,
        meter: &mut Meter,
    ) -> Result<[String; 2], OverBudget> {
        let held = meter.bytes();
        let mut set = table.nfa.read(vec![table.numbers[state.index()]], lead, meter)?;
        let mut seen: FxHashMap<Vec<StateId>, usize> = FxHashMap::default();
        while !seen.contains_key(&set) {
            seen.insert(set.clone(), seen.len());
            set = table.nfa.read(set, cycle, meter)?;
        }
        meter.release::<u8>(meter.bytes() - held);
        Ok([lead.to_owned() + &cycle.repeat(seen[&set]), cycle.repeat(seen.len() - seen[&set])])
    }
}
