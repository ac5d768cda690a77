//! The shortlex engine: words by length, then by code point, from any rank on.

use automata::{BigUint, Dfa, Meter, Ranking, StateId};

use crate::Error;
use crate::tables::{Moves, Paths};
use crate::turns::{Bounds, Driver, Request, Scheduler, Window};
use crate::walks::{ShortlexWalk, SubsetWalk};

/// The stretch of shortlex order that `request` asks for.
pub(crate) fn window(dfa: &Dfa, request: &Request) -> Result<Window, Error> {
    let passed = match &request.after {
        Some(text) => Ranking::new(dfa, request.lengths, &request.budget)?.rank_after(text)?,
        None => BigUint::ZERO,
    };
    request.window_after(passed, || Ok(dfa.count(request.lengths, &request.budget)?.finite()))
}

/// Lists all of `dfa` as one part, with the number `part`.
pub(crate) fn start(dfa: &Dfa, part: usize, request: &Request, bounds: Bounds) -> Result<Driver, Error> {
    let (Window { start, size }, mut meter) = (window(dfa, request)?, request.meter());
    let mut walks: Vec<ShortlexWalk> = Vec::new();
    if !dfa.is_empty() {
        let mut walk = ShortlexWalk::new(Moves::of_dfa(dfa, |_, _| true, &mut meter)?, request, &mut meter)?;
        if start == BigUint::ZERO {
            walks.push(walk);
        } else if let Some(word) = Ranking::new(dfa, request.lengths, &request.budget)?.unrank(&start)? {
            walk.skip_to(&word, &meter)?;
            walks.push(walk);
        }
    }
    Ok(Driver::new(Scheduler::new(walks, part, ()), meter, bounds).with_blocks(request).limited(size))
}

/// Lists the `words` of an NFA, if it has any, from the first on.
pub(crate) fn start_nfa(words: Option<Paths>, request: &Request, meter: Meter, bounds: Bounds) -> Driver {
    let walk = words.map(|words| SubsetWalk::new(words, StateId::START, request));
    Driver::new(Scheduler::new(Vec::from_iter(walk), 0, ()), meter, bounds)
}
