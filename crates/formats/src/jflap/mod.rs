//! JFLAP's files, versions 4 to 7.

mod write;
mod xml;

use automata::{Budget, Compiler, Dfa, Meter, Nfa, StateId, Syntax};
use itertools::Itertools;
use rustc_hash::FxHashMap;

pub use self::write::write_jflap;
use self::xml::Element;
use crate::error::excerpt;
use crate::{ErrorKind, ReadError, Warning, text};

pub(crate) fn read(text: &str, budget: &Budget, warnings: &mut Vec<Warning>) -> Result<Dfa, ReadError> {
    let mut document =
        Document { text, meter: budget.meter("reading the automaton"), content: Content::default() };
    xml::for_each_element(text, |element| document.take(element))?;
    let Content { kind, expression, mut nfa, states, initial, remarks, .. } =
        std::mem::take(&mut document.content);
    let malformed = |cause: &str| ErrorKind::Malformed(cause.to_owned());
    match kind.as_deref() {
        None => Err(malformed("this is no JFLAP file: it has no <structure> with a <type>").into()),
        Some("re") => {
            let (offset, expression) = expression.ok_or_else(|| malformed("the file has no <expression>"))?;
            // JFLAP writes the empty word as `!`, and a backslash is a letter.
            let pattern = if expression.trim().is_empty() {
                "ε".to_owned()
            } else {
                expression.replace('\\', r"\\").replace('!', "ε")
            };
            let compiler = Compiler::new().syntax(Syntax::Formal).budget(*budget);
            compiler.compile(&pattern).map_err(|error| ReadError::of_pattern(error, document.line(offset)))
        }
        Some(_) => {
            let undeclared = states.into_iter().filter_map(|(id, state)| Some((state.first_use?, id))).min();
            if let Some((offset, id)) = undeclared {
                return Err(malformed(&format!(
                    "a transition names state {:?}, which does not exist",
                    excerpt(&id)
                ))
                .at(document.line(offset)));
            }

            nfa.add_start(initial.ok_or_else(|| malformed("the automaton has no initial state"))?);
            let remarks = remarks.into_values().sorted();
            warnings
                .extend(remarks.map(|(offset, message)| Warning { line: document.line(offset), message }));
            Ok(nfa.to_dfa(&budget.for_input(nfa.state_count()))?)
        }
    }
}

struct Document<'a> {
    text: &'a str,
    meter: Meter,
    content: Content,
}

#[derive(Default)]
struct Content {
    kind: Option<String>,
    expression: Option<(usize, String)>,
    nfa: Nfa,
    states: FxHashMap<String, State>,
    initial: Option<StateId>,
    /// What the children of the state or transition being read have said.
    children: Children,
    /// The first warning of each kind, with its offset.
    remarks: FxHashMap<&'static str, (usize, String)>,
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
    /// Where a transition named it, as long as it is not declared.
    first_use: Option<usize>,
}

impl Document<'_> {
    fn line(&self, offset: usize) -> usize {
        text::line_at(self.text.as_bytes(), offset)
    }

    /// Takes an element that has just ended, so after its children.
    fn take(&mut self, element: Element<'_>) -> Result<(), ReadError> {
        let Element { path, text, offset, id } = element;
        let content = &mut self.content;
        // Version 4 has no <automaton> around the states.
        let (["structure", "automaton", path @ ..] | ["structure", path @ ..]) = path else { return Ok(()) };
        let outcome = match path {
            ["type"] => check_type(content.kind.insert(text.trim().to_owned())),
            ["state"] => content.add_state(id, offset),
            ["transition"] => {
                self.meter.check_room::<[u8; 64]>(content.children.label.len())?;
                content.add_transition(offset)
            }
            _ => {
                match path {
                    ["expression"] => content.expression = Some((offset, text.to_owned())),
                    ["state", "initial"] => content.children.is_initial = true,
                    ["state", "final"] => content.children.is_final = true,
                    ["transition", "from"] => content.children.from = Some(text.trim().to_owned()),
                    ["transition", "to"] => content.children.to = Some(text.trim().to_owned()),
                    ["transition", "read"] => content.children.label = text.to_owned(),
                    _ => {}
                }
                return Ok(());
            }
        };
        outcome.map_err(|kind| kind.at(self.line(offset)))?;
        Ok(self.meter.check_room::<u8>(self.content.nfa.memory() + 128 * self.content.states.len())?)
    }
}

impl Content {
    fn remark(&mut self, kind: &'static str, offset: usize, message: impl FnOnce() -> String) {
        self.remarks.entry(kind).or_insert_with(|| (offset, message()));
    }

    fn state(&mut self, id: String, offset: usize) -> &mut State {
        self.states.entry(id).or_insert_with(|| State { id: self.nfa.add_state(), first_use: Some(offset) })
    }

    fn add_state(&mut self, id: Option<&str>, offset: usize) -> Result<(), ErrorKind> {
        let id = id.ok_or_else(|| ErrorKind::Malformed("a state has no id".to_owned()))?.trim();
        let state = self.state(id.to_owned(), offset);
        if state.first_use.take().is_none() {
            return Err(ErrorKind::Malformed(format!("two states have the id {:?}", excerpt(id))));
        }
        let (state, children) = (state.id, std::mem::take(&mut self.children));
        if children.is_final {
            self.nfa.set_final(state);
        }
        if children.is_initial && self.initial.replace(state).is_some() {
            self.remark("initial", offset, || {
                "more than one state is initial; only the last counts".to_owned()
            });
        }
        Ok(())
    }

    fn add_transition(&mut self, offset: usize) -> Result<(), ErrorKind> {
        let Children { from: Some(from), to: Some(to), label, .. } = std::mem::take(&mut self.children)
        else {
            return Err(ErrorKind::Malformed("a transition needs a <from> and a <to>".to_owned()));
        };
        let [from, to] = [from, to].map(|id| self.state(id, offset).id);
        let shown = || excerpt(&label);
        match label.chars().collect_array() {
            Some(['[', first, '-', last, ']']) if first <= last => {
                self.nfa.add_transition(from, first..=last, to)
            }
            Some(['[', _, '-', _, ']']) => self.remark("range", offset, || {
                format!("the range {:?} runs backwards, so it reads nothing", shown())
            }),
            _ => {
                self.nfa.add_word(from, &label, to);
                let letters = label.chars().count();
                if letters > 1 && label.contains(',') {
                    self.remark("comma", offset, || {
                        format!("{:?} is read as JFLAP reads it, as {letters} letters in a row; a choice needs a transition for each letter", shown())
                    });
                } else if letters > 1 && label.contains('[') {
                    self.remark("bracket", offset, || {
                        format!(
                            "{:?} is not a range like [a-z], so it is read as {letters} letters in a row",
                            shown()
                        )
                    });
                } else if matches!(&*label, "λ" | "ε") {
                    self.remark("lambda", offset, || {
                        format!(
                            "{label} is read as a letter; a transition on the empty word has an empty label"
                        )
                    });
                }
            }
        }
        Ok(())
    }
}

fn check_type(kind: &str) -> Result<(), ErrorKind> {
    let what = match kind {
        "fa" | "re" => return Ok(()),
        "pda" => "a pushdown automaton".to_owned(),
        "turing" | "turingbb" => "a Turing machine".to_owned(),
        "mealy" => "a Mealy machine".to_owned(),
        "moore" => "a Moore machine".to_owned(),
        "grammar" => "a grammar".to_owned(),
        _ => format!("a structure of type {:?}", excerpt(kind)),
    };
    Err(ErrorKind::Unsupported(format!(
        "the file holds {what}, not a finite automaton or a regular expression"
    )))
}
