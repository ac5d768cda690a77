//! The ways to mention a group.

use super::letters::folding;
use crate::pattern::error::Refusal;
use crate::pattern::syntax::nesting::Token;
use crate::pattern::syntax::scanner::{Scanned, Scanner, Target};
use crate::pattern::tree::Node;

/// A group's number, absolute or with a sign, if one comes next.
pub(super) fn number<'a>(scanner: &mut Scanner<'a>) -> Scanned<Option<Target<'a>>> {
    let signed =
        |scanner: &mut Scanner<'_>| Some((scanner.next_if(|sign| "+-".contains(sign)), scanner.decimal()?));
    let Some((sign, count)) = scanner.attempt(signed) else { return Ok(None) };
    let group = match (sign, count as usize) {
        (None, group) => Some(group),
        (_, 0) => None,
        (Some('+'), ahead) => Some(scanner.last_group + ahead),
        (_, back) => scanner.last_group.checked_sub(back).map(|before| before + 1),
    };
    group.map(|group| Some(Target::Number(group))).ok_or_else(|| scanner.error("there is no such group"))
}

/// A group's name, and the `end` after it.
pub(super) fn name<'a>(end: &str, scanner: &mut Scanner<'a>) -> Scanned<&'a str> {
    let name = scanner.take_while(|letter| letter.is_alphanumeric() || letter == '_');
    if !name.starts_with(|first: char| !first.is_numeric()) {
        return Err(scanner.error("a group's name must start with a letter"));
    }
    scanner.expect(end)?;
    Ok(name)
}

/// A number or a name, and the `end` after it.
pub(super) fn target<'a>(end: &str, scanner: &mut Scanner<'a>) -> Scanned<Target<'a>> {
    match number(scanner)? {
        Some(number) => scanner.expect(end).map(|()| number),
        None => name(end, scanner).map(Target::Name),
    }
}

/// Takes the first of these opening marks that comes, and gives its closing one.
pub(super) fn delimiter(marks: &str, scanner: &mut Scanner<'_>) -> Option<&'static str> {
    Some(match scanner.next_if(|mark| marks.contains(mark))? {
        '<' => ">",
        '{' => "}",
        _ => "'",
    })
}

pub(super) fn back_reference<'a>(target: Target<'a>, scanner: &mut Scanner<'a>) -> Scanned<Token> {
    let node = Node::BackReference(scanner.refer(target)?, folding(scanner));
    Ok(Token::Atom(scanner.tree.add(node)?))
}

pub(super) fn call<'a>(target: Target<'a>, scanner: &mut Scanner<'a>) -> Scanned<Token> {
    if let Target::Number(0) = target {
        return Err(scanner.refuse(Refusal::Recursion));
    }
    let node = Node::Call(scanner.refer(target)?);
    Ok(Token::Atom(scanner.tree.add(node)?))
}
