//! A number for each state that is the same for states with the same future, and seldom otherwise.
//!
//! It is Moore's refinement with hashes in place of blocks. A round reads the table in order, which is many times
//! faster than Hopcroft's jumps through it, and a few rounds tell most states of a wide DFA apart.

use crate::{Dfa, Meter, OverBudget, Transition};

impl Dfa {
    /// It stops when a round tells no more states apart, or when the rounds have not multiplied the fingerprints
    /// by √2 each. So it takes O(m log n).
    pub(super) fn fingerprints(&self, meter: &mut Meter) -> Result<Vec<u32>, OverBudget> {
        let mut prints: Vec<u32> = self.states().map(|state| mix(u32::from(self.is_final(state)))).collect();
        let mut next = prints.clone();
        // A bit for each fingerprint counts them well enough.
        let mut is_taken = vec![0_u64; self.state_count().div_ceil(8).next_power_of_two()];
        // Where two ranges touch and their targets agree, the terms for the bound between them cancel.
        let term = |step: &Transition| {
            (mix(step.letters.end()).wrapping_sub(mix(step.letters.start())), step.target)
        };
        let mut terms = Vec::with_capacity(self.transition_count());
        for state in self.states() {
            meter.tick(1 + self.transitions(state).len())?;
            terms.extend(self.transitions(state).iter().map(term));
        }
        let (mut count, mut round) = (0, 0);
        loop {
            is_taken.fill(0);
            let mask = is_taken.len() - 1;
            let mut rest = &terms[..];
            for (state, print) in self.states().zip(&mut next) {
                let row =
                    rest.split_off(..self.transitions(state).len()).expect("each transition has a term");
                meter.tick(1 + row.len())?;
                let row = row.iter().map(|&(letters, target)| letters.wrapping_mul(prints[target.index()]));
                *print = mix(row.fold(prints[state.index()], u32::wrapping_add));
                is_taken[(*print >> 6) as usize & mask] |= 1 << (*print % 64);
            }
            std::mem::swap(&mut prints, &mut next);
            let before =
                std::mem::replace(&mut count, is_taken.iter().map(|bits| u64::from(bits.count_ones())).sum());
            round += 1;
            if count <= before + before / 256 || count < 1 << (round / 2) {
                return Ok(prints);
            }
        }
    }
}

#[inline]
fn mix(value: u32) -> u32 {
    let product = (u64::from(value) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (product ^ product >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9).rotate_left(32) as u32
}
