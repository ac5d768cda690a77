//! The explicit NFAs of the Mata library, in which the public benchmarks of NFAs come.
//!
//! ```text
//! @NFA-explicit
//! %Initial even
//! %Final even
//! even 97 odd
//! odd 97 even
//! ```

use std::borrow::Cow;

use automata::{Budget, Meter, Nfa, StateId};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{ErrorKind, ReadError, Warning, excerpt};
use crate::parsed::Parsed;
use crate::text;

/// The signs of a formula, which need no spaces round them.
const OPERATORS: &str = "!&|()";

type Name<'a> = Cow<'a, str>;

/// The first line that is no comment, if it names a kind of automaton, as in `.mata` and `.vtf` files.
pub(crate) fn header(text: &str) -> Option<&str> {
    let mut lines =
        text::lines(text).map(|(_, line)| line.trim_ascii()).filter(|line| !line.starts_with('#'));
    lines.next()?.split_ascii_whitespace().next().filter(|first| first.starts_with('@'))
}

/// Whether the header is Mata's, of any kind: `@NFA-explicit`, `@AFA-bits` and so on.
pub(crate) fn resembles(text: &str) -> bool {
    header(text)
        .is_some_and(|header| ["-explicit", "-bits", "-intervals"].iter().any(|end| header.ends_with(end)))
}

pub(crate) fn read(text: &str, budget: &Budget, warnings: &mut Vec<Warning>) -> Result<Parsed, ReadError> {
    let mut meter = budget.meter("reading the automaton");
    let (mut draft, mut tokens, mut lines) = (Draft::default(), Vec::new(), text::lines(text));
    while let Some((line, content)) = lines.next() {
        let is_formula = ["%Initial", "%Final"].iter().any(|key| content.trim_ascii_start().starts_with(key));
        let mut next = Some((line, content));
        while let Some((line, content)) = next {
            meter.spend(64 + content.len())?;
            meter.check_room::<Token<'_>>(2 * (tokens.len() + content.len()))?;
            let goes_on = split(content, is_formula, &mut tokens).map_err(|kind| kind.at(line))?;
            next = if goes_on { lines.next() } else { None };
        }
        draft.take(line, &tokens).map_err(|kind| kind.at(line))?;
        meter.check_room::<u8>(draft.memory())?;
        tokens.clear();
    }
    meter.hold::<u8>(draft.memory())?;
    draft.finish(&meter, warnings)
}

struct Token<'a> {
    text: Name<'a>,
    is_quoted: bool,
}

impl Token<'_> {
    /// Its text, unless quotes make it a plain name.
    fn bare(&self) -> &str {
        if self.is_quoted { "" } else { &self.text }
    }
}

/// Adds the tokens of a line, and tells whether a backslash joins the next line to it.
fn split<'a>(mut line: &'a str, is_formula: bool, tokens: &mut Vec<Token<'a>>) -> Result<bool, ErrorKind> {
    let is_operator = |sign: char| is_formula && OPERATORS.contains(sign);
    loop {
        line = line.trim_ascii();
        let (text, rest) = match line.chars().next() {
            None | Some('#') => return Ok(false),
            Some('\\') if line.len() == 1 => return Ok(true),
            Some('"') => quoted(&line[1..])?,
            Some(first) => {
                let end = line.find(|sign: char| sign.is_ascii_whitespace() || is_operator(sign));
                let end = if is_operator(first) {
                    1
                } else {
                    end.unwrap_or(line.strip_suffix('\\').unwrap_or(line).len())
                };
                (line[..end].into(), &line[end..])
            }
        };
        tokens.push(Token { text, is_quoted: line.starts_with('"') });
        line = rest;
    }
}

/// The text up to the closing quote, and the text after it.
fn quoted(line: &str) -> Result<(Name<'_>, &str), ErrorKind> {
    let (mut name, mut letters) = (String::new(), line.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '"' => return Ok((name.into(), letters.as_str())),
            '\\' if letters.as_str().starts_with(['"', '\\']) => name.extend(letters.next()),
            _ => name.push(letter),
        }
    }
    Err(ErrorKind::Malformed("a quote is not closed".to_owned()))
}

/// The initial or the final states.
#[derive(Default)]
struct Marked {
    listed: FxHashSet<StateId>,
    /// Whether they are all the others, as in `!p & !q`.
    is_complement: bool,
}

#[derive(Default)]
struct Draft<'a> {
    has_header: bool,
    nfa: Nfa,
    states: FxHashMap<Name<'a>, StateId>,
    /// Each label, with its number and its first line.
    labels: FxHashMap<Name<'a>, (u32, usize)>,
    transitions: Vec<(StateId, u32, StateId)>,
    epsilons: FxHashSet<Name<'a>>,
    /// The initial states, then the final ones.
    marked: [Marked; 2],
}

impl<'a> Draft<'a> {
    fn memory(&self) -> usize {
        let names = self.states.capacity() + self.labels.capacity() + self.epsilons.capacity();
        self.nfa.memory()
            + names * size_of::<(Name<'_>, u32, usize)>()
            + self.transitions.capacity() * size_of::<(StateId, u32, StateId)>()
    }

    fn take(&mut self, line: usize, tokens: &[Token<'a>]) -> Result<(), ErrorKind> {
        let Some((first, rest)) = tokens.split_first() else { return Ok(()) };
        let malformed = |cause: &str| Err(ErrorKind::Malformed(cause.to_owned()));
        match (first.bare(), self.has_header) {
            ("@NFA-explicit", false) => self.has_header = true,
            (kind, false) if kind.starts_with('@') => {
                let kind = excerpt(kind);
                return Err(ErrorKind::OtherFormat(format!("an automaton of the kind {kind}")));
            }
            (_, false) => return malformed("a .mata file starts with @NFA-explicit"),
            (kind, _) if kind.starts_with('@') => {
                return malformed("a second automaton starts here; give each its own file");
            }
            ("%Initial", _) => self.mark(0, rest)?,
            ("%Final", _) => self.mark(1, rest)?,
            ("%Epsilon", _) => self.epsilons.extend(rest.iter().map(|token| token.text.clone())),
            ("%States-enum", _) => rest.iter().for_each(|token| _ = self.state(token)),
            (key, _) if key.starts_with('%') => {}
            _ => {
                let (label, to) = match rest {
                    [label, to] => (label, to),
                    [label, and, to] if and.bare() == "&" => (label, to),
                    _ => return malformed("a transition is a source, one label and a target"),
                };
                let next = self.labels.len() as u32;
                let (label, _) = *self.labels.entry(label.text.clone()).or_insert((next, line));
                let [from, to] = [first, to].map(|token| self.state(token));
                self.transitions.push((from, label, to));
            }
        }
        Ok(())
    }

    fn state(&mut self, token: &Token<'a>) -> StateId {
        *self.states.entry(token.text.clone()).or_insert_with(|| self.nfa.add_state())
    }

    fn mark(&mut self, which: usize, formula: &[Token<'a>]) -> Result<(), ErrorKind> {
        let count = |sign: &str| formula.iter().filter(|token| token.bare() == sign).count();
        let is_name =
            |token: &&Token<'_>| !matches!(token.bare(), "!" | "&" | "|" | "(" | ")" | r"\true" | r"\false");
        let states = formula.iter().filter(is_name).map(|token| self.state(token)).collect_vec();
        let negated =
            formula.iter().tuple_windows().filter(|(not, name)| not.bare() == "!" && is_name(name)).count();
        let is_complement = count("!") + count(r"\true") > 0;
        let marked = &mut self.marked[which];
        let is_plain = negated == states.len() && negated == count("!") && count("|") + count(r"\false") == 0;
        if marked.is_complement || (is_complement && !(is_plain && marked.listed.is_empty())) {
            let cause = "states are given as a list, or on one line as all but some, as in !p & !q";
            return Err(ErrorKind::Unsupported(cause.to_owned()));
        }
        marked.is_complement = is_complement;
        marked.listed.extend(states);
        Ok(())
    }

    fn finish(mut self, meter: &Meter, warnings: &mut Vec<Warning>) -> Result<Parsed, ReadError> {
        let words = self.words(warnings)?;
        for state in (0..self.nfa.state_count()).map(StateId::new) {
            let [is_initial, is_final] =
                self.marked.each_ref().map(|marked| marked.listed.contains(&state) != marked.is_complement);
            if is_initial {
                self.nfa.add_start(state);
            }
            if is_final {
                self.nfa.set_final(state);
            }
        }
        for (from, label, to) in self.transitions {
            let word = &words[label as usize];
            meter.check_room::<u8>(
                self.nfa.memory() + word.len() * size_of::<(StateId, automata::Transition)>(),
            )?;
            self.nfa.add_word(from, word, to);
        }
        Ok(Parsed::Automaton {
            nfa: self.nfa,
            named: words.iter().flat_map(|word| word.chars()).unique().collect(),
        })
    }

    /// The letters of each label, by its number.
    fn words(&self, warnings: &mut Vec<Warning>) -> Result<Vec<String>, ReadError> {
        let is_epsilon = |label: &str| label == "<eps>" || self.epsilons.contains(label);
        let is_number = |label: &str| label.bytes().all(|byte| byte.is_ascii_digit());
        let is_numeric = self.labels.keys().all(|label| is_epsilon(label) || is_number(label));
        let (mut words, mut taken, mut doubt) = (Vec::new(), FxHashSet::default(), None);
        for (label, &(_, line)) in self.labels.iter().sorted_by_key(|&(_, place)| place) {
            let shown = excerpt(label);
            let mut warn = |message: String| _ = doubt.get_or_insert(Warning::new(line, message));
            words.push(if is_epsilon(label) {
                String::new()
            } else if is_numeric {
                let letter =
                    label.parse().ok().and_then(char::from_u32).filter(|&letter| taken.insert(letter));
                let cause = || {
                    format!(
                        "the labels are numbers, but {shown:?} is not the code point of a letter of its own"
                    )
                };
                let letter = letter.ok_or_else(|| ErrorKind::Unsupported(cause()).at(line))?;
                if letter.is_control() {
                    warn(format!(
                        "the labels are numbers, so they are read as code points, and {shown} is {letter:?}"
                    ));
                }
                letter.to_string()
            } else {
                if label.chars().count() != 1 {
                    warn(format!(
                        "the label {shown:?} is read as its letters in a row, so lengths count those"
                    ));
                }
                label.to_string()
            });
        }
        warnings.extend(doubt);
        Ok(words)
    }
}
