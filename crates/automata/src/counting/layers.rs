//! Numbers of paths from the start, one length at a time.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::raw::ByState;
use crate::{LetterRange, Meter, OverBudget, StateId};

/// The 64-bit digits of a number, which measure both its memory and the cost of adding it.
pub(crate) fn limbs(number: &BigUint) -> usize {
    number.bits().div_ceil(64) as usize
}

/// The digits that the allocation of a number takes: its own, and two for the allocator's header and rounding.
pub(crate) fn allocated_limbs(number: &BigUint) -> usize {
    limbs(number) + 2
}

/// The targets of each state, with the number of letters that lead there. A class such as `\w` is hundreds of
/// ranges to one state, and so needs just one multiplication.
pub(crate) type Branches = ByState<(StateId, u32)>;

pub(crate) fn branches<I: Iterator<Item = (LetterRange, StateId)>>(
    states: usize,
    moves: impl Fn(StateId) -> I,
    meter: &mut Meter,
) -> Result<Branches, OverBudget> {
    let (mut all, mut row) = (Vec::new(), Vec::new());
    for state in (0..states).map(StateId::new) {
        row.clear();
        row.extend(moves(state).map(|(letters, target)| (target, letters.count())));
        row.sort_unstable();
        for same in row.chunk_by(|one, other| one.0 == other.0) {
            meter.check_room::<[(StateId, (StateId, u32)); 3]>(all.len())?;
            all.push((state, (same[0].0, same.iter().map(|&(_, letters)| letters).sum())));
        }
        meter.hold::<usize>(1)?;
    }
    meter.hold::<(StateId, u32)>(all.len())?;
    ByState::within(states, all.iter().copied(), meter)
}

/// How many paths of one length lead from the start to each state.
#[derive(Debug)]
pub(crate) struct Layer {
    /// Only the states that have some.
    counts: Vec<(StateId, BigUint)>,
    /// Room for the next length. All are zero between two steps.
    sums: Vec<BigUint>,
    /// What the meter holds for `counts`.
    bytes: usize,
}

impl Layer {
    /// The layer of length 0.
    pub(crate) fn new(states: usize, meter: &mut Meter) -> Result<Self, OverBudget> {
        meter.hold::<BigUint>(states)?;
        let start = (states > 0).then(|| (StateId::START, BigUint::from(1_u32)));
        Ok(Self { counts: Vec::from_iter(start), sums: vec![BigUint::zero(); states], bytes: 0 })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// The paths that end in a final state.
    pub(crate) fn words(&self, is_final: impl Fn(StateId) -> bool) -> BigUint {
        self.counts.iter().filter(|(state, _)| is_final(*state)).map(|(_, count)| count).sum()
    }

    /// Lengthens the paths by one letter. After an error it is as it was.
    pub(crate) fn lengthen(&mut self, branches: &Branches, meter: &mut Meter) -> Result<(), OverBudget> {
        let (mut additions, mut digits, mut widest) = (0, 0_usize, 0);
        for (state, count) in &self.counts {
            additions += branches.of(*state).len();
            digits = digits.saturating_add(branches.of(*state).len().saturating_mul(limbs(count)));
            widest = widest.max(allocated_limbs(count));
        }
        meter.spend(digits.saturating_add(32 + 16 * additions))?;
        // A sum that grows may double its allocation.
        let each = size_of::<(StateId, StateId, BigUint)>() + 2 * size_of::<u64>() * (widest + 1);
        let bytes = additions.min(self.sums.len()).saturating_mul(each);
        meter.hold::<u8>(bytes)?;
        meter.release::<u8>(std::mem::replace(&mut self.bytes, bytes));

        let mut reached: Vec<StateId> = Vec::new();
        for (state, count) in std::mem::take(&mut self.counts) {
            for &(target, letters) in branches.of(state) {
                match &mut self.sums[target.index()] {
                    sum if sum.is_zero() => {
                        reached.push(target);
                        *sum = &count * letters;
                    }
                    sum => *sum += &count * letters,
                }
            }
        }
        self.counts =
            reached.iter().map(|&state| (state, std::mem::take(&mut self.sums[state.index()]))).collect();
        Ok(())
    }
}
