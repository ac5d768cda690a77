//! A pattern as instructions.

use crate::pattern::tree::{Folding, Slots};
use crate::raw::ByState;
use crate::raw::Interner;
use crate::{LetterRange, LetterSet, Meter, OverBudget, StateId};

/// An index into [`Program::instructions`].
pub(super) type Place = u32;
/// A number in [`Program::texts`]. The empty text is 0.
pub(super) type TextId = u32;

/// The places that every program starts with.
pub(super) const FAIL: Place = 0;
pub(super) const END: Place = 1;
pub(super) const MATCHED: Place = 2;
pub(super) const TRACKED: Place = 3;
pub(super) const START: Place = 4;

/// The class of all the program's letters.
pub(super) const ANY_LETTER: u32 = 0;

#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    Fail,
    /// Accepts if the word ends here.
    End,
    /// Accepts whatever follows.
    Matched,
    /// A tracker's match ends here.
    Tracked,
    Letter {
        class: u32,
        next: Place,
    },
    Jump(Place),
    /// `commit` ends the innermost atomic group around it, or is [`FAIL`].
    Split {
        first: Place,
        second: Place,
        commit: Place,
    },
    Commit(Place),
    Ahead {
        body: Place,
        is_negated: bool,
        next: Place,
    },
    Behind {
        tracker: u32,
        is_negated: bool,
        next: Place,
    },
    /// Starts a round of a repeat that must notice if it reads nothing.
    Enter(Place),
    Leave {
        next: Place,
        if_empty: Place,
    },
    /// Starts to record a group.
    Open {
        slot: u8,
        next: Place,
    },
    Close {
        slot: u8,
        next: Place,
    },
    Assign {
        slot: u8,
        value: Option<TextId>,
        next: Place,
    },
    Require {
        slot: u8,
        value: Option<TextId>,
        next: Place,
    },
    IfSet {
        slot: u8,
        yes: Place,
        no: Place,
    },
    /// Reads a group's text again.
    Echo {
        slot: u8,
        folding: Option<Folding>,
        next: Place,
    },
}

impl Instruction {
    /// Whether a thread may take on a guard here.
    pub(super) fn may_guard(self) -> bool {
        match self {
            Self::Split { commit, .. } => commit != FAIL,
            _ => matches!(self, Self::Ahead { .. } | Self::Behind { .. }),
        }
    }

    /// Where a thread may be next, in the same word or look.
    pub(super) fn successors(self) -> impl Iterator<Item = Place> + Clone {
        use Instruction::*;
        let places = match self {
            Fail | End | Matched | Tracked => [FAIL; 2],
            Split { first, second, .. }
            | Leave { next: first, if_empty: second }
            | IfSet { yes: first, no: second, .. } => [first, second],
            Letter { next, .. }
            | Jump(next)
            | Commit(next)
            | Ahead { next, .. }
            | Behind { next, .. }
            | Enter(next)
            | Open { next, .. }
            | Close { next, .. }
            | Assign { next, .. }
            | Require { next, .. }
            | Echo { next, .. } => [next, FAIL],
        };
        places.into_iter().filter(|&place| place != FAIL)
    }
}

/// Where an instruction stands among the copies of counted repeats.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Standing {
    /// The same for the copies of one instruction. 0 for none.
    pub(super) family: u32,
    /// A number in [`Program::ranks`]: a rank for each repeat around it. A lower rank can match all that a
    /// higher one can.
    pub(super) ranks: u32,
}

#[derive(Debug)]
pub(crate) struct Program {
    pub(super) instructions: Vec<Instruction>,
    /// Narrowed to the letters of the words, or to their code units.
    pub(super) classes: Vec<LetterSet>,
    /// The letters of the words, if the classes hold code units and some letter has two.
    pub(super) paired_letters: Option<LetterSet>,
    /// Where each tracker starts.
    pub(super) trackers: Vec<Place>,
    /// For each place, a [bit](tracker_bit) for each tracker that may yet be asked from there.
    pub(super) asked: Vec<u64>,
    /// For each place that reads a letter, the groups that may be read after it. Empty if there are none.
    pub(super) live: Vec<Slots>,
    /// For each slot, the fewest code units in its group's text.
    pub(super) shortest_texts: Vec<u64>,
    pub(super) standings: Vec<Standing>,
    pub(super) ranks: Interner<u32>,
    pub(super) texts: Interner<char>,
}

/// The last bit stands for all later trackers.
pub(super) fn tracker_bit(tracker: usize) -> u64 {
    1 << tracker.min(63)
}

pub(super) fn node(place: Place) -> StateId {
    StateId::new(place as usize)
}

impl Program {
    pub(super) fn places(&self) -> impl Iterator<Item = (Place, Instruction)> + Clone {
        (0..).zip(self.instructions.iter().copied())
    }

    /// The ranges of its classes, unless a back-reference tells apart the letters within them.
    pub(crate) fn ranges(&self) -> Option<impl Iterator<Item = LetterRange>> {
        let has_echo =
            self.instructions.iter().any(|instruction| matches!(instruction, Instruction::Echo { .. }));
        (!has_echo).then(|| self.classes.iter().flat_map(LetterSet::ranges).copied())
    }

    /// Fills [`Self::asked`].
    pub(super) fn find_asked_trackers(&mut self, meter: &mut Meter) -> Result<(), OverBudget> {
        meter.hold::<u64>(self.instructions.len())?;
        let mut asked = vec![0; self.instructions.len()];
        let mut changed: Vec<Place> = Vec::new();
        for (place, instruction) in self.places() {
            if let Instruction::Behind { tracker, .. } = instruction {
                asked[place as usize] = tracker_bit(tracker as usize);
                changed.push(place);
            }
        }
        if !changed.is_empty() {
            meter.check_room::<(usize, [Place; 2])>(self.instructions.len())?;
            let edges = self.places().flat_map(|(place, instruction)| {
                let inner = match instruction {
                    Instruction::Ahead { body, .. } => Some(body),
                    Instruction::Behind { tracker, .. } => Some(self.trackers[tracker as usize]),
                    _ => None,
                };
                instruction.successors().chain(inner).map(move |next| (node(next), place))
            });
            let sources = ByState::within(self.instructions.len(), edges, meter)?;
            while let Some(place) = changed.pop() {
                meter.spend(4)?;
                for &source in sources.of(node(place)) {
                    let joined = asked[source as usize] | asked[place as usize];
                    if std::mem::replace(&mut asked[source as usize], joined) != joined {
                        changed.push(source);
                    }
                }
            }
        }
        self.asked = asked;
        Ok(())
    }
}
