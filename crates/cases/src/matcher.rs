//! Telling words from other lines, at about a table look-up for each byte.

use automata::{Dfa, Lengths, StateId};
use memchr::memmem::Finder;
use memchr::{memchr, memchr_iter, memrchr};

use crate::required::required_stretch;

/// The table's entry for a byte that has no transition, or that it does not know. It is no state's row.
const STOP: u32 = u32::MAX;
/// States whose rows would lie beyond this many entries take the DFA's own transitions.
const MOST_ENTRIES: usize = 1 << 22;
/// Searching for the required stretch is given up for a text once it has found this many lines in a row.
const MOST_USELESS_SEARCHES: usize = 8;

/// Tests many texts against one language.
///
/// ```
/// let matcher = cases::Matcher::new(&automata::Dfa::from_pattern("[0-9]+")?);
/// let mut numbers = Vec::new();
/// matcher.for_each_line("12\r\nx\n345", b'\n', true, |line| numbers.push(line));
/// assert_eq!(numbers, ["12", "345"]);
/// # Ok::<(), automata::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matcher {
    dfa: Dfa,
    lengths: Lengths,
    /// The column of each byte. Column 0 always stops: it is for line ends and for what is not ASCII.
    columns: [u8; 256],
    /// A row has two to this power entries.
    shift: u32,
    /// For each state and column, where the next state's row starts.
    table: Vec<u32>,
    required: Option<Finder<'static>>,
}

impl Matcher {
    /// Prepares to test texts against `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        let mut is_bound = [false; 128];
        for (_, step) in dfa.edges() {
            let bounds = [step.letters.first() as usize, step.letters.last() as usize + 1];
            bounds.into_iter().filter(|&bound| bound < 128).for_each(|bound| is_bound[bound] = true);
        }
        // One letter of each column, after the first.
        let (mut columns, mut samples, mut is_new) = ([0; 256], Vec::new(), true);
        for byte in 0..128_u8 {
            is_new |= is_bound[usize::from(byte)];
            if !matches!(byte, b'\n' | b'\r' | 0) {
                samples.extend(std::mem::take(&mut is_new).then_some(char::from(byte)));
                columns[usize::from(byte)] = samples.len() as u8;
            }
        }
        let shift = (samples.len() + 1).next_power_of_two().ilog2();
        let rows = dfa.state_count().min(MOST_ENTRIES >> shift);
        let mut table = vec![STOP; rows << shift];
        for (state, row) in dfa.states().zip(table.chunks_mut(1 << shift)) {
            for (entry, &letter) in row[1..].iter_mut().zip(&samples) {
                let target = dfa.step(state, letter).filter(|target| target.index() < rows);
                *entry = target.map_or(STOP, |target| (target.index() << shift) as u32);
            }
        }
        let stretch = required_stretch(dfa);
        let required = (!stretch.is_empty()).then(|| Finder::new(&stretch).into_owned());
        Self { dfa: dfa.clone(), lengths: Lengths::ALL, columns, shift, table, required }
    }

    /// Takes only texts of these lengths for words.
    #[must_use]
    pub fn lengths(self, lengths: impl Into<Lengths>) -> Self {
        Self { lengths: lengths.into(), ..self }
    }

    /// Whether `text` is a word.
    pub fn accepts(&self, text: &str) -> bool {
        self.run(text, |_| false).0
    }

    /// Calls `take` with each line of `text` that is a word, or with each other line if `are_words` is false.
    ///
    /// Lines end with `terminator`, but the last one need not. A `\r` before a `\n` that ends a line is no part
    /// of that line.
    ///
    /// # Panics
    /// If the terminator is neither `\n` nor 0.
    #[inline]
    pub fn for_each_line<'t>(
        &self,
        text: &'t str,
        terminator: u8,
        are_words: bool,
        mut take: impl FnMut(&'t str),
    ) {
        assert!(matches!(terminator, b'\n' | 0), "lines end with a line break or a zero byte");
        let bytes = text.as_bytes();
        let mut take = |start: usize, end: usize| {
            let has_return = terminator == b'\n' && end < bytes.len() && bytes[start..end].ends_with(b"\r");
            take(&text[start..end - usize::from(has_return)]);
        };
        let is_end =
            |rest: &[u8]| rest[0] == terminator || (terminator == b'\n' && rest.starts_with(b"\r\n"));
        let (mut start, mut useless_searches) = (0, 0);
        while start < bytes.len() {
            if let Some(required) =
                self.required.as_ref().filter(|_| useless_searches < MOST_USELESS_SEARCHES)
            {
                let rest = &bytes[start..];
                let passed = &rest[..required.find(rest).unwrap_or(rest.len())];
                let skipped = &passed[..memrchr(terminator, passed).map_or(0, |end| end + 1)];
                if !are_words {
                    memchr_iter(terminator, skipped).fold(start, |line, end| {
                        take(line, start + end);
                        start + end + 1
                    });
                }
                useless_searches = if skipped.is_empty() { useless_searches + 1 } else { 0 };
                start += skipped.len();
                if start == bytes.len() {
                    break;
                }
            }
            let (is_word, read) = self.run(&text[start..], is_end);
            let end = match &bytes[start + read..] {
                [first, ..] if *first == terminator => start + read,
                rest => start + read + memchr(terminator, rest).unwrap_or(rest.len()),
            };
            if is_word == are_words {
                take(start, end);
            }
            start = end + 1;
        }
    }

    #[inline]
    fn has_length(&self, text: &str) -> bool {
        self.lengths == Lengths::ALL || self.lengths.contains(text.chars().count())
    }

    /// Reads until the text ends, `is_end` holds for the rest, or no word goes on. Returns whether that made a
    /// word, and how many bytes were read.
    #[inline]
    fn run(&self, text: &str, is_end: impl Fn(&[u8]) -> bool) -> (bool, usize) {
        let (bytes, mut read) = (text.as_bytes(), 0);
        let Some(mut state) = self.dfa.start() else { return (false, 0) };
        loop {
            let mut row = state.index() << self.shift;
            if row < self.table.len() {
                for &byte in &bytes[read..] {
                    match self.table[row + usize::from(self.columns[usize::from(byte)])] {
                        STOP => break,
                        next => (row, read) = (next as usize, read + 1),
                    }
                }
                state = StateId::new(row >> self.shift);
            }
            let Some(letter) = text[read..].chars().next().filter(|_| !is_end(&bytes[read..])) else {
                return (self.dfa.is_final(state) && self.has_length(&text[..read]), read);
            };
            let Some(next) = self.dfa.step(state, letter) else { return (false, read) };
            (state, read) = (next, read + letter.len_utf8());
        }
    }
}
