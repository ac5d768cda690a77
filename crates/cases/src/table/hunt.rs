//! Finds texts until each slip is caught, or is known to change nothing, or the steps run out.

use automata::{Budget, CompileError, Lengths, Meter, OverBudget};
use itertools::Itertools;

use super::letters::{Letter, Letters};
use super::mutant::{Mutant, runner};
use super::runner::Runner;
use super::search::{Effort, Outcome, Search};
use super::variety::Variety;
use crate::slips::{Slip, Slips};

const TASK: &str = "making the table";
/// Each round searches further for the slips that are still open. All together take a few seconds at most. Steps,
/// unlike a clock, give every machine the same table.
const ROUNDS: [Effort; 4] = [
    Effort { is_on_nfas: false, states: 600, width: 12, steps: 10_000_000, until: 700_000_000 },
    Effort { is_on_nfas: true, states: 0, width: 0, steps: 10_000_000, until: 700_000_000 },
    Effort { is_on_nfas: false, states: 3_000, width: 64, steps: 40_000_000, until: 400_000_000 },
    Effort { is_on_nfas: false, states: 15_000, width: 256, steps: 80_000_000, until: 250_000_000 },
];
/// A round ends once it has spent this many steps, and most of its steps, on searches that settled nothing.
const MOST_WASTED: usize = 60_000_000;

/// The steps after that for trying slips on the texts that were found after their turn.
const CHECK_STEPS: usize = 200_000_000;
/// The most texts that are joined into one.
const MOST_JOINED: usize = 8;

/// A pattern whose verdict a word needs: the source, or a filter.
pub(super) struct Condition<'a> {
    pub(super) slips: Slips<'a>,
    pub(super) verdict: bool,
}

/// A text that may become a row.
pub(super) struct Candidate {
    pub(super) text: Vec<Letter>,
    /// For each condition, whether its pattern matches the text.
    verdicts: Vec<bool>,
    pub(super) matches: bool,
}

/// A slip, and what is known about it.
pub(super) struct Quarry<'a> {
    pub(super) condition: usize,
    pub(super) slip: &'a Slip,
    /// The candidates that catch it, among the first `tried`.
    pub(super) caught_by: Vec<usize>,
    tried: usize,
    /// Whether it changes nothing, or gives no valid pattern.
    pub(super) is_harmless: bool,
}

impl Quarry<'_> {
    /// Whether it is neither caught nor known to be harmless.
    pub(super) fn is_open(&self) -> bool {
        self.caught_by.is_empty() && !self.is_harmless
    }
}

pub(super) struct Hunt<'a> {
    conditions: &'a [Condition<'a>],
    pub(super) letters: &'a Letters,
    lengths: Lengths,
    budget: Budget,
    pub(super) candidates: Vec<Candidate>,
    pub(super) quarries: Vec<Quarry<'a>>,
    /// What one slip leaves to the next. An error drops it.
    shared: Option<Shared<'a>>,
    /// The steps so far, and the memory of the candidates.
    meter: Meter,
}

struct Shared<'a> {
    /// One for each condition.
    originals: Vec<Runner<'a>>,
    /// The last focused pattern before its slip, with its text and flags.
    focused: Option<((String, String), Runner<'a>)>,
    variety: Variety,
}

impl<'a> Hunt<'a> {
    pub(super) fn run(
        conditions: &'a [Condition<'a>],
        letters: &'a Letters,
        lengths: Lengths,
        limit: usize,
        budget: Budget,
    ) -> Result<Self, OverBudget> {
        let quarries = conditions.iter().enumerate().flat_map(|(condition, Condition { slips, .. })| {
            let quarry =
                move |slip| Quarry { condition, slip, caught_by: Vec::new(), tried: 0, is_harmless: false };
            slips.all.iter().map(quarry)
        });
        let (quarries, meter) = (quarries.collect_vec(), budget.with_max_steps(usize::MAX).meter(TASK));
        let mut hunt = Self {
            conditions,
            letters,
            lengths,
            budget,
            candidates: Vec::new(),
            quarries,
            shared: None,
            meter,
        };
        // If the pattern itself does not fit, that is an error, and not a table without rows.
        hunt.shared = Some(hunt.fresh_runners(&mut budget.meter(TASK))?);
        let order =
            (0..hunt.quarries.len()).sorted_by_key(|&index| hunt.quarries[index].slip.rank).collect_vec();
        for effort in ROUNDS {
            let (start, mut wasted) = (hunt.meter.steps(), 0);
            for &index in &order {
                let steps = hunt.meter.steps();
                if steps >= effort.until || wasted > MOST_WASTED.max((steps - start) / 2) {
                    break;
                }
                if hunt.quarries[index].is_open() {
                    hunt.visit(index, effort, true)?;
                    wasted += if hunt.quarries[index].is_open() { hunt.meter.steps() - steps } else { 0 };
                }
            }
        }
        if hunt.candidates.len() > limit && conditions[0].slips.pattern.searches() {
            match hunt.join_misses((2 * hunt.candidates.len()).div_ceil(limit.max(1)).min(MOST_JOINED)) {
                Err(over) if !over.is_size_limit() => return Err(over),
                _ => {}
            }
        }
        let end = hunt.meter.steps().saturating_add(CHECK_STEPS);
        for &index in &order {
            let quarry = &hunt.quarries[index];
            if hunt.meter.steps() < end && quarry.tried < hunt.candidates.len() && !quarry.is_harmless {
                hunt.visit(index, ROUNDS[0], false)?;
            }
        }
        Ok(hunt)
    }

    /// Where a match may lie anywhere, one text can hold several near misses. Adds such texts of `count` each.
    fn join_misses(&mut self, count: usize) -> Result<(), OverBudget> {
        let meter = &mut self.budget.with_max_steps(ROUNDS[1].steps).meter(TASK);
        let (mut shared, space) = (self.fresh_runners(meter)?, self.letters.within(' '.into()).collect_vec());
        let misses = self.candidates.iter().filter(|candidate| !candidate.verdicts[0]).collect_vec();
        let joined = misses
            .chunks(count)
            .map(|misses| misses.iter().map(|miss| &miss.text[..]).collect_vec().join(&space[..]));
        for text in joined.collect_vec() {
            let candidate = shared.candidate(text, self.conditions, meter)?;
            if !candidate.verdicts[0] && self.lengths.contains(candidate.text.len()) {
                self.candidates.push(candidate);
            }
        }
        Ok(())
    }

    fn fresh_runners(&self, meter: &mut Meter) -> Result<Shared<'a>, OverBudget> {
        let runner = |condition: &Condition<'_>| Runner::new(condition.slips.pattern, self.letters, meter);
        Ok(Shared {
            originals: self.conditions.iter().map(runner).try_collect()?,
            focused: None,
            variety: Variety::default(),
        })
    }

    /// Works on one slip. If that outgrows its share of the budget, the slip stays as it was.
    fn visit(&mut self, index: usize, effort: Effort, may_search: bool) -> Result<(), OverBudget> {
        let room = self.budget.max_memory() / 4;
        let steps = effort.steps.min(self.budget.max_steps());
        let meter = &mut self.budget.with_max_steps(steps).with_max_memory(room).meter(TASK);
        let shared = self.shared.take().filter(|shared| shared.bytes() < room / 4);
        let done = shared.map_or_else(|| self.fresh_runners(meter), Ok).map_err(CompileError::from).and_then(
            |mut shared| {
                let done = self.pursue(index, may_search.then_some(effort), &mut shared, meter);
                self.shared = (!matches!(done, Err(CompileError::Budget(_)))).then_some(shared);
                done
            },
        );
        match done {
            Ok(()) => {}
            Err(CompileError::Budget(over)) if over.is_size_limit() => {}
            Err(CompileError::Budget(over)) => return Err(over),
            Err(_) => self.quarries[index].is_harmless = true,
        }
        self.meter.spend(meter.steps())
    }

    /// Tries a slip on the new candidates, and searches for one more if none catches it.
    fn pursue(
        &mut self,
        index: usize,
        effort: Option<Effort>,
        shared: &mut Shared<'a>,
        meter: &mut Meter,
    ) -> Result<(), CompileError> {
        let (Shared { originals, focused, variety }, quarry) = (&mut *shared, &mut self.quarries[index]);
        let (conditions, own, slip, letters) = (self.conditions, quarry.condition, quarry.slip, self.letters);
        let slips = &conditions[own].slips;
        let [before, after] = slips.focused(slip);
        let after = runner(slips, &after, letters, meter)?;
        let (_, before) = match focused {
            Some(known) if known.0 == before => known,
            _ => focused.insert((before.clone(), runner(slips, &before, letters, meter)?)),
        };
        let mut mutant = Mutant { slips, slip, letters, before, after, whole: None };
        let others = || (0..conditions.len()).filter(|&other| other != own);
        for Candidate { text, verdicts, .. } in &self.candidates[quarry.tried..] {
            let is_decisive = others().all(|other| verdicts[other] == conditions[other].verdict);
            if is_decisive && mutant.differs(text, verdicts[own], meter)? {
                quarry.caught_by.push(quarry.tried);
            }
            quarry.tried += 1;
        }
        let Some(effort) = effort.filter(|_| quarry.caught_by.is_empty()) else { return Ok(()) };

        let verdicts = others().map(|other| conditions[other].verdict).collect_vec();
        let (earlier, rest) = originals.split_at_mut(own);
        let (original, later) = rest.split_first_mut().expect("each condition has a runner");
        let mut tell_apart = |one: &mut Runner<'a>, other: &mut Runner<'a>, meter: &mut Meter| {
            let runners = [one, other].into_iter().chain(&mut *earlier).chain(&mut *later).collect();
            Search { runners, verdicts: verdicts.clone(), lengths: self.lengths, effort }.run(letters, meter)
        };
        let mut outcome = tell_apart(mutant.before, &mut mutant.after, meter)?;
        if let Outcome::Found(text) = &outcome
            && !mutant.differs(text, original.accepts(text, meter)?, meter)?
        {
            // An alternative outside the focus matches that text.
            outcome = tell_apart(original, mutant.whole(meter)?, meter)?;
        }
        let Outcome::Found(mut text) = outcome else {
            quarry.is_harmless = matches!(outcome, Outcome::Same);
            return Ok(());
        };
        if conditions.len() == 1 && original.accepts(&text, meter)? {
            let still_catches = |text: &[Letter], meter: &mut Meter| mutant.differs(text, true, meter);
            variety.vary(&mut text, slip.focus, original, letters, still_catches, meter)?;
        }

        self.meter.hold::<Letter>(text.len())?;
        self.candidates.push(shared.candidate(text, conditions, meter)?);
        quarry.caught_by.push(quarry.tried);
        quarry.tried += 1;
        Ok(())
    }
}

impl Shared<'_> {
    fn candidate(
        &mut self,
        text: Vec<Letter>,
        conditions: &[Condition<'_>],
        meter: &mut Meter,
    ) -> Result<Candidate, OverBudget> {
        let verdicts: Vec<bool> =
            self.originals.iter_mut().map(|runner| runner.accepts(&text, meter)).try_collect()?;
        let matches = conditions.iter().map(|condition| condition.verdict).eq(verdicts.iter().copied());
        Ok(Candidate { text, verdicts, matches })
    }

    fn bytes(&self) -> usize {
        self.originals.iter().chain(self.focused.iter().map(|(_, runner)| runner)).map(Runner::bytes).sum()
    }
}
