//! Incremental evaluation on all cores: each thread follows the edits of one shard of gray order.
//!
//! `cargo run --release -p wordwalk-enumerator --example all_cores`
//!
//! It counts the DNA words of 13 letters that have no base four times in a row, by how many of their bases are G
//! or C.

use std::num::NonZero;
use std::ops::ControlFlow;
use std::time::Instant;

use enumerator::automata::{Budget, Dfa};
use enumerator::{Enumerator, Error, Follow, Method, Options};

const LENGTH: usize = 13;

/// For each number of G and C, how many words have it.
type Histogram = [u64; LENGTH + 1];

#[derive(Clone)]
struct GcContent(usize);

impl Follow for GcContent {
    fn push_left(&mut self, base: char) {
        self.push_right(base);
    }

    fn push_right(&mut self, base: char) {
        self.0 += usize::from(matches!(base, 'G' | 'C'));
    }

    fn pop_left(&mut self, base: char) {
        self.pop_right(base);
    }

    fn pop_right(&mut self, base: char) {
        self.0 -= usize::from(matches!(base, 'G' | 'C'));
    }
}

/// A shard's first script spells its word, so the value starts from that of the empty word in every thread.
fn count_shard(dfa: &Dfa, index: u64, shards: u64) -> Result<Histogram, Error> {
    let mut histogram = Histogram::default();
    let shard = Enumerator::new(dfa, &Options::new().method(Method::Gray).shard(index, shards))?;
    shard.follow(GcContent(0), |_part, _word, content| {
        histogram[content.0] += 1;
        ControlFlow::Continue(())
    })?;
    Ok(histogram)
}

/// The histogram of all the words, and the seconds that it took.
fn count_all(dfa: &Dfa, threads: u64) -> Result<(Histogram, f64), Error> {
    let (start, mut total) = (Instant::now(), Histogram::default());
    std::thread::scope(|scope| {
        let workers: Vec<_> =
            (0..threads).map(|index| scope.spawn(move || count_shard(dfa, index, threads))).collect();
        for worker in workers {
            let histogram = worker.join().expect("a worker does not panic")?;
            total.iter_mut().zip(histogram).for_each(|(sum, words)| *sum += words);
        }
        Ok((total, start.elapsed().as_secs_f64()))
    })
}

fn main() -> Result<(), Error> {
    let runs = Dfa::from_pattern(".*(AAAA|CCCC|GGGG|TTTT).*")?;
    let dfa = Dfa::from_pattern(&format!("[ACGT]{{{LENGTH}}}"))?.difference(&runs, &Budget::default())?;
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get) as u64;

    let ((alone, slow), (together, fast)) = (count_all(&dfa, 1)?, count_all(&dfa, cores)?);
    assert_eq!(alone, together, "the shards hold every word once");
    println!("{} words, by their number of G and C: {together:?}", together.iter().sum::<u64>());
    println!("1 thread: {slow:.2} s, {cores} threads: {fast:.2} s, a speed-up of {:.2}", slow / fast);
    Ok(())
}
