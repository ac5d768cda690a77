//! The findings in plain sentences.

use automata::{Budget, Meter, OverBudget, ShortestPaths, StateId};
use enumerator::Method;
use itertools::Itertools;
use partition::{Merge, Partition};

use super::findings::Findings;
use super::promise;
use crate::prose::{counted, quoted};

/// Lists of parts and of joins stop after this many.
const MOST_LISTED: usize = 8;

pub(super) fn explain(findings: &Findings<'_>, budget: &Budget) -> Result<String, OverBudget> {
    let (partition, dfa) = (&findings.partition, findings.partition.dfa());
    let Some(shortest) = dfa.shortest_word() else {
        return Ok("The language is empty. It is orderable, in 0 parts: there is nothing to list.".to_owned());
    };
    let size = if partition.class_count() == 0 { "finite" } else { "infinite" };
    let mut lines = vec![format!(
        "The language is {size}, and its minimal DFA has {}.",
        counted(dfa.state_count(), "state")
    )];
    match partition.class_count() {
        0 => lines.push(format!(
            "It is orderable, in 1 part, as every finite language is.\n  Part 0 has {}.",
            quoted(&shortest)
        )),
        1 => lines.push("It is orderable, in 1 part: all its loops are interchangeable.".to_owned()),
        parts => {
            lines.push(format!("It is not orderable. It splits into {parts} orderable parts, and no fewer."))
        }
    }
    let mut explainer = LoopExplainer {
        partition,
        prefixes: dfa.paths_from(dfa.start()),
        meter: budget.meter("explaining the loops"),
    };
    explainer.parts(&mut lines)?;
    explainer.joins(&mut lines)?;

    let end = if findings.method == Method::Left { "left" } else { "right" };
    lines.push(match &findings.stack_parts {
        Ok(parts) => {
            format!("It is slender: edits at the {end} end alone list it in {}.", counted(parts, "part"))
        }
        Err(loops) => format!("It is not slender, so edits at one end cannot list it: {loops}."),
    });
    lines.extend(
        findings.bounds.iter().flat_map(|&bounds| promise::sentences(bounds, partition.class_count() == 0)),
    );
    Ok(lines.join("\n"))
}

struct LoopExplainer<'a> {
    partition: &'a Partition<'a>,
    prefixes: ShortestPaths,
    meter: Meter,
}

impl LoopExplainer<'_> {
    fn prefix(&self, state: StateId) -> String {
        self.prefixes.word(state).expect("the start reaches every state")
    }

    fn shortest_loop(&mut self, state: StateId) -> Result<String, OverBudget> {
        Ok(self
            .partition
            .loops()
            .shortest_loop(self.partition.dfa(), state, &mut self.meter)?
            .expect("the state is loopable"))
    }

    fn place(&self, state: StateId) -> String {
        if state == StateId::START {
            "at the start".to_owned()
        } else {
            format!("after {}", quoted(&self.prefix(state)))
        }
    }

    /// A word and a loop of each part, and why the parts stay apart.
    fn parts(&mut self, lines: &mut Vec<String>) -> Result<(), OverBudget> {
        let (partition, tails) = (self.partition, self.partition.dfa().paths_to_finals());
        let mut loops: Vec<String> = Vec::new();
        let firsts = partition
            .loops()
            .components()
            .iter()
            .map(|states| states[0])
            .unique_by(|&state| partition.class_of(state));
        for (part, state) in firsts.enumerate().take(MOST_LISTED) {
            let cycle = self.shortest_loop(state)?;
            let word =
                [self.prefix(state), cycle.clone(), tails.word(state).expect("a DFA is trimmed")].concat();
            lines.push(format!(
                "  Part {part} has {}, which takes the loop {} {}.",
                quoted(&word),
                quoted(&cycle),
                self.place(state)
            ));
            loops.push(quoted(&cycle));
        }
        and_more(partition.class_count(), "part", lines);
        if let [one, other, rest @ ..] = &loops[..] {
            let others = if rest.is_empty() { "" } else { ", and likewise for any two parts" };
            lines.push(format!("The loops {one} and {other} keep parts 0 and 1 apart{others}:"));
            lines.push(
                "  no word passes through loops of both parts, and no word is a loop in both.".to_owned(),
            );
        }
        Ok(())
    }

    /// The witnesses that put loops into one part.
    fn joins(&mut self, lines: &mut Vec<String>) -> Result<(), OverBudget> {
        let joins = self.partition.loops().components().len() - self.partition.class_count();
        lines.extend((joins > 0).then(|| "These join loops into one part:".to_owned()));
        for merge in self.partition.merges().take(MOST_LISTED) {
            lines.push(match merge {
                Merge::Path { from, word, to } => {
                    let (first, second) =
                        (quoted(&self.shortest_loop(from)?), quoted(&self.shortest_loop(to)?));
                    format!(
                        "  The loop {first} {} leads by {} to the loop {second}.",
                        self.place(from),
                        quoted(&word)
                    )
                }
                Merge::CommonLoop(common) => {
                    let [one, other] = common.states.map(|state| self.place(state));
                    format!("  {} is a loop both {one} and {other}.", quoted(&common.word))
                }
            });
        }
        and_more(joins, "join", lines);
        Ok(())
    }
}

fn and_more(count: usize, noun: &str, lines: &mut Vec<String>) {
    if count > MOST_LISTED {
        lines.push(format!("  … and {}.", counted(count - MOST_LISTED, &format!("more {noun}"))));
    }
}
