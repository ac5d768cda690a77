//! From words to an answer: which distances to try, and how hard.

use std::cmp::Reverse;

use automata::Dfa;

use crate::deadline::{Deadline, Stop};
use crate::decide::decide;
use crate::distances::Distances;
use crate::exact::Verdict;
use crate::graph::Cover;
use crate::{Answer, Error, Options, Ordering, Progress, cube, words};

/// Orders the words of `dfa`, or proves that it cannot be done.
///
/// ```
/// use solver::automata::Dfa;
/// use solver::{Answer, Error, Options};
///
/// let dfa = Dfa::from_pattern("a*|bbba*")?;
/// assert_eq!(solver::solve(&dfa, &Options::new()), Err(Error::Infinite));
/// assert_eq!(solver::solve(&dfa, &Options::new().lengths(..=6).distance(2))?, Answer::No);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Comparing the words takes time and memory that are quadratic in their number. The search after that can take
/// exponential time: see [`Options::timeout`].
///
/// # Errors
///
/// If the words of the lengths asked for are infinitely many, more than [`MAX_WORDS`](crate::MAX_WORDS), or have
/// more than [`MAX_LETTERS`](crate::MAX_LETTERS) letters, or if the work outgrows the budget or is cancelled.
pub fn solve(dfa: &Dfa, options: &Options) -> Result<Answer, Error> {
    answer(options, |deadline| words::of_dfa(dfa, options, deadline))
}

/// Like [`solve`], for a list of words. Their order does not matter, and duplicates count once.
///
/// # Errors
///
/// As for [`solve`].
pub fn solve_words(words: &[impl AsRef<str>], options: &Options) -> Result<Answer, Error> {
    answer(options, |deadline| words::of_list(words, options.lengths, deadline))
}

fn answer(
    options: &Options,
    list: impl FnOnce(Deadline) -> Result<Vec<String>, Stop>,
) -> Result<Answer, Error> {
    let deadline = Deadline::after(options.timeout, options.budget);
    let mut search = Search { options, deadline, progress: Progress::default(), best: Cover::new() };
    match list(deadline).and_then(|words| search.run(&words::sorted(words, options.metric))) {
        Ok(answer) => Ok(answer),
        Err(Stop::TimedOut) => Ok(Answer::TimedOut(search.progress)),
        // An interrupt gives the same error, whichever stage notices it.
        Err(Stop::Failed(Error::Enumerate(enumerator::Error::Budget(over)))) if !over.is_size_limit() => {
            Err(over.into())
        }
        Err(Stop::Failed(error)) => Err(error),
    }
}

struct Search<'a> {
    options: &'a Options,
    deadline: Deadline,
    progress: Progress,
    /// The ordering that gives the upper bound.
    best: Cover,
}

impl Search<'_> {
    fn run(&mut self, words: &[String]) -> Result<Answer, Stop> {
        if self.options.parts == 0 && !words.is_empty() {
            return Ok(Answer::No);
        }
        self.progress.lower_bound = usize::from(words.len() > self.options.parts);
        self.start_in_sorted_order(words)?;
        if !self.is_settled() {
            self.narrow(words)?;
        }
        let distance = self.upper_bound();
        if self.options.distance.is_some_and(|limit| distance > limit) {
            return Ok(Answer::No);
        }
        let spell = |path: &Vec<usize>| path.iter().map(|&index| words[index].clone()).collect();
        Ok(Answer::Yes(Ordering { parts: self.best.iter().map(spell).collect(), distance }))
    }

    /// The first upper bound: the words as they come, cut at their longest steps.
    fn start_in_sorted_order(&mut self, words: &[String]) -> Result<(), Stop> {
        let mut steps = Vec::new();
        for (index, [one, other]) in words.array_windows().enumerate() {
            self.deadline.check()?;
            steps.push((Reverse(self.options.metric.distance(one, other)), index));
        }
        steps.sort_unstable();
        let (cuts, kept) = steps.split_at(steps.len().min(self.options.parts.saturating_sub(1)));
        let mut is_cut_after = vec![false; words.len()];
        cuts.iter().for_each(|&(_, index)| is_cut_after[index] = true);
        let indices: Vec<usize> = (0..words.len()).collect();
        self.best = indices.split_inclusive(|&index| is_cut_after[index]).map(<[usize]>::to_vec).collect();
        self.progress.upper_bound = Some(kept.first().map_or(0, |&(Reverse(step), _)| step));
        Ok(())
    }

    /// Doubles the effort until the question is settled, so that one hard distance never hides an easy one.
    fn narrow(&mut self, words: &[String]) -> Result<(), Stop> {
        // A pair of words has a distance, and an entry at each end in a graph that may reserve double.
        let pairs = words.len().pow(2) / 2;
        self.options.budget.meter("comparing the words").hold::<(u32, [u16; 4])>(pairs)?;
        let distances = Distances::new(words, self.options, self.deadline)?;
        let mut candidates = match self.options.distance {
            Some(distance) => vec![distance],
            None => distances.values_below(self.upper_bound()),
        };
        let mut effort: usize = 1;
        while !self.is_settled() {
            self.bisect(&distances, &candidates, effort)?;
            candidates.retain(|distance| (self.progress.lower_bound..self.upper_bound()).contains(distance));
            if self.options.distance.is_none() {
                // The smallest distance is one that occurs.
                self.progress.lower_bound = candidates.first().copied().unwrap_or(self.upper_bound());
            }
            effort = effort.saturating_mul(2);
        }
        Ok(())
    }

    /// Moves both bounds as far in among `candidates` as `effort` allows.
    fn bisect(&mut self, distances: &Distances, candidates: &[usize], effort: usize) -> Result<(), Stop> {
        let mut open = Vec::new();
        // A distance that stays open says nothing of either side, so look once below it and once above.
        for looks_below in [true, false] {
            let mut range = candidates;
            while let Some(&distance) = range.get(range.len() / 2) {
                let is_wanted = (self.progress.lower_bound..self.upper_bound()).contains(&distance);
                if is_wanted && !open.contains(&distance) {
                    match self.try_distance(distances, distance, effort)? {
                        Verdict::Covered(cover) => {
                            self.progress.upper_bound = Some(distances.longest_step(&cover));
                            self.best = cover;
                        }
                        Verdict::Impossible => self.progress.lower_bound = distance + 1,
                        Verdict::Open => open.push(distance),
                    }
                }
                let goes_below =
                    distance >= self.upper_bound() || (looks_below && distance >= self.progress.lower_bound);
                range = if goes_below { &range[..range.len() / 2] } else { &range[range.len() / 2 + 1..] };
            }
        }
        Ok(())
    }

    fn try_distance(&self, distances: &Distances, distance: usize, effort: usize) -> Result<Verdict, Stop> {
        let Options { parts, budget, .. } = *self.options;
        // By the triangle inequality, three steps of a third of the distance make at most one whole step.
        if let Some(cover) = cube::cover(&distances.graph(distance / 3, self.deadline)?, parts) {
            return Ok(Verdict::Covered(cover));
        }
        decide(distances.graph(distance, self.deadline)?, parts, effort, &budget, self.deadline)
    }

    fn upper_bound(&self) -> usize {
        self.progress.upper_bound.unwrap_or(usize::MAX)
    }

    fn is_settled(&self) -> bool {
        let undecided = self.progress.lower_bound..self.upper_bound();
        self.options.distance.map_or(undecided.is_empty(), |distance| !undecided.contains(&distance))
    }
}
