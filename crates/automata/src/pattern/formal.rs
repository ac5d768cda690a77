//! The textbook's notation, parsed straight into an NFA.

use super::PatternError;
use crate::{LetterSet, Nfa, StateId};

/// A bracket that is still open, or the whole pattern.
struct Group {
    /// The byte of the bracket, or of the last `+`: where to point if nothing follows.
    last_operator: usize,
    bracket: usize,
    start: StateId,
    end: StateId,
    /// The two ends of the current alternative's last operand, which a `*` repeats.
    operand: Option<(StateId, StateId)>,
}

impl Group {
    fn new(nfa: &mut Nfa, bracket: usize) -> Self {
        Self { last_operator: bracket, bracket, start: nfa.add_state(), end: nfa.add_state(), operand: None }
    }

    fn append(&mut self, nfa: &mut Nfa, start: StateId, end: StateId) {
        nfa.add_epsilon(self.operand.map_or(self.start, |(_, end)| end), start);
        self.operand = Some((start, end));
    }
}

pub(super) fn parse(pattern: &str, alphabet: &LetterSet) -> Result<Nfa, PatternError> {
    let fault = |place: usize, cause: &str| PatternError::syntax(pattern, place..place + 1, cause);
    let end_alternative = |group: &mut Group, nfa: &mut Nfa, place: usize| {
        let missing =
            || fault(place, "an operand is missing; + is union here, and the empty word is written ε");
        group.operand.take().map(|(_, end)| nfa.add_epsilon(end, group.end)).ok_or_else(missing)
    };
    let mut nfa = Nfa::new();
    let mut group = Group::new(&mut nfa, 0);
    let mut enclosing: Vec<Group> = Vec::new();
    let mut characters = pattern.char_indices();
    while let Some((place, character)) = characters.next() {
        match character {
            _ if character.is_whitespace() => {}
            '(' => enclosing.push(std::mem::replace(&mut group, Group::new(&mut nfa, place))),
            ')' => {
                let outer = enclosing.pop().ok_or_else(|| fault(place, "unopened group"))?;
                let mut inner = std::mem::replace(&mut group, outer);
                end_alternative(&mut inner, &mut nfa, place)?;
                group.append(&mut nfa, inner.start, inner.end);
            }
            '+' => {
                end_alternative(&mut group, &mut nfa, place)?;
                group.last_operator = place;
            }
            '*' => {
                let (start, end) = group.operand.ok_or_else(|| fault(place, "* has nothing to repeat"))?;
                let after = nfa.add_state();
                nfa.add_epsilon(end, start);
                nfa.add_epsilon(start, after);
                group.operand = Some((start, after));
            }
            _ => {
                let (start, end) = (nfa.add_state(), nfa.add_state());
                let letter = match character {
                    'ε' | 'λ' | '∅' => None,
                    '\\' => Some(
                        characters
                            .next()
                            .ok_or_else(|| fault(place, "a letter must follow the backslash"))?
                            .1,
                    ),
                    letter => Some(letter),
                };
                match letter {
                    Some(letter) if alphabet.contains(letter) => nfa.add_transition(start, letter, end),
                    None if character != '∅' => nfa.add_epsilon(start, end),
                    _ => {}
                }
                group.append(&mut nfa, start, end);
            }
        }
    }
    if !enclosing.is_empty() {
        return Err(fault(group.bracket, "unclosed group"));
    }
    let place = group.last_operator;
    end_alternative(&mut group, &mut nfa, place)?;
    nfa.add_start(group.start);
    nfa.set_final(group.end);
    Ok(nfa)
}
