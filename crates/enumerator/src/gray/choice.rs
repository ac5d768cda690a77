//! The choice among the ways.

use automata::Dfa;

use super::search::ways;
use super::way::Way;
use crate::Error;
use crate::shared::Request;

/// If there are at most so many words, of at most so many letters, each way is run to learn its longest script.
const FEW_WORDS: usize = 1 << 10;
const FEW_LETTERS: usize = 1 << 12;

/// The way with the smallest bound. It depends on the lengths and the budget of `request`, and on nothing else
/// there, so that all the shards and parts of one listing agree on it.
pub(crate) fn choose<'a>(dfa: &'a Dfa, request: &Request) -> Result<Way<'a>, Error> {
    let mut ways = ways(dfa, request.lengths, &request.budget)?;
    let walks_parts = ways[0].parts;
    if ways.iter().any(|way| way.lengths.max.is_some_and(|max| max <= FEW_LETTERS)) {
        let unsplit = ways.iter().filter(|way| way.parts <= walks_parts);
        let ceiling = unsplit.map(|way| way.distance).min().expect("the walk is a way");
        let whole = Request { budget: request.budget, is_plain: true, ..Request::default() };
        for way in &mut ways {
            match measure(way, ceiling, &whole)? {
                Measured::Longest(distance) => way.distance = distance,
                Measured::AboveCeiling => {}
                Measured::ManyWords => break,
            }
        }
    }
    ways.sort_by_key(|way| way.parts.max(walks_parts));
    let best =
        ways.into_iter().reduce(|best, way| if is_better(&way, &best, walks_parts) { way } else { best });
    Ok(best.expect("the walk is a way"))
}

/// More parts than the walk has are only for words that fall apart: any list has short scripts in enough parts.
fn is_better(way: &Way<'_>, best: &Way<'_>, walks_parts: usize) -> bool {
    if way.parts > best.parts.max(walks_parts) {
        way.distance.saturating_add(4).saturating_mul(2) < best.distance
    } else {
        (way.distance, way.parts) < (best.distance, best.parts)
    }
}

enum Measured {
    Longest(usize),
    AboveCeiling,
    ManyWords,
}

fn measure(way: &Way<'_>, ceiling: usize, request: &Request) -> Result<Measured, Error> {
    let (mut driver, mut has_started, mut longest) = (way.start(request)?, vec![false; way.parts], 0);
    for _ in 0..=FEW_WORDS {
        let Some(script) = driver.next_script()? else { return Ok(Measured::Longest(longest)) };
        if std::mem::replace(&mut has_started[script.part], true) {
            longest = longest.max(script.len());
        }
        debug_assert!(
            longest <= way.distance,
            "a script of {longest} edits breaks the bound for {:?}",
            way.dfa
        );
        if longest > ceiling {
            return Ok(Measured::AboveCeiling);
        }
    }
    Ok(Measured::ManyWords)
}
