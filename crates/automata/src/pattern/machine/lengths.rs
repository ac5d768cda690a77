//! The lengths that can lead from each place of a program to a match, if every test passes.

use super::program::{END, Instruction, MATCHED, Program, START, node};
use crate::pattern::Outline;
use crate::pattern::tree::utf16;
use crate::{Meter, OverBudget, StateId};

impl Program {
    pub(crate) fn outline(&self, meter: &mut Meter) -> Result<Outline, OverBudget> {
        let (mut reads, mut skips, mut nodes) = (Vec::new(), Vec::new(), self.instructions.len());
        meter.check_room::<[(StateId, StateId); 2]>(nodes)?;
        for (place, instruction) in self.places() {
            meter.tick(1)?;
            match instruction {
                Instruction::Letter { class, next } => {
                    let letters = &self.classes[class as usize];
                    reads.extend((!letters.ranges().is_empty()).then_some((node(place), node(next))));
                    // The first half of a letter adds no length.
                    if self.paired_letters.is_none() || letters.within(utf16::high_halves()).next().is_none()
                    {
                        continue;
                    }
                }
                // A thread that waits in a back-reference may have any number of letters left.
                Instruction::Matched | Instruction::Echo { .. } => reads.push((node(place), node(place))),
                _ => {}
            }
            for next in instruction.successors() {
                let mut entry = node(next);
                for _ in 0..self.fewest_echoed(self.instructions[next as usize]) {
                    meter.tick(1)?;
                    meter.check_room::<[(StateId, StateId); 2]>(nodes)?;
                    reads.push((StateId::new(nodes), entry));
                    entry = StateId::new(nodes);
                    nodes += 1;
                }
                skips.push((node(place), entry));
            }
        }
        let ends = vec![node(END), node(MATCHED)];
        Outline::new(nodes, node(START), ends, reads.iter().copied(), skips.iter().copied(), meter)
    }

    /// The letters that a thread must read on entering a back-reference. Without them, a search for short words
    /// would try every text of the group.
    fn fewest_echoed(&self, instruction: Instruction) -> u64 {
        let Instruction::Echo { slot, .. } = instruction else { return 0 };
        let units_in_a_letter = if self.paired_letters.is_some() { 2 } else { 1 };
        self.shortest_texts[usize::from(slot)] / units_in_a_letter
    }
}
