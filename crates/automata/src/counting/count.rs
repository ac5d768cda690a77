//! Exact numbers of words.

use std::fmt;

use num_bigint::BigUint;
use num_traits::Zero;

use super::layers::{Layer, allocated_limbs, branches, limbs};
use crate::{Budget, Dfa, Lengths, Meter, OverBudget, StateId};

/// The size of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// Exactly this many words.
    Finite(BigUint),
    /// Infinitely many words.
    Infinite,
}

impl Count {
    /// The number, unless it is infinite.
    pub fn finite(self) -> Option<BigUint> {
        match self {
            Self::Finite(count) => Some(count),
            Self::Infinite => None,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}

impl Dfa {
    /// The same as [`Self::count`].
    ///
    /// # Errors
    /// As there.
    #[deprecated(note = "use `count`, with `.into()` on the range")]
    pub fn count_within(&self, lengths: impl Into<Lengths>, budget: &Budget) -> Result<Count, OverBudget> {
        self.count(lengths.into(), budget)
    }

    /// How many words have their length in `lengths`. It takes a step for each transition and length, or squares
    /// a matrix where that is quicker.
    ///
    /// # Errors
    /// If the numbers do not fit the budget.
    ///
    /// ```
    /// let count = automata::Dfa::from_pattern("[ab]*")?.count((..=5).into(), &Default::default())?;
    /// assert_eq!(count.to_string(), "63");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count(&self, lengths: Lengths, budget: &Budget) -> Result<Count, OverBudget> {
        let mut meter = budget.meter("counting the words");
        let longest = self.longest_length();
        let lengths = lengths.capped(longest);
        let Some(max) = lengths.max else { return Ok(Count::Infinite) };
        let count = if self.is_empty() || lengths.is_empty() {
            BigUint::zero()
        } else if lengths.min == 0 && lengths.max == longest {
            self.count_all(&mut meter)?
        } else if max / 64 > self.state_count().saturating_pow(2) {
            let too_short = match lengths.min {
                0 => BigUint::zero(),
                min => self.count_by_squaring(min - 1, &mut meter)?,
            };
            self.count_by_squaring(max, &mut meter)? - too_short
        } else {
            self.count_by_length(lengths.min, max, &mut meter)?
        };
        Ok(Count::Finite(count))
    }

    /// One pass over a DFA with no loop.
    fn count_all(&self, meter: &mut Meter) -> Result<BigUint, OverBudget> {
        meter.hold::<(BigUint, [StateId; 2])>(self.state_count())?;
        let mut prefixes = vec![BigUint::zero(); self.state_count()];
        prefixes[StateId::START.index()] += 1_u32;
        let mut total = BigUint::zero();
        for state in self.topological_order().expect("a DFA with a longest word has no loop") {
            let here = std::mem::take(&mut prefixes[state.index()]);
            meter.release::<[u64; 2]>(limbs(&here));
            for step in self.transitions(state) {
                let there = &mut prefixes[step.target.index()];
                meter.release::<[u64; 2]>(limbs(there));
                *there += &here * step.letters.count();
                // A sum that grows may double its allocation.
                meter.hold::<[u64; 2]>(limbs(there))?;
                meter.spend(limbs(there))?;
            }
            if self.is_final(state) {
                total += here;
            }
        }
        Ok(total)
    }

    fn count_by_length(&self, min: usize, max: usize, meter: &mut Meter) -> Result<BigUint, OverBudget> {
        let moves = |state| self.transitions(state).iter().map(|step| (step.letters, step.target));
        let branches = branches(self.state_count(), moves, meter)?;
        let (mut layer, mut total) = (Layer::new(self.state_count(), meter)?, BigUint::zero());
        for length in 0..=max {
            if length > 0 {
                layer.lengthen(&branches, meter)?;
            }
            total += layer.words(|state| length >= min && self.is_final(state));
        }
        Ok(total)
    }

    /// The words of at most `max` letters, from powers of the transition matrix.
    fn count_by_squaring(&self, max: usize, meter: &mut Meter) -> Result<BigUint, OverBudget> {
        // One more state, which words enter on ending and never leave, adds up all the lengths.
        let ended = self.state_count();
        // The matrix and its square.
        meter.hold::<[BigUint; 2]>((ended + 1).saturating_pow(2))?;
        let mut power = vec![vec![BigUint::zero(); ended + 1]; ended + 1];
        self.edges()
            .for_each(|(source, step)| power[source.index()][step.target.index()] += step.letters.count());
        self.states().for_each(|state| power[state.index()][ended] += u32::from(self.is_final(state)));
        power[ended][ended] += 1_u32;

        let mut row = power[StateId::START.index()].clone();
        let mut exponent = max;
        while exponent > 0 {
            if exponent % 2 == 1 {
                row = times(&row, &power, meter)?;
            }
            exponent /= 2;
            if exponent > 0 {
                power = power.iter().map(|line| times(line, &power, meter)).collect::<Result<_, _>>()?;
            }
        }
        Ok(row.swap_remove(ended))
    }
}

fn times(row: &[BigUint], matrix: &[Vec<BigUint>], meter: &mut Meter) -> Result<Vec<BigUint>, OverBudget> {
    let mut product = vec![BigUint::zero(); row.len()];
    for (factor, line) in row.iter().zip(matrix).filter(|(factor, _)| !factor.is_zero()) {
        for (sum, entry) in product.iter_mut().zip(line) {
            // Toom's multiplication takes about n^1.5 steps.
            let (short, long) = (limbs(factor).min(limbs(entry)), limbs(factor).max(limbs(entry)));
            meter.spend(long.saturating_mul(8 * short.isqrt()).saturating_add(8))?;
            // The matrix, its square, and the room that one multiplication takes.
            let digits = allocated_limbs(factor) + allocated_limbs(entry);
            meter.check_room::<[u64; 2]>(digits.saturating_mul(row.len().pow(2) + 4))?;
            *sum += factor * entry;
        }
    }
    Ok(product)
}
