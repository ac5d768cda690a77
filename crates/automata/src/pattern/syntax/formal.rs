//! The textbook's notation.

use itertools::Itertools;

use super::reading::{Reading, Source};
use super::scanner::Scanned;
use crate::pattern::error::PatternError;
use crate::pattern::note::Note;
use crate::pattern::settings::Syntax;
use crate::pattern::tree::{Engine, NodeId, Repeat, TreeBuilder};
use crate::{LetterSet, Meter};

#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Open,
    Close,
    Union,
    /// The sign of concatenation, which may be left out.
    Dot,
    Repeat(Repeat),
    EmptyWord,
    EmptyLanguage,
    AnyLetter,
    Letter(char),
    /// A backslash with nothing after it.
    Backslash,
}

/// Each symbol with its first byte.
fn symbols(text: &str) -> impl Iterator<Item = (usize, Symbol)> {
    let mut characters = text.char_indices();
    std::iter::from_fn(move || {
        let (place, character) = characters.find(|(_, character)| !character.is_whitespace())?;
        let symbol = match character {
            '(' => Symbol::Open,
            ')' => Symbol::Close,
            '+' | '∪' => Symbol::Union,
            '·' | '⋅' | '∘' => Symbol::Dot,
            '*' | '∗' => Symbol::Repeat(Repeat::ANY),
            '⁺' => Symbol::Repeat(Repeat::SOME),
            'ε' | 'ϵ' | 'λ' | 'Λ' => Symbol::EmptyWord,
            '∅' => Symbol::EmptyLanguage,
            'Σ' | '∑' => Symbol::AnyLetter,
            '\\' => characters.next().map_or(Symbol::Backslash, |(_, letter)| Symbol::Letter(letter)),
            letter => Symbol::Letter(letter),
        };
        Some((place, symbol))
    })
}

/// The warning about a symbol that may be meant otherwise. `rest` starts with it.
fn warning(symbol: Symbol, rest: &str, sigma: &LetterSet) -> Option<&'static str> {
    match (symbol, rest.chars().next()?) {
        (_, '|') => Some("in the formal syntax, union is + or ∪, and | is a plain letter"),
        (_, '^' | '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | 'ⁿ') => Some(
            "in the formal syntax, ^ and raised digits are plain letters; write a power out, and ^+ as ⁺",
        ),
        (Symbol::AnyLetter, _) if sigma.ranges().is_empty() => {
            Some("Σ has no letter, since the expression names none; give an alphabet")
        }
        _ => None,
    }
}

/// A bracket that is still open, or the whole pattern.
#[derive(Default)]
struct Group {
    bracket: usize,
    alternatives: Vec<NodeId>,
    operands: Vec<NodeId>,
}

impl Group {
    fn end_alternative(&mut self, tree: &mut TreeBuilder<'_>) -> Scanned<()> {
        self.alternatives.push(tree.concat(self.operands.drain(..))?);
        Ok(())
    }

    fn close(mut self, tree: &mut TreeBuilder<'_>) -> Scanned<NodeId> {
        self.end_alternative(tree)?;
        Ok(tree.choice(&self.alternatives)?)
    }
}

/// With `has_alphabet`, `Σ` is any letter that the alphabet leaves. Without, it is one of the expression's.
pub(super) fn parse(source: Source<'_>, has_alphabet: bool, meter: &mut Meter) -> Scanned<Reading> {
    const MISSING: &str = "an operand is missing; + is union here, and the empty word is written ε";
    let fault = |place: usize, cause: &str| PatternError::syntax(source.text, place..place + 1, cause);
    let letters = symbols(source.text)
        .filter_map(|(_, symbol)| if let Symbol::Letter(letter) = symbol { Some(letter) } else { None });
    let sigma = if has_alphabet { LetterSet::all() } else { letters.unique().collect() };
    let mut tree = TreeBuilder::new(Engine::Pcre, false, meter);
    let (mut group, mut enclosing, mut note) = (Group::default(), Vec::new(), None);
    // The place of the sign that waits for an operand.
    let mut waiting = Some(0);
    for (place, symbol) in symbols(source.text) {
        tree.meter.hold::<NodeId>(2)?;
        note =
            note.or_else(|| warning(symbol, &source.text[place..], &sigma).map(|text| Note::new(text, None)));
        let operand = match symbol {
            Symbol::Close if enclosing.is_empty() => return Err(fault(place, "unopened group").into()),
            Symbol::Repeat(_) if waiting.is_some() => {
                return Err(fault(place, "there is nothing to repeat").into());
            }
            Symbol::Close | Symbol::Union | Symbol::Dot if waiting.is_some() => {
                return Err(fault(place, MISSING).into());
            }
            Symbol::Backslash => return Err(fault(place, "a letter must follow the backslash").into()),
            Symbol::Open => {
                tree.meter.check_room::<[Group; 2]>(enclosing.len())?;
                enclosing.push(std::mem::replace(&mut group, Group { bracket: place, ..Group::default() }));
                None
            }
            Symbol::Union => group.end_alternative(&mut tree).map(|()| None)?,
            Symbol::Dot => None,
            Symbol::Close => {
                let outer = enclosing.pop().expect("a bracket is open");
                Some(std::mem::replace(&mut group, outer).close(&mut tree)?)
            }
            Symbol::Repeat(repeat) => {
                Some(tree.repeat(repeat, group.operands.pop().expect("no sign waits"))?)
            }
            Symbol::EmptyWord => Some(TreeBuilder::EMPTY),
            Symbol::EmptyLanguage => Some(tree.choice(&[])?),
            Symbol::AnyLetter => Some(tree.class(&sigma)?),
            Symbol::Letter(letter) => Some(tree.literal(&LetterSet::from_iter([letter]), None)?),
        };
        waiting = operand.is_none().then_some(place);
        group.operands.extend(operand);
    }
    if !enclosing.is_empty() {
        return Err(fault(group.bracket, "unclosed group").into());
    }
    if let Some(place) = waiting {
        return Err(fault(place, MISSING).into());
    }
    let body = group.close(&mut tree)?;
    Ok(Reading { tree: source.finish(tree, body)?, syntax: Syntax::Formal, note })
}
