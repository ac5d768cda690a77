//! The `regex` crate's syntax, lowered from its own parser's tree.
//!
//! Its translator is asked about single classes only. On a whole pattern it cannot be stopped, takes a
//! kilobyte for each `\w`, and negates a class wrongly where two ranges meet at the surrogates.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem, Flag, RepetitionKind,
    RepetitionRange, Visitor,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use rustc_hash::FxHashMap;

use super::flags::Flags;
use super::members::negated_if;
use super::reading::{Reading, Source};
use super::regex_error::{from_parser, from_translator};
use super::scanner::Scanned;
use crate::pattern::error::{CompileError, PatternError};
use crate::pattern::settings::Syntax;
use crate::pattern::tree::{
    Anchor, Breaks, Engine, Folding, Node, NodeId, Repeat, TreeBuilder, WordLetters, unicode,
};
use crate::{LetterRange, LetterSet, Meter};

pub(super) fn parse(source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    let ast = parse_ast(source, meter)?;
    lower(&ast, source, meter)
}

/// The letters of a class that is written without its brackets, and those that it names.
pub(crate) fn alphabet(class: &str, meter: &mut Meter) -> Scanned<(LetterSet, LetterSet)> {
    if class.is_empty() {
        return Err(PatternError::syntax(class, 0..0, "the class names no letter").into());
    }
    let source = Source {
        text: &format!("[{class}]"),
        flags: Flags::default(),
        searches: false,
        definitions: &Default::default(),
    };
    let inside = |error| match error {
        CompileError::Pattern(error) => error.inside(class, 1).into(),
        other => other,
    };
    let ast = parse_ast(source, meter).map_err(inside)?;
    let tree = lower(&ast, source, meter).map_err(inside)?.tree;
    match (&ast, &tree.nodes[tree.root]) {
        (Ast::ClassBracketed(_), &Node::Class(letters)) => Ok((tree.classes[letters].clone(), tree.named)),
        _ => {
            let place = class.rfind(']').expect("only a ] ends the class early");
            Err(PatternError::syntax(class, place..place + 1, r"a ] in a class must be written \]").into())
        }
    }
}

fn parse_ast(source: Source<'_>, meter: &mut Meter) -> Scanned<Ast> {
    // The parser cannot be stopped, so it is paid first: a character makes at most a node or a member.
    meter.hold::<(Ast, ClassSetItem)>(source.text.chars().count())?;
    let mut parser = ast::parse::ParserBuilder::new().ignore_whitespace(source.flags.has('x')).build();
    Ok(parser.parse(source.text).map_err(|error| from_parser(&error))?)
}

fn lower(ast: &Ast, source: Source<'_>, meter: &mut Meter) -> Scanned<Reading> {
    let (outer_flags, nodes, firsts, sets, classes) = Default::default();
    let (flags, tree) = (source.flags.with('u', true), TreeBuilder::new(Engine::Pcre, false, meter));
    ast::visit(ast, Lowering { source, flags, outer_flags, tree, nodes, firsts, sets, classes })
}

struct Lowering<'a> {
    source: Source<'a>,
    flags: Flags,
    outer_flags: Vec<Flags>,
    tree: TreeBuilder<'a>,
    /// The finished children of the open nodes.
    nodes: Vec<NodeId>,
    /// Where in `nodes` each open sequence or alternation starts.
    firsts: Vec<usize>,
    /// The members so far of each open bracket or operand.
    sets: Vec<Vec<LetterRange>>,
    /// The letters of named classes, by their text and the `u` flag.
    classes: FxHashMap<(&'a str, bool), LetterSet>,
}

impl Lowering<'_> {
    fn folding(&self) -> Option<Folding> {
        self.flags.has('i').then_some(if self.flags.has('u') { Folding::Simple } else { Folding::Ascii })
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        use Flag::{CRLF, CaseInsensitive, DotMatchesNewLine, MultiLine, Unicode};
        let letters =
            [(CaseInsensitive, 'i'), (MultiLine, 'm'), (DotMatchesNewLine, 's'), (Unicode, 'u'), (CRLF, 'R')];
        for (flag, letter) in letters {
            self.flags = flags.flag_state(flag).map_or(self.flags, |is_set| self.flags.with(letter, is_set));
        }
    }

    /// The letters of a leaf, with no folding, unless the translator refuses it.
    fn translate(&mut self, leaf: &Ast, is_unicode: bool) -> Scanned<LetterSet> {
        let hir = TranslatorBuilder::new().unicode(is_unicode).build().translate(self.source.text, leaf);
        let letters = unicode::letters_of(&hir.map_err(|error| from_translator(&error))?);
        self.tree.meter.spend(256 * (1 + letters.ranges().len()))?;
        Ok(letters)
    }

    /// The letters of `\d`, `\pL` or `[:alpha:]`.
    fn named_class(&mut self, mut item: ClassSetItem) -> Scanned<LetterSet> {
        let (span, is_unicode) = (*item.span(), self.flags.has('u'));
        let (is_negated, folding) = match &mut item {
            ClassSetItem::Perl(class) => (std::mem::take(&mut class.negated), None),
            ClassSetItem::Ascii(class) => (std::mem::take(&mut class.negated), Some(self.folding())),
            ClassSetItem::Unicode(class) => {
                let is_negated = class.is_negated();
                class.negated ^= is_negated;
                (is_negated, Some(self.folding()))
            }
            other => unreachable!("{other:?} is no named class"),
        };
        let key = (&self.source.text[span.start.offset..span.end.offset], is_unicode);
        if !self.classes.contains_key(&key) {
            let class = ast::ClassBracketed { span, negated: false, kind: ast::ClassSet::Item(item) };
            let letters = self.translate(&Ast::class_bracketed(class), is_unicode)?;
            self.tree.meter.hold::<LetterRange>(letters.ranges().len())?;
            self.classes.insert(key, letters);
        }
        let letters = &self.classes[&key];
        // `\d` and its kin name no letter, and hold every case already.
        let Some(folding) = folding else { return Ok(negated_if(is_negated, letters.clone())) };
        self.tree.name(letters, folding)?;
        Ok(negated_if(is_negated, self.tree.fold(letters, folding)?))
    }

    fn add_members(&mut self, letters: &LetterSet) -> Scanned<()> {
        let set = self.sets.last_mut().expect("a member stands in a bracket");
        set.extend(letters.ranges());
        self.tree.meter.spend(16 * letters.ranges().len())?;
        Ok(self.tree.meter.hold::<[LetterRange; 2]>(letters.ranges().len())?)
    }

    fn close_set(&mut self) -> Scanned<LetterSet> {
        let set = self.sets.pop().expect("a set was opened");
        self.tree.meter.release::<[LetterRange; 2]>(set.len());
        Ok(self.tree.fold(&LetterSet::from_iter(set), self.folding())?)
    }

    fn breaks(&self) -> Breaks {
        if self.flags.has('R') { Breaks::Crlf } else { Breaks::LineFeed }
    }

    fn anchor(&self, kind: &AssertionKind) -> Anchor {
        use AssertionKind::*;
        let word = if self.flags.has('u') { WordLetters::Unicode } else { WordLetters::Ascii };
        match kind {
            StartLine if self.flags.has('m') => Anchor::LineStart(self.breaks()),
            EndLine if self.flags.has('m') => Anchor::LineEnd(self.breaks()),
            StartLine | StartText => Anchor::Start,
            EndLine | EndText => Anchor::End,
            WordBoundary => Anchor::Boundary(word),
            NotWordBoundary => Anchor::NoBoundary(word),
            WordBoundaryStart | WordBoundaryStartAngle => Anchor::WordStart(word),
            WordBoundaryEnd | WordBoundaryEndAngle => Anchor::WordEnd(word),
            WordBoundaryStartHalf => Anchor::NoWordBefore(word),
            WordBoundaryEndHalf => Anchor::NoWordAfter(word),
        }
    }

    fn children(&mut self) -> Vec<NodeId> {
        self.nodes.split_off(self.firsts.pop().expect("the node was opened"))
    }

    fn class(&mut self, ast: &Ast) -> Scanned<NodeId> {
        if !self.flags.has('u') {
            // Without `u` the translator refuses what could match half a letter.
            self.translate(ast, false)?;
        }
        let letters = match ast {
            Ast::Literal(literal) => {
                return Ok(self.tree.literal(&LetterSet::from_iter([literal.c]), self.folding())?);
            }
            Ast::Dot(_) if self.flags.has('s') => LetterSet::all(),
            Ast::Dot(_) => self.breaks().letters().complement(),
            Ast::ClassPerl(class) => self.named_class(ClassSetItem::Perl((**class).clone()))?,
            Ast::ClassUnicode(class) => self.named_class(ClassSetItem::Unicode((**class).clone()))?,
            Ast::ClassBracketed(class) => negated_if(class.negated, self.close_set()?),
            other => unreachable!("{other:?} is no class"),
        };
        Ok(self.tree.class(&letters)?)
    }
}

fn repeat(kind: &RepetitionKind) -> Repeat {
    match *kind {
        RepetitionKind::ZeroOrOne => Repeat::OPTIONAL,
        RepetitionKind::ZeroOrMore => Repeat::ANY,
        RepetitionKind::OneOrMore => Repeat::SOME,
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => Repeat::greedy(count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => Repeat::greedy(min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => Repeat::greedy(min, Some(max)),
    }
}

impl Visitor for Lowering<'_> {
    type Output = Reading;
    type Err = CompileError;

    fn finish(self) -> Scanned<Reading> {
        Ok(Reading { tree: self.source.finish(self.tree, self.nodes[0])?, syntax: Syntax::Regex, note: None })
    }

    fn visit_pre(&mut self, ast: &Ast) -> Scanned<()> {
        match ast {
            Ast::Group(group) => {
                self.outer_flags.push(self.flags);
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
            }
            Ast::Concat(_) | Ast::Alternation(_) => self.firsts.push(self.nodes.len()),
            Ast::ClassBracketed(_) => self.sets.push(Vec::new()),
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Scanned<()> {
        let node = match ast {
            Ast::Empty(_) => TreeBuilder::EMPTY,
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                TreeBuilder::EMPTY
            }
            Ast::Group(_) => {
                self.flags = self.outer_flags.pop().expect("the group was opened");
                return Ok(());
            }
            Ast::Assertion(assertion) => self.anchor(&assertion.kind).build(&mut self.tree)?,
            Ast::Repetition(repetition) => {
                let body = self.nodes.pop().expect("a repeat has a body");
                self.tree.repeat(repeat(&repetition.op.kind), body)?
            }
            Ast::Concat(_) => {
                let pieces = self.children();
                self.tree.concat(pieces)?
            }
            Ast::Alternation(_) => {
                let choices = self.children();
                self.tree.choice(&choices)?
            }
            class => self.class(class)?,
        };
        self.nodes.push(node);
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Scanned<()> {
        if let ClassSetItem::Bracketed(_) = item {
            self.sets.push(Vec::new());
        }
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Scanned<()> {
        let letters = match item {
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => return Ok(()),
            ClassSetItem::Literal(literal) => LetterSet::from_iter([literal.c]),
            ClassSetItem::Range(range) => LetterSet::from_iter([range.start.c..=range.end.c]),
            ClassSetItem::Bracketed(class) => negated_if(class.negated, self.close_set()?),
            named => self.named_class(named.clone())?,
        };
        if let ClassSetItem::Literal(_) | ClassSetItem::Range(_) = item {
            self.tree.name(&letters, self.folding())?;
        }
        self.add_members(&letters)
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Scanned<()> {
        self.sets.push(Vec::new());
        Ok(())
    }

    fn visit_class_set_binary_op_in(&mut self, operation: &ClassSetBinaryOp) -> Scanned<()> {
        self.visit_class_set_binary_op_pre(operation)
    }

    fn visit_class_set_binary_op_post(&mut self, operation: &ClassSetBinaryOp) -> Scanned<()> {
        let (right, left) = (self.close_set()?, self.close_set()?);
        let both = left.intersection(&right);
        self.add_members(&match operation.kind {
            ClassSetBinaryOpKind::Intersection => both,
            ClassSetBinaryOpKind::Difference => left.intersection(&both.complement()),
            ClassSetBinaryOpKind::SymmetricDifference => left.union(&right).intersection(&both.complement()),
        })
    }
}
