//! The letters that a pattern names, as against those that `.` or `\w` merely allow.

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Flags, Visitor};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use rustc_hash::FxHashSet;

use super::class_letters;
use crate::{LetterRange, LetterSet, Meter, OverBudget};

/// The literals, ranges and named classes of a pattern, negated or not.
///
/// Charges `meter` for the translation of the pattern's classes, which happens in one call that cannot be stopped.
pub(super) fn letters(ast: &Ast, meter: &mut Meter) -> Result<LetterSet, OverBudget> {
    ast::visit(
        ast,
        Names { meter, ignores_case: vec![false], exact: FxHashSet::default(), folded: FxHashSet::default() },
    )
}

/// The most ranges that a Unicode class such as `\w` has, rounded up.
const CLASS_RANGES: usize = 1000;
/// The most letters that a class has. Folding its cases visits each.
const CLASS_LETTERS: usize = 0x110000;

struct Names<'a> {
    meter: &'a mut Meter,
    /// The `i` flag of each open group.
    ignores_case: Vec<bool>,
    exact: FxHashSet<LetterRange>,
    folded: FxHashSet<LetterRange>,
}

impl Names<'_> {
    fn folds(&self) -> bool {
        self.ignores_case.last() == Some(&true)
    }

    fn set_flags(&mut self, flags: &Flags) {
        if let (Some(state), Some(scope)) =
            (flags.flag_state(Flag::CaseInsensitive), self.ignores_case.last_mut())
        {
            *scope = state;
        }
    }

    fn add(&mut self, letters: LetterRange) -> Result<(), OverBudget> {
        if self.folds() {
            self.folded.insert(letters);
            return self.meter.spend(2 * letters.count() as usize);
        }
        self.exact.insert(letters);
        Ok(())
    }

    fn charge_class(&mut self) -> Result<(), OverBudget> {
        self.meter.hold::<LetterRange>(CLASS_RANGES)?;
        self.meter.spend(if self.folds() { CLASS_LETTERS } else { 64 * CLASS_RANGES })
    }

    /// Adds the letters of a class, or of the class that it negates. The translation proper reports unknown names.
    fn add_class(&mut self, item: ClassSetItem, is_negated: bool) -> Result<(), OverBudget> {
        self.charge_class()?;
        let class =
            ast::ClassBracketed { span: *item.span(), negated: is_negated, kind: ast::ClassSet::Item(item) };
        let letters =
            match Translator::new().translate("", &Ast::class_bracketed(class)).map(|hir| hir.into_kind()) {
                Ok(HirKind::Class(class)) => class_letters(&class),
                Ok(HirKind::Literal(letter)) => String::from_utf8_lossy(&letter.0).chars().collect(),
                _ => LetterSet::default(),
            };
        letters.ranges().iter().try_for_each(|&range| self.add(range))
    }
}

impl Visitor for Names<'_> {
    type Output = LetterSet;
    type Err = OverBudget;

    fn finish(self) -> Result<LetterSet, OverBudget> {
        // ASCII letters fold within ASCII only, so `(?i)k` does not name the Kelvin sign.
        let ascii = LetterSet::from_iter(['\0'..='\x7f']);
        let folded: LetterSet = self.folded.into_iter().collect();
        let narrow = fold(&folded).intersection(&ascii);
        let wide = fold(&folded.intersection(&ascii.complement()));
        Ok(LetterSet::from_iter(self.exact).union(&narrow).union(&wide))
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), OverBudget> {
        match ast {
            Ast::Group(group) => {
                self.ignores_case.push(self.folds());
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
            }
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Literal(literal) => self.add(literal.c.into())?,
            Ast::ClassUnicode(class) => {
                self.add_class(ClassSetItem::Unicode((**class).clone()), class.is_negated())?
            }
            Ast::ClassPerl(_) => self.meter.hold::<LetterRange>(CLASS_RANGES)?,
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), OverBudget> {
        if let Ast::Group(_) = ast {
            self.ignores_case.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), OverBudget> {
        match item {
            ClassSetItem::Literal(literal) => self.add(literal.c.into()),
            ClassSetItem::Range(range) => self.add(LetterRange::new(range.start.c, range.end.c)),
            ClassSetItem::Ascii(class) => self.add_class(item.clone(), class.negated),
            ClassSetItem::Unicode(class) => self.add_class(item.clone(), class.is_negated()),
            ClassSetItem::Perl(_) => self.charge_class(),
            _ => Ok(()),
        }
    }
}

fn fold(letters: &LetterSet) -> LetterSet {
    let ranges = letters.ranges().iter().map(|range| ClassUnicodeRange::new(range.first(), range.last()));
    let mut class = Class::Unicode(ClassUnicode::new(ranges));
    class.case_fold_simple();
    class_letters(&class)
}
