//! Gives `^`, `$`, `\b` and their kin their meaning, by remembering what kind of letter came last and
//! what kinds may come next.

use regex_syntax::hir::{HirKind, Look, LookSet};
use rustc_hash::FxHashMap;

use super::class_letters;
use super::thompson::Anchor;
use crate::by_state::ByState;
use crate::{LetterSet, Meter, Nfa, OverBudget, StateId};

/// What lies on one side of a place in a word, as far as any anchor can tell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    OtherWord,
    Other,
}

use Side::{AsciiWord, CarriageReturn, Edge, LineFeed, Other, OtherWord};

const SIDES: [Side; 6] = [Edge, LineFeed, CarriageReturn, AsciiWord, OtherWord, Other];

/// A state of the pattern's NFA, what came before, and whether each of [`SIDES`] may come next.
type Situation = (StateId, Side, [bool; SIDES.len()]);

const ANYTHING: [bool; SIDES.len()] = [true; SIDES.len()];

/// A plain NFA for `nfa` with its `anchors`.
pub(super) fn resolve(nfa: &Nfa, anchors: &[Anchor], meter: &mut Meter) -> Result<Nfa, OverBudget> {
    meter.hold::<u8>(nfa.memory())?;
    let kinds = letter_kinds(anchors.iter().fold(LookSet::empty(), |set, &(_, (look, _))| set.insert(look)));
    let transitions = ByState::new(nfa.state_count(), nfa.transitions.iter().copied());
    let epsilons = ByState::new(nfa.state_count(), nfa.epsilons.iter().copied());
    let anchors = ByState::new(nfa.state_count(), anchors.iter().copied());

    let mut plain = Plain::default();
    for &start in &nfa.starts {
        let start = plain.state((start, Edge, ANYTHING));
        plain.nfa.add_start(start);
    }
    while let Some((source, (state, before, allowed))) = plain.unvisited.pop() {
        if nfa.finals[state.index()] && allowed[Edge as usize] {
            plain.nfa.set_final(source);
        }
        let free = epsilons.of(state).iter().map(|&target| (target, allowed));
        let guarded = anchors.of(state).iter().map(|&(look, target)| {
            (target, SIDES.map(|after| allowed[after as usize] && holds(look, before, after)))
        });
        for (target, allowed) in free.chain(guarded).filter(|(_, allowed)| allowed.contains(&true)) {
            let target = plain.state((target, before, allowed));
            plain.nfa.add_epsilon(source, target);
        }
        for &(range, target) in transitions.of(state) {
            for (kind, letters) in kinds.iter().filter(|(kind, _)| allowed[*kind as usize]) {
                for piece in letters.within(range) {
                    let target = plain.state((target, *kind, ANYTHING));
                    plain.nfa.add_transition(source, piece, target);
                }
            }
        }
        meter.spend(64)?;
        meter.hold::<[(Situation, StateId); 2]>(1)?;
        plain.nfa.check(meter)?;
    }
    Ok(plain.nfa)
}

/// The NFA being built, whose states are situations.
#[derive(Default)]
struct Plain {
    nfa: Nfa,
    states: FxHashMap<Situation, StateId>,
    unvisited: Vec<(StateId, Situation)>,
}

impl Plain {
    fn state(&mut self, situation: Situation) -> StateId {
        *self.states.entry(situation).or_insert_with(|| {
            let state = self.nfa.add_state();
            self.unvisited.push((state, situation));
            state
        })
    }
}

/// The letters of each kind. Kinds that `looks` cannot tell from [`Other`] are left in it.
fn letter_kinds(looks: LookSet) -> Vec<(Side, LetterSet)> {
    let class = |pattern: &str| match regex_syntax::parse(pattern).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(class)) => class_letters(&class),
        _ => unreachable!("{pattern} is a class"),
    };
    let mut kinds: Vec<(Side, LetterSet)> = Vec::new();
    if looks.contains_anchor_line() {
        kinds.extend([
            (LineFeed, LetterSet::from_iter(['\n'])),
            (CarriageReturn, LetterSet::from_iter(['\r'])),
        ]);
    }
    if looks.contains_word() {
        kinds.extend([(AsciiWord, class("[[:word:]]")), (OtherWord, class(r"[\w--[:word:]]"))]);
    }
    let taken = kinds.iter().fold(LetterSet::default(), |taken, (_, letters)| taken.union(letters));
    kinds.push((Other, taken.complement()));
    kinds
}

fn holds(look: Look, before: Side, after: Side) -> bool {
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (ascii.0 || before == OtherWord, ascii.1 || after == OtherWord);
    let splits_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !splits_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !splits_crlf,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordStartHalfUnicode => !unicode.0,
        Look::WordEndHalfUnicode => !unicode.1,
    }
}
