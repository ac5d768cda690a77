//! The tree to a program, top down and without recursion.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::program::{
    ANY_LETTER, END, FAIL, Instruction, MATCHED, Place, Program, START, Standing, TRACKED, TextId,
};
use super::values::values;
use super::ways::Ways;
use crate::pattern::tree::{Engine, Facts, Folding, Look, Node, NodeId, Repeat, Slots, Tree, slots, utf16};
use crate::raw::Interner;
use crate::{LetterSet, Meter, OverBudget, StateId};

/// A node to write at the place `at`, which is free, and to continue at `next`.
#[derive(Clone, Copy)]
struct Task {
    node: NodeId,
    at: Place,
    next: Place,
    /// The groups that may be read from `next` on.
    live: Slots,
    /// The end of the innermost atomic group, or [`FAIL`].
    commit: Place,
    standing: Standing,
}

/// A value for each of some slots.
type Guess = Vec<(u8, Option<TextId>)>;

/// The program of the tree's words over `letters`.
pub(crate) fn lay_out(
    tree: &Tree,
    facts: &Facts,
    letters: &LetterSet,
    meter: &mut Meter,
) -> Result<Program, OverBudget> {
    let units = if tree.reads_utf16 { utf16::units_of(letters) } else { letters.clone() };
    let mut classes = vec![units.clone()];
    for class in &tree.classes {
        meter.spend(8 * class.ranges().len())?;
        classes.push(class.intersection(&units));
        meter.hold::<u8>(size_of::<LetterSet>() + size_of_val(classes[classes.len() - 1].ranges()))?;
    }
    let has_pairs = tree.reads_utf16 && units.within(utf16::high_halves()).next().is_some();
    let program = Program {
        instructions: Vec::new(),
        classes,
        paired_letters: has_pairs.then(|| letters.clone()),
        trackers: Vec::new(),
        asked: Vec::new(),
        live: Vec::new(),
        shortest_texts: facts.slot_widths.iter().map(|width| width.min).collect(),
        standings: Vec::new(),
        ranks: Interner::with_empty(),
        texts: Interner::with_empty(),
    };
    let (tasks, looks, values, ways) = Default::default();
    let mut layout =
        Layout { tree, facts, meter, program, tasks, looks, values, ways, families: Interner::with_empty() };
    for instruction in
        [Instruction::Fail, Instruction::End, Instruction::Matched, Instruction::Tracked, Instruction::Fail]
    {
        layout.add(instruction)?;
    }
    layout.schedule(Task {
        node: tree.root,
        at: START,
        next: END,
        live: 0,
        commit: FAIL,
        standing: Standing::default(),
    })?;
    while let Some(task) = layout.tasks.pop() {
        layout.meter.spend(8)?;
        layout.write(task)?;
    }
    layout.program.find_asked_trackers(layout.meter)?;
    Ok(layout.program)
}

struct Layout<'a> {
    tree: &'a Tree,
    facts: &'a Facts,
    meter: &'a mut Meter,
    program: Program,
    tasks: Vec<Task>,
    /// Where a look's body starts, or its tracker's number. All copies of a look share it.
    looks: FxHashMap<(NodeId, Look, Guess, Guess), u32>,
    values: FxHashMap<usize, Vec<Option<TextId>>>,
    /// For the choices so far, since a repeat lays out its body many times.
    ways: FxHashMap<NodeId, Rc<Ways>>,
    /// A family is known by its parent's and its index there.
    families: Interner<u32>,
}

impl Layout<'_> {
    fn add(&mut self, instruction: Instruction) -> Result<Place, OverBudget> {
        // Well before places run out, whatever the budget.
        let count = if self.program.instructions.len() > i32::MAX as usize { usize::MAX } else { 1 };
        self.meter.hold::<(Instruction, Standing)>(count)?;
        if !self.facts.slot_groups.is_empty() {
            self.meter.hold::<Slots>(1)?;
            self.program.live.push(0);
        }
        self.program.instructions.push(instruction);
        self.program.standings.push(Standing::default());
        Ok(self.program.instructions.len() as Place - 1)
    }

    fn reserve(&mut self) -> Result<Place, OverBudget> {
        self.add(Instruction::Fail)
    }

    fn set(&mut self, at: Place, instruction: Instruction) {
        self.program.instructions[at as usize] = instruction;
    }

    /// Writes an instruction at `at`, and gives the free place that it continues at.
    fn prepend(
        &mut self,
        at: Place,
        instruction: impl FnOnce(Place) -> Instruction,
    ) -> Result<Place, OverBudget> {
        let next = self.reserve()?;
        self.set(at, instruction(next));
        Ok(next)
    }

    fn schedule(&mut self, task: Task) -> Result<(), OverBudget> {
        self.meter.check_room::<[Task; 2]>(self.tasks.len())?;
        self.tasks.push(task);
        Ok(())
    }

    fn set_reader(&mut self, task: Task, at: Place, instruction: Instruction) {
        self.set(at, instruction);
        if let Some(live) = self.program.live.get_mut(at as usize) {
            *live = task.live;
        }
    }

    fn family(&mut self, key: &[u32]) -> Result<u32, OverBudget> {
        let (family, is_new) = self.families.intern(key);
        self.meter.hold::<u8>(if is_new { Interner::cost(key) } else { 0 })?;
        Ok(family as u32)
    }

    /// The standing of a node's child with this index.
    fn child(&mut self, standing: Standing, index: usize) -> Result<Standing, OverBudget> {
        if standing.family == 0 {
            return Ok(standing);
        }
        Ok(Standing { family: self.family(&[standing.family, index as u32])?, ..standing })
    }

    /// Makes `at` a choice among `count` ways, in their order, and gives a free place for each.
    fn fork(&mut self, mut at: Place, count: usize, commit: Place) -> Result<Vec<Place>, OverBudget> {
        let mut ways = Vec::new();
        for _ in 1..count {
            let first = self.reserve()?;
            ways.push(first);
            at = self.prepend(at, |second| Instruction::Split { first, second, commit })?;
        }
        ways.push(at);
        Ok(ways)
    }

    fn write(&mut self, task: Task) -> Result<(), OverBudget> {
        let Task { at, next, .. } = task;
        match self.tree.nodes[task.node] {
            Node::Empty => self.set(at, Instruction::Jump(next)),
            Node::Class(class) => {
                self.set_reader(task, at, Instruction::Letter { class: class as u32 + 1, next });
                self.program.standings[at as usize] = task.standing;
            }
            Node::Concat(ref pieces) => {
                let (mut next, mut live) = (next, task.live);
                for (index, &node) in pieces.iter().enumerate().rev() {
                    let at = if index == 0 { at } else { self.reserve()? };
                    let standing = self.child(task.standing, index)?;
                    self.schedule(Task { node, at, next, live, standing, ..task })?;
                    (next, live) = (at, self.live_before(node, live));
                }
            }
            Node::Choice(_) if task.commit == FAIL => self.unordered_choice(task)?,
            Node::Choice(ref choices) => {
                for (index, at) in self.fork(at, choices.len(), task.commit)?.into_iter().enumerate() {
                    let standing = self.child(task.standing, index)?;
                    self.schedule(Task { node: choices[index], at, standing, ..task })?;
                }
            }
            Node::Repeat(repeat, body) => self.repeat(repeat, Task { node: body, ..task })?,
            Node::Capture(group, body) => self.capture(group, Task { node: body, ..task })?,
            Node::Look(look, body) => self.look(look, Task { node: body, ..task })?,
            Node::Atomic(body) => {
                let commit = self.add(Instruction::Commit(next))?;
                self.schedule(Task { node: body, next: commit, commit, ..task })?;
            }
            Node::BackReference(reference, folding) => self.back_reference(reference, folding, task)?,
            Node::IsSet(reference, is_wanted) => {
                let (yes, otherwise) = if is_wanted { (next, FAIL) } else { (FAIL, next) };
                let mut at = at;
                for slot in self.slots_of(reference) {
                    at = self.prepend(at, |no| Instruction::IfSet { slot, yes, no })?;
                }
                self.set(at, Instruction::Jump(otherwise));
            }
            Node::Graph(graph) => self.graph(graph, task)?,
            Node::Call(_) => self.call(Task { node: self.tree.children(task.node)[0], ..task })?,
        }
        Ok(())
    }

    /// The groups that may be read from the start of `node` on, given those from its end on.
    fn live_before(&self, node: NodeId, live: Slots) -> Slots {
        self.facts.nodes[node].needs | live & !self.facts.nodes[node].must_set
    }

    /// Lays out each step of the choice's [`Ways`] once, from the end.
    fn unordered_choice(&mut self, task: Task) -> Result<(), OverBudget> {
        let ways = match self.ways.get(&task.node) {
            Some(ways) => ways.clone(),
            None => Rc::new(Ways::new(self.tree, self.facts, task.node, self.meter)?),
        };
        self.ways.insert(task.node, ways.clone());
        // The place of each fork and each step, and the groups that may be read from there on.
        let (mut forks, mut steps) = (vec![(task.next, task.live)], Vec::new());
        for fork in 1..ways.forks.len() {
            let mut joined = None;
            for &step in ways.forks.get(fork) {
                if step as usize == steps.len() {
                    let (node, after) = ways.steps.of(step)[0];
                    let (next, live) = forks[after as usize];
                    let (at, standing) = (self.reserve()?, self.child(task.standing, steps.len())?);
                    self.schedule(Task { node, at, next, live, standing, ..task })?;
                    steps.push((at, self.live_before(node, live)));
                }
                let (second, live) = steps[step as usize];
                joined = Some(match joined {
                    Some((first, others)) => {
                        (self.add(Instruction::Split { first, second, commit: FAIL })?, live | others)
                    }
                    None => (second, live),
                });
            }
            forks.push(joined.expect("only the end has no steps"));
        }
        self.set(task.at, Instruction::Jump(forks[forks.len() - 1].0));
        Ok(())
    }

    /// Lays out each state as a choice among its edges and, last, the end of the word.
    fn graph(&mut self, graph: usize, task: Task) -> Result<(), OverBudget> {
        let graph = &self.tree.graphs[graph];
        let places: Vec<Place> = graph.finals.iter().map(|_| self.reserve()).try_collect()?;
        self.set(task.at, Instruction::Jump(places[StateId::START.index()]));
        for (state, &is_final) in graph.finals.iter().enumerate() {
            let edges = graph.edges.of(StateId::new(state));
            let ways = self.fork(places[state], edges.len() + usize::from(is_final), task.commit)?;
            for (&at, &(node, target)) in ways.iter().zip(edges) {
                self.write(Task {
                    node,
                    at,
                    next: places[target.index()],
                    standing: Standing::default(),
                    ..task
                })?;
            }
            if is_final {
                self.set(ways[edges.len()], Instruction::Jump(task.next));
            }
        }
        Ok(())
    }

    fn slots_of(&self, reference: usize) -> Vec<u8> {
        let groups = self.tree.references[reference].groups.iter();
        groups.map(|&group| self.facts.slot(group).expect("a group that is read has a slot") as u8).collect()
    }

    fn back_reference(
        &mut self,
        reference: usize,
        folding: Option<Folding>,
        task: Task,
    ) -> Result<(), OverBudget> {
        let mut at = task.at;
        for slot in self.slots_of(reference) {
            let yes = self.reserve()?;
            self.set_reader(task, yes, Instruction::Echo { slot, folding, next: task.next });
            at = self.prepend(at, |no| Instruction::IfSet { slot, yes, no })?;
        }
        self.set(at, Instruction::Jump(if self.tree.engine == Engine::Js { task.next } else { FAIL }));
        Ok(())
    }

    fn capture(&mut self, group: usize, mut body: Task) -> Result<(), OverBudget> {
        if let Some(slot) = self.facts.slot(group).filter(|slot| body.live >> slot & 1 == 1) {
            body.live &= !(1 << slot);
            let (is_spelled, slot, next) = (self.facts.spelled >> slot & 1 == 1, slot as u8, body.next);
            if is_spelled {
                body.at = self.prepend(body.at, |next| Instruction::Open { slot, next })?;
                body.next = self.add(Instruction::Close { slot, next })?;
            } else {
                body.next = self.add(Instruction::Assign { slot, value: Some(0), next })?;
            }
        }
        self.schedule(body)
    }

    /// Lays the copies of a repeat in a row. If it has no bound, the last copy loops.
    fn repeat(&mut self, repeat: Repeat, body: Task) -> Result<(), OverBudget> {
        let (facts, engine, exit) = (self.facts.nodes[body.node], self.tree.engine, body.next);
        // What an engine does after an empty round shows only in the first match, or in the groups.
        // But Java leaves the loop even below its lower bound.
        let leaves_early = engine == Engine::Java && repeat.min > 1;
        let minds_empty_rounds = facts.width.min == 0
            && (leaves_early || body.commit != FAIL || facts.may_set & (body.live | facts.needs) != 0);
        let has_own_loop =
            repeat.min == 0 || minds_empty_rounds && matches!(engine, Engine::Js | Engine::Python);
        let (min, is_endless) = (repeat.min as usize, repeat.max.is_none());
        let copies = repeat.max.map_or(min + usize::from(has_own_loop), |max| max as usize);
        self.meter.check_room::<(Task, Instruction)>(copies)?;

        // Of two copies that may be the last, the earlier can do all that the later can. Without a bound it is
        // the other way round.
        let first_ranked = if is_endless { 0 } else { min.saturating_sub(1) };
        let is_ranked = copies > first_ranked + 1 && body.commit == FAIL && !minds_empty_rounds;
        let key = if body.standing.family == 0 { [0, body.at] } else { [body.standing.family, u32::MAX] };
        let family = if is_ranked { self.family(&key)? } else { 0 };

        let mut at = body.at;
        for copy in 0..copies {
            let (is_optional, is_last) = (copy >= min, copy + 1 == copies);
            let split = |again: Place| {
                let (first, second) = if repeat.is_greedy { (again, exit) } else { (exit, again) };
                Instruction::Split { first, second, commit: body.commit }
            };
            let mut start = at;
            if is_last && is_endless && self.swallows_the_rest(body) {
                let next = if is_optional {
                    MATCHED
                } else {
                    self.add(Instruction::Letter { class: ANY_LETTER, next: MATCHED })?
                };
                self.set(at, Instruction::Jump(next));
                return Ok(());
            } else if is_optional {
                start = self.prepend(at, split)?;
            }
            let after = match (is_last, is_endless) {
                (false, _) => self.reserve()?,
                (true, false) => exit,
                (true, true) if is_optional => at,
                (true, true) => self.add(split(start))?,
            };
            let mut next = after;
            let checks_the_round = match engine {
                Engine::Pcre => is_last && is_endless,
                Engine::Js | Engine::Python => is_optional,
                Engine::Java => true,
            };
            if minds_empty_rounds && checks_the_round {
                start = self.prepend(start, Instruction::Enter)?;
                next = self.add(Instruction::Leave {
                    next,
                    if_empty: if engine == Engine::Js { FAIL } else { exit },
                })?;
            }
            let live = if is_last && !is_endless { body.live } else { body.live | facts.needs };
            if engine == Engine::Js {
                let cleared =
                    slots(facts.may_set & (live | facts.needs)).map(|slot| (slot as u8, None)).collect();
                start = self.assign(start, &cleared)?;
            }
            let standing = if is_ranked && copy >= first_ranked {
                self.ranked(family, body.standing, if is_endless { copies - copy } else { copy })?
            } else {
                self.child(body.standing, copy)?
            };
            self.schedule(Task { at: start, next, live, standing, ..body })?;
            at = after;
        }
        if copies == 0 {
            self.set(at, Instruction::Jump(exit));
        }
        Ok(())
    }

    /// Whether a loop of this body is a closing `.*`, which makes all other threads of its set needless.
    fn swallows_the_rest(&self, body: Task) -> bool {
        let classes = &self.program.classes;
        matches!(body.next, END | MATCHED)
            && matches!(self.tree.nodes[body.node], Node::Class(class) if classes[class + 1] == classes[0])
    }

    fn ranked(&mut self, family: u32, outer: Standing, rank: usize) -> Result<Standing, OverBudget> {
        let ranks = [self.program.ranks.of(outer.ranks), &[rank as u32]].concat();
        self.meter.hold::<u8>(Interner::cost(&ranks))?;
        Ok(Standing { family, ranks: self.program.ranks.id(&ranks) })
    }

    /// Every way to give the slots a value, or none.
    fn guesses(&mut self, set: Slots) -> Result<Vec<Guess>, OverBudget> {
        let mut count: usize = 1;
        for slot in slots(set) {
            if !self.values.contains_key(&slot) {
                let texts = match self.facts.spelled >> slot & 1 {
                    0 => vec![Vec::new()],
                    _ => {
                        values(self.tree, self.facts.slot_groups[slot], &self.program.classes[0], self.meter)?
                    }
                };
                let ids = texts.iter().map(|text| Some(self.program.texts.id(text)));
                self.values.insert(slot, ids.chain([None]).collect());
            }
            count = count.saturating_mul(self.values[&slot].len());
        }
        self.meter.hold::<(Guess, (u8, Option<TextId>))>(count.saturating_mul(set.count_ones() as usize))?;
        let choices = slots(set).map(|slot| self.values[&slot].iter().map(move |&value| (slot as u8, value)));
        Ok(choices.multi_cartesian_product().collect())
    }

    fn assign(&mut self, at: Place, guess: &Guess) -> Result<Place, OverBudget> {
        guess.iter().try_fold(at, |at, &(slot, value)| {
            self.prepend(at, |next| Instruction::Assign { slot, value, next })
        })
    }

    fn require(&mut self, at: Place, guess: &Guess) -> Result<Place, OverBudget> {
        guess.iter().try_fold(at, |at, &(slot, value)| {
            self.prepend(at, |next| Instruction::Require { slot, value, next })
        })
    }

    /// A call must put back the groups that it sets, so it first finds out what they hold.
    fn call(&mut self, body: Task) -> Result<(), OverBudget> {
        let changed = self.facts.nodes[body.node].may_set & body.live;
        if changed == 0 {
            return self.schedule(body);
        }
        let guesses = self.guesses(changed)?;
        for (at, before) in self.fork(body.at, guesses.len(), FAIL)?.into_iter().zip(guesses) {
            let (at, next) = (self.require(at, &before)?, self.reserve()?);
            let restored = self.assign(next, &before)?;
            self.set(restored, Instruction::Jump(body.next));
            self.schedule(Task {
                at,
                next,
                live: body.live & !changed,
                standing: Standing::default(),
                ..body
            })?;
        }
        Ok(())
    }

    /// Guesses the groups that a tracker needs from the thread, and those that the look gives back. At most one
    /// guess holds, so their order does not matter.
    fn look(&mut self, look: Look, body: Task) -> Result<(), OverBudget> {
        let facts = self.facts.nodes[body.node];
        let inputs = self.guesses(if look.is_behind { facts.needs } else { 0 })?;
        let outputs = self.guesses(if look.is_negated { 0 } else { facts.may_set & body.live })?;
        let ways = self.fork(body.at, inputs.len().saturating_mul(outputs.len()), FAIL)?;
        for (at, (input, output)) in ways.into_iter().zip(inputs.iter().cartesian_product(&outputs)) {
            let (at, is_negated) = (self.require(at, input)?, look.is_negated);
            let found = self.look_body(Look { is_negated: false, ..look }, body.node, input, output)?;
            let at = self.prepend(at, |next| match look.is_behind {
                true => Instruction::Behind { tracker: found, is_negated, next },
                false => Instruction::Ahead { body: found, is_negated, next },
            })?;
            // A group that the look leaves unset keeps what it had.
            let at =
                self.assign(at, &output.iter().copied().filter(|(_, value)| value.is_some()).collect())?;
            self.set(at, Instruction::Jump(body.next));
        }
        Ok(())
    }

    fn look_body(
        &mut self,
        look: Look,
        node: NodeId,
        input: &Guess,
        output: &Guess,
    ) -> Result<u32, OverBudget> {
        let key = (node, look, input.clone(), output.clone());
        if let Some(&known) = self.looks.get(&key) {
            return Ok(known);
        }
        let start = self.reserve()?;
        let (mut at, mut next, mut found) = (start, MATCHED, start);
        if look.is_behind {
            let second = self.add(Instruction::Letter { class: ANY_LETTER, next: start })?;
            at = self.prepend(start, |first| Instruction::Split { first, second, commit: FAIL })?;
            at = self.assign(at, input)?;
            (next, found) = (TRACKED, self.program.trackers.len() as u32);
            self.program.trackers.push(start);
        }
        let mut commit = FAIL;
        if !output.is_empty() {
            let check = self.reserve()?;
            let checked = self.require(check, output)?;
            self.set(checked, Instruction::Jump(next));
            next = if look.is_atomic { self.add(Instruction::Commit(check))? } else { check };
            commit = if look.is_atomic { next } else { FAIL };
        }
        let live = output.iter().fold(0, |live: Slots, (slot, _)| live | 1 << slot);
        self.schedule(Task { node, at, next, live, commit, standing: Standing::default() })?;
        self.meter.hold::<((NodeId, Look, Guess, Guess), u32)>(2)?;
        self.looks.insert(key, found);
        Ok(found)
    }
}
