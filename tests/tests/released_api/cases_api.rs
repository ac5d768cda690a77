use cases::automata::{Budget, Dfa, Lengths, LetterSet, OverBudget};
use cases::*;

calls! {
    Cases::new['a](dfa: &'a Dfa) -> Cases<'a>;
    Cases::judged_by['a](this: Cases<'a>, full: &'a Dfa) -> Cases<'a>;
    Cases::over['a](this: Cases<'a>, letters: &'a LetterSet) -> Cases<'a>;
    Cases::lengths['a](this: Cases<'a>, lengths: impl Into<Lengths>) -> Cases<'a>;
    Cases::most_misses['a](this: Cases<'a>, count: usize) -> Cases<'a>;
    Cases::budget['a](this: Cases<'a>, budget: Budget) -> Cases<'a>;
    Cases::cover['a](this: &Cases<'a>) -> Result<Vec<String>, OverBudget>;
    Cases::misses['a](this: &Cases<'a>) -> Result<Vec<Miss>, OverBudget>;
    Cases::miss_near['a](this: &Cases<'a>, word: &str, choice: usize) -> Option<Miss>;
    Matcher::new(dfa: &Dfa) -> Matcher;
    Matcher::lengths(this: Matcher, lengths: impl Into<Lengths>) -> Matcher;
    Matcher::accepts(this: &Matcher, text: &str) -> bool;
    Matcher::for_each_line['t](this: &Matcher, text: &'t str, terminator: u8, are_words: bool, take: impl FnMut(&'t str));
}

implements! {
    Cases<'static>: [Copy + std::fmt::Debug + Auto];
    Miss: [Clone + std::fmt::Debug + Eq + Auto];
    Fault: [Clone + std::fmt::Debug + Eq + std::fmt::Display + Auto];
    Slip: [Copy + std::fmt::Debug + Ord + std::hash::Hash + Auto];
    Matcher: [Clone + std::fmt::Debug + Auto];
}

shapes! {
    Miss { Miss { word, source, fault, .. } => (word: String, source: String, fault: Fault), }
    Fault {
        Fault { slip, position, removed, inserted, .. }
            => (slip: Slip, position: usize, removed: String, inserted: String),
    }
    Slip { Slip::CutShort, Slip::Dropped, Slip::Doubled, Slip::OutsideRange, Slip::OtherClass, Slip::Added, _, }
}
