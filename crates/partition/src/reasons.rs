//! Why a language has the parts that it has, in sentences that point at their loops.

use automata::{Budget, Meter, OverBudget, ShortestPaths, StateId, quoted};
use itertools::Itertools;

use crate::{Merge, Partition};

/// One of [`Partition::reasons`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// What it shows.
    pub kind: ReasonKind,
    /// One sentence. It may go on after a colon.
    pub sentence: String,
    /// The loops and paths that it speaks of, each as a state and the word that is read from there.
    pub runs: Vec<(StateId, String)>,
}

/// The kinds of [`Reason`], in the order in which they come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReasonKind {
    /// A part has infinitely many words.
    Part,
    /// Two parts cannot be one.
    Apart,
    /// Two components of loops are in one part.
    Join,
}

impl Partition<'_> {
    /// A word and a loop of each part, why the parts stay apart, and the witness of each [merge](Self::merges).
    /// There are at most `most` of a kind, and none for a finite language.
    ///
    /// ```
    /// let (dfa, budget) = (automata::Dfa::from_pattern("a*b*")?, automata::Budget::default());
    /// let reasons = partition::Partition::new(&dfa, &budget)?.reasons(10, &budget)?;
    /// assert_eq!(reasons[1].sentence, r#"The loop "a" at the start leads by "b" to the loop "b"."#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the searches for shortest loops outgrow the budget. Each takes time linear in the DFA.
    pub fn reasons(&self, most: usize, budget: &Budget) -> Result<Vec<Reason>, OverBudget> {
        let dfa = self.dfa();
        let mut explainer = Explainer {
            partition: self,
            prefixes: dfa.paths_from(dfa.start()),
            suffixes: dfa.paths_to_finals(),
            meter: budget.meter("explaining the loops"),
        };
        let components = self.loops().components().iter();
        let firsts = components.map(|states| states[0]).unique_by(|&state| self.class_of(state));
        let mut reasons: Vec<Reason> =
            firsts.enumerate().take(most).map(|(part, state)| explainer.part(part, state)).try_collect()?;
        if let [one, other, ..] = &reasons[..] {
            reasons.push(explainer.apart([one, other].map(|part| part.runs[0].clone())));
        }
        for merge in self.merges().take(most) {
            reasons.push(explainer.join(merge)?);
        }
        Ok(reasons)
    }
}

struct Explainer<'a> {
    partition: &'a Partition<'a>,
    prefixes: ShortestPaths,
    suffixes: ShortestPaths,
    meter: Meter,
}

impl Explainer<'_> {
    fn part(&mut self, part: usize, state: StateId) -> Result<Reason, OverBudget> {
        let cycle = self.shortest_loop(state)?;
        let word = self.prefix(state) + &cycle + &self.suffixes.word(state).expect("a DFA is trimmed");
        let (word, shown, place) = (quoted(&word), quoted(&cycle), self.place(state));
        let sentence = format!("Part {part} has {word}, which takes the loop {shown} {place}.");
        Ok(Reason { kind: ReasonKind::Part, sentence, runs: vec![(state, cycle)] })
    }

    fn apart(&self, loops: [(StateId, String); 2]) -> Reason {
        let [one, other] = loops.each_ref().map(|(_, cycle)| quoted(cycle));
        let others = if self.partition.class_count() > 2 { ", and likewise for any two parts" } else { "" };
        let sentence = format!(
            "The loops {one} and {other} keep parts 0 and 1 apart{others}: \
             no word passes through loops of both parts, and no word is a loop in both."
        );
        Reason { kind: ReasonKind::Apart, sentence, runs: loops.into() }
    }

    fn join(&mut self, merge: Merge) -> Result<Reason, OverBudget> {
        let (sentence, runs) = match merge {
            Merge::Path { from, word, to } => {
                let runs = [(from, self.shortest_loop(from)?), (from, word), (to, self.shortest_loop(to)?)];
                let [first, path, second] = runs.each_ref().map(|(_, word)| quoted(word));
                (
                    format!("The loop {first} {} leads by {path} to the loop {second}.", self.place(from)),
                    runs.into(),
                )
            }
            Merge::CommonLoop(common) => {
                let [one, other] = common.states.map(|state| self.place(state));
                let runs = common.states.map(|state| (state, common.word.clone()));
                (format!("{} is a loop both {one} and {other}.", quoted(&common.word)), runs.into())
            }
        };
        Ok(Reason { kind: ReasonKind::Join, sentence, runs })
    }

    fn prefix(&self, state: StateId) -> String {
        self.prefixes.word(state).expect("the start reaches every state")
    }

    fn shortest_loop(&mut self, state: StateId) -> Result<String, OverBudget> {
        let found = self.partition.loops().shortest_loop(self.partition.dfa(), state, &mut self.meter)?;
        Ok(found.expect("the state is loopable"))
    }

    fn place(&self, state: StateId) -> String {
        if state == StateId::START {
            "at the start".to_owned()
        } else {
            format!("after {}", quoted(&self.prefix(state)))
        }
    }
}
