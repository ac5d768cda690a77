//! From lines to an NFA, once all the rules are known.

use automata::{Budget, LetterSet, Meter, Nfa};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::columns::{Columns, Layout};
use super::dialect::Rules;
use super::label::Label;
use super::line::{self, Line};
use super::machine::{Machine, Reading, Transition};
use crate::error::{ErrorKind, ReadError, excerpt};

/// A file, and all that is certain about it.
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) layout: Layout<'a>,
    pub(super) has_several_machines: bool,
    pub(super) open_letters: &'a LetterSet,
    pub(super) budget: &'a Budget,
}

/// The union of a file's machines.
pub(crate) struct Built {
    pub(crate) nfa: Nfa,
    /// The letters that the labels name.
    pub(crate) named: LetterSet,
    pub(crate) is_empty: bool,
}

impl Source<'_> {
    pub(super) fn build(&self, rules: &Rules) -> Result<Built, ReadError> {
        let (mut named, mut is_empty) = (Vec::new(), true);
        let (mut nfa, mut meter) = (Nfa::new(), self.budget.meter("reading the automaton"));
        let mut lines = line::lines(self.text, rules.has_bare_spaces).peekable();
        while lines.peek().is_some() {
            let (held, mut draft) = (meter.bytes(), Draft::default());
            for line in lines.by_ref().take_while(|line| !matches!(line, Ok((_, Line::Separator)))) {
                let (number, line) = line?;
                draft.take(&line, &self.layout, rules).map_err(|kind| kind.at(number))?;
                meter.spend(64)?;
                meter.check_room::<u8>(draft.memory())?;
            }
            let machine = draft.finish(rules.start.is_zero(self.has_several_machines), &mut meter)?;
            named.extend(machine.letters());
            is_empty &= !machine.add_to(&mut nfa, self.open_letters, &mut meter)?;
            meter.release::<u8>(meter.bytes() - held);
        }
        Ok(Built { nfa, named: named.into_iter().collect(), is_empty })
    }
}

/// A machine whose lines are still being read, with the numbers given so far.
#[derive(Default)]
struct Draft<'a> {
    machine: Machine,
    states: FxHashMap<u64, u32>,
    readings: FxHashMap<[&'a str; 2], u32>,
    features: FxHashMap<String, u32>,
    values: FxHashMap<String, u32>,
    label_bytes: usize,
}

impl<'a> Draft<'a> {
    fn take(&mut self, line: &Line<'a>, layout: &Layout<'a>, rules: &Rules) -> Result<(), ErrorKind> {
        let is_present = |weight| Ok(!(line::is_infinite(weight)? && rules.is_infinity_absent));
        match *line {
            Line::Separator => unreachable!("a separator ends the machine"),
            Line::Final { id, weight } => {
                let state = self.state(id);
                // A later line replaces the weight, so an infinite one takes an earlier line back.
                self.machine.finals[state as usize] = is_present(weight)?;
            }
            Line::Arc { from, to, ref fields, .. } => {
                let [from, to] = [from, to].map(|id| self.state(id));
                let (labels, weight) = layout.split(fields, rules)?;
                if is_present(weight)? {
                    let reading = self.reading(labels, layout, rules)?;
                    self.machine.transitions.push(Transition { from, to, reading });
                }
            }
        }
        Ok(())
    }

    fn state(&mut self, id: u64) -> u32 {
        *self.states.entry(id).or_insert_with(|| {
            self.machine.finals.push(false);
            self.machine.finals.len() as u32 - 1
        })
    }

    fn reading(
        &mut self,
        labels: [&'a str; 2],
        layout: &Layout<'a>,
        rules: &Rules,
    ) -> Result<u32, ErrorKind> {
        if let Some(&known) = self.readings.get(&labels) {
            return Ok(known);
        }
        let [ours, other] =
            if layout.side == Some(Columns::Output) { [labels[1], labels[0]] } else { labels };
        // The side that is not taken may have a symbol table of its own.
        let other = layout.name(other).or_else(|fault| layout.side.map(|_| "".into()).ok_or(fault))?;
        let ours = layout.name(ours)?;
        let [ours, other] = [&ours, &other].map(|name| Label::parse(name, rules));
        if layout.side.is_none() && ours.word() != other.word() {
            return Err(ErrorKind::Transducer(excerpt(labels[0]), excerpt(labels[1])));
        }
        let named = [&ours, &other].map(|label| label.word()?.chars().exactly_one().ok());
        self.machine.named.extend(named.into_iter().flatten());
        self.machine.readings.push(match ours {
            Label::Word(word) => Reading::Word(word),
            Label::Wildcard => Reading::Wildcard,
            Label::Flag(flag) => Reading::Flag(flag.numbered(
                |name| number_of(name, &mut self.features),
                |name| number_of(name, &mut self.values),
            )),
        });
        self.label_bytes += labels[0].len().max(labels[1].len());
        let index = self.readings.len() as u32;
        self.readings.insert(labels, index);
        Ok(index)
    }

    fn memory(&self) -> usize {
        self.states.capacity() * size_of::<(u64, u32)>()
            + self.machine.transitions.capacity() * size_of::<Transition>()
            + self.readings.capacity() * size_of::<([&str; 2], u32, Reading)>()
            + (self.features.capacity() + self.values.capacity()) * size_of::<(String, u32)>()
            + self.label_bytes
    }

    fn finish(self, starts_at_zero: bool, meter: &mut Meter) -> Result<Machine, ReadError> {
        meter.hold::<u8>(self.memory())?;
        // States are numbered as they come, so the first line's is 0.
        let first = (!self.states.is_empty()).then_some(0);
        let start = if starts_at_zero { self.states.get(&0).copied() } else { first };
        Ok(Machine { start, feature_count: self.features.len(), ..self.machine })
    }
}

fn number_of(name: &str, numbers: &mut FxHashMap<String, u32>) -> u32 {
    let next = numbers.len() as u32;
    *numbers.entry(name.to_owned()).or_insert(next)
}
