//! The choice among the ways.

use automata::Dfa;

use super::search::ways;
use super::trial::if_affordable;
use super::way::Way;
use crate::Error;
use crate::turns::Request;

/// A way is tried on at most so many words and steps, and not at all from a greater minimum length.
const SAMPLE_WORDS: usize = 1 << 13;
const SAMPLE_STEPS: u64 = 1 << 20;
const SAMPLE_LENGTH: usize = 1 << 12;

/// The way with the smallest bound. It depends on the lengths and the budget of `request`, and on nothing else
/// there, so that all the shards and parts of one listing agree on it.
pub(crate) fn choose<'a>(dfa: &'a Dfa, request: &Request) -> Result<Way<'a>, Error> {
    let mut ways = ways(dfa, request.lengths, &request.budget)?;
    let walks_parts = ways[0].parts;
    let has_no_other = ways.iter().all(|way| way.falls_back);
    if request.lengths.min <= SAMPLE_LENGTH && (ways.len() > 1 || ways[0].lengths.max.is_some()) {
        ways = tried(ways, &Request { budget: request.budget, is_plain: true, ..Request::default() })?;
    }
    ways.sort_by_key(|way| way.parts.max(walks_parts));
    let best =
        ways.into_iter().reduce(|best, way| if is_better(&way, &best, walks_parts) { way } else { best });
    // Shortlex order that beats another way is no fallback.
    Ok(Way { falls_back: has_no_other, ..best.expect("the walk is a way") })
}

/// More parts than the walk has are only for words that fall apart: any list has short scripts in enough parts.
fn is_better(way: &Way<'_>, best: &Way<'_>, walks_parts: usize) -> bool {
    if way.parts > best.parts.max(walks_parts) {
        way.distance.saturating_add(4).saturating_mul(2) < best.distance
    } else {
        (way.distance, way.parts) < (best.distance, best.parts)
    }
}

/// The ways that are left after a try on their first words.
///
/// If those are all the words, a way's bound becomes its longest script. If not, a smaller bound need not mean shorter
/// scripts, so a way is dropped that does worse there than a walk with short scripts of its own.
fn tried<'a>(ways: Vec<Way<'a>>, request: &Request) -> Result<Vec<Way<'a>>, Error> {
    let unsplit = ways.iter().filter(|way| way.parts <= ways[0].parts);
    let ceiling = unsplit.map(|way| way.distance).min().expect("the walk is a way");
    let (mut kept, mut has_many_words, mut to_beat) = (Vec::<Way<'a>>::new(), false, None);
    for mut way in ways {
        let is_decided = has_many_words && (to_beat.is_none() || way.distance > kept[0].distance);
        let found = match (!is_decided).then(|| sample(&way, ceiling, request)) {
            Some(Err(Error::Budget(error))) => if_affordable(Err(error))?,
            found => found.transpose()?,
        };
        match found.unwrap_or(Sample::Untried) {
            Sample::Whole(longest) => way.distance = longest,
            Sample::Start(longest) if kept.is_empty() => {
                (has_many_words, to_beat) = (true, (!way.has_shortlex).then_some(longest));
            }
            Sample::Start(longest) if to_beat.is_some_and(|walks| longest > walks) => continue,
            Sample::Start(_) => has_many_words = true,
            Sample::AboveCeiling if to_beat.is_some() => continue,
            Sample::AboveCeiling | Sample::Untried => {}
        }
        kept.push(way);
    }
    Ok(kept)
}

enum Sample {
    /// The longest script of all.
    Whole(usize),
    /// The longest of the first scripts.
    Start(usize),
    /// A script was longer than the bound of another way.
    AboveCeiling,
    Untried,
}

fn sample(way: &Way<'_>, ceiling: usize, request: &Request) -> Result<Sample, Error> {
    let (mut driver, mut has_started, mut longest) = (way.start(request)?, vec![false; way.parts], 0);
    for _ in 0..=SAMPLE_WORDS {
        let Some(script) = driver.next_script()? else { return Ok(Sample::Whole(longest)) };
        if std::mem::replace(&mut has_started[script.part], true) {
            longest = longest.max(script.len());
        }
        assert!(longest <= way.distance, "a script of {longest} edits breaks the bound for {:?}", way.dfa);
        if longest > ceiling {
            return Ok(Sample::AboveCeiling);
        } else if driver.steps() > SAMPLE_STEPS {
            break;
        }
    }
    Ok(Sample::Start(longest))
}
