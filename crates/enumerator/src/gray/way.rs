//! One way to list the wanted words.

use std::borrow::Cow;

use automata::{Dfa, Lengths};
use partition::Partition;

use super::mirror::mirror;
use crate::Error;
use crate::engines::sweep::Sweep;
use crate::engines::{shortlex, stream};
use crate::turns::{Bounds, Driver, Request};

/// How the words of a way's automaton are listed.
pub(super) enum Kind {
    /// A finite language in shortlex order, as the walk has it.
    Shortlex,
    /// The stream engine, as the walk runs it.
    Strata,
    /// The stream engine, on an automaton whose strata hold no unwanted word, however narrow the range.
    Thinned,
    /// The stream engine with no pad, on a finite language that is wanted whole.
    PrefixTree,
    /// The sweep engine, on an automaton whose strata hold no unwanted word.
    Sweep(Sweep),
}

pub(crate) struct Way<'a> {
    pub(super) kind: Kind,
    pub(super) dfa: Cow<'a, Dfa>,
    /// The lengths at which `dfa` has the wanted words.
    pub(super) lengths: Lengths,
    /// Whether `dfa` has them backwards.
    pub(super) is_mirrored: bool,
    pub(super) parts: usize,
    pub(super) width: usize,
    /// No script but a part's first is longer.
    pub(super) distance: usize,
    /// Whether some of its words may come in shortlex order, whose long scripts are rare and come late.
    pub(super) has_shortlex: bool,
    /// Whether the range is too narrow for it, so that only the length of the words bounds its scripts.
    pub(super) falls_back: bool,
}

impl<'a> Way<'a> {
    /// The walk of a finite language whose longest word has `longest` letters.
    pub(super) fn in_shortlex(dfa: Cow<'a, Dfa>, lengths: Lengths, longest: usize) -> Self {
        let (parts, distance) =
            (usize::from(!dfa.is_empty()), 2 * longest.min(lengths.max.unwrap_or(longest)));
        Self {
            kind: Kind::Shortlex,
            dfa,
            lengths,
            is_mirrored: false,
            parts,
            width: 1,
            distance,
            has_shortlex: true,
            falls_back: false,
        }
    }

    pub(crate) fn bounds(&self, request: &Request) -> Result<Bounds, Error> {
        request.parts(self.parts)?;
        Ok(Bounds {
            parts: Some(self.parts),
            falls_back: self.falls_back,
            ..Bounds::new(self.width, self.distance, self.lengths)
        })
    }

    pub(crate) fn start(&self, request: &Request) -> Result<Driver, Error> {
        let (bounds, request) =
            (self.bounds(request)?, &Request { lengths: self.lengths, ..request.clone() });
        let partition = || Partition::new(&self.dfa, &request.budget);
        let mut driver = match &self.kind {
            Kind::Shortlex => shortlex::start(&self.dfa, 0, request, bounds),
            Kind::Strata => stream::start(&partition()?, request),
            Kind::Thinned => stream::start_thinned(&partition()?, request),
            Kind::PrefixTree => stream::start_unpadded(&self.dfa, request),
            Kind::Sweep(sweep) => sweep.start(request, bounds),
        }?;
        driver.bounds = bounds;
        Ok(if self.is_mirrored { mirror(driver, request.meter()) } else { driver })
    }
}
