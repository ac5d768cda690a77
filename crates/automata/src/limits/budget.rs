//! Limits on what a construction may use, and the meter that enforces them.

use std::fmt;
use std::time::Instant;

use crate::Canceller;

/// How large a construction may grow before it stops with [`OverBudget`].
///
/// Each stage (compiling, partitioning, enumerating) is held to the budget on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// `None` until it is set.
    max_states: Option<usize>,
    max_memory: usize,
    /// `None` unless it is set.
    max_steps: Option<usize>,
    deadline: Option<Instant>,
    canceller: Option<Canceller>,
    interrupt: Option<Interrupt>,
}

#[derive(Clone, Copy, Debug)]
struct Interrupt(fn() -> bool);

impl PartialEq for Interrupt {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

impl Eq for Interrupt {}

const DEFAULT_STATES: usize = 1_000_000;
const DEFAULT_MEMORY: usize = 1 << 30;
/// The work between two looks at the clock and the canceller: about a millisecond at most.
const STEPS_PER_POLL: usize = 1 << 13;

impl Default for Budget {
    /// A million states and 1 GiB.
    fn default() -> Self {
        Self {
            max_states: None,
            max_memory: DEFAULT_MEMORY,
            max_steps: None,
            deadline: None,
            canceller: None,
            interrupt: None,
        }
    }
}

impl Budget {
    /// Sets the most states that a DFA may have. State ids have 32 bits, which caps it.
    #[must_use]
    pub fn with_max_states(self, states: usize) -> Self {
        Self { max_states: Some(states.min(u32::MAX as usize - 1)), ..self }
    }

    /// Sets the most bytes that a stage may hold.
    #[must_use]
    pub fn with_max_memory(self, bytes: usize) -> Self {
        Self { max_memory: bytes, ..self }
    }

    /// Sets the most steps of a search, for work that is only worth a try. Unlike a deadline, it stops that work at
    /// the same point on every machine.
    #[must_use]
    #[doc(hidden)]
    pub fn with_max_steps(self, steps: usize) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Makes work stop with [`Limit::Deadline`] soon after this time.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Makes work stop with [`Limit::Cancelled`] soon after `canceller` says so.
    #[must_use]
    pub fn with_canceller(self, canceller: Canceller) -> Self {
        Self { canceller: Some(canceller), ..self }
    }

    /// Makes work call `is_interrupted` on its own thread, about every millisecond, and stop with
    /// [`Limit::Cancelled`] when that says so. It is for a host that must be asked, as Python must about Ctrl-C.
    ///
    /// ```
    /// use automata::{Budget, Dfa, Limit};
    ///
    /// let count = Dfa::from_pattern("a*")?.count((..9).into(), &Budget::default().with_interrupt(|| true));
    /// assert_eq!(count.unwrap_err().limit, Limit::Cancelled);
    /// # Ok::<(), automata::CompileError>(())
    /// ```
    #[must_use]
    pub fn with_interrupt(self, is_interrupted: fn() -> bool) -> Self {
        Self { interrupt: Some(Interrupt(is_interrupted)), ..self }
    }

    /// The budget for work on an automaton that was given with this many states. The default limit is there
    /// to stop blow-ups, so it makes room for twice the input. A limit that was set stays.
    #[must_use]
    pub fn for_input(self, states: usize) -> Self {
        self.with_max_states(self.max_states.unwrap_or(DEFAULT_STATES.max(states.saturating_mul(2))))
    }

    /// The most states that a DFA may have.
    pub fn max_states(&self) -> usize {
        self.max_states.unwrap_or(DEFAULT_STATES)
    }

    /// The most bytes that a stage may hold.
    pub fn max_memory(&self) -> usize {
        self.max_memory
    }

    /// The most steps that a search may take: one for each byte of memory, and at least 2³⁰.
    ///
    /// It stops the searches that run for hours in little space.
    pub fn max_steps(&self) -> usize {
        self.max_steps.unwrap_or(self.max_memory.max(DEFAULT_MEMORY))
    }

    /// Starts metering a task, named as in "*compiling the pattern* needs more than…".
    pub fn meter(&self, task: &'static str) -> Meter {
        Meter { budget: *self, task, bytes: 0, steps: 0, until_poll: 0 }
    }
}

/// Running totals of one task, checked against a [`Budget`].
#[derive(Clone, Debug)]
pub struct Meter {
    budget: Budget,
    task: &'static str,
    bytes: usize,
    steps: usize,
    until_poll: usize,
}

impl Meter {
    /// Accounts for `count` more values of type `T`. Call it before allocating them.
    ///
    /// # Errors
    /// If they do not fit, or the work has been stopped.
    #[inline]
    pub fn hold<T>(&mut self, count: usize) -> Result<(), OverBudget> {
        self.check_room::<T>(count)?;
        self.tick(1)?;
        self.bytes += count * size_of::<T>();
        Ok(())
    }

    /// Checks that `count` more values of type `T` would fit, without holding them.
    ///
    /// # Errors
    /// If they would not.
    #[inline]
    pub fn check_room<T>(&self, count: usize) -> Result<(), OverBudget> {
        let bytes = self.bytes.saturating_add(count.saturating_mul(size_of::<T>()));
        if bytes > self.budget.max_memory || bytes > isize::MAX as usize {
            return Err(self.over(Limit::Memory(self.budget.max_memory)));
        }
        Ok(())
    }

    /// Gives back `count` values of type `T`.
    #[inline]
    pub fn release<T>(&mut self, count: usize) {
        self.bytes = self.bytes.saturating_sub(count.saturating_mul(size_of::<T>()));
    }

    /// Accounts for steps of a search. A step is a few nanoseconds of work.
    ///
    /// # Errors
    /// If the steps are used up, or the work has been stopped.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), OverBudget> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.budget.max_steps() {
            return Err(self.over(Limit::Steps(self.budget.max_steps())));
        }
        self.tick(steps)
    }

    /// Notices a deadline or a cancellation, in work whose steps have no limit. So do [`Self::spend`] and
    /// [`Self::hold`].
    ///
    /// # Errors
    /// If the work has been stopped.
    #[inline]
    pub fn tick(&mut self, steps: usize) -> Result<(), OverBudget> {
        match self.until_poll.checked_sub(steps) {
            Some(rest) => self.until_poll = rest,
            None => {
                self.check_interrupt()?;
                self.until_poll = STEPS_PER_POLL;
            }
        }
        Ok(())
    }

    /// Looks at the deadline, the canceller and the interrupt now.
    ///
    /// # Errors
    /// If one of them stops the work.
    pub fn check_interrupt(&self) -> Result<(), OverBudget> {
        if self.budget.canceller.is_some_and(Canceller::is_cancelled)
            || self.budget.interrupt.is_some_and(|interrupt| interrupt.0())
        {
            return Err(self.over(Limit::Cancelled));
        }
        if self.budget.deadline.is_some_and(|deadline| deadline <= Instant::now()) {
            return Err(self.over(Limit::Deadline));
        }
        Ok(())
    }

    /// Checks that a DFA may have `states` states in all.
    ///
    /// # Errors
    /// If that is over the limit.
    #[inline]
    pub fn check_states(&self, states: usize) -> Result<(), OverBudget> {
        if states > self.budget.max_states() {
            return Err(self.over(Limit::States(self.budget.max_states())));
        }
        Ok(())
    }

    /// Goes on to the next part of the work, with all that is held.
    pub(crate) fn rename(&mut self, task: &'static str) {
        self.task = task;
    }

    pub(crate) fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The steps spent so far.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Starts the count of steps anew, for work that is endless but must not stall.
    pub(crate) fn forget_steps(&mut self) {
        self.steps = 0;
    }

    /// The bytes held now.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    #[cold]
    fn over(&self, limit: Limit) -> OverBudget {
        OverBudget { task: self.task, limit }
    }
}

/// A task was stopped because it outgrew its [`Budget`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OverBudget {
    /// What was being done.
    pub task: &'static str,
    /// The limit that it reached.
    pub limit: Limit,
}

impl OverBudget {
    /// Whether the work was too large, as against stopped. Only then is a leaner way worth trying.
    pub fn is_size_limit(&self) -> bool {
        !matches!(self.limit, Limit::Deadline | Limit::Cancelled)
    }

    /// The same as [`Self::is_size_limit`].
    #[deprecated(note = "use `is_size_limit`")]
    pub fn is_about_size(&self) -> bool {
        self.is_size_limit()
    }
}

impl fmt::Display for OverBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.limit {
            Limit::Cancelled => write!(f, "{} was cancelled", self.task),
            limit => write!(f, "{} needs more than {limit}", self.task),
        }
    }
}

impl std::error::Error for OverBudget {}

/// One of a [`Budget`]'s limits, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Budget::max_states`].
    States(usize),
    /// [`Budget::max_memory`].
    Memory(usize),
    /// [`Budget::max_steps`].
    Steps(usize),
    /// [`Budget::with_deadline`].
    Deadline,
    /// [`Budget::with_canceller`] or [`Budget::with_interrupt`].
    Cancelled,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::States(states) => write!(f, "{states} states"),
            Self::Steps(steps) => write!(f, "{steps} steps"),
            Self::Deadline => f.write_str("the time allowed"),
            Self::Cancelled => f.write_str("the time until it was cancelled"),
            Self::Memory(bytes) => {
                let (shift, unit) = [(30, "GiB"), (20, "MiB"), (10, "KiB")]
                    .into_iter()
                    .find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift)
                    .unwrap_or((0, "bytes"));
                write!(f, "{} {unit} of memory", bytes >> shift)
            }
        }
    }
}

/// Runs metered work for a caller that gave no budget. The work may only [tick](Meter::tick).
pub(crate) fn unmetered<T>(work: impl FnOnce(&mut Meter) -> Result<T, OverBudget>) -> T {
    work(&mut Budget::default().meter("")).expect("the default budget has no deadline and no canceller")
}
