//! What Java passes over: quoting marks, and under `x` blanks and comments, even inside classes and numbers.

use crate::pattern::syntax::scanner::Scanner;
use crate::pattern::tree::Breaks;

pub(super) fn breaks(scanner: &Scanner<'_>) -> Breaks {
    if scanner.flags.has('d') { Breaks::LineFeed } else { Breaks::Java }
}

pub(super) fn skip_blanks(scanner: &mut Scanner<'_>) {
    while scanner.flags.has('x') {
        scanner.take_while(|letter| matches!(letter, ' ' | '\t'..='\r'));
        if !scanner.eat("#") {
            return;
        }
        let breaks = breaks(scanner).letters();
        scanner.take_while(|letter| !breaks.contains(letter));
    }
}

/// The next character that is no blank, if it is wanted.
pub(super) fn next_if(wanted: impl FnOnce(char) -> bool, scanner: &mut Scanner<'_>) -> Option<char> {
    scanner.attempt(|scanner| {
        skip_blanks(scanner);
        scanner.next_if(wanted)
    })
}

pub(super) fn eat(sign: char, scanner: &mut Scanner<'_>) -> bool {
    next_if(|letter| letter == sign, scanner).is_some()
}

/// A number of `fewest` to `most` digits, which saturates.
pub(super) fn number(radix: u32, fewest: usize, most: usize, scanner: &mut Scanner<'_>) -> Option<u32> {
    let digits = std::iter::from_fn(|| next_if(|digit| digit.is_digit(radix), scanner));
    let digits: String = digits.take(most).collect();
    (digits.len() >= fewest).then(|| u32::from_str_radix(&digits, radix).unwrap_or(u32::MAX))
}

/// Follows `\Q…\E`.
#[derive(Default)]
pub(super) struct Quoting {
    pub(super) is_on: bool,
}

impl Quoting {
    pub(super) fn skip(&mut self, scanner: &mut Scanner<'_>) {
        loop {
            if !self.is_on {
                skip_blanks(scanner);
            }
            if !scanner.eat(if self.is_on { r"\E" } else { r"\Q" }) {
                return;
            }
            self.is_on = !self.is_on;
        }
    }

    /// Whether one of these signs comes next, and is not quoted.
    pub(super) fn sees(&mut self, signs: &str, scanner: &mut Scanner<'_>) -> bool {
        self.skip(scanner);
        !self.is_on && scanner.peek().is_some_and(|next| signs.contains(next))
    }

    /// Takes a sign, if it comes next and is not quoted.
    pub(super) fn eat(&mut self, sign: &str, scanner: &mut Scanner<'_>) -> bool {
        self.sees(sign, scanner) && scanner.eat(sign)
    }
}
