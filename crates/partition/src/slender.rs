//! Slender languages: those that can be listed, in finitely many parts, by edits at the right end alone.

use std::fmt;

use automata::{BigUint, Budget, Dfa, Meter, OverBudget, ShortestPaths, StateId, excerpt};

use crate::Loops;

/// Whether a language has boundedly many words of each length.
///
/// ```
/// use automata::{Budget, Dfa};
/// use partition::Slenderness;
///
/// let dfa = Dfa::from_pattern("[xyz](ab)*c")?;
/// let slender = Slenderness::of(&dfa, &Budget::default())?.into_result().unwrap();
/// assert_eq!(slender.part_count(), 3_u32.into());
/// assert_eq!(slender.part(&1_u32.into()).unwrap().head, "y");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub enum Slenderness<'a> {
    /// It has.
    Slender(Slender<'a>),
    /// It has not, because of these loops.
    NotSlender(ConnectedLoops),
}

/// Two loops that one run can take: `prefix · firstⁱ · path · secondʲ · suffix` is a different word of the
/// language for all `i` and `j`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConnectedLoops {
    /// Leads to the first loop.
    pub prefix: String,
    /// The first loop.
    pub first: String,
    /// Leads from the first loop to the second. It is empty if they meet.
    pub path: String,
    /// The second loop.
    pub second: String,
    /// Leads from the second loop to a final state.
    pub suffix: String,
}

impl fmt::Display for ConnectedLoops {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, path, second] = [&self.first, &self.path, &self.second]
            .map(|word| excerpt(word))
            .map(|(start, mark)| format!("{start:?}{mark}"));
        if self.path.is_empty() {
            write!(f, "the loops {first} and {second} meet")
        } else {
            write!(f, "the loop {first} leads by {path} to the loop {second}")
        }
    }
}

/// The optimal partition of a slender language for edits at the right end.
///
/// There is one part for each word that leads to a loopable state through none. There may be exponentially
/// many, so they are made on demand, in the lexicographic order of those words.
#[derive(Clone, Debug)]
pub struct Slender<'a> {
    dfa: &'a Dfa,
    loops: Loops,
    /// For each state, how many words lead from it to a loopable state through none.
    heads: Vec<BigUint>,
}

/// The words that start with `head`. Part 0 also has the words whose run meets no loop.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlenderPart {
    /// A word that leads to a loopable state through none.
    pub head: String,
    /// That state.
    pub anchor: StateId,
}

impl<'a> Slenderness<'a> {
    /// Tests `dfa`, in linear time but for the size of the count.
    ///
    /// # Errors
    /// If the numbers of parts outgrow the budget.
    pub fn of(dfa: &'a Dfa, budget: &Budget) -> Result<Self, OverBudget> {
        let meter = &mut budget.meter("counting the parts");
        let loops = Loops::within(dfa, meter)?;
        if let Some(witness) = connected_loops(dfa, &loops, meter)? {
            return Ok(Self::NotSlender(witness));
        }
        let heads = count_heads(dfa, &loops, meter)?;
        Ok(Self::Slender(Slender { dfa, loops, heads }))
    }

    /// The partition of a slender language, or else the loops that show that it is none.
    ///
    /// # Errors
    /// If the language is not slender.
    pub fn into_result(self) -> Result<Slender<'a>, ConnectedLoops> {
        match self {
            Self::Slender(slender) => Ok(slender),
            Self::NotSlender(loops) => Err(loops),
        }
    }
}

impl<'a> Slender<'a> {
    /// The DFA that this partitions.
    pub fn dfa(&self) -> &'a Dfa {
        self.dfa
    }

    /// The DFA's loops, each of which is a plain cycle.
    pub fn loops(&self) -> &Loops {
        &self.loops
    }

    /// The fewest parts: 0 for the empty language, and 1 for any other finite one.
    pub fn part_count(&self) -> BigUint {
        self.heads.first().map_or(BigUint::ZERO, |heads| heads.clone().max(1_u32.into()))
    }

    /// The infinite part with this index. A finite language has none. It takes one pass along the head.
    #[expect(clippy::missing_panics_doc, reason = "the index is checked first")]
    pub fn part(&self, index: &BigUint) -> Option<SlenderPart> {
        let (mut head, mut state, mut rest) = (String::new(), self.dfa.start()?, index.clone());
        if rest >= self.heads[state.index()] {
            return None;
        }
        while !self.loops.is_loopable(state) {
            for step in self.dfa.transitions(state) {
                let each = &self.heads[step.target.index()];
                let all = each * step.letters.count();
                if rest < all {
                    let letter = usize::try_from(&rest / each)
                        .ok()
                        .and_then(|place| step.letters.letters().nth(place));
                    head.push(letter.expect("the rest is less than the heads of this range"));
                    rest %= each;
                    state = step.target;
                    break;
                }
                rest -= all;
            }
        }
        Some(SlenderPart { head, anchor: state })
    }
}

fn connected_loops(
    dfa: &Dfa,
    loops: &Loops,
    meter: &mut Meter,
) -> Result<Option<ConnectedLoops>, OverBudget> {
    let paths_to = |goals: Vec<StateId>, meter: &mut Meter| {
        ShortestPaths::to_goals(dfa.state_count(), dfa.edges(), goals, meter)
    };
    let to_loops = paths_to(loops.states().collect(), meter)?;
    // A loopable state with two letters that each lead on to a loop.
    let fork = loops.states().find_map(|state| {
        let onward = dfa.transitions(state).iter().filter(|step| to_loops.goal(step.target).is_some());
        let mut letters = onward.flat_map(|step| step.letters.letters().map(|letter| (letter, step.target)));
        let stays = |&(_, target): &(char, StateId)| loops.component_of(target) == loops.component_of(state);
        let one = letters.clone().find(stays)?;
        Some((state, (one, letters.find(|&other| other != one)?)))
    });
    let Some((state, (one, other))) = fork else { return Ok(None) };
    // The word that takes a letter, and then the path of the state that it leads to.
    let by = |paths: &ShortestPaths, (letter, next): (char, StateId)| {
        paths.word(next).map(|rest| format!("{letter}{rest}"))
    };
    let back = paths_to(vec![state], meter)?;
    let (path, second, end) = match by(&back, other) {
        Some(second) => (Some(String::new()), Some(second), state),
        None => {
            let end = to_loops.goal(other.1).expect("the letter leads on to a loop");
            let step = loops.looping_transitions(dfa, end).next().expect("the state is loopable");
            (by(&to_loops, other), by(&paths_to(vec![end], meter)?, (step.letters.first(), step.target)), end)
        }
    };
    let prefix = ShortestPaths::from_goals(dfa, dfa.start(), meter)?.word(state);
    let suffix = paths_to(dfa.states().filter(|&state| dfa.is_final(state)).collect(), meter)?.word(end);
    let [prefix, first, path, second, suffix] =
        [prefix, by(&back, one), path, second, suffix].map(|word| word.expect("the states are connected"));
    Ok(Some(ConnectedLoops { prefix, first, path, second, suffix }))
}

fn count_heads(dfa: &Dfa, loops: &Loops, meter: &mut Meter) -> Result<Vec<BigUint>, OverBudget> {
    let mut heads: Vec<Option<BigUint>> =
        dfa.states().map(|state| loops.is_loopable(state).then(|| 1_u32.into())).collect();
    // States to count or, with `true`, to sum up now that their targets are counted.
    let mut stack: Vec<(StateId, bool)> = dfa.start().map(|start| (start, false)).into_iter().collect();
    while let Some((state, is_ready)) = stack.pop() {
        let steps = dfa.transitions(state).iter();
        meter.tick(steps.len())?;
        if is_ready {
            let sum: BigUint = steps
                .filter_map(|step| Some(heads[step.target.index()].as_ref()? * step.letters.count()))
                .sum();
            meter.hold::<u8>(sum.bits() as usize / 8)?;
            heads[state.index()] = Some(sum);
        } else if heads[state.index()].is_none() {
            stack.push((state, true));
            stack.extend(steps.map(|step| (step.target, false)));
        }
    }
    // A state that lies only behind loops starts no head.
    Ok(heads.into_iter().map(Option::unwrap_or_default).collect())
}
