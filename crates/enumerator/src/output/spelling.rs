//! Letters as bytes.

use partition::Graph;

use crate::edits::escape_code;

/// The most bytes of one letter, as in `\u001f`.
pub(super) const WIDEST_LETTER: usize = 6;

/// UTF-8, with the escapes of some format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    Plain,
    /// Within a JSON string.
    Json,
    /// Within a field of a script's line.
    Field,
}

/// How many bytes the letters of a language can take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LetterWidths {
    utf8: usize,
    /// Whether any format escapes one of them.
    has_escapes: bool,
}

impl LetterWidths {
    pub(crate) fn of(automaton: &impl Graph) -> Self {
        automaton.edges().fold(Self { utf8: 1, has_escapes: false }, |widths, (_, step)| {
            let letters = step.letters;
            let has_escapes = letters.first() < ' ' || letters.contains('"') || letters.contains('\\');
            Self {
                utf8: widths.utf8.max(letters.last().len_utf8()),
                has_escapes: widths.has_escapes || has_escapes,
            }
        })
    }

    /// The most bytes of a letter, where escapes, which are rare, count as two.
    pub(crate) fn most(self, spelling: Spelling) -> usize {
        self.utf8.max(1 + usize::from(self.has_escapes && spelling != Spelling::Plain))
    }
}

impl Spelling {
    /// Writes `letter` at the start of `bytes`, and returns its length.
    #[inline(always)]
    pub(super) fn write(self, letter: char, bytes: &mut [u8]) -> usize {
        if self != Self::Plain && matches!(letter, ..' ' | '"' | '\\') {
            return self.escape(letter, bytes);
        }
        if letter.is_ascii() {
            bytes[0] = letter as u8;
            return 1;
        }
        letter.encode_utf8(bytes).len()
    }

    pub(crate) fn append(self, letters: &[char], text: &mut Vec<u8>) {
        for &letter in letters {
            let mut bytes = [0; WIDEST_LETTER];
            match self.write(letter, &mut bytes) {
                1 => text.push(bytes[0]),
                length => text.extend_from_slice(&bytes[..length]),
            }
        }
    }

    pub(super) fn len(self, letters: &[char]) -> usize {
        letters.iter().map(|&letter| self.write(letter, &mut [0; WIDEST_LETTER])).sum()
    }

    #[cold]
    fn escape(self, letter: char, bytes: &mut [u8]) -> usize {
        let digit = |value: u8| b"0123456789abcdef"[usize::from(value)];
        let escaped: &[u8] = match (self, letter, escape_code(letter)) {
            (_, _, Some(code)) => &[b'\\', code as u8],
            (Self::Json, '"', _) => br#"\""#,
            (Self::Json, '\u{8}', _) => br"\b",
            (Self::Json, '\u{c}', _) => br"\f",
            (Self::Json, ..) => {
                &[b'\\', b'u', b'0', b'0', digit(letter as u8 / 16), digit(letter as u8 % 16)]
            }
            _ => &[letter as u8],
        };
        bytes[..escaped.len()].copy_from_slice(escaped);
        escaped.len()
    }
}
