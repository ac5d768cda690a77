//! The classes of letters that threads wait for: the program's, and one for each letter of a back-reference.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::program::{ANY_LETTER, Program};
use crate::pattern::tree::Folding;
use crate::{LetterRange, LetterSet};

pub(super) struct Classes {
    program: Arc<Program>,
    /// The classes that back-references wait for. They are numbered after the program's.
    echoes: Vec<LetterSet>,
    echo_ids: FxHashMap<(char, Option<Folding>), u32>,
    /// For each class, a bit for each ASCII letter.
    ascii: Vec<[u64; 2]>,
}

impl Classes {
    pub(super) fn new(program: Arc<Program>) -> Self {
        let ascii = program.classes.iter().map(ascii_bits).collect();
        Self { program, echoes: Vec::new(), echo_ids: FxHashMap::default(), ascii }
    }

    pub(super) fn letters(&self, class: u32) -> &LetterSet {
        let own = &self.program.classes;
        own.get(class as usize).unwrap_or_else(|| &self.echoes[class as usize - own.len()])
    }

    #[inline]
    pub(super) fn holds(&self, class: u32, letter: char) -> bool {
        match self.ascii[class as usize].get(letter as usize / 64) {
            Some(bits) => bits >> (letter as u32 % 64) & 1 == 1,
            None => self.letters(class).contains(letter),
        }
    }

    /// The class of the letters that a back-reference takes for `letter`.
    pub(super) fn echo(&mut self, letter: char, folding: Option<Folding>) -> u32 {
        *self.echo_ids.entry((letter, folding)).or_insert_with(|| {
            let letter = LetterSet::from_iter([letter]);
            let equals = folding.map_or(letter.clone(), |folding| folding.close(&letter));
            let equals = equals.intersection(&self.program.classes[ANY_LETTER as usize]);
            self.ascii.push(ascii_bits(&equals));
            self.echoes.push(equals);
            self.ascii.len() as u32 - 1
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.ascii[..])
            + self.echoes.len() * size_of::<(LetterSet, [LetterRange; 4], [u32; 6])>()
    }
}

fn ascii_bits(class: &LetterSet) -> [u64; 2] {
    let bits = class
        .within(LetterRange::new('\0', '\x7F'))
        .fold(0, |bits, range| bits | u128::MAX >> (128 - range.count()) << range.first() as u32);
    [bits as u64, (bits >> 64) as u64]
}
