//! A parsed pattern to an NFA, top down and without recursion.

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};
use rustc_hash::FxHashMap;

use super::class_letters;
use crate::{LetterSet, Meter, Nfa, OverBudget, StateId};

/// An epsilon move that may be taken only where its assertion holds.
pub(super) type Anchor = (StateId, (Look, StateId));

/// A piece of the pattern to lay between two states. It adds no move into the first or out of the second,
/// so alternatives can share them.
type Task<'a> = (&'a Hir, StateId, StateId);

/// The NFA of `hir`'s words over `letters`, and the anchors that it still lacks.
pub(super) fn expand(
    hir: &Hir,
    letters: &LetterSet,
    meter: &mut Meter,
) -> Result<(Nfa, Vec<Anchor>), OverBudget> {
    let mut nfa = Nfa::new();
    let (start, end) = (nfa.add_state(), nfa.add_state());
    nfa.add_start(start);
    nfa.set_final(end);
    let mut anchors: Vec<Anchor> = Vec::new();
    // A repeated class is narrowed to `letters` only once.
    let mut classes: FxHashMap<*const Hir, LetterSet> = FxHashMap::default();
    let mut tasks: Vec<Task<'_>> = vec![(hir, start, end)];
    while let Some((hir, from, to)) = tasks.pop() {
        meter.spend(8)?;
        match hir.kind() {
            HirKind::Empty => nfa.add_epsilon(from, to),
            HirKind::Literal(literal) => {
                let word = String::from_utf8_lossy(&literal.0);
                meter.spend(word.len())?;
                if word.chars().all(|letter| letters.contains(letter)) {
                    nfa.add_word(from, &word, to);
                }
            }
            HirKind::Class(class) => {
                let class = classes.entry(hir).or_insert_with(|| class_letters(class).intersection(letters));
                class.ranges().iter().for_each(|&range| nfa.add_transition(from, range, to));
            }
            HirKind::Look(look) => {
                meter.hold::<[Anchor; 2]>(1)?;
                anchors.push((from, (*look, to)));
            }
            HirKind::Capture(capture) => tasks.push((&capture.sub, from, to)),
            HirKind::Alternation(choices) => {
                tasks.extend(choices.iter().rev().map(|choice| (choice, from, to)))
            }
            HirKind::Concat(pieces) => {
                let mut state = from;
                for (index, piece) in pieces.iter().enumerate() {
                    let next = if index + 1 == pieces.len() { to } else { nfa.add_state() };
                    tasks.push((piece, state, next));
                    state = next;
                }
            }
            HirKind::Repetition(repetition) => {
                let copies = repetition.max.unwrap_or(repetition.min) as usize;
                meter.check_room::<[Task<'_>; 3]>(copies + tasks.len())?;
                repeat(repetition, from, to, &mut nfa, &mut tasks);
            }
        }
        nfa.check(meter)?;
    }
    Ok((nfa, anchors))
}

fn repeat<'a>(
    repetition: &'a Repetition,
    from: StateId,
    to: StateId,
    nfa: &mut Nfa,
    tasks: &mut Vec<Task<'a>>,
) {
    let &Repetition { min, max, ref sub, .. } = repetition;
    let mut state = from;
    // Without a maximum, the last required copy is the loop's.
    for copy in 0..max.unwrap_or(min.saturating_sub(1)) {
        if copy >= min {
            nfa.add_epsilon(state, to);
        }
        let next = nfa.add_state();
        tasks.push((sub, state, next));
        state = next;
    }
    if max.is_none() {
        let (enter, leave) = (nfa.add_state(), nfa.add_state());
        tasks.push((sub, enter, leave));
        nfa.add_epsilon(state, enter);
        nfa.add_epsilon(leave, enter);
        state = if min == 0 { enter } else { leave };
    }
    nfa.add_epsilon(state, to);
}
