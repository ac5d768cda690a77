//! Random patterns in the dialects of real engines, and the comparison with those engines.

use automata::{Budget, CompileError, Compiler, LetterSet, PatternErrorKind, Syntax};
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
        let mut writer = Writer { rng, syntax, groups: 0, closed: Vec::new() };
        let pattern = (0..3).map(|_| writer.expression(3)).collect();
        let words = [oracle::all_words("ab", 5), oracle::all_words("ab\n", 3)].concat();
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
                r"(?<n>a) \k<n> \u{61} \ud83d \ude00 \ud83d\ude00 \ud800-\udbff && -- \q{ab|k} [] [^]",
                &["", "", "i", "m", "u", "iu", "v"],
            ),
            _ => (
                r"(?#c) (?i) (?x) (?a) (?i: (?-i: (?a: (?> (?P<n>a) (?P=n) (?(1) (?(n) {,2} {,} \U0001F600 [:alpha:]",
                &["", "", "i", "x", "m", "a", "ai"],
            ),
        };
        let spellings: Vec<&str> = SHARED.split(' ').chain(own.split(' ')).chain([" ", "\n"]).collect();
        let middle: String = (0..rng.usize(1..6)).map(|_| pick(rng, &spellings)).collect();
        let [start, end] = pick(rng, &[["", ""], ["^", "$"], ["^[", "]$"]]);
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

    /// Compares with the engine's verdict on each word. `Ok(false)` if the pattern is refused for a true reason.
    pub fn compare(&self, verdicts: &[bool]) -> Result<bool, String> {
        let letters: LetterSet = self.words.iter().flat_map(|word| word.chars()).collect();
        let budget = Budget::default().with_max_states(3000).with_max_memory(8 << 20);
        let compiler = Compiler::new().syntax(self.syntax).flags(self.flags).search(self.searches);
        let case = format!("{:?} with flags {:?}, search {}", self.pattern, self.flags, self.searches);
        let dfa = match compiler.universe(letters).budget(budget).compile(&self.pattern) {
            Ok(dfa) => dfa,
            Err(CompileError::Pattern(error)) if error.kind() == PatternErrorKind::Syntax => {
                return Err(format!("{case}: {error}"));
            }
            Err(_) => return Ok(false),
        };
        match self.words.iter().zip(verdicts).find(|&(word, &verdict)| dfa.accepts(word) != verdict) {
            Some((word, verdict)) => Err(format!("{case}: the engine says {verdict} on {word:?}")),
            None => Ok(true),
        }
    }
}

/// Runs seeded trials against an engine, which gives `None` where it refuses the pattern.
///
/// # Panics
/// On any disagreement, or if fewer than a quarter of the trials could be compared.
pub fn assert_agreement(
    syntax: Syntax,
    trial: fn(&mut Rng, Syntax) -> Trial,
    count: usize,
    mut engine: impl FnMut(&Trial) -> Option<Vec<bool>>,
) {
    let mut rng = Rng::with_seed(10);
    let trials = (0..count).map(|_| trial(&mut rng, syntax));
    let (mut compared, mut faults) = (0, Vec::new());
    for outcome in trials.filter_map(|trial| Some(trial.compare(&engine(&trial)?))) {
        match outcome {
            Ok(was_compared) => compared += usize::from(was_compared),
            Err(fault) => faults.push(fault),
        }
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} disagreements:\n{}",
        faults.len(),
        faults[..faults.len().min(15)].join("\n")
    );
    assert!(compared >= count / 4, "only {compared} of {count} were compared");
}

struct Writer<'a> {
    rng: &'a mut Rng,
    syntax: Syntax,
    groups: usize,
    closed: Vec<usize>,
}

impl Writer<'_> {
    fn expression(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        let is_js = self.syntax == Syntax::Js;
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
                self.closed.push(group);
                format!("({body})")
            }
            10 => format!("(?{}{})", pick(self.rng, &["=", "=", "!"]), self.expression(depth)),
            11 => format!("(?<{}{})", pick(self.rng, &["=", "!"]), self.expression(depth)),
            12 if !is_js => format!("(?>{})", self.expression(depth)),
            13 if !is_js && let Some(group) = self.group() => {
                format!("(?({group}){}|{})", self.expression(depth), self.expression(depth))
            }
            14 if self.syntax == Syntax::Pcre => {
                let look = format!("(?{}{})", pick(self.rng, &["=", "!", "<="]), self.expression(depth));
                format!("(?{look}{}|{})", self.expression(depth), self.expression(depth))
            }
            _ => self.leaf(),
        }
    }

    fn group(&mut self) -> Option<usize> {
        (!self.closed.is_empty()).then(|| pick(self.rng, &self.closed))
    }

    fn leaf(&mut self) -> String {
        match (self.rng.u8(..12), self.group()) {
            (0..=2, Some(group)) => format!(r"\{group}"),
            (3, Some(group)) if self.syntax == Syntax::Pcre => format!("(?{group})"),
            (5, _) if self.syntax != Syntax::Python && self.groups > 0 => format!(r"\{}", self.groups),
            (4, _) => pick(self.rng, &["^", "$", r"\b", r"\B", r"\n"]).into(),
            _ => pick(self.rng, &["a", "a", "b", ".", "[ab]", "a?", "b*", ".*?", "(?:)"]).into(),
        }
    }
}
