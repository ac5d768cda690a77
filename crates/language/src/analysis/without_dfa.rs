//! What the NFA tells, where the DFA does not fit.

use automata::OverBudget;
use enumerator::{Bounds, Method, NfaAnalysis};

use super::explanation::{counted, promise, verdict};
use crate::error::Error;
use crate::language::Language;
use crate::listing::Listing;

impl Language {
    /// The analysis of the NFA, with the bounds of the run that `listing` starts. `over` stopped the DFA.
    pub(super) fn nfa_analysis(&self, listing: &Listing, over: &OverBudget) -> Result<NfaAnalysis, Error> {
        let is_plain_order = matches!(listing.method()?, None | Some(Method::Stream | Method::Shortlex));
        if !is_plain_order || listing.jumps() || listing.substitutes() {
            return Err(over.clone().into());
        }
        let (options, nfa) = (listing.options(self.budget)?, self.nfa(over)?);
        match self.dfa_for(listing.lengths) {
            // The run does not walk the NFA if a DFA for its lengths fits.
            Ok(dfa) => {
                let whole = enumerator::Options::new().method(Method::Shortlex).budget(self.budget);
                let mut found = NfaAnalysis::new(&nfa, &whole)?;
                found.bounds = Ok(Bounds::of_run(&dfa, &options)?);
                Ok(found)
            }
            Err(stopped) if !stopped.is_size_limit() => Err(stopped.into()),
            Err(_) => Ok(NfaAnalysis::new(&nfa, &options)?),
        }
    }
}

pub(super) fn explanation(found: &NfaAnalysis, over: &OverBudget) -> String {
    let size = match found.parts {
        0 => "empty",
        _ if found.is_finite => "finite",
        _ => "infinite",
    };
    let mut lines = vec![
        format!("The language is {size}, and has an NFA of {}.", counted(found.states, "state")),
        verdict(found.parts, found.is_finite),
        format!("Only the DFA can tell more of its loops, and {over}."),
    ];
    lines.extend(found.bounds.iter().map(promise));
    if found.bounds.as_ref().is_ok_and(|bounds| bounds.falls_back) {
        lines.push("With these options, the words come in shortlex order.".to_owned());
    }
    lines.join("\n")
}
