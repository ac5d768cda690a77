//! Slips in classes.

use std::ops::Range;

use super::slip::{Rank, Slip};
use super::tokens::Member;

/// A digit that `\d` holds in some dialects and not in others.
const ARABIC_ZERO: char = '٠';
/// Letters that end up between brackets by mistake.
const STRAYS: [char; 3] = ['|', ',', '_'];

/// The named classes, each of which may stand for another.
const NAMED: [&str; 7] = [r"\d", r"\w", r"\s", r"\D", r"\W", r"\S", "."];

/// The classes that people write in place of this one, the nearest first.
fn lookalikes(class: &str) -> impl Iterator<Item = &'static str> {
    let spelled: &[&str] = match class {
        r"\d" => &["[1-9]", "[0-9]", "[a-zA-Z0-9]"],
        r"\w" => &["[a-zA-Z0-9]", "[a-zA-Z_]", "[a-z0-9_]", "[a-zA-Z0-9_]", r"[\w\-]"],
        r"\s" => &["[ ]", r"[ \t]"],
        r"\D" | r"\W" | r"\S" => &["[a-zA-Z]", "[ ]"],
        "." => &[r"\.", "[a-zA-Z0-9]", r"[\s\S]"],
        "0-9" => &[r"\d", r"\w"],
        "a-z" => &["[A-z]", "[A-Z]", "[a-zA-Z]"],
        "A-Z" => &["[A-z]", "[a-z]", "[a-zA-Z]"],
        _ => &[r"\w", r"\d", "."],
    };
    let named = NAMED.into_iter().filter(move |&other| other != class && NAMED.contains(&class));
    spelled.iter().copied().chain(named)
}

/// The class at `span`, replaced as a whole.
pub(super) fn swapped(text: &str, span: &Range<usize>) -> impl Iterator<Item = Slip> {
    lookalikes(&text[span.clone()]).map(|other| swap(span, other))
}

fn swap(span: &Range<usize>, other: &str) -> Slip {
    Slip::new(span, other, format!("is not `{other}`")).ranked(Rank::Broad)
}

/// A class of digits that takes those of other scripts too.
pub(super) fn foreign_digit(span: &Range<usize>) -> Slip {
    Slip::new(span, format!(r"[\d{ARABIC_ZERO}]"), "takes no digit of another script")
}

/// The slips between the brackets at `span`.
pub(super) fn bracketed(text: &str, span: &Range<usize>, is_negated: bool, members: &[Member]) -> Vec<Slip> {
    let Some(first) = members.first() else { return Vec::new() };
    // A member's own spelling may change its meaning beside another: `-`, `^`, `]`.
    let spelled = |member: &Member| member.ends.map_or_else(|| text[member.span.clone()].to_owned(), range);
    let mut slips = Vec::new();
    for (index, member) in members.iter().enumerate() {
        // Another member takes its place, since a gap could join its neighbours into a range.
        if let Some(other) = members.get(usize::from(index == 0)) {
            slips.push(Slip::new(&member.span, spelled(other), "is in its class"));
        }
        let written = &text[member.span.clone()];
        if member.ends.is_none() || ["0-9", "a-z", "A-Z"].contains(&written) {
            let others = lookalikes(written).filter(|&other| other != ".");
            let others = others.map(|other| other.trim_start_matches('[').trim_end_matches(']'));
            slips.extend(others.map(|other| swap(&member.span, other)));
        }
        match member.ends {
            Some((first, last)) if first < last => slips.extend(moved_ends(&member.span, first, last)),
            _ if written == r"\-" => {
                slips.push(Slip::new(&member.span, "-", "is a hyphen, and makes no range"))
            }
            _ => {}
        }
    }
    slips.extend(STRAYS.map(|stray| {
        let slip = Slip::new(span, letter(stray) + &spelled(first), format!("does not list {stray:?}"));
        slip.at(first.span.clone()).ranked(Rank::Rare)
    }));
    let (opening, claim) = if is_negated { ("[", "is negated") } else { ("[^", "is not negated") };
    let negation = Slip::new(span, opening.to_owned() + &spelled(first), claim);
    slips.push(negation.at(span.start..first.span.end).ranked(Rank::Broad));
    slips.extend(swapped(text, span));
    slips
}

fn moved_ends(span: &Range<usize>, first: char, last: char) -> impl Iterator<Item = Slip> {
    let beside = |end: char| [('\0'..end).next_back(), (end..=char::MAX).nth(1)].into_iter().flatten();
    let starts =
        beside(first).map(move |other| ((other, last), format!("starts at {first:?}, not {other:?}")));
    let ends = beside(last).map(move |other| ((first, other), format!("ends at {last:?}, not {other:?}")));
    starts.chain(ends).map(|(ends, claim)| Slip::new(span, range(ends), claim))
}

fn range((first, last): (char, char)) -> String {
    if first == last { letter(first) } else { format!("{}-{}", letter(first), letter(last)) }
}

/// A letter as it is written between brackets.
fn letter(letter: char) -> String {
    match letter {
        '\\' | '[' | ']' | '^' | '-' | '&' | '~' => format!(r"\{letter}"),
        _ => letter.into(),
    }
}
