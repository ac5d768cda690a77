//! All the slips of a pattern.

use automata::{Meter, OverBudget, Pattern, Syntax, raw};
use itertools::Itertools;

use super::classes;
use super::sketch::{Atom, Bracket, Piece, Sketch, flags_in};
use super::slip::{Rank, Slip};
use super::tokens::Repeat;

/// Classes that every dialect reads alike.
const NO_LETTER: &str = r"[^\s\S]";
const ANY_TEXT: &str = r"[\s\S]*";

/// A pattern with its slips. Some of them are refused by its dialect, and some leave its language as it is.
pub(crate) struct Slips<'a> {
    pub(crate) pattern: &'a Pattern,
    pub(crate) all: Vec<Slip>,
    sketch: Sketch<'a>,
    flags: String,
}

impl<'a> Slips<'a> {
    /// Whether the pattern is written in the usual notation, with classes, repeats and groups.
    pub(crate) fn are_known_for(pattern: &Pattern) -> bool {
        !matches!(pattern.syntax(), Syntax::Formal | Syntax::Mask)
    }

    pub(crate) fn of(pattern: &'a Pattern, meter: &mut Meter) -> Result<Self, OverBudget> {
        let (sketch, flags) = (Sketch::new(pattern, meter)?, pattern.flags());
        let mut slips = Self { pattern, all: Vec::new(), sketch, flags };
        let mut all = slips.of_whole();
        let sketch = &slips.sketch;
        let of_alternatives =
            (0..sketch.alternatives.len()).map(|index| (index, slips.of_alternative(index)));
        let of_pieces = sketch.pieces.iter().map(|piece| (piece.alternative, slips.of_piece(piece)));
        for (alternative, found) in of_alternatives.chain(of_pieces) {
            meter.hold::<[Slip; 2]>(found.len())?;
            meter.hold::<u8>(found.iter().map(|slip| slip.replacement.len()).sum())?;
            let focus = sketch.alternatives[alternative].focus;
            all.extend(found.into_iter().map(|slip| Slip { focus, ..slip }));
        }
        all.sort_by_key(|slip| slip.subject.start);
        slips.all = all;
        Ok(slips)
    }

    /// The text and flags after `slip`.
    pub(crate) fn whole(&self, slip: &Slip) -> (String, String) {
        (self.sketch.focused(None, slip.span.clone(), &slip.replacement), self.flags_after(slip))
    }

    /// The text and flags before and after `slip`, without the alternatives that do not lead to it. The whole
    /// pattern matches more than either, and the same more before and after.
    pub(crate) fn focused(&self, slip: &Slip) -> [(String, String); 2] {
        let with = |replacement: &str| self.sketch.focused(slip.focus, slip.span.clone(), replacement);
        let before = (with(&self.sketch.text[slip.span.clone()]), self.flags.clone());
        [before, (with(&slip.replacement), self.flags_after(slip))]
    }

    fn flags_after(&self, slip: &Slip) -> String {
        match slip.flag {
            Some(flag) if self.flags.contains(flag) => self.flags.replace(flag, ""),
            flag => self.flags.chars().chain(flag).collect(),
        }
    }

    /// What a text that catches `slip` shows, as a sentence.
    pub(crate) fn why(&self, slip: &Slip) -> String {
        if slip.subject.is_empty() {
            return slip.claim.clone();
        }
        let (subject, cut) = raw::excerpt(&self.sketch.text[slip.subject.clone()]);
        let visible =
            |sign: char| if sign.is_control() { sign.escape_default().to_string() } else { sign.into() };
        let place = self.place(slip.subject.start);
        format!("`{}{cut}` at character {place} {}", subject.chars().map(visible).join(""), slip.claim)
    }

    /// The number of the character at this byte of the sketch, counted from 1 in the text that was given.
    fn place(&self, at: usize) -> usize {
        self.pattern.text()[..self.pattern.body().start + at].chars().count() + 1
    }

    fn of_whole(&self) -> Vec<Slip> {
        let Sketch { text, alternatives, pieces, .. } = &self.sketch;
        let outermost = alternatives.iter().rfind(|alternative| alternative.group == 0);
        let (start, end) = (alternatives[0].span.start, outermost.expect("the pattern has one").end);
        let insert = |at: usize, text: &str, claim: &str| Slip::new(&(at..at), text, claim);
        let mut slips = if self.pattern.searches() {
            vec![
                insert(start, "^", "text may come before a match"),
                insert(end, "$", "text may come after a match"),
            ]
        } else {
            vec![
                insert(start, ANY_TEXT, "no text may come before a match"),
                insert(end, ANY_TEXT, "no text may come after a match"),
                insert(end, r"\n?", "no line feed may come after a match"),
            ]
        };
        let meanings = [
            ('i', "ignores case"),
            ('m', "lets ^ and $ match at each line"),
            ('s', "lets . match a line feed"),
        ];
        let others = self.flags.chars().filter(|flag| !"ims".contains(*flag)).map(|flag| (flag, "was given"));
        for (flag, meaning) in meanings.into_iter().chain(others) {
            let state = if self.flags.contains(flag) { "on" } else { "off" };
            let claim = format!("the flag {flag}, which {meaning}, is {state}");
            slips.push(Slip { flag: Some(flag), ..insert(0, "", &claim) });
        }
        let digits = pieces.iter().find(|piece| [r"\d", "[0-9]"].contains(&&text[piece.span.clone()]));
        slips.extend(digits.map(|piece| classes::foreign_digit(&piece.span)));
        slips
    }

    fn of_alternative(&self, index: usize) -> Vec<Slip> {
        let alternative = &self.sketch.alternatives[index];
        let start = alternative.span.start;
        let lost = if alternative.span != self.sketch.groups[alternative.group].body {
            match alternative.span.is_empty() {
                true => Slip::new(
                    &(start..start),
                    NO_LETTER,
                    format!("the alternative at character {} is empty", self.place(start)),
                ),
                false => Slip::new(&alternative.span, NO_LETTER, "is an alternative"),
            }
        } else if index == 0 {
            Slip::new(&(start..start), NO_LETTER, "the pattern matches a shortest text")
        } else {
            return Vec::new();
        };
        // The alternative is barred and not cut out, so that the groups keep their numbers.
        vec![lost.at(start..start)]
    }

    fn of_piece(&self, piece: &Piece<'_>) -> Vec<Slip> {
        let (text, span) = (self.sketch.text, &piece.span);
        let mut slips = match piece.atom {
            Atom::Anchor => return self.of_anchor(piece),
            Atom::Setting => return lost_flags(text, span.clone()),
            Atom::Letter(' ') => {
                vec![Slip::new(span, r"\s", "is a space, and no other blank").ranked(Rank::Rare)]
            }
            Atom::Letter('.') => vec![Slip::new(span, ".", "is a dot, not any character")],
            Atom::Letter(sign @ ('+' | '*' | '?' | '|' | '^' | '$')) => {
                vec![Slip::new(span, sign, "is escaped")]
            }
            Atom::Letter(_) => Vec::new(),
            Atom::NamedClass => classes::swapped(text, span).collect(),
            Atom::Class { is_negated, ref members } => classes::bracketed(text, span, is_negated, members),
            Atom::Reference(name) => Vec::from_iter(self.sketch.group_called(name).map(|group| {
                let loose = format!("(?:{})", &text[group.body.clone()]);
                Slip::new(span, loose, "is the very text that its group matched")
            })),
            Atom::Group(group) => {
                let group = &self.sketch.groups[group];
                let opening = span.start..group.body.start;
                match group.bracket {
                    Bracket::Look => {
                        let opposite = text[opening.clone()].chars().map(|sign| match sign {
                            '=' => '!',
                            '!' => '=',
                            other => other,
                        });
                        return vec![
                            Slip::new(span, "(?:)", "must hold"),
                            Slip::new(span, String::from_iter(opposite), "is not its opposite").at(opening),
                        ];
                    }
                    Bracket::Atomic => vec![Slip::new(span, "(?:", "gives nothing back").at(opening)],
                    _ => lost_flags(text, opening),
                }
            }
        };
        match &piece.repeat {
            Some(repeat) => slips.extend(changed_repeats(span.start, repeat)),
            None => {
                // A group that is referred to must stay bounded.
                let more = if self.sketch.refers { "{1,2}" } else { "+" };
                // A text that catches either also catches an added `*`, so a full table gives each piece one first.
                let added = [("?", "is not optional", Rank::Broad), (more, "does not repeat", Rank::Rare)];
                slips.extend(added.map(|(sign, claim, rank)| {
                    Slip::new(span, sign, claim).at(span.end..span.end).ranked(rank)
                }));
            }
        }
        slips
    }

    fn of_anchor(&self, piece: &Piece<'_>) -> Vec<Slip> {
        let (span, searches) = (&piece.span, self.pattern.searches());
        // Where the whole word must match, an anchor is lost only once the validator searches.
        let lost = |claim: &str| match searches {
            true => vec![Slip::new(span, "", claim)],
            false => vec![Slip::new(span, "", claim), Slip::new(span, ANY_TEXT, claim).ranked(Rank::Rare)],
        };
        match &self.sketch.text[span.clone()] {
            "^" | r"\A" | r"\G" => lost("allows no text before it"),
            end @ ("$" | r"\Z" | r"\z") => {
                let is_very_end = match self.pattern.syntax() {
                    Syntax::Regex | Syntax::Js => true,
                    Syntax::Python => end != "$",
                    _ => end == r"\z" || end == "$" && self.flags.contains('D'),
                };
                let mut slips = lost("allows no text after it");
                if is_very_end || !searches {
                    slips.push(Slip::new(span, format!(r"\n?{end}"), "allows no final line feed"));
                }
                if !is_very_end {
                    slips.push(Slip::new(span, r"(?![\s\S])", "allows a final line feed"));
                }
                slips
            }
            boundary => {
                let opposite = if boundary == r"\B" { r"\b" } else { r"\B" };
                vec![
                    Slip::new(span, "", "must hold"),
                    Slip::new(span, opposite, format!("is not `{opposite}`")),
                ]
            }
        }
    }
}

/// Each flag of `(?im)` or `(?im:` left out.
fn lost_flags(text: &str, opening: std::ops::Range<usize>) -> Vec<Slip> {
    let written = &text[opening.clone()];
    let flags = flags_in(written).chars().filter(|&flag| flag != '-');
    let lost = flags.map(|flag| {
        let rest = written.replace(flag, "").replace("-)", ")").replace("-:", ":").replace("(?)", "");
        Slip::new(&opening, rest, format!("switches the flag {flag}"))
    });
    lost.collect()
}

/// Each bound off by one, the repeat lost, and `*`, `+` and `?` for each other. The atom starts at `start`.
fn changed_repeats(start: usize, repeat: &Repeat) -> Vec<Slip> {
    let (subject, &Repeat { min, max, mode, .. }) = (start..repeat.span.end, repeat);
    let times = |count: u32| match count {
        0 => "be left out".to_owned(),
        1 => "come once".to_owned(),
        2 => "come twice".to_owned(),
        _ => format!("come {count} times"),
    };
    let (may, may_not) =
        (|count| format!("may {}", times(count)), |count| format!("may not {}", times(count)));
    let mut bounds = Vec::from_iter(min.checked_sub(1).map(|fewer| (fewer, max, may_not(fewer))));
    if max != Some(min) {
        bounds.push((min.saturating_add(1), max, may(min)));
    }
    match max {
        Some(max) => {
            bounds.extend((min < max).then(|| (min, Some(max - 1), may(max))));
            bounds.extend(max.checked_add(1).map(|more| (min, Some(more), may_not(more))));
        }
        None => {
            bounds.push((min, Some(min.max(1)), format!("{} or more", may(min.max(1).saturating_add(1)))))
        }
    }
    let spelled = bounds.into_iter().map(|(min, max, claim)| {
        (format!("{{{min},{}}}{mode}", max.map_or(String::new(), |max| max.to_string())), claim)
    });
    let lost = (String::new(), "need not come just once".to_owned());
    let mut slips = spelled
        .chain([lost])
        .map(|(text, claim)| Slip::new(&subject, text, claim).at(repeat.span.clone()))
        .collect_vec();
    if mode == "+" {
        slips.push(Slip::new(&subject, "", "gives nothing back").at(subject.end - 1..subject.end));
    }
    slips
}
