//! Patterns that differ from a given one by one slip.

use std::convert::Infallible;
use std::ops::Range;

use anyhow::Result;
use regex_syntax::ast::{self, Ast, ClassSetItem, RepetitionKind, RepetitionRange, Span};

/// Every pattern one slip away. Some are not valid, and some have the same language.
pub(crate) fn of(pattern: &str) -> Result<Vec<String>> {
    let tree = ast::parse::Parser::new().parse(pattern)?;
    Ok(ast::visit(&tree, Mutator { pattern, mutants: Vec::new() })?)
}

struct Mutator<'a> {
    pattern: &'a str,
    mutants: Vec<String>,
}

fn bytes(span: &Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl Mutator<'_> {
    fn replace(&mut self, bytes: Range<usize>, text: &str) {
        self.mutants.push(format!("{}{text}{}", &self.pattern[..bytes.start], &self.pattern[bytes.end..]));
    }
}

/// Each bound off by one, `+` and `*` for each other, and a `?` lost or turned into `*`.
fn operators(kind: &RepetitionKind) -> Vec<String> {
    let beside = |bound: u32| [bound.checked_sub(1), Some(bound + 1)].into_iter().flatten();
    let both_bounds = |min: u32, max: u32| {
        let ranges = beside(min).map(move |min| (min, max)).chain(beside(max).map(move |max| (min, max)));
        ranges.map(|(min, max)| format!("{{{min},{max}}}"))
    };
    match *kind {
        RepetitionKind::ZeroOrOne => vec![String::new(), "*".to_owned()],
        RepetitionKind::ZeroOrMore => vec!["+".to_owned()],
        RepetitionKind::OneOrMore => vec!["*".to_owned()],
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => {
            beside(min).map(|min| format!("{{{min},}}")).collect()
        }
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => both_bounds(min, max).collect(),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => {
            beside(count).map(|count| format!("{{{count}}}")).chain(both_bounds(count, count)).collect()
        }
    }
}

impl ast::Visitor for Mutator<'_> {
    type Output = Vec<String>;
    type Err = Infallible;

    fn finish(self) -> Result<Vec<String>, Infallible> {
        Ok(self.mutants)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        match tree {
            Ast::Repetition(repetition) => {
                operators(&repetition.op.kind)
                    .iter()
                    .for_each(|text| self.replace(bytes(&repetition.op.span), text));
            }
            Ast::Literal(literal) if literal.c == '.' => self.replace(bytes(&literal.span), "."),
            Ast::Alternation(alternation) => {
                for (index, alternative) in alternation.asts.iter().enumerate() {
                    let Range { start, end } = bytes(alternative.span());
                    self.replace(if index == 0 { start..end + 1 } else { start - 1..end }, "");
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        if let ClassSetItem::Range(range) = item {
            for end in [&range.start, &range.end] {
                for code in [u32::from(end.c).saturating_sub(1), u32::from(end.c) + 1] {
                    self.replace(bytes(&end.span), &format!(r"\x{{{code:x}}}"));
                }
            }
        }
        Ok(())
    }
}
