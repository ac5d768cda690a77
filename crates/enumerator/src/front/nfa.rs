//! The walk and the analysis of a language whose DFA is too large to build.

use automata::{Meter, Nfa, OverBudget, StateId};
use partition::{Classes, Graph};

use super::bounds::of_finite_walk;
use crate::engines::{shortlex, stream};
use crate::output::LetterWidths;
use crate::tables::Paths;
use crate::tables::nfa::NfaTable;
use crate::{Bounds, Enumerator, Error, Method, Options, OptionsCause};

impl Enumerator {
    /// Prepares to list the words of `nfa`, which may be ambiguous, without building its DFA.
    ///
    /// [`Method::Stream`] has the fewest parts, bounded scripts and bounded delay, as on a DFA. Its order may differ
    /// from the DFA's, and so may the numbers of the parts and the part of a short word. A step takes time that
    /// follows the size of `nfa`, and memory follows that size times the length of the word.
    ///
    /// ```
    /// use enumerator::{Enumerator, Options, automata::Nfa};
    ///
    /// // The 41st letter from the end is `a`. The DFA has 2⁴¹ states.
    /// let mut nfa = Nfa::new();
    /// let states: Vec<_> = (0..42).map(|_| nfa.add_state()).collect();
    /// nfa.add_start(states[0]);
    /// nfa.add_transition(states[0], 'a'..='b', states[0]);
    /// nfa.add_transition(states[0], 'a', states[1]);
    /// states[1..].windows(2).for_each(|pair| nfa.add_transition(pair[0], 'a'..='b', pair[1]));
    /// nfa.set_final(states[41]);
    ///
    /// let enumerator = Enumerator::from_nfa(&nfa, &Options::new())?;
    /// assert_eq!(enumerator.bounds().distance, Some(503));
    /// assert_eq!(enumerator.words().next(), Some(Ok("a".repeat(41))));
    /// # Ok::<(), enumerator::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::NoSmallPlan`] if the walk's plan is too large, as it is for some small NFAs.
    ///   [`Method::Shortlex`] needs none.
    /// - [`OptionsCause::NeedsDfa`] for any other method, and for a skip, a shard or a word to start after.
    /// - [`Error::NoSuchPart`] and [`Error::Budget`] as for [`Self::new`]. The budget's states do not count.
    pub fn from_nfa(nfa: &Nfa, options: &Options) -> Result<Self, Error> {
        let (request, method) = (&options.request, method(options)?);
        let mut meter = request.meter();
        let nfa = NfaTable::of(nfa, &mut meter)?;
        let words = all_words(&nfa, &mut meter)?;
        let driver = match shortlex_bounds(words.as_ref(), method, options)? {
            Some(bounds) => shortlex::start_nfa(words, request, meter, bounds),
            None => stream::start_nfa(&nfa, &classes(&nfa, options)?, request)?,
        };
        Ok(Self::of_driver(driver, LetterWidths::of(&nfa), request))
    }
}

/// The answers of [`Analysis`](crate::Analysis) that an NFA gives without its DFA.
///
/// ```
/// use enumerator::{NfaAnalysis, Options, automata::Nfa};
///
/// let mut nfa = Nfa::new();
/// for letter in ['a', 'b'] {
///     let state = nfa.add_state();
///     nfa.add_start(state);
///     nfa.add_transition(state, letter, state);
///     nfa.set_final(state);
/// }
/// assert_eq!(NfaAnalysis::new(&nfa, &Options::new())?.parts, 2);
/// # Ok::<(), enumerator::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NfaAnalysis {
    /// The number of states, once the NFA is trimmed and has no empty moves.
    pub states: usize,
    /// Whether the language has finitely many words.
    pub is_finite: bool,
    /// The fewest parts with edits at both ends. The DFA has as many.
    pub parts: usize,
    /// What [`Enumerator::from_nfa`] promises, or [`Error::NoSmallPlan`].
    pub bounds: Result<Bounds, Error>,
}

impl NfaAnalysis {
    /// Analyzes the run with these options. The parts take time that is quadratic in `nfa` at worst.
    ///
    /// # Errors
    /// Those of [`Enumerator::from_nfa`], except that [`Error::NoSmallPlan`] goes into [`Self::bounds`].
    pub fn new(nfa: &Nfa, options: &Options) -> Result<Self, Error> {
        let (method, mut meter) = (method(options)?, options.request.meter());
        let nfa = NfaTable::of(nfa, &mut meter)?;
        let classes = classes(&nfa, options)?;
        let bounds = match shortlex_bounds(all_words(&nfa, &mut meter)?.as_ref(), method, options)? {
            Some(bounds) => Ok(bounds),
            None => match stream::nfa_bounds(&nfa, &classes, &options.request) {
                refusal @ Err(Error::NoSmallPlan(_)) => refusal,
                bounds => Ok(bounds?),
            },
        };
        Ok(Self {
            states: nfa.state_count(),
            is_finite: classes.count == 0,
            parts: classes.part_count,
            bounds,
        })
    }
}

fn method(options: &Options) -> Result<Method, Error> {
    match options.resolved_method()? {
        method @ (Method::Stream | Method::Shortlex) if !options.request.jumps() => Ok(method),
        _ => Err(OptionsCause::NeedsDfa.into()),
    }
}

fn classes(nfa: &NfaTable, options: &Options) -> Result<Classes, OverBudget> {
    Classes::new(nfa, &mut options.request.budget.meter("the search for common loops"))
}

/// `None` if there is no word.
fn all_words(nfa: &NfaTable, meter: &mut Meter) -> Result<Option<Paths>, OverBudget> {
    (nfa.state_count() > 0).then(|| nfa.paths(|_| true, |_| true, meter)).transpose()
}

/// The bounds of the run, if it lists all the `words` as one part in shortlex order.
fn shortlex_bounds(
    words: Option<&Paths>,
    method: Method,
    options: &Options,
) -> Result<Option<Bounds>, Error> {
    let bounds = match words.map_or(0, |words| words.longest(StateId::START)) {
        _ if method == Method::Shortlex => Bounds::NONE,
        usize::MAX => return Ok(None),
        longest => of_finite_walk(longest, options.request.lengths),
    };
    options.request.parts(usize::from(words.is_some()))?;
    Ok(Some(bounds))
}
