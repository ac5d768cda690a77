//! How the number of words grows with their length.
//!
//! It all hangs on the *components* of the DFA, the sets of states that lead to each other. One that is a single
//! cycle lets a word choose only how long to stay, so a path through k of them gives about n^(k-1) words of length
//! n. One with more ways round gives exponentially many.

use std::fmt;

use crate::raw::ByState;
use crate::{Budget, Dfa, Meter, OverBudget, StateId};

/// The most transitions that the search for a base follows: about a second of work.
const EFFORT: usize = 1 << 25;
const DIGITS: usize = 7;

/// How the number of words of length n grows. Where some lengths have fewer words than their neighbours, as in
/// `(aa)*`, it is the growth of the peaks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Growth {
    /// There is a longest word.
    Finite,
    /// As n to the power `degree`, which is 0 for `a*` and 1 for `a*b*`.
    Polynomial {
        /// The exponent.
        degree: usize,
    },
    /// As `base` to the power n, times a polynomial.
    Exponential {
        /// The base, to seven digits. It is `None` if the DFA is too large to find it in about a second.
        base: Option<f64>,
    },
}

impl Growth {
    /// `finite`, `polynomial` or `exponential`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Finite => "finite",
            Self::Polynomial { .. } => "polynomial",
            Self::Exponential { .. } => "exponential",
        }
    }

    /// The degree, if it is polynomial.
    pub fn degree(self) -> Option<usize> {
        if let Self::Polynomial { degree } = self { Some(degree) } else { None }
    }

    /// The base, if it is exponential and that is known.
    pub fn base(self) -> Option<f64> {
        if let Self::Exponential { base } = self { base } else { None }
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        match self {
            Self::Polynomial { degree } => write!(f, ", of degree {degree}"),
            Self::Exponential { base: Some(base) } => write!(f, ", with base {base}"),
            _ => Ok(()),
        }
    }
}

impl Dfa {
    /// How the number of words grows with their length. The time is linear, but for the base.
    ///
    /// ```
    /// use automata::{Budget, Dfa};
    ///
    /// let without_aa = Dfa::from_pattern("(a?b)*a?")?;
    /// assert_eq!(without_aa.growth(&Budget::default())?.to_string(), "exponential, with base 1.618034");
    /// # Ok::<(), automata::CompileError>(())
    /// ```
    ///
    /// # Errors
    /// If a few words of memory for each state and transition do not fit the budget.
    pub fn growth(&self, budget: &Budget) -> Result<Growth, OverBudget> {
        let meter = &mut budget.meter("measuring the growth");
        meter.hold::<[usize; 10]>(self.state_count())?;
        meter.hold::<[usize; 3]>(self.transition_count())?;
        let (components, places) = self.components(meter)?;
        // For each component, the most cycles on a path from it.
        let mut cycles = vec![0; components.len()];
        let (mut base, mut effort) = (Some(1.0_f64), EFFORT);
        for (number, states) in components.iter().enumerate().rev() {
            let mut inner = Vec::new();
            for (from, &state) in states.iter().enumerate() {
                meter.tick(self.transitions(state).len())?;
                for step in self.transitions(state) {
                    match places[step.target.index()] {
                        (other, to) if other == number => {
                            inner.push(Edge { from, to, letters: step.letters.count() })
                        }
                        (other, _) => cycles[number] = cycles[number].max(cycles[other]),
                    }
                }
            }
            cycles[number] += usize::from(!inner.is_empty());
            if let Some(known) =
                base.filter(|_| inner.len() > states.len() || inner.iter().any(|edge| edge.letters > 1))
            {
                base = spectral_radius(inner, known, &mut effort, meter)?;
            }
        }
        Ok(match (base, cycles.first()) {
            (Some(1.0), None | Some(0)) => Growth::Finite,
            (Some(1.0), Some(cycles)) => Growth::Polynomial { degree: cycles - 1 },
            _ => Growth::Exponential { base: base.map(rounded) },
        })
    }

    /// The components, each before those that it leads to, and the place of each state.
    ///
    /// This is Kosaraju's algorithm. The states of a component come in the order in which the first search left them.
    fn components(&self, meter: &mut Meter) -> Result<(Vec<Vec<StateId>>, Vec<Place>), OverBudget> {
        let (mut left, mut is_met) = (Vec::new(), vec![false; self.state_count()]);
        let mut path = Vec::from_iter(self.start().map(|start| (start, self.transitions(start).iter())));
        while let Some((state, steps)) = path.last_mut() {
            meter.tick(1)?;
            is_met[state.index()] = true;
            match steps.find(|step| !is_met[step.target.index()]) {
                Some(step) => path.push((step.target, self.transitions(step.target).iter())),
                None => left.extend(path.pop().map(|(state, _)| state)),
            }
        }
        let turned = self.edges().map(|(source, step)| (step.target, source));
        let sources = ByState::within(self.state_count(), turned, meter)?;
        let (mut places, mut count) = (vec![(0, 0); self.state_count()], 0);
        for &root in left.iter().rev() {
            let (mut unvisited, number) = (vec![root], count);
            while let Some(state) = unvisited.pop() {
                meter.tick(1)?;
                if std::mem::take(&mut is_met[state.index()]) {
                    (places[state.index()].0, count) = (number, number + 1);
                    unvisited.extend(sources.of(state));
                }
            }
        }
        let mut components = vec![Vec::new(); count];
        for state in left {
            let (number, place) = &mut places[state.index()];
            *place = components[*number].len();
            components[*number].push(state);
        }
        Ok((components, places))
    }
}

/// The number of a state's component, and its index there.
type Place = (usize, usize);

/// A transition between two places of a component.
struct Edge {
    from: usize,
    to: usize,
    letters: u32,
}

/// The greater of `known` and the greatest eigenvalue of a component's matrix, unless `effort` runs out.
///
/// It bisects. Let each letter weigh 1/guess, and each state the weight of its paths. If a sweep over the states
/// makes all of them heavier, the guess is too low, and if lighter, too high (Collatz and Wielandt). A sweep uses
/// the new weights at once, so a long cycle takes one sweep. The weights are logarithms, since they can be vast.
fn spectral_radius(
    mut edges: Vec<Edge>,
    known: f64,
    effort: &mut usize,
    meter: &mut Meter,
) -> Result<Option<f64>, OverBudget> {
    edges.sort_unstable_by_key(|edge| (edge.from, edge.to));
    edges.dedup_by(|edge, kept| {
        let is_parallel = (edge.from, edge.to) == (kept.from, kept.to);
        kept.letters += if is_parallel { edge.letters } else { 0 };
        is_parallel
    });
    let rows: Vec<&[Edge]> = edges.chunk_by(|one, other| one.from == other.from).collect();
    let sums = rows.iter().map(|row| f64::from(row.iter().map(|edge| edge.letters).sum::<u32>()));
    let (mut low, mut high) = (sums.clone().fold(f64::MAX, f64::min).max(known), sums.fold(known, f64::max));
    // The states whose weight is read before the sweep has renewed it.
    let mut heads: Vec<usize> =
        edges.iter().filter(|edge| edge.to >= edge.from).map(|edge| edge.to).collect();
    heads.sort_unstable();
    heads.dedup();
    let mut weights = vec![0.0_f64; rows.len()];
    while high - low > 1e-10 * high {
        let Some(rest) = effort.checked_sub(edges.len()) else { return Ok(None) };
        *effort = rest;
        meter.tick(8 * edges.len())?;
        let (guess, before) =
            (low.midpoint(high), heads.iter().map(|&head| weights[head]).collect::<Vec<f64>>());
        for (state, row) in rows.iter().enumerate() {
            let most = row.iter().map(|edge| weights[edge.to]).fold(f64::MIN, f64::max);
            let sum: f64 =
                row.iter().map(|edge| f64::from(edge.letters) * (weights[edge.to] - most).exp()).sum();
            weights[state] = most + (sum / guess).ln();
        }
        let mut changes = heads.iter().zip(&before).map(|(&head, before)| weights[head] - before);
        // The slack is for rounding, where the guess is the answer.
        if changes.clone().all(|change| change >= -1e-12) {
            low = guess;
        } else if changes.all(|change| change <= 1e-12) {
            high = guess;
        }
        // Going half way keeps the weights from swinging for ever.
        let origin = weights[heads[0]].midpoint(before[0]);
        heads
            .iter()
            .zip(before)
            .for_each(|(&head, before)| weights[head] = weights[head].midpoint(before) - origin);
    }
    Ok(Some(high))
}

fn rounded(base: f64) -> f64 {
    format!("{base:.0$e}", DIGITS - 1).parse().expect("a number reads back")
}
