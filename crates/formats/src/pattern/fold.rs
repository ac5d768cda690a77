//! Counted repeats for runs of several items: `a-a-a-a` is `(a-){3}a`.
//!
//! It is the last step, since a union finds less to share in a run that is folded.

use super::term::{Counts, Shape, Term, Terms};

/// The most items in one round of a run.
const LONGEST_ROUND: usize = 32;

impl Terms {
    /// The recursion goes as deep as the term, whose depth has a limit.
    pub(super) fn folded(&mut self, term: Term) -> Term {
        match self.shape(term).clone() {
            Shape::Letters(_) => term,
            Shape::Repeat(body, counts) => {
                let body = self.folded(body);
                self.repeat(body, counts)
            }
            Shape::Choice(options) => {
                let mut options: Vec<Term> = options.iter().map(|&option| self.folded(option)).collect();
                options.sort_unstable();
                self.intern(Shape::Choice(options.into()))
            }
            Shape::Sequence(items) => {
                let mut items: Vec<Term> = items.iter().map(|&item| self.folded(item)).collect();
                for round in 2..=LONGEST_ROUND.min(items.len() / 2) {
                    items = self.with_runs_folded(&items, round);
                }
                self.sequence(&items)
            }
        }
    }

    fn with_runs_folded(&mut self, mut items: &[Term], round: usize) -> Vec<Term> {
        self.work += items.len();
        let mut folded = Vec::new();
        while let Some(&first) = items.first() {
            let periodic =
                items.iter().zip(items.iter().skip(round)).take_while(|(one, other)| one == other).count();
            let rounds = (1 + periodic / round).min(usize::from(u16::MAX));
            if rounds == 1 {
                folded.push(first);
                items = &items[1..];
                continue;
            }
            let (run, rest) = items.split_at(rounds * round);
            let (body, plain) = (self.sequence(&run[..round]), self.sequence(run));
            let repeat = self.repeat(body, Counts { min: rounds as u32, spare: 0 });
            // A repeat that saves a character or two only makes a word hard to read.
            folded.extend(if self.length(repeat) + 2 < self.length(plain) {
                std::slice::from_ref(&repeat)
            } else {
                run
            });
            items = rest;
        }
        folded
    }
}
