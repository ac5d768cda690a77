//! The shortlex engine: words by length, then by code point, from any rank on.

use automata::{BigUint, Dfa, Ranking};

use crate::Error;
use crate::tables::Moves;
use crate::turns::{Bounds, Driver, Request, Scheduler, Window};
use crate::walks::ShortlexWalk;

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
