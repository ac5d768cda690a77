//! How each dialect spells letters and classes.

use automata::{Budget, CompileError, Compiler, LetterRange, LetterSet, OverBudget, Syntax};
use itertools::Itertools;

/// The spellings of one dialect. For [`Syntax::Auto`], they are those on which all engines agree.
pub(super) struct Notation {
    syntax: Syntax,
    /// `\d` and its kin, each with the letters that it has in this dialect.
    shorthands: Vec<(&'static str, LetterSet)>,
    dot: Option<LetterSet>,
}

impl Notation {
    /// The notation for a language over `alphabet`.
    pub(super) fn new(syntax: Syntax, alphabet: &LetterSet, budget: &Budget) -> Result<Self, OverBudget> {
        let mut notation = Self { syntax, shorthands: Vec::new(), dot: None };
        if matches!(syntax, Syntax::Auto | Syntax::Formal) {
            return Ok(notation);
        }
        // The dialect's own reader says what its shorthands mean.
        let compiler = Compiler::new().syntax(syntax).universe(LetterSet::all()).budget(*budget);
        let compiler = compiler.flags(if syntax == Syntax::Js { "u" } else { "" });
        let letters_of = |class: &str| match compiler.compile(class) {
            Ok(dfa) => Ok(dfa.alphabet()),
            Err(CompileError::Budget(over)) => Err(over),
            Err(error) => unreachable!("the {} syntax has {class}: {error}", syntax.name()),
        };
        let mut names = vec![[r"\w", r"\W"], [r"\d", r"\D"], [r"\s", r"\S"]];
        if matches!(syntax, Syntax::Regex | Syntax::Pcre)
            && alphabet.letters().any(|letter| !letter.is_ascii())
        {
            names.extend([[r"\pL", r"\PL"], [r"\p{Lu}", r"\P{Lu}"], [r"\p{Ll}", r"\P{Ll}"]]);
            names.extend([[r"\pN", r"\PN"], [r"\p{Nd}", r"\P{Nd}"], [r"\pM", r"\PM"], [r"\pP", r"\PP"]]);
        }
        for [name, opposite] in names {
            let letters = letters_of(name)?;
            notation.shorthands.extend([(opposite, letters.complement()), (name, letters)]);
        }
        // Validators of XML Schema disagree on whether a dot takes U+2028.
        notation.dot = (syntax != Syntax::Xsd).then(|| letters_of(".")).transpose()?;
        Ok(notation)
    }

    pub(super) fn is_formal(&self) -> bool {
        self.syntax == Syntax::Formal
    }

    /// The shortest spelling of one letter out of `letters`. In the formal syntax, it is a union without brackets.
    pub(super) fn class(&self, letters: &LetterSet) -> String {
        if self.is_formal() {
            return letters.letters().map(formal_letter).join("+");
        }
        if let Ok(only) = letters.letters().exactly_one() {
            return self.letter(only, r"\.+*?()|[]{}^$");
        }
        if let Some((name, _)) = self.shorthands.iter().find(|(_, named)| named == letters) {
            return (*name).to_owned();
        }
        let others = letters.complement();
        match (letters.count(), others.count()) {
            _ if self.dot.as_ref() == Some(letters) => ".".to_owned(),
            (0, _) => r"[^\s\S]".to_owned(),
            (_, 0) => r"[\s\S]".to_owned(),
            _ => {
                // A range up to the last letter is short, but no one could read it.
                let lists = [("", letters), ("^", &others)].into_iter().filter_map(|(mark, listed)| {
                    let members = self.members(listed);
                    (!members.contains(&self.letter(char::MAX, ""))).then(|| format!("[{mark}{members}]"))
                });
                lists.min_by_key(|list| list.chars().count()).expect("one side lacks the last letter")
            }
        }
    }

    /// The inside of a bracket, with each shorthand that makes it shorter.
    fn members(&self, letters: &LetterSet) -> String {
        let (mut names, mut rest, mut listed) = (String::new(), letters.clone(), self.list(letters));
        for (name, named) in self.shorthands.iter().filter(|(_, named)| letters.intersection(named) == *named)
        {
            let fewer = rest.intersection(&named.complement());
            let shorter = self.list(&fewer);
            if name.len() + shorter.chars().count() < listed.chars().count() {
                (names, rest, listed) = (names + name, fewer, shorter);
            }
        }
        names + &listed
    }

    fn list(&self, letters: &LetterSet) -> String {
        let member = |letter| self.letter(letter, r"\[]^-");
        let (mut list, mut hyphen) = (String::new(), "");
        for range in letters.ranges().iter().flat_map(|&range| readable_pieces(range)) {
            if range.count() > 3 || (range.count() == 3 && range.letters().all(char::is_alphanumeric)) {
                list += &format!("{}-{}", member(range.first()), member(range.last()));
            } else {
                list.extend(range.letters().filter(|&letter| letter != '-').map(member));
                hyphen = if range.contains('-') { "-" } else { hyphen };
            }
        }
        list + hyphen
    }

    fn letter(&self, letter: char, special: &str) -> String {
        let code = u32::from(letter);
        match (letter, self.syntax) {
            ('/', Syntax::Js) => r"\/".to_owned(),
            // XML Schema has no `\$`, and no escape for a code point.
            ('$', Syntax::Xsd) if special.contains('$') => "[$]".to_owned(),
            _ if special.contains(letter) => format!(r"\{letter}"),
            ('\t' | '\n' | '\r', _) => letter.escape_default().to_string(),
            (_, Syntax::Xsd) => letter.to_string(),
            _ if letter == ' ' || letter.is_ascii_graphic() || letter.is_alphanumeric() => letter.to_string(),
            ('\0'..='\u{FF}', _) => format!(r"\x{code:02X}"),
            // Past U+00FF, the engines share no escape.
            (_, Syntax::Auto) => letter.to_string(),
            ('\0'..='\u{FFFF}', Syntax::Js | Syntax::Python) => format!(r"\u{code:04X}"),
            (_, Syntax::Js) => format!(r"\u{{{code:X}}}"),
            (_, Syntax::Python) => format!(r"\U{code:08X}"),
            _ => format!(r"\x{{{code:X}}}"),
        }
    }
}

/// Sets a few signs apart from the digits or letters beside them: `./0-9` is easier to read than `.-9`.
fn readable_pieces(range: LetterRange) -> Vec<LetterRange> {
    let runs = ['0'..='9', 'A'..='Z', 'a'..='z'].into_iter().filter_map(|run| range.intersection(run.into()));
    match runs.exactly_one() {
        Ok(run) if range.count() - run.count() <= 5 => {
            let signs =
                |keeps: &dyn Fn(&char) -> bool| range.letters().filter(keeps).map_into().collect_vec();
            [signs(&|&sign| sign < run.first()), vec![run], signs(&|&sign| sign > run.last())].concat()
        }
        _ => vec![range],
    }
}

fn formal_letter(letter: char) -> String {
    let is_plain = letter.is_ascii_graphic() || letter.is_alphanumeric();
    if is_plain && !r"+*()\|^ελϵΛΣ".contains(letter) {
        letter.to_string()
    } else {
        format!(r"\{letter}")
    }
}
