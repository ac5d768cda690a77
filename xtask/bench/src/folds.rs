//! What short scripts buy: a product over each word by a fold, beside one taken afresh and a depth-first search.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use automata::{Dfa, StateId};
use enumerator::{Enumerator, Fold, Folder, Method, Options, Word};

use crate::table::{self, number};

const LENGTHS: [usize; 6] = [4, 8, 16, 32, 64, 128];
const RUNS: usize = 15;
/// A run repeats a small language until it has had this many letters.
const LETTERS: usize = 1 << 16;

/// Matrices of two by two, modulo 2⁶⁴. Half the letters have no inverse.
struct Matrices;

impl Fold for Matrices {
    type Value = [u64; 4];

    fn identity(&self) -> [u64; 4] {
        [1, 0, 0, 1]
    }

    fn lift(&self, letter: char) -> [u64; 4] {
        [1, 1, letter.into(), 0]
    }

    #[inline]
    fn combine(&self, &[a, b, c, d]: &[u64; 4], &[e, f, g, h]: &[u64; 4]) -> [u64; 4] {
        let dot = |p: u64, q, r: u64, s| p.wrapping_mul(q).wrapping_add(r.wrapping_mul(s));
        [dot(a, e, b, g), dot(a, f, b, h), dot(c, e, d, g), dot(c, f, d, h)]
    }
}

/// The number of words, and a sum that depends on all their products.
#[derive(Clone, Copy, Default, PartialEq)]
struct Total(usize, u64);

impl Total {
    fn add(&mut self, product: [u64; 4]) {
        *self = Self(self.0 + 1, product.into_iter().fold(self.1, u64::wrapping_add));
    }
}

fn folded(mut scripts: Enumerator) -> Result<Total> {
    let (mut folder, mut total) = (Folder::new(Matrices), Total::default());
    while let Some(script) = scripts.next_script()? {
        total.add(folder.apply(script)?);
    }
    Ok(total)
}

fn afresh(mut scripts: Enumerator) -> Result<Total> {
    let (mut word, mut total) = (Word::new(), Total::default());
    while let Some(script) = scripts.next_script()? {
        word.apply(script)?;
        let values = word.letters().map(|letter| Matrices.lift(letter));
        total.add(values.fold(Matrices.identity(), |product, value| Matrices.combine(&product, &value)));
    }
    Ok(total)
}

/// One product for each prefix that is not too far from a word.
fn depth_first(dfa: &Dfa, distances: &[usize], length: usize) -> Total {
    let (mut stack, mut total) = (vec![(StateId::START, length, Matrices.identity())], Total::default());
    while let Some((state, left, product)) = stack.pop() {
        if left == 0 {
            total.add(product);
        }
        for step in dfa.transitions(state).iter().filter(|step| distances[step.target.index()] < left) {
            let longer = |letter| (step.target, left - 1, Matrices.combine(&product, &Matrices.lift(letter)));
            stack.extend(step.letters.letters().map(longer));
        }
    }
    total
}

/// The nanoseconds a word of the fastest run, without the planning of the order.
fn measure(expected: Total, length: usize, list: impl Fn() -> Result<Total>) -> Result<f64> {
    let (repeats, mut fastest) = (LETTERS.div_ceil(expected.0 * length), f64::MAX);
    for _ in 0..RUNS {
        let start = Instant::now();
        for _ in 0..repeats {
            ensure!(black_box(list()?) == expected, "the three ways give different products");
        }
        fastest = fastest.min(start.elapsed().as_nanos() as f64 / (repeats * expected.0) as f64);
    }
    Ok(fastest)
}

pub(crate) fn run() -> Result<()> {
    for pattern in ["a*b*c*", "x*[a-h]{4}"] {
        table::header(&[&format!("`{pattern}`, ns a word"), "fold", "afresh", "depth-first"]);
        let dfa = Dfa::from_pattern(pattern)?;
        let paths = dfa.paths_to_finals();
        let distances: Vec<usize> =
            dfa.states().map(|state| paths.distance(state).unwrap_or(usize::MAX)).collect();
        for length in LENGTHS {
            let start =
                |method| Enumerator::new(&dfa, &Options::new().method(method).lengths(length..=length));
            let (gray, shortlex) = (start(Method::Gray)?, start(Method::Shortlex)?);
            let expected = depth_first(&dfa, &distances, length);
            table::row(&[
                format!("length {length}"),
                number(measure(expected, length, || folded(gray.clone()))?),
                number(measure(expected, length, || afresh(shortlex.clone()))?),
                number(measure(expected, length, || Ok(depth_first(&dfa, &distances, length)))?),
            ]);
        }
    }
    Ok(())
}
