//! Random patterns in the dialects of real engines.

use automata::Syntax;
use fastrand::Rng;

use crate::oracle;

/// A pattern to put to an engine, with the words to try.
#[derive(Debug)]
pub struct Trial {
    /// The dialect.
    pub syntax: Syntax,
    /// The pattern.
    pub pattern: String,
    /// Its flags.
    pub flags: &'static str,
    /// Whether a match anywhere will do.
    pub searches: bool,
    /// All short words over a few letters.
    pub words: Vec<String>,
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

impl Trial {
    /// A well-nested pattern over `a`, `b` and the line feed, with any of the dialect's constructs.
    pub fn of_constructs(rng: &mut Rng, syntax: Syntax) -> Self {
        Self::written(Writer { rng, syntax, is_careful: false, groups: 0, closed: Vec::new() })
    }

    /// The same, but it seldom has what either we or the engine refuse: references to unbounded groups, and outside
    /// JavaScript look-behinds of variable length.
    pub fn of_usual_constructs(rng: &mut Rng, syntax: Syntax) -> Self {
        let is_careful = rng.u8(..10) > 0;
        Self::written(Writer { rng, syntax, is_careful, groups: 0, closed: Vec::new() })
    }

    fn written(mut writer: Writer<'_>) -> Self {
        let pattern = (0..3).map(|_| writer.expression(3)).collect();
        let Writer { rng, syntax, .. } = writer;
        let words = [oracle::all_words("ab", 5), oracle::all_words("ab\n", 3)].concat();
        if syntax == Syntax::Xsd {
            return Self { syntax, pattern, flags: "", searches: false, words };
        }
        Self { syntax, pattern, flags: pick(rng, &["", "", "m", "s"]), searches: rng.u8(..4) == 0, words }
    }

    /// A few spellings in a row, well formed or not.
    pub fn of_spellings(rng: &mut Rng, syntax: Syntax) -> Self {
        const SHARED: &str = r"a a b k K ſ é É 😀 1 8 _ - - , : = < > ! # ^ $ . * + ? | ( ) ) [ [ [^ ] ] ] { } {2} {1,} {0,1} (a) (?: (?= (?! (?<= (?<! \ \\ \- \] \< \/ \. \d \D \w \W \s \S \b \B \n \t \v \f \a \e \0 \1 \2 \8 \12 \101 \x41 \x4 \cA \c \A \Z \z \h \k \u0061 a-k \p{Lu} \P{Ll} \p{sc=Greek}";
        let (own, flags): (&str, &[&str]) = match syntax {
            Syntax::Pcre => (
                r"\Q \E \Qa]\E (?#c) (?i) (?-i) (?x) (?xx) (?^) (?s: (?n) (?U) (?> (?| (?<n>a) (?'m' (?P<o> \k<n> \k{n} (?P=n) \g1 \g{-1} \g<1> (?1) (?&n) (?(1) (?(<n>) (?(DEFINE) (*F) (*pla: [:alpha:] [:^digit:] [:punct:] [[:<:]] \x{e9} \o{141} \N \R \H \V \K \G \pL \p{^L} \p{Xan}",
                &["", "", "i", "x", "m", "u"],
            ),
            Syntax::Js => (
                r"(?<n>a) (?<\u006e>b) \k<n> \k<\u{6e}> \u{61} \ud83d \ude00 \ud83d\ude00 \ud800-\udbff && -- \q{ab|k} [] [^]",
                &["", "", "i", "m", "u", "iu", "v"],
            ),
            Syntax::Java => (
                r"\Q \E \Qa]\E (?i) (?-i) (?iu) (?U) (?x) (?d) (?s: (?> (?<n>a) \k<n> && && &&[^a] [a[b]] \0141 \0400 \x{e9} \ud83d\ude00 \R \H \V \G \pL \p{Alpha} \p{Lower} \p{Punct} \p{IsAlphabetic} \p{IsLatin} \p{InGreek} \p{javaLowerCase} A-Z ++ {,2}",
                &["", "", "i", "iu", "x", "m", "d", "U", "iU"],
            ),
            Syntax::Xsd => {
                let own = r"a a b é α 😀 1 _ - - : ^ $ . * + ? | ( ) (a) [ [^ ] ] { } {2} {1,} {0,1} {,2} \ \\ \- \] \^ \/ \. \d \D \w \W \s \S \i \I \c \C \n \t \b \1 a-k -[a] -[^b-z]] \p{Lu} \P{L} \p{IsGreek} \P{IsBasicLatin} \p{IsLatin-1Supplement} \p{Greek}";
                return Self {
                    searches: false,
                    ..Self::spelled(rng, syntax, own, &[["", ""], ["[", "]"]], &[""])
                };
            }
            _ => (
                r"(?#c) (?i) (?x) (?a) (?i: (?-i: (?a: (?> (?P<n>a) (?P=n) (?(1) (?(n) {,2} {,} \U0001F600 [:alpha:]",
                &["", "", "i", "x", "m", "a", "ai"],
            ),
        };
        Self::spelled(rng, syntax, &format!("{SHARED} {own}"), &[["", ""], ["^", "$"], ["^[", "]$"]], flags)
    }

    fn spelled(
        rng: &mut Rng,
        syntax: Syntax,
        spellings: &str,
        ends: &[[&str; 2]],
        flags: &[&'static str],
    ) -> Self {
        let spellings: Vec<&str> = spellings.split(' ').chain([" ", "\n"]).collect();
        let middle: String = (0..rng.usize(1..6)).map(|_| pick(rng, &spellings)).collect();
        let [start, end] = pick(rng, ends);
        let mut letters: String = middle.chars().filter(|_| rng.bool()).take(3).collect();
        letters.push_str("aA");
        let singles = "\0\x01\x04\x07\x08\t\n\x0b\x0c\r\x1b\x1c\u{85}\u{a0}kKKſsSéÉß٣α😀😁\u{2028}\u{feff}"
            .chars()
            .chain(' '..='~');
        let words = [oracle::all_words(&letters, 3), singles.map(String::from).collect()].concat();
        Self {
            syntax,
            pattern: format!("{start}{middle}{end}"),
            flags: pick(rng, flags),
            searches: true,
            words,
        }
    }

    /// A well-nested pattern with flags, comments and white space at every place, whether they may stand there or not.
    pub fn of_layout(rng: &mut Rng, syntax: Syntax) -> Self {
        let (letters, flags): (&str, &[&str]) = match syntax {
            Syntax::Regex => ("imsxxUR", &["", "i", "x", "x", "ms", "ix"]),
            Syntax::Pcre => ("imsxxnU", &["", "i", "x", "x", "ms", "ixu"]),
            Syntax::Js => ("ims", &["", "i", "m", "s", "iu", "imsv"]),
            Syntax::Python => ("imsxxa", &["", "", "i", "x", "ms", "ixa"]),
            _ => ("imsxxduU", &["", "i", "x", "x", "ms", "dmx", "iU"]),
        };
        let mut writer = LayoutWriter { rng, syntax, letters: letters.chars().collect(), tokens: Vec::new() };
        for _ in 0..pick(writer.rng, &[0, 1, 1, 2]) * usize::from(syntax != Syntax::Js) {
            let leading = format!("(?{})", writer.flags(false));
            writer.tokens.push(leading);
        }
        writer.sequence(2);
        let mut pattern = String::new();
        for token in writer.tokens.iter().map(String::as_str).chain([""]) {
            // A gap mostly comes before a token, and now and then inside.
            let inside =
                if rng.u8(..12) == 0 { token.floor_char_boundary(rng.usize(..=token.len())) } else { 0 };
            let comment = if matches!(syntax, Syntax::Pcre | Syntax::Python) { "(?#a )" } else { "\t" };
            let gap =
                if rng.u8(..4) == 0 { pick(rng, &[" ", " ", "\n", "#A\n", " #\r\n", comment]) } else { "" };
            pattern.extend([&token[..inside], gap, &token[inside..]]);
        }
        let words = [oracle::all_words("aA \n", 3), oracle::all_words("aéÉ#\r\n", 2)].concat();
        let searches = syntax == Syntax::Regex || rng.bool();
        Self { syntax, pattern, flags: pick(rng, flags), searches, words }
    }

    /// A class with others nested in it, in the set notation of Java or XML Schema.
    pub fn of_classes(rng: &mut Rng, syntax: Syntax) -> Self {
        fn class(rng: &mut Rng, syntax: Syntax, depth: usize) -> String {
            const MEMBERS: &[&str] =
                &["a", "k", "é", "a-m", "K-Z", "0-5", r"\d", r"\W", r"\p{Lu}", r"\P{Ll}", r"\-", r"\^"];
            let members =
                |rng: &mut Rng| (0..rng.usize(1..3)).map(|_| pick(rng, MEMBERS)).collect::<String>();
            let mut text = format!("[{}{}", pick(rng, &["", "", "^"]), members(rng));
            for _ in 0..rng.usize(..=depth).min(if syntax == Syntax::Xsd { 1 } else { 2 }) {
                text += &match (syntax, rng.u8(..4)) {
                    (Syntax::Xsd, _) => format!("-{}", class(rng, syntax, depth - 1)),
                    (_, 0) => format!("&&{}", members(rng)),
                    (_, 1) => format!("&&{}", class(rng, syntax, depth - 1)),
                    (_, 2) => class(rng, syntax, depth - 1),
                    _ => members(rng),
                };
            }
            text + "]"
        }
        let flags = if syntax == Syntax::Xsd { "" } else { pick(rng, &["", "", "i", "iu", "U"]) };
        let words = (' '..='~').chain("éÉ\u{212A}ſ٣".chars()).map(String::from).collect();
        Self { syntax, pattern: class(rng, syntax, 3), flags, searches: false, words }
    }
}

struct LayoutWriter<'a> {
    rng: &'a mut Rng,
    syntax: Syntax,
    /// The flags that may stand in the pattern.
    letters: Vec<char>,
    tokens: Vec<String>,
}

impl LayoutWriter<'_> {
    fn flags(&mut self, may_clear: bool) -> String {
        let (one, other) = (pick(self.rng, &self.letters), pick(self.rng, &self.letters));
        match self.rng.u8(..if may_clear { 4 } else { 2 }) {
            1 if one != other => format!("{one}{other}"),
            2 if one != other => format!("{one}-{other}"),
            3 => format!("-{one}"),
            _ => one.into(),
        }
    }

    fn push(&mut self, choices: &[&str]) {
        self.tokens.push(pick(self.rng, choices).to_owned());
    }

    fn sequence(&mut self, depth: usize) {
        for _ in 0..self.rng.usize(1..4) {
            match self.rng.u8(..12) {
                0..=3 if depth > 0 => {
                    let scoped = format!("(?{}:", self.flags(true));
                    self.push(&[
                        "(",
                        "(",
                        "(?:",
                        &scoped,
                        &scoped,
                        if self.syntax == Syntax::Regex { "(" } else { "(?=" },
                    ]);
                    self.sequence(depth - 1);
                    self.push(&[")"]);
                }
                4 if !matches!(self.syntax, Syntax::Js | Syntax::Python) => {
                    let bare = format!("(?{})", self.flags(true));
                    self.push(&[&bare]);
                    continue;
                }
                5 | 6 => {
                    self.push(&["^", "$", "|"]);
                    continue;
                }
                _ => self.push(&["a", "a", "A", "é", ".", r"\w", "[a ]", "[^a]", r"\n", r"\x61", r"\s"]),
            }
            if self.rng.u8(..4) == 0 {
                self.push(&["?", "*", "+", "{2}", "{0,2}", "*?"]);
            }
        }
    }
}

struct Writer<'a> {
    rng: &'a mut Rng,
    syntax: Syntax,
    is_careful: bool,
    groups: usize,
    closed: Vec<usize>,
}

impl Writer<'_> {
    fn expression(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        let is_js = self.syntax == Syntax::Js;
        if self.syntax == Syntax::Xsd {
            let (one, other) = (self.expression(depth), self.expression(depth));
            let count = pick(self.rng, &["", "", "*", "+", "?", "{2}", "{0,2}", "{2,}"]);
            return if self.rng.bool() {
                format!("({one}{}{other}){count}", pick(self.rng, &["", "|"]))
            } else {
                one
            };
        }
        match self.rng.u8(..16) {
            0..=2 => self.expression(depth) + &self.expression(depth),
            3 | 4 => format!("(?:{}|{})", self.expression(depth), self.expression(depth)),
            5..=7 => {
                let count = pick(self.rng, &["*", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}"]);
                let mode = pick(self.rng, &["", "", "?", if is_js { "" } else { "+" }]);
                format!("(?:{}){count}{mode}", self.expression(depth))
            }
            8 | 9 => {
                self.groups += 1;
                let (group, body) = (self.groups, self.expression(depth));
                if !self.is_careful || !["*", ")+", ",}"].iter().any(|repeat| body.contains(repeat)) {
                    self.closed.push(group);
                }
                format!("({body})")
            }
            10 => format!("(?{}{})", pick(self.rng, &["=", "=", "!"]), self.expression(depth)),
            11 => format!("(?<{}{})", pick(self.rng, &["=", "!"]), self.behind(depth)),
            12 if !is_js => format!("(?>{})", self.expression(depth)),
            13 if !is_js
                && self.syntax != Syntax::Java
                && let Some(group) = self.group() =>
            {
                format!("(?({group}){}|{})", self.expression(depth), self.expression(depth))
            }
            14 if self.syntax == Syntax::Pcre => {
                let sign = pick(self.rng, &["=", "!", "<="]);
                let look = format!(
                    "(?{sign}{})",
                    if sign == "<=" { self.behind(depth) } else { self.expression(depth) }
                );
                format!("(?{look}{}|{})", self.expression(depth), self.expression(depth))
            }
            _ => self.leaf(),
        }
    }

    /// The body of a look-behind.
    fn behind(&mut self, depth: usize) -> String {
        if !self.is_careful || self.syntax == Syntax::Js {
            return self.expression(depth);
        }
        match self.rng.u8(..if depth > 0 { 8 } else { 1 }) {
            4 | 5 => self.behind(depth - 1) + &self.behind(depth - 1),
            6 => format!("(?={})", self.expression(depth - 1)),
            7 => {
                self.groups += 1;
                let (group, body) = (self.groups, self.behind(depth - 1));
                self.closed.push(group);
                format!("({body})")
            }
            _ => pick(self.rng, &["a", "b", ".", "[ab]{2}", "(?:ab|b.)", "^", r"\b", r"\n"]).into(),
        }
    }

    fn group(&mut self) -> Option<usize> {
        (!self.closed.is_empty()).then(|| pick(self.rng, &self.closed))
    }

    fn leaf(&mut self) -> String {
        if self.syntax == Syntax::Xsd {
            return pick(self.rng, &["a", "b", ".", "[ab]", "[^a]", "a?", "b*", r"\n", ""]).into();
        }
        match (self.rng.u8(..12), self.group()) {
            (0..=2, Some(group)) => format!(r"\{group}"),
            (3, Some(group)) if self.syntax == Syntax::Pcre => format!("(?{group})"),
            (5, _)
                if self.syntax != Syntax::Python
                    && self.groups > 0
                    && (!self.is_careful || self.rng.u8(..6) == 0) =>
            {
                format!(r"\{}", self.groups)
            }
            (4, _) => pick(self.rng, &["^", "$", r"\b", r"\B", r"\n"]).into(),
            _ => pick(self.rng, &["a", "a", "b", ".", "[ab]", "a?", "b*", ".*?", "(?:)"]).into(),
        }
    }
}
