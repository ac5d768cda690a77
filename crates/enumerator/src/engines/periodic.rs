//! Slender languages, with edits at one end.
//!
//! Each loop is a plain cycle, which is cut at its first state. A part is then its loopless words, the words
//! that leave the cycle before the cut, and one *round* of words for each number of whole cycles after it.

use std::sync::Arc;

use automata::{BigUint, Budget, Dfa, Lengths, Meter, OverBudget, StateId};
use partition::{Loops, Slender, Slenderness};

use crate::error::MAX_PARTS;
use crate::tables::{Moves, Paths};
use crate::turns::{Bounds, Driver, PartWalk, Request, Scheduler, Turn, Work};
use crate::walks::PathWalk;
use crate::{Error, ScriptBuf};

/// A letter of a first script is in the walk, in the script and with the reader. Each may reserve double.
const COPIES: usize = 6;

struct Tables {
    loopless: Paths,
    /// The DFA with its cycles cut.
    rounds: Paths,
}

impl Tables {
    fn new(slender: &Slender<'_>, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (dfa, loops) = (slender.dfa(), slender.loops());
        let rounds = Moves::of_dfa(dfa, |source, target| cut(loops, source) != Some(target), meter)?;
        Ok(Self {
            loopless: Paths::new(Moves::loopless(dfa, loops, meter)?, meter)?,
            rounds: Paths::new(rounds, meter)?,
        })
    }

    /// The width is the most lengths that a round spans or advances by.
    fn bounds(&self, slender: &Slender<'_>, lengths: Lengths) -> Bounds {
        let span = |cut: StateId| self.rounds.longest(cut) + 1 - self.rounds.moves.tail_len(cut);
        let widths = slender.loops().components().iter().map(|cycle| cycle.len().max(span(cycle[0])));
        // Where a range leaves words out, the next word can be one cycle further on.
        let factor = if lengths == Lengths::ALL { 2 } else { 3 };
        Bounds::new(widths.max().unwrap_or(1), factor * slender.dfa().state_count(), lengths)
    }
}

fn cut(loops: &Loops, state: StateId) -> Option<StateId> {
    loops.component_of(state).map(|component| loops.components()[component][0])
}

/// The way to a cycle and round it.
#[derive(Clone)]
struct CycleRoute {
    /// From the start to the anchor, from there to the cut, and from the cut round to it.
    legs: [Vec<char>; 3],
    anchor: StateId,
    cut: StateId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Unstarted,
    Loopless,
    /// The walk starts after this many legs of the route, the last of which repeats.
    AfterLegs(usize),
}

#[derive(Clone)]
struct RoundsWalk {
    route: Option<CycleRoute>,
    has_loopless: bool,
    lengths: Lengths,
    is_mirrored: bool,
    stage: Stage,
    walk: PathWalk,
    /// The length of the prefix at which the walk starts.
    base: usize,
    /// The letters that the prefix has gained since the last word.
    gained: Vec<char>,
    /// The last word, less the prefix of its own walk.
    ending: Vec<char>,
}

impl RoundsWalk {
    fn new(
        slender: &Slender<'_>,
        index: &BigUint,
        lengths: Lengths,
        is_mirrored: bool,
        meter: &mut Meter,
    ) -> Result<Self, OverBudget> {
        let (dfa, loops) = (slender.dfa(), slender.loops());
        let route = slender.part(index).map(|part| {
            let cut = cut(loops, part.anchor).expect("an anchor is loopable");
            let to_cut = |state: StateId| {
                let onward = |state: StateId| loops.looping_transitions(dfa, state).next();
                let steps = std::iter::successors(onward(state), |step| {
                    onward(step.target).filter(|_| step.target != cut)
                });
                steps.map(|step| step.letters.first()).collect()
            };
            CycleRoute {
                legs: [part.head.chars().collect(), to_cut(part.anchor), to_cut(cut)],
                anchor: part.anchor,
                cut,
            }
        });
        meter.hold::<Self>(1)?;
        meter
            .hold::<char>(COPIES * route.iter().flat_map(|route| &route.legs).map(Vec::len).sum::<usize>())?;
        Ok(Self {
            route,
            has_loopless: *index == BigUint::ZERO,
            lengths,
            is_mirrored,
            stage: Stage::Unstarted,
            walk: PathWalk::new(),
            base: 0,
            gained: Vec::new(),
            ending: Vec::new(),
        })
    }

    fn start_next_walk(&mut self, tables: &Tables, meter: &mut Meter) -> Result<Turn, OverBudget> {
        let (min, max) = (self.lengths.min, self.lengths.max.unwrap_or(usize::MAX));
        let leg = match self.stage {
            Stage::Unstarted if self.has_loopless => {
                self.stage = Stage::Loopless;
                self.walk.start(&tables.loopless, StateId::START, min, max);
                return Ok(Turn::Pause(0));
            }
            Stage::Unstarted | Stage::Loopless => {
                // The dead ends of one table do not hold for the other.
                self.walk = PathWalk::new();
                0
            }
            Stage::AfterLegs(legs) => legs.min(2),
        };
        let Some(route) = &self.route else { return Ok(Turn::Done) };
        let (letters, root) = (&route.legs[leg], if leg == 0 { route.anchor } else { route.cut });
        // Rounds that fall short of the minimum are jumped over.
        let missing = min.saturating_sub(self.base + tables.rounds.longest(root));
        let gain = if leg == 2 {
            missing.div_ceil(letters.len()).max(1).saturating_mul(letters.len())
        } else {
            letters.len()
        };
        self.base = self.base.saturating_add(gain);
        if self.base > max {
            return Ok(Turn::Done);
        }
        // One of each leg is paid for from the start.
        meter.hold::<char>(COPIES.saturating_mul(gain - letters.len()))?;
        self.gained.extend(letters.iter().cycle().take(gain));
        self.stage = Stage::AfterLegs(leg + 1);
        self.walk.start(&tables.rounds, root, min.saturating_sub(self.base), max - self.base);
        Ok(Turn::Pause(self.base))
    }
}

impl PartWalk for RoundsWalk {
    type Shared = Arc<Tables>;

    fn advance(&mut self, tables: &mut Arc<Tables>, work: &mut Work) -> Result<Turn, Error> {
        let paths = if self.stage == Stage::Loopless { &tables.loopless } else { &tables.rounds };
        if self.walk.advance(paths, None, work)?.is_none() {
            return Ok(self.start_next_walk(tables, &mut work.meter)?);
        }
        let (kept, gained) = (self.walk.take_unchanged(), self.gained.len());
        let script = &mut work.script;
        script.retype(&mut self.ending, kept, self.gained.drain(..).chain(self.walk.letters(kept)));
        self.ending.drain(..gained);
        work.steps += gained as u64;
        if self.is_mirrored {
            script.push_left.extend(script.push_right.drain(..).rev());
            script.pop_left = std::mem::take(&mut script.pop_right);
        }
        Ok(Turn::Script)
    }
}

fn slender<'a>(dfa: &'a Dfa, budget: &Budget) -> Result<Slender<'a>, Error> {
    Slenderness::of(dfa, budget)?.into_result().map_err(|loops| Error::NotSlender(Box::new(loops)))
}

/// The reversed language. Reversal keeps slenderness, so that is tested first: it is cheap, and its witness
/// then reads forwards.
pub(crate) fn reversal(dfa: &Dfa, budget: &Budget) -> Result<Dfa, Error> {
    slender(dfa, budget)?;
    Ok(dfa.reverse(budget)?)
}

fn check_part(slender: &Slender<'_>, index: &BigUint) -> Result<(), Error> {
    let count = slender.part_count();
    if *index < count { Ok(()) } else { Err(Error::NoSuchPart(count)) }
}

/// The engine of [`Method::Right`](crate::Method::Right). With `is_mirrored` and a [`reversal`], it is that of
/// [`Method::Left`](crate::Method::Left).
pub(crate) fn start(dfa: &Dfa, is_mirrored: bool, request: &Request) -> Result<Driver, Error> {
    let slender = slender(dfa, &request.budget)?;
    let (first, count) = match &request.part {
        Some(index) => check_part(&slender, index).map(|()| (index.clone(), 1))?,
        None => match usize::try_from(slender.part_count()) {
            Ok(count @ ..=MAX_PARTS) => (BigUint::ZERO, count),
            _ => return Err(Error::TooManyParts(slender.part_count())),
        },
    };
    let mut meter = request.meter();
    let tables = Arc::new(Tables::new(&slender, &mut meter)?);
    let walk =
        |offset| RoundsWalk::new(&slender, &(&first + offset), request.lengths, is_mirrored, &mut meter);
    let walks = (0..count).map(walk).collect::<Result<Vec<RoundsWalk>, OverBudget>>()?;
    let bounds = tables.bounds(&slender, request.lengths);
    Ok(Driver::new(
        Scheduler::new(walks, usize::try_from(first).unwrap_or(usize::MAX), tables),
        meter,
        bounds,
    ))
}

/// The bounds of what [`start`] gives.
pub(crate) fn bounds(dfa: &Dfa, request: &Request) -> Result<Bounds, Error> {
    let slender = slender(dfa, &request.budget)?;
    request.part.iter().try_for_each(|index| check_part(&slender, index))?;
    Ok(Tables::new(&slender, &mut request.budget.meter("planning the walk"))?
        .bounds(&slender, request.lengths))
}

/// The scripts that [`Method::Right`](crate::Method::Right) gives for one part: a prefix, then a period for ever.
///
/// Either can be exponentially long, so both are made on demand.
///
/// ```
/// use enumerator::{Periodic, automata::Dfa};
///
/// let mut scripts = Periodic::new(&Dfa::from_pattern("x(ab)*y")?, 0_u32, &Default::default())?;
/// assert_eq!(scripts.prefix().map(|script| script.to_string()).collect::<Vec<_>>(), ["0\t0\t0\t\txy", "0\t0\t1\t\taby"]);
/// assert_eq!(scripts.period().map(|script| script.to_string()).collect::<Vec<_>>(), ["0\t0\t1\t\taby"]);
/// # Ok::<(), enumerator::Error>(())
/// ```
pub struct Periodic {
    tables: Arc<Tables>,
    part: RoundsWalk,
    index: usize,
}

impl Periodic {
    /// The scripts of the part with this index, of a slender language.
    ///
    /// # Errors
    /// [`Error::NotSlender`], [`Error::NoSuchPart`], and [`Error::Budget`] if the tables do not fit.
    pub fn new(dfa: &Dfa, part: impl Into<BigUint>, budget: &Budget) -> Result<Self, Error> {
        let (slender, index) = (slender(dfa, budget)?, part.into());
        check_part(&slender, &index)?;
        let mut meter = budget.meter("listing the words");
        let (tables, part) = (
            Arc::new(Tables::new(&slender, &mut meter)?),
            RoundsWalk::new(&slender, &index, Lengths::ALL, false, &mut meter)?,
        );
        Ok(Self { tables, part, index: usize::try_from(index).unwrap_or(usize::MAX) })
    }

    /// The scripts that come once. For a finite language, they are all.
    pub fn prefix(&mut self) -> impl Iterator<Item = ScriptBuf> {
        self.scripts_until(self.part.clone(), 2)
    }

    /// The scripts that then repeat. A finite language has none.
    pub fn period(&mut self) -> impl Iterator<Item = ScriptBuf> {
        let mut part = RoundsWalk { stage: Stage::AfterLegs(2), ..self.part.clone() };
        // A round ends on the word that takes every last letter.
        let last_move = |state: StateId| self.tables.rounds.moves.from(state).last();
        let first = part.route.as_ref().and_then(|route| last_move(route.cut));
        part.ending = std::iter::successors(first, |step| last_move(step.target))
            .map(|step| step.letters.last())
            .collect();
        self.scripts_until(part, 3)
    }

    /// The scripts of `part` up to the end of its first walk after `legs` legs.
    fn scripts_until(&mut self, mut part: RoundsWalk, legs: usize) -> impl Iterator<Item = ScriptBuf> {
        // With every length allowed, a walk meets no dead end and holds nothing that has not been paid for.
        let mut work = Work::new(Budget::default().with_max_memory(usize::MAX).meter("listing the words"));
        let scripts = std::iter::from_fn(move || {
            loop {
                let is_last_walk = part.stage == Stage::AfterLegs(legs);
                work.script.part = self.index;
                match part.advance(&mut self.tables, &mut work).expect("this budget has no limit to reach") {
                    Turn::Script => return Some(std::mem::take(&mut work.script)),
                    Turn::Pause(_) if !is_last_walk => {}
                    Turn::Pause(_) | Turn::Done => return None,
                }
            }
        });
        scripts.fuse()
    }
}

impl std::fmt::Debug for Periodic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Periodic").field("part", &self.index).finish_non_exhaustive()
    }
}
