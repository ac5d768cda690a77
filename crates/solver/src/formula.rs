//! A SAT solver that can count, held to a budget, a deadline and a number of steps.

use std::cell::Cell;

use automata::{Budget, Meter, OverBudget};
use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::deadline::{Deadline, Stop};

/// Generous estimates of what the solver holds, spare capacity and garbage included.
const VARIABLE_BYTES: usize = 256;
const CLAUSE_BYTES: usize = 96;
const LITERAL_BYTES: usize = 12;

fn bytes_of(clause: &[Lit]) -> usize {
    CLAUSE_BYTES + LITERAL_BYTES * clause.len()
}

/// Tells the solver when to stop.
struct Limits {
    deadline: Deadline,
    meter: Meter,
    overrun: Option<OverBudget>,
    steps_left: Cell<usize>,
}

impl Limits {
    fn hold(&mut self, bytes: usize) {
        if let Err(overrun) = self.meter.hold::<u8>(bytes) {
            self.overrun = Some(overrun);
        }
    }

    fn check(&self) -> Result<(), Stop> {
        self.overrun.clone().map_or_else(|| self.deadline.check(), |overrun| Err(overrun.into()))
    }

    fn spend(&self, steps: usize) {
        self.steps_left.set(self.steps_left.get().saturating_sub(steps));
    }
}

impl Callbacks for Limits {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if kind == ClauseKind::Learnt {
            self.hold(bytes_of(clause));
            self.spend(clause.len());
        }
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.meter.release::<u8>(bytes_of(clause));
    }

    fn stop(&self) -> bool {
        self.spend(1);
        self.steps_left.get() == 0 || self.check().is_err()
    }
}

pub(crate) struct Formula(Solver<Limits>);

impl Formula {
    /// A step is a decision, or a literal of a learnt clause.
    pub(crate) fn new(steps: usize, budget: &Budget, deadline: Deadline) -> Self {
        let meter = budget.meter("the exact search");
        let limits = Limits { deadline, meter, overrun: None, steps_left: Cell::new(steps) };
        Self(Solver::new(SolverOpts::default(), limits))
    }

    /// A new variable, which the solver first tries as `guess`.
    pub(crate) fn variable(&mut self, guess: bool) -> Lit {
        self.0.cb_mut().hold(VARIABLE_BYTES);
        // The solver starts every variable at false.
        Lit::new(self.0.new_var_default(), !guess)
    }

    /// Requires one of `literals` to hold.
    pub(crate) fn require(&mut self, literals: impl IntoIterator<Item = Lit>) -> Result<(), Stop> {
        let mut clause: Vec<Lit> = literals.into_iter().collect();
        self.0.cb_mut().hold(bytes_of(&clause));
        self.0.cb().check()?;
        self.0.add_clause_reuse(&mut clause);
        Ok(())
    }

    /// Requires from `least` to `most` of `literals` to hold, with a tree of unary adders (a totalizer).
    pub(crate) fn require_between(
        &mut self,
        least: usize,
        most: usize,
        literals: &[Lit],
    ) -> Result<(), Stop> {
        let mut counts: Vec<Vec<Lit>> = literals.iter().map(|&literal| vec![literal]).collect();
        while counts.len() > 1 {
            let sums = counts.chunks(2).map(|pair| match pair {
                [one, other] => self.add(one, other, most + 1),
                alone => Ok(alone.concat()),
            });
            counts = sums.collect::<Result<_, _>>()?;
        }
        let total = counts.concat();
        if let Some(digit) = least.checked_sub(1) {
            self.require(total.get(digit).copied())?;
        }
        total.get(most).map_or(Ok(()), |&too_many| self.require([!too_many]))
    }

    /// Adds two unary numbers, in which digit `i` means "more than `i`", keeping at most `width` digits.
    fn add(&mut self, one: &[Lit], other: &[Lit], width: usize) -> Result<Vec<Lit>, Stop> {
        let sum: Vec<Lit> = (0..width.min(one.len() + other.len())).map(|_| self.variable(false)).collect();
        let at_least =
            |number: &[Lit], value: usize| value.checked_sub(1).and_then(|digit| number.get(digit).copied());
        for i in 0..=one.len() {
            for j in 0..=other.len().min(sum.len() - i) {
                if let Some(reached) = at_least(&sum, i + j) {
                    let causes = at_least(one, i).into_iter().chain(at_least(other, j));
                    self.require(causes.map(|cause| !cause).chain([reached]))?;
                }
                if let Some(&exceeded) = sum.get(i + j) {
                    self.require(one.get(i).into_iter().chain(other.get(j)).copied().chain([!exceeded]))?;
                }
            }
        }
        Ok(sum)
    }

    /// Whether the clauses can all hold, or `None` if the steps ran out.
    pub(crate) fn solve(&mut self) -> Result<Option<bool>, Stop> {
        // Even a model reached in few decisions sets every variable.
        self.0.cb().spend(self.0.num_vars() as usize / 16);
        let result = self.0.solve_limited(&[]);
        if result == lbool::UNDEF {
            return self.0.cb().check().map(|()| None);
        }
        Ok(Some(result == lbool::TRUE))
    }

    /// The value of `literal` in the model last found.
    pub(crate) fn holds(&self, literal: Lit) -> bool {
        self.0.value_lit(literal) == lbool::TRUE
    }
}
