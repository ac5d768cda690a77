//! What follows a backslash outside a class.

use super::letters::{escaped_member, folding, vertical_spaces, word_letters};
use super::references::{back_reference, call, delimiter, name, number, target};
use crate::pattern::settings::Syntax;
use crate::pattern::syntax::members::Member;
use crate::pattern::syntax::nesting::Token;
use crate::pattern::syntax::scanner::{Scanned, Scanner, Target};
use crate::pattern::tree::unicode::{class, codes};
use crate::pattern::tree::{Anchor, Breaks, Node, NodeId, Repeat, TreeBuilder};
use crate::{LetterSet, OverBudget};

pub(super) fn anchor(anchor: Anchor, scanner: &mut Scanner<'_>) -> Scanned<Token> {
    Ok(Token::Assertion(anchor.build(&mut scanner.tree)?))
}

pub(super) fn atom(member: Member, scanner: &mut Scanner<'_>) -> Scanned<Token> {
    Ok(Token::Atom(match member {
        Member::Code(code) => scanner.tree.literal(&codes(code, code), folding(scanner))?,
        Member::Set(letters) => scanner.tree.class(&letters)?,
    }))
}

pub(super) fn escape(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    // A number of two digits is octal, unless it cannot be or that many groups have been opened.
    let group = scanner.attempt(|scanner| {
        let first = scanner.peek().filter(|&first| first != '0')?;
        let group = scanner.decimal()? as usize;
        (group < 10 || first >= '8' || group <= scanner.last_group).then_some(group)
    });
    if let Some(group) = group {
        return back_reference(Target::Number(group), scanner);
    }
    let (word, after_backslash) = (word_letters(scanner), scanner.at);
    match scanner.escaped()? {
        'A' | 'G' => anchor(Anchor::Start, scanner),
        'Z' => anchor(Anchor::EndOfLastLine, scanner),
        'z' => anchor(Anchor::End, scanner),
        'b' => anchor(Anchor::Boundary(word), scanner),
        'B' => anchor(Anchor::NoBoundary(word), scanner),
        // It moves the start of the reported match, and changes no verdict.
        'K' => Ok(Token::Assertion(TreeBuilder::EMPTY)),
        'R' => Ok(Token::Atom(line_break(&mut scanner.tree)?)),
        'X' => Ok(Token::Atom(grapheme(&mut scanner.tree)?)),
        'C' => {
            Err(scanner.error(r"\C is not supported, since it matches a byte and words are made of letters"))
        }
        'N' if !scanner.rest().starts_with("{U+") => {
            let end = scanner.at;
            if scanner.eat("{") && scanner.repeat('{', Syntax::Pcre)?.is_none() {
                return Err(scanner.error("PCRE has no letters by name"));
            }
            scanner.at = end;
            atom(Member::Set(Breaks::LineFeed.letters().complement()), scanner)
        }
        'g' => match delimiter("{<'", scanner) {
            Some("}") => back_reference(target("}", scanner)?, scanner),
            Some(end) => call(target(end, scanner)?, scanner),
            None => {
                let group = number(scanner)?.ok_or_else(|| scanner.error(r"a group must follow \g"))?;
                back_reference(group, scanner)
            }
        },
        'k' => {
            let end = delimiter("{<'", scanner).ok_or_else(|| scanner.error(r"a <name> must follow \k"))?;
            back_reference(Target::Name(name(end, scanner)?), scanner)
        }
        _ => {
            scanner.at = after_backslash;
            atom(escaped_member(scanner)?, scanner)
        }
    }
}

fn crlf(tree: &mut TreeBuilder<'_>) -> Result<NodeId, OverBudget> {
    let pair = [tree.class(&LetterSet::from_iter(['\r']))?, tree.class(&LetterSet::from_iter(['\n']))?];
    tree.concat(pair)
}

/// `\R`.
fn line_break(tree: &mut TreeBuilder<'_>) -> Result<NodeId, OverBudget> {
    let choices = [crlf(tree)?, tree.literal(&vertical_spaces(), None)?];
    let body = tree.choice(&choices)?;
    tree.add(Node::Atomic(body))
}

/// `\X`: an extended grapheme cluster, by the rules of Unicode's annex 29.
fn grapheme(tree: &mut TreeBuilder<'_>) -> Result<NodeId, OverBudget> {
    const ONE: Repeat = Repeat::greedy(1, Some(1));
    const ANY: Repeat = Repeat::ANY;
    const CONTROL: &str = r"\p{gcb=Control}\r\n";
    let sequence = |tree: &mut TreeBuilder<'_>, pieces: &[(&str, Repeat)]| {
        let mut nodes = Vec::new();
        for &(members, repeat) in pieces {
            tree.meter.spend(1 << 14)?;
            let letters = tree.class(&class(&format!("[{members}]")))?;
            nodes.push(tree.repeat(repeat, letters)?);
        }
        tree.concat(nodes)
    };
    let (leading, vowel, trailing) = (r"\p{gcb=L}", r"\p{gcb=V}", r"\p{gcb=T}");
    let joined = sequence(tree, &[(r"\p{gcb=Extend}", ANY), (r"\p{gcb=ZWJ}", ONE), (r"\p{ExtPict}", ONE)])?;
    let emoji = [sequence(tree, &[(r"\p{ExtPict}", ONE)])?, tree.repeat(ANY, joined)?];
    let cores = [
        sequence(tree, &[(leading, ANY), (r"\p{gcb=V}\p{gcb=LV}", ONE), (vowel, ANY), (trailing, ANY)])?,
        sequence(tree, &[(leading, ANY), (r"\p{gcb=LVT}", ONE), (trailing, ANY)])?,
        sequence(tree, &[(leading, Repeat::SOME)])?,
        sequence(tree, &[(trailing, Repeat::SOME)])?,
        sequence(tree, &[(r"\p{gcb=RI}", Repeat::greedy(2, Some(2)))])?,
        tree.concat(emoji)?,
        sequence(tree, &[(&format!("^{CONTROL}"), ONE)])?,
    ];
    let cluster = [
        sequence(tree, &[(r"\p{gcb=Prepend}", ANY)])?,
        tree.choice(&cores)?,
        sequence(tree, &[(r"\p{gcb=Extend}\p{gcb=ZWJ}\p{gcb=SpacingMark}", ANY)])?,
    ];
    let choices = [crlf(tree)?, sequence(tree, &[(CONTROL, ONE)])?, tree.concat(cluster)?];
    let body = tree.choice(&choices)?;
    tree.add(Node::Atomic(body))
}
