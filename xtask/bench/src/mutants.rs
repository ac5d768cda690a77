//! Patterns that differ from a given one by one slip.
//!
//! It shares no code with the product, and does not try to be exact: it replaces what some regular expressions
//! find in the text. So some mutants are not valid, and some have the same language.

use std::ops::Range;
use std::sync::LazyLock;

use itertools::Itertools;
use regex_automata::meta::Regex;

const ESCAPE: &str = r"\\(?:[xupP]\{[^}]*\}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|k<\w+>|[pPc].|.)";
const SHORTHANDS: [&str; 7] = [r"\d", r"\w", r"\s", r"\D", r"\W", r"\S", "."];

static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let class = r"\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]";
    let bracket = r"\(\?(?:#[^)]*\)|P=\w+\)|[a-z-]+\)|[a-z-]*:|<?[=!]|>|P?<\w+>|'\w+')";
    Regex::new(&format!(r"(?s){class}|{ESCAPE}|{bracket}|(?:[*+?]|\{{\d+,?\d*\}})[?+]?|."))
        .expect("it is valid")
});
static MEMBER: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(&format!(r"(?s)\[:\w+:\]|\\[dwsDWS]|({ESCAPE}|.)(?:-({ESCAPE}|.))?")).expect("it is valid")
});

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Mutant {
    pub(crate) kind: &'static str,
    pub(crate) pattern: String,
    pub(crate) flags: &'static str,
}

pub(crate) fn of(pattern: &str) -> Vec<Mutant> {
    let flagged = ["i", "m", "s"].map(|flags| Mutant { kind: "flag", pattern: pattern.to_owned(), flags });
    let mut mutator = Mutator { pattern, mutants: flagged.into(), captures: Vec::new() };
    let tokens = TOKEN.find_iter(pattern).map(|token| token.range()).collect_vec();
    // For each open group, its bracket and then its bars.
    let mut open = vec![vec![Range::default()]];
    for (index, span) in tokens.iter().enumerate() {
        let token = &pattern[span.clone()];
        let is_atom = match token {
            "|" => {
                open.last_mut().expect("the whole pattern stays open").push(span.clone());
                false
            }
            ")" if open.len() > 1 => mutator.group(&open.pop().expect("a group is open"), span),
            _ if token.starts_with('(') && !token.ends_with(')') => {
                open.push(vec![span.clone()]);
                if token == "(" || token.ends_with(['>', '\'']) && token != "(?>" {
                    mutator.captures.push(span.start..span.start);
                }
                false
            }
            _ => mutator.token(span),
        };
        if is_atom && tokens.get(index + 1).is_none_or(|next| bounds(&pattern[next.clone()]).is_none()) {
            mutator.replace("repeat added", span.end..span.end, ["?", "+", "*"]);
        }
    }
    mutator.alternatives(&open[0], pattern.len());
    mutator.mutants.into_iter().unique().collect()
}

struct Mutator<'a> {
    pattern: &'a str,
    mutants: Vec<Mutant>,
    /// The capturing groups so far, with their brackets. They are empty until they are closed.
    captures: Vec<Range<usize>>,
}

impl Mutator<'_> {
    fn replace(
        &mut self,
        kind: &'static str,
        span: Range<usize>,
        texts: impl IntoIterator<Item: AsRef<str>>,
    ) {
        let (before, after) = (&self.pattern[..span.start], &self.pattern[span.end..]);
        let patterns = texts.into_iter().map(|text| format!("{before}{}{after}", text.as_ref()));
        let patterns = patterns.filter(|pattern| pattern != self.pattern);
        self.mutants.extend(patterns.map(|pattern| Mutant { kind, pattern, flags: "" }));
    }

    /// Tells whether the group can be repeated.
    fn group(&mut self, marks: &[Range<usize>], close: &Range<usize>) -> bool {
        self.alternatives(marks, close.start);
        let whole = marks[0].start..close.end;
        if let Some(capture) = self.captures.iter_mut().find(|capture| capture.start == whole.start) {
            *capture = whole.clone();
        }
        let bracket = &self.pattern[marks[0].clone()];
        let is_look = bracket.ends_with(['=', '!']);
        if is_look {
            self.replace("look-around lost", whole, [""]);
        } else if bracket.ends_with(':') {
            self.replace("flag", marks[0].clone(), ["(?:"]);
        }
        !is_look
    }

    fn alternatives(&mut self, marks: &[Range<usize>], end: usize) {
        let ends = marks[1..].iter().map(|bar| bar.start).chain([end]);
        for (bar, end) in marks.iter().zip(ends).skip(1) {
            self.replace("alternative lost", bar.start..end, [""]);
        }
        if let [bracket, first_bar, ..] = marks {
            self.replace("alternative lost", bracket.end..first_bar.end, [""]);
        }
    }

    /// Tells whether the token can be repeated.
    fn token(&mut self, span: &Range<usize>) -> bool {
        let (token, span) = (&self.pattern[span.clone()], span.clone());
        if let Some((min, max)) = bounds(token) {
            self.repeat(span, min, max);
            return false;
        }
        match token {
            "^" | "$" | r"\A" | r"\Z" | r"\z" | r"\b" | r"\B" => {
                self.replace("anchor lost", span.clone(), [""]);
                match token {
                    "$" => self.replace("$ for the very end", span, [r"(?![\s\S])"]),
                    r"\Z" | r"\z" => self.replace("$ for the very end", span, ["$"]),
                    _ => {}
                }
                return false;
            }
            r"\." => self.replace("dot unescaped", span, ["."]),
            _ if SHORTHANDS.contains(&token) => {
                let spelled = ["[0-9]", "[a-zA-Z]", "[a-zA-Z0-9]", " "];
                self.replace("another class", span, SHORTHANDS.into_iter().chain(spelled));
            }
            _ if token.starts_with('[') && token.len() > 2 => self.class(span),
            _ if token.starts_with("(?") && !token.starts_with("(?P=") => {
                self.replace("flag", span, [""]);
                return false;
            }
            _ => {
                let group = self.referent(token).map(|group| self.pattern[group].to_owned());
                let body = group.as_ref().and_then(|group| Some(&group[TOKEN.find(group)?.end()..]));
                self.replace("back-reference loosened", span, body.map(|body| format!("(?:{body}")));
            }
        }
        true
    }

    fn referent(&self, token: &str) -> Option<Range<usize>> {
        let name =
            token.strip_prefix(r"\k<").or(token.strip_prefix("(?P=")).map(|name| &name[..name.len() - 1]);
        let is_named = |group: &&Range<usize>| {
            let bracket = TOKEN.find(&self.pattern[group.start..]).map(|bracket| bracket.range());
            bracket
                .zip(name)
                .is_some_and(|(span, name)| self.pattern[group.start..][span].contains(&format!("<{name}>")))
        };
        let number = token.strip_prefix('\\').and_then(|digit| digit.parse::<usize>().ok()?.checked_sub(1));
        number.and_then(|index| self.captures.get(index)).or(self.captures.iter().find(is_named)).cloned()
    }

    fn repeat(&mut self, span: Range<usize>, min: u64, max: Option<u64>) {
        self.replace("repeat lost or swapped", span.clone(), ["", "?", "+", "*"]);
        if !self.pattern[span.clone()].starts_with('{') {
            return;
        }
        let beside = |bound: u64| [bound.checked_sub(1), Some(bound + 1)].into_iter().flatten();
        let upper = max.map_or(String::new(), |max| max.to_string());
        let lows = beside(min).map(|low| format!("{{{low},{upper}}}"));
        let highs = max.into_iter().flat_map(beside).map(|high| format!("{{{min},{high}}}"));
        let exact = beside(min).filter(|_| max == Some(min)).map(|count| format!("{{{count}}}"));
        self.replace("bound off by one", span, lows.chain(highs).chain(exact).collect_vec());
    }

    fn class(&mut self, span: Range<usize>) {
        let start = span.start + if self.pattern[span.clone()].starts_with("[^") { 2 } else { 1 };
        let (pattern, end) = (self.pattern, span.end - 1);
        let negation = if start - span.start == 2 { "[" } else { "[^" };
        self.replace("another class", span.start..start, [negation]);
        self.replace("another class", span, [r"\d", r"\w", "."]);
        let last =
            end - usize::from(pattern[start..end].ends_with('-') && !pattern[start..end].ends_with(r"\-"));
        self.replace("stray member", last..last, ["|", ",", "_"]);
        let members =
            MEMBER.captures_iter(regex_automata::Input::new(pattern).range(start..end)).collect_vec();
        for member in &members {
            let span = |group: usize| member.get_group(group).map(|span| span.range());
            let whole = span(0).expect("it is a match");
            if members.len() > 1 {
                self.replace("member lost", whole.clone(), [""]);
            }
            match &pattern[whole.clone()] {
                "A-Z" | "a-z" => self.replace("A-z", whole, ["A-z"]),
                "0-9" | r"\d" | r"\w" | r"\s" => {
                    self.replace("another class", whole, [r"\d", r"\w", r"\s", "0-9"])
                }
                _ => {}
            }
            for end in span(1).zip(span(2)).into_iter().flat_map(<[_; 2]>::from) {
                let codes = code(&pattern[end.clone()])
                    .into_iter()
                    .flat_map(|code| [code.saturating_sub(1), code + 1]);
                let spelled = codes.filter_map(char::from_u32).map(|letter| match letter.is_ascii() {
                    true => format!(r"\x{:02x}", u32::from(letter)),
                    false => letter.to_string(),
                });
                self.replace("range end moved", end, spelled);
            }
        }
    }
}

fn bounds(token: &str) -> Option<(u64, Option<u64>)> {
    match token.split_at_checked(1)? {
        ("*", _) => Some((0, None)),
        ("+", _) => Some((1, None)),
        ("?", _) => Some((0, Some(1))),
        ("{", rest) => {
            let inside = rest.split_once('}')?.0;
            let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
            Some((min.parse::<u32>().ok()?.into(), max.parse::<u32>().ok().map(u64::from)))
        }
        _ => None,
    }
}

/// The code of a range's end.
fn code(end: &str) -> Option<u32> {
    match end.strip_prefix(r"\x").or(end.strip_prefix(r"\u")) {
        Some(digits) => u32::from_str_radix(digits.trim_matches(['{', '}']), 16).ok(),
        None => {
            end.chars().last().filter(|last| !end.starts_with('\\') || !last.is_alphanumeric()).map(u32::from)
        }
    }
}
