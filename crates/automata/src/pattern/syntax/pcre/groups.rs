//! What follows an opening round bracket.

use super::references::{back_reference, call, delimiter, name, number, target};
use crate::pattern::error::Refusal;
use crate::pattern::syntax::flags::Flags;
use crate::pattern::syntax::nesting::{self, Bracket, Token};
use crate::pattern::syntax::scanner::{Scanned, Scanner, Target};
use crate::pattern::tree::Look;

const LOOSE_AHEAD: Look = Look { is_atomic: false, ..Look::AHEAD };
const LOOSE_BEHIND: Look = Look { is_atomic: false, ..Look::BEHIND };

pub(super) fn group(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    if !scanner.rest().starts_with("*)") && scanner.eat("*") {
        return starred(scanner);
    }
    Ok(Token::Open(if !scanner.eat("?") {
        if scanner.flags.has('n') { Bracket::Plain } else { Bracket::Capture(scanner.open_group(None)?) }
    } else if let Some(look) = nesting::look(scanner) {
        Bracket::Look(look)
    } else if scanner.eat("*") {
        Bracket::Look(LOOSE_AHEAD)
    } else if scanner.eat("<*") {
        Bracket::Look(LOOSE_BEHIND)
    } else if scanner.eat(">") {
        Bracket::Atomic
    } else if scanner.eat("|") {
        Bracket::SharedNumbers
    } else if let Some(end) = delimiter("<'", scanner).or_else(|| scanner.eat("P<").then_some(">")) {
        named(end, scanner)?
    } else if scanner.peek() == Some('(') {
        condition(scanner)?
    } else {
        return without_body(scanner);
    }))
}

fn named(end: &str, scanner: &mut Scanner<'_>) -> Scanned<Bracket> {
    let is_balancing = scanner.attempt(|scanner| {
        scanner.take_while(|letter| letter.is_alphanumeric() || letter == '_');
        scanner.eat("-").then(|| scanner.take_while(|letter| letter.is_alphanumeric() || letter == '_'))?;
        scanner.eat(end).then_some(())
    });
    if is_balancing.is_some() {
        return Err(scanner.refuse(Refusal::BalancingGroup));
    }
    let name = name(end, scanner)?;
    Ok(Bracket::Capture(scanner.open_group(Some(name))?))
}

fn condition(scanner: &mut Scanner<'_>) -> Scanned<Bracket> {
    if scanner.rest().starts_with("(?") || scanner.rest().starts_with("(*") {
        return Ok(Bracket::IfLook);
    }
    scanner.expect("(")?;
    if scanner.eat("DEFINE)") {
        return Ok(Bracket::Definitions);
    }
    if scanner.eat("R&") {
        return Err(scanner.refuse(Refusal::Recursion));
    }
    let group = match delimiter("<'", scanner) {
        Some(end) => Target::Name(name(&format!("{end})"), scanner)?),
        None => target(")", scanner)?,
    };
    if let Target::Name(name) = group
        && name.strip_prefix('R').is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_digit()))
        && !scanner.names.contains_key(name)
    {
        return Err(scanner.refuse(Refusal::Recursion));
    }
    Ok(Bracket::IfSet(scanner.refer(group)?))
}

/// References, calls, callouts and flags, after their `(?`.
fn without_body(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    if scanner.eat("P=") {
        back_reference(Target::Name(name(")", scanner)?), scanner)
    } else if scanner.eat("P>") || scanner.eat("&") {
        call(Target::Name(name(")", scanner)?), scanner)
    } else if scanner.eat("R)") {
        Err(scanner.refuse(Refusal::Recursion))
    } else if let Some(group) = number(scanner)? {
        scanner.expect(")")?;
        call(group, scanner)
    } else if scanner.eat("C") {
        if let Some(mark) = scanner.next_if(|mark| "`'\"^%#${".contains(mark)) {
            scanner.take_until(if mark == '{' { '}' } else { mark })?;
        }
        scanner.decimal();
        scanner.expect(")").map(|()| Token::SETTING)
    } else {
        flags(scanner)
    }
}

fn flags(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    let is_flag = |flag| "imnsxJU".contains(flag);
    let resets = scanner.eat("^");
    let set = scanner.take_while(is_flag);
    let cleared = if !resets && scanner.eat("-") { scanner.take_while(is_flag) } else { "" };
    let mut change = |letters: &str, is_set: bool| {
        scanner.flags = letters.chars().fold(scanner.flags, |flags, flag| flags.with(flag, is_set));
        if letters.contains('x') {
            scanner.flags = scanner.flags.with(Flags::DOUBLE_X, is_set && letters.contains("xx"));
        }
    };
    change(if resets { "imnsx" } else { "" }, false);
    change(set, true);
    change(cleared, false);
    match scanner.next() {
        Some(':') => Ok(Token::Open(Bracket::Plain)),
        Some(')') => Ok(Token::SETTING),
        _ => Err(scanner.error("unrecognized flag or kind of group")),
    }
}

/// Verbs, options and groups with long names, after their `(*`.
fn starred(scanner: &mut Scanner<'_>) -> Scanned<Token> {
    let word = scanner.take_while(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    let bracket = match word {
        "atomic" => Bracket::Atomic,
        "pla" | "positive_lookahead" => Bracket::Look(Look::AHEAD),
        "nla" | "negative_lookahead" => Bracket::Look(Look::AHEAD.negated()),
        "plb" | "positive_lookbehind" => Bracket::Look(Look::BEHIND),
        "nlb" | "negative_lookbehind" => Bracket::Look(Look::BEHIND.negated()),
        "napla" | "non_atomic_positive_lookahead" => Bracket::Look(LOOSE_AHEAD),
        "naplb" | "non_atomic_positive_lookbehind" => Bracket::Look(LOOSE_BEHIND),
        _ => return verb(word, scanner),
    };
    scanner.expect(":").map(|()| Token::Open(bracket))
}

fn verb(word: &str, scanner: &mut Scanner<'_>) -> Scanned<Token> {
    let argument = scanner.take_until(')')?;
    match word {
        "F" | "FAIL" => Ok(Token::Assertion(scanner.tree.choice(&[])?)),
        "ACCEPT" | "COMMIT" | "PRUNE" | "SKIP" | "THEN" => Err(scanner.refuse(Refusal::Verb)),
        "MARK" | "" if argument.starts_with(':') => Ok(Token::SETTING),
        "UCP" => {
            scanner.flags = scanner.flags.with('u', true);
            Ok(Token::SETTING)
        }
        // These are the defaults, or only change the speed of the search.
        "UTF" | "UTF8" | "LF" | "BSR_UNICODE" | "NO_JIT" | "NO_START_OPT" | "NO_AUTO_POSSESS"
        | "NO_DOTSTAR_ANCHOR" | "LIMIT_DEPTH" | "LIMIT_HEAP" | "LIMIT_MATCH" | "LIMIT_RECURSION" => {
            Ok(Token::SETTING)
        }
        _ => Err(scanner.error("this verb or option is not supported")),
    }
}
