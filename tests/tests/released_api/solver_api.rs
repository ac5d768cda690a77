use std::time::Duration;

use solver::automata::{BigUint, Budget, Dfa, Lengths, OverBudget};
use solver::*;

calls! {
    Options::new() -> Options;
    Options::metric(this: Options, metric: Metric) -> Options;
    Options::parts(this: Options, parts: usize) -> Options;
    Options::distance(this: Options, distance: usize) -> Options;
    Options::timeout(this: Options, timeout: Duration) -> Options;
    Options::lengths(this: Options, lengths: impl Into<Lengths>) -> Options;
    Options::budget(this: Options, budget: Budget) -> Options;
    solve(dfa: &Dfa, options: &Options) -> Result<Answer, Error>;
    solve_words(words: &[impl AsRef<str>], options: &Options) -> Result<Answer, Error>;
}

implements! {
    Answer: [Clone + std::fmt::Debug + Eq + Auto];
    Ordering: [Clone + std::fmt::Debug + Eq + Auto];
    Progress: [Clone + std::fmt::Debug + Default + Eq + Auto];
    Error: [Clone + Eq + std::error::Error + Auto + From<OverBudget> + From<enumerator::Error>];
    Options: [Clone + std::fmt::Debug + Default + Auto];
}

shapes! {
    Answer { Answer::Yes(value) => (value: Ordering), Answer::No, Answer::TimedOut(value) => (value: Progress), }
    Ordering { Ordering { parts, distance, .. } => (parts: Vec<Vec<String>>, distance: usize), }
    Progress { Progress { lower_bound, upper_bound, .. } => (lower_bound: usize, upper_bound: Option<usize>), }
    Error {
        Error::Infinite,
        Error::TooManyWords(value) => (value: BigUint),
        Error::TooManyLetters,
        Error::Budget(value) => (value: OverBudget),
        Error::Enumerate(value) => (value: enumerator::Error),
        _,
    }
}

const _: usize = MAX_WORDS;
const _: usize = MAX_LETTERS;

// The second release.

const _: fn(solver::BigUint, solver::OverBudget, EnumerateError) -> (BigUint, OverBudget, enumerator::Error) =
    |number, over, error| (number, over, error);
