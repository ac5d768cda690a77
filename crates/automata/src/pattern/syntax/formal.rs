//! The textbook's notation.

use super::reading::{Reading, Source};
use super::scanner::Scanned;
use crate::pattern::error::PatternError;
use crate::pattern::note::Note;
use crate::pattern::settings::Syntax;
use crate::pattern::tree::{Engine, NodeId, Repeat, TreeBuilder};
use crate::{LetterSet, Meter};

/// A bracket that is still open, or the whole pattern.
#[derive(Default)]
struct Group {
    /// The byte of the bracket, or of the last `+`: where to point if nothing follows.
    last_operator: usize,
    bracket: usize,
    alternatives: Vec<NodeId>,
    operands: Vec<NodeId>,
}

pub(super) fn parse(source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    let fault = |place: usize, cause: &str| PatternError::syntax(source.text, place..place + 1, cause);
    let end_alternative = |group: &mut Group, tree: &mut TreeBuilder<'_>, place: usize| -> Scanned<()> {
        if group.operands.is_empty() {
            return Err(fault(
                place,
                "an operand is missing; + is union here, and the empty word is written ε",
            )
            .into());
        }
        group.alternatives.push(tree.concat(group.operands.drain(..))?);
        Ok(())
    };
    let mut tree = TreeBuilder::new(Engine::Pcre, false, meter);
    let (mut group, mut enclosing, mut note) = (Group::default(), Vec::new(), None);
    let mut characters = source.text.char_indices();
    while let Some((place, character)) = characters.next() {
        tree.meter.hold::<NodeId>(2)?;
        match character {
            _ if character.is_whitespace() => {}
            '(' => {
                tree.meter.check_room::<[Group; 2]>(enclosing.len())?;
                let inner = Group { last_operator: place, bracket: place, ..Group::default() };
                enclosing.push(std::mem::replace(&mut group, inner));
            }
            ')' => {
                let outer = enclosing.pop().ok_or_else(|| fault(place, "unopened group"))?;
                let mut inner = std::mem::replace(&mut group, outer);
                end_alternative(&mut inner, &mut tree, place)?;
                group.operands.push(tree.choice(&inner.alternatives)?);
            }
            '+' => {
                end_alternative(&mut group, &mut tree, place)?;
                group.last_operator = place;
            }
            '*' => {
                let body = group.operands.pop().ok_or_else(|| fault(place, "* has nothing to repeat"))?;
                group.operands.push(tree.repeat(Repeat::ANY, body)?);
            }
            'ε' | 'λ' => group.operands.push(TreeBuilder::EMPTY),
            '∅' => group.operands.push(tree.choice(&[])?),
            _ => {
                if let '|' | '∪' = character {
                    note = Some(Note::new(
                        "in the formal syntax, union is +, and | and ∪ are plain letters",
                        None,
                    ));
                }
                let escaped = if character == '\\' { characters.next() } else { Some((place, character)) };
                let (_, letter) =
                    escaped.ok_or_else(|| fault(place, "a letter must follow the backslash"))?;
                group.operands.push(tree.literal(&LetterSet::from_iter([letter]), None)?);
            }
        }
    }
    if !enclosing.is_empty() {
        return Err(fault(group.bracket, "unclosed group").into());
    }
    let place = group.last_operator;
    end_alternative(&mut group, &mut tree, place)?;
    let body = tree.choice(&group.alternatives)?;
    Ok(Reading { tree: source.finish(tree, body)?, syntax: Syntax::Formal, note })
}
