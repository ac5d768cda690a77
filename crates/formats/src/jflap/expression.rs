//! Regular expressions, as JFLAP reads them. Only `+`, `*`, brackets and the signs of the empty word are special.

use automata::{Meter, Nfa, StateId};

use super::remarks::Remarks;
use crate::error::{ErrorKind, ReadError};
use crate::parsed::Parsed;

/// A bracket that is still open, or the whole expression.
struct Group {
    entry: StateId,
    exit: StateId,
    /// Where the last operand of the current alternative starts and ends, if it has one.
    operand: Option<[StateId; 2]>,
}

impl Group {
    fn new(nfa: &mut Nfa) -> Self {
        Self { entry: nfa.add_state(), exit: nfa.add_state(), operand: None }
    }

    fn push(&mut self, operand: [StateId; 2], nfa: &mut Nfa) {
        nfa.add_epsilon(self.operand.map_or(self.entry, |[_, end]| end), operand[0]);
        self.operand = Some(operand);
    }

    fn end_alternative(&mut self, nfa: &mut Nfa) -> Result<(), &'static str> {
        let [_, end] = self
            .operand
            .take()
            .ok_or("an operand is missing; + is union, and the empty word is written !")?;
        nfa.add_epsilon(end, self.exit);
        Ok(())
    }
}

/// The expression starts on `line`, at byte `offset` of the file.
pub(super) fn read(
    expression: &str,
    (line, offset): (usize, usize),
    meter: &mut Meter,
    remarks: &mut Remarks,
) -> Result<Parsed, ReadError> {
    let (mut nfa, mut letters, mut enclosing) = (Nfa::new(), Vec::new(), Vec::new());
    let mut group = Group::new(&mut nfa);
    nfa.add_start(group.entry);
    nfa.set_final(group.exit);
    let expression = if expression.is_empty() { "!" } else { expression };
    for (position, character) in (1..).zip(expression.chars()) {
        let fault = |cause| ErrorKind::Malformed(format!("{cause}, at character {position}")).at(line);
        meter.hold::<[Group; 2]>(1)?;
        meter.check_room::<u8>(nfa.memory())?;
        match character {
            '(' => enclosing.push(std::mem::replace(&mut group, Group::new(&mut nfa))),
            ')' => {
                let outer = enclosing.pop().ok_or("unopened group").map_err(fault)?;
                let mut inner = std::mem::replace(&mut group, outer);
                inner.end_alternative(&mut nfa).map_err(fault)?;
                group.push([inner.entry, inner.exit], &mut nfa);
            }
            '+' => group.end_alternative(&mut nfa).map_err(fault)?,
            '*' => {
                let [start, end] = group.operand.ok_or("* has nothing to repeat").map_err(fault)?;
                nfa.add_epsilon(start, end);
                nfa.add_epsilon(end, start);
            }
            _ => {
                let [start, end] = [nfa.add_state(), nfa.add_state()];
                group.push([start, end], &mut nfa);
                if let '!' | 'λ' | 'ε' = character {
                    nfa.add_epsilon(start, end);
                } else {
                    nfa.add_transition(start, character, end);
                    letters.push(character);
                    remark_on(character, offset, remarks);
                }
            }
        }
    }
    let fault = |cause| ErrorKind::Malformed(format!("{cause}, at the end of the expression")).at(line);
    if !enclosing.is_empty() {
        return Err(fault("unclosed group"));
    }
    group.end_alternative(&mut nfa).map_err(fault)?;
    Ok(Parsed::Automaton { nfa, named: letters.into_iter().collect() })
}

/// Warns of a letter that means something else in textbooks.
fn remark_on(letter: char, offset: usize, remarks: &mut Remarks) {
    let advice = match letter {
        _ if letter.is_whitespace() => "remove it if it is only there for the eye",
        '|' | '∪' => "union is written +",
        '∗' | '⁺' | '^' => "the only repeat is *",
        '·' => "operands are written side by side",
        'ϵ' | 'Λ' => "the empty word is written !",
        '∅' | 'Σ' => "JFLAP has no sign for that set",
        _ => return,
    };
    remarks.add(advice, offset, || format!("{letter:?} is read as JFLAP reads it, as a letter; {advice}"));
}
