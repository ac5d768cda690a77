//! Finite automata.

use automata::{Budget, LetterRange, Meter, Nfa, StateId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::remarks::Remarks;
use super::xml::{self, Element};
use crate::error::{ErrorKind, ReadError, excerpt};
use crate::parsed::Parsed;
use crate::text;

pub(super) fn read(source: &str, budget: &Budget, remarks: &mut Remarks) -> Result<Parsed, ReadError> {
    let mut meter = budget.meter("reading the automaton");
    let mut draft = Draft::default();
    xml::for_each_element(source, |element| {
        draft.check_room(&mut meter, element.text)?;
        let offset = element.offset;
        draft.take(element, remarks).map_err(|kind| kind.at(text::line_at(source.as_bytes(), offset)))
    })?;
    let Draft { mut nfa, states, initial, named, .. } = draft;
    if let Some((offset, id)) =
        states.into_iter().filter_map(|(id, state)| Some((state.first_use?, id))).min()
    {
        let cause = format!("the file names state {:?}, which does not exist", excerpt(&id));
        return Err(ErrorKind::Malformed(cause).at(text::line_at(source.as_bytes(), offset)));
    }
    nfa.add_start(
        initial.ok_or_else(|| ErrorKind::Malformed("the automaton has no initial state".to_owned()))?,
    );
    Ok(Parsed::Automaton { nfa, named: named.into_iter().collect() })
}

#[derive(Default)]
struct Draft {
    nfa: Nfa,
    states: FxHashMap<String, State>,
    initial: Option<StateId>,
    named: FxHashSet<LetterRange>,
    /// What the children of the state or transition being read have said.
    children: Children,
}

#[derive(Default)]
struct Children {
    is_initial: bool,
    is_final: bool,
    from: Option<String>,
    to: Option<String>,
    label: String,
}

struct State {
    id: StateId,
    /// Where it was named, as long as it is not declared.
    first_use: Option<usize>,
}

impl Draft {
    /// Checks that the automaton fits, with `text` as one more label.
    fn check_room(&self, meter: &mut Meter, text: &str) -> Result<(), ReadError> {
        meter.spend(64)?;
        let label = text.len() * size_of::<(StateId, automata::Transition)>();
        Ok(meter.check_room::<u8>(
            self.nfa.memory() + self.states.capacity() * size_of::<(String, State)>() + label,
        )?)
    }

    /// Takes an element that has just ended, so after its children.
    fn take(&mut self, element: Element<'_>, remarks: &mut Remarks) -> Result<(), ErrorKind> {
        let Element { path, text, offset, id } = element;
        match path {
            // Version 4 has no <automaton> around the states.
            ["structure", "automaton", path @ ..] | ["structure", path @ ..] => match path {
                ["state", "initial"] => self.children.is_initial = true,
                ["state", "final"] => self.children.is_final = true,
                ["state"] => {
                    let id = id.ok_or_else(|| ErrorKind::Malformed("a state has no id".to_owned()))?;
                    let (state, children) = (self.declare(id, offset)?, std::mem::take(&mut self.children));
                    if children.is_final {
                        self.nfa.set_final(state);
                    }
                    if children.is_initial && self.initial.replace(state).is_some() {
                        let message = "more than one state is initial; only the last counts";
                        remarks.add("initial", offset, || message.to_owned());
                    }
                }
                ["transition", "from"] => self.children.from = Some(text.to_owned()),
                ["transition", "to"] => self.children.to = Some(text.to_owned()),
                ["transition", "read"] => self.children.label = text.to_owned(),
                ["transition"] => {
                    let (ends, label) = self.end_transition(offset)?;
                    match label.split_once('[') {
                        Some((_, inside)) => self.add_range(ends, &label, inside, offset, remarks),
                        None => self.add_word(ends, &label, offset, remarks),
                    }
                }
                _ => {}
            },
            // Version 8.
            [.., "state_set", "state", "id"] => drop(self.declare(text, offset)?),
            [.., "start_state", "state", "id"] => self.initial = Some(self.state(text, offset).id),
            [.., "final_states", "state", "id"] => {
                let state = self.state(text, offset).id;
                self.nfa.set_final(state);
            }
            [.., "transition_set", "fsa_trans", "from", "id"] => self.children.from = Some(text.to_owned()),
            [.., "transition_set", "fsa_trans", "to", "id"] => self.children.to = Some(text.to_owned()),
            // Spaces only part the symbols.
            [.., "transition_set", "fsa_trans", "input"] => self.children.label = text.replace(' ', ""),
            [.., "transition_set", "fsa_trans"] => {
                let (ends, label) = self.end_transition(offset)?;
                self.add_word(ends, &label, offset, remarks);
            }
            _ => {}
        }
        Ok(())
    }

    fn state(&mut self, id: &str, offset: usize) -> &mut State {
        let state = self.states.entry(id.trim().to_owned());
        state.or_insert_with(|| State { id: self.nfa.add_state(), first_use: Some(offset) })
    }

    fn declare(&mut self, id: &str, offset: usize) -> Result<StateId, ErrorKind> {
        let state = self.state(id, offset);
        let twice = || ErrorKind::Malformed(format!("two states have the id {:?}", excerpt(id.trim())));
        state.first_use.take().map(|_| state.id).ok_or_else(twice)
    }

    /// The two ends and the label of the transition whose children have been read.
    fn end_transition(&mut self, offset: usize) -> Result<([StateId; 2], String), ErrorKind> {
        let Children { from: Some(from), to: Some(to), label, .. } = std::mem::take(&mut self.children)
        else {
            return Err(ErrorKind::Malformed("a transition needs a <from> and a <to>".to_owned()));
        };
        Ok(([from, to].map(|id| self.state(&id, offset).id), label))
    }

    fn add_path(&mut self, from: StateId, label: &str, to: StateId) {
        self.nfa.add_word(from, label, to);
        self.named.extend(label.chars().map(LetterRange::from));
    }

    fn add_word(&mut self, [from, to]: [StateId; 2], label: &str, offset: usize, remarks: &mut Remarks) {
        self.add_path(from, label, to);
        let letters = label.chars().count();
        let (kind, advice) = match label {
            _ if letters <= 1 => return remarks.check_for_lambda(label, offset),
            _ if label.contains(',') => ("comma", "a choice needs a transition for each letter"),
            _ if label.contains('[') => ("no range", "version 8 has no ranges"),
            _ => return,
        };
        remarks.add(kind, offset, || {
            format!("{:?} is read as JFLAP reads it, as {letters} letters in a row; {advice}", excerpt(label))
        });
    }

    /// Up to version 7, any label with a `[` is the range from the first letter after it to the third.
    fn add_range(
        &mut self,
        [from, to]: [StateId; 2],
        label: &str,
        inside: &str,
        offset: usize,
        remarks: &mut Remarks,
    ) {
        let shown = || excerpt(label);
        let mut letters = inside.chars();
        match (letters.next(), letters.nth(1)) {
            (Some(first), Some(last)) if first <= last => {
                self.nfa.add_transition(from, first..=last, to);
                self.named.insert((first..=last).into());
                if label != format!("[{first}-{last}]") {
                    remarks.add("odd range", offset, || {
                        format!("{:?} is read as JFLAP reads any label with a [, as the range from {first:?} to {last:?}", shown())
                    });
                }
            }
            (Some(first), Some(last)) => remarks.add("empty range", offset, || {
                format!("JFLAP takes {:?} for the range from {first:?} to {last:?}, which runs backwards, so it reads nothing", shown())
            }),
            _ => {
                self.add_path(from, label, to);
                remarks.add("short range", offset, || {
                    format!("{:?} is too short for a range like [a-z], so JFLAP fails on it; it is read letter by letter", shown())
                });
            }
        }
    }
}
