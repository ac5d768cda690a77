//! Classes under the `v` flag, which nest, subtract, intersect and hold strings.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::letters::{Letters, codes, folding};
use crate::LetterSet;
use crate::pattern::syntax::members::{Member, range_ends};
use crate::pattern::syntax::scanner::{Scanned, Scanner};
use crate::pattern::tree::NodeId;

#[derive(Default)]
struct Set {
    letters: LetterSet,
    /// Those of other lengths than one, each as a class for each place, so that equal cases compare equal.
    strings: FxHashSet<Vec<NodeId>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Union,
    Intersection,
    Difference,
}

/// A bracket that is still open.
struct Level {
    opening: usize,
    is_negated: bool,
    set: Option<Set>,
    operator: Option<Operator>,
}

impl Level {
    fn open(scanner: &mut Scanner<'_>) -> Self {
        Self { opening: scanner.at - 1, is_negated: scanner.eat("^"), set: None, operator: None }
    }

    /// Reads the operator before an operand, which is the same throughout a bracket.
    fn read_operator(&mut self, scanner: &mut Scanner<'_>) -> Scanned<()> {
        if self.set.is_some() {
            let signs = [("&&", Operator::Intersection), ("--", Operator::Difference)];
            let operator = signs.into_iter().find(|(sign, _)| scanner.eat(sign));
            let operator = operator.map_or(Operator::Union, |(_, operator)| operator);
            if *self.operator.get_or_insert(operator) != operator {
                return Err(scanner.error("different operations on classes need brackets"));
            }
        }
        Ok(())
    }

    fn apply(&mut self, operand: Set, scanner: &mut Scanner<'_>) -> Scanned<()> {
        let set = self.set.get_or_insert_default();
        let ranges = set.letters.ranges().len() + operand.letters.ranges().len();
        scanner.tree.meter.spend(16 * (ranges + set.strings.len() + operand.strings.len()))?;
        match self.operator.unwrap_or(Operator::Union) {
            Operator::Union => {
                set.letters = set.letters.union(&operand.letters);
                set.strings.extend(operand.strings);
            }
            Operator::Intersection => {
                set.letters = set.letters.intersection(&operand.letters);
                set.strings.retain(|string| operand.strings.contains(string));
            }
            Operator::Difference => {
                set.letters = set.letters.intersection(&operand.letters.complement());
                set.strings.retain(|string| !operand.strings.contains(string));
            }
        }
        Ok(())
    }

    fn close(self, scanner: &Scanner<'_>) -> Scanned<Set> {
        let set = self.set.unwrap_or_default();
        match (self.is_negated, set.strings.is_empty()) {
            (false, _) => Ok(set),
            (true, true) => Ok(Set { letters: set.letters.complement(), ..set }),
            (true, false) => Err(scanner.error_at(self.opening, "a negated class cannot hold strings")),
        }
    }
}

/// Reads a class, after its `[`.
pub(super) fn set_notation(letters: &mut Letters, scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let (mut level, mut enclosing) = (Level::open(scanner), Vec::new());
    loop {
        scanner.start = scanner.at;
        if scanner.peek().is_none() {
            return Err(scanner.error_at(level.opening, "unclosed character class"));
        }
        if scanner.eat("]") {
            let Some(outer) = enclosing.pop() else { return lower(level.close(scanner)?, scanner) };
            let inner = std::mem::replace(&mut level, outer).close(scanner)?;
            level.apply(inner, scanner)?;
            continue;
        }
        level.read_operator(scanner)?;
        if scanner.eat("[") {
            scanner.tree.meter.hold::<Level>(2)?;
            enclosing.push(std::mem::replace(&mut level, Level::open(scanner)));
        } else {
            level.apply(operand(letters, scanner)?, scanner)?;
        }
    }
}

fn operand(letters: &mut Letters, scanner: &mut Scanner<'_>) -> Scanned<Set> {
    if scanner.eat(r"\q{") {
        return strings(letters, scanner);
    }
    let (first, last) = match member(letters, scanner)? {
        first if !scanner.rest().starts_with("--") && scanner.eat("-") => {
            range_ends(&first, &member(letters, scanner)?, scanner)?
        }
        Member::Code(code) => (code, code),
        Member::Set(letters) => return Ok(Set { letters, ..Set::default() }),
    };
    Ok(Set { letters: literals(first, last, scanner)?, ..Set::default() })
}

fn literals(first: u32, last: u32, scanner: &mut Scanner<'_>) -> Scanned<LetterSet> {
    let (letters, folding) = (codes(first, last, scanner.flags), folding(scanner.flags));
    scanner.tree.name(&letters, folding)?;
    Ok(scanner.tree.fold(&letters, folding)?)
}

fn member(letters: &mut Letters, scanner: &mut Scanner<'_>) -> Scanned<Member> {
    match scanner.next() {
        Some('\\') => letters.escaped(true, scanner),
        Some(letter)
            if "()[]{}/-|".contains(letter)
                || "&!#$%*+,.:;<=>?@^`~".contains(letter) && scanner.peek() == Some(letter) =>
        {
            Err(scanner.error("with the flag v, this must be escaped in a class"))
        }
        Some(letter) => Ok(Member::Code(letter.into())),
        None => Err(scanner.error("unclosed character class")),
    }
}

/// What follows `\q{`.
fn strings(letters: &mut Letters, scanner: &mut Scanner<'_>) -> Scanned<Set> {
    let (mut singles, mut strings, mut string) = (Vec::new(), FxHashSet::default(), Vec::<LetterSet>::new());
    loop {
        let Some(end) = scanner.next_if(|end| end == '|' || end == '}') else {
            let Member::Code(code) = member(letters, scanner)? else {
                return Err(scanner.error("a string cannot hold a class"));
            };
            scanner.tree.meter.hold::<(LetterSet, NodeId, Vec<NodeId>)>(1)?;
            string.push(literals(code, code, scanner)?);
            continue;
        };
        match &std::mem::take(&mut string)[..] {
            [single] => singles.extend_from_slice(single.ranges()),
            places => {
                strings.insert(places.iter().map(|place| scanner.tree.class(place)).try_collect()?);
            }
        }
        if end == '}' {
            return Ok(Set { letters: LetterSet::from_iter(singles), strings });
        }
    }
}

/// The longest strings are tried first.
fn lower(set: Set, scanner: &mut Scanner<'_>) -> Scanned<NodeId> {
    let tree = &mut scanner.tree;
    let strings = set.strings.into_iter().chain([vec![tree.class(&set.letters)?]]);
    let strings = strings.sorted_by_key(|string| Reverse(string.len()));
    let choices: Vec<NodeId> = strings.map(|string| tree.concat(string)).try_collect()?;
    Ok(tree.choice(&choices)?)
}
