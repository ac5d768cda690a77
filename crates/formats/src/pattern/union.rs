//! The union of two terms, with what they share written once.

use super::term::{Counts, Shape, Term, Terms};

/// How many levels of two terms are searched for what they share.
const LEVELS: usize = 8;
/// The work after which one union shares no more.
const EFFORT: usize = 50_000;

/// How much further a union may look.
#[derive(Clone, Copy)]
struct Reach {
    levels: usize,
    until_work: usize,
}

impl Terms {
    pub(super) fn union(&mut self, one: Term, other: Term) -> Term {
        self.union_within(one, other, Reach { levels: LEVELS, until_work: self.work + EFFORT })
    }

    fn union_within(&mut self, one: Term, other: Term, reach: Reach) -> Term {
        if one == other {
            return one;
        }
        let pair = [one.min(other), one.max(other)];
        if let Some(&known) = self.unions.get(&pair) {
            return known;
        }
        let (mut options, mut is_optional) = (Vec::new(), false);
        let [ours, theirs] = pair.map(|term| self.options(term, &mut is_optional));
        let (kept, added) = if ours.len() < theirs.len() { (theirs, ours) } else { (ours, theirs) };
        options.extend(kept);
        for option in added {
            self.add_option(option, &mut options, reach);
        }
        let apart = self.choice(options, is_optional);
        let union =
            self.merged(one, other, reach).filter(|&merged| self.length(merged) <= self.length(apart));
        let union = union.unwrap_or(apart);
        self.unions.insert(pair, union);
        union
    }

    /// The alternatives of `term`, but for the empty word, which sets `is_optional`.
    fn options(&mut self, term: Term, is_optional: &mut bool) -> Vec<Term> {
        let (body, counts) = self.as_repeat(term);
        *is_optional |= counts.min == 0 || term == Term::EMPTY_WORD;
        let term = if counts.min == 0 { self.repeat(body, Counts::between(1, counts.max())) } else { term };
        match self.shape(term) {
            Shape::Choice(options) => options.to_vec(),
            _ if term == Term::EMPTY_WORD => Vec::new(),
            _ => vec![term],
        }
    }

    /// Merges `option` with the one of `options` that saves the most, for as long as one does.
    fn add_option(&mut self, mut option: Term, options: &mut Vec<Term>, reach: Reach) {
        loop {
            let savings = options.iter().enumerate().filter_map(|(place, &other)| {
                let merged = self.merged(option, other, reach)?;
                let apart = self.length(option).saturating_add(self.length(other)).saturating_add(1);
                // `[ab]` is longer than `a|b`, but will need no brackets.
                let brackets = if self.is_atom(merged) { 2 } else { 0 };
                Some((apart.saturating_add(brackets).checked_sub(self.length(merged))?, place, merged))
            });
            let Some((_, place, merged)) = savings.max() else { return options.push(option) };
            options.swap_remove(place);
            option = merged;
        }
    }

    fn choice(&mut self, options: Vec<Term>, mut is_optional: bool) -> Term {
        let mut options: Vec<Term> =
            options.into_iter().flat_map(|option| self.options(option, &mut is_optional)).collect();
        options.sort_unstable();
        options.dedup();
        let choice = match options[..] {
            [] => Term::EMPTY_WORD,
            [only] => only,
            _ => self.intern(Shape::Choice(options.into())),
        };
        self.repeat(choice, if is_optional { Counts::OPTIONAL } else { Counts::ONCE })
    }

    /// The union as one class, one repeat or one sequence, if the terms have enough in common.
    fn merged(&mut self, one: Term, other: Term, reach: Reach) -> Option<Term> {
        self.work += 1;
        if let (Shape::Letters(ours), Shape::Letters(theirs)) = (self.shape(one), self.shape(other)) {
            return Some(self.letters(ours.union(theirs)));
        }
        let [(body, ours), (other_body, theirs)] = [one, other].map(|term| self.as_repeat(term));
        if body == other_body && ours.min.max(theirs.min) <= ours.max().min(theirs.max()).saturating_add(1) {
            return Some(
                self.repeat(body, Counts::between(ours.min.min(theirs.min), ours.max().max(theirs.max()))),
            );
        }
        let shares = |end: fn(&[Term]) -> Option<&Term>| {
            let [ours, theirs] =
                [one, other].map(|term| end(self.items(&term)).map(|&item| self.as_repeat(item).0));
            ours == theirs
        };
        if reach.levels == 0
            || self.work > reach.until_work
            || !(shares(<[Term]>::first) || shares(<[Term]>::last))
        {
            return None;
        }
        let reach = Reach { levels: reach.levels - 1, ..reach };
        let ways = [false, true].map(|splits_repeats| self.factored([one, other], splits_repeats, reach));
        ways.into_iter().flatten().min_by_key(|&term| self.length(term))
    }

    /// `abd|acd` as `a[bc]d`.
    fn factored(&mut self, terms: [Term; 2], splits_repeats: bool, reach: Reach) -> Option<Term> {
        let mut rests = terms.map(|term| self.items(&term).to_vec());
        let [mut end, start] = [(); 2].map(|()| {
            let shared = self.take_shared_end(&mut rests, splits_repeats);
            rests.iter_mut().for_each(|rest| rest.reverse());
            shared
        });
        if start.is_empty() && end.is_empty() {
            return None;
        }
        let [one, other] = rests.map(|rest| self.sequence(&rest));
        end.push(self.union_within(one, other, reach));
        end.reverse();
        Some(self.sequence(&[start, end].concat()))
    }

    /// Removes what both sequences end in, and gives it backwards.
    fn take_shared_end(&mut self, rests: &mut [Vec<Term>; 2], splits_repeats: bool) -> Vec<Term> {
        let mut shared = Vec::new();
        while let [Some(&one), Some(&other)] = [rests[0].last(), rests[1].last()] {
            let [(body, ours), (other_body, theirs)] = [one, other].map(|term| self.as_repeat(term));
            let common = Counts { min: ours.min.min(theirs.min), spare: ours.spare.min(theirs.spare) };
            if body != other_body || common.max() == 0 || (one != other && !splits_repeats) {
                break;
            }
            shared.push(self.repeat(body, common));
            for (rest, counts) in rests.iter_mut().zip([ours, theirs]) {
                let spare = match counts.spare {
                    Counts::ENDLESS if common.spare != Counts::ENDLESS => Counts::ENDLESS,
                    spare => spare - common.spare,
                };
                rest.pop();
                let left = self.repeat(body, Counts { min: counts.min - common.min, spare });
                rest.extend((left != Term::EMPTY_WORD).then_some(left));
            }
        }
        shared
    }
}
