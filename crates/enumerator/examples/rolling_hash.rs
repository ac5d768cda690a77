//! What scripts are for: a hash of every word, kept up to date edit by edit, beside one that is computed afresh.
//!
//! `cargo run --release -p wordwalk-enumerator --example rolling_hash`

use std::ops::ControlFlow;
use std::time::Instant;

use enumerator::automata::Dfa;
use enumerator::{Edit, Enumerator, Error, Options, Sink, Word};

/// A word's hash is its letters read as digits in this base, modulo 2⁶⁴. It is odd, so it has an inverse.
const BASE: u64 = 0x9E37_79B9_7F4A_7C15;
const INVERSE: u64 = 0xF1DE_83E1_9937_733D;
const WORDS: u64 = 200_000;

/// Pays for each edit.
struct Rolling {
    /// Only to learn which letter a pop removes.
    word: Word,
    hash: u64,
    /// The base to the power of the word's length.
    weight: u64,
    total: u64,
}

impl Sink for Rolling {
    fn edit(&mut self, _part: usize, edit: Edit) {
        let popped = self.word.edit(edit).map_or(0, u64::from);
        let (longer, shorter) = (self.weight.wrapping_mul(BASE), self.weight.wrapping_mul(INVERSE));
        (self.hash, self.weight) = match edit {
            Edit::PushRight(letter) => (self.hash.wrapping_mul(BASE).wrapping_add(letter.into()), longer),
            Edit::PushLeft(letter) => {
                (self.hash.wrapping_add(self.weight.wrapping_mul(letter.into())), longer)
            }
            Edit::PopRight => (self.hash.wrapping_sub(popped).wrapping_mul(INVERSE), shorter),
            Edit::PopLeft => (self.hash.wrapping_sub(popped.wrapping_mul(shorter)), shorter),
        };
    }

    fn word(&mut self, _part: usize) -> ControlFlow<()> {
        self.total = self.total.wrapping_add(self.hash);
        ControlFlow::Continue(())
    }
}

/// Pays for each letter.
#[derive(Default)]
struct Afresh {
    word: Word,
    total: u64,
}

impl Sink for Afresh {
    fn edit(&mut self, _part: usize, edit: Edit) {
        self.word.edit(edit);
    }

    fn word(&mut self, _part: usize) -> ControlFlow<()> {
        let hash = self
            .word
            .letters()
            .fold(0, |hash: u64, letter| hash.wrapping_mul(BASE).wrapping_add(letter.into()));
        self.total = self.total.wrapping_add(hash);
        ControlFlow::Continue(())
    }
}

fn nanoseconds_a_word(dfa: &Dfa, length: usize, sink: &mut impl Sink) -> Result<f64, Error> {
    let start = Instant::now();
    Enumerator::new(dfa, &Options::new().lengths(length..=length).limit(WORDS))?.drive(sink)?;
    Ok(start.elapsed().as_nanos() as f64 / WORDS as f64)
}

fn main() -> Result<(), Error> {
    // This language is one part, so the sinks need just one word each.
    let dfa = Dfa::from_pattern("(a|b)*")?;
    for length in [20, 10_000] {
        let (mut rolling, mut afresh) =
            (Rolling { word: Word::new(), hash: 0, weight: 1, total: 0 }, Afresh::default());
        let (fast, slow) =
            (nanoseconds_a_word(&dfa, length, &mut rolling)?, nanoseconds_a_word(&dfa, length, &mut afresh)?);
        assert_eq!(rolling.total, afresh.total, "both ways give the same hashes");
        println!(
            "length {length:>6}: rolling {fast:>5.1} ns a word, afresh {slow:>8.1} ns a word, {:.1} times as long",
            slow / fast
        );
    }
    Ok(())
}
