//! Runs an enumerator and applies its scripts by the formula, without the library's own word.

use std::collections::BTreeMap;

use automata::Dfa;
use enumerator::{Enumerator, Error, Options, ScriptBuf};
use itertools::Itertools;

/// Everything that one enumeration gave.
#[derive(Debug, Default)]
pub struct Listing {
    /// The scripts, in order.
    pub scripts: Vec<ScriptBuf>,
    /// The word after each.
    pub words: Vec<String>,
    /// The length of the longest script that is not the first of its part.
    pub longest_script: usize,
    /// The number of parts that gave a word.
    pub parts: usize,
    /// The error that ended it, if one did.
    pub error: Option<Error>,
}

impl Listing {
    /// Lists the words of `dfa`, which must go without an error.
    pub fn of(dfa: &Dfa, options: &Options) -> Self {
        let listing = Self::attempt(dfa, options);
        assert_eq!(listing.error, None, "{dfa:?} with {options:?}");
        listing
    }

    /// Lists the words of `dfa` as far as that goes.
    pub fn attempt(dfa: &Dfa, options: &Options) -> Self {
        match Enumerator::new(dfa, options) {
            Ok(enumerator) => Self::replay(enumerator.scripts()),
            Err(error) => Self { error: Some(error), ..Self::default() },
        }
    }

    /// Applies `scripts`, and panics if one pops too much.
    pub fn replay(scripts: impl Iterator<Item = Result<ScriptBuf, Error>>) -> Self {
        let mut listing = Self::default();
        let mut current: BTreeMap<usize, Vec<char>> = BTreeMap::new();
        for script in scripts {
            let script = match script {
                Ok(script) => script,
                Err(error) => return Self { error: Some(error), ..listing },
            };
            if current.contains_key(&script.part) {
                listing.longest_script = listing.longest_script.max(script.as_script().len());
            }
            let word = current.entry(script.part).or_default();
            *word = [
                &script.push_left,
                &word[script.pop_left..word.len() - script.pop_right],
                &script.push_right,
            ]
            .concat();
            listing.words.push(word.iter().collect());
            listing.scripts.push(script);
            listing.parts = current.len();
        }
        listing
    }

    /// The words in shortlex order, with any repeats.
    pub fn sorted(&self) -> Vec<String> {
        self.words.iter().cloned().sorted_by_cached_key(|word| (word.chars().count(), word.clone())).collect()
    }
}
